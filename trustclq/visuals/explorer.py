"""An answer of the Explore page as the data of its player: the drawing and the panel beside it."""

import hashlib
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices, adjacency_among, degrees, neighbours
from trustclq.studies.exploring import SIZED_KINDS, Answer
from trustclq.studies.profiles import Column
from trustclq.text import counted, number
from trustclq.visuals import colouring
from trustclq.visuals.atlas import Atlas
from trustclq.visuals.cards import attribute_lines
from trustclq.visuals.coordinates import map_layout
from trustclq.visuals.document import View
from trustclq.visuals.network import names, network_data
from trustclq.visuals.player import packed
from trustclq.visuals.scene import MAX_WHOLE

MOST_ROWS = 200
_MOST_NAMED, _MOST_DRAWN, _MOST_AROUND, _MOST_EDGES = 60, 160, 70, 5000


class Focus(NamedTuple):
    """A vertex that was clicked or searched for."""

    vertex: int
    cliques: Answer
    """Its largest."""


def explore_view(
    answer: Answer,
    atlas: Atlas,
    lit: int | None,
    focus: Focus | None = None,
    colour: tuple[str, Column] | None = None,
) -> View:
    """``lit`` is a row of the panel: one of the answer's groups, or of the focus's cliques."""
    graph, question, listed = answer.graph, answer.question, focus.cliques if focus else answer
    vertices = _drawn(listed, lit, focus)
    edges, caption = _edges(listed, vertices, focus)
    on_map = map_layout(graph, vertices)
    colours = (
        colouring.by_attribute(graph, *colour, vertices)
        if colour
        else colouring.by_group(answer, vertices)
    )
    used = {tint for tints in colours.tints for tint in tints}
    table = _table(listed, vertices)
    return {
        "kind": "explore",
        "title": f"{graph.name}: {answer.headline()}",
        "network": network_data(graph, vertices.tolist(), atlas.places(graph, vertices)),
        "labels": names(graph, vertices.tolist()),
        "matrix": packed(np.packbits(edges)),
        "caption": caption,
        "map": on_map and {"points": on_map.points.round().tolist(), "caption": on_map.caption},
        "tints": colours.tints,
        "legend": [pair for pair in colours.legend.items() if pair[0] in used],
        "legendTitle": colours.title,
        "tintsEdges": not colour and question.kind in SIZED_KINDS,
        "table": table,
        "lit": lit,
        "card": focus and _card(answer, focus),
        "include": _named(graph, list(question.include)),
        "exclude": _named(graph, list(question.exclude)),
    }


def table_key(listed: Answer) -> str:
    """Tells the browser whether a table is still the one in which it has lit a row."""
    described = repr((listed.question, listed.graph.name, listed.graph.n_edges))
    return hashlib.sha256(described.encode()).hexdigest()[:12]


def _named(graph: Graph, vertices: list[int]) -> list[dict[str, Any]]:
    pairs = zip(vertices, names(graph, vertices), strict=True)
    return [{"id": vertex, "name": name} for vertex, name in pairs]


def _closest(graph: Graph, vertex: int) -> tuple[Vertices, NDArray[np.float64] | None]:
    """Its neighbours and their weights: the strongest first, or else the busiest."""
    near = neighbours(graph, vertex)
    if graph.weights is None:
        return near[np.argsort(graph.indptr[near] - graph.indptr[near + 1], kind="stable")], None
    weights = graph.weights[graph.indptr[vertex] : graph.indptr[vertex + 1]]
    order = np.argsort(-np.abs(weights), kind="stable")
    return near[order], weights[order]


def _drawn(listed: Answer, lit: int | None, focus: Focus | None) -> Vertices:
    """All of a small graph. Of a large one, the groups that fit, or a vertex's surroundings."""
    graph = listed.graph
    if graph.n_vertices <= MAX_WHOLE:
        return np.arange(graph.n_vertices, dtype=np.int32)
    drawn = {focus.vertex} if focus else set()
    most = _MOST_AROUND if focus else _MOST_DRAWN
    for at, group in enumerate([lit or 0, *range(min(len(listed), MOST_ROWS))][: len(listed) + 1]):
        members = listed.members(group) if len(listed) else np.empty(0, dtype=np.int32)
        if len(members) > _MOST_DRAWN:  # A community can be most of the graph.
            members = members[np.argsort(-degrees(graph)[members], kind="stable")[:_MOST_AROUND]]
        if at and len(drawn.union(members.tolist())) > most:
            break
        drawn.update(members.tolist())
    if focus:
        near = _closest(graph, focus.vertex)[0]
        drawn.update(near[~np.isin(near, list(drawn))][: max(most - len(drawn), 0)].tolist())
    return np.array(sorted(drawn), dtype=np.int32)


