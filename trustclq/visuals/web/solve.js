// The player of a run: recorded, or still going.

import { caption } from "./captions.js";
import { element, grouped, likesMotion, unpack } from "./dom.js";
import { Drawing } from "./drawing/drawing.js";
import { MOST_ON_RING, withRing } from "./drawing/ring.js";
import { showKey } from "./legend.js";
import { Matrix } from "./matrix.js";
import { Recording } from "./recording.js";
import { RunCharts } from "./run-charts.js";
import { Transport } from "./transport.js";

const VIEWS = ["drawing", "map", "matrix"];

export class SolvePlayer {
  constructor(part, send) {
    Object.assign(this, { part, send, mode: "drawing", chosen: null });
    this.drawing = new Drawing(part("drawing"), (id) => this.choose(id));
    this.matrix = new Matrix(part("matrix"));
    this.charts = new RunCharts(part("charts"));
    this.transport = new Transport(part("transport"), { show: (frame) => this.showFrame(frame) });
    this.transport.listen(send ? part("player") : window);
    part("tools").append(
      this.drawing.tools(() => ({ title: this.pictureTitle(), key: this.key() })),
    );
    for (const mode of VIEWS)
      part(`show-${mode}`).addEventListener("click", () => this.setMode(mode));
    part("close-card").addEventListener("click", () => this.choose(null));
  }

  load(view) {
    const { part, transport } = this;
    if (view.network.key !== this.view?.network.key) this.chosen = null;
    this.view = view;
    this.recording = new Recording(view.run, view.levels);
    const placeOf = new Map(view.vertices.map((id, place) => [id, place]));
    this.places = view.network.nodes.map(({ id }) => placeOf.get(id));
    this.homes = view.network.nodes.map(({ x, y }, at) => (at < view.homes ? { x, y } : null));
    this.drawing.load(view.network);
    this.matrix.load(unpack(view.matrix), view.labels.slice(0, view.listed), view.members);
    this.edges = this.places.flatMap((a, from) =>
      this.places.slice(0, from).flatMap((b, to) => (this.matrix.isEdge(a, b) ? [[from, to]] : [])),
    );
    this.charts.load(view, this.recording);
    part("title").textContent = view.title;
    part("drawing").setAttribute("aria-label", view.title);
    part("show-map").hidden = !view.map;
    part("transport").hidden = view.run.state === "running";
    const { last, improvements } = this.recording;
    transport.load({
      count: last + 1 + Boolean(view.larger),
      rounds: improvements,
      seconds: (frame) => this.recording.secondsFor(frame),
      start: view.autoplay && likesMotion() ? 0 : Infinity,
    });
    this.setMode(this.mode === "map" && !view.map ? "drawing" : this.mode);
    if (transport.frame < last) transport.toggle();
  }

  refresh() {
    this.drawing.refresh();
    this.matrix.refresh();
    this.charts.trustMap.refresh();
  }

  setMode(mode) {
    const { part } = this;
    // A vertex that was dragged in one layout would be out of place in the other.
    if (mode !== this.mode && mode !== "matrix" && this.layout !== mode)
      this.drawing.dragged.clear();
    this.mode = mode;
    if (mode !== "matrix") this.layout = mode;
    for (const other of VIEWS) part(`show-${other}`).setAttribute("aria-pressed", other === mode);
    part("drawing").hidden = part("tools").hidden = mode === "matrix";
    part("matrix").hidden = mode !== "matrix";
    this.transport.goTo(this.transport.frame);
  }

  choose(id) {
    if (id === this.chosen) return;
    this.chosen = id;
    this.showCard(null);
    this.transport.goTo(this.transport.frame);
    this.send?.("clicked", id ?? -1);
  }

  /** Show the card that Python wrote for a clicked vertex: `{vertex, title, lines}`. */
  showCard(card) {
    const isShown = Boolean(card) && card.vertex === this.chosen;
    this.part("card").hidden = !isShown;
    if (!isShown) return;
    const isLeft = this.drawing.places.get(card.vertex)?.x < 0;
    this.part("card").classList.toggle("right", isLeft);
    this.part("card-text").replaceChildren(
      element("b", {}, card.title),
      ...card.lines.map((line) => element("p", {}, line)),
    );
  }

  /**
   * Return a look for each of `view.vertices`. The frame after the last shows the larger clique.
   */
  looksAt(frame) {
    const { view, recording } = this;
    const isLarger = frame > recording.last;
    const found = new Set(view.found);
    const answer = isLarger ? new Set(view.larger.places) : frame === recording.last && found;
    return view.labels.map((name, place) => {
      const { trust, isInBest } = recording.at(Math.min(frame, recording.last), place);
      const member = answer ? answer.has(place) : isInBest;
      return {
        name,
        trust: member && (isLarger || !view.run.fullTrust) ? null : trust,
        member,
        candidate: isLarger && found.has(place),
        chosen: view.vertices[place] === this.chosen,
      };
    });
  }

