// Users and their roles.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, may, send, session } from "../api.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { checklist, ticked } from "../parts/checklist.js";
import { officeField, seesSeveral } from "../parts/offices.js";
import { section } from "../section.js";
import { badge, card, checkbox, field, heading, table, tabs } from "../widgets.js";
import { policies } from "./policies.js";

/** @type {[path: string, title: string, permission: string, content: (view: View) => Content][]} */
const VIEWS = [
  ["users", "Users", "READ_USER", users],
  ["roles", "Roles", "READ_ROLE", roles],
  ["policies", "Approval policies", "READ_POLICY", policies],
];

/** @param {View} view */
export function people(view) {
  const allowed = VIEWS.filter(([, , permission]) => may(permission));
  const chosen = allowed.find(([path]) => path === view.path[1]) ?? allowed[0];
  return [
    heading("Users and approvals"),
    tabs(allowed.map(([path, title], index) => [title, index ? ["people", path] : ["people"]])),
    chosen[3](view),
  ];
}

/** @param {Reply<"/users">[number]} [user] */
async function editUser(user) {
  const all = await get("/roles");
  const password = h("input", { name: "password", type: "password", required: !user, autocomplete: "new-password" });
  const fields = [
    field("Name", h("input", { name: "username", value: user?.username, required: true, autocomplete: "off" })),
    field(user ? "New password, if it is to change" : "Password", password),
    field("Email", h("input", { name: "email", type: "email", value: user?.email })),
    officeField(user?.officeName ?? session.office),
    checklist(
      "Roles",
      all.map(({ name }) => name),
      user?.selectedRoles.map(({ name }) => name) ?? [],
    ),
    !!user && checkbox("Disabled", "disabled", user.disabled),
    reasonField(),
  ];
  return dialog(user ? `Change ${user.username}` : "Add a user", fields, "Save", async (values) => {
    const { username, email, office: officeId, reason } = values;
    const roles = all.filter(({ name }) => ticked(values).includes(name)).map(({ id }) => id);
    const body = {
      username,
      email,
      officeId,
      roles,
      password: values.password || null,
      disabled: "disabled" in values,
    };
    const reply = user
      ? await send("put", "/users/{id}", { id: user.id }, body, { reason })
      : await send("post", "/users", {}, body, { reason });
    report(reply, `${username} is saved.`);
  });
}

/** @param {View} view */
function users(view) {
  const list = section(
    view,
    (options) => get("/users", {}, options),
    (all) =>
      table("Users", all, [
        ["User", (user) => [user.username, " ", user.disabled && badge("Disabled", "warn")]],
        seesSeveral() && ["Office", (user) => user.officeName],
        ["Email", (user) => user.email],
        ["Roles", (user) => user.selectedRoles.map(({ name }) => name).join(", ")],
        ["", (user) => action("Change", "UPDATE_USER", () => editUser(user), { name: `Change ${user.username}` })],
      ]),
  );
  return card(
    "Users",
    list,
    action("Add a user", "CREATE_USER", () => editUser(), { kind: "primary" }),
  );
}

/** @param {Reply<"/roles">[number]} [role] */
async function editRole(role) {
  const all = (await get("/permissions")).map(({ code }) => code);
  const fields = [
    field("Name", h("input", { name: "name", value: role?.name, required: true })),
    field("Description", h("input", { name: "description", value: role?.description })),
    checklist("Permissions", all, role?.permissions ?? []),
    reasonField(),
  ];
  return dialog(role ? `Change ${role.name}` : "Add a role", fields, "Save", async (values) => {
    const { name, description, reason } = values;
    const body = { name, description, permissions: ticked(values) };
    const reply = role
      ? await send("put", "/roles/{id}", { id: role.id }, body, { reason })
      : await send("post", "/roles", {}, body, { reason });
    report(reply, `${name} is saved.`);
  });
}

/** @param {View} view */
function roles(view) {
  /** @param {string[]} all */
  const inShort = (all) => (all.length > 4 ? count(all.length, "permission") : all.join(", "));
  const list = section(
    view,
    (options) => get("/roles", {}, options),
    (all) =>
      table("Roles", all, [
        ["Role", (role) => role.name],
        ["Description", (role) => role.description],
        ["Permissions", (role) => inShort(role.permissions ?? [])],
        ["", (role) => action("Change", "UPDATE_ROLE", () => editRole(role), { name: `Change ${role.name}` })],
      ]),
  );
  return card(
    "Roles",
    list,
    action("Add a role", "CREATE_ROLE", () => editRole(), { kind: "primary" }),
  );
}
