// A clerk's and an administrator's work, by keyboard.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Book, go, PASSWORD, press, see } from "./harness.js";

const LOANS = `Vertrag;Betrag;Rate;Term;Date
L-1001;1000;0;10;02.02.2026
L-1002;700;0;10;02.02.2026
`;
const HISTORY = "external_id,date,amount\nL-1002,2026-02-10,5\n";

const file = (text) => ({ name: "file", mimeType: "text/plain", buffer: Buffer.from(text) });

/** Opens a dialog, types into its fields with the tab key between them, and sends it. */
async function fillIn(page, button, ...texts) {
  await press(page, button);
  await page.getByRole("dialog").waitFor();
  for (const [index, text] of texts.entries()) {
    if (index) await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

test("files are mapped, previewed and imported, and money finds its loan", async (t) => {
  const book = new Book(t);
  await book.run("date set 2026-03-04");
  await book.serve();
  const page = await book.logIn();

  await go(page, "import");
  await page.getByLabel("Loan file").setInputFiles(file(LOANS));
  await page.getByLabel("Their transactions").setInputFiles(file(HISTORY));
  for (const [label, column] of [
    [/^External id/, "Vertrag"],
    [/^Principal(?! outstanding)/, "Betrag"],
  ]) {
    await page.getByRole("combobox", { name: label }).focus();
    await page.keyboard.type(column);
  }
  for (const isUndone of [true, false]) {
    await press(page, "Preview");
    await see(page, "2 loans would be imported.");
    await see(page, "1,695.00");
    assert.deepEqual(await book.json("loan list"), []);
    await press(page, "Import");
    await see(page, "2 loans imported.");
    if (isUndone) await fillIn(page, "Undo import 1", "The wrong file");
  }

  await go(page, "import/payments");
  const statement = readFileSync(new URL("../bank-files/statement.camt.xml", import.meta.url));
  await page.getByLabel("Payment file").setInputFiles(file(statement));
  await see(page, "needs no mapping");
  await press(page, "Preview");
  await see(page, "3 payments would be posted.");
  await press(page, "Import");
  await see(page, "3 payments posted.");

  await go(page, "suspense");
  await see(page, "Rent & water");
  await fillIn(page, "Assign item 1", "L-1002");
  await see(page, "No money is in suspense.");

  await go(page, "loans/4/transactions");
  await fillIn(page, "Post a payment", "12.50");
  await see(page, "657.50");
  await fillIn(page, "Reverse the repayment of 25.00 on 2 Mar 2026", "It was the rent");
  await see(page, "682.50");
  await go(page, "loans");
  assert.match(await page.getByRole("row", { name: "L-1002" }).innerText(), /682\.50/);
  await book.run("verify");
});

test("a role, a user and a policy are added, and the policy holds that user's payment", async (t) => {
  const book = new Book(t);
  await book.run("generate --loans 1");
  await book.serve();
  const page = await book.logIn();

  await go(page, "people/roles");
  await press(page, "Add a role");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.type("cashier");
  for (const permission of ["READ_LOAN", "REPAYMENT_LOAN", "READ_BUSINESS_DATE"]) {
    await page.getByLabel("Search the permissions").fill(permission);
    await page.getByRole("checkbox", { name: permission, exact: true }).press("Space");
  }
  await page.keyboard.press("Enter");
  await see(page, "cashier is saved.");

  await go(page, "people");
  await press(page, "Add a user");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.type("till");
  await page.keyboard.press("Tab");
  await page.keyboard.type(PASSWORD);
  await page.getByRole("checkbox", { name: "cashier" }).press("Space");
  await page.keyboard.press("Enter");
  await page.getByRole("row", { name: "till cashier" }).waitFor();

  await go(page, "people/policies");
  await fillIn(page, "Add a policy", "large", "REPAYMENT_LOAN", "100");
  await see(page, "amount > 100");
  await press(page, "Switch them on");
  await see(page, "Approvals are on.");

  const till = await book.logIn("till");
  await go(till, "loans/1");
  await fillIn(till, "Post a payment", "5");
  await see(till, "5 USD is posted.");
  await fillIn(till, "Post a payment", "500");
  await see(till, "Nothing has changed yet.");
});
