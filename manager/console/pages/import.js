// Importing a file: choose it, map its columns, see what it would do, and do it.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, may, send } from "../api.js";
import { fill, h } from "../dom.js";
import { cause, count, day, moment, number, words } from "../format.js";
import { loanOutcome, paymentOutcome } from "../parts/import-outcome.js";
import { refresh, section } from "../section.js";
import { card, checkbox, field, heading, note, problem, select, table, tabs } from "../widgets.js";

/** A field with this choice has one value in every row. */
const FIXED = "=";
const ID_FIELD = "external_id";

/** @typedef {Reply<"/api/v1/imports/loans/preview", "post">} Preview */

/** @param {View} view */
export function imports(view) {
  const [, choice = may("IMPORT_LOAN") ? "loans" : "payments"] = view.path;
  return [
    heading("Import"),
    tabs([
      may("IMPORT_LOAN") && ["Loans", ["import"]],
      may("IMPORT_REPAYMENT") && ["Payments", ["import", "payments"]],
    ]),
    importer(choice === "loans"),
    choice === "loans" && may("READ_LOAN") && card("Earlier imports", earlier(view)),
  ];
}

/** @param {boolean} isLoans */
function importer(isLoans) {
  const file = h("input", { type: "file", required: true });
  const history = h("input", { type: "file" });
  const [mapping, outcome] = [h("div", { class: "stack" }), h("div", { class: "stack", role: "status" })];
  const files = [
    field(isLoans ? "Loan file" : "Payment file", file),
    isLoans && field("Their transactions, if you have them", history),
    isLoans && field("Cut-over, if not yesterday", h("input", { type: "date", name: "asOf" })),
  ];
  const form = h("form", { class: "stack" }, card("File", h("div", { class: "fields" }, files)), mapping);

  async function look() {
    fill(outcome, null);
    const [chosen] = file.files ?? [];
    const route = isLoans ? "/api/v1/imports/loans/preview" : "/api/v1/imports/payments/preview";
    const shown = chosen && send("post", route, { noHeader: noHeader.querySelector("input")?.checked }, chosen);
    fill(mapping, await shown?.then((preview) => choices(preview, isLoans, noHeader), failure));
  }

  /** @param {boolean} dryRun @returns {Promise<Content>} */
  async function run(dryRun) {
    const [[chosen], [second]] = [file.files ?? [], history.files ?? []];
    const fields = { ...options(form), dryRun, transactionsFrom: second && chosen.size };
    const body = new Blob(second ? [chosen, second] : [chosen]);
    /** @type {CallOptions} */
    const progress = { onProgress: ({ stage, done }) => fill(outcome, note(`${stage}: ${number(done)}…`)) };
    const reply = isLoans
      ? await send("post", "/api/v1/imports/loans", fields, body, progress)
      : await send("post", "/api/v1/imports/payments", fields, body, progress);
    if ("rollbackTransaction" in reply) return void report(reply, null);
    const proceed = action("Import", null, () => show(false), { kind: "primary" });
    const summary = "imported" in reply ? loanOutcome(reply) : paymentOutcome(reply);
    return card(dryRun ? "Preview" : "Result", summary, dryRun && !reply.refused && proceed);
  }

  /** @param {boolean} dryRun */
  async function show(dryRun) {
    fill(outcome, await run(dryRun).catch(failure));
    if (!dryRun) refresh();
  }

  const noHeader = checkbox("The first row is data, and no header", "noHeader");
  for (const control of [file, noHeader]) control.addEventListener("change", look);
  // A preview stands for the choices that it was made with.
  form.addEventListener("input", () => fill(outcome, null));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    show(true);
  });
  return [form, outcome];
}

/** @param {unknown} error */
const failure = (error) => problem(`${cause(error)}.`);

/** @param {HTMLFormElement} form @returns {Fields} */
function options(form) {
  const values = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  const columns = values.filter(([name]) => name.startsWith("column ")).map(([name, value]) => [name.slice(7), value]);
  const others = Object.fromEntries(values.filter(([name]) => !name.includes(" ")));
  const fixed = (/** @type {string} */ name) => values.find(([other]) => other === `value ${name}`)?.[1];
  return {
    ...Object.fromEntries(Object.entries(others).map(([name, value]) => [name, value === "on" || value])),
    map: columns.filter(([, column]) => column !== FIXED).map(([name, column]) => `${name}=${column}`),
    set: columns.filter(([, column]) => column === FIXED).map(([name]) => `${name}=${fixed(name)}`),
    word: (others.word ?? "").split(",").filter((/** @type {string} */ pair) => pair.trim()),
  };
}

