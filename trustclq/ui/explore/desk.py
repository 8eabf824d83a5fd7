"""What an analyst has asked about one graph, and the link that holds it."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from trustclq.graph import Graph
from trustclq.studies.exploring import SIZED_KINDS, Answer, Question, numeric_attributes
from trustclq.studies.profiles import columns
from trustclq.ui import links
from trustclq.ui.chosen import Chosen
from trustclq.ui.explore.tasks import Task
from trustclq.ui.visitor import Visitor, set_link
from trustclq.visuals.atlas import Atlas
from trustclq.visuals.coordinates import coordinate_names
from trustclq.visuals.explorer import MOST_ROWS

KINDS = {
    "largest": "The largest cliques",
    "maximal": "Cliques from a size up",
    "disjoint": "Disjoint groups",
    "overlap": "Overlapping communities",
    "heaviest": "The heaviest clique",
}
LAYOUTS = ("network", "map")
MOST_SIZE = 100_000


@dataclass(eq=False)
class Desk:
    source: Chosen
    """Before any threshold."""
    kind: str = "largest"
    min_size: int = 3
    is_size_given: bool = False
    """Until it is, the size follows the largest clique."""
    weight: str | None = None
    colour: str | None = None
    layout: str = "network"
    include: tuple[int, ...] = ()
    exclude: tuple[int, ...] = ()
    vertex: int | None = None
    row: int | None = None
    """The lit row of the table, from 1."""
    table: str = ""
    """The key of that table."""
    tasks: dict[str, Task[Any]] = field(default_factory=dict)
    answers: dict[str, Answer] = field(default_factory=dict)
    """Of the tasks, when the page last looked."""

    def __post_init__(self) -> None:
        graph = self.source.graph
        self.atlas = Atlas(graph)
        self.columns = columns(graph)
        places = coordinate_names(graph) or ()
        self.weights = [name for name in numeric_attributes(graph) if name not in places]
        self.weight = next(iter(self.weights), None)

    @property
    def kinds(self) -> list[str]:
        return [kind for kind in KINDS if kind != "heaviest" or self.weights]

    def question(self, independent_set: bool) -> Question:
        size = max(self.min_size, 2 if self.kind == "overlap" else 1)
        return Question(
            self.kind,
            size if self.kind in SIZED_KINDS else None,
            self.weight if self.kind == "heaviest" else None,
            self.include,
            self.exclude,
            independent_set,
        )

    def ask(self, kind: str) -> None:
        self.kind, self.vertex = kind, None
        self.atlas.forget()

    def give_size(self, size: int) -> None:
        self.min_size, self.is_size_given = size, True

    def is_vertex(self, value: object) -> bool:
        return type(value) is int and 0 <= value < self.source.graph.n_vertices

    def look_at(self, vertex: Any) -> None:
        self.vertex = vertex if self.is_vertex(vertex) else None
        self.atlas.forget()

    def release(self, vertex: Any) -> None:
        self.include = tuple(other for other in self.include if other != vertex)
        self.exclude = tuple(other for other in self.exclude if other != vertex)

    def restrict(self, how: str, vertex: Any) -> None:
        """``how`` is "include" or "exclude". The panel goes back to the groups, which change."""
        if self.is_vertex(vertex):
            self.release(vertex)
            setattr(self, how, (*getattr(self, how), vertex))
            self.look_at(None)

    def see_table(self, key: str) -> None:
        """A row stays lit within one table. That of a link belongs to the first."""
        if self.table not in ("", key):
            self.row = None
        self.table = key

    def light(self, choice: Any) -> None:
        match choice:
            case {"table": self.table, "row": int(row)} if 0 <= row < MOST_ROWS:
                self.row = row + 1

    def lay_out(self, layout: Any) -> None:
        self.layout = layout if layout in LAYOUTS else self.layout


def desk_for(visitor: Visitor) -> Desk:
    assert visitor.chosen
    desk: Desk | None = visitor.pages.get("desk")
    if desk is None or desk.source is not visitor.chosen:
        is_first, desk = desk is None, Desk(visitor.chosen)
        visitor.pages["desk"] = desk
        if is_first:
            found = links.read(st.query_params.to_dict(), visitor.problems, _parameters(desk))
            vars(desk).update(found, is_size_given="min_size" in found)
            desk.exclude = tuple(vertex for vertex in desk.exclude if vertex not in desk.include)
    return desk


def _parameters(desk: Desk) -> links.Parameters:
    graph = desk.source.graph
    return {
        "show": ("kind", links.one_of(desk.kinds)),
        "size": ("min_size", links.number(int, 1, MOST_SIZE)),
        "by": ("weight", links.one_of(desk.weights)),
        "colour": ("colour", links.one_of(desk.columns)),
        "layout": ("layout", links.one_of(LAYOUTS)),
        "include": ("include", lambda text: _vertices(graph, text)),
        "exclude": ("exclude", lambda text: _vertices(graph, text)),
        "vertex": ("vertex", lambda text: _vertices(graph, text)[0]),
        "group": ("row", links.number(int, 1, MOST_ROWS)),
    }


def _vertices(graph: Graph, text: str) -> tuple[int, ...]:
    number_of = {str(label): vertex for vertex, label in enumerate(graph.labels)}
    for label in text.split(","):
        if label not in number_of:
            raise ValueError(f"The graph has no vertex {label!r}.")
    return tuple(dict.fromkeys(number_of[label] for label in text.split(",")))


def write_link(visitor: Visitor, desk: Desk) -> None:
    question, labels = desk.question(visitor.independent_set), desk.source.graph.labels
    query = {
        "show": desk.kind != "largest" and desk.kind,
        "size": question.min_size,
        "independent_set": int(question.independent_set),
        "layout": desk.layout != "network" and desk.layout,
        "group": desk.row,
    }
    if desk.source.entry:  # What an upload says may be private.
        named = {"include": desk.include, "exclude": desk.exclude, "vertex": (desk.vertex,)}
        query |= {"by": question.weight, "colour": desk.colour}
        query |= {
            name: ",".join(str(labels[vertex]) for vertex in vertices if vertex is not None)
            for name, vertices in named.items()
        }
    set_link(visitor.graph_query() | {name: str(value) for name, value in query.items() if value})
