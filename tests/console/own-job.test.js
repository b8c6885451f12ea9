import assert from "node:assert/strict";
import { test } from "node:test";
import { Book, click, go, see } from "./harness.js";

const JOB = `
[[jobs]]
name = "RANK"
parameters = { reason = { type = "text" }, most = { type = "integer", default = 30 }, strict = { type = "boolean", default = true } }
[[jobs.steps]]
name = "prepare"
sql = "CREATE TABLE IF NOT EXISTS rank (id integer CONSTRAINT not_seven CHECK (id <> 7), note text)"
[[jobs.steps]]
name = "rank them"
table = "loan"
key = "id"
skip_limit = 1
sql = "INSERT INTO rank SELECT id, :reason FROM loan WHERE id BETWEEN :first AND :last AND id <= :most AND :strict"

[[jobs]]
name = "TIDY"
after = "RANK"
steps = [{ name = "tidy", sql = "DELETE FROM rank" }]
`;

test("a job of one's own is started with parameters, watched, stopped, restarted and scheduled", async (t) => {
  const book = new Book(t, { DAYEND_CHANNEL_URL: "database:", DAYEND_PARTITION_SIZE: "10" });
  book.write("dayend.toml", JOB);
  await book.run("generate --loans 40");
  await book.serve();
  const page = await book.logIn();
  const start = async (most) => {
    await go(page, "schedule");
    await click(page, "Run: RANK");
    await page.getByLabel("date", { exact: true }).fill("2024-02-01");
    await page.getByLabel("reason", { exact: true }).fill("<b>audit</b>");
    await page.getByLabel("most").fill(most);
    await click(page, "Start");
  };
  await start("many");
  await see(page, "the parameter most must be a whole number");
  await page.getByLabel("most").fill("20");
  await click(page, "Start");
  await see(page, "RANK has started");
  await see(page, "After RANK");

  await page.getByRole("link", { name: "RANK", exact: true }).click();
  await page.getByRole("link", { name: "Run 1" }).click();
  await see(page, "1 partition waiting");
  await click(page, "Stop");
  await click(page, "Stop the run");
  await see(page, "Run 1 has stopped");
  book.start("dayend-worker");
  await click(page, "Restart");
  await see(page, "Run 2 has completed, and skipped 1 row");
  await go(page, "runs/2");
  await page.getByRole("row", { name: "rank them Completed 40 19 1" }).waitFor();
  await page.getByRole("row", { name: /rank them 7 .*not_seven/ }).waitFor();
  await see(page, "<b>audit</b>");
  await go(page, "tonight");
  await see(page, "Run 2 of RANK has skipped rows");
  await start("20");
  await see(page, "RANK has already completed, as run 2");

  await click(page, "Edit: TIDY");
  await page.getByLabel("Active").check();
  await click(page, "Save");
  await see(page, "TIDY is saved");
  const tidy = (await book.json("jobs")).at(-1);
  assert.deepEqual([tidy.active, tidy.lastRunHistory.status], [true, "success"]);
});
