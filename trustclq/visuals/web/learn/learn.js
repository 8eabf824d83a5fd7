// The player of a lesson. The student tries, watches the frames that Python made, or edits.

import { button, element } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { showKey } from "../legend.js";
import { Transport } from "../transport.js";
import { Editor } from "./editor.js";
import { Quiz } from "./quiz.js";
import { SCENES } from "./scenes.js";
import { Trial } from "./trial.js";

const MODES = ["try", "watch", "edit"];

export class LearnPlayer {
  constructor(part, send) {
    Object.assign(this, { part, isEditing: false });
    const redraw = () => this.transport.jump(this.transport.frame);
    this.drawing = new Drawing(
      part("drawing"),
      (...click) => this.click(...click),
      (id) => this.drop(id),
    );
    this.rival = new Drawing(part("rival-drawing"));
    this.rival.dragged = this.drawing.dragged;
    this.trial = new Trial(part("trying"), redraw, () => this.watch());
    this.editor = send && new Editor(part("editing"), redraw, (sketch) => send("edited", sketch));
    this.transport = new Transport(part("transport"), {
      show: (at) => this.showFrame(at),
      mayEnter: (at) => this.mayEnter(at),
    });
    this.transport.listen(window);
    part("tools").append(this.drawing.tools(() => this.toSave()));
    for (const mode of MODES)
      part(`mode-${mode}`).addEventListener("click", () => this.enter(mode));
    part("quiz-mode").addEventListener("change", () => {
      this.transport.goTo(this.transport.frame);
      if (!this.transport.byTab) this.transport.playButton.focus({ preventScroll: true });
    });
  }

  load(view) {
    if (view.lessons) return this.loadCourse(view.lessons);
    const { part, editor } = this;
    const canEdit = Boolean(editor) && view.activity !== "growth";
    if (view.network.key !== this.view?.network.key) this.isEditing = view.activity === "challenge";
    this.isEditing &&= canEdit;
    this.view = view;
    this.loadEdges(view);
    part("charts").replaceChildren();
    this.scene = new SCENES[view.activity](view, part("charts"));
    this.quiz = new Quiz(part("quiz"), view.labels, () => this.showPictures(this.transport.frame));
    this.trial.load(view, this.fits);
    editor?.load(view);
    for (const name of ["title", "introduction", "settings", "real"])
      part(name).textContent = view[name] ?? "";
    part("cut").hidden = !view.frames.some(({ kind }) => kind === "cut short");
    part("quiz-switch").hidden = !view.frames.some(({ question }) => question);
    part("mode-try").hidden = !view.who;
    part("mode-edit").hidden = !canEdit;
    part("modes").hidden = !view.who && !canEdit;
    part("pseudocode").replaceChildren(
      ...view.pseudocode.map(([kind, indent, line]) =>
        element("li", { "data-kind": kind, style: `--indent: ${indent}` }, line),
      ),
    );
    this.showReport(view.report);
    this.transport.load({ count: view.frames.length, seconds: () => 1.7, ...this.scene.controls });
    this.transport.goTo(0);
  }

