// What the figure beside a lesson's text can be. `course/activities.py` lists the same names.
//
// `Trial` is the student's own turn. `script` and `Scene` are a run to watch, by `who`. `controls`
// are the settings on offer, and `sizes(material, seed)` feeds the tally across seeds. An activity
// with a `sketch` makes its own graph from the settings, and has no editor.

import { ColouringScene } from "./figure/scenes/colouring.js";
import { LogicScene } from "./figure/scenes/logic.js";
import { GrowthScene, ProofScene } from "./figure/scenes/proof.js";
import { SwapScene } from "./figure/scenes/swaps.js";
import { AttemptScene, RaceScene, TrustScene } from "./figure/scenes/trust.js";
import {
  CliqueTrial,
  ColouringTrial,
  FirstCliqueTrial,
  GroupTrial,
  NeighbourTrial,
  WishTrial,
} from "./figure/trials.js";
import { colouringScript } from "./scripts/colouring.js";
import { growingSketch, growthScript } from "./scripts/growth.js";
import { logicScript, wishSketch } from "./scripts/logic.js";
import { proofScript } from "./scripts/proof.js";
import { raceScript } from "./scripts/race.js";
import { sizeBySwapping, swapScript } from "./scripts/swap.js";
import { attemptScript, challengeScript, sizeFound, trustScript } from "./scripts/trust.js";

export const ACTIVITIES = {
  group: { Trial: GroupTrial },
  neighbours: { Trial: NeighbourTrial },
  clique: { Trial: FirstCliqueTrial },
  attempt: {
    who: "The attempt",
    Trial: CliqueTrial,
    script: attemptScript,
    Scene: AttemptScene,
    controls: ["seed"],
    sizes: (material, seed) => [sizeFound(material, { seed, maxAttempts: 1 })],
  },
  trust: {
    title: "TrustCLQ",
    who: "The search",
    Trial: CliqueTrial,
    script: trustScript,
    Scene: TrustScene,
    controls: ["scale", "seed"],
    sizes: (material, seed) => [sizeFound(material, { seed })],
  },
  race: {
    title: "A race of two SCALEs",
    script: raceScript,
    Scene: RaceScene,
    controls: ["scale", "rival", "seed"],
    sizes: (material, seed) =>
      [material.settings.scale, material.settings.rival]
        .sort((a, b) => a - b)
        .map((scale) => sizeFound(material, { seed, scale })),
  },
  challenge: {
    title: "Fool TrustCLQ",
    who: "This run",
    Trial: CliqueTrial,
    script: challengeScript,
    Scene: TrustScene,
    controls: ["scale"],
  },
  colouring: {
    title: "Colouring",
    Trial: ColouringTrial,
    script: colouringScript,
    Scene: ColouringScene,
  },
  proof: {
    title: "Branch and bound",
    who: "Branch and bound",
    Trial: CliqueTrial,
    script: proofScript,
    Scene: ProofScene,
  },
  swap: {
    title: "Local search",
    who: "Local search",
    Trial: CliqueTrial,
    script: swapScript,
    Scene: SwapScene,
    controls: ["seed"],
    sizes: (material, seed) => [sizeBySwapping(material, seed)],
  },
  growth: { sketch: growingSketch, script: growthScript, Scene: GrowthScene, controls: ["seed"] },
  logic: {
    sketch: wishSketch,
    Trial: WishTrial,
    script: logicScript,
    Scene: LogicScene,
    controls: ["wishes"],
  },
};

/** The activities that a student can choose for a graph of their own. */
export const ON_ANY_GRAPH = Object.keys(ACTIVITIES).filter((name) => ACTIVITIES[name].title);

export function modesOf(name) {
  const { Trial, script, sketch } = ACTIVITIES[name];
  return [Trial && "try", script && "watch", !sketch && "edit"].filter(Boolean);
}
