// Choosing several of many names in a dialog.

import { h } from "../dom.js";
import { checkbox, field } from "../widgets.js";

const PREFIX = "ticked ";
const FEW = 10;

/** What is chosen comes first. A long list can be searched. @param {string} title @param {string[]} names @param {string[]} chosen */
export function checklist(title, names, chosen) {
  const all = [...new Set([...chosen, ...names])];
  const boxes = all.map((name) => checkbox(name, `${PREFIX}${name}`, chosen.includes(name)));
  const search = h("input", { type: "search" });
  search.addEventListener("input", () => {
    const wanted = search.value.toLowerCase();
    for (const [index, box] of boxes.entries()) box.hidden = !all[index].toLowerCase().includes(wanted);
  });
  return h(
    "fieldset",
    { class: "checklist" },
    h("legend", {}, title),
    all.length > FEW && field(`Search the ${title.toLowerCase()}`, search),
    h("div", {}, boxes),
  );
}

/** @param {Record<string, string>} values A dialog's. */
export const ticked = (values) =>
  Object.keys(values)
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => name.slice(PREFIX.length));
