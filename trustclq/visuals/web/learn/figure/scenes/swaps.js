// The scene of a local search, which swaps one member of a clique for another vertex.

import { StepChart } from "../../../charts.js";
import { CLIQUE, MAXIMUM } from "../key.js";
import { Scene } from "./scene.js";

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
