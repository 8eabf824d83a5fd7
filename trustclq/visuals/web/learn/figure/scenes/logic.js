// The scene in which the guests' wishes become a graph, and a clique grants one wish of each.

import { CLIQUE } from "../key.js";
import { Scene } from "./scene.js";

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
