import { action, dialog } from "../actions.js";
import { csv, get, may } from "../api.js";
import { bar, columns, legend } from "../charts.js";
import { h, link } from "../dom.js";
import { day, number, roughly, sum, unlessZero } from "../format.js";
import { accountTable } from "../parts/tables.js";
import { section } from "../section.js";
import { card, field, heading, note, table, tabs, tiles } from "../widgets.js";

const PERIODS = [7, 14, 30];
const SERIES = 5;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact" });

/** @param {View} view */
export function portfolio(view) {
  return [
    heading("Portfolio", null, [
      action("Portfolio as CSV", null, () => save("portfolio"), { onlyReads: true }),
      journalDownload(),
    ]),
    tabs([
      ["Arrears and income", ["portfolio"]],
      ["Trial balance", ["portfolio", "trial-balance"]],
    ]),
    view.path[1] ? trialBalance(view) : [totals(view), aging(view), income(view)],
  ];
}

/** @param {"portfolio" | "aging" | "income" | "trial-balance" | "journal"} report @param {Fields} [fields] */
async function save(report, fields = {}) {
  const href = URL.createObjectURL(await csv(`/api/v1/reports/${report}`, fields));
  h("a", { href, download: `${[report, fields.date].filter(Boolean).join("-")}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {Parameters<typeof save>[0]} report @param {Fields} [fields] */
function download(report, fields) {
  return action("CSV", null, () => save(report, fields), { name: `CSV: ${report}`, onlyReads: true });
}

function journalDownload() {
  const ask = async () => {
    const value = may("READ_BUSINESS_DATE") ? (await get("/api/v1/date")).cobDate : null;
    await dialog(
      "A day's journal",
      field("Date", h("input", { type: "date", name: "date", value, required: true })),
      "Download",
      ({ date }) => save("journal", { date }),
    );
  };
  return action("Journal as CSV", "READ_JOURNALENTRY", ask, { onlyReads: true });
}

/**
 * @template {{currency: string}} T
 * @param {T[]} lines @param {(lines: T[], currency: string) => Content} show @param {string} empty
 */
function byCurrency(lines, show, empty) {
  return lines.length
    ? [...Map.groupBy(lines, (line) => line.currency)].map(([currency, own]) => show(own, currency))
    : note(empty);
}

/** @param {View} view */
function totals(view) {
  return section(
    view,
    (options) => get("/api/v1/reports/portfolio", {}, options),
    (lines) =>
      lines.map((line) =>
        tiles([
          [`Open loans in ${line.currency}`, number(line.loans)],
          ["Principal outstanding", number(line.principalOutstanding)],
          ["Interest accrued so far", number(line.interestAccrued)],
        ]),
      ),
  );
}

/** @param {View} view */
function aging(view) {
  /** @param {Reply<"/api/v1/reports/aging">[number][]} lines @param {string} currency */
  const show = (lines, currency) => {
    const late = lines.filter((line) => line.range !== "current");
    const most = Math.max(...late.map((line) => roughly(line.principalOutstanding)));
    return table(`Aging in ${currency}`, lines, [
      ["Days overdue", (line) => (late.includes(line) ? line.range : "None")],
      [">Loans", (line) => number(line.loans)],
      [`>Principal, ${currency}`, (line) => number(line.principalOutstanding)],
      ["Principal at risk", (line) => late.includes(line) && bar(roughly(line.principalOutstanding), most, "series-1")],
      [">Overdue", (line) => unlessZero(line.overdue.total)],
    ]);
  };
  const chart = section(
    view,
    (options) => get("/api/v1/reports/aging", {}, options),
    (lines) => byCurrency(lines, show, "There are no open loans."),
  );
  return card("Aging", chart, download("aging"));
}

/** @param {View} view */
function income(view) {
  /** @param {Reply<"/api/v1/reports/income">[number][]} lines @param {string} currency */
  const show = (lines, currency) => {
    const accounts = [...Map.groupBy(lines, (line) => line.code)].sort(([one], [other]) => one.localeCompare(other));
    const colour = (/** @type {string} */ code) => `series-${accounts.findIndex(([known]) => known === code) % SERIES}`;
    const days = [...Map.groupBy(lines, (line) => line.date)].map(([date, own]) => ({
      label: day(date),
      text: own.map((line) => `${line.account} ${number(line.amount)}`).join(", "),
      parts: own.map((line) => ({ value: roughly(line.amount), colour: colour(line.code) })),
    }));
    const totals = accounts.map(
      ([code, own]) =>
        /** @type {[string, string]} */ ([
          colour(code),
          `${own[0].account}: ${number(sum(own.map((line) => line.amount)))} ${currency}`,
        ]),
    );
    return [columns(`Income in ${currency}`, days, COMPACT.format), legend(totals)];
  };
  const days = PERIODS.find((period) => String(period) === view.query.get("days")) ?? PERIODS[0];
  const load = (/** @type {CallOptions} */ options) => get("/api/v1/reports/income", { days }, options);
  const others = PERIODS.filter((period) => period !== days).map((period) =>
    link(["portfolio"], `${period} days`, { days: period }),
  );
  const chart = section(view, load, (lines) => byCurrency(lines, show, "None was booked."));
  return card(`Income accrued in the last ${days} days`, chart, [others, download("income", { days })]);
}

/** @param {View} view */
function trialBalance(view) {
  const tables = section(
    view,
    (options) => get("/api/v1/reports/trial-balance", {}, options),
    (lines) => {
      return byCurrency(lines, (own, currency) => [h("h3", {}, currency), accountTable(own)], "Nothing is booked yet.");
    },
  );
  return card("Trial balance", tables, download("trial-balance"));
}
