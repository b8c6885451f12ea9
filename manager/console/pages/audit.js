import { get } from "../api.js";
import { h } from "../dom.js";
import { moment, words } from "../format.js";
import { leaves } from "../parts/changes.js";
import { errorText } from "../parts/tables.js";
import { section } from "../section.js";
import { badge, code, facts, field, filters, heading, muted, pager, select, table } from "../widgets.js";

const PAGE = 50;
/** @type {[string, Tone][]} By their numbers, from 1. */
const RESULTS = [
  ["done", "good"],
  ["waiting", "busy"],
  ["rejected", "warn"],
  ["failed", "bad"],
  ["running", "busy"],
];

/** @param {View} view */
export function audit(view) {
  const { maker, resourceId, processingResult, beforeId } = Object.fromEntries(view.query);
  /** @type {[string, string][]} */
  const results = RESULTS.map(([name], index) => [String(index + 1), words(name)]);
  const form = filters(["audit"], "Filter", [
    field("Maker", h("input", { name: "maker", value: maker })),
    field("Loan or other id", h("input", { name: "resourceId", type: "number", min: 1, value: resourceId })),
    field("Result", select("processingResult", [["", "Any"], ...results], processingResult)),
  ]);
  const fields = { maker, resourceId, processingResult, beforeId, limit: PAGE };
  const list = section(
    view,
    (options) => get("/api/v1/audits", fields, options),
    (entries) => [
      table(
        "Audit trail",
        entries,
        [
          [">Id", (entry) => entry.id],
          ["When", (entry) => moment(entry.madeOnDate)],
          ["Who", (entry) => [entry.maker, entry.checker && h("p", {}, muted(`checked by ${entry.checker}`))]],
          ["What", what],
          [
            "Result",
            (entry) => [
              badge(words(entry.result), RESULTS[entry.processingResult - 1]?.[1]),
              h("p", {}, errorText(entry.error)),
            ],
          ],
        ],
        { empty: "No entry matches." },
      ),
      pager(view, "beforeId", entries.length === PAGE && entries.at(-1)?.id),
    ],
  );
  return [heading("Audit trail"), h("div", { class: "card" }, form, list)];
}

/** @param {Reply<"/api/v1/audits">[number]} entry */
function what({ permission, resourceId, reason, payload }) {
  const [title, given] = [[code(permission), !!resourceId && ` on ${resourceId}`], leaves(payload)];
  return [given.length ? h("details", {}, h("summary", {}, title), facts(given)) : title, h("p", {}, muted(reason))];
}
