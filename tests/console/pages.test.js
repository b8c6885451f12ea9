// Every page, with markup wherever a user can put text. DAYEND_TEST_SCREENSHOTS names a folder for a picture of each.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { Book, click, go, see } from "./harness.js";

const MARKUP = "<img src=x onerror=alert(1)><b id=injected>";
const LOANS = `external_id,borrower,principal,annual_rate,repayments,disbursed_on,currency,note
${MARKUP}1,${MARKUP} Zoë,12000.00,12,12,2023-12-01,EUR,${MARKUP}
=2+2,Acme,6000.00,9.5,12,2023-12-01,EUR,plain
`;
/** Each with whether the markup is to be read on it. */
const PAGES = {
  tonight: false,
  runs: false,
  "runs/all": false,
  "runs/2": false,
  loans: true,
  "loans/set-aside": true,
  "loans/1": true,
  "loans/1/transactions": true,
  "loans/1/statement": true,
  "loans/1/journal": true,
  "loans/1/fields": true,
  "loans/1/night": true,
  "loans/2/night": true,
  import: false,
  "import/payments": false,
  suspense: true,
  people: true,
  "people/roles": true,
  "people/policies": false,
  portfolio: false,
  "portfolio/trial-balance": true,
  "portfolio/summary?booked=2024-03-01": true,
  "portfolio/provisions": false,
  "portfolio/periods": true,
  steps: false,
  schedule: true,
  versions: false,
  "versions/chain": true,
  approvals: true,
  "approvals/all": true,
  audit: true,
};

async function bookWithMarkup(t) {
  const book = new Book(t);
  book.write("loans.csv", LOANS);
  await book.run("date set 2024-03-01");
  await book.run("import loans loans.csv --extra-columns notes");
  await book.run("generate --loans 60");
  await book.run("close");
  await book.outsideStep("REPORT_TAX", () => ({
    loans: [
      { id: 1, tags: { reported: true } },
      { id: 2, error: MARKUP },
    ],
  }));
  await book.run("steps set APPLY_CHARGE_TO_OVERDUE_LOANS ADD_PERIODIC_ACCRUAL_ENTRIES REPORT_TAX --reason", MARKUP);
  await book.run("close --nights 1");
  await book.run("loan correct 1", `notes.note=${MARKUP}2`);
  book.write("bank.csv", `date,amount,currency,text\n2024-03-01,5,EUR,${MARKUP}`);
  await book.run("import payments bank.csv");
  await book.run("provisions add standard --range 0-30=1 --range 31-=50");
  await book.run("period close 2024-02-28 --comment", MARKUP);
  await book.serve();
  await book.api("PUT", "/jobs/1", { displayName: MARKUP });
  await book.api("PUT", "/glaccounts/1", { name: MARKUP });
  await book.user(MARKUP, ["ALL_FUNCTIONS"]);
  await book.run("policies check WRITEOFF_LOAN");
  await book.run("config set maker-checker true");
  const { commandId } = JSON.parse(await book.run("loan write-off 1 --json --reason", MARKUP));
  await book.api("POST", `/api/v1/approvals/${commandId}?command=comment`, { text: MARKUP });
  return [book, { ...PAGES, [`approvals/${commandId}`]: true }];
}

