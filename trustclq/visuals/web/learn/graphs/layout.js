// Places for the vertices of a small graph. They give no clique away, and leave room for names.

import { SplitMix64 } from "../algorithms/random.js";
import { adjacency, pairsOf, range } from "./adjacency.js";

const HALF = [310, 195];
const MOST_EDGES_TO_CLEAR = 100;
const distance = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
const inFrame = (place) => place.map((it, axis) => Math.max(-HALF[axis], Math.min(HALF[axis], it)));

export const onEllipse = (turn, [across, up] = HALF) => [
  across * Math.sin(2 * Math.PI * turn),
  -up * Math.cos(2 * Math.PI * turn),
];

/** Return `[x, y]` for each vertex. The same graph always gets the same places. */
export function layoutOf(size, edges) {
  if (size < 3) return range(size).map((at) => [(240 * at - 120) * (size - 1), 0]);
  const random = new SplitMix64(1);
  const hops = hopsBetween(size, edges);
  const tries = range(size <= 20 ? 8 : 2).map(() => byStress(hops, random));
  const [best] = tries.sort((a, b) => a.stress - b.stress);
  const places = fillFrame(best.places);
  untangle(places, edges.length <= MOST_EDGES_TO_CLEAR ? edges : [], random);
  return places.map((place) => place.map(Math.round));
}

/** Return the length of the shortest path of each pair. Separate parts lie one hop further. */
function hopsBetween(size, edges) {
  const hops = adjacency(size, edges).map((row, u) =>
    [...row].map((it, v) => (u === v ? 0 : it || Infinity)),
  );
  for (const via of hops.keys())
    for (const row of hops)
      for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + hops[via][to]);
  const apart = Math.max(...hops.flat().filter(Number.isFinite)) + 1;
  return hops.map((row) => row.map((it) => Math.min(it, apart)));
}

/** Move pairs towards distances that match their hops (Zheng, Pawar and Goodman, 2019). */
function byStress(hops, random) {
  const places = hops.map(() => [random.fraction(), random.fraction()]);
  const pairs = random.shuffled(pairsOf(hops.length));
  for (let rate = Math.max(...hops.flat()) ** 2; rate > 0.01; rate *= 0.85) {
    for (const [u, v] of pairs) {
      const apart = distance(places[u], places[v]) || 1e-9;
      const share = (Math.min(1, rate / hops[u][v] ** 2) * (apart - hops[u][v])) / (2 * apart);
      for (const axis of [0, 1]) {
        const shift = share * (places[u][axis] - places[v][axis]);
        places[u][axis] -= shift;
        places[v][axis] += shift;
      }
    }
  }
  const error = ([u, v]) => (distance(places[u], places[v]) / hops[u][v] - 1) ** 2;
  return { places, stress: pairs.reduce((sum, pair) => sum + error(pair), 0) };
}

/** Turn the long side across, and stretch both sides to the frame. */
function fillFrame(places) {
  const mean = (value) => places.reduce((sum, place) => sum + value(place), 0) / places.length;
  const [midX, midY] = [mean(([x]) => x), mean(([, y]) => y)];
  const covariance = mean(([x, y]) => (x - midX) * (y - midY));
  const angle =
    Math.atan2(
      2 * covariance,
      mean(([x, y]) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = places.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
  const [xs, ys] = HALF.map((half, axis) => {
    const values = turned.map((place) => place[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((it) => ((2 * it - least - most) * half) / Math.max(most - least, 0.8));
  });
  return xs.map((x, at) => [x, ys[at]]);
}

/** Nudge vertices apart, and off the edges under them: such an edge would read as two. */
function untangle(places, edges, random) {
  const homes = [...places];
  const gap = Math.min(105, 430 / Math.sqrt(places.length));
  const clutter = (vertex) => {
    const place = places[vertex];
    let cost = distance(place, homes[vertex]) ** 2 / 150;
    for (const other of places)
      if (other !== place) cost += Math.max(0, gap - distance(place, other)) ** 2;
    for (const [u, v] of edges) {
      const threatened = u === vertex || v === vertex ? places : [place];
      for (const other of threatened)
        cost += Math.max(0, 38 - offEdge(other, places[u], places[v])) ** 2;
    }
    return cost;
  };
  for (let reach = 90; reach > 8; reach *= 0.9994) {
    const vertex = random.below(places.length);
    const [before, cost] = [places[vertex], clutter(vertex)];
    places[vertex] = inFrame(before.map((it) => it + reach * (2 * random.fraction() - 1)));
    if (clutter(vertex) >= cost) places[vertex] = before;
  }
}

/** Return how far a place is from the edge, or infinity if it is not beside it. */
function offEdge(place, from, to) {
  const [across, up] = [to[0] - from[0], to[1] - from[1]];
  const [x, y] = [place[0] - from[0], place[1] - from[1]];
  const squared = across * across + up * up;
  const along = (x * across + y * up) / squared;
  return along > 0.01 && along < 0.99
    ? Math.abs(x * up - y * across) / Math.sqrt(squared)
    : Infinity;
}
