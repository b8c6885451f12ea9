import assert from "node:assert/strict";
import { test } from "node:test";
import { Book, click, go, see } from "./harness.js";

test("an operator sees a night through: no worker, a stop, a restart, a loan set aside", async (t) => {
  const book = new Book(t, { DAYEND_CHANNEL_URL: "database:", DAYEND_PARTITION_SIZE: "10" });
  let failures = [{ id: 7, error: "unknown taxpayer" }];
  await book.run("generate --loans 40");
  await book.outsideStep("REPORT_TAX", ({ loans }) => ({
    loans: failures.filter(({ id }) => loans.some((loan) => loan.id === id)),
  }));
  const neededByProducts = "APPLY_CHARGE_TO_OVERDUE_LOANS BUY_DOWN_FEE_AMORTIZATION LOAN_INTEREST_RECALCULATION";
  await book.run(`steps set ${neededByProducts} ADD_PERIODIC_ACCRUAL_ENTRIES REPORT_TAX`);
  await book.serve();
  const page = await book.logIn();
  await see(page, "40 loans are not closed");
  await click(page, "Catch up");
  await see(page, "Run 1 waits, and no worker");
  await see(page, "4 partitions waiting");

  await click(page, "Stop");
  await page.getByLabel("Reason").fill("früher Feierabend");
  await click(page, "Stop the run");
  await see(page, "Run 1 was stopped");
  assert.equal((await book.json("audit"))[0].reason, "früher Feierabend");
  book.start("dayend-worker");
  await click(page, "Restart");
  await see(page, "1 loan is set aside");
  await see(page, "4 partitions completed");
  await see(page, "Alive");

  await page.getByRole("link", { name: "Show them" }).click();
  await page.getByRole("cell", { name: "unknown taxpayer" }).waitFor();
  failures = [];
  await click(page, "Retry: loan 7");
  await see(page, "No loan is set aside");
  await go(page, "runs/1");
  await see(page, "carried on by Run 2");
  await go(page, "tonight");
  await see(page, "The night is fine");

  book.manager.kill("SIGSTOP");
  await see(page, "The manager does not answer");
  assert.equal(await page.getByText("The night is fine").count(), 0);
});

test("a schedule is previewed and saved, a night is started, and a loan is closed inline", async (t) => {
  const book = new Book(t, { DAYEND_TIME_ZONE: "Asia/Tokyo" });
  await book.run("date set 2024-03-01");
  await book.run("generate --loans 60");
  await book.serve();
  const page = await book.logIn();
  await go(page, "schedule");
  await click(page, "Edit: DE_NIGHT");
  await page.getByLabel("Expression").fill("0 0 25 * * ?");
  await click(page, "Save");
  await page.getByRole("dialog").getByRole("alert").waitFor();
  await page.getByLabel("Expression").fill("0 30 2 1 1 ? 2190");
  await see(page, "1 Jan 2190, 02:30");
  await page.getByLabel("Active").check();
  await click(page, "Save");
  await see(page, "DE_NIGHT is saved");
  assert.equal((await book.json("status")).nextCloseAt, "2189-12-31T17:30:00Z");

  await go(page, "loans");
  await page.getByRole("link", { name: "Next page" }).click();
  await page.getByRole("link", { name: "60", exact: true }).click();
  await click(page, "Close now: loan 60");
  await see(page, "Closed 1 loan.");
  await see(page, "29 Feb 2024");

  await go(page, "runs");
  await click(page, "Move the date and close");
  await click(page, "Move the date");
  await page.getByRole("row", { name: /1\sMar\s2024 Completed/ }).waitFor();
  assert.equal((await book.json("date")).businessDate, "2024-03-02");
});