  pictureOf(allLooks) {
    const { view, homes } = this;
    const looks = this.places.map((place) => allLooks[place]);
    let members = [...looks.keys()].filter((at) => looks[at].member);
    if (!view.isWhole) {
      for (const at of members.splice(MOST_ON_RING)) looks[at] = { ...looks[at], member: false };
    }
    let spots = homes;
    if (this.layout === "map") {
      spots = view.map.map((place, at) =>
        place && (homes[at] || looks[at].member) ? { x: place[0], y: place[1] } : null,
      );
    } else if (members.length <= MOST_ON_RING) {
      const hasLongNames = members.some((at) => looks[at].name.length > 4) || members.length > 32;
      spots = withRing(homes, members, view.ringRadius, hasLongNames);
    }
    if (view.noun !== "clique") members = [];
    const isMarked = (at) => looks[at].member || looks[at].chosen;
    const isDrawn = ([a, b]) =>
      view.hasAllEdges || isMarked(a) || isMarked(b) || (looks[a].candidate && looks[b].candidate);
    // An earlier best may lie outside the matrix, and a clique's edges need no looking up.
    const inClique = members.flatMap((from, at) => members.slice(0, at).map((to) => [from, to]));
    const others = this.edges.filter(
      (edge) => isDrawn(edge) && !(looks[edge[0]].member && looks[edge[1]].member),
    );
    return {
      spots,
      looks,
      edges: [...others, ...inClique],
      crowd: view.homes,
      members: looks.filter((look) => look.member).length,
    };
  }

  showFrame(frame) {
    const { view, part, recording } = this;
    const { run } = view;
    const looks = this.looksAt(frame);
    const recorded = Math.min(frame, recording.last);
    if (this.mode === "matrix") this.matrix.show(looks.slice(0, view.listed));
    else this.drawing.show(this.pictureOf(looks));
    this.charts.show(recorded);
    showKey(part("legend"), this.key());
    part("now").textContent = caption(view, frame);
    this.showSizeSoFar(frame);
    const attempt = `attempt ${grouped(run.attempts[recorded])}`;
    return run.hasRounds ? `Round ${run.round[recorded]} · ${attempt}` : attempt;
  }

  /**
   * Say that the picture is still short of the headline's final size, so the two do not disagree.
   */
  showSizeSoFar(frame) {
    const { view, part, recording } = this;
    const size = view.run.best[Math.min(frame, recording.last)];
    const isBehind = frame <= recording.last && size < (view.larger ?? view).size;
    part("so-far").hidden = !isBehind;
    part("so-far").textContent = `So far: ${size}`;
    part("title").textContent = isBehind ? this.pictureTitle() : view.title;
    // The caption of a partial drawing counts the vertices of the last frame only.
    const showsOthers = isBehind && !view.isWhole && this.mode !== "matrix";
    part("caption").textContent = showsOthers
      ? "The best so far, with the final answer and its closest vertices around it."
      : view.captions[this.mode];
    const { dataset } = part("player").getRootNode().host;
    if (isBehind) dataset.behind = view.noun;
    else delete dataset.behind;
  }

  /** Show the run as it stood after so many attempts, for a race that keeps the clock. */
  showAttempt(count) {
    const { attempts, best } = this.view.run;
    const frame = attempts.findLastIndex((made) => made <= count);
    if (frame !== this.transport.frame) this.transport.jump(frame);
    const total = attempts.at(-1);
    return { attempts: Math.min(count, total), size: best[frame], isOver: count >= total };
  }

  key() {
    const { view, recording } = this;
    const removed = { look: { trust: null }, text: "removed" };
    const hasTrust = view.run.fullTrust && view.run.live[this.transport.frame];
    const member = { member: true, trust: hasTrust ? 1 : null };
    if (this.transport.frame > recording.last) {
      return [
        { look: member, text: `the larger ${view.noun}, of ${view.larger.size}` },
        { look: { candidate: true }, text: `${view.run.method}’s, of ${view.size}` },
      ];
    }
    const trust = [
      { look: { trust: 1 }, text: "full trust" },
      { look: { trust: 0.1 }, text: "little trust" },
    ];
    return [
      { look: member, text: `best ${view.noun}` },
      ...(view.run.fullTrust ? trust : []),
      removed,
    ];
  }

  /** Return the title of a saved picture, which gives the size at the moment shown. */
  pictureTitle() {
    const { view, transport } = this;
    if (transport.frame === transport.count - 1) return view.title;
    const { attempts, best } = view.run;
    return `${view.name}: best ${view.noun} of ${best[transport.frame]} at attempt ${grouped(attempts[transport.frame])}`;
  }
}
