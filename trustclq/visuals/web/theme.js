// The page's colours and font, for a canvas or a saved picture, which cannot use CSS variables.

import { element } from "./dom.js";

const numbered = (name, length) => Array.from({ length }, (_, at) => `${name}-${at}`);
export const NAMES = [
  ..."clique live candidate proven paper ink soft edge trust-low trust-full other wrong".split(" "),
  "panel",
  ...numbered("kind", 12),
  ...numbered("rank", 4),
];

export const channels = (colour) =>
  colour
    .match(/[\d.]+/g)
    .slice(0, 3)
    .map(Number);

export function readTheme(box) {
  const probes = NAMES.map((name) => element("i", { style: `color: var(--${name})`, hidden: "" }));
  box.after(...probes);
  const theme = Object.fromEntries(
    NAMES.map((name, at) => [name, getComputedStyle(probes[at]).color]),
  );
  for (const probe of probes) probe.remove();
  const [low, full] = [theme["trust-low"], theme["trust-full"]].map(channels);
  return {
    ...theme,
    font: getComputedStyle(box).fontFamily,
    trust: (share) =>
      `rgb(${low.map((value, at) => Math.round(value + share * (full[at] - value)))})`,
  };
}
