// The group that the user has selected in an answer, and what that makes each vertex look like.
//
// A vertex goes by its place in the view's list of labels. Orange marks what is selected or kept,
// and nothing else. A dot's own colour and shape give its category, if the user has one.

import { shortened } from "../dom.js";

const IN_ALL = "rank-3";
const IN_SOME = "rank-1";

export class Selection {
  /** Select the group at this position in the answer. If the view lacks it, select the first. */
  constructor(view, group) {
    const has = ({ first, family }) =>
      first === group || family?.cliques.some((clique) => clique.group === group);
    this.view = view;
    this.rowAt = Math.max(0, view.rows.findIndex(has));
    this.row = view.rows[this.rowAt];
    this.group = this.row && has(this.row) ? group : 0;
    const { places = [], family } = this.row ?? {};
    this.isFamily = family?.total > 1;
    const clique = family?.cliques.find((it) => it.group === this.group);
    const inAll = places.filter((_, at) => !family || family.counts[at] === family.total);
    this.members = new Set([...inAll, ...(clique?.places ?? [])].filter((place) => place >= 0));
    this.leftOut = new Set(view.exclude.map(({ id }) => id));
    this.standing = new Map();
    for (const row of [...view.rows.toReversed(), ...(this.row ? [this.row] : [])])
      for (const [at, place] of row.places.entries())
        this.standing.set(place, row.family?.counts[at] < row.family?.total ? IN_SOME : IN_ALL);
  }

  rowName(at = this.rowAt) {
    return this.view.form === "kept" ? "Kept" : `${this.view.noun} ${at + 1}`;
  }

  /** The name of the selected group, which in a family is one of its cliques. */
  get name() {
    return this.row?.family ? `Clique ${this.group + 1}` : this.rowName();
  }

  /** Return the look of every vertex. With `hasRing`, a ring marks the selected group's members. */
  looks(hasRing) {
    const { view } = this;
    return view.network.nodes.map(({ id }, place) => {
      const own = view.form === "kept" ? null : this.standing.get(place);
      const tint = view.colours ? view.colours.tints[place] : own;
      const [isLeftOut, member] = [this.leftOut.has(id), hasRing && this.members.has(place)];
      const tints = tint && !isLeftOut ? [tint] : [];
      const trust = isLeftOut || (member && !tint && !view.colours) ? null : undefined;
      return { name: view.labels[place], tints, member, trust, chosen: id === view.card?.id };
    });
  }

  /** Return the key to the vertices that a picture draws. It names nothing that is not in view. */
  key({ looks, spots }) {
    const { colours, form } = this.view;
    const drawn = looks.filter((_, place) => spots[place]);
    const tints = new Set(drawn.map((look) => look.tints[0]));
    const entry = (isShown, look, text) => (isShown ? [{ look, text }] : []);
    const ring = { member: true, trust: form === "kept" && !colours ? null : undefined };
    const standings = tints.has(IN_SOME)
      ? { [IN_ALL]: "in all of a family’s cliques", [IN_SOME]: "in only some" }
      : { [IN_ALL]: tints.has(undefined) && "in a group" };
    const hollow = colours ? "not given" : form === "kept" ? "Dropped" : "in no group";
    return [
      ...entry(
        drawn.some((look) => look.member),
        ring,
        this.name,
      ),
      ...entry(colours && drawn.length, null, `${shortened(colours?.title ?? "", 24)}:`),
      ...Object.entries(colours?.legend ?? standings).flatMap(([tint, text]) =>
        entry(text && tints.has(tint), { tints: [tint] }, shortened(text || "", 30)),
      ),
      ...entry(
        drawn.some((look) => !look.tints.length && look.trust !== null),
        { tints: [] },
        hollow,
      ),
      ...entry(
        drawn.some((look) => look.trust === null && !look.member),
        { trust: null },
        "left out",
      ),
    ];
  }
}
