import { action } from "../actions.js";
import { get, may } from "../api.js";
import { address, h, link } from "../dom.js";
import { count, day, duration, moment, number, secondsBetween } from "../format.js";
import { catchUp, restart, retryAll, startJobWithCare, stop, switchScheduler } from "../parts/controls.js";
import { paceMeter, progress, runBadge } from "../parts/progress.js";
import { runLink, stepTable } from "../parts/tables.js";
import { section } from "../section.js";
import { badge, card, heading, muted, table, tiles } from "../widgets.js";

/** @typedef {Reply<"/api/v1/status">} Status */

/** @type {Record<Schema<"Severity">, Tone>} */
const TONES = { error: "bad", warning: "warn", note: "plain" };
const INBOX_COUNTED = 100;

/** @param {View} view */
export function tonight(view) {
  const measure = paceMeter();
  const load = async (/** @type {CallOptions} */ options) => {
    const status = await get("/api/v1/status", {}, options);
    const [run, workers, inbox] = await Promise.all([
      status.run && get("/api/v1/executions/{id}", { id: status.run.id }, options),
      status.workersAlive != null ? get("/api/v1/workers", {}, options) : undefined,
      may("DECIDE_APPROVAL") ? get("/api/v1/approvals", { inbox: true, limit: INBOX_COUNTED }, options) : [],
    ]);
    return { status, run, workers, waiting: inbox.length, pace: run ? measure(run) : 0 };
  };
  const live = section(
    view,
    load,
    ({ status, run, workers, waiting, pace }) => [
      verdict(status, waiting),
      figures(status),
      run &&
        card(
          `Close of ${day(run.key)}`,
          [progress(run, pace), run.status !== "STARTED" && stepTable(run.tally.businessSteps ?? [])],
          [runBadge(run), runLink(run.id), run.status === "STARTED" && stop(run.id)],
        ),
      workers && card("Workers", workerTable(workers, status.now)),
    ],
    (data) => (data?.status.pendingSince ? 1000 : 3000),
  );
  return [heading("Tonight"), live];
}

/** @param {Status} status @returns {[Tone, string, string]} */
function judge({ concerns, run, cobDate, now, loansBehind }) {
  const worst = concerns[0]?.severity;
  if (worst === "error") return ["bad", "The night needs you", ""];
  if (run?.status === "STARTED") {
    return [
      "busy",
      `Closing ${day(run.key)}`,
      `It has run for ${duration(Math.max(1, Math.round(secondsBetween(run.startedAt, now))))}.`,
    ];
  }
  if (worst === "warning")
    return [
      "warn",
      "Something needs a look",
      run?.status === "COMPLETED" ? `The close of ${day(run.key)} has completed.` : "",
    ];
  if (loansBehind == null) return ["plain", "Looking at the book…", ""];
  return run
    ? ["good", "The night is fine", `Every open loan is closed through ${day(cobDate)}.`]
    : ["plain", "There is nothing to close yet", ""];
}

/** @param {Status} status @param {number} waiting */
function verdict(status, waiting) {
  const [tone, title, detail] = judge(status);
  /** @param {Tone} tone @param {string} text @param {Content} remedies */
  const item = (tone, text, remedies) =>
    h("li", {}, h("i", { class: tone }), h("p", {}, text), h("div", { class: "actions" }, remedies));
  const items = status.concerns.map((concern) => item(TONES[concern.severity], concern.text, remedy(concern, status)));
  if (waiting)
    items.push(
      item(
        "busy",
        `Waiting for your approval: ${count(waiting, "request")}${waiting < INBOX_COUNTED ? "" : " or more"}.`,
        link(["approvals"], "Open the inbox"),
      ),
    );
  return h(
    "section",
    { class: `verdict ${tone}` },
    h("header", {}, h("h2", {}, title), h("p", {}, detail)),
    items.length > 0 && h("ul", {}, items),
  );
}

/** @param {Schema<"Concern">} concern @param {Status} status @returns {Content} */
function remedy({ kind, job }, { run, jobs }) {
  // Which instance to run again shows only among its runs.
  if (job && jobs?.some((known) => known.job === job && known.rows)) return link(["runs", "all", job], "Show its runs");
  switch (kind) {
    case "runFailed":
    case "runStopped":
    case "runInterrupted":
      return run && [runLink(run.id), restart(run.id)];
    case "jobFailed":
      // The job of the night has moved the date already.
      return job === "DE_NIGHT"
        ? catchUp()
        : !!job && action("Run again", "EXECUTEJOB_SCHEDULER", () => startJobWithCare(job));
    case "setAside":
      return [may("READ_LOAN") && link(["loans", "set-aside"], "Show them"), retryAll()];
    case "behind":
      return catchUp();
    case "schedulerPaused":
      return switchScheduler(true);
    case "notScheduled":
    case "eventsLate":
      return h("a", { href: address(["schedule"]) }, "Open the schedule");
    default:
      return null;
  }
}

/** @param {Status} status */
function figures({
  businessDate,
  nextCloseAt,
  now,
  lastCompleted: last,
  loansSetAside,
  loansBehind,
  pendingSince,
  deadlineMinutes,
}) {
  const untilNext = nextCloseAt ? secondsBetween(now, nextCloseAt) : 0;
  const next =
    untilNext > 0
      ? `in ${duration(untilNext < 60 ? Math.ceil(untilNext) : Math.ceil(untilNext / 60) * 60)}`
      : "Due now";
  return tiles([
    [
      "Business date",
      day(businessDate),
      pendingSince && `Deadline ${moment(Date.parse(pendingSince) + deadlineMinutes * 60000)}`,
    ],
    ["Next close", nextCloseAt ? next : "None", moment(nextCloseAt)],
    [
      "Last completed close",
      last?.endedAt ? duration(secondsBetween(last.startedAt, last.endedAt)) : "None",
      moment(last?.endedAt),
    ],
    ["Set aside", number(loansSetAside), !!loansBehind && `and ${number(loansBehind)} behind`],
  ]);
}

/** @param {Reply<"/api/v1/workers">} workers @param {string} now */
function workerTable(workers, now) {
  return table(
    "Workers",
    workers,
    [
      ["Host and process", (worker) => worker.name.replace(/:[^:]*$/, "")],
      ["State", (worker) => (worker.alive ? badge("Alive", "good") : badge("Silent", "warn"))],
      [">Busy slots", (worker) => `${worker.partitions.length} of ${worker.concurrency}`],
      ["Partitions", (worker) => worker.partitions.map((partition) => partition.number).join(", ")],
      [
        "Heartbeat",
        (worker) => muted(`${duration(Math.max(1, Math.round(secondsBetween(worker.lastHeartbeat, now))))} ago`),
      ],
      ["Version", (worker) => worker.version],
    ],
    { empty: "No worker has reported. Start dayend-worker with the manager's settings." },
  );
}
