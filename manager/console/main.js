// The frame around the pages, and finding the page for an address.

import { action } from "./actions.js";
import { logIn, logOut, may, session } from "./api.js";
import { address, fill, h } from "./dom.js";
import { approvals } from "./pages/approvals.js";
import { audit } from "./pages/audit.js";
import { imports } from "./pages/import.js";
import { loans } from "./pages/loans.js";
import { login } from "./pages/login.js";
import { people } from "./pages/people.js";
import { portfolio } from "./pages/portfolio.js";
import { runs } from "./pages/runs.js";
import { schedule } from "./pages/schedule.js";
import { steps } from "./pages/steps.js";
import { suspense } from "./pages/suspense.js";
import { tonight } from "./pages/tonight.js";
import { versions } from "./pages/versions.js";
import { heading, note, problem } from "./widgets.js";

/** Any one of its permissions shows a page. @type {[path: string, title: string, permissions: string, page: (view: View) => Content][]} */
const PAGES = [
  ["tonight", "Tonight", "READ_SCHEDULER", tonight],
  ["runs", "Runs", "READ_SCHEDULER", runs],
  ["loans", "Loans", "READ_LOAN", loans],
  ["import", "Import", "IMPORT_LOAN IMPORT_REPAYMENT", imports],
  ["suspense", "Suspense", "READ_SUSPENSE", suspense],
  ["portfolio", "Portfolio", "READ_REPORT", portfolio],
  ["steps", "Steps", "READ_SCHEDULER", steps],
  ["schedule", "Schedule", "READ_SCHEDULER", schedule],
  ["versions", "Versions", "READ_VERSION", versions],
  ["approvals", "Approvals", "READ_APPROVAL", approvals],
  ["people", "Users", "READ_USER READ_ROLE READ_POLICY", people],
  ["audit", "Audit trail", "READ_AUDIT", audit],
];

const frame = document.getElementById("frame") ?? document.body;
let leaving = new AbortController();

function leave() {
  leaving.abort();
  leaving = new AbortController();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function show() {
  leave();
  if (!session.user) return login(frame, show);
  const allowed = PAGES.filter(([, , permissions]) => permissions.split(" ").some(may));
  if (location.hash.length < 3 && allowed.length) history.replaceState(null, "", address([allowed[0][0]]));
  const url = new URL(location.hash.replace(/^#\/*/, "/"), location.origin);
  const view = { path: url.pathname.split("/").slice(1).map(decode), query: url.searchParams, signal: leaving.signal };
  const page = allowed.find(([path]) => path === view.path[0])?.[3];
  const main = h(
    "main",
    { class: "stack", tabindex: -1 },
    page?.(view) ?? [heading("No such page"), note("It does not exist, or your roles do not permit it.")],
  );
  const links = allowed.map(([path, title]) =>
    h("a", { href: address([path]), "aria-current": path === view.path[0] && "page" }, title),
  );
  const sidebar = h(
    "header",
    { class: "sidebar" },
    h("button", { class: "skip", click: () => main.focus() }, "Skip to the content"),
    h("div", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "dayend"),
    h("nav", { "aria-label": "Main" }, links),
    h(
      "div",
      { class: "who" },
      h("p", {}, h("strong", {}, session.user), session.tenant, h("span", {}, ` · ${session.timeZone}`)),
      session.office && h("p", {}, session.office),
      action("Log out", null, logOut, { onlyReads: true }),
    ),
  );
  frame.replaceChildren(sidebar, main);
  sidebar.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  scrollTo(0, 0);
  (main.querySelector("h1") ?? main).focus({ preventScroll: true });
}

if ("rawJSON" in JSON) {
  addEventListener("hashchange", show);
  addEventListener("loggedout", () => {
    session.user = "";
    document.getElementById("toasts")?.replaceChildren();
    show();
  });
  logIn().then(show, show);
} else {
  fill(frame, problem("This browser cannot read amounts exactly. Use one from April 2025 or later."));
}
