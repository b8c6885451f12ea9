import { get, may } from "../api.js";
import { link } from "../dom.js";
import { day, duration, moment, number, roughly, words } from "../format.js";
import { subjectName } from "../parts/changes.js";
import { abandon, restart, stop } from "../parts/controls.js";
import { paceMeter, progress, runBadge } from "../parts/progress.js";
import { errorText, runLink, stepTable } from "../parts/tables.js";
import { section } from "../section.js";
import { card, facts, heading, problem, table, tiles } from "../widgets.js";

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
          canRestart && [abandon(run.id), restart(run.id)],
        ]),
        run.error && problem(run.error),
        tiles([
          ["Day", day(run.key), words(run.job)],
          ["Duration", run.seconds == null ? "Running" : duration(roughly(run.seconds)), moment(run.startedAt)],
          ["Closed", number(run.tally.done ?? 0), heir && ["carried on by ", runLink(heir)]],
          [
            "Set aside",
            number(run.tally.setAside ?? 0),
            !!run.tally.setAside && may("READ_LOAN") && link(["loans", "set-aside"], "Show them"),
          ],
        ]),
        card("Progress", progress(run, pace)),
        failed.length > 0 && card("Partitions that have met trouble", failureTable(failed)),
        card("Time and amounts by step", stepTable(run.tally.businessSteps ?? [])),
        card("What it ran with", pinned(run)),
      ];
    },
    (data) => (data?.run.status === "STARTED" ? 1000 : 10000),
  );
}

/** @param {Schema<"Partition">[]} partitions */
function failureTable(partitions) {
  return table("Partitions with an error", partitions, [
    [">Partition", (partition) => partition.number],
    ["Loans", ({ ids }) => `${ids.first} to ${ids.last}`],
    ["State", (partition) => words(partition.status)],
    [">Attempts", (partition) => partition.epoch],
    ["Last cause", (partition) => errorText(partition.error)],
  ]);
}

/** @param {RunDetails} run */
function pinned(run) {
  /** @type {{versions?: Record<string, number>, settings?: Record<string, number>}} */
  const { versions = {}, settings = {} } = Object(run.parameters);
  /** @type {[string, Content][]} */
  const used = Object.entries(versions).map(([subject, version]) => {
    return [
      subjectName(subject),
      may("READ_VERSION") ? link(["versions", subject], `Version ${version}`) : `Version ${version}`,
    ];
  });
  /** @type {[string, Content][]} */
  const values = Object.entries(settings).map(([name, value]) => [words(name), value]);
  return facts([["Manager", run.owner], ["Restart of", run.restartOf && runLink(run.restartOf)], ...used, ...values]);
}
