// The search tree of branch and bound. Each node has its final place from the start.

import { Chart } from "../../charts.js";
import { element } from "../../dom.js";

/**
 * Place the nodes of a tree, with its leaves evenly spaced. `nodes` lists `[parent, vertex]` in the
 * order of their visits.
 */
function placesOf(nodes) {
  const hasChildren = new Set(nodes.map(([parent]) => parent));
  const places = [];
  let leaves = 0;
  nodes.forEach(([parent], at) => {
    places.push({ first: leaves, last: leaves, depth: parent < 0 ? 0 : places[parent].depth + 1 });
    if (hasChildren.has(at)) return;
    for (let above = parent; above >= 0; above = nodes[above][0]) places[above].last = leaves;
    leaves++;
  });
  const depths = Math.max(1, ...places.map(({ depth }) => depth));
  return { places, leaves, depths };
}

export class TreeChart extends Chart {
  hasFloor = false;

  marks(area, { nodes, count = nodes.length, current = 0, labels }) {
    if (nodes !== this.nodes) Object.assign(this, { nodes, ...placesOf(nodes) });
    const [width, height] = [area.right / this.leaves, (area.bottom - area.top) / this.depths];
    const point = (at) => {
      const { first, last, depth } = this.places[at];
      return { x: ((first + last + 1) / 2) * width, y: area.top + 6 + depth * height };
    };
    const twig = (at) => {
      const [from, to] = [point(nodes[at][0]), point(at)];
      return `M${from.x.toFixed(1)},${from.y.toFixed(1)}L${to.x.toFixed(1)},${to.y.toFixed(1)}`;
    };
    const shown = [...nodes.keys()].slice(0, count);
    const path = [];
    for (let at = current; at > 0; at = nodes[at][0]) path.push(at);
    const radius = Math.min(13, width / 2.1, height / 2.3);
    const node = (at) => {
      const [{ x, y }, vertex] = [point(at), nodes[at][1]];
      const text = (words, kind = "") =>
        element(
          "text",
          { x, y: y + radius * 0.4, class: kind, style: `font-size: ${1.2 * radius}px` },
          words,
        );
      if (at && vertex < 0)
        return [
          element("circle", { cx: x, cy: y, r: radius, style: "stroke: none" }),
          text("cut", "cut"),
        ];
      const kind = path.includes(at) ? "path" : "";
      const ring = element("circle", { cx: x, cy: y, r: at ? radius : 4, class: kind });
      return at ? [ring, text([...labels[vertex]].slice(0, 2).join(""))] : [ring];
    };
    const thickness = Math.max(0.25, Math.min(1.5, width));
    return [
      element(
        "svg",
        { class: "tree" },
        element("path", {
          class: "branches",
          d: shown.slice(1).map(twig).join(""),
          "stroke-width": thickness,
        }),
        element("path", { class: "path", d: path.map(twig).join("") }),
        ...(labels && radius >= 6 ? shown.flatMap(node) : []),
      ),
    ];
  }
}