  /** For an independent set, the search works on the complement. */
  loadEdges({ edges, labels, isSet }) {
    const joined = new Set(edges.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
    this.fits = (a, b) => a !== b && joined.has(`${a} ${b}`) !== isSet;
    const pairs = labels.flatMap((_, b) => labels.slice(0, b).map((_, a) => [a, b]));
    this.searchedEdges = pairs.filter((pair) => this.fits(...pair));
  }

  loadCourse(lessons) {
    const options = lessons.map(({ title }, at) => element("option", {}, `${at + 1}. ${title}`));
    const list = element("select", { "aria-label": "Lesson" }, ...options);
    const open = (at) => {
      list.selectedIndex = at % lessons.length;
      this.load(lessons[list.selectedIndex]);
    };
    list.addEventListener("change", () => open(list.selectedIndex));
    this.part("course").append(
      list,
      button("Next lesson", "Go on", () => open(list.selectedIndex + 1)),
    );
    this.part("course").hidden = false;
    open(0);
  }

  showReport(report) {
    const parts = report
      ? [element("b", {}, `${+(100 * report.share).toFixed(1)}%`), element("span", {}, report.text)]
      : [];
    if (report?.share)
      parts.push(
        button("Play one that misses", "The first such seed", () => this.watch(), {
          class: "main",
        }),
      );
    this.part("report").replaceChildren(...parts);
  }

  refresh() {
    this.drawing.refresh();
    this.rival.refresh();
  }

  /** The first frame of a search is the student's turn. */
  get mode() {
    if (this.isEditing) return "edit";
    return this.view.who && this.transport.frame === 0 ? "try" : "watch";
  }

  enter(mode) {
    const wasEditing = this.isEditing;
    this.isEditing = mode === "edit";
    if (this.isEditing && !wasEditing) {
      for (const [vertex, { x, y }] of [...this.drawing.dragged]) this.editor.move(vertex, [x, y]);
    }
    this.transport.jump(mode === "watch" && this.view.who ? Math.max(1, this.transport.frame) : 0);
  }

  watch() {
    this.isEditing = false;
    this.transport.jump(1);
    this.transport.toggle();
    this.transport.playButton.focus({ preventScroll: true });
  }

  click(vertex, place) {
    if (this.mode === "edit") this.editor.click(vertex, place);
    else if (this.mode === "try" && vertex !== null) this.trial.pick(vertex);
    else this.quiz.pick(vertex);
  }

  drop(vertex) {
    const place = this.drawing.dragged.get(vertex);
    if (this.mode === "edit" && place) this.editor.move(vertex, [place.x, place.y]);
    else this.showPictures(this.transport.frame);
  }

  showFrame(at) {
    this.isEditing &&= at === 0;
    const { part, mode } = this;
    const frame = this.view.frames[at];
    const isRace = mode === "watch" && this.view.activity === "race";
    part("player").dataset.mode = mode;
    part("player").classList.toggle("race", isRace);
    [part("rival").hidden, part("side").hidden] = [!isRace, isRace];
    for (const [other, panel] of [
      ["try", "trying"],
      ["watch", "watching"],
      ["edit", "editing"],
    ]) {
      part(`mode-${other}`).setAttribute("aria-pressed", other === mode);
      part(panel).hidden = other !== mode;
    }
    for (const line of part("pseudocode").children) {
      if (line.dataset.kind === frame.kind) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    }
    this.quiz.close();
    const { text = frame.text } = this.showPictures(at);
    const marks = (mode === "watch" && frame.marks) || [];
    const yours =
      frame.kind === "reveal" && this.trial.best ? ` You found ${this.trial.best}.` : "";
    part("sentence").hidden = false;
    part("sentence").replaceChildren(
      text + yours,
      ...marks.flatMap((mark) => [" ", element("mark", {}, mark)]),
    );
    showKey(part("legend"), this.key());
    const position = this.scene.showCharts(at);
    return mode === "watch" ? position : "";
  }

  key() {
    if (this.mode !== "edit") return this.mode === "try" ? this.trial.key : this.scene.key;
    return [
      { look: { member: true, trust: null }, text: "found" },
      { look: { chosen: true }, text: "selected" },
    ];
  }

  showPictures(at) {
    const { view, mode } = this;
    const frame = view.frames[at];
    const own = { try: this.trial, edit: this.editor }[mode];
    this.pictures = (own ? [own.show()] : this.scene.pictures(at)).map(
      ({ lacking = [], ...picture }) => ({
        spots: view.network.nodes.map(({ x, y }) => ({ x, y })),
        edges: frame.original ? view.edges : this.searchedEdges,
        inside: true,
        members: picture.looks.filter((look) => look.member).length,
        missing: lacking.map((vertex) => [
          vertex,
          frame.clique.find((it) => !this.fits(it, vertex)),
        ]),
        ...picture,
        looks: picture.looks.map((look, vertex) => ({
          chosen: this.quiz.isPicked(vertex),
          ...look,
        })),
      }),
    );
    [this.drawing, this.rival].forEach((drawing, side) => {
      const picture = this.pictures[side];
      const heading = picture?.title
        ? [element("b", {}, picture.title), ` · ${picture.facts}`]
        : [];
      this.part(`lane-${side}`).replaceChildren(...heading);
      if (!picture) return;
      // The editor's vertices change before Python hears of it, and are renumbered by a removal.
      const nodes = picture.looks.map(({ name }, id) => ({ id, title: name }));
      drawing.load(mode === "edit" ? { ...view.network, nodes } : view.network);
      if (mode === "edit") for (const known of [drawing.places, drawing.dragged]) known.clear();
      drawing.show(picture);
    });
    return this.pictures[0];
  }

  /** A race is saved with both runs in one picture. */
  toSave() {
    const about = { title: this.view.title, key: this.key() };
    if (this.pictures.length < 2) return about;
    const [low, high] = this.pictures;
    const shifted = (by) => this.drawing.targets.map(({ x, y }) => ({ x: 0.6 * x + by, y }));
    const count = low.looks.length;
    const picture = {
      ...low,
      spots: [...shifted(-235), ...shifted(235)],
      looks: [...low.looks, ...high.looks],
      edges: [...low.edges, ...high.edges.map((ends) => ends.map((end) => end + count))],
    };
    return {
      ...about,
      picture,
      title: this.pictures.map(({ title, facts }) => `${title} · ${facts}`).join("   |   "),
    };
  }

  mayEnter(at) {
    const { part, transport } = this;
    const question = part("quiz-mode").checked && this.view.frames[at]?.question;
    if (!question) return true;
    part("sentence").hidden = true;
    this.quiz.ask(question, (verdict) => {
      transport.jump(at);
      part("sentence").prepend(verdict);
      transport.playButton.focus({ preventScroll: true });
    });
    return false;
  }
}
