import { action, dialog, reasonField, report } from "../actions.js";
import { get, send, session } from "../api.js";
import { fill, h, link } from "../dom.js";
import { cause, moment } from "../format.js";
import { startJobWithCare, startOwnJob, switchScheduler } from "../parts/controls.js";
import { errorText } from "../parts/tables.js";
import { section } from "../section.js";
import { badge, card, checkbox, field, heading, muted, note, table } from "../widgets.js";

/** @typedef {Reply<"/jobs">[number]} Job */

/** @param {View} view */
export function schedule(view) {
  const load = (/** @type {CallOptions} */ options) =>
    Promise.all([get("/jobs", {}, options), get("/scheduler", {}, options)]);
  return [
    heading("Schedule"),
    section(
      view,
      load,
      ([jobs, { active }]) =>
        card(
          `Jobs, in ${session.timeZone}`,
          table("Jobs", jobs, [
            [
              "Job",
              (job) => [
                h("p", {}, job.displayName),
                muted(job.parameters ? link(["runs", "all", job.shortName], job.shortName) : job.shortName),
              ],
            ],
            ["Expression", (job) => h("code", { class: "unbroken" }, job.cronExpression)],
            ["Next", next],
            ["Last run", last],
            [
              "",
              (job) =>
                h(
                  "div",
                  { class: "actions unbroken" },
                  action("Edit", "UPDATE_SCHEDULER", () => edit(job), { name: `Edit: ${job.shortName}` }),
                  !job.disabledBecause &&
                    action("Run", "EXECUTEJOB_SCHEDULER", () => start(job), {
                      name: `Run: ${job.shortName}`,
                    }),
                ),
            ],
          ]),
          [!active && badge("Paused", "warn"), switchScheduler(!active)],
        ),
      () => 3000,
    ),
  ];
}

/** @param {Job} job */
const start = (job) => (job.parameters ? startOwnJob(job) : startJobWithCare(job.shortName));

/** @param {Job} job */
function next({ disabledBecause, active, nextRunTime, shortName, after }) {
  if (disabledBecause) return muted(`Off: ${disabledBecause}`);
  if (after) return [`After ${after}`, active && `, and ${moment(nextRunTime)}`];
  if (!active) return badge("Inactive");
  // These stay due until they have work.
  return ["DE_SEND", "DE_APPR"].includes(shortName) ? "When there is work" : moment(nextRunTime);
}

/** @param {Job} job */
function last({ currentlyRunning, lastRunHistory: run }) {
  if (currentlyRunning) return badge("Running", "busy");
  if (!run) return muted("Never");
  return [
    h(
      "p",
      { class: "unbroken" },
      run.status === "success" ? badge("Done", "good") : badge("Failed", "bad"),
      " ",
      moment(run.jobRunStartTime),
    ),
    errorText(run.jobRunErrorMessage),
  ];
}

/** @param {Job} job */
function edit(job) {
  const [expression, firings] = [
    h("input", { name: "cronExpression", value: job.cronExpression, required: true }),
    h("div", { role: "status" }),
  ];
  async function preview() {
    const cronExpression = expression.value;
    const shown = await get("/api/v1/firings", { cronExpression }).then(
      (times) => [
        h("h3", {}, "Next firings"),
        h(
          "ol",
          { class: "listing" },
          times.map((time) => h("li", {}, moment(time))),
        ),
      ],
      (error) => errorText(cause(error)),
    );
    if (cronExpression === expression.value) fill(firings, shown);
  }
  expression.addEventListener("input", preview);
  preview();
  const active = checkbox("Active", "active", job.active);
  const fields = [
    field("Expression", expression),
    note("Second, minute, hour, day, month and weekday, as in Quartz."),
    firings,
    active,
    reasonField(),
  ];
  return dialog(job.displayName, fields, "Save", async ({ cronExpression, active, reason }) => {
    report(
      await send("put", "/jobs/{job}", { job: job.jobId }, { cronExpression, active: !!active }, { reason }),
      `${job.shortName} is saved.`,
    );
  });
}
