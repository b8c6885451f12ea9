import { action, dialog } from "../actions.js";
import { get, may } from "../api.js";
import { bar, columns, legend } from "../charts.js";
import { h, link } from "../dom.js";
import { day, number, roughly, sum, unlessZero } from "../format.js";
import { byCurrency, chooseScope, download, save } from "../parts/reports.js";
import { section } from "../section.js";
import { card, facts, field, heading, table, tabs, tiles } from "../widgets.js";
import { periods, provisions, summary, trialBalance } from "./ledger.js";

const PERIODS = [7, 14, 30];
const SERIES = 5;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact" });

/** @type {Record<string, (view: View) => Content>} */
const VIEWS = { arrears, "trial-balance": trialBalance, summary, provisions, periods };

/** @param {View} view */
export function portfolio(view) {
  const [, choice = "arrears"] = view.path;
  const { asOf, office } = Object.fromEntries(view.query);
  const savePortfolio = () => save("/api/v1/reports/portfolio", "portfolio", { asOf, office });
  return [
    heading("Portfolio", null, [
      action("Portfolio as CSV", null, savePortfolio, { onlyReads: true }),
      journalDownload(office),
    ]),
    tabs([
      ["Arrears and income", ["portfolio"]],
      ["Trial balance", ["portfolio", "trial-balance"]],
      may("READ_JOURNALENTRY") && ["Journal summary", ["portfolio", "summary"]],
      ["Provisions", ["portfolio", "provisions"]],
      may("READ_GLCLOSURE") && ["Periods", ["portfolio", "periods"]],
    ]),
    Object.hasOwn(VIEWS, choice) && VIEWS[choice](view),
  ];
}

/** @param {View} view */
function arrears(view) {
  const [form, scope] = chooseScope(view, { asOf: "As of" });
  return [form, totals(view, scope), aging(view, scope), !scope.asOf && income(view)];
}

/** @param {string | undefined} office */
function journalDownload(office) {
  const ask = async () => {
    const value = may("READ_BUSINESS_DATE") ? (await get("/api/v1/date")).cobDate : null;
    await dialog(
      "A day's journal",
      field("Date", h("input", { type: "date", name: "date", value, required: true })),
      "Download",
      ({ date }) => save("/api/v1/reports/journal", "journal", { date, office }),
    );
  };
  return action("Journal as CSV", "READ_JOURNALENTRY", ask, { onlyReads: true });
}

/** @param {View} view @param {Fields} scope */
function totals(view, scope) {
  return section(
    view,
    (options) => get("/api/v1/reports/portfolio", scope, options),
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

/** @param {View} view @param {Fields} scope */
function aging(view, scope) {
  /** @param {Reply<"/api/v1/reports/aging">[number][]} lines @param {string} currency */
  const show = (lines, currency) => {
    const late = lines.filter((line) => line.range !== "current");
    const most = Math.max(...late.map((line) => roughly(line.principalOutstanding)));
    const ranges = table(`Aging in ${currency}`, lines, [
      ["Days overdue", (line) => (late.includes(line) ? line.range : "None")],
      [">Loans", (line) => number(line.loans)],
      [`>Principal, ${currency}`, (line) => number(line.principalOutstanding)],
      [">Share", (line) => `${number(line.share)}%`],
      ["Principal at risk", (line) => late.includes(line) && bar(roughly(line.principalOutstanding), most, "series-1")],
      [">Overdue", (line) => unlessZero(line.overdue.total)],
    ]);
    const [par1, par30, par90] = [lines[0].par1, lines[0].par30, lines[0].par90].map((share) => `${number(share)}%`);
    return [
      ranges,
      facts([
        ["PAR 1", par1],
        ["PAR 30", par30],
        ["PAR 90", par90],
      ]),
    ];
  };
  const chart = section(
    view,
    (options) => get("/api/v1/reports/aging", scope, options),
    (lines) => byCurrency(lines, show, "There are no open loans."),
  );
  return card("Aging", chart, download("/api/v1/reports/aging", scope));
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
  const office = view.query.get("office");
  const load = (/** @type {CallOptions} */ options) => get("/api/v1/reports/income", { days, office }, options);
  const others = PERIODS.filter((period) => period !== days).map((period) =>
    link(["portfolio"], `${period} days`, { days: period, office }),
  );
  const chart = section(view, load, (lines) => byCurrency(lines, show, "None was booked."));
  return card(`Income accrued in the last ${days} days`, chart, [
    others,
    download("/api/v1/reports/income", { days, office }),
  ]);
}
