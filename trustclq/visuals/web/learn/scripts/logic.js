// The reduction from 3-SAT: wishes turn into a graph, and a clique into an assignment.
//
// Wishes are written as "ham, olives, no onion; no ham, onion, corn". A semicolon ends a clause,
// which belongs to one guest, and "no" or "not" negates a variable, which is a topping.

import { counted, inWords } from "../../dom.js";
import { pairsOf } from "../graphs/adjacency.js";
import { onEllipse } from "../graphs/layout.js";
import { STILL } from "./material.js";

const MOST_GUESTS = 8;
const WISH = /^(?:(no|not) +)?([\p{L}\p{N}]{1,12})$/u;
const PSEUDOCODE = [
  ["guest", 0, "make a vertex for each wish of each guest"],
  ["clash", 0, "find the pairs of wishes that contradict"],
  ["join", 0, "join all other pairs, except within one guest"],
  ["clique", 0, "find a maximum clique"],
  ["end", 0, "one member for each guest? grant those wishes"],
];

/** Return `{guest, topping, isWanted}` for each wish. Throws a RangeError. */
export function parseWishes(text) {
  const lists = text
    .toLowerCase()
    .split(/[;\n]/)
    .filter((list) => list.trim());
  if (!lists.length || lists.length > MOST_GUESTS)
    throw new RangeError(
      `Give the wishes of 1 to ${MOST_GUESTS} guests, with a semicolon between guests.`,
    );
  return lists.flatMap((list, guest) => {
    const found = list.split(",").map((wish) => WISH.exec(wish.trim()));
    if (found.length > 3 || !found.every(Boolean))
      throw new RangeError(
        `Guest ${guest + 1} needs one to three wishes of a word each, as in: ham, no onion, corn.`,
      );
    return found.map(([, no, topping]) => ({ guest, topping, isWanted: !no }));
  });
}

const wishText = ({ topping, isWanted }) => (isWanted ? topping : `no ${topping}`);
const contradict = (a, b) => a.topping === b.topping && a.isWanted !== b.isWanted;

export function wishSketch(settings) {
  const wishes = parseWishes(settings.wishes);
  const slots = wishes.length + 0.8 * (wishes.at(-1).guest + 1);
  return {
    labels: wishes.map((wish) => `${wish.guest + 1}: ${wishText(wish)}`),
    edges: pairsOf(wishes.length).filter(
      ([u, v]) => wishes[u].guest !== wishes[v].guest && !contradict(wishes[u], wishes[v]),
    ),
    places: wishes.map(({ guest }, at) => onEllipse((at + 0.8 * guest + 0.9) / slots, [190, 205])),
  };
}

/** Say what a clique means for the pizza. */
export function pizzaOf(wishes, clique) {
  const guests = wishes.at(-1).guest + 1;
  const wantedFirst = clique.map((at) => wishes[at]).sort((a, b) => b.isWanted - a.isWanted);
  const granted = inWords([...new Set(wantedFirst.map(wishText))], Infinity);
  if (clique.length === guests) return `A pizza with ${granted} pleases every guest.`;
  return `A pizza with ${granted} pleases at least ${clique.length} of the ${guests} guests.`;
}

export function logicScript({ settings, maximum }) {
  const wishes = parseWishes(settings.wishes);
  const guests = wishes.at(-1).guest + 1;
  const frame = (kind, text, more) => ({ ...STILL, kind, text, shown: guests, ...more });
  const frames = [
    frame("opening", "Press Play to watch the wishes turn into a graph.", { shown: 0 }),
  ];
  for (let guest = 0; guest < guests; guest++) {
    const own = wishes.filter((wish) => wish.guest === guest).map(wishText);
    frames.push(
      frame(
        "guest",
        `Guest ${guest + 1} wants ${own.join(", or ")}. Each wish becomes a vertex, marked ${guest + 1}.`,
        {
          shown: guest + 1,
        },
      ),
    );
  }
  const clashes = pairsOf(wishes.length).filter(([u, v]) => contradict(wishes[u], wishes[v]));
  const verdict =
    maximum.length === guests
      ? `The clique has a wish of each guest, and no two contradict. ${pizzaOf(wishes, maximum)}`
      : `No clique has a member for each of the ${guests} guests, so no pizza pleases them all.`;
  frames.push(
    frame(
      "clash",
      `The dashed lines mark ${counted(clashes.length, "pair", "pairs")} of wishes that cannot both be granted.`,
      { clashes },
    ),
    frame(
      "join",
      "An edge joins two wishes if they belong to different guests and do not contradict.",
      { hasEdges: true },
    ),
    frame("clique", `A maximum clique has ${counted(maximum.length, "member", "members")}.`, {
      hasEdges: true,
      clique: maximum,
    }),
    frame("end", verdict, { hasEdges: true, clique: maximum }),
  );
  return { frames, pseudocode: PSEUDOCODE, wishes };
}
