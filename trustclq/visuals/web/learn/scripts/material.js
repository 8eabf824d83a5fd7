// What every script starts from, and the frames that open and close one.
//
// A script turns an algorithm's steps into `frames`. One that may take long is a generator, as
// `slices.js` describes. A frame's `kind` lights a line of `pseudocode`, its `text` says what happened,
// and the quiz asks its `question` before it is shown. A line of pseudocode is `[kind, indent, text]`.

import { finished, maximumClique } from "../algorithms/slices.js";
import { adjacency, edgesOf } from "../graphs/adjacency.js";
import { Names } from "../words.js";

export const MOST_STEPS = 3000;
export const STILL = { vertex: -1, clique: [], candidates: [], question: null };

export class Material {
  constructor(sketch, settings) {
    Object.assign(this, { sketch, settings, names: new Names(sketch.labels) });
    /** For an independent set, the search works on the complement. */
    this.joined = adjacency(sketch.labels.length, sketch.edges, settings.isSet);
    this.edges = edgesOf(this.joined);
  }

  /** Find the maximum clique, and then return the result of `script`, if there is one. */
  *play(script) {
    this.maximum = yield* maximumClique(this.joined);
    return yield* finished(script?.(this) ?? {});
  }

  opening(blank, who) {
    const frame = { ...blank, ...STILL, kind: "opening" };
    const text = `Press Play to watch ${who}, or › to take one step at a time.`;
    if (!this.settings.isSet) return [{ ...frame, text }];
    const swapped =
      "This is the complement: it has an edge just where there was none. We want a clique in it.";
    return [
      { ...frame, text, original: true },
      { ...frame, text: swapped },
    ];
  }

  reveal(found, who) {
    const { maximum, names, settings } = this;
    const isFound = found.length === maximum.length;
    const verdict = isFound
      ? `${found.length} is the true maximum. ${who} found it.`
      : `the true maximum is ${maximum.length}: ${names.list(maximum)}. ${who} found ${found.length}.`;
    const back = settings.isSet ? " Back in the original graph, no edge joins them." : "";
    return {
      ...STILL,
      kind: "reveal",
      text: `A check of every possibility shows that ${verdict}${back}`,
      clique: found,
      best: found.length,
      maximum: isFound ? found : maximum,
      original: settings.isSet,
    };
  }
}

export function firstOf(items, count) {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
