// A picture as a file for a slide: 16 by 9, with its title and its key.

import { element } from "../dom.js";
import { textMark } from "./labels.js";
import { fitting, marksOf, vertexMarks } from "./marks.js";
import { paint, svgElements, xmlText } from "./paint.js";

const WIDTH = 960;
const HEIGHT = 540;
const TOP = 44;
const BOTTOM = 34;
const PNG_SCALE = 2;

function slideMarks(picture, theme, { title, key }) {
  const unit = fitting(picture, WIDTH, HEIGHT - TOP - BOTTOM);
  const centre = { x: WIDTH / 2, y: (HEIGHT + TOP - BOTTOM) / 2 };
  const points = picture.spots.map(
    (spot) => spot && { x: centre.x + spot.x * unit, y: centre.y + spot.y * unit },
  );
  const words = key.map(({ text }) => textMark(text, 15, (WIDTH - 40) / key.length - 44, theme));
  let left = (WIDTH - words.reduce((sum, { length }) => sum + length + 44, -18)) / 2;
  const keyMarks = key.flatMap(({ look }, at) => {
    const [x, y] = [left, HEIGHT - BOTTOM / 2];
    left += words[at].length + 44;
    return [
      ...vertexMarks(look, { x: x + 8, y }, 6, theme),
      { ...words[at], x: x + 24 + words[at].length / 2, y },
    ];
  });
  return [
    { kind: "path", d: `M0,0H${WIDTH}V${HEIGHT}H0z`, fill: theme.paper },
    ...marksOf(picture, { points, centre, unit, width: WIDTH, height: HEIGHT, theme }),
    { ...textMark(title, 24, WIDTH - 40, theme), x: WIDTH / 2, y: TOP / 2 },
    ...keyMarks,
  ];
}

function asPng(marks) {
  const canvas = element("canvas", { width: WIDTH * PNG_SCALE, height: HEIGHT * PNG_SCALE });
  const context = canvas.getContext("2d");
  context.scale(PNG_SCALE, PNG_SCALE);
  paint(context, marks);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function asSvg(marks, title) {
  const size = { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}` };
  const svg = element("svg", size, element("title", {}, xmlText(title)));
  for (const made of marks.flatMap(svgElements)) svg.append(made);
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

/** `about` is `{title, key}`, and the key lists `{look, text}`. */
export async function save(format, picture, theme, about) {
  const marks = slideMarks(picture, theme, about);
  const href = URL.createObjectURL(
    format === "png" ? await asPng(marks) : asSvg(marks, about.title),
  );
  const stem = about.title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "");
  element("a", { href, download: `${stem || "drawing"}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
