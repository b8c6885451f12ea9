// Money that no loan has taken.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, send } from "../api.js";
import { h } from "../dom.js";
import { amounts, count, day, number, words } from "../format.js";
import { loanLink } from "../parts/tables.js";
import { section } from "../section.js";
import { facts, field, heading, muted, note, pager, select, table, tabs, tiles } from "../widgets.js";

/** @typedef {Reply<"/api/v1/suspense">["items"][number]} Item */

/** @param {Item} item */
const describe = (item) =>
  facts([
    ["Amount", `${number(item.amount)} ${item.currency}`],
    ["Payer", item.payer],
    ["Text", item.text],
  ]);

/** @param {Item} item */
function assign(item) {
  const kinds = select("kind", [
    ["external", "The lender's own id"],
    ["id", "The id in dayend"],
  ]);
  const fields = [
    describe(item),
    field("Loan", h("input", { name: "loan", required: true })),
    field("That is", kinds),
    reasonField(),
  ];
  return dialog(`Assign item ${item.id}`, fields, "Assign it", async ({ loan, kind, reason }) => {
    const key = kind === "id" && /^\d+$/.test(loan.trim()) ? Number(loan) : loan.trim();
    const reply = await send("post", "/api/v1/suspense/{id}/assign", { id: item.id }, { loan: key }, { reason });
    report(reply, `Item ${item.id} is assigned.`);
  });
}

/** @param {Item} item */
function refund(item) {
  const fields = [
    describe(item),
    note("This books it back to the fund source. Your bank has to send it."),
    reasonField(),
  ];
  return dialog(`Refund item ${item.id}`, fields, "Refund it", async ({ reason }) => {
    const reply = await send("post", "/api/v1/suspense/{id}/refund", { id: item.id }, {}, { reason });
    report(reply, `Item ${item.id} is refunded.`);
  });
}

/** @param {Item} item */
function settle(item) {
  if (item.state !== "open")
    return [`${words(item.state)} ${day(item.settledOn)} `, item.loanId && loanLink(item.loanId)];
  return h(
    "div",
    { class: "actions" },
    action("Assign", "ASSIGN_SUSPENSE", () => assign(item), { name: `Assign item ${item.id}` }),
    action("Refund", "REFUND_SUSPENSE", () => refund(item), { name: `Refund item ${item.id}` }),
  );
}

/** @param {View} view */
export function suspense(view) {
  const fields = { all: view.path[1] === "all", after: view.query.get("after"), limit: 50 };
  const list = section(
    view,
    (options) => get("/api/v1/suspense", fields, options),
    ({ open, amount, items, next }) => [
      open > 0 && tiles([["In suspense", amounts(amount), count(open, "item")]]),
      h(
        "div",
        { class: "card" },
        table(
          "Suspense",
          items,
          [
            [">Item", (item) => item.id],
            ["Date", (item) => day(item.date)],
            [">Amount", (item) => `${number(item.amount)}\u00a0${item.currency}`],
            ["Payer", (item) => item.payer],
            ["Text", (item) => [item.text, " ", muted(item.reference)]],
            ["Why", (item) => item.cause],
            ["", settle],
          ],
          { empty: "No money is in suspense." },
        ),
        pager(view, "after", next),
      ),
    ],
  );
  return [
    heading("Suspense"),
    tabs([
      ["Open", ["suspense"]],
      ["All", ["suspense", "all"]],
    ]),
    list,
  ];
}
