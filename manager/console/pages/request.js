// One change request: what it would change, what a night would make of that, and who has said what.

import { action, dialog, toast } from "../actions.js";
import { get, may, send, session } from "../api.js";
import { h, link } from "../dom.js";
import { count, moment, words } from "../format.js";
import { beforeAndAfter, leaves, subjectName } from "../parts/changes.js";
import { preview } from "../parts/preview.js";
import { rehearsal } from "../parts/rehearsal.js";
import { section } from "../section.js";
import { badge, card, code, facts, field, heading, muted, note, problem, sideBySide } from "../widgets.js";

/** @typedef {"approve" | "reject" | "submit" | "cancel" | "comment"} Command */

/** @param {Schema<"Effect">} does */
const effect = ({ task, amount }) => (amount == null ? task : `${task} of ${amount}`);

/** @type {Partial<Record<Schema<"State">, Tone>>} */
const TONES = {
  pending: "busy",
  partiallyApproved: "busy",
  approved: "good",
  rejected: "bad",
  failed: "bad",
  expired: "warn",
};

/** @param {ChangeRequest} request */
export const stateBadge = ({ state }) => badge(words(state), TONES[state]);

/** @param {ChangeRequest} request */
const isOpen = ({ state }) => TONES[state] === "busy";

/** @param {ChangeRequest} request */
export function about({ subject, resourceId, proposed }) {
  if (subject) return subjectName(subject);
  if (resourceId == null) return "";
  return "loan" in proposed && may("READ_LOAN")
    ? link(["loans", resourceId], `Loan ${resourceId}`)
    : `Id ${resourceId}`;
}

/** @param {ChangeRequest} request */
export function deadline(request) {
  const { deadline } = request.rules;
  if (!deadline || !isOpen(request)) return "";
  const due = moment(Date.parse(request.submittedAt) + deadline.seconds * 1000);
  return request.isOverdue ? [badge("Overdue", "bad"), " ", due] : [due, h("p", {}, muted(`then: ${deadline.then}`))];
}

/** @param {Command} command */
export function textField(command) {
  const required = ["reject", "comment"].includes(command);
  return field(
    required ? "Comment" : "Comment, if any",
    h("textarea", { name: "text", rows: 3, maxlength: 1000, required }),
  );
}

/** An approval whose command is refused counts as an error. @param {ChangeRequest} request @param {Command} command @param {string} text */
export async function act({ id, edits }, command, text) {
  const after = await send("post", "/api/v1/approvals/{id}", { id, command }, { edits, text: text || null });
  if (after.state === "failed" && command !== "comment")
    throw new Error(`It has failed: ${after.history.at(-1)?.text}`);
  return after;
}

/** @param {View} view */
export function request(view) {
  return section(
    view,
    (options) => get("/api/v1/approvals/{id}", { id: view.path[1] }, options),
    (request) => [
      heading(`Request ${request.id}`, stateBadge(request), buttons(request)),
      h(
        "div",
        { class: "card" },
        facts([
          ["Task", code(request.task)],
          ["On", about(request)],
          ["Maker", request.maker],
          ["Reason", request.reason],
          ["Does", request.effects?.map(effect).join(", ")],
          ["Policy", request.rules.policy],
          ["Needs", request.rules.stages.map((stage) => stage.needs.map(seats).join(" and ")).join(", then ")],
          ["Can approve now", request.waitsFor.join(", ")],
          ["Deadline", deadline(request)],
          ["File, by its SHA-256", request.file],
        ]),
      ),
      request.subject
        ? card("The change", beforeAndAfter(request.original, request.after))
        : sideBySide(card("Before", values(request.original)), card("Proposed", values(request.proposed))),
      request.preview && request.state !== "approved" && preview(request.preview),
      rehearsed(request),
      card(
        "History",
        h(
          "ol",
          { class: "history" },
          request.history.map(({ at, by, what, text }) => {
            return h(
              "li",
              {},
              h(
                "p",
                { class: "spread" },
                h("span", {}, h("strong", {}, by ?? "dayend"), ` ${what}`),
                muted(moment(at)),
              ),
              text && h("blockquote", {}, text),
            );
          }),
        ),
        button(request, "comment", "Comment", "UPDATE_APPROVAL"),
      ),
    ],
    (request) => (request?.awaitsRehearsal ? 2000 : 10000),
  );
}

/** @param {Schema<"Seats">} seats */
function seats({ count: needed = 1, role, users = [] }) {
  return `${count(needed, "checker")}${role ? ` of ${role}` : ""}${users.length ? ` among ${users.join(", ")}` : ""}`;
}

/** @param {unknown} fields */
function values(fields) {
  const pairs = leaves(fields);
  return pairs.length ? facts(pairs.map(([path, value]) => [words(path), value])) : note("Nothing.");
}

/** @param {ChangeRequest} request */
function rehearsed(request) {
  const [title, found] = [
    "Rehearsal of the next night",
    /** @type {Summary | {error: string} | null} */ (request.rehearsal),
  ];
  if (found) return card(title, "error" in found ? problem(found.error) : rehearsal(found));
  return (
    request.awaitsRehearsal &&
    (isOpen(request) || request.state === "draft") &&
    card(title, note("It is being worked out…"))
  );
}

/** @param {ChangeRequest} request @param {Command} command @param {string} label @param {string} permission @param {"primary" | "danger"} [kind] */
function button(request, command, label, permission, kind) {
  return action(
    label,
    permission,
    () =>
      dialog(`${label}: request ${request.id}`, textField(command), label, async ({ text }) => {
        toast(`Request ${request.id} is ${words((await act(request, command, text)).state).toLowerCase()}.`);
      }),
    { kind },
  );
}

/** @param {ChangeRequest} request @returns {Content} */
function buttons(request) {
  const [isMaker, isDraft] = [request.maker === session.user, request.state === "draft"];
  return [
    isMaker && (isDraft || isOpen(request)) && button(request, "cancel", "Withdraw", "UPDATE_APPROVAL"),
    isMaker && isDraft && button(request, "submit", "Submit", "UPDATE_APPROVAL", "primary"),
    request.waitsFor.includes(session.user) && [
      button(request, "reject", "Reject", "DECIDE_APPROVAL", "danger"),
      button(request, "approve", "Approve", "DECIDE_APPROVAL", "primary"),
    ],
  ];
}
