"""Choosing the graph: from the catalog, or the visitor's own."""

import streamlit as st

from trustclq.catalog.entries import Entry, entries, find_entry
from trustclq.catalog.generators import PARAMETERS, Recipe, parse_recipe
from trustclq.graph import GraphError
from trustclq.text import counted
from trustclq.ui.server import graphs
from trustclq.ui.visitor import FIRST_GRAPH, OWN_GRAPH, Chosen, Visitor
from trustclq.ui.widgets import frame, upload


def choose_graph(visitor: Visitor, most_vertices: int | None = None) -> Chosen:
    """The picker and the upload box. If the choice cannot be opened, the previous graph stays."""
    top = st.container()
    upload.upload_box(visitor)
    with top:
        chosen = _open_wanted(visitor)
        names = catalog_names(visitor, most_vertices)
        ready = graphs.ready_names()
        own_name = visitor.own.graph.name if visitor.own else ""
        st.selectbox(
            "Graph",
            format_func=lambda name: (
                f"Yours: {own_name}" if name == OWN_GRAPH else describe(find_entry(name), ready)
            ),
            help="Type to search. Graphs that are ready come first; the others download once.",
            # A new key whenever the chosen line reads differently, or the old text would stay.
            **frame.bound(
                visitor, "wanted", among=names, key=f"graph {own_name} {chosen.name in ready}"
            ),
        )
        st.html(frame.tag("p", _about(chosen), "note"))
        if chosen.entry and (recipe := parse_recipe(chosen.name)):
            _recipe_form(visitor, recipe)
    return chosen


def catalog_names(visitor: Visitor, most_vertices: int | None = None) -> list[str]:
    ready = graphs.ready_names()
    listed = [
        name
        for name, entry in entries().items()
        if most_vertices is None or 0 < (entry.vertices or 0) <= most_vertices
    ]
    first = [OWN_GRAPH] if visitor.own else []
    if visitor.wanted not in (*first, *listed):
        first.append(visitor.wanted)
    return first + sorted(listed, key=lambda name: name not in ready)


def describe(entry: Entry, ready: frozenset[str]) -> str:
    facts = [
        entry.name,
        entry.vertices and counted(entry.vertices, "vertex", "vertices"),
        entry.best_known and f"clique {entry.best_known}",
        "ready" if entry.build or entry.name in ready else "to download",
        entry.credit,
    ]
    return " · ".join(str(fact) for fact in facts if fact)


def _about(chosen: Chosen) -> str:
    graph = chosen.graph
    size = f"{counted(graph.n_vertices, 'vertex', 'vertices')}, {counted(graph.n_edges, 'edge')}."
    return f"{size} {chosen.entry.credit}." if chosen.entry else size


def _open_wanted(visitor: Visitor) -> Chosen:
    if visitor.wanted == OWN_GRAPH and visitor.own:
        visitor.chosen = visitor.own
    elif visitor.chosen is None or visitor.chosen.name != visitor.wanted:
        try:
            visitor.chosen = open_entry(find_entry(visitor.wanted))
        except GraphError as error:
            visitor.problems.append(("That graph could not be opened.", str(error)))
            if visitor.chosen is None:
                first = find_entry(FIRST_GRAPH)  # Even if it is past the host's limit.
                visitor.chosen = Chosen(first.load(), first)
            visitor.wanted = visitor.chosen.name
    return visitor.chosen


def open_entry(entry: Entry) -> Chosen:
    place = st.empty()

    def show(done: int, total: int) -> None:
        place.progress(done / total if total else 0, f"Downloading: {done / 1e6:.1f} MB")

    if not entry.is_ready():
        show(0, 0)
    try:
        return Chosen(graphs.open_entry(entry, show), entry)
    finally:
        place.empty()


def _recipe_form(visitor: Visitor, recipe: Recipe) -> None:
    def make() -> None:
        values = {key: st.session_state[f"{recipe.name} {key}"] for key in recipe.values}
        visitor.wanted = Recipe(recipe.kind, values).name

    with st.popover("Change the recipe", width="stretch"), st.form("recipe", border=False):
        for key, value in recipe.values.items():
            title, least, greatest = PARAMETERS[key]
            st.number_input(title, least, greatest, value, key=f"{recipe.name} {key}")
        st.form_submit_button("Make this graph", on_click=make)
