// What a student does by clicking vertices, before or instead of watching an algorithm.
//
// A trial has a `help` text and a `key`. `pick(vertex)` returns the task that the click completes,
// if any. `picture()` returns the `looks`, a `heading` and the sentence, as `text`.

import { counted } from "../../dom.js";
import { degreeOf } from "../graphs/adjacency.js";
import { pizzaOf } from "../scripts/logic.js";
import { CANDIDATE, CLIQUE, colourKey, tintOf } from "./key.js";

/** Build a clique or an independent set. The subclasses differ in the words that they may use. */
export class CliqueTrial {
  members = [];
  refused = null;
  best = 0;
  showsCandidates = true;

  constructor(material, script) {
    Object.assign(this, material, { script });
    this.noun = material.settings.isSet ? "independent set" : "clique";
  }

  get help() {
    const rule = this.settings.isSet ? "to no member" : "to every member";
    const candidates = this.showsCandidates
      ? `A candidate is joined ${rule}, so it can be added. `
      : "";
    return `${candidates}Click a member to take it out again.`;
  }

  get key() {
    return [{ ...CLIQUE, text: `your ${this.noun}` }, ...(this.showsCandidates ? [CANDIDATE] : [])];
  }

  clashes(vertex) {
    return this.members.filter((member) => !this.joined[member][vertex]);
  }

  get candidates() {
    return [...this.joined.keys()].filter((vertex) => !this.clashes(vertex).length);
  }

  pick(vertex) {
    this.refused = null;
    if (this.members.includes(vertex)) this.members = this.members.filter((it) => it !== vertex);
    else if (this.clashes(vertex).length) this.refused = vertex;
    else this.members.push(vertex);
    this.best = Math.max(this.best, this.members.length);
    if (!this.candidates.length)
      return this.members.length < this.maximum.length ? "maximal" : "maximum";
  }

  picture() {
    const { members, refused, candidates } = this;
    const looks = this.sketch.labels.map((name, vertex) => {
      const member = members.includes(vertex);
      const candidate = this.showsCandidates && members.length > 0 && candidates.includes(vertex);
      return {
        name,
        member,
        candidate,
        trust: member ? null : undefined,
        chosen: vertex === refused,
        isPressed: member,
      };
    });
    const missing = refused === null ? [] : this.clashes(refused).map((it) => [it, refused]);
    const heading = members.length ? `Your ${this.noun} has ${members.length}` : "Try it yourself";
    return { looks, missing, heading, text: this.sentence() };
  }

  sentence() {
    const { members, refused, names, candidates } = this;
    if (refused !== null)
      return `${names.one(refused)} cannot join: ${this.objection(this.clashes(refused))}. See the red dashes.`;
    if (!members.length) return this.invitation();
    if (!candidates.length) return this.verdict(members.length === this.maximum.length);
    const hint = this.showsCandidates
      ? `You can add ${names.list(candidates, "or")}.`
      : "There is room for another.";
    return `You have ${names.list(members)}. ${hint}`;
  }

  invitation() {
    return `Click vertices to build ${this.settings.isSet ? "a set with no edge inside it" : "a clique"}.`;
  }

  objection(members) {
    if (this.settings.isSet) return `it has an edge to ${this.names.list(members)}`;
    return `it has no edge to ${this.names.list(members, "or")}`;
  }

  verdict(isMaximum) {
    const maximal = `Nothing can be added to ${this.names.list(this.members)}, so it is maximal.`;
    return isMaximum
      ? `✓ ${maximal} It is also a maximum: no ${this.noun} here has more than ${this.members.length}.`
      : `${maximal} But it is not a maximum: there is a larger ${this.noun}. Take some out, or start over.`;
  }
}

export class FirstCliqueTrial extends CliqueTrial {
  showsCandidates = false;
}

export class GroupTrial extends FirstCliqueTrial {
  noun = "group";

  invitation() {
    return "Click people to put them into your group.";
  }

  objection(members) {
    return `there is no line to ${this.names.list(members, "or")}`;
  }

