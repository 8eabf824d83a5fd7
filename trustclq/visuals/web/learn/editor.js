// Edits a lesson's graph, by mouse, touch and keyboard. Python hears of each edit, and plays it.

import { button, element } from "../dom.js";
import {
  freePlace,
  MOST_VERTICES,
  shapeOf,
  sketchOf,
  withEdgeToggled,
  withName,
  withoutVertex,
  withPlace,
  withVertex,
} from "./sketch.js";
import { VertexButtons } from "./vertex-buttons.js";

const STEP = 15;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HELP =
  "Click an empty place to add a vertex. Click two vertices to join them, or to part them. Drag one to move it.";

export class Editor {
  /** `changed()` asks for a redraw, and `send(sketch)` tells Python. */
  constructor(box, changed, send) {
    Object.assign(this, { box, changed, send, selected: null, said: "" });
    this.buttons = new VertexButtons((vertex) => this.click(vertex));
    this.outcome = element("h2", { id: "outcome" });
    this.name = element("input", {
      type: "text",
      maxlength: 24,
      "aria-label": "Name",
      placeholder: "Name",
    });
    this.name.addEventListener("change", () => this.rename(this.name.value.trim()));
    this.remove = button("Remove", "Remove the selected vertex (Delete)", () =>
      this.removeSelected(),
    );
    this.undo = button("Undo", "Ctrl+Z", () => this.travel(this.past, this.future));
    this.redo = button("Redo", "Ctrl+Y", () => this.travel(this.future, this.past));
    const add = button("Add a vertex", "Where there is most room", () =>
      this.add(freePlace(this.sketch)),
    );
    const clear = button("Clear", "Start from nothing", () =>
      this.commit({ labels: [], edges: [], places: [] }, "The sheet is empty."),
    );
    box.append(
      this.outcome,
      element("div", { class: "switch" }, add, this.undo, this.redo, clear),
      this.buttons.box,
      element("div", { class: "switch" }, this.name, this.remove),
      element(
        "p",
        { class: "caption" },
        "Select a vertex to rename or remove it, or to move it with the arrow keys. The page’s address holds the graph.",
      ),
    );
    window.addEventListener("keydown", (event) => box.offsetParent && this.press(event), true);
  }

  /** A reply to an edit may be behind the edits made since, and must not undo them. */
  load(view) {
    const sketch = sketchOf(view);
    if (view.network.key !== this.view?.network.key) {
      Object.assign(this, { sketch, past: [], future: [], selected: null, said: "" });
    } else if (!view.isDrawn && JSON.stringify(sketch) !== JSON.stringify(sketchOf(this.view))) {
      Object.assign(this, {
        sketch,
        past: [...this.past, this.sketch],
        future: [],
        selected: null,
      });
    }
    this.view = view;
  }

  commit(sketch, said, selected = null) {
    this.past.push(this.sketch);
    this.future = [];
    this.turnTo(sketch, said, selected);
  }

  turnTo(sketch, said, selected) {
    Object.assign(this, { sketch, said, selected });
    this.changed();
    this.send(sketch);
  }

  travel(from, to) {
    if (!from.length) return;
    to.push(this.sketch);
    this.turnTo(from.pop(), from === this.past ? "Undone." : "Redone.", null);
  }

  say(said) {
    this.said = said;
    this.changed();
  }

  /** On a vertex, or with null on the empty `place`. */
  click(vertex, place) {
    const { selected, sketch } = this;
    if (selected === null && vertex === null) return this.add([place.x, place.y]);
    if (selected === null || vertex === null || vertex === selected) {
      this.selected = selected === null ? vertex : null;
      return this.say("");
    }
    const next = withEdgeToggled(sketch, selected, vertex);
    const how = next.edges.length > sketch.edges.length ? "now" : "no longer";
    this.commit(next, `${sketch.labels[selected]} and ${sketch.labels[vertex]} are ${how} joined.`);
  }

  add(place) {
    if (this.sketch.labels.length >= MOST_VERTICES)
      return this.say(`A lesson takes up to ${MOST_VERTICES} vertices.`);
    const next = withVertex(this.sketch, place);
    this.commit(next, `${next.labels.at(-1)} is added.`);
  }

  move(vertex, place) {
    this.commit(withPlace(this.sketch, vertex, place), "", this.selected);
  }

  rename(name) {
    const { selected, sketch } = this;
    if (selected === null || name === sketch.labels[selected]) return;
    if (!name || sketch.labels.includes(name))
      return this.say(name ? `Another vertex is called ${name}.` : "A vertex needs a name.");
    this.commit(
      withName(sketch, selected, name.toWellFormed()),
      `${sketch.labels[selected]} is now called ${name}.`,
    );
  }

  removeSelected() {
    const { selected, sketch } = this;
    if (selected !== null)
      this.commit(withoutVertex(sketch, selected), `${sketch.labels[selected]} is removed.`);
  }

  press(event) {
    const { key, shiftKey } = event;
    if (event.composedPath()[0].matches("input, textarea, select, [role=slider]")) return;
    const letter = (event.ctrlKey || event.metaKey) && key.toLowerCase();
    if (letter === "y" || (letter === "z" && shiftKey)) this.travel(this.future, this.past);
    else if (letter === "z") this.travel(this.past, this.future);
    else if (this.selected === null) return;
    else if (key === "Delete" || key === "Backspace") this.removeSelected();
    else if (key === "Escape") this.click(null);
    else if (ARROWS[key])
      this.move(
        this.selected,
        this.sketch.places[this.selected].map((value, axis) => value + STEP * ARROWS[key][axis]),
      );
    else return;
    event.preventDefault();
  }

  /** Brings the panel up to date, and returns the picture with its sentence. */
  show() {
    const { sketch, selected, view } = this;
    const hadFocus = this.box.matches(":focus-within");
    const isPlayed = shapeOf(sketch) === shapeOf(sketchOf(view));
    const found = (isPlayed && view.who && view.frames.at(-1).clique) || [];
    const looks = sketch.labels.map((name, vertex) => {
      const member = found.includes(vertex);
      return { name, member, trust: member ? null : undefined, chosen: vertex === selected };
    });
    const finds = view.who ? `${view.report ? "This run" : view.who} finds ${found.length}. ` : "";
    this.outcome.textContent = isPlayed ? `${finds}The maximum is ${view.maximum}.` : "Searching…";
    this.buttons.show(looks, (look) => look.chosen);
    this.name.disabled = this.remove.disabled = selected === null;
    if (!this.name.matches(":focus")) this.name.value = sketch.labels[selected] ?? "";
    [this.undo.disabled, this.redo.disabled] = [!this.past.length, !this.future.length];
    if (hadFocus && !this.box.querySelector(":enabled:focus"))
      this.box.querySelector("button").focus();
    const advice =
      selected === null
        ? HELP
        : `${sketch.labels[selected]} is selected. Click another vertex to add or remove the edge between them.`;
    return {
      looks,
      edges: sketch.edges,
      spots: sketch.places.map(([x, y]) => ({ x, y })),
      text: `${this.said} ${advice}`,
    };
  }
}
