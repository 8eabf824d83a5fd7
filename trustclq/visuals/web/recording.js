// Reads the frames of a run, as `visuals/player.py` packs them.

import { unpack } from "./dom.js";

/** A replay spends up to this long on its new bests, and as long again on all else. */
const SECONDS = 5;

export class Recording {
  constructor(run, { first, lengths, bytes, code }) {
    Object.assign(this, {
      first,
      lengths,
      code,
      bytes: unpack(bytes),
      last: run.attempts.length - 1,
    });
    this.starts = [0];
    for (const length of lengths) this.starts.push(this.starts.at(-1) + length);
    this.improvements = [...run.best.keys()].filter(
      (frame) => run.best[frame] > run.best[frame - 1],
    );
  }

  /**
   * Return a vertex's state in a frame. Its trust is a share of the full amount, null once the
   * vertex is removed, or undefined if it was not recorded.
   */
  at(frame, place) {
    const { code, first } = this;
    const byte =
      frame - first < this.lengths[place] ? this.bytes[this.starts[place] + frame - first] : 0;
    const level = byte % code.inBest;
    const trust = level === code.unknown ? undefined : level / code.full;
    return { trust: level === 0 ? null : trust, isInBest: byte >= code.inBest };
  }

  secondsFor(frame) {
    const { improvements, last } = this;
    if (frame === 0 || improvements.includes(frame))
      return Math.min(1.2, SECONDS / (improvements.length + 1));
    return Math.min(0.4, SECONDS / Math.max(1, last - improvements.length));
  }
}
