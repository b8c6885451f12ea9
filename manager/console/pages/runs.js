import { action } from "../actions.js";
import { get } from "../api.js";
import { columns } from "../charts.js";
import { day, duration, moment, number, roughly, unlessZero, words } from "../format.js";
import { catchUp, startJob, startJobWithCare } from "../parts/controls.js";
import { runBadge } from "../parts/progress.js";
import { errorText, runLink } from "../parts/tables.js";
import { section } from "../section.js";
import { card, heading, muted, pager, table, tabs } from "../widgets.js";
import { run } from "./run.js";

const PAGE = 30;

/** @param {View} view */
export function runs(view) {
  const [, choice, job = null] = view.path;
  if (choice && choice !== "all") return run(view);
  const fields = { job: choice ? job : "LOAN_CLOSE_OF_BUSINESS", before: view.query.get("before"), limit: PAGE };
  const starts = [
    catchUp(),
    action("Close now", "EXECUTEJOB_SCHEDULER", () => startJob("LA_ECOB"), { kind: "primary" }),
    action("Move the date and close", "EXECUTEJOB_SCHEDULER", () => startJobWithCare("DE_NIGHT")),
  ];
  const list = section(
    view,
    (options) => get("/api/v1/executions", fields, options),
    (runs) => [
      !choice && runs.length > 0 && card("Duration", chart(runs)),
      card("History", [history(runs, !!choice), pager(view, "before", runs.length === PAGE && runs.at(-1)?.id)]),
    ],
    (runs) => (runs?.some(({ status }) => status === "STARTED") ? 2000 : 5000),
  );
  return [
    heading(job ? `Runs of ${job}` : "Runs", null, starts),
    tabs([
      ["Closes", ["runs"]],
      ["All jobs", ["runs", "all"]],
    ]),
    list,
  ];
}

/** @param {Schema<"Run">[]} runs */
function chart(runs) {
  const items = runs.toReversed().map(({ id, key, status, seconds }) => ({
    label: day(key),
    text: `run ${id}, ${words(status)}, ${duration(roughly(seconds ?? 0))}`,
    parts: [
      { value: roughly(seconds ?? 0), colour: { COMPLETED: "series-0", FAILED: "bad" }[String(status)] ?? "warn" },
    ],
  }));
  return columns("Duration of each close", items, duration);
}

/** @param {Schema<"Run">[]} runs @param {boolean} namesJobs */
function history(runs, namesJobs) {
  return table(
    "Runs",
    runs,
    [
      ["Run", (run) => runLink(run.id)],
      namesJobs && ["Job", (run) => (run.rows ? run.job : run.job === "LOAN_COB" ? "Inline close" : words(run.job))],
      ["Day", (run) => [day(run.key.slice(0, 10)), muted(run.key.slice(10))]],
      ["State", runBadge],
      ["Started", (run) => moment(run.startedAt)],
      [">Duration", (run) => run.seconds != null && duration(roughly(run.seconds))],
      [namesJobs ? ">Done" : ">Closed", (run) => number(run.tally.done ?? 0)],
      [namesJobs ? ">Set aside or skipped" : ">Set aside", (run) => unlessZero(run.tally.setAside ?? 0)],
      runs.some((run) => run.error) && ["Cause", (run) => errorText(run.error)],
    ],
    { empty: "Nothing has run yet." },
  );
}
