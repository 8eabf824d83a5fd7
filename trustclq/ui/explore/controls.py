"""The controls of the Explore page."""

from collections import Counter
from types import SimpleNamespace
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from trustclq.graph import Graph, degrees
from trustclq.studies.exploring import SIZED_KINDS
from trustclq.studies.profiles import find_vertex
from trustclq.ui.explore.desk import KINDS, MOST_SIZE, Desk
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import controls, frame
from trustclq.visuals.network import titles

_MOST_OFFERED = 2000
_offered: WeakKeyDictionary[Graph, dict[int, str]] = WeakKeyDictionary()


def question(visitor: Visitor, desk: Desk) -> None:
    def title(kind: str) -> str:
        text = KINDS[kind]
        return text.replace("clique", "set").replace("Clique", "Set") if is_set else text

    is_set, key = visitor.independent_set, id(desk)
    st.radio(
        "Show",
        format_func=title,
        help="In a clique every two members are joined. Disjoint groups are cliques that share "
        "nobody. A community is a chain of cliques that overlap. The heaviest clique has the "
        "greatest total of a column of numbers, and is offered if the vertices have one.",
        **frame.bound(desk, "kind", among=desk.kinds, key=f"kind {key} {is_set}", store=desk.ask),
    )
    if desk.kind in SIZED_KINDS:
        st.number_input(
            "Least size",
            1,
            MOST_SIZE,
            help="The smallest clique that counts. Communities are made of cliques of this size.",
            **frame.bound(desk, "min_size", key=f"size {key}", store=desk.give_size),
        )
    elif desk.kind == "heaviest":
        st.selectbox(
            "Add up",
            help="The column whose total over the members is to be as large as it can be.",
            **frame.bound(desk, "weight", among=desk.weights, key=f"weight {key}"),
        )
    controls.independent_set(visitor)
    if desk.columns:
        chosen = {"": None, **{f" {name}": name for name in desk.columns}}
        shown = SimpleNamespace(colour="" if desk.colour is None else f" {desk.colour}")
        st.selectbox(
            "Colour by",
            format_func=lambda text: text[1:] if text else "Group",
            help="The groups that were found, or something that the file says of each vertex.",
            **frame.bound(
                shown,
                "colour",
                among=list(chosen),
                key=f"colour {key}",
                store=lambda text: setattr(desk, "colour", chosen[text]),
            ),
        )


def search(visitor: Visitor, desk: Desk) -> None:
    """A large graph's list has its busiest vertices, and any other name can be typed."""
    graph, key = desk.source.graph, f"search {id(desk)}"

    def find() -> None:
        wanted, st.session_state[key] = st.session_state[key], None
        try:
            desk.look_at(find_vertex(graph, wanted) if isinstance(wanted, str) else wanted)
        except ValueError as error:
            visitor.problems.append(("That name was not found.", str(error)))

    offered = _offered_names(graph)
    st.selectbox(
        "Find a vertex",
        list(offered),
        None,
        lambda vertex: offered.get(vertex, vertex),
        key=key,
        on_change=frame.fleeting(find),
        placeholder="Find by name",
        label_visibility="collapsed",
        accept_new_options=len(offered) < graph.n_vertices,
        filter_mode="contains",
        width=250,
    )


def _offered_names(graph: Graph) -> dict[int, str]:
    if graph not in _offered:
        busiest = np.argsort(-degrees(graph), kind="stable")[:_MOST_OFFERED].tolist()
        seen: Counter[str] = Counter()
        named = {}
        # A select box knows its options by their text, so namesakes need telling apart.
        for vertex, title in zip(busiest, titles(graph, busiest), strict=True):
            seen[title] += 1
            named[vertex] = title if seen[title] == 1 else f"{title} ({seen[title]})"
        _offered[graph] = named
    return _offered[graph]
