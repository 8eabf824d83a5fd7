// The series behind a graph of correlations: a panel for each group, or for each series kept.

import { grouped, unpack } from "../../dom.js";
import { boxMark, contains, onScreen, outlineStyle, textAt } from "./shapes.js";

const GAP = 255; // The level that stands for a missing value.
const TOP = 254;
const MOST_PANELS = 30;
const HEADING = 18;

function panelsOf(selection, isOpen) {
  const { view, row, rowAt } = selection;
  if (view.form === "kept")
    return (row?.places ?? []).map((place) => ({ title: view.labels[place], places: [place] }));
  const panels = view.rows.map(({ places }, at) => {
    const title = `${selection.rowName(at)}: ${places.map((place) => view.labels[place]).join(", ")}`;
    return { title, places, at };
  });
  return isOpen ? panels.slice(rowAt, rowAt + 1) : panels;
}

function linePath(screen, box, levels) {
  let pen = "M";
  return Array.from(levels, (level, at) => {
    const command = pen;
    pen = level === GAP ? "M" : "L";
    if (level === GAP) return "";
    const { x, y } = onScreen(screen, {
      x: box.x + 4 + ((box.width - 8) * at) / Math.max(1, levels.length - 1),
      y: box.y + box.height - 4 - ((box.height - HEADING - 6) * level) / TOP,
    });
    return `${command}${x.toFixed(1)},${y.toFixed(1)}`;
  }).join("");
}

export function seriesPicture(selection, frame, { open }) {
  const { length, levels: packed } = selection.view.pictures.series;
  const levels = unpack(packed);
  const all = panelsOf(selection, open !== undefined);
  const panels = all.slice(0, MOST_PANELS);
  const columns = Math.max(
    1,
    Math.round(Math.sqrt((panels.length * frame.width) / frame.height / 2.4)),
  );
  const [width, height] = [
    frame.width / columns,
    frame.height / Math.ceil(panels.length / columns),
  ];
  const boxes = panels.map((panel, at) => ({
    ...panel,
    x: (at % columns) * width - frame.width / 2 + 2,
    y: Math.floor(at / columns) * height - frame.height / 2 + 2,
    width: width - 4,
    height: height - 4,
  }));
  const paint = (screen) =>
    boxes.flatMap((box) => {
      const { theme, scale } = screen;
      const isSelected = boxes.length > 1 && box.at === selection.rowAt;
      const style = {
        stroke: theme.live,
        width: 1.2,
        alpha: Math.max(0.2, box.places.length ** -0.4),
      };
      const start = onScreen(screen, { x: box.x + 6, y: box.y + HEADING / 2 + 2 });
      return [
        boxMark(screen, box, outlineStyle(theme, isSelected)),
        ...box.places.map((place) => {
          const own = levels.subarray(place * length, (place + 1) * length);
          return { kind: "path", d: linePath(screen, box, own), ...style };
        }),
        textAt(theme, box.title, start, { size: 12, room: (box.width - 12) * scale }),
      ];
    });
  const cut =
    all.length > panels.length ? ` The first ${panels.length} of ${grouped(all.length)}.` : "";
  return {
    spots: [],
    looks: selection.looks(false),
    paint,
    rowAt: (point) => boxes.find((box) => contains(box, point))?.at,
    key: [],
    caption: `Each series runs from its own lowest to its own highest value.${cut}`,
  };
}
