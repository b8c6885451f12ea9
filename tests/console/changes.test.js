import assert from "node:assert/strict";
import { test } from "node:test";
import { Book, click, go, PASSWORD, see } from "./harness.js";

const ACCRUAL = "ADD_PERIODIC_ACCRUAL_ENTRIES";
const FEES = "APPLY_CHARGE_TO_OVERDUE_LOANS";

const chain = async (book) => (await book.json("steps")).businessSteps.map((step) => step.stepName);

/** The name of the button or link in focus. A table takes the focus too, and may have the same name. */
const focused = (page) =>
  page.evaluate(() => {
    const control = document.querySelector("a:focus, button:focus");
    return control?.ariaLabel ?? control?.textContent;
  });

/** Tabs on to a control, and presses Enter. */
async function press(page, name) {
  await page
    .getByRole("button", { name, exact: true })
    .or(page.getByRole("link", { name, exact: true }))
    .first()
    .waitFor();
  for (let tabs = 0; (await focused(page)) !== name; tabs++) {
    assert.ok(tabs < 100, `the keyboard does not reach ${name}`);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

async function closedBook(t) {
  const book = new Book(t);
  await book.run("generate --loans 100");
  await book.run(`steps set ${FEES} ${ACCRUAL}`);
  await book.run("close");
  await book.serve();
  return book;
}

test("by keyboard alone, a chain is reordered, rehearsed, saved, compared and rolled back", async (t) => {
  const book = await closedBook(t);
  const page = await book.open();
  await page.getByLabel("User").waitFor();
  await page.keyboard.type("admin");
  await page.keyboard.press("Tab");
  await page.keyboard.type(`${PASSWORD}\n`);
  await page.getByRole("group", { name: "Steps" }).waitFor();
  await press(page, "Steps");
  await press(page, `Move up: ${ACCRUAL}`);
  assert.equal(await focused(page), `Move up: ${ACCRUAL}`);
  await press(page, "Rehearse");
  await see(page, "The change would leave 0 loans differently");
  assert.deepEqual(await chain(book), [FEES, ACCRUAL]);

  await press(page, "Save");
  await page.keyboard.type("accrue first\n");
  await see(page, "The chain is saved");
  assert.deepEqual(await chain(book), [ACCRUAL, FEES]);
  await press(page, "Versions of the chain");
  await see(page, "accrue first");
  await see(page, "Moved");
  await press(page, "Roll back to version 2");
  await press(page, "Roll back");
  await see(page, "Back to version 2");
  await see(page, "Version 2 is published again");
  assert.deepEqual(await chain(book), [FEES, ACCRUAL]);
});

test("a step is added and configured, and bad settings are refused with their cause", async (t) => {
  const book = await closedBook(t);
  const page = await book.logIn();
  await go(page, "steps");
  await page.getByLabel("Another step").selectOption("LOAN_TAGGING");
  await click(page, "Add");
  await page.getByLabel("Penalty wait period").fill("5");
  for (const [value, outcome] of [
    ['"1,000"', "principal is a number"],
    ["0.10", "would leave 100 loans differently"],
  ]) {
    await click(page, "Configure: LOAN_TAGGING");
    await page
      .getByLabel("JSON")
      .fill(`{"rules": [{"tag": "any", "when": {"field": "principal", "op": ">", "value": ${value}}}]}`);
    await click(page, "Apply");
    await click(page, "Rehearse");
    await see(page, outcome);
  }
  await click(page, "Save");
  await click(page, "Save");
  await see(page, "The chain is saved");
  assert.match(await book.run("steps settings LOAN_TAGGING --json"), /"value": 0\.10/);
  assert.equal((await book.json("steps")).settings["penalty-wait-period"], 5);
});

test("a change waits for a checker, who reads its rehearsal; a bulk decision skips what was edited", async (t) => {
  const book = await closedBook(t);
  await book.user("checker", ["CHECKER_SUPER_USER"]);
  const deadline = '{"seconds": 86400, "then": "expire"}';
  book.write(
    "policy.json",
    `[{"name": "losses", "task": "WRITEOFF_LOAN", "stages": [{"needs": [{}]}], "deadline": ${deadline}}]`,
  );
  await book.run("policies import policy.json");
  await book.run("policies check UPDATE_BATCH_BUSINESS_STEP");
  await book.run("config set maker-checker true");
  const [maker, checker] = [await book.logIn(), await book.logIn("checker")];
  await go(maker, "steps");
  await click(maker, `Remove: ${ACCRUAL}`);
  await click(maker, "Save");
  await click(maker, "Save");
  await maker.getByRole("link", { name: /^request/ }).click();
  await maker.getByRole("button", { name: "Withdraw" }).waitFor();
  assert.equal(await maker.getByRole("button", { name: "Approve" }).count(), 0);

  await checker.reload();
  await checker.getByRole("link", { name: /^Request/ }).click();
  await see(checker, "Removed");
  await see(checker, "Net debit by account");
  assert.deepEqual(await chain(book), [FEES, ACCRUAL]);
  await click(checker, "Approve");
  await checker.getByLabel("Comment, if any").fill("as agreed");
  await click(checker, "Approve");
  await see(checker, "is approved");
  await checker.locator("blockquote", { hasText: "as agreed" }).waitFor();
  assert.deepEqual(await chain(book), [FEES]);

  const [ids, transactionDate] = [[], (await book.json("date")).businessDate];
  for (const loan of [1, 2, 3])
    ids.push((await book.api("POST", `/loans/${loan}/transactions?command=writeoff`, { transactionDate })).commandId);
  await go(checker, "approvals");
  await see(checker, "then: expire");
  await book.api("PUT", `/api/v1/approvals/${ids[2]}`, { proposed: { externalId: "edited" } });
  await click(checker, "Choose all");
  await click(checker, "Approve chosen");
  await click(checker, "Approve 3 requests");
  await see(checker, "You have decided 2 requests");
  await see(checker, `Request ${ids[2]}:`);
  const states = await Promise.all([1, 2, 3].map(async (loan) => (await book.json(`loan show ${loan}`)).status));
  assert.deepEqual(states, ["writtenOff", "writtenOff", "active"]);
});
