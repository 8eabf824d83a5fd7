// The settings above a figure: SCALE, the seed, and what else its activity has.

import { button, element } from "../../dom.js";
import { ACTIVITIES, ON_ANY_GRAPH } from "../activities.js";
import { parseWishes } from "../scripts/logic.js";
import { SEEDS } from "../scripts/trust.js";

const SCALES = [0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 30, 100, 300, 1000];

export const labelled = (text, help, field) => element("label", { title: help }, `${text} `, field);

/** Return a labelled select box. `options` lists pairs of a value and its text. */
export function selectBox(name, options, value, changed) {
  const box = element(
    "select",
    { "aria-label": name },
    ...options.map(([it, text]) => element("option", { value: it }, text)),
  );
  box.value = value;
  box.addEventListener("change", () => changed(box.value));
  return box;
}

function scaleBox(name, help, scale, changed) {
  const options = [...new Set([...SCALES, scale])].sort((a, b) => a - b).map((it) => [it, `${it}`]);
  return labelled(
    name,
    help,
    selectBox(name, options, scale, (text) => changed(Number(text))),
  );
}

/** Each takes the lesson's work and `change(settings)`, and returns its elements. */
const CONTROLS = {
  activity({ settings }, change) {
    const options = ON_ANY_GRAPH.map((name) => [name, ACTIVITIES[name].title]);
    const box = selectBox("Search", options, settings.activity, (activity) => change({ activity }));
    return [labelled("Search", "Any of these can run on your graph", box)];
  },

  isSet({ settings }, change) {
    const box = element("input", { type: "checkbox" });
    box.checked = settings.isSet;
    box.addEventListener("change", () => change({ isSet: box.checked }));
    return [
      element(
        "label",
        { title: "Look for vertices with no edge between them" },
        box,
        " Independent set",
      ),
    ];
  },

  scale({ settings }, change) {
    if (settings.rules.penalty === "none") return [];
    return [
      scaleBox("SCALE", "The trust that each vertex starts a round with", settings.scale, (scale) =>
        change({ scale }),
      ),
    ];
  },

  rival: ({ settings }, change) => [
    scaleBox("against", "The SCALE of the other run", settings.rival, (rival) => change({ rival })),
  ],

  seed(work, change) {
    const box = element("input", {
      type: "number",
      min: 0,
      max: Number.MAX_SAFE_INTEGER,
      required: "",
    });
    box.value = work.settings.seed;
    box.addEventListener(
      "change",
      () => box.reportValidity() && change({ seed: box.valueAsNumber }),
    );
    const next = button("New seed", "Run again with other random picks", () => {
      box.value = (work.settings.seed + 1) % Number.MAX_SAFE_INTEGER;
      change({ seed: box.valueAsNumber });
    });
    const toggle = () => {
      work.isAllSeeds = !work.isAllSeeds;
      all.setAttribute("aria-pressed", work.isAllSeeds);
      change({});
    };
    const all = button(`${SEEDS} seeds`, `Count what the seeds 1 to ${SEEDS} find`, toggle, {
      "aria-pressed": work.isAllSeeds,
    });
    all.hidden = !ACTIVITIES[work.settings.activity].sizes;
    const help = "Fixes the random picks: the same seed gives the same run";
    return [element("div", { class: "switch" }, labelled("Seed", help, box), next, all)];
  },

  wishes({ settings }, change) {
    const box = element("input", { type: "text", maxlength: 500, spellcheck: false });
    box.value = settings.wishes;
    box.addEventListener("input", () => box.setCustomValidity(""));
    box.addEventListener("change", () => {
      try {
        parseWishes(box.value);
      } catch (error) {
        box.setCustomValidity(error.message);
      }
      if (box.reportValidity()) change({ wishes: box.value });
    });
    const field = labelled("Wishes", "Commas between wishes, and a semicolon between guests", box);
    field.className = "wide";
    return [field];
  },
};

export const controlsFor = (names, work, change) =>
  names.flatMap((name) => CONTROLS[name](work, change));
