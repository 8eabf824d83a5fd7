// TrustCLQ. It takes the steps of `solvers/trust/reference.py`, with the same rules.
//
// A penalty or a choice may also be a function, as a student's formula is. A penalty gets the facts
// of a failed attempt. A choice gets those of a candidate, and the highest score is picked.

import { degreeOf } from "../graphs/adjacency.js";
import { SplitMix64 } from "./random.js";

export const PAPER = { penalty: "paper", cut: "once", choice: "random" };
const PENALTIES = {
  paper: ({ goal, degree }) => goal / (degree + 1),
  flat: ({ goal, mean }) => goal / (mean + 1),
  none: () => 0,
};
const CHOICES = { random: null, greedy: ({ common }) => common };

const ruleOf = (named, rule) => (typeof rule === "function" ? rule : named[rule]);

class Search {
  constructor(joined, { scale, seed, rules, maxAttempts = Infinity }) {
    const { penalty, cut, choice } = { ...PAPER, ...rules };
    Object.assign(this, { joined, scale, cut, goal: 1, attemptsLeft: maxAttempts });
    this.penalty = ruleOf(PENALTIES, penalty);
    this.score = ruleOf(CHOICES, choice);
    this.random = new SplitMix64(seed);
    this.live = [...joined.keys()];
    /** The number of live neighbours of each vertex. */
    this.degrees = this.live.map((vertex) => degreeOf(joined, vertex));
    this.degreeSum = this.degrees.reduce((sum, degree) => sum + degree, 0);
  }

  step(kind, vertex = -1, { degree = 0, trust = 0, clique = [], candidates = [] } = {}) {
    return { kind, goal: this.goal, vertex, degree, trust, clique, candidates };
  }

  *steps() {
    let best = [];
    while (this.live.length && this.attemptsLeft) {
      yield this.step("round");
      yield* this.degreeCut();
      const found = yield* this.sweepUntilFound();
      if (found) [best, this.goal] = [found, found.length + 1];
    }
    yield this.step("end", -1, { clique: best });
  }

  /** Remove the vertices with too few live neighbours to be in a clique of the goal's size. */
  *degreeCut() {
    if (this.cut === "off") return;
    const before = this.live;
    for (const vertex of before) {
      const degree = this.degrees[vertex];
      if (degree + 1 < this.goal) {
        this.remove(vertex);
        yield this.step("cut", vertex, { degree });
      }
    }
    if (this.cut === "repeated" && this.live.length < before.length) yield* this.degreeCut();
  }

  /** Try each live vertex in turn until one reaches the goal, or none is left. */
  *sweepUntilFound() {
    this.trust = this.degrees.map(() => this.scale);
    this.failures = this.degrees.map(() => 0);
    if (this.live.length) yield this.step("reset", -1, { trust: this.scale });
    while (this.live.length) {
      for (const vertex of this.live) {
        if (!this.attemptsLeft) return null;
        this.attemptsLeft--;
        const clique = yield* this.attempt(vertex);
        if (clique.length >= this.goal) {
          yield this.step("best", vertex, { clique });
          return clique;
        }
        yield* this.distrust(vertex, clique.length);
      }
    }
    return null;
  }

  /** Grow one clique, for as long as it could still reach the goal. */
  *attempt(start) {
    let clique = [start];
    let candidates = this.live.filter((other) => this.joined[start][other]);
    yield this.step("start", start, { clique, candidates });
    while (candidates.length && clique.length + candidates.length >= this.goal) {
      const chosen = this.random.oneOf(this.favourites(clique, candidates));
      clique = [...clique, chosen];
      candidates = candidates.filter((other) => this.joined[chosen][other]);
      yield this.step("pick", chosen, { clique, candidates });
    }
    return clique;
  }

  /** Return the candidates that share the highest score. */
  favourites(clique, candidates) {
    if (!this.score) return candidates;
    const scores = candidates.map((vertex) => {
      let common = 0;
      for (const other of candidates) common += this.joined[vertex][other];
      return this.score({
        common,
        degree: this.degrees[vertex],
        trust: this.trust[vertex],
        size: clique.length,
        goal: this.goal,
      });
    });
    const highest = Math.max(...scores);
    return candidates.filter((_, at) => scores[at] === highest);
  }

  *distrust(vertex, size) {
    const [goal, mean] = [this.goal, this.degreeSum / this.live.length];
    const [degree, failures] = [this.degrees[vertex], ++this.failures[vertex]];
    this.trust[vertex] -= this.penalty({ goal, degree, mean, size, failures });
    const facts = { degree, trust: this.trust[vertex] };
    yield this.step("distrust", vertex, facts);
    if (facts.trust <= 0) {
      this.remove(vertex);
      yield this.step("remove", vertex, facts);
    }
  }

  remove(vertex) {
    this.degreeSum -= 2 * this.degrees[vertex];
    this.live = this.live.filter((other) => other !== vertex);
    for (const other of this.live) this.degrees[other] -= this.joined[vertex][other];
  }
}

/** Run TrustCLQ, and yield each step. `settings` is `{scale, seed, rules, maxAttempts}`. */
export const trustSteps = (joined, settings) => new Search(joined, settings).steps();
