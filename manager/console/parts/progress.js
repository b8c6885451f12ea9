// A run's state, its pace, and the map of its partitions.

import { legend } from "../charts.js";
import { h } from "../dom.js";
import { count, duration, number, words } from "../format.js";
import { badge, muted, note } from "../widgets.js";

/** In a larger run, a square stands for several partitions. */
const MOST_SQUARES = 400;
const PACE_WINDOW_MS = 30000;

/** @type {Record<Schema<"Status">, Tone>} From the one that a square shows first. */
const TONES = {
  FAILED: "bad",
  STARTED: "busy",
  STOPPED: "warn",
  ABANDONED: "plain",
  WAITING: "plain",
  COMPLETED: "good",
};
const STATES = /** @type {Schema<"Status">[]} */ (Object.keys(TONES));

/** @param {Schema<"Run">} run */
export function runBadge(run) {
  if (run.interrupted) return badge("Interrupted", "warn");
  if (run.lacksWorkers) return badge("No worker", "bad");
  return badge(run.status === "STARTED" ? "Running" : words(run.status), TONES[run.status]);
}

/** @param {Schema<"Tally">} tally */
const handled = ({ done = 0, setAside = 0 }) => done + setAside;

/** Measures loans a second from what the page has seen, since a restart inherits its totals. */
export function paceMeter() {
  /** @type {{run: number, at: number, done: number}[]} */
  let samples = [];
  return (/** @type {Schema<"Run">} */ run) => {
    const latest = { run: run.id, at: performance.now(), done: handled(run.tally) };
    samples = [...samples.filter((old) => old.run === run.id && latest.at - old.at < PACE_WINDOW_MS), latest];
    return latest.at > samples[0].at
      ? Math.round(((latest.done - samples[0].done) * 1000) / (latest.at - samples[0].at))
      : 0;
  };
}

/** @param {RunDetails} run @param {number} pace */
export function progress(run, pace) {
  const [done, isRunning] = [handled(run.tally), run.status === "STARTED"];
  const item = run.rows ? "row" : "loan";
  if (isRunning && run.partitions.length === 0)
    return note(`Cutting the ${run.rows ? "rows" : "book"} into partitions…`);
  const left = () => duration(Math.max(1, Math.round((run.loans - done) / pace)));
  const outlook =
    pace > 0
      ? `${number(pace)} ${item}s a second${run.loans > done ? ` · about ${left()} left` : ""}`
      : `No ${item}s committed lately`;
  return [
    h(
      "p",
      { class: "spread" },
      h("strong", {}, `${number(done)} of ${count(run.loans, item)}`),
      isRunning && muted(outlook),
    ),
    run.status !== "COMPLETED" &&
      h("progress", { max: run.loans || 1, value: done, "aria-label": `${words(item)}s handled` }),
    run.partitions.length > 0 && partitionMap(run.partitions),
  ];
}

/** @param {Schema<"Partition">[]} partitions */
function partitionMap(partitions) {
  const size = Math.ceil(partitions.length / MOST_SQUARES);
  const groups = Object.values(Object.groupBy(partitions, (_, index) => Math.floor(index / size)));
  const squares = groups.map((group = []) => {
    const state = STATES.find((state) => group.some(({ status }) => status === state)) ?? "WAITING";
    const [done, all] = group.reduce(([done, all], one) => [done + handled(one.tally), all + one.items], [0, 0]);
    const name =
      group.length > 1 ? `Partitions ${group[0].number} to ${group.at(-1)?.number}` : `Partition ${group[0].number}`;
    const title = [`${name}: ${words(state)}, ${number(done)} of ${number(all)}`, group[0].owner, group[0].error]
      .filter(Boolean)
      .join("\n");
    return h("span", { class: TONES[state], title, "--share": state === "COMPLETED" ? 1 : done / (all || 1) });
  });
  const byState = Object.groupBy(partitions, ({ status }) => status);
  /** @type {[string, string][]} */
  const entries = STATES.filter((state) => byState[state]).map((state) => [
    TONES[state],
    `${count(byState[state]?.length ?? 0, "partition")} ${state.toLowerCase()}`,
  ]);
  return [
    h("div", { class: "map", role: "img", "aria-label": `Map of ${count(partitions.length, "partition")}` }, squares),
    legend(entries),
  ];
}
