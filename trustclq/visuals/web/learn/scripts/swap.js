// Local search as frames: a clique that grows, and moves by swaps when it cannot.

import { localSteps, outsidersLacking } from "../algorithms/local.js";
import { aboutVertices } from "../questions.js";
import { STILL } from "./material.js";

const PSEUDOCODE = [
  ["repeat", 0, "make a fixed number of moves:"],
  ["add", 1, "an outsider is joined to all members? add it"],
  ["stuck", 1, "if not, find those that lack just one edge"],
  ["swap", 2, "swap one in; the leaver has to rest"],
  ["start", 1, "no clique yet, or no swap? start afresh"],
  ["end", 0, "return the largest clique seen"],
];
const LEAST_MOVES = 6;
const MOST_VERTICES_TO_ASK = 16;

const stepsOn = (joined, seed) => localSteps(joined, seed, Math.max(joined.length, LEAST_MOVES));

export const sizeBySwapping = ({ joined }, seed) => [...stepsOn(joined, seed)].at(-1).best.length;

export function swapScript(material) {
  const { joined, settings } = material;
  const frames = [];
  let [moves, before] = [0, null];
  for (const step of stepsOn(joined, settings.seed)) {
    if (step.vertex >= 0) moves++;
    frames.push({
      ...STILL,
      ...step,
      ...{ moves, candidates: step.offered, best: step.best.length },
      text: sentence(material, step, before, moves),
      question: question(material, step, before),
    });
    before = step;
  }
  const opening = material.opening({ resting: [], best: 0, moves: 0 }, "local search");
  const reveal = { ...frames.at(-1), ...material.reveal(before.best, "Local search") };
  return { frames: [...opening, ...frames, reveal], pseudocode: PSEUDOCODE, found: before.best };
}

function sentence({ names }, { kind, vertex, leaver, clique, offered }, before, moves) {
  const name = vertex >= 0 && names.one(vertex);
  if (kind === "start")
    return `The search starts${moves > 1 ? " afresh" : ""} from ${name}, picked at random.`;
  if (kind === "add") {
    const woken = before.resting.length
      ? " The clique has grown, so no vertex rests any longer."
      : "";
    return `${name} is joined to every member, and makes a clique of ${clique.length}.${woken}`;
  }
  if (kind === "stuck") {
    const opening = "A dead end: no outsider is joined to every member.";
    if (!offered.length) return `${opening} Nor can any be swapped in.`;
    return `${opening} But ${names.list(offered)} ${offered.length > 1 ? "each lack" : "lacks"} just one edge.`;
  }
  if (kind === "swap") {
    const gone = names.one(leaver);
    return `${name} has no edge to ${gone}, so ${name} comes in and ${gone} leaves. ${gone} now rests: it may not come back until the clique grows.`;
  }
  const found = clique.length ? `${names.list(clique)}: size ${clique.length}` : "empty";
  return `The ${moves} moves are used up. The largest clique seen is ${found}.`;
}

function question({ names, joined }, step, before) {
  if (step.kind === "stuck" && step.offered.length && joined.length <= MOST_VERTICES_TO_ASK) {
    const outsiders = [...joined.keys()].filter(
      (it) => !step.clique.includes(it) && !step.resting.includes(it),
    );
    const lacking = (it) => step.clique.filter((member) => !joined[it][member]);
    return aboutVertices(
      "Nothing can be added. Tick each vertex that lacks just one edge to the members.",
      outsiders,
      step.offered,
      (it) =>
        `${names.one(it)} lacks more than one: it has no edge to ${names.list(lacking(it), "or")}.`,
      (it) => `Look at ${names.one(it)} again: how many of the members is it not joined to?`,
    );
  }
  if (step.kind === "add" && before.kind === "swap" && joined.length <= MOST_VERTICES_TO_ASK) {
    return aboutVertices(
      "Tick each vertex that could be added now.",
      [...joined.keys()].filter((it) => !before.clique.includes(it)),
      outsidersLacking(joined, before.clique, 0),
      (it) =>
        `${names.one(it)} has no edge to ${names.list(
          before.clique.filter((member) => !joined[it][member]),
          "or",
        )}.`,
      () => "One is missing. Look for an outsider that is joined to every member.",
    );
  }
  return null;
}
