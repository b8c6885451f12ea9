// Starting, stopping and repairing the night. Several pages offer these.

import { action, dialog, reasonField, report, toast } from "../actions.js";
import { send } from "../api.js";
import { h } from "../dom.js";
import { cause, count, words } from "../format.js";
import { refresh } from "../section.js";
import { field, note, select } from "../widgets.js";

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

/** Asks for the parameters first. @param {Reply<"/jobs">[number]} job */
export function startOwnJob({ shortName: job, parameters }) {
  const inputs = Object.entries(parameters ?? {}).map(([name, parameter]) => field(name, input(name, parameter)));
  const date = [
    field("date", h("input", { name: "job.date", type: "date" })),
    note("Without a date, it runs for the day before the business date."),
  ];
  return dialog(`Run ${job}`, [date, inputs, reasonField()], "Start", async ({ reason, ...values }) => {
    const jobParameters = Object.entries(values)
      .filter(([name, value]) => name !== "job.date" || value)
      .map(([name, parameterValue]) => ({ parameterName: name.replace("job.", ""), parameterValue }));
    const reply = await send(
      "post",
      "/jobs/short-name/{job}",
      { job, command: "executeJob" },
      { jobParameters },
      { reason },
    );
    const earlier = Object(reply).changes?.completedAsRun;
    report(reply, earlier ? `${job} has already completed, as run ${earlier}.` : `${job} has started.`);
  });
}

/** Its name has a prefix, since a parameter may be called `reason`. @param {string} parameter @param {Schema<"JobParameterDefinition">} definition */
function input(parameter, { type, default: value }) {
  const name = `job.${parameter}`;
  if (type !== "boolean")
    return h("input", {
      name,
      value,
      type: type === "date" ? "date" : "text",
      required: type !== "text" || value == null,
    });
  const choices = /** @type {[string, string][]} */ ([
    ["false", "No"],
    ["true", "Yes"],
  ]);
  return select(name, choices, String(/^\s*[ty1]/i.test(value ?? "")));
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

/** @param {Schema<"Run">} run */
export function abandon({ id, rows }) {
  const effect = rows
    ? "What it has committed stays. The job never runs again for this date with these parameters."
    : "What it has committed stays. The next close starts afresh, with the chain and settings of then.";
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
  if (summary.run) {
    const skipped = summary.setAside ? `, and skipped ${count(summary.setAside, "row")}` : "";
    return toast(`Run ${summary.run.id} has completed${skipped}.`, skipped ? "warn" : "good");
  }
  if (!summary.setAside)
    return toast(summary.closed ? `Closed ${count(summary.closed, "loan")}.` : "There was nothing to close.");
  toast(
    `Closed ${count(summary.closed, "loan")}, and set ${summary.setAside} aside: ${summary.firstSetAside[0]?.error ?? ""}`,
    "bad",
  );
}
