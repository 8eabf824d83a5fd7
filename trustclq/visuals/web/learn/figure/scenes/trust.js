// The scenes of TrustCLQ: one attempt, a whole run, and two runs side by side.

import { BarChart, StepChart } from "../../../charts.js";
import { counted, shortened } from "../../../dom.js";
import { trustText } from "../../words.js";
import { CANDIDATE, CLIQUE, FULL, MAXIMUM, REMOVED, START } from "../key.js";
import { Scene } from "./scene.js";

/** Return each vertex's trust at each frame. It is undefined at first, and null once removed. */
function trustsByFrame(frames, count) {
  let trusts = Array(count).fill(undefined);
  return frames.map(({ kind, vertex, trust }) => {
    if (kind === "reset") trusts = trusts.map((old) => (old === null ? null : trust));
    if (kind === "distrust") trusts = trusts.with(vertex, trust);
    if (kind === "cut" || kind === "remove") trusts = trusts.with(vertex, null);
    return trusts;
  });
}

export class AttemptScene extends Scene {
  key = [START, CLIQUE, CANDIDATE];
  controls = { rounds: [], seconds: () => 3 };

  looksAt(at) {
    const frame = this.frames[at];
    return this.looksOf(frame, (vertex, member) => ({
      trust: member ? null : undefined,
      start: vertex === frame.clique[0],
    }));
  }
}

export class TrustScene extends Scene {
  constructor(script, material, box) {
    super(script, material);
    const { penalty, cut } = this.settings.rules;
    const [hasTrust, hasRemovals] = [penalty !== "none", penalty !== "none" || cut !== "off"];
    const clique = { ...CLIQUE, look: { member: true } };
    this.key = [START, clique, CANDIDATE, hasTrust && FULL, hasRemovals && REMOVED, MAXIMUM].filter(
      Boolean,
    );
    this.trusts = trustsByFrame(this.frames, this.labels.length);
    if (hasTrust) this.trustChart = new BarChart(box, "trust", "Trust", "live");
    else if (hasRemovals)
      this.liveChart = new StepChart(box, "live", "Live vertices (not yet removed)", "live");
    const rounds = this.framesOf("round");
    const jumps = [
      { label: "Next attempt", frames: this.framesOf("start") },
      { label: "Next round", frames: rounds },
    ];
    this.controls = { rounds, jumps, marked: "a new round" };
  }

  looksAt(at) {
    const frame = this.frames[at];
    const start = { pick: frame.clique[0], cut: -1 }[frame.kind] ?? frame.vertex;
    const more = (vertex) => {
      const trust = this.trusts[at][vertex];
      const share = typeof trust === "number" ? Math.max(0, trust) / this.settings.scale : trust;
      return { trust: share, start: vertex === start };
    };
    return this.looksOf(frame, more, frame.kind === "end" || frame.kind === "reveal");
  }

  showCharts(at) {
    const { labels, frames } = this;
    const { live, round, goal, best } = frames[at];
    if (this.trustChart) this.showTrust(at);
    this.liveChart?.show(live, {
      xs: [...frames.keys()],
      ys: frames.map((frame) => frame.live),
      highest: labels.length,
      upTo: at,
      rounds: this.controls.rounds.filter((first) => first <= at),
      axis: "steps",
      hideFuture: true,
    });
    return round ? `Round ${round} · goal ${goal} · best ${best} · step ${at}` : `Step ${at}`;
  }

  showTrust(at) {
    const [{ labels }, looks, { live }] = [this, this.looksAt(at), this.frames[at]];
    const bars = this.trusts[at].map((trust, vertex) => ({
      value: Math.max(0, trust ?? 0),
      kind: `${looks[vertex].member ? "member" : ""} ${looks[vertex].start ? "current" : ""}`,
      label: labels.length <= 12 ? [...labels[vertex]].slice(0, 3).join("") : labels[vertex],
      gone: trust === null,
    }));
    const current = looks.findIndex((look) => look.start);
    const trust = this.trusts[at][current];
    const reading =
      typeof trust === "number"
        ? `${shortened(labels[current], 12)}: ${trustText(trust)}`
        : `${live} live`;
    this.trustChart.show(reading, {
      bars,
      highest: this.settings.scale,
      axis: ["", "a bar a vertex, in order", ""],
    });
  }
}

export class RaceScene extends Scene {
  key = [
    { ...START, text: "start of this attempt" },
    { look: { chosen: true }, text: "best so far" },
    FULL,
    REMOVED,
    { ...CLIQUE, text: "answer" },
    MAXIMUM,
  ];

  constructor(script, material) {
    super(script, material);
    const jumps = script.marks.map(({ name, at }) => ({ label: name, frames: [at], isOnly: true }));
    const rounds = script.marks.map(({ at }) => at);
    this.controls = {
      rounds,
      jumps,
      marked: "a turning point",
      seconds: (at) => (rounds.includes(at) ? 5 : 1.4),
    };
  }

  pictures(at) {
    const { lanes, kind } = this.frames[at];
    return lanes.map((lane, side) => {
      const hasEnded = kind === "reveal" || lane.trust.every((trust) => trust === null);
      const more = (vertex) => ({
        trust: lane.trust[vertex],
        start: vertex === lane.vertex,
        chosen: lane.best.includes(vertex),
      });
      const facts = `${counted(lane.attempts, "attempt", "attempts")} · best ${lane.best.length}`;
      return {
        looks: this.looksOf(
          { ...lane, clique: kind === "reveal" ? lane.best : [] },
          more,
          kind === "reveal",
        ),
        title: this.script.titles[side],
        facts: hasEnded ? `${facts} · ended` : facts,
      };
    });
  }

  showCharts(at) {
    return at === this.frames.length - 1 ? "The end" : `Tick ${at}`;
  }
}
