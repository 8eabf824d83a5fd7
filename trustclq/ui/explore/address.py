"""Reads the state of Explore from the page's URL, writes it there, and lists the examples."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from trustclq.graph import Graph
from trustclq.lookup import labels_as_text, labels_in_text, vertices_named
from trustclq.questions.question import Choices
from trustclq.questions.registry import heeded
from trustclq.questions.saving import RANGES
from trustclq.text import number_parser
from trustclq.ui.explore.state import ExploreState
from trustclq.ui.state import links
from trustclq.ui.state.visitor import Visitor, set_link
from trustclq.visuals.explore.display import LAYOUTS, Display

EXAMPLES = {
    "Which characters form circles?": {"graph": "les-miserables", "show": "overlap", "size": "4"},
    "How does a club split?": {"graph": "karate", "show": "disjoint", "missing": "1"},
    "Which sectors move apart?": {
        "graph": "us-employment",
        "show": "apart",
        "min_weight": "0.5",
        "absolute": "1",
    },
}
_COUNTS = {"size": "min_size", "missing": "missing", "shared": "shared", "count": "count"}
_WAITING = "explore link"


def open_example(visitor: Visitor, title: str) -> None:
    """Select an example's graph, and keep its question for :func:`state_for` to apply."""
    query = visitor.pages[_WAITING] = EXAMPLES[title]
    visitor.wanted, visitor.open_graph = query["graph"], None
    visitor.linked_threshold = links.read(query, visitor.problems, links.THRESHOLD)


def state_for(visitor: Visitor) -> ExploreState:
    """Return Explore's state for the open graph, after applying any project, example or link."""
    assert visitor.open_graph
    source, earlier = visitor.open_graph, visitor.pages.get("explore")
    state: ExploreState = earlier if earlier and earlier.source is source else ExploreState(source)
    visitor.pages["explore"], query = state, st.query_params.to_dict()
    if source.saved_view is not None:
        view, source.saved_view = source.saved_view, None
        try:
            state.restore(view)
        except ValueError as error:
            visitor.problems.append(("The project's question was ignored.", str(error)))
    elif example := visitor.pages.pop(_WAITING, None):
        _read_link(visitor, state, example)
    elif earlier is None or (visitor.has_just_arrived and "show" in query):
        _read_link(visitor, state, query)
    elif state is not earlier:
        state.carry_over(earlier)
    return state


def _read_link(visitor: Visitor, state: ExploreState, query: Mapping[str, str]) -> None:
    """Set the question and the display from the query of a URL."""
    graph = state.source.graph
    parameters: links.Parameters = {
        "show": ("question", links.one_of([*state.suited, "maximal"])),
        **{name: (it, number_parser(int, *RANGES[it])) for name, it in _COUNTS.items()},
        "by": ("weight", links.one_of(state.amounts)),
        "include": ("include", lambda text: _vertices(graph, text)),
        "exclude": ("exclude", lambda text: _vertices(graph, text)),
    }
    looks: links.Parameters = {
        "colour": ("colour", links.one_of(["", *state.columns])),
        "layout": ("layout", links.one_of(LAYOUTS)),
        "vertex": ("vertex", lambda text: _vertices(graph, text)[0]),
        "group": ("group", lambda text: number_parser(int, 1, 10**6)(text) - 1),
    }
    given = links.read(query, visitor.problems, parameters)
    choices = Choices(**{"question": state.choices.question, **given})
    if query.get("independent_set", "").lower() in ("1", "true"):
        weight = choices.weight or next(iter(state.amounts), None)
        choices = replace(
            choices,
            question="partition" if choices.question == "disjoint" else "apart",
            weight=weight if choices.question == "heaviest" else None,
        )
    elif choices.question == "maximal":
        choices = replace(choices, question="largest", min_size=choices.min_size or 3)
    exclude = tuple(vertex for vertex in choices.exclude if vertex not in choices.include)
    state.choices, state.is_question_chosen = replace(choices, exclude=exclude), "show" in query
    state.display, state.table_key = Display(**links.read(query, visitor.problems, looks)), ""


def _vertices(graph: Graph, text: str) -> tuple[int, ...]:
    """Return the vertices that a text names. Of several with one name, the first is taken."""
    named = vertices_named(graph.labels, labels_in_text(graph.labels, text))
    return tuple(namesakes[0] for namesakes in named.values())


def write_link(visitor: Visitor, state: ExploreState) -> None:
    """Write the question and the display to the URL, leaving out names from an upload."""
    choices, display, labels = heeded(state.choices), state.display, state.source.graph.labels
    query: dict[str, object] = {
        "show": choices.question if state.is_question_chosen else None,
        **{
            name: getattr(choices, it)
            for name, it in _COUNTS.items()
            if getattr(choices, it) != getattr(Choices, it)
        },
        "layout": display.layout,
        "group": display.group + 1 if display.group else None,
    }
    if state.source.entry:  # What an upload says may be private.
        vertex = () if display.vertex is None else (display.vertex,)
        named = {"include": choices.include, "exclude": choices.exclude, "vertex": vertex}
        query |= {"by": choices.weight, "colour": display.colour}
        for name, vertices in named.items():
            query[name] = (
                labels_as_text(labels, (labels[it] for it in vertices)) if vertices else None
            )
    given = {name: str(value) for name, value in query.items() if value is not None}
    set_link(visitor.graph_query() | given)
