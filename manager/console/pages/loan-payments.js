// Posting a payment to a loan, and reversing one.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, send } from "../api.js";
import { h } from "../dom.js";
import { day, number, words } from "../format.js";
import { field, note } from "../widgets.js";

const REVERSIBLE = [
  "repayment",
  "downPayment",
  "goodwillCredit",
  "merchantIssuedRefund",
  "payoutRefund",
  "recoveryRepayment",
];

/** Nothing for a user who may not read it. */
async function businessDate() {
  const dates = await get("/businessdate").catch(() => []);
  const parts = dates.find(({ type }) => type === "BUSINESS_DATE")?.date;
  return parts?.map((part) => String(part).padStart(2, "0")).join("-");
}

/** @param {Loan} loan @param {string} command */
async function pay(loan, command) {
  const amount = h("input", {
    name: "amount",
    inputmode: "decimal",
    pattern: "\\d+(\\.\\d+)?",
    title: "Such as 1250.50",
    required: true,
  });
  const fields = [
    field(`Amount, ${loan.currency}`, amount),
    field("Paid on", h("input", { type: "date", name: "date", value: await businessDate(), required: true })),
    field("Reference", h("input", { name: "reference", maxlength: 100 })),
    reasonField(),
  ];
  return dialog(`Post a payment to loan ${loan.id}`, fields, "Post it", async ({ amount, date, reference, reason }) => {
    const body = { transactionDate: date, transactionAmount: amount, externalId: reference || null };
    const reply = await send("post", "/loans/{loan}/transactions", { loan: loan.id, command }, body, { reason });
    report(reply, `${amount} ${loan.currency} is posted.`);
  });
}

/** @param {Loan} loan */
export function payButton(loan) {
  const [command, permission] =
    loan.status === "writtenOff" ? ["recoverypayment", "RECOVERYPAYMENT_LOAN"] : ["repayment", "REPAYMENT_LOAN"];
  const isPaidOut = !["submitted", "approved", "rejected"].includes(loan.status);
  return isPaidOut && action("Post a payment", permission, () => pay(loan, command), { kind: "primary" });
}

/** @param {Loan} loan @param {Loan["transactions"][number]} payment */
export function reverseButton(loan, payment) {
  const what = `the ${words(payment.type).toLowerCase()} of ${number(payment.amount)} on ${day(payment.date)}`;
  const fields = () => [note("The loan is worked out again as if it had never come."), reasonField()];
  const reverse = () =>
    dialog(`Reverse ${what}`, fields(), "Reverse it", async ({ reason }) => {
      const [route, place] = /** @type {const} */ ([
        "/loans/{loan}/transactions/{transaction}",
        { loan: loan.id, transaction: payment.id },
      ]);
      report(await send("post", route, place, { transactionAmount: 0 }, { reason }), "It is reversed.");
    });
  return REVERSIBLE.includes(payment.type) && action("Reverse", "ADJUST_LOAN", reverse, { name: `Reverse ${what}` });
}
