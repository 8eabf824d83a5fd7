// Long computations, done in slices so that the page still answers.
//
// Such a computation is a generator that yields now and then, and returns its result.

import { exactSteps } from "./exact.js";
import { trustSteps } from "./trust.js";

const FIRST_SLICE_MS = 150;
const SLICE_MS = 30;
const STEPS_BETWEEN_PAUSES = 256;

/**
 * Carry out `work`, and give its result to `done`. A short piece of work is finished before this
 * returns. The function that is returned cancels the rest.
 */
export function runInSlices(work, done, failed = reportError) {
  let timer;
  const slice = (milliseconds) => {
    const end = performance.now() + milliseconds;
    let next;
    try {
      do next = work.next();
      while (!next.done && performance.now() < end);
    } catch (error) {
      return failed(error);
    }
    if (next.done) done(next.value);
    else timer = setTimeout(slice, 0, SLICE_MS);
  };
  slice(FIRST_SLICE_MS);
  return () => clearTimeout(timer);
}

/** Return a value or, if it is a computation that has not yet run, its result. */
export function* finished(value) {
  return value?.next ? yield* value : value;
}

/** Run TrustCLQ to its end, or to a clique of `target`. Return `{clique, attempts}`. */
export function* trustOutcome(joined, settings, target = Infinity) {
  let [clique, attempts, count] = [[], 0, 0];
  for (const step of trustSteps(joined, settings)) {
    if (step.kind === "start") attempts++;
    if (step.kind === "best") clique = step.clique;
    if (clique.length >= target) break;
    if (count++ % STEPS_BETWEEN_PAUSES === 0) yield;
  }
  return { clique, attempts };
}

/** Return a maximum clique among `vertices`, or in the whole graph. */
export function* maximumClique(joined, vertices) {
  let count = 0;
  for (const step of exactSteps(joined, vertices)) {
    if (step.kind === "end") return step.best.toSorted((a, b) => a - b);
    if (++count % STEPS_BETWEEN_PAUSES === 0) yield;
  }
}

/** Return the result of a computation that is known to be short. */
export function resultOf(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
