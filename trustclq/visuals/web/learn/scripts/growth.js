// Why proof is hard: the search tree of a random graph, measured as the graph grows.

import { grouped } from "../../dom.js";
import { exactSteps } from "../algorithms/exact.js";
import { SplitMix64 } from "../algorithms/random.js";
import { adjacency, pairsOf, range } from "../graphs/adjacency.js";
import { onEllipse } from "../graphs/layout.js";
import { STILL } from "./material.js";
import { SearchTree } from "./proof.js";

const SIZES = range(10).map((at) => 10 * (at + 1));
const GOLDEN = 0.381966;
const PSEUDOCODE = [
  ["grow", 0, "add 10 vertices, joined at random"],
  ["measure", 0, "prove the maximum; count the cliques tried"],
];

/**
 * Return a random graph with four pairs in five joined. Later vertices lie further out on a spiral.
 */
export function growingSketch({ seed }) {
  const [random, size] = [new SplitMix64(seed), SIZES.at(-1)];
  return {
    labels: range(size).map((at) => `${at + 1}`),
    edges: pairsOf(size).filter(() => random.below(5)),
    places: range(size).map((at) =>
      onEllipse(at * GOLDEN).map((it) => it * Math.sqrt((at + 0.5) / size)),
    ),
  };
}

export function* growthScript({ edges }) {
  const [frames, trees, counts] = [[], [], []];
  for (const size of SIZES) {
    const tree = new SearchTree();
    let clique;
    for (const step of exactSteps(
      adjacency(
        size,
        edges.filter(([, later]) => later < size),
      ),
    )) {
      if (tree.follow(step) % 256 === 0) yield;
      clique = step.best;
    }
    const grown = counts.length
      ? `Ten more vertices make ${size}.`
      : `We start with ${size} vertices.`;
    const text = `${grown} How large will the tree be?`;
    frames.push({ ...STILL, kind: "grow", size, measured: counts.length, text });
    counts.push(tree.tried);
    trees.push(tree.nodes);
    frames.push({
      ...STILL,
      kind: "measure",
      size,
      clique,
      measured: counts.length,
      text: measured(size, clique, counts),
    });
  }
  const factor = (counts.at(-1) / counts[0]) ** (1 / (counts.length - 1));
  const text = `The graph grew ${SIZES.at(-1) / SIZES[0]} times as large, and the tree ${grouped(Math.round(counts.at(-1) / counts[0]))} times. On average, ten more vertices made the tree ${factor.toFixed(1)} times as large.`;
  frames.push({ ...frames.at(-1), kind: "reveal", text });
  return { frames, pseudocode: PSEUDOCODE, trees, counts, sizes: SIZES };
}

function measured(size, clique, counts) {
  const text = `With ${size} vertices the maximum is ${clique.length}. The proof tried ${grouped(counts.at(-1))} cliques`;
  if (counts.length === 1) return `${text}.`;
  const factor = counts.at(-1) / counts.at(-2);
  const luck = factor < 1 ? " This one was lucky: it could cut more." : "";
  return `${text}, ${factor.toFixed(1)} times as many as before.${luck}`;
}
