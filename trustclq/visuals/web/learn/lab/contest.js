// Other rules against the paper's, seed by seed and with equal work.

import { SplitMix64 } from "../algorithms/random.js";
import { trustOutcome } from "../algorithms/slices.js";
import { PAPER } from "../algorithms/trust.js";
import { adjacency, randomEdges, range } from "../graphs/adjacency.js";

/** A difference of fewer standard errors than this may well be luck. */
const CLEAR = 3;

export function contestGraphs() {
  const made = (title, size, chanceFrom) => {
    const random = new SplitMix64(1);
    const likings = range(size).map(() => random.fraction());
    const edges = randomEdges(size, random, (u, v) => chanceFrom(likings[u], likings[v]));
    return { title, joined: adjacency(size, edges) };
  };
  return [
    made("Even degrees", 100, () => 0.5),
    // As in the p_hat graphs of the DIMACS benchmarks, each vertex has its own liking for edges.
    made("Uneven degrees", 200, (a, b) => (a + b) / 2),
  ];
}

/**
 * Run both sets of rules with the seeds from 1. The other rules may make as many attempts as the
 * paper's did with that seed, and no more. `graph.paperRuns` keeps the paper's, by SCALE.
 */
export function* contest(graph, rules, { scale, seeds }, onSeed = () => {}) {
  graph.paperRuns ??= {};
  graph.paperRuns[scale] ??= [];
  const [paper, other] = [graph.paperRuns[scale], []];
  for (let seed = 1; seed <= seeds; seed++) {
    paper[seed - 1] ??= yield* trustOutcome(graph.joined, { scale, seed, rules: PAPER });
    const maxAttempts = paper[seed - 1].attempts;
    other.push(yield* trustOutcome(graph.joined, { scale, seed, rules, maxAttempts }));
    onSeed(seed);
  }
  const gains = other.map((run, at) => run.clique.length - paper[at].clique.length);
  const gain = mean(gains);
  const error = Math.sqrt(mean(gains.map((it) => (it - gain) ** 2)) / (seeds - 1));
  const verdict = Math.abs(gain) > CLEAR * error ? Math.sign(gain) : 0;
  return { paper: summary(paper), other: summary(other), verdict };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function summary(runs) {
  const sizes = runs.map((run) => run.clique.length);
  return { sizes, size: mean(sizes), attempts: mean(runs.map((run) => run.attempts)) };
}
