// The player of a lesson. It only shows the frames that the Python reference made.

import { BarChart, StepChart } from "../charts.js";
import { element, shortened } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { showKey } from "../legend.js";
import { Transport } from "../transport.js";
import { Quiz } from "./quiz.js";

const KEY = [
  { look: { start: true }, text: "start" },
  { look: { member: true }, text: "clique" },
  { look: { candidate: true }, text: "candidate" },
  { look: { trust: 1 }, text: "full trust" },
  { look: { trust: null }, text: "removed" },
  { look: { maximum: true }, text: "true maximum" },
];

/** A frame holds only what changed. Each vertex's trust: undefined at first, null once removed. */
function trustsByFrame(frames, count) {
  let trusts = Array(count).fill(undefined);
  return frames.map(({ kind, vertex, trust }) => {
    if (kind === "reset") trusts = trusts.map((old) => (old === null ? null : trust));
    if (kind === "distrust") trusts = trusts.with(vertex, trust);
    if (kind === "cut" || kind === "remove") trusts = trusts.with(vertex, null);
    return trusts;
  });
}

export class LearnPlayer {
  constructor(part) {
    this.part = part;
    this.drawing = new Drawing(part("drawing"));
    this.trustChart = new BarChart(part("charts"), "trust", "Trust", "live");
    this.liveChart = new StepChart(part("charts"), "live", "Live vertices", "live");
    this.transport = new Transport(part("transport"), {
      show: (at) => this.showFrame(at),
      mayEnter: (at) => this.mayEnter(at),
      jumps: [
        { label: "Next attempt", key: "ArrowDown", frames: () => this.framesOf("start") },
        { label: "Next round", key: "ArrowUp", frames: () => this.framesOf("round") },
      ],
    });
    this.transport.listen(window);
    part("tools").append(this.drawing.tools(() => ({ title: this.view.title, key: KEY })));
    showKey(part("legend"), KEY);
    part("quiz-mode").addEventListener("change", () => {
      this.transport.goTo(this.transport.frame);
      if (!this.transport.byTab) this.transport.playButton.focus({ preventScroll: true });
    });
  }

  load(view) {
    const { part } = this;
    this.view = view;
    this.labels = view.labels;
    this.trusts = trustsByFrame(view.frames, this.labels.length);
    this.quiz = new Quiz(part("quiz"), this.labels);
    this.drawing.load(view.network);
    for (const name of ["title", "introduction", "settings"]) part(name).textContent = view[name];
    part("cut").hidden = !view.isCut;
    part("pseudocode").replaceChildren(
      ...view.pseudocode.map(([kind, indent, line]) =>
        element("li", { "data-kind": kind, style: `--indent: ${indent}` }, line),
      ),
    );
    this.transport.load({
      count: view.frames.length,
      rounds: this.framesOf("round"),
      seconds: () => 1.7,
    });
    this.transport.goTo(0);
  }

  refresh() {
    this.drawing.refresh();
  }

  framesOf(kind) {
    return this.view.frames.flatMap((frame, at) => (frame.kind === kind ? [at] : []));
  }

  looksAt(at) {
    const frame = this.view.frames[at];
    const start = { pick: frame.clique[0], cut: -1 }[frame.kind] ?? frame.vertex;
    return this.trusts[at].map((trust, vertex) => {
      const share = typeof trust === "number" ? Math.max(0, trust) / this.view.scale : trust;
      const member = frame.clique.includes(vertex);
      return {
        name: this.labels[vertex],
        // The reveal is about the whole graph again, so nothing in it is faded.
        trust: frame.kind === "reveal" ? (member ? null : undefined) : share,
        member,
        candidate: frame.candidates.includes(vertex),
        start: vertex === start,
        maximum: frame.maximum?.includes(vertex),
      };
    });
  }

  showFrame(at) {
    const { part, view } = this;
    const frame = view.frames[at];
    const looks = this.looksAt(at);
    const edges = frame.original ? view.originalEdges : view.edges;
    this.drawing.show({
      spots: view.network.nodes.map(({ x, y }) => ({ x, y })),
      looks,
      edges,
      inside: true,
      members: frame.clique.length,
    });
    for (const line of part("pseudocode").children) {
      if (line.dataset.kind === frame.kind) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    }
    this.quiz.close();
    part("sentence").hidden = false;
    part("sentence").textContent = frame.text;
    this.showCharts(at, looks);
    const round = frame.round
      ? `Round ${frame.round} · goal ${frame.goal} · best ${frame.best} · `
      : "";
    return `${round}step ${at}`;
  }

  showCharts(at, looks) {
    const { labels, view } = this;
    const { live } = view.frames[at];
    const bars = this.trusts[at].map((trust, vertex) => ({
      value: Math.max(0, trust ?? 0),
      kind: `${looks[vertex].member ? "member" : ""} ${looks[vertex].start ? "current" : ""}`,
      label: labels.length <= 12 ? [...labels[vertex]].slice(0, 3).join("") : labels[vertex],
      gone: trust === null,
    }));
    const current = looks.findIndex((look) => look.start);
    const value = this.trusts[at][current]?.toFixed(2).replace("-", "−");
    const reading = value ? `${shortened(labels[current], 12)}: ${value}` : "";
    const axis = ["", "a bar a vertex, in order", ""];
    this.trustChart.show(live ? reading : "none left", { bars, highest: view.scale, axis });
    this.liveChart.show(live, {
      xs: [...view.frames.keys()],
      ys: view.frames.map((frame) => frame.live),
      highest: labels.length,
      upTo: at,
      rounds: this.framesOf("round").filter((first) => first <= at),
      axis: "steps",
      hideFuture: true,
    });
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
