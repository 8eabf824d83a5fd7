// The scenes of the exact search: one proof, and the growth of its tree with the graph.

import { BarChart } from "../../../charts.js";
import { grouped } from "../../../dom.js";
import { CLIQUE, tintOf } from "../key.js";
import { TreeChart } from "../tree.js";
import { Scene } from "./scene.js";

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
