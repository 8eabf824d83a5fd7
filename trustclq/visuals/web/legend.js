// The key beside a drawing, painted by the code that paints the vertices.

import { element } from "./dom.js";
import { symbolMarks } from "./drawing/marks.js";
import { svgElements } from "./drawing/paint.js";
import { NAMES } from "./theme.js";

const variable = (name) => `var(--${name})`;
const THEME = {
  ...Object.fromEntries(NAMES.map((name) => [name, variable(name)])),
  trust: (share) => variable(share > 0.5 ? "trust-full" : "trust-low"),
};

export function symbol(look) {
  const radius = look.maximum || look.start || look.candidate || look.chosen ? 4.5 : 6.5;
  const marks = symbolMarks(look, { x: 0, y: look.start ? 6 : 0 }, radius, THEME);
  const box = { viewBox: "-11 -11 22 22", "aria-hidden": true };
  return element("svg", box, ...marks.flatMap(svgElements));
}

/** Show a key. It lists `{look, text}`, and an entry with no look is a heading. */
export function showKey(list, key) {
  const entry = ({ look, text }) => element("li", {}, look ? symbol(look) : "", text);
  list.replaceChildren(...key.map(entry));
}
