// Which tasks wait for a checker, and the policies that ask for more.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, may, parse, send } from "../api.js";
import { h } from "../dom.js";
import { plain } from "../format.js";
import { checklist, ticked } from "../parts/checklist.js";
import { section } from "../section.js";
import { card, code, field, note, problem, select, table } from "../widgets.js";

/** @typedef {Reply<"/api/v1/policies">[number]} Policy */

/** @param {View} view */
export function policies(view) {
  const list = section(
    view,
    (options) => get("/api/v1/policies", {}, options),
    (all) =>
      table(
        "Policies",
        all,
        [
          ["Policy", (policy) => policy.name],
          ["Task", (policy) => code(policy.task)],
          ["When", (policy) => condition(policy.when)],
          ["Needs", needs],
          ["", buttons],
        ],
        { empty: "No policy is set. A task that is checked needs one checker, who is not its maker." },
      ),
  );
  return [
    may("READ_CONFIGURATION") &&
      section(view, (options) => get("/configurations/name/{id}", { id: "maker-checker" }, options), switchedOff),
    card("Policies", list, action("Add a policy", "UPDATE_POLICY", add, { kind: "primary" })),
    may("READ_PERMISSION") &&
      card("Tasks that wait for a checker", checked(view), action("Choose tasks", "UPDATE_PERMISSION", choose)),
  ];
}

/** @param {{enabled?: boolean | null}} setting */
function switchedOff({ enabled }) {
  const switchOn = async () =>
    report(
      await send("put", "/configurations/name/{id}", { id: "maker-checker" }, { enabled: true }),
      "Approvals are on.",
    );
  if (enabled) return null;
  return [
    problem("Approvals are switched off, so nothing waits."),
    h("div", { class: "actions" }, action("Switch them on", "UPDATE_CONFIGURATION", switchOn)),
  ];
}

/** @param {unknown} when */
function condition(when) {
  const { field, op, value } = Object(when);
  return field ? `${field} ${op} ${plain(value)}` : plain(when) || "Always";
}

/** @param {Policy} policy */
function needs({ stages }) {
  const seats = stages.map((stage) => stage.needs.map(({ count, role }) => `${count} of ${role ?? "any role"}`));
  return seats.map((stage) => stage.join(" and ")).join(", then ");
}

/** @param {Policy} policy */
function buttons(policy) {
  return h(
    "div",
    { class: "actions" },
    action("Change", "UPDATE_POLICY", () => change(policy), { name: `Change ${policy.name}` }),
    action("Delete", "DELETE_POLICY", () => remove(policy), { name: `Delete ${policy.name}` }),
  );
}

/** @param {string} name @param {object} policy @param {string} reason */
async function save(name, policy, reason) {
  report(await send("put", "/api/v1/policies/{name}", { name }, policy, { reason }), `${name} is saved.`);
}

async function add() {
  const tasks = await get("/makercheckers/tasks");
  const fields = [
    field("Name", h("input", { name: "name", required: true })),
    field(
      "Task",
      select(
        "task",
        tasks.map(({ code }) => [code, code]),
      ),
    ),
    field("Only above this amount", h("input", { name: "above", inputmode: "decimal", pattern: "\\d+(\\.\\d+)?" })),
    field("Checkers", h("input", { name: "count", type: "number", min: 1, max: 20, value: 1, required: true })),
    field("Their role, if not any", h("input", { name: "role" })),
    note("Change it afterwards for further stages, conditions or a deadline."),
    reasonField(),
  ];
  return dialog("Add a policy", fields, "Save", async ({ name, task, above, count, role, reason }) => {
    const when = above ? { field: "amount", op: ">", value: JSON.rawJSON(above.replace(/^0+(?=\d)/, "")) } : null;
    await save(name, { task, when, stages: [{ needs: [{ count: Number(count), role: role || null }] }] }, reason);
  });
}

/** @param {Policy} policy */
function change({ name, ...policy }) {
  const text = h("textarea", { name: "json", rows: 18, spellcheck: "false" }, JSON.stringify(policy, null, 2));
  return dialog(
    `Change ${name}`,
    [field("The policy, as JSON", text), reasonField()],
    "Save",
    async ({ json, reason }) => save(name, parse(json), reason),
  );
}

/** @param {Policy} policy */
function remove({ name }) {
  return dialog(`Delete ${name}`, reasonField(), "Delete it", async ({ reason }) =>
    report(await send("delete", "/api/v1/policies/{name}", { name }, {}, { reason }), `${name} is deleted.`),
  );
}

/** @param {View} view */
function checked(view) {
  return section(
    view,
    (options) => get("/makercheckers/tasks", {}, options),
    (all) =>
      table(
        "Checked tasks",
        all.filter((task) => task.makerCheckerTask),
        [["Task", (task) => code(task.code)]],
        {
          empty: "No task is checked.",
        },
      ),
  );
}

async function choose() {
  const all = await get("/makercheckers/tasks");
  const before = all.filter((task) => task.makerCheckerTask).map(({ code }) => code);
  const list = checklist(
    "Tasks",
    all.map(({ code }) => code),
    before,
  );
  return dialog("Choose the tasks that wait", [list, reasonField()], "Save", async (values) => {
    const switched = all.filter((task) => task.makerCheckerTask !== ticked(values).includes(task.code));
    const permissions = Object.fromEntries(switched.map((task) => [task.code, !task.makerCheckerTask]));
    report(await send("put", "/permissions", {}, { permissions }, { reason: values.reason }), "The tasks are saved.");
  });
}
