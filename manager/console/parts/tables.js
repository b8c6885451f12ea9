// Tables that more than one page shows.

import { bar } from "../charts.js";
import { h, link } from "../dom.js";
import { amounts, day, duration, number, sum, unlessZero } from "../format.js";
import { code, table } from "../widgets.js";

/** @param {number} id */
export const loanLink = (id) => link(["loans", id], id);

/** @param {number} id */
export const runLink = (id) => link(["runs", id], `Run\u00a0${id}`);

/** @param {string | null | undefined} text */
export const errorText = (text) => h("span", { class: "error-text" }, text);

/** @param {Schema<"StepTally">[]} steps */
export function stepTable(steps) {
  const longest = Math.max(...steps.map(({ micros = 0 }) => micros));
  return table(
    "Steps",
    steps,
    [
      ["Step", (step) => code(step.name ?? "")],
      [">Postings", (step) => unlessZero(step.postings ?? 0)],
      [">Amount", (step) => amounts(step.amounts)],
      [">Events", (step) => unlessZero(step.events ?? 0)],
      [">Time", (step) => duration((step.micros ?? 0) / 1e6)],
      ["", (step) => bar(step.micros ?? 0, longest)],
    ],
    { empty: "No step has run on a loan." },
  );
}

/**
 * @template {Schema<"Unclosed"> & {externalId?: string | null, run?: number}} T
 * @param {T[]} loans @param {(loan: T) => Content} [control]
 */
export function setAsideTable(loans, control) {
  return table(
    "Loans set aside",
    loans,
    [
      ["Loan", (loan) => loanLink(loan.loanId)],
      loans.some((loan) => loan.externalId) && ["External id", (loan) => loan.externalId],
      ["Day", (loan) => day(loan.date)],
      ["Step", (loan) => code(loan.step)],
      ["Error", (loan) => errorText(loan.error)],
      loans.some((loan) => loan.run) && ["In", (loan) => loan.run && runLink(loan.run)],
      !!control && ["", control],
    ],
    { empty: "No loan is set aside." },
  );
}

/** Of one currency. @param {Schema<"TrialBalanceLine">[]} lines */
export function accountTable(lines) {
  const hasOpening = lines.some((line) => line.opening != null);
  const totals = /** @type {const} */ (["opening", "debit", "credit", "balance"])
    .slice(hasOpening ? 0 : 1)
    .map((side) => number(sum(lines.map((line) => line[side] ?? 0))));
  return table(
    "Accounts",
    lines.toSorted((one, other) => one.code.localeCompare(other.code)),
    [
      ["Code", (line) => line.code],
      ["Account", (line) => line.account],
      hasOpening && [">Opening", (line) => unlessZero(line.opening ?? 0)],
      [">Debit", (line) => unlessZero(line.debit)],
      [">Credit", (line) => unlessZero(line.credit)],
      [">Balance", (line) => number(line.balance)],
    ],
    { total: ["", "Total", ...totals] },
  );
}
