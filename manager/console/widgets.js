// The pieces that pages are made of.

import { address, h, link } from "./dom.js";

/** @param {string} title @param {Content} [beside] @param {Content} [actions] */
export function heading(title, beside, actions) {
  document.title = `${title} · dayend`;
  return h(
    "header",
    { class: "heading" },
    h("h1", { tabindex: -1 }, title),
    beside,
    h("div", { class: "actions" }, actions),
  );
}

/** @param {string} title @param {Content} content @param {Content} [actions] */
export function card(title, content, actions) {
  return h(
    "section",
    { class: "card" },
    h("header", {}, h("h2", {}, title), h("div", { class: "actions" }, actions)),
    content,
  );
}

/** @param {Content[]} cards */
export const sideBySide = (...cards) => h("div", { class: "side-by-side" }, cards);

/** @param {Content[]} text */
export const muted = (...text) => h("span", { class: "muted" }, text);

/** @param {Content[]} text */
export const note = (...text) => h("p", { class: "note" }, text);

/** @param {Content[]} text */
export const problem = (...text) => h("p", { class: "problem", role: "alert" }, text);

/** A step's or a task's name, which may break after an underscore. @param {string} name */
export const code = (name) =>
  h(
    "code",
    {},
    name.split(/(?<=_)/).map((part) => [part, h("wbr")]),
  );

/** @param {string} text @param {Tone} [tone] */
export const badge = (text, tone = "plain") => h("span", { class: `badge ${tone}` }, text);

/** @param {([label: string, value: Content, detail?: Content] | false)[]} figures */
export function tiles(figures) {
  const given = figures.filter((figure) => figure !== false);
  return h(
    "dl",
    { class: "tiles" },
    given.map(([label, value, detail]) =>
      h("div", {}, h("dt", {}, label), h("dd", {}, h("strong", {}, value), muted(detail))),
    ),
  );
}

/** Those without a value are left out. @param {[label: string, value: Content][]} pairs */
export function facts(pairs) {
  const given = pairs.filter(([, value]) => value || value === 0);
  return h(
    "dl",
    { class: "facts" },
    given.map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value))),
  );
}

/**
 * A title that starts with `>` is a column of figures.
 * @template T
 * @param {string} name For screen readers.
 * @param {T[]} items @param {([title: string, cell: (item: T) => Content] | false)[]} columns
 * @param {{empty?: string, total?: Content[]}} [extras]
 */
export function table(name, items, columns, { empty = "There are none.", total } = {}) {
  if (items.length === 0) return note(empty);
  const given = columns.filter((column) => column !== false);
  const kind = given.map(([title]) => ({
    class: title.startsWith(">") && "figure",
    "data-title": title.replace(/^>/, ""),
  }));
  /** @param {Content[]} cells */
  const row = (cells) =>
    h(
      "tr",
      {},
      cells.map((cell, index) => h("td", kind[index], cell)),
    );
  const titles = given.map(([title], index) => h(title ? "th" : "td", kind[index], title.replace(/^>/, "")));
  const rows = items.map((item) => row(given.map(([, cell]) => cell(item))));
  // A wide one scrolls, which the keyboard must be able to do.
  const frame = {
    class: given.length > 2 ? "table stacking" : "table",
    tabindex: 0,
    role: "group",
    "aria-label": name,
  };
  return h(
    "div",
    frame,
    h("table", {}, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, rows), total && h("tfoot", {}, row(total))),
  );
}

/** @param {([title: string, path: (string | number)[]] | false)[]} choices */
export function tabs(choices) {
  const links = choices
    .filter((choice) => choice !== false)
    .map(([title, path]) => {
      return h(
        "a",
        { href: address(path), "aria-current": address(path) === location.hash.split("?")[0] && "page" },
        title,
      );
    });
  return h("nav", { class: "tabs", "aria-label": "Views" }, links);
}

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => h("label", { class: "field" }, h("span", {}, label), control);

/** @param {string} label @param {string} name @param {boolean} [checked] */
export const checkbox = (label, name, checked) =>
  h("label", { class: "choice" }, h("input", { type: "checkbox", name, checked }), label);

/** @param {string} name @param {[value: string, text: string][]} options @param {string | null} [chosen] */
export function select(name, options, chosen) {
  return h(
    "select",
    { name },
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

/** A form whose fields become the page's query. @param {(string | number)[]} path @param {string} label @param {Content} fields */
export function filters(path, label, fields) {
  const form = h("form", { class: "filters" }, fields, h("button", {}, label));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.hash = address(
      path,
      Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)])),
    );
  });
  return form;
}

/**
 * Links to the first and the next page of a list.
 * @param {View} view @param {string} cursor The query's name for the position. @param {number | null | undefined | false} next
 */
export function pager({ path, query }, cursor, next) {
  const others = { ...Object.fromEntries(query), [cursor]: null };
  const links = [
    query.has(cursor) && link(path, "First page", others),
    !!next && link(path, "Next page", { ...others, [cursor]: next }),
  ];
  return links.some(Boolean) && h("nav", { class: "pager", "aria-label": "Pages" }, links);
}
