"""How an answer is being looked at: the choices that change the picture, and not the answer."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from trustclq.graph import Graph
from trustclq.questions.saving import vertices_as_data, vertices_from_data
from trustclq.studies.profiles import columns

LAYOUTS = ("groups", "network", "matrix", "map", "scatter", "series")
_ARRANGEMENT = {"sort": int, "descending": bool, "x": int, "y": int, "filter": str, "open": int}


@dataclass
class Display:
    """The colours, layout and selection with which an answer is shown."""

    colour: str | None = None
    """The attribute to colour by. An empty string means no colours, and None lets the page pick."""
    layout: str | None = None
    group: int = 0
    """The position of the highlighted group."""
    vertex: int | None = None
    """The selected vertex, whose own groups are shown."""
    arrangement: dict[str, Any] = field(default_factory=dict)
    """The settings that only the browser uses: table order, scatter axes, the opened group."""

    def colour_by(self, attribute: str | None) -> None:
        self.colour = attribute

    def as_data(self, graph: Graph) -> dict[str, Any]:
        selected = () if self.vertex is None else (self.vertex,)
        return asdict(self) | {"vertex": vertices_as_data(graph, selected)}


def display_from_data(graph: Graph, data: Mapping[str, Any]) -> Display:
    """Return a saved display. Any setting that does not suit the graph gets its default."""
    colour, layout, group = (data.get(name) for name in ("colour", "layout", "group"))
    return Display(
        colour if colour in ("", *columns(graph)) else None,
        layout if layout in LAYOUTS else None,
        group if type(group) is int and group >= 0 else 0,
        next(iter(vertices_from_data(graph, data.get("vertex", []))), None),
        checked_arrangement(data.get("arrangement")),
    )


def checked_arrangement(data: Any) -> dict[str, Any]:
    """Keep only the known entries of what a browser or a file has sent."""
    given = data if isinstance(data, dict) else {}
    fitting = ((name, given.get(name)) for name in _ARRANGEMENT)
    return {
        name: value
        for name, value in fitting
        if type(value) is _ARRANGEMENT[name] and len(str(value)) < 10
    }
