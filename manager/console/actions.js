// Buttons that do something, the questions before and the word after.

import { may } from "./api.js";
import { h, link } from "./dom.js";
import { cause } from "./format.js";
import { refresh } from "./section.js";
import { field, problem } from "./widgets.js";

const TOAST_MS = 8000;

/** A failure stays until it is dismissed. @param {Content} text @param {Tone} [tone] */
export function toast(text, tone = "good") {
  const element = h("div", { class: `toast ${tone}` }, h("p", {}, text));
  element.append(h("button", { class: "quiet", "aria-label": "Dismiss", click: () => element.remove() }, "×"));
  document.getElementById("toasts")?.append(element);
  if (tone !== "bad") setTimeout(() => element.remove(), TOAST_MS);
}

/** Says what was done, or that it has become a change request. @param {unknown} reply @param {Content} done */
export function report(reply, done) {
  const { rollbackTransaction, commandId } = Object(reply);
  if (!rollbackTransaction) return toast(done);
  toast(["Nothing has changed yet. It waits as ", link(["approvals", commandId], `request ${commandId}`), "."], "busy");
}

/**
 * Nothing for a user who lacks the permission.
 * @returns {Content}
 * @param {string} label @param {string | null} permission @param {() => Promise<unknown>} work
 * @param {{kind?: "primary" | "danger", name?: string, onlyReads?: boolean}} [options] `name` tells a row's button from the others.
 */
export function action(label, permission, work, { kind, name, onlyReads } = {}) {
  if (permission && !may(permission)) return false;
  const button = h("button", { type: "button", class: kind, "aria-label": name }, label);
  button.addEventListener("click", async () => {
    // A disabled button would drop the keyboard's focus.
    if (button.ariaDisabled) return;
    button.ariaDisabled = "true";
    await work().catch((error) => toast(cause(error), "bad"));
    button.ariaDisabled = null;
    if (!onlyReads) refresh();
  });
  return button;
}

/**
 * Stays open, with the error, until `submit` succeeds.
 * @param {string} title @param {Content} content @param {string} label
 * @param {(values: Record<string, string>) => Promise<unknown>} submit @returns {Promise<void>}
 */
export function dialog(title, content, label, submit) {
  const [errors, confirm] = [h("div"), h("button", { class: "primary" }, label)];
  const cancel = h("button", { type: "button", click: () => box.close() }, "Cancel");
  const form = h(
    "form",
    { class: "stack" },
    h("h2", {}, title),
    content,
    errors,
    h("div", { class: "actions" }, cancel, confirm),
  );
  const box = h("dialog", { "aria-label": title }, form);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (confirm.ariaDisabled) return;
    confirm.ariaDisabled = "true";
    await submit(Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]))).then(
      () => box.close(),
      (error) => (box.open ? errors.replaceChildren(problem(cause(error))) : toast(cause(error), "bad")),
    );
    confirm.ariaDisabled = null;
  });
  document.body.append(box);
  box.showModal();
  return new Promise((resolve) => box.addEventListener("close", () => resolve(box.remove())));
}

export const reasonField = () => field("Reason, for the audit trail", h("input", { name: "reason", maxlength: 1000 }));