/** @param {Preview} preview @param {boolean} isLoans @param {Content} noHeader */
function choices({ format, columns, rows, fields }, isLoans, noHeader) {
  const check = h("div", { class: "actions" }, h("button", { class: "primary" }, "Preview"));
  if (format) return [note(`This is a bank's file in ${format}, and needs no mapping.`), check];
  /** @type {[string, string][]} */
  const sources = [
    ["", "Not read"],
    [FIXED, "The same in each row"],
  ];
  for (const column of columns.filter(Boolean)) sources.push([column, column]);
  const pickers = fields.map(({ name, required, column }) => {
    const source = select(`column ${name}`, sources, column);
    const value = h("input", { name: `value ${name}`, "aria-label": `${words(name)}, value`, hidden: true });
    source.required = required;
    source.addEventListener("change", () => value.toggleAttribute("hidden", source.value !== FIXED));
    return {
      isMain: required || !!column || name === ID_FIELD,
      picker: h("div", {}, field(words(name), source), value),
    };
  });
  /** @param {boolean} isMain */
  const those = (isMain) =>
    h(
      "div",
      { class: "fields" },
      pickers.filter((one) => one.isMain === isMain).map(({ picker }) => picker),
    );
  const sample = table(
    "The first rows",
    rows,
    columns.map((column, index) => [column.replace(/^>/, " >") || "(no header)", (row) => row[index]]),
    { empty: "The file has no rows." },
  );
  return [
    card("The first rows", [sample, noHeader]),
    card("Columns", [
      those(true),
      h("details", {}, h("summary", {}, "Further fields"), those(false)),
      h("details", {}, h("summary", {}, "How to read it"), reading(isLoans)),
      checkbox("Leave bad rows out, and import the others", "skipInvalid"),
    ]),
    check,
  ];
}

/** @param {boolean} isLoans */
function reading(isLoans) {
  /** @param {string} label @param {string} name @param {Record<string, string>} meanings */
  const choose = (label, name, meanings) =>
    field(label, select(name, [["", "As the file shows"], ...Object.entries(meanings)]));
  const orders = { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day", ym: "Year and month" };
  return h(
    "div",
    { class: "fields" },
    choose("Dates", "dateOrder", orders),
    choose("Decimal mark", "decimal", { point: "Point", comma: "Comma" }),
    isLoans
      ? [
          choose("Rates", "rates", { percent: "Percent a year", fraction: "Fractions", monthly: "Percent a month" }),
          choose("Interest outstanding", "interest", {
            accrued: "Earned",
            due: "Fallen due",
            scheduled: "All of the schedule",
          }),
        ]
      : [
          choose("A payment equal to an earlier one", "equal", { skip: "Is that payment", post: "Is another one" }),
          checkbox("References repeat", "referencesRepeat"),
          checkbox("Money for unknown loans goes to suspense", "suspense"),
        ],
    field("Meanings, such as Z9=repaid, Z1=current", h("input", { name: "word" })),
    checkbox("Round amounts that have too many decimals", "round"),
  );
}

/** @param {Reply<"/api/v1/imports">[number]} made */
function undo({ id, loans }) {
  const content = [note(`This takes its ${count(loans, "loan")} out of the book.`), reasonField()];
  return dialog(`Undo import ${id}`, content, "Undo it", async ({ reason }) =>
    report(await send("post", "/api/v1/imports/{id}/undo", { id }, {}, { reason }), `Import ${id} is undone.`),
  );
}

/** @param {View} view */
function earlier(view) {
  return section(
    view,
    (options) => get("/api/v1/imports", {}, options),
    (all) =>
      table(
        "Earlier imports",
        all.slice(0, 20),
        [
          [">Import", (one) => one.id],
          [">Loans", (one) => number(one.loans)],
          ["Booked on", (one) => day(one.bookedOn)],
          ["By", (one) => one.by],
          ["At", (one) => moment(one.at)],
          [
            "",
            (one) =>
              one.undoneBy
                ? `Undone by ${one.undoneBy}`
                : action("Undo", "UNDOIMPORT_LOAN", () => undo(one), { name: `Undo import ${one.id}` }),
          ],
        ],
        { empty: "No loans have been imported." },
      ),
  );
}
