"""An answer of the Explore page as tables, as a graph file's columns, and as Python."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from trustclq.formats import ReadOptions
from trustclq.formats.export import Columns, Rows, column_names
from trustclq.graph import degrees
from trustclq.solvers.cores import find_cores
from trustclq.solvers.listing.cliques import LIMIT
from trustclq.solvers.listing.largest import Largest
from trustclq.studies.exploring import Answer
from trustclq.visuals.exports import load_call

Table = tuple[Sequence[str], Rows]
_MOST_LISTED = 100


def groups_table(answer: Answer, most_rows: float = float("inf")) -> Table:
    """A row a member of a group. If ``most_rows`` cuts the list off, every row says so."""
    graph = answer.graph
    kept = max(int(np.sum(answer.sizes.cumsum() <= most_rows)), min(len(answer), 1))
    is_complete = answer.complete and kept == len(answer)

    def rows() -> Iterator[list[Any]]:
        for group in range(kept):
            members = answer.members(group).tolist()
            for vertex in members:
                own = [group + 1, len(members), is_complete, str(graph.labels[vertex])]
                yield own + [values[vertex] for values in graph.attributes.values()]
        if not kept and not is_complete:
            yield [None, 0, False]

    return column_names(("group", "size", "complete", "vertex"), graph), rows()


def membership(answer: Answer) -> Columns:
    """For each vertex: its first group, how many it is in, and a list of them."""
    first: list[int | None] = [None] * answer.graph.n_vertices
    listed: list[str | None] = [None] * answer.graph.n_vertices
    for vertex in np.flatnonzero(answer.counts).tolist():
        groups = answer.groups_of(vertex)
        shown = (groups[:_MOST_LISTED] + 1).tolist()
        first[vertex] = shown[0]
        listed[vertex] = " ".join(map(str, shown)) + " …" * (len(groups) > _MOST_LISTED)
    columns: Columns = {"group": first, "group_count": answer.counts.tolist(), "groups": listed}
    return columns if answer.complete else {**columns, "complete": [False] * len(first)}


def vertices_table(answer: Answer, largest: Largest) -> Table:
    graph = answer.graph
    own = {
        "vertex": list(map(str, graph.labels)),
        "degree": degrees(graph).tolist(),
        "core": find_cores(graph).number.tolist(),
        "largest_clique": largest.sizes.tolist(),
        "optimal": largest.proved.tolist(),
        **membership(answer),
    }
    rows = zip(*own.values(), *graph.attributes.values(), strict=True)
    return column_names(list(own), graph), rows


def python_lines(answer: Answer, options: ReadOptions) -> str:
    """A program that gives the same groups."""
    graph, question = answer.graph, answer.question
    limit = question.limit(graph)
    arguments = {
        "min_size": question.min_size,
        "overlap": question.kind == "overlap",
        "include": [graph.labels[vertex] for vertex in question.include],
        "exclude": [graph.labels[vertex] for vertex in question.exclude],
        "independent_set": question.independent_set,
        "limit": answer.stopped_by == "limit" and limit != LIMIT and limit,
    }
    given = "".join(f", {name}={value!r}" for name, value in arguments.items() if value)
    lines = ["import trustclq", "", f"graph = {load_call(graph, options)}"]
    if question.kind == "heaviest":
        lines += [
            f"weights = [value or 0 for value in graph.attributes[{question.weight!r}]]",
            f"found = trustclq.solve(graph, 'exact', vertex_weights=weights{given})",
            "print(found.weight, found.clique)",
        ]
    else:
        function = "cliques" if question.kind in ("largest", "maximal") else "groups"
        lines += [f"found = trustclq.{function}(graph{given})", "print(found.to_frame())"]
    return "\n".join(lines)
