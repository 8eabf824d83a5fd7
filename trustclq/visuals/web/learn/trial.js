// The student's own turn: build a clique, or an independent set, by clicking vertices.

import { button, element, inWords } from "../dom.js";
import { CANDIDATE } from "./scenes.js";
import { VertexButtons } from "./vertex-buttons.js";

export class Trial {
  /** `changed()` asks for a redraw, and `handOver()` gives the search its turn. */
  constructor(box, changed, handOver) {
    this.changed = changed;
    this.buttons = new VertexButtons((vertex) => this.pick(vertex));
    [this.heading, this.help] = [element("h2"), element("p")];
    this.next = button("", "Play the search", handOver, { class: "main" });
    const again = button("Start over", "Clear your picks", () => {
      Object.assign(this, { members: [], refused: null });
      changed();
    });
    box.append(
      this.heading,
      this.help,
      this.buttons.box,
      element("div", { class: "switch" }, again, this.next),
    );
  }

  /** `fits(a, b)` says whether two vertices may both be members. */
  load(view, fits) {
    Object.assign(this, { view, fits, members: [], refused: null, best: 0 });
    this.noun = view.isSet ? "independent set" : "clique";
    const rule = view.isSet ? "to no member" : "to every member";
    this.help.textContent = `A candidate is joined ${rule}, so it can be added. Click a member to take it out again. These buttons do the same as the dots:`;
    this.next.textContent = `${view.who}’s turn`;
    this.key = [{ look: { member: true, trust: null }, text: `your ${this.noun}` }, CANDIDATE];
  }

  clashes(vertex) {
    return this.members.filter((member) => !this.fits(member, vertex));
  }

  pick(vertex) {
    this.refused = null;
    if (this.members.includes(vertex)) this.members = this.members.filter((it) => it !== vertex);
    else if (this.clashes(vertex).length) this.refused = vertex;
    else this.members.push(vertex);
    this.best = Math.max(this.best, this.members.length);
    this.changed();
  }

  /** Brings the panel up to date, and returns the picture with its sentence. */
  show() {
    const { members, refused, view } = this;
    const looks = view.labels.map((name, vertex) => {
      const member = members.includes(vertex);
      const candidate = members.length > 0 && !this.clashes(vertex).length;
      return {
        name,
        member,
        candidate,
        trust: member ? null : undefined,
        chosen: vertex === refused,
      };
    });
    this.heading.textContent = members.length
      ? `Your ${this.noun} has ${members.length}`
      : "Try it yourself";
    this.buttons.show(looks, (look) => look.member);
    const missing =
      refused === null ? [] : this.clashes(refused).map((member) => [member, refused]);
    return { looks, missing, text: this.sentence(looks) };
  }

  sentence(looks) {
    const { members, refused, view, noun } = this;
    const names = (vertices) => inWords(vertices.map((vertex) => view.labels[vertex]));
    if (refused !== null) {
      const fault = view.isSet ? "an edge" : "no edge";
      return `${view.labels[refused]} cannot join: it has ${fault} to ${names(this.clashes(refused))}. See the dashed red line.`;
    }
    if (!members.length) return view.frames[0].text;
    const candidates = [...looks.keys()].filter((vertex) => looks[vertex].candidate);
    const have = `You have ${names(members)}.`;
    if (candidates.length)
      return `${have} You can add ${names(candidates).replace(/ and (?!.* and )/, " or ")}.`;
    if (members.length === view.maximum)
      return `✓ ${have} Nothing can be added, so it is maximal. It is also the maximum: no ${noun} here has more than ${members.length}.`;
    return `${have} Nothing can be added, so it is maximal. But it is not the maximum: there is a larger ${noun}. Take some out, or start over.`;
  }
}
