// What the pages of reports share: their days, their currencies and their files.

import { action } from "../actions.js";
import { csv } from "../api.js";
import { h } from "../dom.js";
import { field, filters, note } from "../widgets.js";
import { officeFilter } from "./offices.js";

/** @param {Blob} file @param {string} name */
export function offer(file, name) {
  const href = URL.createObjectURL(file);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {Route<"get">} route @param {string} name @param {Fields} [fields] */
export async function save(route, name, fields = {}) {
  const days = Object.values(fields).filter((value) => /^\d{4}-/.test(String(value)));
  offer(await csv(route, fields), `${[name, ...days].join("-")}.csv`);
}

/** @param {Route<"get">} route @param {Fields} [fields] */
export function download(route, fields) {
  const name = route.slice(route.lastIndexOf("/") + 1);
  return action("CSV", null, () => save(route, name, fields), { name: `CSV: ${name}`, onlyReads: true });
}

/**
 * A form for the days of a report, and those that are chosen.
 * @param {View} view @param {Record<string, string>} labels By the names of the route's fields.
 * @param {Content} [further] @returns {[Content, Fields]}
 */
export function chooseDays({ path, query }, labels, further) {
  const inputs = Object.entries(labels).map(([name, label]) =>
    field(label, h("input", { type: "date", name, value: query.get(name) })),
  );
  return [
    filters(path, "Show", [...inputs, further]),
    Object.fromEntries(Object.keys(labels).map((name) => [name, query.get(name)])),
  ];
}

/** The same with an office. @param {View} view @param {Record<string, string>} labels @returns {[Content, Fields]} */
export function chooseScope(view, labels) {
  const [form, days] = chooseDays(view, labels, officeFilter(view));
  return [form, { ...days, office: view.query.get("office") }];
}

/**
 * @template {{currency: string}} T
 * @param {T[]} lines @param {(lines: T[], currency: string) => Content} show @param {string} empty
 */
export function byCurrency(lines, show, empty) {
  return lines.length
    ? [...Map.groupBy(lines, (line) => line.currency)].map(([currency, own]) => show(own, currency))
    : note(empty);
}
