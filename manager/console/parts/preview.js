// What a command would make of a loan.

import { day, number, unlessZero, words } from "../format.js";
import { badge, card, note, sideBySide, table } from "../widgets.js";

/** @param {Schema<"Preview">} found @returns {Content} */
export function preview({ before, after, transactions }) {
  const isSame = JSON.stringify(before) === JSON.stringify(after);
  const lines = transactions.flatMap((one) => [
    { ...one, debit: "", credit: "", isEntry: false },
    ...one.entries.map((entry) => ({ ...one, ...entry, isEntry: true })),
  ]);
  return [
    !isSame && sideBySide(schedule("Schedule before", before), schedule("Schedule after", after)),
    card(
      "To be posted",
      lines.length === 0
        ? note("Nothing.")
        : table("To be posted", lines, [
            ["Date", (line) => !line.isEntry && day(line.date)],
            ["Transaction", (line) => !line.isEntry && [words(line.type), " ", line.reversal && badge("Reversal")]],
            ["Debit", (line) => line.debit],
            ["Credit", (line) => line.credit],
            [">Amount", (line) => number(line.amount)],
          ]),
    ),
  ];
}

/** @param {string} title @param {Schema<"PreviewedInstallment">[]} installments */
function schedule(title, installments) {
  return card(
    title,
    table(title, installments, [
      ["Due", (one) => day(one.dueOn)],
      [">Principal", (one) => number(one.principal)],
      [">Interest", (one) => unlessZero(one.interest)],
      [">Total", (one) => number(one.total)],
      [">Unpaid", (one) => unlessZero(one.outstanding)],
    ]),
  );
}
