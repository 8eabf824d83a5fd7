// Beside the drawing: the chips, the table of groups, and the card of one vertex.

import { button, counted, element, grouped, shortened } from "../dom.js";
import { symbol } from "../legend.js";

export class Panel {
  /** `light(row)` hears which row of the table was chosen. */
  constructor(part, send, light) {
    Object.assign(this, { part, send, light, shown: {} });
    part("panel").addEventListener("keydown", (event) => {
      if (event.key === "Escape") send("clicked", -1);
    });
  }

  show(view, lit) {
    const { table, card } = view;
    const root = this.part("panel").getRootNode();
    const hadFocus = this.part("panel").contains(root.activeElement);
    this.fill("chips", [view.include, view.exclude], () => this.chips(view));
    this.fill("card", [card, view.include, view.exclude], () => this.card(view));
    this.fill("sharing", [table.key, table.shared, table.some], () => [
      this.names(table.total === 2 ? "in both" : `in all ${grouped(table.total)}`, table.shared),
      card ? "" : this.names(table.total === 2 ? "in only one" : "in only some", table.some),
    ]);
    this.fill("table", [table.key, table.rows.map(({ text }) => text)], () =>
      this.table(table, lit),
    );
    this.fill("neighbours", card, () => [
      card ? this.names(`joined to ${card.name}`, card.neighbours) : "",
    ]);
    // The button that was pressed may be gone, and the keyboard must not lose its place.
    if (hadFocus && !root.activeElement)
      this.part("panel")
        .querySelector("#card button, :checked, input")
        ?.focus({ preventScroll: true });
  }

  /** Rebuild a part only when its data changes, so that it keeps its focus and its scrolling. */
  fill(id, data, build) {
    const text = JSON.stringify(data);
    if (text === this.shown[id]) return;
    this.shown[id] = text;
    this.part(id).replaceChildren(...build().filter(Boolean));
    this.part(id).scrollTop = 0;
  }

  chips(view) {
    const chip = (words, kind) => (vertex) =>
      element(
        "li",
        {},
        button(`${words}: ${vertex.name} ×`, "Remove", () => this.send("released", vertex.id), {
          class: kind,
        }),
      );
    return [
      ...view.include.map(chip("Must include", "included")),
      ...view.exclude.map(chip("Left out", "excluded")),
    ];
  }

  card({ card, include, exclude }) {
    if (!card) return [];
    const act = (label, title, event, already) =>
      already.some(({ id }) => id === card.id)
        ? ""
        : button(label, title, () => this.send(event, card.id));
    const actions = element(
      "div",
      { class: "switch" },
      act("Must include", "Show only groups that have this vertex", "included", include),
      act("Leave out", "Search as if this vertex were not there", "excluded", exclude),
      button("×", "Back to the groups (Esc)", () => this.send("clicked", -1), {
        "aria-label": "Close",
      }),
    );
    return [
      element("div", { class: "bar" }, element("h2", {}, card.name), actions),
      card.facts && element("p", { class: "names" }, card.facts),
      element("p", {}, `${card.standing} `, element("b", {}, card.heading)),
    ];
  }

  /** Vertices that can be clicked. `first` lists `{id, name, note}`, and may fall short of `total`. */
  names(heading, { total, first }) {
    if (!total) return "";
    const entries = first.flatMap(({ id, name, note }, at) => [
      at ? ", " : " ",
      button(name, "Where does this one belong?", () => this.send("clicked", id), {
        class: "name",
        tabindex: at ? -1 : 0,
      }),
      note ? element("small", {}, `\u00a0(${note.replace(" ", "\u00a0")})`) : "",
    ]);
    const more = total > first.length ? ` and ${grouped(total - first.length)} more` : "";
    const title = element("b", {}, `${counted(total, "is", "are")} ${heading}:`);
    const list = element("p", { class: "names" }, title, ...entries, more);
    // One stop for Tab, and the arrows within it.
    list.addEventListener("keydown", ({ key, target }) => {
      const all = [...list.querySelectorAll("button")];
      all[all.indexOf(target) + { ArrowRight: 1, ArrowLeft: -1 }[key]]?.focus();
    });
    return list;
  }

  table({ rows, total, shared }, lit) {
    if (!total) return [];
    const row = ({ size, text, tint }, at) => {
      const radio = element("input", {
        type: "radio",
        name: "group",
        "aria-label": `Group ${at + 1}`,
      });
      radio.checked = at === lit;
      radio.addEventListener("change", () => this.light(at));
      const first = element("td", {}, radio, `${at + 1}`, tint ? symbol({ tints: [tint] }) : "");
      const made = element(
        "tr",
        {},
        first,
        element("td", {}, grouped(size)),
        element("td", {}, element("div", {}, text)),
      );
      made.addEventListener("click", ({ target }) => target === radio || radio.click());
      return made;
    };
    const those =
      shared.total === 1 ? shortened(shared.first[0].name, 20) : `those ${grouped(shared.total)}`;
    const others = shared.total ? `Members, besides ${those}` : "Members";
    const head = ["Group", "Size", others].map((name) => element("th", {}, name));
    const rest = `The first ${rows.length} of ${grouped(total)}. “Groups (CSV)” has them all.`;
    return [
      element(
        "table",
        {},
        element("thead", {}, element("tr", {}, ...head)),
        element("tbody", {}, ...rows.map(row)),
      ),
      total > rows.length && element("p", { class: "caption" }, rest),
    ];
  }
}
