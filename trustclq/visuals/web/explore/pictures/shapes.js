// Marks that several of Explore's pictures use. A box is `{x, y, width, height}`, by its top left.

import { unpack } from "../../dom.js";
import { textMark } from "../../drawing/labels.js";

export const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

export const contains = (box, { x, y }) =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

/** Return where a point of the picture is on the screen. */
export const onScreen = ({ centre, scale }, { x, y }) => ({
  x: centre.x + x * scale,
  y: centre.y + y * scale,
});

export function boxMark(view, box, style, rounding = 7) {
  const { x, y } = onScreen(view, box);
  const [width, height] = [box.width * view.scale, box.height * view.scale];
  const radius = Math.min(rounding, width / 2, height / 2);
  const corner = (across, down) => `a${radius},${radius} 0 0 1 ${across * radius},${down * radius}`;
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  const sides = [`h${across}`, corner(1, 1), `v${down}`, corner(-1, 1), `h${-across}`];
  const d = [`M${x + radius},${y}`, ...sides, corner(-1, -1), `v${-down}`, corner(1, -1), "z"];
  return { kind: "path", d: d.join(""), ...style };
}

export const outlineStyle = (theme, isSelected) => ({
  stroke: isSelected ? theme.clique : theme.edge,
  width: isSelected ? 2.5 : 1,
});

/**
 * Return a text mark that starts at a point of the screen. With a `side` of -1 it ends there, and
 * with 0 it is centred.
 */
export function textAt(theme, text, { x, y }, { size, room = Infinity, side = 1, ...style }) {
  const mark = textMark(text, size, room, theme);
  return { ...mark, x: x + (side * mark.length) / 2, y, ...style };
}

export const missingStyle = (theme) => ({ stroke: theme.wrong, width: 1.5, dashes: [5, 3] });
export const tieStyle = (theme) => ({ stroke: theme.edge, width: 1 });

/** Return an entry of a key that shows a line. `style(theme)` gives its stroke. */
export const lineKey = (style, text) => ({
  look: ({ x, y }, theme) => [{ kind: "path", d: `M${x - 9},${y}h18`, ...style(theme) }],
  text,
});

/** Return a function that says whether the vertices at two positions of a picture are joined. */
export function tiesOf({ places, bits }) {
  const bytes = unpack(bits);
  return (row, column) => {
    const cell = row * places.length + column;
    return (bytes[cell >> 3] >> (7 - (cell & 7))) & 1;
  };
}
