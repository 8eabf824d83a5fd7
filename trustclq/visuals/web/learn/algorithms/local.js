// Local search by adding and swapping. It takes the steps of `solvers/local/reference.py`.

import { SplitMix64 } from "./random.js";

/** Make so many moves, and yield each step. */
export function* localSteps(joined, seed, moves) {
  const [random, everyone] = [new SplitMix64(seed), [...joined.keys()]];
  let [clique, best, resting] = [[], [], []];
  const step = (kind, more) => ({
    kind,
    clique,
    best,
    resting,
    offered: [],
    vertex: -1,
    leaver: -1,
    ...more,
  });
  for (let move = 0; everyone.length && move < moves; move++) {
    let kind = clique.length ? "add" : "start";
    let offered = outsidersLacking(joined, clique, 0);
    if (!offered.length) {
      offered = outsidersLacking(joined, clique, 1).filter((it) => !resting.includes(it));
      yield step("stuck", { offered });
      [kind, offered] = offered.length ? ["swap", offered] : ["start", everyone];
    }
    const vertex = random.oneOf(offered);
    const leaving = clique.filter((member) => kind === "start" || !joined[vertex][member]);
    clique = everyone.filter(
      (it) => it === vertex || (clique.includes(it) && !leaving.includes(it)),
    );
    resting = kind === "swap" ? [...resting, ...leaving].sort((a, b) => a - b) : [];
    if (clique.length > best.length) best = clique;
    yield step(kind, { vertex, leaver: leaving[0] ?? -1 });
  }
  yield step("end", { clique: best, resting: [] });
}

/** Return the vertices outside the clique that lack just so many edges to its members. */
export function outsidersLacking(joined, clique, edges) {
  const lacking = (vertex) => clique.filter((member) => !joined[vertex][member]).length;
  return [...joined.keys()].filter((it) => !clique.includes(it) && lacking(it) === edges);
}
