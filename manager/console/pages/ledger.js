// The accountant's views of the portfolio page.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, send } from "../api.js";
import { h } from "../dom.js";
import { day, moment, number, sum, unlessZero } from "../format.js";
import { byCurrency, chooseScope, download } from "../parts/reports.js";
import { accountTable } from "../parts/tables.js";
import { section } from "../section.js";
import { card, field, note, table } from "../widgets.js";

/** @param {View} view */
export function trialBalance(view) {
  const [form, scope] = chooseScope(view, { from: "From", asOf: "As of" });
  const tables = section(
    view,
    (options) => get("/api/v1/reports/trial-balance", scope, options),
    (lines) =>
      byCurrency(lines, (own, currency) => [h("h3", {}, currency), accountTable(own)], "Nothing is booked yet."),
  );
  return [form, card("Trial balance", tables, download("/api/v1/reports/trial-balance", scope))];
}

/** @param {View} view */
export function summary(view) {
  const [form, scope] = chooseScope(view, { booked: "Booked on", from: "From", to: "To" });
  const lines = section(
    view,
    (options) => get("/api/v1/reports/journal-summary", scope, options),
    (lines) =>
      table(
        "Journal summary",
        lines,
        [
          ["Ledger date", (line) => day(line.date)],
          ["Office", (line) => line.office],
          ["Account", (line) => `${line.code} ${line.account}`],
          [">Debit", (line) => unlessZero(line.debit)],
          [">Credit", (line) => unlessZero(line.credit)],
          ["Currency", (line) => line.currency],
        ],
        { empty: "Those days have no entries." },
      ),
  );
  return [form, card("Journal summary", lines, download("/api/v1/reports/journal-summary", scope))];
}

/** @param {View} view */
export function provisions(view) {
  const [form, scope] = chooseScope(view, { asOf: "As of" });
  /** @param {Reply<"/api/v1/reports/provisions">[number][]} lines @param {string} currency */
  const show = (lines, currency) => {
    // The head office posts for all, so a branch has nothing posted.
    const isWhole = lines[0].posted != null;
    const totals = /** @type {const} */ (["provision", "posted", "change"])
      .slice(0, isWhole ? 3 : 1)
      .map((key) => number(sum(lines.map((line) => line[key] ?? 0))));
    return table(
      `Provisions in ${currency}`,
      lines,
      [
        ["Product", (line) => line.product],
        ["Days overdue", (line) => line.range],
        [`>Principal, ${currency}`, (line) => unlessZero(line.principalOutstanding)],
        [">Set aside", (line) => `${number(line.percentage)}%`],
        [">Provision", (line) => unlessZero(line.provision)],
        isWhole && [">Posted", (line) => unlessZero(line.posted ?? 0)],
        isWhole && [">Change", (line) => unlessZero(line.change ?? 0)],
      ],
      { total: ["Total", "", "", "", ...totals] },
    );
  };
  const tables = section(
    view,
    (options) => get("/api/v1/reports/provisions", scope, options),
    (lines) => byCurrency(lines, show, "No loan falls under any provisioning criteria."),
  );
  return [form, card("Provisions", tables, download("/api/v1/reports/provisions", scope))];
}

function closePeriod() {
  const fields = [
    field("Last day", h("input", { type: "date", name: "closingDate", required: true })),
    field("Comment", h("input", { name: "comments", maxlength: 500 })),
    note("Whatever is posted for those days later is counted under the first open day."),
  ];
  return dialog("Close a period", fields, "Close it", async ({ closingDate, comments }) => {
    const reply = await send("post", "/glclosures", {}, { closingDate, comments: comments || null });
    report(reply, `The books are closed through ${day(closingDate)}.`);
  });
}

/** @param {Reply<"/glclosures">[number]} period */
function reopen({ id, closingDate }) {
  return dialog(`Reopen the period through ${day(closingDate)}`, reasonField(), "Reopen it", async ({ reason }) =>
    report(await send("delete", "/glclosures/{id}", { id }, {}, { reason }), "The period is open again."),
  );
}

/** @param {View} view */
export function periods(view) {
  const list = section(
    view,
    (options) => get("/glclosures", {}, options),
    (all) =>
      table(
        "Closed periods",
        all,
        [
          ["Closed through", (period) => day(period.closingDate)],
          ["By", (period) => period.createdByUsername],
          ["At", (period) => moment(period.closedAt)],
          ["Comment", (period) => period.comments],
          ["", (period) => period === all[0] && action("Reopen", "DELETE_GLCLOSURE", () => reopen(period))],
        ],
        { empty: "No period is closed." },
      ),
  );
  return card("Closed periods", list, action("Close a period", "CREATE_GLCLOSURE", closePeriod, { kind: "primary" }));
}
