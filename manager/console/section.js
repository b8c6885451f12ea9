// A part of a page that loads by itself, and stays current.

import { fill, h } from "./dom.js";
import { cause } from "./format.js";
import { heading, note, problem } from "./widgets.js";

/** For a section that stays current. A manager that hangs must not leave it looking fine. */
const PATIENCE_MS = 10000;

/** A button that is replaced while it is held down would lose its click. */
let released = Promise.resolve();
addEventListener("pointerdown", () => {
  released = new Promise((resolve) => {
    addEventListener("pointerup", () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 1000);
  });
});

/** Makes the page's sections load again. */
export const refresh = () => dispatchEvent(new Event("changed"));

/**
 * What fails to load is replaced by its error: an old picture of the night would mislead.
 * @template T
 * @param {View} view @param {(options: CallOptions) => Promise<T>} load @param {(data: T) => Content} render
 * @param {(data: T | undefined) => number} [pause] The milliseconds until it loads again. Without it, only a change does that.
 */
export function section({ signal }, load, render, pause) {
  const element = h("div", { class: "stack", "aria-busy": "true" }, note("Loading…"));
  let [turn, timer, shown] = [0, 0, ""];
  async function update() {
    const own = ++turn;
    clearTimeout(timer);
    /** @type {T | undefined} */
    let data;
    try {
      data = await load({ signal: pause ? AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]) : signal });
      await released;
      if (own === turn && shown !== JSON.stringify(data)) {
        fill(element, render(data));
        shown = JSON.stringify(data);
      }
    } catch (error) {
      if (own === turn && shown !== cause(error)) {
        shown = cause(error);
        const isWholePage = element.matches("main > :only-child");
        fill(element, [
          isWholePage && heading("This cannot be shown"),
          problem(`${shown}.`, pause && " Trying again…"),
        ]);
      }
    }
    element.removeAttribute("aria-busy");
    if (pause && own === turn && !document.hidden && !signal.aborted) timer = setTimeout(update, pause(data));
  }
  addEventListener("changed", update, { signal });
  if (pause) document.addEventListener("visibilitychange", () => document.hidden || update(), { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  update();
  return element;
}
