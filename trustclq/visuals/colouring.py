"""Which vertices share a colour on the Explore page, and what the legend calls them."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from trustclq.graph import Graph, Vertices
from trustclq.studies.exploring import SIZED_KINDS, Answer
from trustclq.studies.profiles import Column
from trustclq.text import number

MOST_COLOURS = 12
OTHER = "other"
"""A tint is this, or a name such as "kind-3" or "rank-1" that web/colours.css gives a colour."""


class Colouring(NamedTuple):
    legend: dict[str, str]
    """The words for each tint."""
    tints: list[list[str]]
    """For each vertex that is drawn. It has several if it is in several groups."""
    title: str = ""


def group_tint(answer: Answer, group: int) -> str | None:
    if answer.question.kind not in SIZED_KINDS:
        return None
    return f"kind-{group}" if group < MOST_COLOURS else OTHER


def by_group(answer: Answer, vertices: Vertices) -> Colouring:
    total = len(answer)
    if answer.question.kind not in SIZED_KINDS:
        if total < 2:
            return Colouring({}, [[] for _ in vertices])
        counts = answer.counts[vertices].tolist()
        tints = [["rank-3" if count == total else "rank-1"] if count else [] for count in counts]
        words = ("in both", "in one") if total == 2 else (f"in all {total:,}", "in some")
        return Colouring(dict(zip(("rank-3", "rank-1"), words, strict=True)), tints)
    legend = {f"kind-{at}": f"Group {at + 1}" for at in range(min(total, MOST_COLOURS))}
    tints = []
    for vertex in vertices.tolist():
        groups = answer.groups_of(vertex)[:MOST_COLOURS].tolist()
        own = [f"kind-{group}" for group in groups if group < MOST_COLOURS]
        tints.append(own or [OTHER] * bool(groups))
    return Colouring(legend | {OTHER: "later groups"}, tints)


def by_attribute(graph: Graph, name: str, column: Column, vertices: Vertices) -> Colouring:
    """The commonest values get a colour each, and numbers four shades, by quartile."""
    values = [graph.attributes[name][vertex] for vertex in vertices.tolist()]
    if column.tally:
        common = [value for value, _count in column.tally.most_common(MOST_COLOURS)]
        tint_of = {value: f"kind-{at}" for at, value in enumerate(common)}
        legend = {tint: str(value) for value, tint in tint_of.items()} | {OTHER: "others"}
        tints = [[] if value is None else [tint_of.get(value, OTHER)] for value in values]
        return Colouring(legend, tints, name)
    given = np.array([value for value in graph.attributes[name] if value is not None], float)
    bounds = np.unique(np.quantile(given, np.linspace(0, 1, 5), method="nearest"))
    spans = list(pairwise(bounds)) or [(bounds[0], bounds[0])]
    legend = {f"rank-{at}": " to ".join(map(number, span)) for at, span in enumerate(spans)}
    tints = [[] if it is None else [f"rank-{bounds[1:-1].searchsorted(it)}"] for it in values]
    return Colouring(legend, tints, name)