def _edges(listed: Answer, drawn: Vertices, focus: Focus | None) -> tuple[NDArray[np.bool_], str]:
    """Those that are drawn, and a caption that says what is not."""
    graph, edges = listed.graph, adjacency_among(listed.graph, drawn)
    if edges.sum() > 2 * _MOST_EDGES:
        is_focus = drawn == (focus.vertex if focus else -1)
        matters = (listed.counts[drawn] > 0) | is_focus
        edges &= np.outer(matters, matters) | is_focus | is_focus[:, None]
    hidden = graph.n_vertices - len(drawn), graph.n_edges - int(edges.sum()) // 2
    vertices, lines = counted(len(drawn), "vertex", "vertices"), counted(graph.n_edges, "edge")
    if not any(hidden):
        return edges, f"The whole graph: {vertices} (dots) and {lines} (lines)."
    what = "this vertex's surroundings" if focus else "the groups"
    left_out = f"{counted(hidden[0], 'vertex', 'vertices')} and " if hidden[0] else ""
    shown = f"{vertices} of {what}" if hidden[0] else f"all {vertices}, and the edges of {what}"
    return edges, f"Drawn: {shown}. Left out: {left_out}{counted(hidden[1], 'edge')}."


def _table(listed: Answer, drawn: Vertices) -> dict[str, Any]:
    """Ties differ by a member or two, so what they all share is said once."""
    graph, total, counts = listed.graph, len(listed), listed.counts
    are_ties = total > 1 and listed.question.kind in ("largest", "maximal")
    is_shared = counts == total if are_ties else np.zeros(len(counts), dtype=bool)
    shared = np.flatnonzero(is_shared)
    some = np.flatnonzero(~is_shared & (counts > 0)) if are_ties else shared
    some = some[np.argsort(-counts[some], kind="stable")]
    place = np.full(graph.n_vertices, -1)
    place[drawn] = np.arange(len(drawn))
    rows = []
    for group in range(min(total, MOST_ROWS)):
        members = listed.members(group)
        own, places = members[~is_shared[members]], place[members]
        text = ", ".join(names(graph, own[:_MOST_NAMED].tolist()))
        more = f" and {len(own) - _MOST_NAMED:,} more" if len(own) > _MOST_NAMED else ""
        row = {"size": len(members), "text": text + more, "places": places[places >= 0].tolist()}
        rows.append(row | {"tint": colouring.group_tint(listed, group)})
    in_some = _named(graph, some[:_MOST_NAMED].tolist())
    if total > 2:
        in_some = [it | {"note": f"in {counts[it['id']]:,}"} for it in in_some]
    return {
        "key": table_key(listed),
        "total": total,
        "rows": rows,
        "shared": {"total": len(shared), "first": _named(graph, shared[:_MOST_NAMED].tolist())},
        "some": {"total": len(some), "first": in_some},
    }


def _card(answer: Answer, focus: Focus) -> dict[str, Any]:
    graph, vertex = answer.graph, focus.vertex
    near, weights = _closest(graph, vertex)
    first = _named(graph, near[:_MOST_NAMED].tolist())
    if weights is not None:
        first = [it | {"note": number(weight)} for it, weight in zip(first, weights, strict=False)]
    groups = (answer.groups_of(vertex) + 1).tolist()
    count = f"{len(groups):,}" if groups else "none"
    standing = f"In {count} of the answer's {len(answer):,} groups."
    if len(answer) == 1 or len(groups) == 1:
        standing = f"In group {groups[0]:,} of the answer." if groups else "Not in the answer."
    return {
        **_named(graph, [vertex])[0],
        "facts": " · ".join(attribute_lines(graph, vertex)),
        "standing": standing if len(answer) else "",
        "heading": f"Its largest: {focus.cliques.headline().lower()}",
        "neighbours": {"total": len(near), "first": first},
    }
