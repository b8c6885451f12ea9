// Starting, stopping and repairing the night. Several pages offer these.

import { action, dialog, reasonField, report, toast } from "../actions.js";
import { send } from "../api.js";
import { h } from "../dom.js";
import { cause, count, words } from "../format.js";
import { refresh } from "../section.js";

const EXECUTE = "EXECUTEJOB_SCHEDULER";

/** @param {string} job @param {CallOptions} [options] */
export async function startJob(job, options) {
  report(
    await send("post", "/jobs/short-name/{job}", { job, command: "executeJob" }, {}, options),
    `${job} has started.`,
  );
}

/** A date that has moved is hard to take back, so it asks first. @param {string} job */
export function startJobWithCare(job) {
  if (!["DE_NIGHT", "BDT_INC1"].includes(job)) return startJob(job);
  const effect = h(
    "p",
    {},
    `The business date moves one day on${job === "DE_NIGHT" ? ", and the book is closed" : ""}.`,
  );
  return dialog("Move the business date?", [effect, reasonField()], "Move the date", ({ reason }) =>
    startJob(job, { reason }),
  );
}

export function catchUp() {
  const start = async () =>
    report(await send("post", "/loans/catch-up"), "Any loans that are behind are being closed.");
  return action("Catch up", EXECUTE, start);
}

/**
 * @param {number} id @param {"stop" | "abandon"} command @param {string} effect @param {string} done
 * @param {"danger"} [kind]
 */
function endRun(id, command, effect, done, kind) {
  const label = words(command);
  const ask = () =>
    dialog(`${label} run ${id}?`, [h("p", {}, effect), reasonField()], `${label} the run`, async ({ reason }) => {
      report(await send("post", `/api/v1/executions/{id}/${command}`, { id }, {}, { reason }), `Run ${id} ${done}.`);
    });
  return action(label, EXECUTE, ask, { kind });
}

/** @param {number} id */
export function stop(id) {
  return endRun(
    id,
    "stop",
    "What it has committed stays, and a restart carries on from there.",
    "has stopped",
    "danger",
  );
}

/** The button is done once the run is under way. The run goes on if the page is closed. @param {number} id */
export function restart(id) {
  const start = () =>
    new Promise((onProgress) => {
      send("post", "/api/v1/executions/{id}/restart", { id }, {}, { onProgress })
        .then(reportClose, (error) => toast(cause(error), "bad"))
        .then(refresh)
        .then(onProgress);
    });
  return action("Restart", EXECUTE, start, { kind: "primary" });
}

/** @param {number} id */
export function abandon(id) {
  const effect = "What it has committed stays. The next close starts afresh, with the chain and settings of then.";
  return endRun(id, "abandon", effect, "is abandoned");
}

export function retryAll() {
  return action(
    "Retry all",
    "EXECUTE_INLINE_JOB",
    async () => reportClose(await send("post", "/api/v1/set-aside/retry")),
    { kind: "primary" },
  );
}

/** @param {string} label @param {number} id */
export function closeInline(label, id) {
  const close = async () =>
    reportClose(await send("post", "/jobs/{job}/inline", { job: "LOAN_COB" }, { loanIds: [id] }));
  return action(label, "EXECUTE_INLINE_JOB", close, { name: `${label}: loan ${id}` });
}

/** @param {boolean} isOn */
export function switchScheduler(isOn) {
  const change = async () => {
    report(
      await send("post", "/scheduler", { command: isOn ? "start" : "stop" }),
      `Schedules are ${isOn ? "on" : "paused"}.`,
    );
  };
  return action(isOn ? "Resume schedules" : "Pause schedules", "UPDATE_SCHEDULER", change);
}

/** @param {Summary | Schema<"Waiting">} summary */
function reportClose(summary) {
  if ("commandId" in summary) return report(summary, "");
  if (!summary.setAside)
    return toast(summary.closed ? `Closed ${count(summary.closed, "loan")}.` : "There was nothing to close.");
  toast(
    `Closed ${count(summary.closed, "loan")}, and set ${summary.setAside} aside: ${summary.firstSetAside[0]?.error ?? ""}`,
    "bad",
  );
}
