// The matrix of ties, ordered by group, so that a tight group is a solid block on the diagonal.

import { grouped } from "../../dom.js";
import { boxMark, contains, onScreen, outlineStyle, textAt, tiesOf } from "./shapes.js";

const NAMES = 120; // The room for names, on the left.

const squareKey = (colour, text) => ({
  look: ({ x, y }, theme) => [
    { kind: "path", d: `M${x - 5},${y - 5}h10v10h-10z`, fill: theme[colour] },
  ],
  text,
});

/** Return `[row, first column, length]` for each stretch of cells that pass the test. */
function stretches(size, isFilled) {
  const found = [];
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) {
      if (!isFilled(row, column)) continue;
      const last = found.at(-1);
      if (last?.[0] === row && last[1] + last[2] === column) last[2] += 1;
      else found.push([row, column, 1]);
    }
  return found;
}

/** Return the stretch of the diagonal that each row adds. A shared member comes with its first. */
function blocksOf(rows, places) {
  const [waiting, blocks] = [new Set(places), []];
  for (const [at, row] of rows.entries()) {
    const start = places.length - waiting.size;
    const length = row.places.filter((place) => waiting.delete(place)).length;
    if (length) blocks.push({ at, start, length, isWhole: length === row.places.length });
  }
  return blocks;
}

export function matrixPicture(selection, frame) {
  const { view } = selection;
  const { places } = view.pictures.matrix;
  const [isTied, size] = [tiesOf(view.pictures.matrix), places.length];
  const side = Math.min(frame.width - NAMES, frame.height - 6, 40 * size);
  const cell = side / (size || 1);
  const whole = {
    x: Math.max(NAMES - frame.width / 2, -side / 2),
    y: -side / 2,
    width: side,
    height: side,
  };
  const own = new Set(selection.row?.places);
  const isOwn = (row, column) => own.has(places[row]) && own.has(places[column]);
  const layers = {
    live: stretches(size, (row, column) => isTied(row, column) && !isOwn(row, column)),
    clique: stretches(size, (row, column) => isTied(row, column) && isOwn(row, column)),
  };
  const blocks = blocksOf(view.rows, places).map((block) => {
    const [offset, width] = [block.start * cell, block.length * cell];
    return { ...block, x: whole.x + offset, y: whole.y + offset, width, height: width };
  });
  const paint = (screen) => {
    const { theme } = screen;
    const [corner, step] = [onScreen(screen, whole), cell * screen.scale];
    const cells = Object.entries(layers).map(([colour, runs]) => {
      const d = runs.map(([row, column, length]) => {
        const [x, y] = [corner.x + column * step, corner.y + row * step];
        return `M${x.toFixed(1)},${y.toFixed(1)}h${(length * step).toFixed(1)}v${step.toFixed(1)}H${x.toFixed(1)}z`;
      });
      return { kind: "path", d: d.join(""), fill: theme[colour] };
    });
    const name = (text, line, side, x) =>
      textAt(
        theme,
        text,
        { x, y: corner.y + line * step },
        { size: Math.min(13, Math.max(9, step)), side, room: NAMES - 8 },
      );
    const hasNames = step >= 9;
    const [titleSide, titleX] = hasNames ? [1, corner.x + size * step + 6] : [-1, corner.x - 6];
    return [
      ...cells,
      boxMark(screen, whole, outlineStyle(theme, false), 0),
      ...blocks.map((block) => boxMark(screen, block, { stroke: theme.ink, width: 1 }, 0)),
      ...(hasNames
        ? places.map((place, at) => name(view.labels[place], at + 0.5, -1, corner.x - 6))
        : []),
      ...blocks
        .filter(({ length }) => length * step >= 9)
        .map(({ at, start, length }) =>
          name(selection.rowName(at), start + length / 2, titleSide, titleX),
        ),
    ];
  };
  const drawn = new Set(view.rows.flatMap((row) => row.places)).size;
  const sentences = [
    "Each vertex has a row and a column.",
    blocks.some((block) => !block.isWhole) &&
      drawn <= size &&
      "A shared member stands with its first group.",
    drawn > size && `The first ${grouped(size)} are drawn.`,
  ];
  return {
    spots: [],
    looks: selection.looks(false),
    paint,
    rowAt: (point) => blocks.find((block) => contains(block, point))?.at,
    hintAt: (point) =>
      contains(whole, point) &&
      ["y", "x"]
        .map((axis) => view.labels[places[Math.floor((point[axis] - whole[axis]) / cell)]])
        .join(" and "),
    key: [
      ...(layers.clique.length ? [squareKey("clique", `tie within ${selection.rowName()}`)] : []),
      ...(layers.live.length
        ? [squareKey("live", layers.clique.length ? "other tie" : "tie")]
        : []),
    ],
    caption: sentences.filter(Boolean).join(" "),
  };
}
