// A run of TrustCLQ, or of a part of it, as frames that a class can step through.

import { counted, grouped } from "../../dom.js";
import { trustOutcome } from "../algorithms/slices.js";
import { trustSteps } from "../algorithms/trust.js";
import { newTrust, whoRemains } from "../questions.js";
import { scaleText, trustText } from "../words.js";
import { firstOf, MOST_STEPS, STILL } from "./material.js";
import { trustPseudocode } from "./pseudocode.js";

export const SEEDS = 200;
const MOST_OPTIONS = 10;

/** Keeps what a sentence needs from earlier steps. It decides nothing about the search. */
class Narrator {
  constructor(material) {
    const { names, settings, joined } = material;
    Object.assign(this, { material, names, settings, rounds: 0, attempts: 0, bestSize: 0 });
    this.trust = new Map([...joined.keys()].map((vertex) => [vertex, 0]));
    this.hasTrust = settings.rules.penalty !== "none";
    /** Where no vertex is ever removed, the word "live" has not been taught. */
    const hasRemovals = this.hasTrust || settings.rules.cut !== "off";
    this.live = hasRemovals && settings.activity !== "attempt" ? "live " : "";
  }

  *frames(steps) {
    for (const step of steps) {
      if (!this.hasTrust && ["reset", "distrust"].includes(step.kind)) continue;
      const question = this.question(step);
      const text = this[step.kind](step);
      const { clique, candidates } = step.kind === "distrust" ? this.latest : step;
      const { rounds: round, attempts, bestSize: best } = this;
      yield {
        ...step,
        clique,
        candidates,
        text,
        question,
        round,
        attempts,
        best,
        live: this.trust.size,
      };
    }
  }

  question({ kind, vertex, degree, goal }) {
    if (kind === "pick") {
      const others = this.latest.candidates.filter((other) => other !== vertex);
      if (others.length >= 2 && others.length < MOST_OPTIONS)
        return whoRemains(this.material, vertex, others);
    } else if (kind === "distrust" && this.settings.rules.penalty === "paper") {
      const trust = this.trust.get(vertex);
      const text = `The attempt from ${this.names.one(vertex)} has failed. Its trust is ${trustText(trust)}, its live degree ${degree}, and the goal ${goal}. What is its new trust?`;
      return newTrust(text, { trust, goal, degree });
    }
    return null;
  }

  round({ goal }) {
    const why = this.bestSize ? `The best so far has ${this.bestSize}` : "Nothing is found yet";
    return `Round ${++this.rounds}. ${why}, so the goal is ${goal}.`;
  }

  cut({ vertex, degree, goal }) {
    this.trust.delete(vertex);
    return `${this.names.one(vertex)} has ${counted(degree, "live neighbour", "live neighbours")}, but a member of a clique of ${goal} needs ${goal - 1}. It is removed.`;
  }

  reset({ trust }) {
    for (const vertex of this.trust.keys()) this.trust.set(vertex, trust);
    return `Trust is set to SCALE, which is ${scaleText(trust)}, for the ${counted(this.trust.size, "live vertex", "live vertices")}.`;
  }

  start(step) {
    const { names, live } = this;
    this.latest = step;
    const which =
      this.settings.activity === "attempt" ? "The attempt" : `Attempt ${++this.attempts}`;
    const candidates = step.candidates.length
      ? `The candidates are its ${live}neighbours: ${names.list(step.candidates)}.`
      : `It has no ${live}neighbours, so there are no candidates.`;
    return `${which} starts from ${names.one(step.vertex)}. ${candidates}${this.shortfall(step)}`;
  }

  pick(step) {
    const name = this.names.one(step.vertex);
    const rule =
      this.settings.rules.choice === "greedy"
        ? "is joined to the most candidates"
        : "is picked at random";
    const how = this.latest.candidates.length > 1 ? rule : "is the only choice";
    this.latest = step;
    const candidates = step.candidates.length
      ? `Candidates also joined to ${name}: ${this.names.list(step.candidates)}.`
      : "No candidates remain.";
    return `${name} ${how}, which makes a clique of ${step.clique.length}. ${candidates}${this.shortfall(step)}`;
  }

  shortfall({ clique, candidates, goal }) {
    const most = clique.length + candidates.length;
    if (most >= goal) return "";
    if (!candidates.length) return ` The attempt fails to reach ${goal}.`;
    return ` That gives ${most} at most, short of ${goal}, so the attempt fails.`;
  }