async function inspect(page, name) {
  if (process.env.DAYEND_TEST_SCREENSHOTS) {
    await page.screenshot({
      path: `${process.env.DAYEND_TEST_SCREENSHOTS}/${name.replace(/\W/g, "-")}.png`,
      fullPage: true,
    });
  }
  assert.equal(await page.locator("#injected, img[src=x]").count(), 0, name);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth - innerWidth"), 0, `${name} is too wide`);
  const { violations } = await page.evaluate("axe.run()");
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`),
    [],
  );
}

test("each page shows markup as text, fits a phone, and breaks no rule of accessibility", async (t) => {
  const [book, pages] = await bookWithMarkup(t);
  const screens = { desk: {}, phone: { viewport: { width: 360, height: 740 }, colorScheme: "dark" } };
  for (const [screen, options] of Object.entries(screens)) {
    const page = await book.logIn(MARKUP, options);
    await page.evaluate(axe.source);
    for (const [path, hasMarkup] of Object.entries(pages)) {
      await go(page, path);
      const text = await page.locator("main").innerText();
      assert.equal(text.includes(MARKUP), hasMarkup, `${path}: ${text}`);
      assert.doesNotMatch(text, /undefined|\[object|NaN|Trying again|There is no/, path);
      await inspect(page, `${screen} ${path}`);
    }
    await go(page, "import");
    await page
      .getByLabel("Loan file")
      .setInputFiles({ name: "loans.csv", mimeType: "text/csv", buffer: Buffer.from(LOANS) });
    await see(page, `${MARKUP} Zoë`);
    await click(page, "Preview");
    await see(page, "Known and unchanged");
    await inspect(page, `${screen} mapping`);
    await go(page, "loans/1/transactions");
    await see(page, "Disbursement");
    await go(page, `loans/${encodeURIComponent(MARKUP)}`);
    await see(page, "There is no loan");
    await inspect(page, `${screen} unknown loan`);
    await click(page, "Log out");
    await page.getByLabel("Password").waitFor();
    await inspect(page, `${screen} login`);
  }
});

test("a loan's page shows its further terms, tranches, charges, chargebacks and termination", async (t) => {
  const book = new Book(t);
  await book.run("date set 2024-03-01");
  await book.run("products add parts --tranches 2 --principal-grace 1");
  await book.run("products add-charge setup 7 --due disbursement");
  await book.serve();
  await book.api("POST", "/clients", { officeId: 1, fullname: "Shop", active: true, activationDate: "2024-03-01" });
  const dates = { submittedOnDate: "2024-03-01", expectedDisbursementDate: "2024-03-01" };
  const terms = { currencyCode: "EUR", principal: 900, interestRatePerPeriod: 12, numberOfRepayments: 4 };
  await book.api("POST", "/loans", { clientId: 1, productId: 3, charges: [{ chargeId: 1 }], ...dates, ...terms });
  for (const command of [
    "approve 1",
    "disburse 1 --amount 500",
    "disburse 1 --amount 123",
    "pay 1 50 --reference first",
    "chargeback 1 first 17.5",
    "terminate 1",
  ]) {
    await book.run(`loan ${command}`);
  }
  const page = await book.logIn();
  await go(page, "loans/1");
  await see(page, "no principal for 1 installment");
  await see(page, "Terminated");
  const rows = (name) => page.getByRole("group", { name }).innerText();
  assert.match(await rows("Tranches"), /500\.00[\s\S]*123\.00/);
  assert.match(await rows("Charges"), /At the disbursement\s+Fee\s+7\.00\s+7\.00/);
  assert.match(await rows("Installments"), /17\.50/);
  await page.evaluate(axe.source);
  await inspect(page, "loan with tranches");
});

test("an approver sees the schedule before and after, and a loan's page its new terms and its owner", async (t) => {
  const book = new Book(t);
  book.write("loans.csv", "id,amount,rate,term,date,product\nL,900,12,4,2025-03-10,daily\n");
  for (const command of [
    "date set 2025-04-21",
    "products add daily --recalculate",
    "import loans loans.csv",
    "loan pause-interest 1 --from 2025-06-11 --until 2025-06-12",
    "investors account 1300 --add Transfers",
  ]) {
    await book.run(command);
  }
  await book.run("investors sell 1 --settles 2025-04-21", MARKUP);
  await book.run("close --nights 1");
  await book.run("loan pay 1 230.65 --on 2025-04-21");
  await book.run("policies check APPROVE_RESCHEDULELOAN");
  await book.run("config set maker-checker true");
  const { commandId } = await book.json("loan reschedule 1 --from 2025-03-21 --rate 6");
  await book.serve();
  const page = await book.logIn();
  await page.evaluate(axe.source);
  const rows = (name) => page.getByRole("group", { name }).innerText();

  await go(page, `approvals/${commandId}`);
  assert.match(await rows("Schedule before"), /221\.65\s+9\.00/);
  assert.doesNotMatch(await rows("Schedule after"), /221\.65/);
  assert.match(await rows("To be posted"), /Repayment\s+Reversal[\s\S]*1000 Fund source/);
  await inspect(page, "request with a preview");
  await click(page, "Approve");
  await click(page, "Approve");
  await see(page, "is approved");

  await go(page, "loans/1");
  await see(page, "at 6% a year");
  assert.match(await rows("Changes of the terms"), /2025[\s\S]*6%/);
  assert.match(await rows("Sales and buybacks"), /Pending[\s\S]*Active/);
  await inspect(page, "loan with new terms");
});

test("amounts keep every digit, and a download is the command's file", async (t) => {
  const book = new Book(t);
  const loans = Array.from({ length: 11 }, (_, index) => `=${index},9000000000000.01,0,1,2024-02-29\n`);
  book.write("loans.csv", `id,amount,rate,term,date\n${loans.join("")}L,0.10,0,1,2024-02-29\n`);
  await book.run("date set 2024-03-01");
  await book.run("import loans loans.csv");
  await book.serve();
  const page = await book.logIn();
  await go(page, "loans?search=L");
  await see(page, "0.10 USD");
  await go(page, "portfolio/trial-balance");
  assert.equal(await page.locator("tfoot").innerText(), "\tTotal\t99,000,000,000,000.21\t99,000,000,000,000.21\t0.00");

  const download = async (button) => {
    const [file] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
    return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
  };
  assert.deepEqual(await download("CSV: trial-balance"), [
    "trial-balance.csv",
    await book.run("report trial-balance --csv"),
  ]);
  await click(page, "Journal as CSV");
  await page.getByRole("dialog").waitFor();
  assert.deepEqual(await download("Download"), ["journal-2024-02-29.csv", await book.run("report journal --csv")]);
});
