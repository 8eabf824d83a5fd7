// The three charts of a run.

import { BarChart, StepChart } from "./charts.js";
import { brief, grouped } from "./dom.js";

export class RunCharts {
  constructor(parent) {
    this.live = new StepChart(parent, "live", "Live vertices (not yet removed)", "live");
    this.best = new StepChart(parent, "best", "Best size", "clique");
    this.trust = new BarChart(parent, "trust", "Trust", "live");
  }

  /** `bars` lists the places that get a bar each. Without it, trust is shown as a histogram. */
  load(run, recording, bars) {
    Object.assign(this, { run, recording, bars });
    this.best.title.textContent = `${run.method}’s best size`;
    this.trust.title.textContent = bars ? "Trust of each vertex" : "Live vertices by trust";
    this.trust.box.hidden = !run.fullTrust;
  }

  show(frame) {
    const { run } = this;
    const shared = {
      xs: run.attempts,
      upTo: frame,
      rounds: run.hasRounds ? run.improvedAt : [],
      axis: "attempts",
    };
    this.live.show(grouped(run.live[frame]), { ...shared, ys: run.live, highest: run.vertices });
    this.best.show(grouped(run.best[frame]), { ...shared, ys: run.best, highest: run.best.at(-1) });
    if (!run.fullTrust) return;
    const note = run.live[frame] ? "" : "No live vertex, so no trust is left";
    this.trust.show("", {
      note,
      ...(this.bars ? this.barAVertex(frame) : this.distribution(frame)),
    });
  }

  barAVertex(frame) {
    const { fullTrust } = this.run;
    const bars = this.bars.map((place) => {
      const { trust, isInBest } = this.recording.at(frame, place);
      return { value: (trust ?? 0) * fullTrust, kind: isInBest ? "member" : "" };
    });
    return { bars, highest: fullTrust, axis: ["most edges", "", "fewest edges"] };
  }

  distribution(frame) {
    const counts = this.run.histograms[frame - this.recording.first];
    const axis = ["0", "trust", brief(this.run.fullTrust)];
    return { bars: counts.map((value) => ({ value })), highest: Math.max(1, ...counts), axis };
  }
}
