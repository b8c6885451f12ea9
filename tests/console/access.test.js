import assert from "node:assert/strict";
import { test } from "node:test";
import { Book, click, enter, go, see } from "./harness.js";

test("a login lasts through a reload, belongs to its tenant, and ends with its user", async (t) => {
  const book = new Book(t);
  book.write("dayend.toml", "[tenants.acme]\ndatabase_url = 'sqlite://acme.db'");
  await book.run("generate --loans 3 --tenant acme");
  await book.serve();
  await book.user("clerk", ["READ_LOAN"]);
  const page = await book.open();
  await enter(page, "clerk", { tenant: "acme" });
  await see(page, "The user, the password or the tenant is wrong");

  await enter(page, "admin", { tenant: "acme" });
  await see(page, "3 loans are not closed");
  await page.reload();
  await see(page, "3 loans are not closed");
  assert.equal(await page.evaluate("document.cookie + localStorage.length + sessionStorage.length"), "00");

  await page.goto(book.url);
  await enter(page, "clerk");
  await see(page, "No loan matches");
  await book.api("DELETE", "/users/name/clerk");
  await page.getByRole("link", { name: "Set aside" }).click();
  await page.getByLabel("Password").waitFor();

  await page.goto(`${book.url}/console/?tenant=acme`);
  await click(page, "Log out");
  await page.getByLabel("Password").waitFor();
  assert.deepEqual(
    (await page.context().cookies()).map(({ name }) => name),
    ["dayend-ZGVmYXVsdA"],
  );
});

test("a user is offered only what their roles permit", async (t) => {
  const book = new Book(t);
  await book.run("generate --loans 3");
  await book.serve();
  await book.user("clerk", ["READ_LOAN"]);
  await book.user("reader", ["ALL_FUNCTIONS_READ"]);
  const clerk = await book.logIn("clerk");
  assert.deepEqual(await clerk.getByRole("navigation", { name: "Main" }).getByRole("link").allInnerTexts(), ["Loans"]);
  await go(clerk, "audit");
  await see(clerk, "your roles do not permit it");

  const reader = await book.logIn("reader");
  for (const path of ["tonight", "runs", "loans/1", "loans/set-aside", "steps", "schedule", "approvals"]) {
    await go(reader, path);
    assert.deepEqual(await reader.locator("main :is(button, [role=alert])").allInnerTexts(), [], path);
  }
});
