// Branch and bound with the colouring bound. It takes the steps of `solvers/exact/reference.py`.
//
// Here and in the other algorithms, `joined[u][v]` is 1 if there is an edge, and otherwise 0.

import { degreeOf } from "../graphs/adjacency.js";

/** Find a maximum clique among `vertices`, and yield each step. */
export function* exactSteps(joined, vertices = [...joined.keys()]) {
  const busiestFirst = vertices.toSorted((a, b) => degreeOf(joined, b) - degreeOf(joined, a));
  const best = yield* search(joined, [], busiestFirst, []);
  yield { kind: "end", clique: best, colours: [], best, vertex: -1 };
}

/** Return `best`, or a larger clique that extends `clique` with candidates. */
function* search(joined, clique, candidates, best) {
  if (!candidates.length) {
    if (clique.length <= best.length) return best;
    yield { kind: "best", clique, colours: [], best: clique, vertex: -1 };
    return clique;
  }
  let [colours, untried] = [colouring(joined, candidates), candidates];
  yield { kind: "colour", clique, colours, best, vertex: -1 };
  while (colours.length) {
    const [vertex, highestColour] = colours.at(-1);
    // A clique holds at most one vertex of each colour.
    if (clique.length + highestColour <= best.length) {
      yield { kind: "cut", clique, colours, best, vertex: -1 };
      break;
    }
    yield { kind: "branch", clique, colours, best, vertex };
    colours = colours.slice(0, -1);
    untried = untried.filter((other) => other !== vertex);
    const remaining = untried.filter((other) => joined[vertex][other]);
    best = yield* search(joined, [...clique, vertex], remaining, best);
  }
  return best;
}

/**
 * Give each vertex the first colour that none of its neighbours has. Return pairs of a vertex and
 * its colour, which is counted from 1, in the order of the colours.
 */
export function colouring(joined, vertices) {
  const classes = [];
  for (const vertex of vertices) {
    const free = classes.find((alike) => !alike.some((other) => joined[vertex][other]));
    if (free) free.push(vertex);
    else classes.push([vertex]);
  }
  return classes.flatMap((alike, at) => alike.map((vertex) => [vertex, at + 1]));
}
