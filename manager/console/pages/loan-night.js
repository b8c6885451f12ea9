// What each step did to a loan in one night.

import { get } from "../api.js";
import { h } from "../dom.js";
import { day, number, words } from "../format.js";
import { leaves } from "../parts/changes.js";
import { runLink } from "../parts/tables.js";
import { section } from "../section.js";
import { code, field, filters, muted, note, problem, table } from "../widgets.js";

/** @param {View} view @param {Loan} loan */
export function night(view, loan) {
  const load = (/** @type {CallOptions} */ options) =>
    get("/api/v1/loans/{loan}/explanation", { loan: loan.id, date: view.query.get("date") }, options);
  return h(
    "div",
    { class: "card" },
    section(view, load, ({ date, run, steps, failures, notes, currency }) => [
      filters(
        view.path,
        "Explain",
        field("The day that was closed", h("input", { type: "date", name: "date", value: date, required: true })),
      ),
      failures.map((failure) => problem(`Run ${failure.run} set it aside in ${failure.step}: ${failure.error}`)),
      notes.map((text) => note(text)),
      run != null && h("p", {}, runLink(run), ` closed ${day(date)} for this loan.`),
      steps.length > 0 &&
        table("Steps", steps, [
          [">No.", (step) => step.order],
          ["Step", (step) => code(step.name ?? "unknown")],
          ["What it did", (step) => deeds(step, currency)],
        ]),
    ]),
  );
}

/** @param {Schema<"StepDeeds">} step @param {string} currency */
function deeds({ transactions, events }, currency) {
  const lines = [
    ...transactions.map((one) => [`${words(one.type)} of `, h("strong", {}, `${number(one.amount)} ${currency}`)]),
    ...events.map(({ type, data }) => {
      const details = leaves(data).map(([name, value]) => `${words(name).toLowerCase()} ${value}`);
      return [words(type.replace(/BusinessEvent$/, "")), " ", muted(details.join(", "))];
    }),
  ];
  return lines.length ? lines.map((line) => h("p", {}, line)) : muted("Nothing");
}
