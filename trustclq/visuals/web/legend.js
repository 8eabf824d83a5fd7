// The key beside a drawing, painted by the code that paints the vertices.

import { element } from "./dom.js";
import { vertexMarks } from "./drawing/marks.js";
import { svgElements } from "./drawing/paint.js";

const variable = (name) => `var(--${name})`;
const THEME = {
  ...Object.fromEntries(
    "clique live candidate proven paper ink edge".split(" ").map((name) => [name, variable(name)]),
  ),
  trust: (share) => variable(share > 0.5 ? "trust-full" : "trust-low"),
};

/** `key` lists `{look, text}`. */
export function showKey(list, key) {
  const symbol = (look) =>
    element(
      "svg",
      { viewBox: "-11 -11 22 22", "aria-hidden": true },
      ...vertexMarks(
        look,
        { x: 0, y: look.start ? 6 : 0 },
        look.maximum || look.start || look.candidate ? 4.5 : 6.5,
        THEME,
      ).flatMap(svgElements),
    );
  list.replaceChildren(...key.map(({ look, text }) => element("li", {}, symbol(look), text)));
}
