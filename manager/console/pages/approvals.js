import { action, dialog, toast } from "../actions.js";
import { get, may } from "../api.js";
import { h, link } from "../dom.js";
import { cause, count, moment } from "../format.js";
import { section } from "../section.js";
import { card, code, heading, pager, table, tabs } from "../widgets.js";
import { about, act, deadline, request, stateBadge, textField } from "./request.js";

const PAGE = 50;

/** @param {View} view */
export function approvals(view) {
  const [, choice] = view.path;
  if (choice && choice !== "all") return request(view);
  const [inbox, offset] = [!choice, Number(view.query.get("offset"))];
  const list = section(
    view,
    (options) => get("/api/v1/approvals", { inbox, offset, limit: PAGE + 1 }, options),
    (found) => {
      const [requests, decides] = [found.slice(0, PAGE), inbox && found.length > 0 && may("DECIDE_APPROVAL")];
      const boxes = new Map(
        requests.map((one) => [one, h("input", { type: "checkbox", "aria-label": `Choose request ${one.id}` })]),
      );
      const chosen = () => requests.filter((one) => boxes.get(one)?.checked);
      const chooseAll = h(
        "button",
        {
          click: () => {
            for (const box of boxes.values()) box.checked = true;
          },
        },
        "Choose all",
      );
      return card(
        inbox ? "Waiting for you" : "Made by you, or yours to check",
        [
          table(
            "Requests",
            requests,
            [
              decides && ["", (one) => boxes.get(one)],
              ["Request", (one) => link(["approvals", one.id], `Request\u00a0${one.id}`)],
              ["Task", (one) => [code(one.task), h("p", { class: "muted" }, about(one))]],
              ["Maker", (one) => [one.maker, h("p", { class: "muted" }, one.reason)]],
              ["State", stateBadge],
              ["Since", (one) => moment(one.submittedAt)],
              ["Deadline", deadline],
            ],
            { empty: inbox ? "Nothing waits for you." : "There are no requests." },
          ),
          pager(view, "offset", found.length > PAGE && offset + PAGE),
        ],
        decides && [
          chooseAll,
          action("Reject chosen", null, () => decide("reject", chosen()), { kind: "danger" }),
          action("Approve chosen", null, () => decide("approve", chosen()), { kind: "primary" }),
        ],
      );
    },
  );
  return [
    heading("Approvals"),
    tabs([
      ["Inbox", ["approvals"]],
      ["All requests", ["approvals", "all"]],
    ]),
    list,
  ];
}

/** One by one, so that a request which was edited since it was read is left out. @param {"approve" | "reject"} command @param {ChangeRequest[]} requests */
async function decide(command, requests) {
  if (requests.length === 0) return toast("Choose some requests first.", "warn");
  const label = `${command === "approve" ? "Approve" : "Reject"} ${count(requests.length, "request")}`;
  await dialog(`${label}?`, textField(command), label, async ({ text }) => {
    let decided = 0;
    for (const one of requests) {
      await act(one, command, text).then(
        () => decided++,
        (error) => toast(`Request ${one.id}: ${cause(error)}`, "bad"),
      );
    }
    if (decided) toast(`You have decided ${count(decided, "request")}.`);
  });
}
