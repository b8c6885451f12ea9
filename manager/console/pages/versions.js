import { action, dialog, reasonField, report } from "../actions.js";
import { get, send } from "../api.js";
import { h, link } from "../dom.js";
import { moment } from "../format.js";
import { beforeAndAfter, subjectName } from "../parts/changes.js";
import { section } from "../section.js";
import { badge, card, field, filters, heading, muted, select, table } from "../widgets.js";

/** @typedef {Schema<"Version">} Version */

/** @param {View} view */
export function versions(view) {
  const [, subject] = view.path;
  if (subject) return history(view, subject);
  const list = section(
    view,
    (options) => get("/api/v1/versions", {}, options),
    (latest) =>
      table("Subjects", Object.entries({ chain: 1, ...latest }), [
        ["Subject", ([subject]) => link(["versions", subject], subjectName(subject))],
        [">Published version", ([, number]) => number],
      ]),
  );
  return [heading("Versions"), card("The chain, and all else that has been changed", list)];
}

/** @param {View} view @param {string} subject */
function history(view, subject) {
  return [
    heading(subjectName(subject)),
    section(
      view,
      (options) => get("/api/v1/versions/{subject}", { subject }, options),
      ({ versions, drafts }) => [
        versions.length > 1 && card("Comparison", comparison(view, versions)),
        card(
          "Versions",
          table("Versions", versions, [
            [">Version", (version) => version.number],
            ["By", (version) => version.maker ?? muted("As it began")],
            ["When", (version) => moment(version.madeAt)],
            ["Reason", (version) => version.reason],
            [
              "",
              (version) =>
                h(
                  "div",
                  { class: "actions" },
                  version === versions[0] ? badge("Published", "good") : rollBack(subject, versions[0], version),
                ),
            ],
          ]),
          drafts.map((id) => link(["approvals", id], `Draft ${id}`)),
        ),
      ],
    ),
  ];
}

/** @param {View} view @param {Version[]} versions */
function comparison({ path, query }, versions) {
  const chosen = (/** @type {string} */ side) => versions.find(({ number }) => String(number) === query.get(side));
  const [from, to] = [chosen("from") ?? versions[1], chosen("to") ?? versions[0]];
  /** @type {[string, string][]} */
  const options = versions.map(({ number }) => [String(number), `Version ${number}`]);
  return [
    filters(path, "Compare", [
      field("From", select("from", options, String(from.number))),
      field("To", select("to", options, String(to.number))),
    ]),
    beforeAndAfter(from.fields, to.fields, [`Version ${from.number}`, `Version ${to.number}`]),
  ];
}

/** @param {string} subject @param {Version} published @param {Version} old */
function rollBack(subject, published, { number: version, fields }) {
  const ask = () =>
    dialog(
      `Back to version ${version}?`,
      [beforeAndAfter(published.fields, fields), reasonField()],
      "Roll back",
      async ({ reason }) => {
        report(
          await send("post", "/api/v1/versions/{subject}/rollback", { subject }, { version, reason: reason || null }),
          `Version ${version} is published again.`,
        );
      },
    );
  return fields != null && action("Roll back", "ROLLBACK_VERSION", ask, { name: `Roll back to version ${version}` });
}
