// Branch and bound as frames: the graph in its colours, and the search tree that grows.

import { counted, grouped } from "../../dom.js";
import { exactSteps } from "../algorithms/exact.js";
import { bound, whoRemains } from "../questions.js";
import { firstOf, MOST_STEPS, STILL } from "./material.js";

const PSEUDOCODE = [
  ["search", 0, "search(clique, candidates):"],
  ["best", 1, "no candidates? keep the clique if it is the best"],
  ["colour", 1, "colour the candidates: joined ones differ"],
  ["cut", 1, "members + colours ≤ best? cut, and go back"],
  ["branch", 1, "if not, search with a candidate added"],
  ["drop", 1, "drop that candidate, and check again"],
  ["end", 0, "nothing left to try: the best is proven"],
];

/** A search tree, with a node for each clique that was tried and for each cut. */
export class SearchTree {
  /** Each node's parent, and the vertex that it adds, which is -1 for the root and for a cut. */
  nodes = [[-1, -1]];
  path = [0];
  tried = 0;

  /** Take a step, and return the node at which it happens. */
  follow({ kind, clique, vertex }) {
    if (kind === "end") return 0;
    this.path.length = clique.length + 1;
    if (kind === "branch" || kind === "cut")
      this.path.push(this.nodes.push([this.path.at(-1), vertex]) - 1);
    if (kind === "branch") this.tried++;
    return this.path.at(-1);
  }
}

export function proofScript(material) {
  const tree = new SearchTree();
  const frames = firstOf(framesOf(material, tree), MOST_STEPS);
  const last = { ...frames.at(-1), ...STILL, colours: [], node: 0 };
  const found = last.kind === "end" ? frames.at(-1).clique : material.maximum;
  const reveal = { ...last, ...material.reveal(found, "In the end, branch and bound") };
  if (last.kind === "end") {
    const size = material.joined.length;
    reveal.text = `The proof tried ${counted(tree.tried, "clique", "cliques")}. To check every set of these ${size} vertices would take ${grouped(2n ** BigInt(size))} tries.`;
  } else {
    const text = `The proof is too long to play, so it stops here, after ${grouped(MOST_STEPS)} steps.`;
    frames.push({ ...last, kind: "cut short", text });
  }
  const blank = { colours: [], node: 0, nodes: 1, best: 0, tried: 0 };
  const opening = material.opening(blank, "branch and bound");
  return {
    frames: [...opening, ...frames, reveal],
    pseudocode: PSEUDOCODE,
    tree: tree.nodes,
    found,
  };
}

function* framesOf(material, tree) {
  const triedAtDepth = [];
  let before = null;
  for (const step of exactSteps(material.joined)) {
    const { kind, clique, vertex, colours, best } = step;
    const isBack = before?.kind !== "colour" && (kind === "cut" || kind === "branch");
    const back = isBack
      ? `${material.names.one(triedAtDepth[clique.length])} is done with, so go back. `
      : "";
    const node = tree.follow(step);
    yield {
      ...STILL,
      ...{ kind, vertex, clique, colours, node, nodes: tree.nodes.length, tried: tree.tried },
      best: best.length,
      text: back + sentence(material, step),
      question: before && question(material, before),
    };
    if (kind === "branch") triedAtDepth[clique.length] = vertex;
    before = step;
  }
}

const verticesOf = (step) => step.colours.map(([vertex]) => vertex);
const coloursIn = (step) => step.colours.at(-1)?.[1] ?? 0;

function sentence({ names }, step) {
  const [size, best, colours] = [step.clique.length, step.best.length, coloursIn(step)];
  const [members, candidates] = [names.list(step.clique), names.list(verticesOf(step))];
  const inColours = counted(colours, "colour", "colours");
  const reach = `${counted(size, "member", "members")} + ${inColours} = ${size + colours} at most`;
  if (step.kind === "colour") {
    if (size && step.colours.length === 1)
      return `With ${members}, the only candidate is ${candidates}.`;
    const whose = size
      ? `With ${members}, the candidates are ${candidates}.`
      : "At first, every vertex is a candidate.";
    return `${whose} They are coloured so that joined ones differ.`;
  }
  if (step.kind === "branch")
    return `${reach}. That could beat the best, ${best}, so try ${names.one(step.vertex)}.`;
  if (step.kind === "cut")
    return `${reach}. That cannot beat the best, ${best}. Cut: there is no need to try ${candidates}.`;
  if (step.kind === "best")
    return `No candidates remain. The new best is ${members}: size ${best}.`;
  return `Every branch is tried or cut, so no clique is larger than ${best}. That is a proof.`;
}

function question(material, before) {
  const candidates = verticesOf(before);
  if (before.kind === "colour" && candidates.length > coloursIn(before)) {
    const counts = {
      members: before.clique.length,
      colours: coloursIn(before),
      candidates: candidates.length,
    };
    return bound(
      "Going by the members and the colours, how large can a clique in this branch be at most?",
      counts,
    );
  }
  if (before.kind === "branch" && candidates.length >= 3 && candidates.length <= 10)
    return whoRemains(material, before.vertex, candidates.slice(0, -1));
  return null;
}
