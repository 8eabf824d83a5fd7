"""The nodes and options for vis-network, the script from pyvis that lies under every drawing."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from trustclq.graph import Graph
from trustclq.visuals.layout.canvas import Points

_LONGEST_NAME = 200
# The nodes are clear and there are no edges, since web/drawing paints both.
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "nodes": {"shape": "dot", "color": "rgba(0,0,0,0)", "chosen": False},
    "interaction": {"tooltipDelay": 80, "selectConnectedEdges": False},
}


def names(graph: Graph, vertices: Sequence[int]) -> list[str]:
    return [str(graph.labels[vertex])[:_LONGEST_NAME] for vertex in vertices]


def network_data(graph: Graph, vertices: Sequence[int], points: Points) -> dict[str, Any]:
    """For ``Drawing.load``. A node's id is its vertex."""
    places = points.round().astype(int).tolist()
    nodes = [
        {"id": vertex, "title": title, "x": x, "y": y}
        for vertex, title, (x, y) in zip(vertices, titles(graph, vertices), places, strict=True)
    ]
    return {"key": _key(graph), "nodes": nodes, "options": _OPTIONS}


def titles(graph: Graph, vertices: Sequence[int]) -> list[str]:
    full_names = graph.attributes.get("name")
    return [
        label
        if not full_names or full_names[vertex] in (None, label)
        else f"{label}: {full_names[vertex]}"[:_LONGEST_NAME]
        for vertex, label in zip(vertices, names(graph, vertices), strict=True)
    ]


def _key(graph: Graph) -> str:
    """The same for graphs on the same vertices, so that a new threshold keeps the user's view."""
    sample = range(0, graph.n_vertices, graph.n_vertices // 50 + 1)
    described = json.dumps([graph.name, graph.n_vertices, names(graph, sample)])
    return hashlib.sha256(described.encode()).hexdigest()[:16]
