// The charts of a run: live vertices, best size, and trust.

import { BarChart, StepChart } from "./charts.js";
import { brief, grouped } from "./dom.js";
import { TrustMap } from "./trust-map.js";

export class RunCharts {
  constructor(parent) {
    this.live = new StepChart(parent, "live", "Live vertices (not yet removed)", "live");
    this.best = new StepChart(parent, "best", "Best size", "clique");
    this.trust = new BarChart(parent, "trust", "Trust", "live");
    this.trustMap = new TrustMap(parent);
  }

  /**
   * Load a run into the charts. A recorded run shows trust over time. One that is still going shows
   * only the present: a bar for each of `bars`, or without those a histogram.
   */
  load({ run, bars, vertices, found, noun }, recording) {
    Object.assign(this, { run, recording, bars });
    this.best.title.textContent = `${run.method}’s best size`;
    this.trust.title.textContent = bars ? "Trust of each vertex" : "Live vertices by trust";
    const isRunning = run.state === "running";
    this.trust.box.hidden = !(run.fullTrust && isRunning);
    this.trustMap.box.hidden = !run.fullTrust || isRunning;
    this.trustMap.shown = null;
    if (!this.trustMap.box.hidden) this.trustMap.load(run, recording, vertices.length, found, noun);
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
    if (!this.trustMap.box.hidden) this.trustMap.show("", frame);
    if (!this.trust.box.hidden)
      this.trust.show("", this.bars ? this.barForEachVertex(frame) : this.distribution(frame));
  }

  barForEachVertex(frame) {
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
