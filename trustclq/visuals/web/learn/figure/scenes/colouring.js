// The scene in which a graph is coloured, one vertex at a time.

import { colourKey, START, tintOf } from "../key.js";
import { Scene } from "./scene.js";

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
