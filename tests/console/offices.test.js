// The console of a branch, and the head office's view of one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Book, click, go, PASSWORD, see } from "./harness.js";

const LOANS = `external_id,borrower,principal,annual_rate,repayments,disbursed_on,office
N-1,Nora,3000,0,10,2023-12-01,North
S-1,Southerner,7777,0,10,2023-12-01,South
`;

test("the head office puts a user in a branch, who finds nothing of another on any page", async (t) => {
  const book = new Book(t);
  book.write("loans.csv", LOANS);
  for (const line of ["date set 2024-03-01", "offices add North", "offices add South", "import loans loans.csv"]) {
    await book.run(line);
  }
  await book.run("close");
  await book.run("provisions add standard --range 31-=50");
  await book.run("policies check WRITEOFF_LOAN");
  await book.run("config set maker-checker true");
  await book.run("loan write-off 2 --reason Southerner");
  await book.serve();

  const head = await book.logIn();
  await go(head, "portfolio");
  await see(head, "10,777.00");
  await head.getByLabel("Office").selectOption("South");
  await click(head, "Show");
  await head.getByText("10,777.00").first().waitFor({ state: "detached" });
  await see(head, "7,777.00");
  const [file] = await Promise.all([head.waitForEvent("download"), click(head, "CSV: aging")]);
  assert.equal(readFileSync(await file.path(), "utf8"), await book.run("report aging --office South --csv"));
  await go(head, "people");
  await click(head, "Add a user");
  await head.getByLabel("Name", { exact: true }).fill("nora");
  await head.getByLabel("Password").fill(PASSWORD);
  await head.getByRole("dialog").getByLabel("Office").selectOption("North");
  await head.getByLabel("Super user").check();
  await click(head, "Save");
  await see(head, "nora is saved.");

  const page = await book.logIn("nora");
  const links = await page.getByRole("navigation", { name: "Main" }).getByRole("link").allInnerTexts();
  assert.deepEqual(links, ["Loans", "Import", "Portfolio", "Approvals", "Users", "Audit trail"]);
  const seen = new Set();
  const waiting = ["loans", "loans/1", "import", "portfolio", "approvals", "people", "audit"];
  for (let path = waiting.pop(); path; path = waiting.pop()) {
    seen.add(path);
    await go(page, path);
    assert.doesNotMatch(await page.locator("body").innerText(), /South|S-1|777|head office|admin|lacks/, path);
    const further = await page
      .locator("main a[href^='#/']")
      .evaluateAll((all) => all.map((link) => link.hash.slice(2)));
    waiting.push(...further.filter((one) => !seen.has(one) && !waiting.includes(one) && !one.includes("?")));
  }
  assert.ok(seen.size > 18, [...seen].join());
  await go(page, "loans/2");
  await see(page, "no loan");
});
