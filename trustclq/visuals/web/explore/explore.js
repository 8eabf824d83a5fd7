// The player of the Explore page: the groups in a drawing, and the panel that lists them.

import { shortened, unpack } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { showKey } from "../legend.js";
import { Panel } from "./panel.js";

const LAYOUTS = ["network", "map"];

function edgesOf(matrix, size) {
  const [bits, edges] = [unpack(matrix), []];
  for (let from = 0; from < size; from++) {
    for (let to = 0, cell = from * size; to < from; to++, cell++) {
      if ((bits[cell >> 3] >> (7 - (cell & 7))) & 1) edges.push([from, to]);
    }
  }
  return edges;
}

export class ExplorePlayer {
  constructor(part, send) {
    Object.assign(this, { part, send });
    this.drawing = new Drawing(part("drawing"), (id) => {
      if (id !== null || this.view.card) send("clicked", id ?? -1);
    });
    this.panel = new Panel(part, send, (row) => this.light(row));
    part("tools").append(this.drawing.tools(() => ({ title: this.view.title, key: this.key() })));
    for (const layout of LAYOUTS) {
      part(`show-${layout}`).addEventListener("click", () => {
        this.layout = layout;
        this.drawing.reset();
        this.show();
        send("layout", layout);
      });
    }
  }

  load(view) {
    // Python's reply may be a few key presses behind, so within one table the row is ours.
    if (view.table.key !== this.view?.table.key || this.lit === null) this.lit = view.lit;
    if (view.network.key !== this.view?.network.key) this.layout = view.layout;
    this.view = view;
    this.edges = edgesOf(view.matrix, view.labels.length);
    this.drawing.load(view.network);
    this.part("drawing").setAttribute("aria-label", view.title);
    this.part("layouts").hidden = !view.map;
    this.panel.show(view, this.lit);
    this.show();
  }

  refresh() {
    this.drawing.refresh();
  }

  light(row) {
    this.lit = row;
    this.show();
    this.send("lit", { table: this.view.table.key, row });
  }

  show() {
    const { view, part } = this;
    const isMap = this.layout === "map" && view.map;
    const members = new Set(view.table.rows[this.lit]?.places);
    const leftOut = new Set(view.exclude.map(({ id }) => id));
    const mostNamed = part("drawing").clientWidth / 5;
    const namesTinted = view.tintsEdges && !members.size;
    const looks = view.network.nodes.map(({ id }, at) => {
      const [member, tints] = [members.has(at), leftOut.has(id) ? [] : view.tints[at]];
      const isGone = leftOut.has(id) || (member && !tints.length);
      return {
        name: view.labels[at],
        tints,
        member,
        trust: isGone ? null : undefined,
        chosen: id === view.card?.id,
        isNamed: view.labels.length <= mostNamed || (namesTinted && tints.length > 0),
      };
    });
    const shared = (from, to) =>
      view.tints[from].find((tint) => tint !== "other" && view.tints[to].includes(tint));
    this.drawing.show({
      spots: isMap
        ? view.map.points.map(([x, y]) => ({ x, y }))
        : view.network.nodes.map(({ x, y }) => ({ x, y })),
      looks,
      edges: view.tintsEdges ? this.edges.map((ends) => [...ends, shared(...ends)]) : this.edges,
      members: Math.max(8, 1.4 * members.size),
    });
    for (const layout of LAYOUTS)
      part(`show-${layout}`).setAttribute("aria-pressed", layout === this.layout);
    part("caption").textContent = isMap ? `${view.caption} ${view.map.caption}` : view.caption;
    showKey(part("legend"), this.key());
  }

  key() {
    const { view, lit } = this;
    const member = { member: true, trust: view.legend.length ? undefined : null };
    const name = view.card ? `${shortened(view.card.name, 16)}’s group` : "Group";
    return [
      ...(view.table.rows[lit] ? [{ look: member, text: `${name} ${lit + 1}` }] : []),
      ...(view.legendTitle ? [{ text: `${shortened(view.legendTitle, 24)}:` }] : []),
      ...view.legend.map(([tint, text]) => ({
        look: { tints: [tint] },
        text: shortened(text, 24),
      })),
      ...(view.exclude.length ? [{ look: { trust: null }, text: "left out" }] : []),
    ];
  }
}
