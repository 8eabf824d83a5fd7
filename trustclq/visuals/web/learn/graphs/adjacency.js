// The adjacency matrix that the algorithms work on, and random graphs.

export const range = (length) => Array.from({ length }, (_, at) => at);

/** Return every pair `[u, v]` with `u < v`, in the order of `v` and then of `u`. */
export const pairsOf = (size) => range(size).flatMap((v) => range(v).map((u) => [u, v]));

export function adjacency(size, edges, isComplement = false) {
  const joined = range(size).map(() => new Uint8Array(size).fill(isComplement));
  for (const [u, v] of edges) joined[u][v] = joined[v][u] = !isComplement;
  for (const vertex of joined.keys()) joined[vertex][vertex] = 0;
  return joined;
}

export const degreeOf = (joined, vertex) => joined[vertex].reduce((sum, edge) => sum + edge, 0);

export const edgesOf = (joined) => pairsOf(joined.length).filter(([u, v]) => joined[u][v]);

/** Join each pair with the probability `chance(u, v)`. */
export const randomEdges = (size, random, chance) =>
  pairsOf(size).filter(([u, v]) => random.fraction() < chance(u, v));
