"""A small graph with a place for each vertex: as the editor sends it, as a link, and as text."""

import csv
import io
import json
from typing import Any, NamedTuple

import numpy as np

from trustclq.graph import Graph, adjacency_among, build_graph, degrees, edge_array
from trustclq.visuals.atlas import among
from trustclq.visuals.layout import Points
from trustclq.visuals.lessons.material import MAX_VERTICES
from trustclq.visuals.lessons.view import usual_places

TYPED = "typed edges"
"""The name of a graph that was typed or drawn."""
_REACH = 500
"""No coordinate is further than this from the middle."""
_HEADINGS = {"source", "target", "from", "to", "node1", "node2"}


class Sketch(NamedTuple):
    graph: Graph
    places: Points


def _sketch(labels: Any, edges: Any, places: Any) -> Sketch:
    """Raises ValueError, TypeError or OverflowError for anything but a small, well-formed graph."""
    if not isinstance(labels, list) or len(labels) > MAX_VERTICES:
        raise ValueError("Too many vertices.")
    "".join(labels).encode()
    ends = np.array(edges, dtype=np.int32).reshape(-1, 2)
    if not ((ends >= 0) & (ends < len(labels))).all():
        raise ValueError("An edge has no vertex.")
    graph = build_graph(labels, ends[:, 0], ends[:, 1], name=TYPED)
    if places is None:
        return Sketch(graph, usual_places(graph).round())
    points = np.array(places, dtype=float).reshape(len(labels), 2)
    if not (np.abs(points) <= _REACH).all():
        raise ValueError("A vertex is out of sight.")
    return Sketch(graph, points.round())


def from_editor(sent: Any) -> Sketch | None:
    """None if a browser has sent nonsense."""
    try:
        return _sketch(sent["labels"], sent["edges"], sent["places"])
    except (ValueError, TypeError, KeyError, OverflowError):
        return None


def pack(sketch: Sketch) -> str:
    """``2.edges.places.labels``: a hexadecimal bit for each pair of vertices, three digits for
    each coordinate, and a JSON list. Version 1 has no places."""
    bits = sum(1 << (v * (v - 1) // 2 + u) for u, v in edge_array(sketch.graph).tolist())
    places = "".join(f"{round(value) + _REACH:03x}" for value in sketch.places.ravel().tolist())
    labels = list(map(str, sketch.graph.labels))
    return f"2.{bits:x}.{places}.{json.dumps(labels, ensure_ascii=False, separators=(',', ':'))}"


def unpack(text: str) -> Sketch:
    try:
        version, digits, names = text.split(".", 2)
        places = None
        if version == "2":
            coded, names = names.split(".", 1)
            places = [int(coded[at : at + 3], 16) - _REACH for at in range(0, len(coded), 3)]
        bits, labels = int(digits, 16), json.loads(names)
        pairs = np.column_stack(np.tril_indices(min(len(labels), MAX_VERTICES), -1))
        if version in ("1", "2") and not bits >> len(pairs):
            return _sketch(
                labels, pairs[[at for at in range(len(pairs)) if bits >> at & 1]], places
            )
    except (ValueError, TypeError, RecursionError):
        pass
    raise ValueError("It is not a graph that this page wrote. Was the link cut short?")


def as_text(graph: Graph) -> str:
    """An edge a line, and then each vertex that has none."""
    labels, out = list(map(str, graph.labels)), io.StringIO()
    is_plain = all(
        len(label.replace(",", " ").split()) == 1 and "," not in label for label in labels
    )
    writer = csv.writer(out, delimiter=" " if is_plain else ",", lineterminator="\n")
    writer.writerows((labels[u], labels[v]) for u, v in edge_array(graph).tolist())
    writer.writerows([labels[vertex]] for vertex in np.flatnonzero(degrees(graph) == 0))
    return out.getvalue()


def retyped(before: Sketch, text: str) -> Sketch | None:
    """The graph after a change to its :func:`as_text`, with its old vertices where they were.

    None if the text is another graph altogether, or in another format.
    """
    old = {str(label): vertex for vertex, label in enumerate(before.graph.labels)}
    try:
        rows = [_fields(line, old) for line in text.splitlines() if line.strip()]
    except csv.Error:
        return None
    named = dict.fromkeys(label for row in rows for label in row)
    labels = [*(it for it in old if it in named), *(it for it in named if it not in old)]
    is_old = np.array([label in old for label in labels], dtype=bool)
    strange = [it for it in named if it not in old and (it[0] in "#%" or it.lower() in _HEADINGS)]
    if strange or not is_old.any() or len(labels) > MAX_VERTICES or max(map(len, rows)) > 2:
        return None
    edges = [[labels.index(label) for label in row] for row in rows if len(row) == 2]
    places = np.array([before.places[old[it]] if it in old else (0, 0) for it in labels], float)
    graph = _sketch(labels, edges, places).graph
    joined = adjacency_among(graph, np.arange(len(labels), dtype=np.int32))
    return Sketch(graph, among(places, is_old, joined).round())


def _fields(line: str, known: dict[str, int]) -> list[str]:
    if line in known:
        return [line]
    delimiter = next(mark for mark in "\t, " if mark in f"{line} ")
    fields = next(csv.reader([line.strip()], delimiter=delimiter, skipinitialspace=True))
    return [field.strip() for field in fields if field.strip()]
