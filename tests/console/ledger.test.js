// An accountant's month end, by keyboard.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Book, go, press, see } from "./harness.js";

const LOANS = `external_id,principal,annual_rate,repayments,disbursed_on
A,3000,0,10,2024-02-10
B,1000,0,10,2023-12-01
`;

async function choose(page, label, date) {
  await page.getByLabel(label).fill(date);
  await page.keyboard.press("Enter");
}

test("reports go back to a day, and a period closes and reopens", async (t) => {
  const book = new Book(t);
  book.write("loans.csv", LOANS);
  await book.run("date set 2024-03-01");
  await book.run("import loans loans.csv");
  await book.run("close");
  await book.run("loan pay 2 1000");
  await book.run("provisions add standard --range 31-=50");
  await book.serve();
  const page = await book.logIn();

  await go(page, "portfolio");
  assert.doesNotMatch(await page.locator("main").innerText(), /25\.00%/);
  await choose(page, "As of", "2024-02-29");
  await see(page, "4,000.00");
  await see(page, "25.00%");
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "CSV: aging")]);
  assert.equal(file.suggestedFilename(), "aging-2024-02-29.csv");
  assert.equal(readFileSync(await file.path(), "utf8"), await book.run("report aging --as-of 2024-02-29 --csv"));

  await go(page, "portfolio/provisions?asOf=2024-02-29");
  await see(page, "500.00");
  await go(page, "portfolio/trial-balance");
  await choose(page, "From", "2024-03-01");
  await page.getByRole("columnheader", { name: "Opening" }).waitFor();

  await go(page, "portfolio/periods");
  await press(page, "Close a period");
  await choose(page, "Last day", "2024-03-01");
  await see(page, "is not before the business date");
  await choose(page, "Last day", "2024-02-29");
  await see(page, "The books are closed through");
  await press(page, "Reopen");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.type("A fee was missing");
  await page.keyboard.press("Enter");
  await see(page, "No period is closed.");
});
