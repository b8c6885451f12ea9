// Charts of plain elements, so that they fit any width.

import { h } from "./dom.js";

const OUTLIER_FACTOR = 5;
const MOST_LABELS = 7;

/** @typedef {{label: string, text: string, parts: {value: number, colour: string}[]}} Column */

/** The first of 1, 2, 4, 6, 8 and 10 times a power of ten that is not below the value. @param {number} value */
function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(value || 1));
  return unit * ([1, 2, 4, 6, 8].find((factor) => factor * unit >= value) ?? 10);
}

/**
 * Stacked columns. One that would dwarf the others is cut off, and what is below zero shows in its text only.
 * @param {string} name @param {Column[]} items @param {(value: number) => string} format
 */
export function columns(name, items, format) {
  const heights = items.map((item) => item.parts.reduce((all, { value }) => all + Math.max(value, 0), 0));
  const median = heights.toSorted((one, other) => one - other)[Math.floor(heights.length / 2)];
  const top = roundUp(Math.max(...heights.filter((height) => !median || height <= median * OUTLIER_FACTOR)));
  const bars = items.map(({ label, text, parts }, index) => {
    const [isCut, scale] = [heights[index] > top, Math.max(top, heights[index])];
    const pieces = parts.map(({ value, colour }) =>
      h("span", { class: colour, "--share": Math.max(value, 0) / scale }),
    );
    return h(
      "div",
      { class: "column", title: `${label}: ${text}` },
      pieces,
      isCut && h("b", {}, `↑ ${format(heights[index])}`),
    );
  });
  const summary = `${name}. ${items.map(({ label, text }) => `${label}: ${text}`).join("; ")}`;
  return h(
    "div",
    { class: "chart", role: "img", "aria-label": summary },
    h(
      "div",
      { class: "scale" },
      [top, top / 2, 0].map((value) => h("span", {}, value ? format(value) : "0")),
    ),
    h("div", { class: "plot" }, bars),
    h(
      "div",
      { class: items.length > MOST_LABELS ? "labels many" : "labels" },
      items.map(({ label }) => h("span", {}, label)),
    ),
  );
}

/** A bar for a table's cell. @param {number} value @param {number} most @param {string} [colour] */
export function bar(value, most, colour = "series-0") {
  return h("span", { class: "bar" }, value > 0 && h("span", { class: colour, "--share": value / most }));
}

/** @param {[colour: string, text: string][]} entries */
export const legend = (entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(([colour, text]) => h("li", {}, h("i", { class: colour }), text)),
  );
