// What each activity shows for a frame: the looks of the vertices, and the charts beside them.
//
// A scene has a `key`, the `controls` of its transport, `pictures(at)`, and `showCharts(at)`, which
// returns the text beside the scrubber.

import { BarChart, StepChart } from "../charts.js";
import { counted, grouped, shortened } from "../dom.js";
import { TreeChart } from "./tree.js";

const CLIQUE = { look: { member: true, trust: null }, text: "clique" };
export const CANDIDATE = { look: { candidate: true }, text: "candidate" };
const START = { look: { start: true }, text: "start" };
const FULL = { look: { trust: 1 }, text: "full trust" };
const REMOVED = { look: { trust: null }, text: "removed" };
const MAXIMUM = { look: { maximum: true }, text: "true maximum" };
const MOST_COLOURS = 12;

class Scene {
  constructor(view) {
    Object.assign(this, { view, frames: view.frames, labels: view.labels });
  }

  framesOf(...kinds) {
    return this.frames.flatMap((frame, at) => (kinds.includes(frame.kind) ? [at] : []));
  }

  /** `more(vertex)` adds to a look, but not at the reveal, which is about the whole graph again. */
  looksOf(frame, more, isReveal = frame.kind === "reveal") {
    return this.labels.map((name, vertex) => {
      const member = frame.clique.includes(vertex);
      return {
        name,
        member,
        candidate: frame.candidates.includes(vertex),
        maximum: frame.maximum?.includes(vertex),
        ...(isReveal ? { trust: member ? null : undefined } : more(vertex, member)),
      };
    });
  }

  pictures(at) {
    return [{ looks: this.looksAt(at) }];
  }
}

/** A frame holds only what changed. Each vertex's trust: undefined at first, null once removed. */
function trustsByFrame(frames, count) {
  let trusts = Array(count).fill(undefined);
  return frames.map(({ kind, vertex, trust }) => {
    if (kind === "reset") trusts = trusts.map((old) => (old === null ? null : trust));
    if (kind === "distrust") trusts = trusts.with(vertex, trust);
    if (kind === "cut" || kind === "remove") trusts = trusts.with(vertex, null);
    return trusts;
  });
}

class TrustScene extends Scene {
  key = [START, { ...CLIQUE, look: { member: true } }, CANDIDATE, FULL, REMOVED, MAXIMUM];

  constructor(view, box) {
    super(view);
    this.trusts = trustsByFrame(this.frames, this.labels.length);
    this.trustChart = new BarChart(box, "trust", "Trust", "live");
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
    return this.looksOf(frame, (vertex) => {
      const trust = this.trusts[at][vertex];
      const share = typeof trust === "number" ? Math.max(0, trust) / this.view.scale : trust;
      return { trust: share, start: vertex === start };
    });
  }

  showCharts(at) {
    const { labels, frames } = this;
    const [looks, { live, round, goal, best }] = [this.looksAt(at), frames[at]];
    const bars = this.trusts[at].map((trust, vertex) => ({
      value: Math.max(0, trust ?? 0),
      kind: `${looks[vertex].member ? "member" : ""} ${looks[vertex].start ? "current" : ""}`,
      label: labels.length <= 12 ? [...labels[vertex]].slice(0, 3).join("") : labels[vertex],
      gone: trust === null,
    }));
    const current = looks.findIndex((look) => look.start);
    const value = this.trusts[at][current]?.toFixed(2).replace("-", "−");
    const reading = value ? `${shortened(labels[current], 12)}: ${value}` : "";
    const axis = ["", "a bar a vertex, in order", ""];
    this.trustChart.show(live ? reading : "none left", { bars, highest: this.view.scale, axis });
    this.liveChart.show(live, {
      xs: [...frames.keys()],
      ys: frames.map((frame) => frame.live),
      highest: labels.length,
      upTo: at,
      rounds: this.controls.rounds.filter((first) => first <= at),
      axis: "steps",
      hideFuture: true,
    });
    return `${round ? `Round ${round} · goal ${goal} · best ${best} · ` : ""}step ${at}`;
  }
}

class RaceScene extends Scene {
  key = [
    { ...START, text: "start of this attempt" },
    { look: { member: true }, text: "best so far" },
    FULL,
    REMOVED,
    MAXIMUM,
  ];

  constructor(view) {
    super(view);
    const jumps = view.marks.map(({ name, at }) => ({ label: name, frames: [at], isOnly: true }));
    const rounds = view.marks.map(({ at }) => at);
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
      const more = (vertex) => ({ trust: lane.trust[vertex], start: vertex === lane.vertex });
      const facts = `${counted(lane.attempts, "attempt", "attempts")} · best ${lane.best.length}`;
      return {
        looks: this.looksOf({ ...lane, clique: lane.best }, more, kind === "reveal"),
        title: this.view.lanes[side],
        facts: hasEnded ? `${facts} · ended` : facts,
      };
    });
  }

  showCharts(at) {
    return at === this.frames.length - 1 ? "The end" : `Tick ${at}`;
  }
}

