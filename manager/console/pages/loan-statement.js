import { get } from "../api.js";
import { day, number, sum, unlessZero, words } from "../format.js";
import { chooseDays, download } from "../parts/reports.js";
import { section } from "../section.js";
import { badge, card, table } from "../widgets.js";

/** @param {View} view @param {Loan} loan */
export function statement(view, loan) {
  const [form, days] = chooseDays(view, { from: "From", to: "To" });
  const fields = { loan: loan.id, ...days };
  const lines = section(
    view,
    (options) => get("/api/v1/loans/{loan}/statement", fields, options),
    (lines) =>
      table(
        "Statement",
        lines,
        [
          ["Date", (line) => day(line.date)],
          ["Type", (line) => [words(line.type ?? "broughtForward"), " ", line.reversed && badge("Reversed", "warn")]],
          ["Reference", (line) => line.reference],
          [">Amount", (line) => unlessZero(line.amount)],
          [">Principal", (line) => unlessZero(line.principal)],
          [">Interest", (line) => unlessZero(line.interest)],
          [">Charges", (line) => unlessZero(sum([line.fees, line.penalties]))],
          [">Balance", (line) => number(line.balance)],
        ],
        { empty: "Nothing was paid out or received on those days." },
      ),
  );
  return [form, card("Statement", lines, download("/api/v1/loans/{loan}/statement", fields))];
}
