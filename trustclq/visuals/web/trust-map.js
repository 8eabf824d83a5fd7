// Trust over a whole run: a row for each vertex, and the attempts from left to right.

import { Chart } from "./charts.js";
import { brief, element } from "./dom.js";
import { readTheme } from "./theme.js";

/** The final clique gets at least this share of the height, so that its rows can be told apart. */
const CLIQUE_SHARE = 0.3;
const GAP = 4;
const KEY = [
  ["background: var(--trust-full)", "full"],
  ["background: var(--trust-low)", "little"],
  ["background: var(--ink); width: 2px", "removed"],
];

export class TrustMap extends Chart {
  constructor(parent) {
    super(parent, "trust-map", "Trust of each vertex over the run", "live");
    this.box.classList.add("trust-map");
    // Thousands of cells are painted once. Only the marks above them change with the frame.
    this.canvas = element("canvas", { "aria-hidden": true });
    this.svg.before(this.canvas);
    const key = KEY.flatMap(([style, text]) => [element("i", { style }), text]);
    this.value.replaceWith(element("p", { class: "key" }, ...key));
  }

  /**
   * Load a run. `members` are the places of its final clique among the `count` recorded vertices.
   */
  load(run, recording, count, members, noun) {
    const removedIn = (place) => recording.lengths[place];
    const byLifetime = (places) => places.toSorted((a, b) => removedIn(b) - removedIn(a));
    const inClique = new Set(members);
    const others = [...Array(count).keys()].filter((place) => !inClique.has(place));
    Object.assign(this, { run, recording, bands: [members, others].map(byLifetime) });
    this.name = noun === "clique" ? "clique" : "set";
    const whose = count < run.vertices ? `${brief(count)} vertices` : "each vertex";
    this.title.textContent = `Trust of ${whose}`;
    this.refresh();
  }

  refresh() {
    this.paintedAt = null;
    if (this.shown) this.show(...this.shown);
  }

  marks(area, frame) {
    const { attempts } = this.run;
    const last = Math.max(1, attempts.at(-1));
    const x = (at) => area.left + (attempts[at] / last) * (area.right - area.left);
    const [clique, others] = this.extents(area);
    if (this.paintedAt !== this.size) this.paint([clique, others], x);
    const label = ({ top, bottom }, text, kind = "") => {
      const place = { x: area.left - 7, y: (top + bottom) / 2 + 4, "text-anchor": "end" };
      return bottom > top ? element("text", { ...place, class: kind }, text) : "";
    };
    const box = (kind, left, { top, bottom }) =>
      element("path", { class: kind, d: `M${left},${top}H${area.right + 2}V${bottom}H${left}Z` });
    return [
      frame < attempts.length - 1 ? box("not-yet", x(frame), area) : "",
      clique.bottom > clique.top ? box("final", area.left - 2, clique) : "",
      label(clique, this.name, "final"),
      label(others, "rest"),
      ...this.axisLabels(area, "0", "attempts", brief(last)),
    ];
  }

  /** Return where the rows of the final clique lie, and where those of the other vertices do. */
  extents({ top, bottom }) {
    const [members, others] = this.bands.map((places) => places.length);
    const share = members && Math.max(CLIQUE_SHARE, members / (members + others));
    const border = top + share * (bottom - top);
    return [
      { top, bottom: border },
      { top: border + GAP, bottom },
    ];
  }

  paint(extents, x) {
    const { canvas, recording, size } = this;
    const theme = readTheme(canvas);
    this.paintedAt = size;
    canvas.style.height = `${size.height}px`;
    canvas.width = size.width * devicePixelRatio;
    canvas.height = size.height * devicePixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const removals = [];
    this.bands.forEach((places, band) => {
      const { top, bottom } = extents[band];
      const height = (bottom - top) / places.length;
      places.forEach((place, row) => {
        const y = top + row * height;
        const lifetime = Math.min(recording.lengths[place], recording.last);
        for (let frame = 0; frame < lifetime; frame++) {
          const { trust } = recording.at(frame, place);
          if (!trust || x(frame) === x(frame + 1)) continue;
          pen.fillStyle = theme.trust(trust);
          pen.fillRect(
            x(frame),
            y,
            Math.min(x(frame + 1) + 1, x(lifetime)) - x(frame),
            height + 0.6,
          );
        }
        if (recording.lengths[place] <= recording.last) removals.push([x(lifetime), y, height]);
      });
    });
    pen.fillStyle = theme.ink;
    for (const [left, top, height] of removals) pen.fillRect(left - 1, top, 2, Math.max(height, 1));
  }
}
