// The entries of the key under a figure. Each look means the same in every activity.

import { range } from "../graphs/adjacency.js";

export const CLIQUE = { look: { member: true, trust: null }, text: "clique" };
export const CANDIDATE = { look: { candidate: true }, text: "candidate" };
export const START = { look: { start: true }, text: "start" };
export const FULL = { look: { trust: 1 }, text: "full trust" };
export const REMOVED = { look: { trust: null }, text: "removed" };
export const MAXIMUM = { look: { maximum: true }, text: "true maximum" };
const MOST_COLOURS = 12;

/** Return the tint of a colour. Colours are counted from 1. */
export const tintOf = (colour) => (colour <= MOST_COLOURS ? `kind-${colour - 1}` : "other");
export const colourKey = (count) =>
  range(Math.min(count, MOST_COLOURS)).map((at) => ({
    look: { tints: [tintOf(at + 1)] },
    text: `colour ${at + 1}`,
  }));
