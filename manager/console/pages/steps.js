// The chain and its settings. Edits gather on the page, to be rehearsed and saved together.

import { action, dialog, reasonField, report } from "../actions.js";
import { get, may, parse, send } from "../api.js";
import { fill, h, link } from "../dom.js";
import { cause, number, words } from "../format.js";
import { rehearsal } from "../parts/rehearsal.js";
import { section } from "../section.js";
import { badge, card, checkbox, code, field, heading, muted, note, problem, select } from "../widgets.js";

const EDIT = "UPDATE_BATCH_BUSINESS_STEP";

/** @typedef {{chain?: string[], settings: Record<string, number>, stepSettings: Record<string, object>}} Edits */

/** @param {View} view */
export function steps(view) {
  return [
    heading("Steps", null, may("READ_VERSION") && link(["versions", "chain"], "Versions of the chain")),
    section(
      view,
      (options) => get("/api/v1/steps", {}, options),
      (saved) => editor(view, saved),
    ),
  ];
}

/** @param {View} view @param {Reply<"/api/v1/steps">} saved */
function editor(view, saved) {
  const [known, savedChain] = [
    [...saved.businessSteps, ...saved.unusedSteps],
    saved.businessSteps.map((step) => step.stepName),
  ];
  const [chainBox, settingsBox, toolbar, outcome] = [
    h("div", { class: "stack" }),
    h("div", { class: "stack" }),
    h("div", { class: "toolbar" }),
    h("div"),
  ];
  /** @type {Edits} */
  let edits = { settings: {}, stepSettings: {} };

  function changed() {
    const isEdited = !!edits.chain || Object.keys({ ...edits.settings, ...edits.stepSettings }).length > 0;
    fill(outcome, null);
    fill(toolbar, [
      isEdited ? badge("Not saved", "warn") : muted("A change applies from the next run."),
      h(
        "div",
        { class: "actions" },
        isEdited && action("Discard", null, async () => reset(), { onlyReads: true }),
        action("Rehearse", "EXECUTEJOB_SCHEDULER", () => rehearse(view, edits, outcome), { onlyReads: true }),
        isEdited && action("Save", null, () => save(edits, reset), { kind: "primary" }),
      ),
    ]);
  }
  /** @param {string[]} chain */
  function setChain(chain) {
    edits.chain = chain.join() === savedChain.join() ? undefined : chain;
    for (const name of Object.keys(edits.stepSettings)) if (!chain.includes(name)) delete edits.stepSettings[name];
    fill(
      chainBox,
      chainList(chain, known, setChain, (name) => configure(name, edits, changed)),
    );
    changed();
  }
  function reset() {
    edits = { settings: {}, stepSettings: {} };
    fill(
      settingsBox,
      Object.entries(saved.settings).map(([name, value]) => {
        const input = h("input", {
          type: "number",
          min: 0,
          value,
          required: true,
          readonly: !may("UPDATE_CONFIGURATION"),
        });
        input.addEventListener("input", () => {
          if (input.valueAsNumber === value) delete edits.settings[name];
          else edits.settings[name] = input.valueAsNumber;
          changed();
        });
        return field(words(name), input);
      }),
    );
    setChain(savedChain);
  }
  reset();
  return [
    toolbar,
    outcome,
    h("div", { class: "main-and-side" }, card("Chain", chainBox), card("Settings", settingsBox)),
  ];
}

/**
 * @param {string[]} chain @param {Schema<"StepView">[]} known
 * @param {(chain: string[]) => void} setChain @param {(name: string) => Promise<void>} configure
 */
