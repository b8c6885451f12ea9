// A manager on a scratch database, and Chromium to look at it.

import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { json } from "node:stream/consumers";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

export const PASSWORD = "a password for tests";
const TARGET = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));

assert.ok(process.env.DAYEND_TEST_CHROMIUM, "DAYEND_TEST_CHROMIUM is not set; tests/run sets it");
const browser = await chromium.launch({ executablePath: process.env.DAYEND_TEST_CHROMIUM });
after(() => browser.close());

/** All that it starts ends with the test. */
export class Book {
  constructor(test, variables = {}) {
    this.test = test;
    this.folder = mkdtempSync(join(tmpdir(), "dayend-console-"));
    this.children = [];
    const own = {
      DAYEND_DATABASE_URL: "sqlite://dayend.db",
      DAYEND_ADMIN_PASSWORD: PASSWORD,
      DAYEND_POLL_INTERVAL_MS: "20",
    };
    this.options = { cwd: this.folder, env: { ...own, DAYEND_ALLOWED_HOSTS: "127.0.0.1", ...variables } };
    test.after(async () => {
      await Promise.all(this.children.map(kill));
      rmSync(this.folder, { recursive: true });
    });
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  /** A close that sets loans aside counts as a success. */
  async run(line, ...more) {
    const ran = promisify(execFile)(resolve(TARGET, "debug/dayend"), [...line.split(" "), ...more], this.options);
    return (await ran.catch((error) => (error.code === 3 ? error : Promise.reject(error)))).stdout;
  }

  async json(line) {
    return JSON.parse(await this.run(line, "--json"));
  }

  start(program, ...words) {
    const child = spawn(resolve(TARGET, "debug", program), words, {
      ...this.options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.children.push(child);
    child.stderr.resume();
    return child;
  }

  async serve() {
    this.manager = this.start("dayend", "serve", "--listen", "127.0.0.1:0");
    let log = "";
    this.url = await new Promise((found, failed) => {
      this.manager.on("exit", () => failed(new Error(log)));
      this.manager.stderr.on("data", (piece) => {
        log += piece;
        const listening = log.match(/listening on (\S+) /);
        if (listening) found(listening[1]);
      });
    });
  }

  async api(method, path, body, { user = "admin", ...headers } = {}) {
    headers.Authorization = `Basic ${Buffer.from(`${user}:${PASSWORD}`).toString("base64")}`;
    const url = `${this.url}${path.startsWith("/api/") ? "" : "/fineract-provider/api/v1"}${path}`;
    const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
    assert.ok(response.ok, await response.clone().text());
    return response.json();
  }

  async user(username, permissions) {
    const role = await this.api("POST", "/roles", { name: username, permissions });
    await this.api("POST", "/users", { username, password: PASSWORD, roles: [role.resourceId] });
  }

  /** A business step that answers as `answer` says. */
  async outsideStep(name, answer) {
    const service = createServer(async (request, response) =>
      response.end(JSON.stringify(answer(await json(request)))),
    );
    await once(service.listen(0, "127.0.0.1"), "listening");
    this.test.after(() => service.close());
    await this.run(`steps define ${name} --url http://127.0.0.1:${service.address().port}`);
  }

  /** The test fails on any script error, any breach of the policy, and any request to another origin. */
  async open(options = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`a script has run: ${dialog.message()}`));
    page.on("console", (line) => /Content.Security.Policy|Trusted/.test(line.text()) && faults.push(line.text()));
    page.on("request", (request) => new URL(request.url()).origin === this.url || faults.push(request.url()));
    this.test.after(async () => {
      await page.close();
      assert.deepEqual(faults, []);
    });
    page.setDefaultTimeout(60000);
    await page.goto(this.url);
    return page;
  }

  async logIn(user = "admin", options = {}) {
    const page = await this.open(options);
    await enter(page, user);
    await page.getByRole("button", { name: "Log out" }).waitFor();
    return page;
  }
}

async function kill(child) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

export async function enter(page, user, { password = PASSWORD, tenant = "default" } = {}) {
  await page.getByLabel("User").fill(user);
  await page.getByLabel("Password").fill(password);
  await page.getByLabel("Tenant").fill(tenant);
  await click(page, "Log in");
}

/** Within the dialog, if one is open. */
export async function click(page, name) {
  const scope = (await page.locator("dialog[open]").count()) ? page.getByRole("dialog") : page;
  await scope.getByRole("button", { name, exact: true }).click();
}

/** By keyboard. */
export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).focus();
  await page.keyboard.press("Enter");
}

export const see = (page, text) => page.getByText(text).first().waitFor();

/** Returns when all of the page has loaded. */
export async function go(page, path) {
  await page.evaluate(
    (hash) =>
      new Promise((shown) => {
        if (location.hash === hash) return shown();
        addEventListener("hashchange", () => shown(), { once: true });
        location.hash = hash;
      }),
    `#/${path}`,
  );
  await page.locator("main:not(:has([aria-busy]))").waitFor();
}
