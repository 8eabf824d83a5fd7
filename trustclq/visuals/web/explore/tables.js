// The tables beside the picture: a row a group, the user's own rows, or a column a group.

import { button, element, grouped } from "../dom.js";

const PAGE = 150; // The rows that are built at a time.
const FILTERS = ["all", "kept", "dropped"];
const RESULT = 1; // The column that says whether a row is kept.
const compareTexts = new Intl.Collator("en", { numeric: true }).compare;

/** Return the positions of the rows in the order chosen. A cell is `[text, what to sort by]`. */
function ordered(rows, { sort, descending }) {
  const positions = [...rows.keys()];
  if (!rows[0]?.[sort]) return positions;
  const values = rows.map(({ [sort]: [text, order] }) => (order === "" ? text : order));
  return positions.sort((first, second) => {
    const [a, b] = [values[first], values[second]];
    if (a === null || b === null) return (a === null) - (b === null);
    const areNumbers = typeof a === "number" && typeof b === "number";
    return (descending ? -1 : 1) * (areNumbers ? a - b : compareTexts(a, b));
  });
}

function sortableTable({ headings }, { sort, descending }, player, body) {
  const cells = headings.map(([title, meaning], at) => {
    const order = () => player.arrange({ sort: at, descending: at === sort && !descending });
    const state = at === sort ? { "aria-sort": descending ? "descending" : "ascending" } : {};
    return element(
      "th",
      state,
      button(title, `${meaning} Click to sort.`, order, { id: `sort-${at}` }),
    );
  });
  return element("table", {}, element("thead", {}, element("tr", {}, ...cells)), body);
}

const cellOf = ([text, order]) =>
  element("td", { title: text, class: typeof order === "number" ? "number" : "" }, text);

const note = (text) => element("p", { class: "caption" }, text);
const firstOf = (shown, total) =>
  total > shown &&
  note(`The first ${grouped(shown)} of ${grouped(total)}. The CSV file has them all.`);

function rowRadio(view, at, player) {
  const attributes = { type: "radio", name: "row", id: `row-${at}` };
  const radio = element("input", { ...attributes, "aria-label": `${view.noun} ${at + 1}` });
  radio.addEventListener("change", () => player.select(view.rows[at].first));
  return radio;
}

export function groupTable(view, arrangement, player) {
  const rowOf = (at) => {
    const radio = rowRadio(view, at, player);
    const [[number], ...others] = view.table.rows[at];
    const made = element("tr", {}, element("td", {}, radio, number), ...others.map(cellOf));
    made.addEventListener("click", ({ target }) => target === radio || radio.click());
    return made;
  };
  if (!view.total) return [];
  const body = element("tbody", {}, ...ordered(view.table.rows, arrangement).map(rowOf));
  return [
    sortableTable(view.table, arrangement, player, body),
    firstOf(view.rows.length, view.total),
  ];
}

/**
 * Choose which rows the table shows at first. If few are kept, it shows those alone, since they
 * would be lost among the dropped ones.
 */
const firstFilter = ({ rows, table }) => (rows[0]?.size < table.total / 5 ? "kept" : "all");

export function keptFilter(view, { filter = firstFilter(view) }, player) {
  const kept = view.rows[0]?.size ?? 0;
  const counts = { all: view.table.total, kept, dropped: view.table.total - kept };
  return FILTERS.map((name) => {
    const words = `${name[0].toUpperCase()}${name.slice(1)}: ${grouped(counts[name])}`;
    const state = { id: `filter-${name}`, "aria-pressed": name === filter };
    return button(words, `List ${name} rows`, () => player.arrange({ filter: name }), state);
  });
}

export function keptTable(view, arrangement, player, nameButton) {
  const { rows, ids, total } = view.table;
  const { filter = firstFilter(view) } = arrangement;
  const waiting = ordered(rows, arrangement).filter(
    (at) => filter === "all" || rows[at][RESULT][0] === filter,
  );
  const rowOf = (at) => {
    const [[name], ...others] = rows[at];
    const first = at < ids.length ? nameButton({ id: ids[at], name }) : name;
    const state = { class: rows[at][RESULT][0] };
    return element("tr", state, element("td", { title: name }, first), ...others.map(cellOf));
  };
  const body = element("tbody");
  const addRows = () => {
    body.append(...waiting.splice(0, PAGE).map(rowOf));
    more.hidden = !waiting.length;
  };
  const more = button("Show more", "List the next rows", addRows, { class: "more" });
  addRows();
  const table = sortableTable(view.table, arrangement, player, body);
  table.classList.toggle("only-kept", filter === "kept");
  return [table, more, firstOf(rows.length, total)];
}

export function groupColumns(view, player, nameButton) {
  const columnOf = ({ size, places }, at) => {
    const radio = rowRadio(view, at, player);
    const listed = places.slice(0, PAGE);
    const names = listed.map((place) =>
      nameButton({ id: view.network.nodes[place].id, name: view.labels[place] }),
    );
    const rest = size > listed.length ? `and ${grouped(size - listed.length)} more` : "";
    const heading = element(
      "label",
      {},
      radio,
      `${at + 1}`,
      element("small", {}, ` (${grouped(size)})`),
    );
    return element("div", { class: "column" }, heading, ...names, rest);
  };
  return [
    element("div", { class: "columns" }, ...view.rows.map(columnOf)),
    firstOf(view.rows.length, view.total),
  ];
}
