import { action } from "../actions.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { day, number, unlessZero, words } from "../format.js";
import { closeInline, retryAll } from "../parts/controls.js";
import { officeFilter, seesSeveral } from "../parts/offices.js";
import { save } from "../parts/reports.js";
import { loanLink, setAsideTable } from "../parts/tables.js";
import { section } from "../section.js";
import { badge, field, filters, heading, pager, select, table, tabs } from "../widgets.js";
import { loan, statusBadge } from "./loan.js";

const PAGE = 50;
/** @type {Schema<"LoanStatus">[]} */
const STATUSES = ["active", "closed", "overpaid", "writtenOff", "submitted", "approved", "rejected"];
const LISTS = /** @type {const} */ (["loans", "arrears", "transactions"]);

/** @param {View} view */
const lists = ({ query }) =>
  LISTS.map((name) =>
    action(`CSV: ${name}`, null, () => save(`/api/v1/reports/${name}`, name, { office: query.get("office") }), {
      onlyReads: true,
    }),
  );

/** @param {View} view */
export function loans(view) {
  const [, choice] = view.path;
  if (choice && choice !== "set-aside") return loan(view);
  return [
    heading("Loans", null, choice ? retryAll() : lists(view)),
    tabs([
      ["Search", ["loans"]],
      ["Set aside", ["loans", "set-aside"]],
    ]),
    h("div", { class: "card" }, choice ? setAside(view) : search(view)),
  ];
}

/** @param {View} view */
function search(view) {
  const { search, show, tag, office, after } = Object.fromEntries(view.query);
  /** @type {[string, string][]} */
  const choices = STATUSES.map((status) => [status, words(status)]);
  const form = filters(["loans"], "Search", [
    field("Id, external id or borrower", h("input", { name: "search", type: "search", value: search, maxlength: 200 })),
    field("Show", select("show", [["", "All"], ["overdue", "In arrears"], ...choices], show)),
    field("Tag", h("input", { name: "tag", value: tag })),
    officeFilter(view),
  ]);
  const fields = {
    search,
    tag,
    office,
    after,
    limit: PAGE,
    ...(show === "overdue" ? { overdue: true } : { status: show }),
  };
  return [
    form,
    section(
      view,
      (options) => get("/api/v1/loans", fields, options),
      ({ loans, next }) => [
        table(
          "Loans",
          loans,
          [
            ["Loan", (loan) => loanLink(loan.id)],
            ["External id", (loan) => loan.externalId],
            loans.some((loan) => loan.borrower) && ["Borrower", (loan) => loan.borrower],
            seesSeveral() && ["Office", (loan) => loan.office],
            [
              "State",
              (loan) => [statusBadge(loan.status), " ", loan.delinquencyRange && badge(loan.delinquencyRange, "warn")],
            ],
            [">Principal", (loan) => `${number(loan.principal)} ${loan.currency}`],
            [">Principal outstanding", (loan) => number(loan.principalOutstanding)],
            [">Overdue", (loan) => unlessZero(loan.overdue)],
            ["Closed through", (loan) => day(loan.lastClosedBusinessDate)],
          ],
          { empty: "No loan matches." },
        ),
        pager(view, "after", next),
      ],
    ),
  ];
}

/** @param {View} view */
function setAside(view) {
  const offset = Number(view.query.get("offset"));
  return section(
    view,
    (options) => get("/api/v1/set-aside", { offset, limit: PAGE + 1 }, options),
    (loans) => [
      setAsideTable(loans.slice(0, PAGE), (loan) => closeInline("Retry", loan.loanId)),
      pager(view, "offset", loans.length > PAGE && offset + PAGE),
    ],
  );
}
