// A small language of arithmetic, for the rules that a student writes. It is parsed, never run as code.
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("-" | "+") signed | atom ["^" signed]
//   atom    = number | variable | function "(" sum {"," sum} ")" | "(" sum ")"

import { inWords } from "../../dom.js";

export const LONGEST_FORMULA = 200;
const TOKEN = /\d+\.?\d*|\.\d+|[a-z_]\w*|\*\*|\S/gu;
const SPELLINGS = new Map([
  ["−", "-"],
  ["×", "*"],
  ["÷", "/"],
  ["**", "^"],
]);
/** Each function, and how many numbers it takes. */
const FUNCTIONS = new Map([
  ["min", [Math.min, 2]],
  ["max", [Math.max, 2]],
  ["sqrt", [Math.sqrt, 1]],
  ["log", [Math.log, 1]],
  ["abs", [Math.abs, 1]],
]);
const OPERATORS = {
  "+": (a, b) => (facts) => a(facts) + b(facts),
  "-": (a, b) => (facts) => a(facts) - b(facts),
  "*": (a, b) => (facts) => a(facts) * b(facts),
  "/": (a, b) => (facts) => a(facts) / b(facts),
  "^": (a, b) => (facts) => a(facts) ** b(facts),
};

class Parser {
  constructor(text, variables) {
    this.tokens = (text.toLowerCase().match(TOKEN) ?? []).map((it) => SPELLINGS.get(it) ?? it);
    Object.assign(this, { variables, at: 0, used: new Set() });
  }

  /** Move past the next token and return it, if it is one of these. */
  take(...wanted) {
    return wanted.includes(this.tokens[this.at]) && this.tokens[this.at++];
  }

  fail(expected) {
    const [before, found] = [this.tokens[this.at - 1], this.tokens[this.at]];
    const where = before ? `After “${before}”` : "At the start";
    throw new RangeError(
      `${where} there should be ${expected}, but ${found ? `there is “${found}”` : "the formula ends"}.`,
    );
  }

  chain(signs, operand) {
    let left = operand();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      left = OPERATORS[sign](left, operand());
    return left;
  }

  sum() {
    return this.chain("+-", () => this.chain("*/", () => this.signed()));
  }

  signed() {
    const sign = this.take("+", "-");
    if (sign) return OPERATORS[sign](() => 0, this.signed());
    const base = this.atom();
    return this.take("^") ? OPERATORS["^"](base, this.signed()) : base;
  }

  atom() {
    if (this.take("(")) return this.closed(this.sum());
    const token = this.tokens[this.at] ?? "";
    if (!/^(\w|\.\d)/.test(token)) this.fail("a number or a name");
    this.at++;
    if (/^[\d.]/.test(token)) {
      const number = Number(token);
      return () => number;
    }
    if (FUNCTIONS.has(token)) return this.call(token);
    if (!this.variables.includes(token))
      throw new RangeError(
        `“${token}” is not a name that this formula knows. It knows ${inWords(this.variables)}.`,
      );
    this.used.add(token);
    return (facts) => facts[token];
  }

  call(name) {
    const [apply, count] = FUNCTIONS.get(name);
    if (!this.take("(")) this.fail("“(”");
    const values = [this.sum()];
    while (this.take(",")) values.push(this.sum());
    if (values.length !== count)
      throw new RangeError(
        `“${name}” takes ${count === 1 ? "one number" : "two numbers, with a comma between"}.`,
      );
    return this.closed((facts) => apply(...values.map((value) => value(facts))));
  }

  closed(value) {
    if (!this.take(")")) this.fail("“)”");
    return value;
  }
}

/**
 * Return the formula as a function of an object that holds the variables. Both this and that
 * function throw a RangeError that a student can act on.
 */
export function parseFormula(text, variables) {
  if (text.length > LONGEST_FORMULA)
    throw new RangeError(`A formula may have up to ${LONGEST_FORMULA} characters.`);
  const parser = new Parser(text, variables);
  const value = parser.sum();
  if (parser.at < parser.tokens.length) parser.fail("one of + - * / ^");
  return (facts) => {
    const result = value(facts);
    if (Number.isFinite(result)) return result;
    const given = [...parser.used].map(
      (name) => `${name} is ${Number(facts[name].toPrecision(4))}`,
    );
    throw new RangeError(
      `It gives no number${given.length ? ` when ${inWords(given)}` : ""}. Look for a division by zero, the root or logarithm of too low a number, or a huge power.`,
    );
  };
}
