"""The rows of the user's own table, with columns of ours added to them."""

from collections.abc import Mapping, Sequence
from operator import eq
from typing import Any

from trustclq.graph import Graph

Columns = Mapping[str, Sequence[object]]
"""By name, a value for each vertex."""


def column_names(own: Sequence[str], graph: Graph) -> list[str]:
    """``own``, then the names of the attributes. One that is taken is marked as the file's."""
    names = list(own)
    for name in graph.attributes:
        while name in names:
            name = f"{name} (file)"
        names.append(name)
    return names


def rows_with(
    graph: Graph, marks: Columns, set_aside: Mapping[str, object] | None = None
) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Return a header and the user's own rows in their order, with further columns.

    A row that was set aside for a gap is among them. It has the marks ``set_aside``, and a reason.
    """
    texts = list(map(str, graph.labels))
    has_labels = any(all(map(eq, map(str, it), texts)) for it in graph.attributes.values())
    own = {} if has_labels else {"vertex": graph.labels}
    if graph._set_aside and "reason" not in marks:
        marks = {**marks, "reason": [None] * len(texts)}
    rows = list(zip(*own.values(), *graph.attributes.values(), *marks.values(), strict=True))
    for place, reason, cells in graph._set_aside:
        ends = map({**(set_aside or {}), "reason": reason}.get, marks)
        rows.insert(place, (*[None] * len(own), *map(cells.get, graph.attributes), *ends))
    names = column_names([*own, *marks], graph)[len(own) + len(marks) :]
    return [*own, *names, *marks], rows
