import { get, may } from "../api.js";
import { h } from "../dom.js";
import { count, day, number, unlessZero, words } from "../format.js";
import { closeInline } from "../parts/controls.js";
import { section } from "../section.js";
import { badge, card, facts, heading, muted, pager, problem, table, tabs, tiles } from "../widgets.js";
import { ownFields } from "./loan-fields.js";
import { night } from "./loan-night.js";
import { payButton, reverseButton } from "./loan-payments.js";
import { statement } from "./loan-statement.js";

const PAGE = 100;

/** @param {Schema<"LoanStatus"> | null | undefined} status */
export const statusBadge = (status) => badge(words(status ?? "unknown"), status === "active" ? "good" : "plain");

/** @type {Record<string, (view: View, loan: Loan) => Content>} */
const VIEWS = { schedule, transactions, statement, journal, fields: ownFields, night };

/** @param {View} view */
export function loan(view) {
  const [, id, choice = "schedule"] = view.path;
  return section(
    view,
    (options) => get("/api/v1/loans/{loan}", { loan: id, withTransactions: choice === "transactions" }, options),
    (loan) => [
      heading(
        `Loan ${loan.id}`,
        [
          statusBadge(loan.status),
          loan.chargedOffOn && badge("Charged off", "bad"),
          loan.terminatedOn && badge("Terminated", "warn"),
          loan.fraud && badge("Fraud", "bad"),
          loan.owner && badge("Sold"),
          muted([loan.externalId, loan.borrower].filter(Boolean).join(" · ")),
        ],
        [closeInline(loan.setAside ? "Retry" : "Close now", loan.id), payButton(loan)],
      ),
      loan.setAside &&
        problem(`Set aside on ${day(loan.setAside.date)} by ${loan.setAside.step}: ${loan.setAside.error}`),
      tiles([
        [
          `Principal outstanding, ${loan.currency}`,
          number(loan.outstanding.principal),
          `${number(loan.outstanding.total)} still to pay, with all interest and charges`,
        ],
        ["Overdue", number(loan.overdue.total), loan.pastDueDays > 0 && `for ${count(loan.pastDueDays, "day")}`],
        [
          "Interest accrued",
          number(loan.interestAccrued),
          `at ${number(loan.newAnnualRate ?? loan.annualRate)}% a year`,
        ],
        ["Closed through", day(loan.lastClosedBusinessDate) || "Never closed"],
      ]),
      tabs([
        ["Schedule", ["loans", id]],
        ["Transactions", ["loans", id, "transactions"]],
        ["Statement", ["loans", id, "statement"]],
        may("READ_JOURNALENTRY") && ["Journal", ["loans", id, "journal"]],
        ["Tags and fields", ["loans", id, "fields"]],
        ["A night explained", ["loans", id, "night"]],
      ]),
      Object.hasOwn(VIEWS, choice) && VIEWS[choice](view, loan),
    ],
  );
}

