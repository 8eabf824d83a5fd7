// What each activity shows for a frame: the looks of the vertices, and the charts beside them.
//
// A scene has a `key`, the `controls` of its transport, `pictures(at)`, and `showCharts(at)`, which
// returns the text beside the scrubber.

import { BarChart, StepChart } from "../../charts.js";
import { counted, grouped, shortened } from "../../dom.js";
import { range } from "../graphs/adjacency.js";
import { trustText } from "../words.js";
import { TreeChart } from "./tree.js";

export const CLIQUE = { look: { member: true, trust: null }, text: "clique" };
export const CANDIDATE = { look: { candidate: true }, text: "candidate" };
const START = { look: { start: true }, text: "start" };
const FULL = { look: { trust: 1 }, text: "full trust" };
const REMOVED = { look: { trust: null }, text: "removed" };
const MAXIMUM = { look: { maximum: true }, text: "true maximum" };
const MOST_COLOURS = 12;

/** Colours are counted from 1. */
export const tintOf = (colour) => (colour <= MOST_COLOURS ? `kind-${colour - 1}` : "other");
export const colourKey = (count) =>
  range(Math.min(count, MOST_COLOURS)).map((at) => ({
    look: { tints: [tintOf(at + 1)] },
    text: `colour ${at + 1}`,
  }));

class Scene {
  constructor(script, { sketch, settings, maximum }) {
    Object.assign(this, {
      script,
      sketch,
      settings,
      maximum,
      frames: script.frames,
      labels: sketch.labels,
    });
  }

  framesOf(...kinds) {
    return this.frames.flatMap((frame, at) => (kinds.includes(frame.kind) ? [at] : []));
  }

  /** `more(vertex)` adds to a look, except at the reveal, which shows the whole graph again. */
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

  showCharts(at) {
    return `Step ${at}`;
  }
}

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

export class ProofScene extends Scene {
  key = [
    CLIQUE,
    { look: { tints: ["kind-0"] }, text: "" },
    { look: { tints: ["kind-1"] }, text: "" },
    { look: { tints: ["kind-2"] }, text: "candidates" },
    { look: { start: true }, text: "next to try" },
    { look: { trust: null }, text: "not a candidate" },
  ];

  constructor(script, material, box) {
    super(script, material);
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
      return {
        tints: [tintOf(colours.get(vertex))],
        start: vertex === frame.vertex,
      };
    });
  }

  showCharts(at) {
    const { node, nodes, tried, best } = this.frames[at];
    const shown = { nodes: this.script.tree, count: nodes, current: node, labels: this.labels };
    this.tree.show(`${grouped(tried)} tried`, shown);
    return `Best ${best} · step ${at}`;
  }
}

export class GrowthScene extends Scene {
  key = [{ look: { member: true, trust: null }, text: "maximum clique" }];

  constructor(script, material, box) {
    super(script, material);
    this.tree = new TreeChart(box, "tree", "The search tree", "live");
    this.bars = new BarChart(box, "tried", "Cliques tried, by number of vertices", "live");
    this.controls = { rounds: [], seconds: () => 2.5 };
  }

  pictures(at) {
    const frame = this.frames[at];
    const looks = this.looksOf(frame, null, true);
    const spots = this.sketch.places.map(([x, y], vertex) => vertex < frame.size && { x, y });
    const edges = this.sketch.edges.filter(([, later]) => later < frame.size);
    return [{ looks, spots, edges, inside: false }];
  }

  showCharts(at) {
    const { counts, sizes, trees } = this.script;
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

export class SwapScene extends Scene {
  key = [
    CLIQUE,
    { look: { start: true }, text: "just joined" },
    { look: { candidate: true }, text: "lacks one edge" },
    { look: { trust: null }, text: "resting" },
    MAXIMUM,
  ];

  constructor(script, material, box) {
    super(script, material);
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
      highest: this.maximum.length,
      upTo: at,
      rounds: [],
      axis: "moves",
      hideFuture: true,
    });
    return `Move ${frames[at].moves} · best ${frames[at].best}`;
  }
}

export class ColouringScene extends Scene {
  key = [{ ...START, text: "just coloured" }, ...colourKey(this.script.count)];
  controls = { rounds: [], seconds: () => 3 };

  looksAt(at) {
    const frame = this.frames[at];
    const colours = new Map(frame.colours);
    return this.looksOf(frame, (vertex) => ({
      tints: colours.has(vertex) ? [tintOf(colours.get(vertex))] : undefined,
      start: vertex === frame.vertex,
    }));
  }
}

export class LogicScene extends Scene {
  key = [{ ...CLIQUE, text: "granted wish" }];
  controls = { rounds: [], seconds: () => 4 };

  pictures(at) {
    const { shown, hasEdges, clashes = [] } = this.frames[at];
    const spots = this.sketch.places.map(
      ([x, y], vertex) => this.script.wishes[vertex].guest < shown && { x, y },
    );
    const looks = this.looksOf(this.frames[at], null, true);
    const edges = hasEdges ? this.sketch.edges : [];
    return [{ looks, spots, edges, missing: clashes, isRing: true }];
  }
}