  best({ clique }) {
    this.bestSize = clique.length;
    return `The goal is reached. The new best is ${this.names.list(clique)}: size ${clique.length}.`;
  }

  distrust({ vertex, goal, degree, trust }) {
    const before = this.trust.get(vertex);
    this.trust.set(vertex, trust);
    const loss =
      this.settings.rules.penalty === "paper" ? `${goal}/(${degree}+1)` : trustText(before - trust);
    return `This attempt from ${this.names.one(vertex)} did not reach ${goal}. Its trust falls by ${loss}, from ${trustText(before)} to ${trustText(trust)}.`;
  }

  remove({ vertex }) {
    this.trust.delete(vertex);
    return `${this.names.one(vertex)} has no trust left, so it is removed for good.`;
  }

  end({ clique }) {
    const why = this.trust.size
      ? `Time is up: we allowed ${counted(this.attempts, "attempt", "attempts")}.`
      : "No vertex is live, so the search ends.";
    const found = clique.length ? `${this.names.list(clique)}: size ${clique.length}` : "empty";
    return `${why} The answer is ${found}.`;
  }
}

/** Keep only some of the questions: the kinds take turns, and one kind leaves a gap. */
function spaceQuestions(frames) {
  let last = { at: -Infinity };
  frames.forEach((frame, at) => {
    const kind = frame.question?.kind;
    if (kind && at - last.at >= (kind === last.kind ? 6 : 2)) last = { at, kind };
    else frame.question = null;
  });
}

export function* trustScript(material, seed = material.settings.seed) {
  const settings = { ...material.settings, seed };
  const narrator = new Narrator(material);
  const frames = firstOf(narrator.frames(trustSteps(material.joined, settings)), MOST_STEPS);
  spaceQuestions(frames);
  const { clique, attempts } = yield* trustOutcome(material.joined, settings);
  if (frames.at(-1).kind !== "end") {
    const text = `The run is too long to play, so it is cut short here, after ${grouped(MOST_STEPS)} steps. In all it makes ${grouped(attempts)} attempts. A lower SCALE gives a shorter run.`;
    frames.push({ ...frames.at(-1), ...STILL, kind: "cut short", text });
  }
  const blank = { round: 0, live: material.joined.length };
  const opening = material.opening(blank, narrator.hasTrust ? "TrustCLQ" : "the search");
  const reveal = material.reveal(clique, narrator.hasTrust ? "TrustCLQ" : "The search");
  return {
    frames: [...opening, ...frames, { ...frames.at(-1), ...reveal }],
    pseudocode: trustPseudocode(settings),
    found: clique,
  };
}

/** Narrate one attempt from the first vertex. It has no goal, so it goes on until it is stuck. */
export function* attemptScript(material) {
  const { joined, names, settings } = material;
  const first = { ...settings, maxAttempts: 1 };
  const { clique } = yield* trustOutcome(joined, first);
  const all = [...new Narrator(material).frames(trustSteps(joined, first))];
  const blank = { round: 0, live: joined.length };
  const frames = all.filter(({ kind }) => kind === "start" || kind === "pick");
  const text = clique.length
    ? `The attempt ends with ${names.list(clique)}: size ${clique.length}. Nothing can be added, so this clique is maximal.`
    : "The graph has no vertex to start from.";
  return {
    frames: [
      ...material.opening(blank, "one attempt"),
      ...frames.map((frame) => ({ ...frame, ...blank })),
      { ...STILL, ...blank, kind: "end", clique, text },
    ],
    pseudocode: trustPseudocode(settings),
    found: clique,
  };
}

/** Return the size of the clique that a run finds. It ends early if that is the maximum. */
export function* sizeFound({ joined, settings, maximum }, changes) {
  const { clique } = yield* trustOutcome(joined, { ...settings, ...changes }, maximum.length);
  return clique.length;
}

/** Count the seeds that miss the maximum. The run that is played is the first of them. */
export function* challengeScript(material) {
  const [size, missing] = [material.maximum.length, []];
  for (let seed = 1; seed <= SEEDS; seed++)
    if ((yield* sizeFound(material, { seed })) < size) missing.push(seed);
  const script = yield* trustScript(material, missing[0] ?? 1);
  const text = `At SCALE ${scaleText(material.settings.scale)}, TrustCLQ misses the maximum of ${size} with ${missing.length} of ${SEEDS} seeds.`;
  return { ...script, report: { share: missing.length / SEEDS, text } };
}
