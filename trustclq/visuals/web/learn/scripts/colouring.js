// Greedy colouring as frames, a vertex at a time.

import { counted, inWords } from "../../dom.js";
import { colouring } from "../algorithms/exact.js";
import { aboutNumber } from "../questions.js";
import { STILL } from "./material.js";

const PSEUDOCODE = [
  ["each", 0, "for each vertex in order:"],
  ["colour", 1, "see which colours its neighbours have"],
  ["colour", 1, "give it the lowest colour that they lack"],
  ["end", 0, "no clique is larger than the number of colours"],
];

export function colouringScript(material) {
  const { joined, names } = material;
  const colours = colouring(joined, [...joined.keys()]).sort(([a], [b]) => a - b);
  const frames = colours.map(([vertex, colour]) => {
    const neighbours = colours.slice(0, vertex).filter(([other]) => joined[vertex][other]);
    const taken = [...new Set(neighbours.map(([, it]) => it))].sort((a, b) => a - b);
    const why = taken.length
      ? `has ${neighbours.length > 1 ? "neighbours" : "a neighbour"} of ${taken.length > 1 ? "colours" : "colour"} ${inWords(taken.map(String))}`
      : "has no coloured neighbour yet";
    const slips = neighbours.map(([other, it]) => [
      it,
      `Its neighbour ${names.one(other)} has that colour already.`,
    ]);
    const asked = `Which colour does ${names.one(vertex)} get? Give its number.`;
    return {
      ...STILL,
      ...{ kind: "colour", vertex, colours: colours.slice(0, vertex + 1) },
      text: `${names.one(vertex)} ${why}, so it gets colour ${colour}.`,
      question:
        vertex > 1 &&
        aboutNumber(
          asked,
          colour,
          slips,
          "Count up from 1, and take the first colour that no neighbour has.",
        ),
    };
  });
  const count = Math.max(0, ...colours.map(([, colour]) => colour));
  const text = `That took ${counted(count, "colour", "colours")}. The members of a clique all differ in colour, so no clique has more than ${count}.`;
  return {
    frames: [
      ...material.opening({ colours: [] }, "the colouring"),
      ...frames,
      { ...STILL, kind: "end", colours, text },
    ],
    pseudocode: PSEUDOCODE,
    count,
  };
}