  verdict(isMaximum) {
    const group = `${this.names.list(this.members)} all get on`;
    return isMaximum
      ? `✓ ${group}, and no such group is larger.`
      : `${group}, and nobody else fits in. But there is a larger group. Start over, and look elsewhere.`;
  }
}

export class WishTrial extends CliqueTrial {
  picture() {
    return { ...super.picture(), isRing: true };
  }

  invitation() {
    return "Click wishes to grant them. Look for a clique with one wish of each guest.";
  }

  objection([member]) {
    const [refused, granted] = [this.refused, member].map((at) => this.script.wishes[at]);
    return refused.guest === granted.guest
      ? `guest ${granted.guest + 1} has a wish in the clique already`
      : `it contradicts ${this.names.one(member)}`;
  }

  verdict(isMaximum) {
    const pizza = pizzaOf(this.script.wishes, this.members);
    return isMaximum
      ? `✓ That is a maximum clique. ${pizza}`
      : `${pizza} A larger clique exists, so start over.`;
  }
}

export class NeighbourTrial {
  chosen = null;
  help = "Click a vertex to see its neighbours.";
  key = [
    { ...CLIQUE, text: "your vertex" },
    { ...CANDIDATE, text: "its neighbours" },
  ];

  constructor(material) {
    Object.assign(this, material);
  }

  pick(vertex) {
    this.chosen = vertex;
    const degrees = this.joined.map((_, other) => degreeOf(this.joined, other));
    if (degrees[vertex] === Math.max(...degrees)) return "busiest";
  }

  picture() {
    const { chosen, joined, names } = this;
    const neighbours = [...joined.keys()].filter((vertex) => joined[chosen]?.[vertex]);
    const looks = this.sketch.labels.map((name, vertex) => {
      const member = vertex === chosen;
      return {
        name,
        member,
        trust: member ? null : undefined,
        candidate: neighbours.includes(vertex),
        isPressed: member,
      };
    });
    if (chosen === null) return { looks, heading: "Try it yourself", text: this.help };
    const which = neighbours.length ? `: ${names.list(neighbours)}` : "";
    const text = `${names.one(chosen)} has ${counted(neighbours.length, "neighbour", "neighbours")}${which}. So its degree is ${neighbours.length}.`;
    return { looks, heading: `Degree ${neighbours.length}`, text };
  }
}

export class ColouringTrial {
  help = "Each click on a vertex gives it the next colour. After the last, it has none again.";

  constructor(material, { count }) {
    Object.assign(this, material, { enough: count, colours: material.joined.map(() => 0) });
    this.key = colourKey(count + 1);
  }

  get clashes() {
    return this.edges.filter(([u, v]) => this.colours[u] && this.colours[u] === this.colours[v]);
  }

  get used() {
    return new Set(this.colours.filter(Boolean)).size;
  }

  pick(vertex) {
    this.colours[vertex] = (this.colours[vertex] + 1) % (this.enough + 2);
    if (!this.colours.includes(0) && !this.clashes.length && this.used <= this.enough)
      return "colour";
  }

  picture() {
    const looks = this.sketch.labels.map((name, vertex) => {
      const colour = this.colours[vertex];
      return {
        name,
        tints: colour ? [tintOf(colour)] : undefined,
        note: colour,
        isPressed: colour,
      };
    });
    const used = counted(this.used, "colour", "colours");
    return {
      looks,
      missing: this.clashes,
      heading: this.used ? `You use ${used}` : "Try it yourself",
      text: this.sentence(used),
    };
  }

  sentence(used) {
    const [clash] = this.clashes;
    const left = this.colours.filter((colour) => !colour).length;
    if (clash)
      return `${this.names.list(clash)} are joined, so they need different colours. Click one of them again.`;
    if (left)
      return `Click to colour: joined vertices must differ. ${counted(left, "vertex has", "vertices have")} no colour yet.`;
    if (this.used > this.enough)
      return `No joined vertices share a colour. You used ${used}, but it can be done with fewer.`;
    return `✓ No joined vertices share a colour, and you used ${used}.`;
  }
}