class ProofScene extends Scene {
  key = [
    CLIQUE,
    { look: { tints: ["kind-0"] }, text: "" },
    { look: { tints: ["kind-1"] }, text: "" },
    { look: { tints: ["kind-2"] }, text: "candidates" },
    { look: { start: true }, text: "next to try" },
    { look: { trust: null }, text: "out of play" },
  ];

  constructor(view, box) {
    super(view);
    this.tree = new TreeChart(box, "tree", "The search tree", "live");
    const rounds = this.framesOf("best");
    const jumps = [
      { label: "Next cut", frames: this.framesOf("cut") },
      { label: "Next best", frames: rounds },
    ];
    this.controls = { rounds, jumps, seconds: () => 3 };
  }

  looksAt(at) {
    const frame = this.frames[at];
    const colours = new Map(frame.colours);
    return this.looksOf(frame, (vertex) => {
      if (!colours.has(vertex)) return { trust: frame.kind === "opening" ? undefined : null };
      const colour = colours.get(vertex) - 1;
      return {
        tints: [colour < MOST_COLOURS ? `kind-${colour}` : "other"],
        start: vertex === frame.vertex,
      };
    });
  }

  showCharts(at) {
    const { node, nodes, tried, best } = this.frames[at];
    const shown = { nodes: this.view.tree, count: nodes, current: node, labels: this.labels };
    this.tree.show(`${grouped(tried)} tried`, shown);
    return `Best ${best} · step ${at}`;
  }
}

class GrowthScene extends Scene {
  key = [{ look: { member: true, trust: null }, text: "maximum clique" }];

  constructor(view, box) {
    super(view);
    this.tree = new TreeChart(box, "tree", "The search tree", "live");
    this.bars = new BarChart(box, "tried", "Cliques tried, by number of vertices", "live");
    this.controls = { rounds: [], seconds: () => 2.5 };
  }

  pictures(at) {
    const frame = this.frames[at];
    const looks = this.looksOf(frame, null, true);
    const spots = this.view.network.nodes.map(
      ({ x, y }, vertex) => vertex < frame.size && { x, y },
    );
    const edges = this.view.edges.filter(([, later]) => later < frame.size);
    return [{ looks, spots, edges, inside: false }];
  }

  showCharts(at) {
    const { counts, sizes, trees } = this.view;
    const { measured, kind, size } = this.frames[at];
    const isKnown = kind !== "grow";
    const bars = sizes.map((label, step) => ({
      label: `${label}`,
      value: step < measured ? counts[step] : 0,
    }));
    this.bars.show("", {
      bars,
      highest: Math.max(1, ...counts.slice(0, measured)),
      axis: ["", "", ""],
    });
    this.tree.show(isKnown ? `${grouped(counts[measured - 1])} tried` : "?", {
      nodes: isKnown ? trees[measured - 1] : [[-1, -1]],
    });
    return `${size} vertices`;
  }
}

class SwapScene extends Scene {
  key = [
    CLIQUE,
    { look: { start: true }, text: "just joined" },
    { look: { candidate: true }, text: "lacks one edge" },
    { look: { trust: null }, text: "resting" },
    MAXIMUM,
  ];

  constructor(view, box) {
    super(view);
    this.sizes = new StepChart(box, "size", "Size of the clique", "clique");
    const rounds = this.framesOf("stuck");
    this.controls = {
      rounds,
      marked: "a dead end",
      jumps: [{ label: "Next dead end", frames: rounds }],
      seconds: () => 2.5,
    };
  }

  pictures(at) {
    const frame = this.frames[at];
    const looks = this.looksOf(frame, (vertex, member) => ({
      trust: member || frame.resting.includes(vertex) ? null : undefined,
      start: vertex === frame.vertex,
    }));
    return [{ looks, lacking: frame.candidates.length <= 3 ? frame.candidates : [] }];
  }

  showCharts(at) {
    const { frames } = this;
    this.sizes.show(frames[at].clique.length, {
      xs: frames.map((frame) => frame.moves),
      ys: frames.map((frame) => frame.clique.length),
      highest: this.view.maximum,
      upTo: at,
      rounds: [],
      axis: "moves",
      hideFuture: true,
    });
    return `Move ${frames[at].moves} · best ${frames[at].best}`;
  }
}

export const SCENES = {
  trust: TrustScene,
  challenge: TrustScene,
  race: RaceScene,
  proof: ProofScene,
  growth: GrowthScene,
  swap: SwapScene,
};
