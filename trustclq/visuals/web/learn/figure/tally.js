// Counts what the seeds find: those that the student has tried, or 200 of them.

import { element } from "../../dom.js";
import { finished, runInSlices } from "../algorithms/slices.js";
import { range } from "../graphs/adjacency.js";
import { SEEDS } from "../scripts/trust.js";

const ENOUGH_SEEDS = 5;

export class Tally {
  constructor(box, achieved) {
    Object.assign(this, { box, achieved });
  }

  clear() {
    this.cancel?.();
    this.box.replaceChildren();
  }

  /**
   * Show what the seeds found. `sizes(material, seed)` lists a size for each run, and `titles`
   * names the runs of a race.
   */
  show({ seedsTried, isAllSeeds, verdictsSeen }, material, sizes, titles = []) {
    this.clear();
    const seeds = isAllSeeds ? range(SEEDS).map((at) => at + 1) : [...seedsTried];
    if (!sizes || seeds.length < 2) return;
    this.box.textContent = "Counting…";
    this.cancel = runInSlices(sizesByRun(material, sizes, seeds), (runs) => {
      const rows = runs.map((run, at) => row(titles[at], run, material.maximum.length));
      this.box.replaceChildren(...rows);
      if (seeds.length >= ENOUGH_SEEDS) this.achieved("seeds");
      if (isAllSeeds) verdictsSeen.add(runs[0].every((size) => size === material.maximum.length));
      if (verdictsSeen.size === 2) this.achieved("limit");
    });
  }
}

function* sizesByRun(material, sizes, seeds) {
  const runs = [];
  for (const seed of seeds) {
    for (const [at, size] of sizes(material, seed).entries()) {
      runs[at] ??= [];
      runs[at].push(yield* finished(size));
    }
  }
  return runs;
}

function row(title, sizes, maximum) {
  const parts = [...new Set(sizes)]
    .sort((a, b) => a - b)
    .map((size) => {
      const count = sizes.filter((it) => it === size).length;
      const text = `${count} found ${size}${size === maximum ? ", the maximum" : ""}`;
      return element(
        "span",
        { class: size === maximum ? "top" : "", style: `flex-grow: ${count}` },
        text,
      );
    });
  return element(
    "div",
    {},
    element("b", {}, `${title ? `${title}, ` : ""}${sizes.length} seeds`),
    ...parts,
  );
}