/** @param {View} _ @param {Loan} loan */
function schedule(_, loan) {
  const terms = facts([
    ["Product", loan.product],
    ["Office", loan.office],
    ["Principal", number(loan.principal)],
    ["Approved", loan.tranches.length > 0 && number(loan.approved)],
    ["Disbursed", day(loan.disbursedOn)],
    ["Repayments", `${loan.repayments}, ${loan.frequency}`],
    ["First rate", loan.newAnnualRate != null && `${number(loan.annualRate)}% a year`],
    ["Owner", loan.owner],
    ["Further terms", loan.clauses.join(", ")],
    ["Terminated", day(loan.terminatedOn)],
    ["Reason for the loss", loan.writeOffReason ?? loan.chargeOffReason],
    ["Overpaid", unlessZero(loan.overpaid)],
    ["Deferred buy down income", unlessZero(loan.deferredBuyDownIncome)],
    ["Capitalized income", unlessZero(loan.capitalizedIncome)],
    ["Of that, deferred", unlessZero(loan.deferredCapitalizedIncome)],
  ]);
  const isLate = (/** @type {string} */ dueOn) => loan.pastDueDays > 0 && dueOn <= (loan.lastClosedBusinessDate ?? "");
  const installments = table("Installments", loan.schedule, [
    [">No.", (one) => one.number],
    ["Due", (one) => [day(one.dueOn), " ", one.downPayment && badge("Down payment")]],
    [">Principal", (one) => number(one.principal)],
    [">Interest", (one) => unlessZero(one.interest)],
    [">Fees", (one) => unlessZero(one.fees)],
    [">Penalties", (one) => unlessZero(one.penalties)],
    [">Total", (one) => number(one.total)],
    [">Charged back", (one) => unlessZero(one.chargedBack)],
    [">Interest waived", (one) => unlessZero(one.interestWaived)],
    [">Unpaid", (one) => unlessZero(one.outstanding)],
    [
      "State",
      (one) => (one.settledOn ? muted(`Settled ${day(one.settledOn)}`) : isLate(one.dueOn) && badge("Overdue", "warn")),
    ],
  ]);
  return [
    card("Terms", terms),
    card("Installments", installments),
    loan.tranches.length > 0 &&
      card(
        "Tranches",
        table("Tranches", loan.tranches, [
          ["Expected", (one) => day(one.expectedOn)],
          ["Paid out", (one) => day(one.paidOutOn) || muted("Not yet")],
          [">Amount", (one) => number(one.amount)],
        ]),
      ),
    loan.amendments.length > 0 &&
      card(
        "Changes of the terms",
        table("Changes of the terms", loan.amendments, [
          ["From", (one) => day(one.from)],
          ["Change", (one) => one.change],
        ]),
      ),
    loan.transfers.length > 0 &&
      card(
        "Sales and buybacks",
        table("Sales and buybacks", loan.transfers, [
          ["Investor", (one) => one.owner],
          ["Status", (one) => words(one.status.toLowerCase().replace("_", " "))],
          ["Settles", (one) => day(one.settlesOn)],
          ["From", (one) => day(one.from)],
          ["Until", (one) => day(one.until)],
          [">Amount", (one) => one.amount != null && number(one.amount)],
        ]),
      ),
    loan.charges.length > 0 &&
      card(
        "Charges",
        table("Charges", loan.charges, [
          [
            "Due",
            ({ due, dueOn }) =>
              due === "installment"
                ? "With each installment"
                : due === "disbursement"
                  ? "At the disbursement"
                  : day(dueOn),
          ],
          ["Kind", (charge) => words(charge.kind)],
          [">Amount", (charge) => number(charge.amount)],
          [">Paid", (charge) => unlessZero(charge.paid)],
          [">Waived", (charge) => unlessZero(charge.waived)],
          [">Adjusted", (charge) => unlessZero(charge.adjusted)],
        ]),
      ),
  ];
}

/** @param {View} view @param {Loan} loan */
function transactions(view, loan) {
  const offset = Number(view.query.get("offset"));
  return h(
    "div",
    { class: "card" },
    table("Transactions", loan.transactions.toReversed().slice(offset, offset + PAGE), [
      ["Date", (one) => day(one.date)],
      ["Type", (one) => words(one.type)],
      [">Amount", (one) => number(one.amount)],
      [">Principal", (one) => unlessZero(one.split.principal)],
      [">Interest", (one) => unlessZero(one.split.interest)],
      [">Fees", (one) => unlessZero(one.split.fees)],
      [">Penalties", (one) => unlessZero(one.split.penalties)],
      ["Reference", (one) => one.reference],
      [">Id", (one) => muted(one.id)],
      ["", (one) => reverseButton(loan, one)],
    ]),
    pager(view, "offset", loan.transactions.length > offset + PAGE && offset + PAGE),
  );
}

/** @param {View} view @param {Loan} loan */
function journal(view, loan) {
  const offset = Number(view.query.get("offset"));
  const load = (/** @type {CallOptions} */ options) =>
    get("/journalentries", { loanId: loan.id, offset, limit: PAGE }, options);
  return h(
    "div",
    { class: "card" },
    section(view, load, ({ pageItems, totalFilteredRecords }) => [
      table("Journal", pageItems, [
        ["Date", (line) => day(line.transactionDate)],
        ["Transaction", (line) => [muted(line.transactionId), " ", line.reversal && badge("Reversal")]],
        ["Account", (line) => [`${line.glAccountCode} ${line.glAccountName} `, muted(line.externalAssetOwner ?? "")]],
        [">Debit", (line) => line.entryType.value === "DEBIT" && number(line.amount)],
        [">Credit", (line) => line.entryType.value === "CREDIT" && number(line.amount)],
      ]),
      pager(view, "offset", totalFilteredRecords > offset + PAGE && offset + PAGE),
    ]),
  );
}
