// Two SCALEs on one graph and seed, on a clock that ticks once an attempt.
//
// A lane is the state of one run after one of its attempts.

import { counted } from "../../dom.js";
import { maximumClique, trustOutcome } from "../algorithms/slices.js";
import { trustSteps } from "../algorithms/trust.js";
import { scaleText } from "../words.js";
import { firstOf, STILL } from "./material.js";

const MOST_TICKS = 400;
const START = "Both start with every vertex live, and with the same random picks. Press Play.";

export function* raceScript(material) {
  const scales = [material.settings.scale, material.settings.rival].sort((a, b) => a - b);
  const titles = scales.map((scale) => `SCALE ${scaleText(scale)}`);
  const runs = scales.map((scale) => firstOf(lanesOf(material, scale), MOST_TICKS));
  const frames = [];
  for (let tick = 0; runs.some((run) => tick < run.length); tick++) {
    const lanes = runs.map((run) => run[tick] ?? ended(run.at(-1)));
    const text =
      lanes[0].text === lanes[1].text
        ? `Both: ${lanes[0].text}`
        : lanes.map((lane, side) => `${titles[side]}: ${lane.text}`).join(" ");
    frames.push({ ...STILL, kind: "tick", lanes, text: tick ? text : START, marks: [] });
  }
  const marks = [...parting(frames), ...(yield* loss(material, frames, titles[0]))];
  for (const { at, text } of marks) frames[at].marks.push(text);
  frames.push(yield* finish(material, frames.at(-1), scales, titles));
  return { frames, pseudocode: [], titles, marks };
}

/** Yield the lane before the first attempt, and after each one with the removals that follow it. */
function* lanesOf({ joined, names, settings }, scale) {
  let trust = joined.map(() => 1);
  let cut = [];
  const lane = { ...STILL, attempts: 0, best: [], text: "" };
  for (const step of trustSteps(joined, { ...settings, scale })) {
    const { kind, vertex, goal } = step;
    const failure = () => `${names.one(vertex)} does not reach ${goal}`;
    if (kind === "start" || kind === "end") {
      const removed = cut.length ? ` The degree cut removes ${names.list(cut)}.` : "";
      yield { ...lane, text: lane.text + removed, trust };
      if (kind === "start")
        Object.assign(lane, {
          vertex,
          attempts: lane.attempts + 1,
          text: `${failure()}, and stays.`,
        });
      cut = [];
    } else if (kind === "best") {
      lane.best = step.clique;
      lane.text = `${names.one(vertex)} finds a clique of ${step.clique.length}.`;
    } else if (kind === "reset") {
      trust = trust.map((share) => (share === null ? null : 1));
    } else if (kind === "distrust") {
      trust = trust.with(vertex, Math.max(step.trust, 0) / scale);
    } else if (kind === "remove" || kind === "cut") {
      trust = trust.with(vertex, null);
      if (kind === "cut") cut.push(vertex);
      else lane.text = `${failure()}, and is removed.`;
    }
  }
}

const ended = (lane) => ({ ...lane, vertex: -1, text: "it has ended." });
const liveIn = ({ trust }) => [...trust.keys()].filter((vertex) => trust[vertex] !== null);

function parting(frames) {
  const at = frames.findIndex(({ lanes: [low, high] }) => `${liveIn(low)}` !== `${liveIn(high)}`);
  return at < 0 ? [] : [{ at, name: "Where they part", text: "Here the runs part." }];
}

/** Find where the low SCALE removes a vertex of the last maximum clique that it could reach. */
function* loss({ joined, names, maximum }, frames, title) {
  let intact = maximum;
  for (const [at, { lanes }] of frames.entries()) {
    if (lanes[0].best.length === maximum.length) break;
    const live = liveIn(lanes[0]);
    const gone = intact.filter((vertex) => !live.includes(vertex));
    if (!gone.length) continue;
    const other = yield* maximumClique(joined, live);
    if (other.length < intact.length) {
      lanes[0] = { ...lanes[0], maximum: intact };
      const text = `${names.list(gone)} is in the maximum clique, so ${title} can no longer find it.`;
      return [{ at, name: "Where the maximum is lost", text }];
    }
    intact = other;
  }
  return [];
}

function* finish({ joined, settings, maximum }, last, scales, titles) {
  const [lanes, results] = [[], []];
  for (const [side, scale] of scales.entries()) {
    const { clique: best, attempts } = yield* trustOutcome(joined, { ...settings, scale });
    const shown = best.length === maximum.length ? best : maximum;
    lanes.push({ ...ended(last.lanes[side]), best, attempts, maximum: shown });
    results.push(
      `${titles[side]} found ${best.length} in ${counted(attempts, "attempt", "attempts")}.`,
    );
  }
  if (lanes.some((lane, side) => lane.attempts > last.lanes[side].attempts))
    results.unshift("The rest is too long to play.");
  const text = `${results.join(" ")} The true maximum is ${maximum.length}.`;
  return { ...last, kind: "reveal", lanes, text, marks: [] };
}
