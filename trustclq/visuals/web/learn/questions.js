// The questions that the quiz and the exercises share.
//
// A question is `{kind, text, diagnose}`. `diagnose(answer)` says what is wrong with an answer, and
// returns nothing for a right one. The kind "vertices" has `options` to tick, and "number" has none.

import { counted } from "../dom.js";
import { trustText } from "./words.js";

/**
 * Return a question that is answered by ticking vertices. `whyNot(vertex)` explains a tick too
 * many, and `why(vertex)` a tick that is missing.
 */
export function aboutVertices(text, options, answer, whyNot, why) {
  const diagnose = (ticked) => {
    const extra = ticked.find((vertex) => !answer.includes(vertex));
    if (extra !== undefined) return whyNot(extra);
    const missed = answer.find((vertex) => !ticked.includes(vertex));
    if (missed !== undefined) return why(missed);
  };
  return { kind: "vertices", text, options: options.toSorted((a, b) => a - b), answer, diagnose };
}

/**
 * Return a question that is answered with a number. `slips` pairs the results of common mistakes
 * with what to say about them.
 */
export function aboutNumber(text, answer, slips, otherwise) {
  // A student works from a figure that is rounded to two places, and rounds again.
  const isNear = (a, b) => Math.abs(a - b) < 0.0151;
  const diagnose = (given) => {
    if (!isNear(given, answer)) return slips.find(([it]) => isNear(given, it))?.[1] ?? otherwise;
  };
  return { kind: "number", text, answer, diagnose };
}

/** Ask which of the `others` are still candidates once `newcomer` has joined. */
export const whoRemains = ({ names, joined }, newcomer, others) =>
  aboutVertices(
    `${names.one(newcomer)} joins the clique. Tick the candidates that remain, if any.`,
    others,
    others.filter((other) => joined[newcomer][other]),
    (it) =>
      `${names.one(it)} has no edge to ${names.one(newcomer)}, so the two cannot be in one clique.`,
    (it) => `Look at ${names.one(it)} again: does it have an edge to ${names.one(newcomer)}?`,
  );

export function newTrust(text, { trust, goal, degree }) {
  const penalty = goal / (degree + 1);
  const slips = [
    [penalty, "That is the amount that it loses. Take it away from the trust that it had."],
    [trust - goal / degree, "You divided by the degree. Divide by the degree plus 1."],
    [trust - 1 / penalty, "The fraction is upside down: the goal goes on top."],
    [trust + penalty, "Trust falls after a failure. Subtract, and do not add."],
    [trust - goal / degree - 1, "Mind the brackets: add 1 to the degree before you divide."],
    [penalty - trust, "Mind the sign. Trust can fall below zero."],
    [0, "Give the exact figure, even if it is below zero."],
  ];
  const otherwise = `Work out goal / (live degree + 1) first, and take it away from ${trustText(trust)}.`;
  return aboutNumber(text, trust - penalty, slips, otherwise);
}

export function bound(text, { members, colours, candidates }) {
  const slips = [
    [members + candidates, "That counts every candidate, but two of one colour are never joined."],
    [
      colours,
      `That is what the candidates can add. The clique has ${counted(members, "member", "members")} already.`,
    ],
    [members, "The clique can still grow. By how many at most?"],
  ];
  const otherwise = "A clique can take one candidate of each colour at most. Count the colours.";
  return aboutNumber(text, members + colours, slips, otherwise);
}
