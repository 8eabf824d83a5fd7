"""The nodes and options for vis-network, the script from pyvis that lies under every drawing."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from trustclq.graph import Graph
from trustclq.visuals.layout.canvas import Points

_LONGEST_NAME = 200
# The nodes are transparent and there are no edges, since web/drawing paints both.
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "nodes": {"shape": "dot", "color": "rgba(0,0,0,0)", "chosen": False},
    "interaction": {"tooltipDelay": 80, "selectConnectedEdges": False},
}


def names(graph: Graph, vertices: Sequence[int]) -> list[str]:
    """Return the labels of these vertices as text, with very long ones cut short."""
    return [str(graph.labels[vertex])[:_LONGEST_NAME] for vertex in vertices]


def network_data(graph: Graph, vertices: Sequence[int], points: Points) -> dict[str, Any]:
    """Return the nodes and options for ``Drawing.load`` in the browser.

    A node's id is the index of its vertex.
    """
    places = points.round().astype(int).tolist()
    nodes = [
        {"id": vertex, "title": title, "x": x, "y": y}
        for vertex, title, (x, y) in zip(vertices, titles(graph, vertices), places, strict=True)
    ]
    return {"key": _key(graph), "nodes": nodes, "options": _OPTIONS}


def titles(graph: Graph, vertices: Sequence[int]) -> list[str]:
    """Return each vertex's label, followed by its "name" attribute if that differs."""
    full_names = graph.attributes.get("name")
    return [
        label
        if not full_names or full_names[vertex] in (None, label)
        else f"{label}: {full_names[vertex]}"[:_LONGEST_NAME]
        for vertex, label in zip(vertices, names(graph, vertices), strict=True)
    ]


def _key(graph: Graph) -> str:
    """Return a key that graphs on the same vertices share, so a new threshold keeps the view."""
    sample = range(0, graph.n_vertices, graph.n_vertices // 50 + 1)
    described = json.dumps([graph.name, graph.n_vertices, names(graph, sample)])
    return hashlib.sha256(described.encode()).hexdigest()[:16]
