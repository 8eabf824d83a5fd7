// Sentences that name vertices. A name is set in bold, so that it is never read as a word.

import { element, inWords, shortened } from "../dom.js";

// Unicode's isolates surround a name. They also keep a right-to-left name from moving its sentence.
const [OPEN, CLOSE] = ["\u2068", "\u2069"];
const LONGEST_NAME = 24;
const PRONOUN = /^(i|me|you|we|us|he|him|she|her|it|they|them|this|that|nobody)$/i;

export class Names {
  constructor(labels) {
    this.labels = labels.map((label) =>
      shortened(label.replace(/[\u2066-\u2069]/g, ""), LONGEST_NAME),
    );
  }

  marked(vertex) {
    return OPEN + this.labels[vertex] + CLOSE;
  }

  /** Return the name of one vertex. One called I becomes "vertex I". */
  one(vertex) {
    return (PRONOUN.test(this.labels[vertex]) ? "vertex " : "") + this.marked(vertex);
  }

  /** Return "A, B and C", or with the conjunction "or", "A, B or C". */
  list(vertices, conjunction = "and") {
    if (vertices.length === 1) return this.one(vertices[0]);
    const names = vertices.toSorted((a, b) => a - b).map((vertex) => this.marked(vertex));
    return inWords(names).replace(`${CLOSE} and `, `${CLOSE} ${conjunction} `);
  }
}

const capitalised = (text) => text.replace(/(^|[.?!] )vertex \u2068/g, `$1Vertex ${OPEN}`);

/** Return the sentence as a list of text and elements. */
export const typeset = (text) =>
  capitalised(text)
    .split(/[\u2068\u2069]/)
    .map((piece, at) => (at % 2 ? element("bdi", {}, piece) : piece));

export const plainText = (text) => capitalised(text).replace(/[\u2068\u2069]/g, "");

/** Return two decimals, unless that would pass off a little trust as none. */
export function trustText(trust) {
  const text = trust > 0 && trust < 0.005 ? trust.toPrecision(1) : trust.toFixed(2);
  return text.replace(/^-0\.00$/, "0.00").replace(/^-/, "−");
}

export const scaleText = (scale) => `${Number(scale.toPrecision(3))}`;
