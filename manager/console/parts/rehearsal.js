// What a night would post, beside what it would post after a change.

import { h } from "../dom.js";
import { amounts, count, day, number, unlessZero, words } from "../format.js";
import { code, muted, note, table } from "../widgets.js";
import { loanLink, setAsideTable } from "./tables.js";

/** @typedef {Schema<"Expectation">} Expectation */

/**
 * A row for each thing that either side has, with a column for each side.
 * @template T
 * @param {string} title @param {Expectation[]} sides @param {(side: Expectation) => T[]} items
 * @param {(item: T) => string} name @param {(item: T) => string} figure @param {(name: string) => Content} [show]
 */
function comparison(title, sides, items, name, figure, show = (text) => text) {
  const [now, proposed] = sides.map((side) => new Map(items(side).map((item) => [name(item), figure(item)])));
  const names = [...new Set([...now.keys(), ...(proposed?.keys() ?? [])])];
  const differs = (/** @type {string} */ row) => (now.get(row) || "") !== (proposed.get(row) || "");
  return (
    names.length > 0 &&
    table(title, names, [
      [title, show],
      [">As it is", (row) => now.get(row) || muted("–")],
      !!proposed && [">With the change", (row) => h(differs(row) ? "mark" : "span", {}, proposed.get(row) || "–")],
    ])
  );
}

/** @param {Schema<"LoanResult">} result */
function outcome({ error, status, booked, outstanding, range, tags }) {
  if (error) return `Set aside: ${error}`;
  return [words(status), `booked ${number(booked)}`, `owes ${number(outstanding)}`, range, ...tags]
    .filter(Boolean)
    .join(", ");
}

/** @param {Summary} summary */
export function rehearsal({ date, rehearsal: found }) {
  if (!found) return null;
  const sides = [found.current, found.proposed].filter((side) => side != null);
  const { closed, setAside, firstSetAside, leftOut } = sides[sides.length - 1];
  const effect =
    found.proposed && h("strong", {}, ` The change would leave ${count(found.differing, "loan")} differently.`);
  return [
    h(
      "p",
      {},
      `The close of ${day(date)} would take ${count(closed, "loan")}, and set ${setAside ? number(setAside) : "none"} aside.`,
      effect,
    ),
    leftOut.length > 0 && note(`Left out, as not safe to rehearse: ${leftOut.join(", ")}`),
    comparison(
      "Posted by step",
      sides,
      (side) => side.steps.filter((step) => step.postings || step.events),
      (step) => step.name ?? "",
      (step) => amounts(step.amounts) || count(step.events ?? 0, "event"),
      code,
    ),
    comparison(
      "Net debit by account",
      sides,
      (side) => side.accounts,
      (line) => `${line.code} ${line.account}, ${line.currency}`,
      (line) => unlessZero(line.balance),
    ),
    comparison(
      "Loans that change their range",
      sides,
      (side) => side.rangeMoves,
      (move) => `${move.from ?? "current"} → ${move.to ?? "current"}`,
      (move) => number(move.loans),
    ),
    firstSetAside.length > 0 && [h("h3", {}, "Would be set aside"), setAsideTable(firstSetAside)],
    found.mostDifferent.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, "The loans that differ most"),
        table("Loans that differ most", found.mostDifferent, [
          ["Loan", (loan) => loanLink(loan.loanId)],
          ["As it is", (loan) => outcome(loan.current)],
          ["With the change", (loan) => outcome(loan.proposed)],
        ]),
      ),
  ];
}
