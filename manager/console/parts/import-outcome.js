// What an import has done, or would do.

import { action } from "../actions.js";
import { h, link } from "../dom.js";
import { amounts, count, day, number } from "../format.js";
import { facts, note, problem, table } from "../widgets.js";
import { offer } from "./reports.js";

const LISTED = 100;

/** @typedef {Exclude<Reply<"/api/v1/imports/loans", "post">, Schema<"Waiting">>} LoanImport */
/** @typedef {Exclude<Reply<"/api/v1/imports/payments", "post">, Schema<"Waiting">>} PaymentImport */

/** @param {number | undefined} howMany */
const unlessNone = (howMany) => !!howMany && number(howMany);

/** @param {LoanImport} done */
export function loanOutcome(done) {
  return outcome(done, `${count(done.imported, "loan")} ${done.dryRun ? "would be imported" : "imported"}.`, [
    ["Cut-over", day(done.cutOver)],
    ["Transactions", unlessNone(done.transactions)],
    ["Active", unlessNone(done.active)],
    ["Repaid", unlessNone(done.repaid)],
    ["Written off", unlessNone(done.writtenOff)],
    ["Principal", amounts(done.principal)],
    ["Principal outstanding", amounts(done.principalOutstanding)],
    ["Overdue", !!done.overdueLoans && `${amounts(done.overdue)} in ${count(done.overdueLoans, "loan")}`],
    ["Overdue, but current in the file", unlessNone(done.overdueButCurrent)],
    ["With other interest than in the file", unlessNone(done.otherInterest)],
    ["Known and unchanged", unlessNone(done.unchanged)],
    ["Known, with changes that are not applied", unlessNone(done.changed)],
  ]);
}

/** @param {PaymentImport} done */
export function paymentOutcome(done) {
  const suspended = `${amounts(done.suspendedAmount)} in ${count(done.suspended ?? 0, "item")}`;
  return outcome(done, `${count(done.posted ?? 0, "payment")} ${done.dryRun ? "would be posted" : "posted"}.`, [
    ["Amount", amounts(done.amount)],
    ["More than the loan owed", unlessNone(done.overpaying)],
    ["Posted before", unlessNone(done.alreadyPosted)],
    ["Returned and reversed", unlessNone(done.reversed)],
    ["To suspense", !!done.suspended && link(["suspense"], suspended)],
    ["Lines that are posted, although equal to a payment", done.equalPosted?.join(", ")],
    ["Lines that are taken for an equal payment", done.equalSkipped?.join(", ")],
  ]);
}

/** @param {LoanImport | PaymentImport} file @param {string} headline @param {[string, Content][]} figures */
function outcome({ refused, badRows, rows, problems, leftOut = {}, notes, rejects }, headline, figures) {
  const save = async () => offer(new Blob([rejects ?? ""], { type: "text/csv" }), "rejects.csv");
  return [
    refused
      ? problem(`Nothing can be imported, because of ${count(badRows, "bad row")} among ${number(rows)}.`)
      : [h("p", {}, h("strong", {}, headline)), facts(figures)],
    problems.length > 0 &&
      table("Bad rows", problems.slice(0, LISTED), [
        [">Line", (one) => one.line],
        ["Column", (one) => one.column],
        ["Problem", (one) => one.message],
      ]),
    !!rejects && action("Save the bad rows", null, save, { onlyReads: true }),
    Object.entries(leftOut).map(([reason, rows]) => note(`Left out ${count(rows, "row")}: ${reason}.`)),
    notes.map((text) => note(text)),
  ];
}
