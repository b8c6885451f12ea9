import { get, may } from "../api.js";
import { link } from "../dom.js";
import { day, duration, moment, number, roughly, unlessZero, words } from "../format.js";
import { subjectName } from "../parts/changes.js";
import { abandon, restart, stop } from "../parts/controls.js";
import { paceMeter, progress, runBadge } from "../parts/progress.js";
import { errorText, runLink, stepTable } from "../parts/tables.js";
import { section } from "../section.js";
import { card, facts, heading, note, problem, table, tiles } from "../widgets.js";

const MOST_FAILURES_SHOWN = 50;

/** @param {View} view */
export function run(view) {
  const [[, id], measure] = [view.path, paceMeter()];
  const load = async (/** @type {CallOptions} */ options) => {
    const run = await get("/api/v1/executions/{id}", { id }, options);
    const isCutShort = ["STOPPED", "FAILED"].includes(run.status);
    const later = isCutShort ? await get("/api/v1/executions", { job: run.job }, options) : [];
    return { run, pace: measure(run), heir: later.find((other) => other.restartOf === run.id)?.id, isCutShort };
  };
  return section(
    view,
    load,
    ({ run, pace, heir, isCutShort }) => {
      const canRestart = (isCutShort && !heir) || run.interrupted;
      const failed = run.partitions.filter((partition) => partition.error).slice(0, MOST_FAILURES_SHOWN);
      return [
        heading(`Run ${run.id}`, runBadge(run), [
          run.status === "STARTED" && stop(run.id),
          canRestart && [abandon(run), restart(run.id)],
        ]),
        run.error && problem(run.error),
        tiles([
          ["Day", day(run.key.slice(0, 10)), run.rows ? run.job : words(run.job)],
          ["Duration", run.seconds == null ? "Running" : duration(roughly(run.seconds)), moment(run.startedAt)],
          ...counts(run, heir && ["carried on by ", runLink(heir)]),
        ]),
        card("Progress", progress(run, pace)),
        failed.length > 0 && card("Partitions that have met trouble", failureTable(failed)),
        run.rows ? ownSteps(run) : card("Time and amounts by step", stepTable(run.tally.businessSteps ?? [])),
        card("What it ran with", pinned(run)),
      ];
    },
    (data) => (data?.run.status === "STARTED" ? 1000 : 10000),
  );
}

/** @param {RunDetails} run @param {Content} sequel @returns {[string, Content, Content][]} */
function counts({ rows, tally }, sequel) {
  if (rows) {
    return [
      ["Rows read", number(rows.read), sequel],
      ["Written", number(rows.written), null],
      ["Skipped", number(rows.skipped), null],
    ];
  }
  const show = !!tally.setAside && may("READ_LOAN") && link(["loans", "set-aside"], "Show them");
  return [
    ["Closed", number(tally.done ?? 0), sequel],
    ["Set aside", number(tally.setAside ?? 0), show],
  ];
}

/** @param {RunDetails} run */
function ownSteps({ id, steps, skippedRows = [], rows }) {
  const stepList = table("Steps", steps, [
    ["Step", (step) => step.name],
    ["State", (step) => words(step.status)],
    [">Read", ({ tally }) => unlessZero((tally.done ?? 0) + (tally.setAside ?? 0))],
    [">Written", ({ tally }) => unlessZero(tally.written ?? 0)],
    [">Skipped", ({ tally }) => unlessZero(tally.setAside ?? 0)],
  ]);
  const skippedList = table("Skipped rows", skippedRows, [
    ["Step", (row) => steps[row.step - 1]?.name],
    [">Key", (row) => String(row.key)],
    ["Cause", (row) => errorText(row.error)],
  ]);
  const hasMore = (rows?.skipped ?? 0) > skippedRows.length;
  const rest = hasMore && note(`These are the first. "dayend runs skipped ${id}" lists them all.`);
  return [card("Steps", stepList), skippedRows.length > 0 && card("Skipped rows", [skippedList, rest])];
}

/** @param {Schema<"Partition">[]} partitions */
function failureTable(partitions) {
  return table("Partitions with an error", partitions, [
    [">Partition", (partition) => partition.number],
    ["Ids", ({ ids }) => `${ids.first} to ${ids.last}`],
    ["State", (partition) => words(partition.status)],
    [">Attempts", (partition) => partition.epoch],
    ["Last cause", (partition) => errorText(partition.error)],
  ]);
}

/** @param {RunDetails} run */
function pinned(run) {
  /** @type {{versions?: Record<string, number>, settings?: Record<string, number>, values?: Record<string, string>}} */
  const { versions = {}, settings = {}, values: parameters = {} } = Object(run.parameters);
  /** @type {[string, Content][]} */
  const used = Object.entries(versions).map(([subject, version]) => {
    return [
      subjectName(subject),
      may("READ_VERSION") ? link(["versions", subject], `Version ${version}`) : `Version ${version}`,
    ];
  });
  /** @type {[string, Content][]} */
  const values = Object.entries(settings).map(([name, value]) => [words(name), value]);
  return facts([
    ["Manager", run.owner],
    ["Restart of", run.restartOf && runLink(run.restartOf)],
    ...used,
    ...values,
    ...Object.entries(parameters),
  ]);
}