function chainList(chain, known, setChain, configure) {
  const items = chain.map((name, index) => {
    const [step, others] = [known.find((step) => step.stepName === name), chain.toSpliced(index, 1)];
    /** @param {string} sign @param {string} label @param {string[] | false} result */
    const control = (sign, label, result) => {
      return h(
        "button",
        {
          class: "quiet",
          title: label,
          "aria-label": `${label}: ${name}`,
          "aria-disabled": !result && "true",
          click: () => result && setChain(result),
        },
        sign,
      );
    };
    return h(
      "li",
      {},
      h("div", {}, code(name), h("p", { class: "muted" }, step?.stepDescription)),
      may(EDIT) &&
        h(
          "div",
          { class: "actions" },
          !!step?.takesSettings &&
            action("Configure", null, () => configure(name), { name: `Configure: ${name}`, onlyReads: true }),
          control("↑", "Move up", index > 0 && others.toSpliced(index - 1, 0, name)),
          control("↓", "Move down", index < others.length && others.toSpliced(index + 1, 0, name)),
          control("×", "Remove", others.length > 0 && others),
        ),
    );
  });
  const unused = known.filter((step) => !chain.includes(step.stepName));
  const choice = select(
    "step",
    unused.map((step) => [step.stepName, step.stepName]),
  );
  const add = h("button", { click: () => setChain([...chain, choice.value]) }, "Add");
  return [
    h("ol", { class: "chain" }, items),
    may(EDIT) && unused.length > 0 && h("div", { class: "filters" }, field("Another step", choice), add),
  ];
}

/** @param {string} step @param {Edits} edits @param {() => void} changed */
async function configure(step, edits, changed) {
  const settings = edits.stepSettings[step] ?? (await get("/api/v1/steps/{step}/settings", { step })).settings;
  const example =
    step === "LOAN_TAGGING" &&
    note('Such as {"rules": [{"tag": "watch", "when": {"field": "pastDueDays", "op": ">", "value": 10}}]}');
  const text = h("textarea", { name: "json", rows: 14, spellcheck: "false" }, JSON.stringify(settings, null, 2));
  await dialog(`Settings of ${step}`, [field("JSON", text), example], "Apply", async ({ json }) => {
    edits.stepSettings[step] = parse(json);
    changed();
  });
}

/** @param {View} view @param {Edits} edits @param {HTMLElement} outcome */
async function rehearse({ signal }, edits, outcome) {
  const body = h("div", { class: "stack" }, note("Rehearsing…"));
  fill(outcome, card("Rehearsal of the next night", body));
  /** @type {CallOptions["onProgress"]} */
  const onProgress = ({ stage, done, total }) =>
    fill(body, [
      note(`${stage}: ${number(done)} loans`),
      h("progress", { max: total, value: done, "aria-label": stage }),
    ]);
  const found = send("post", "/api/v1/rehearsal", {}, { nights: 1, ...edits }, { signal, onProgress });
  fill(body, await found.then(rehearsal, (error) => problem(cause(error))));
}

/** Each change is a command of its own. One that has gone through is not sent again. @param {Edits} edits @param {() => void} done */
function save(edits, done) {
  const draft = checkbox("Keep as a draft, to be submitted later", "draft");
  return dialog("Save the changes", [reasonField(), draft], "Save", async ({ reason, draft }) => {
    const options = { reason, isDraft: !!draft };
    for (const [step, settings] of Object.entries(edits.stepSettings)) {
      report(
        await send("put", "/api/v1/steps/{step}/settings", { step }, { settings }, options),
        `The settings of ${step} are saved.`,
      );
      delete edits.stepSettings[step];
    }
    for (const [id, value] of Object.entries(edits.settings)) {
      if (!Number.isInteger(value)) throw new Error(`${words(id)} must be a whole number`);
      report(await send("put", "/configurations/name/{id}", { id }, { value }, options), `${words(id)} is saved.`);
      delete edits.settings[id];
    }
    const businessSteps = edits.chain?.map((stepName, index) => ({ stepName, order: index + 1 }));
    if (businessSteps) {
      report(
        await send("put", "/jobs/{job}/steps", { job: "LOAN_CLOSE_OF_BUSINESS" }, { businessSteps }, options),
        "The chain is saved.",
      );
    }
    done();
  });
}
