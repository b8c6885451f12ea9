// A value before and after a change.

import { h } from "../dom.js";
import { plain, words } from "../format.js";
import { badge, code, sideBySide, table } from "../widgets.js";

/** Each single value, by its path. @param {unknown} value @param {string} [path] @returns {[string, string][]} */
export function leaves(value, path = "") {
  if (value == null) return [];
  if (typeof value !== "object" || JSON.isRawJSON(value)) return [[path, plain(value)]];
  return Object.entries(value).flatMap(([name, inner]) => {
    return leaves(inner, [path, Array.isArray(value) ? Number(name) + 1 : name].filter(Boolean).join(" › "));
  });
}

/** @param {unknown} fields @returns {string[] | undefined} */
function chainOf(fields) {
  /** @type {Schema<"BusinessStep">[] | undefined} */
  const steps = Object(fields).businessSteps;
  return steps?.toSorted((one, other) => one.order - other.order).map((step) => step.stepName);
}

/** @param {string} title @param {string[]} own @param {string[]} other @param {() => Content} ifAlone */
function chain(title, own, other, ifAlone) {
  const [kept, keptThere] = [own.filter((name) => other.includes(name)), other.filter((name) => own.includes(name))];
  const mark = (/** @type {string} */ name) => {
    if (!other.includes(name)) return ifAlone();
    return kept.indexOf(name) !== keptThere.indexOf(name) && badge("Moved", "busy");
  };
  return h(
    "div",
    {},
    h("h3", {}, title),
    h(
      "ol",
      { class: "listing" },
      own.map((name) => h("li", {}, code(name), " ", mark(name))),
    ),
  );
}

/** @param {unknown} before @param {unknown} after @param {[string, string]} [titles] */
export function beforeAndAfter(before, after, [from, to] = ["Before", "After"]) {
  const [oldChain, newChain] = [chainOf(before), chainOf(after)];
  if (oldChain && newChain) {
    return sideBySide(
      chain(from, oldChain, newChain, () => badge("Removed", "bad")),
      chain(to, newChain, oldChain, () => badge("Added", "good")),
    );
  }
  const [old, changed] = [new Map(leaves(before)), new Map(leaves(after))];
  const paths = [...new Set([...old.keys(), ...changed.keys()])].filter((path) => old.get(path) !== changed.get(path));
  return table(
    "Changes",
    paths,
    [
      ["Field", (path) => path],
      [from, (path) => old.has(path) && h("del", {}, old.get(path))],
      [to, (path) => changed.has(path) && h("ins", {}, changed.get(path))],
    ],
    { empty: "They do not differ." },
  );
}

/** `setting:penalty-wait-period` as a phrase. @param {string} subject */
export function subjectName(subject) {
  const [kind, ...name] = subject.split(":");
  return `${words(kind)} ${name.join(":")}`.trim();
}
