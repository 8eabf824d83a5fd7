"""The answer of ``partition``."""

from typing import TYPE_CHECKING, Any

import numpy as np

from trustclq.formats.user_rows import rows_with
from trustclq.graph import Graph
from trustclq.solvers.inquiry import Inquiry
from trustclq.solvers.listing.found import Batch, Cliques
from trustclq.solvers.partition.greedy import Colours
from trustclq.text import counted

if TYPE_CHECKING:
    import pandas


class Partition(Cliques):
    """Tuples of labels, largest first, in which every vertex stands exactly once.

    Attributes:
        lower_bound: It is proved that no partition has fewer groups.
        optimal: Whether this one has that many.
        seconds: The time of the search.
        stopped_by: ``"finished"``, ``"time_limit"`` or ``"user"``.
    """

    def __init__(
        self, graph: Graph, groups: Colours, kind: str, lower_bound: int, inquiry: Inquiry[Any]
    ) -> None:
        members = groups.argsort(kind="stable").astype(np.int32)
        batch = Batch(members, np.bincount(groups).astype(np.int32))
        order = batch.largest_first()
        super().__init__(graph.labels, batch, kind, inquiry.stopped_by, inquiry.seconds, order)
        self.complete = True
        self.lower_bound, self.optimal = lower_bound, lower_bound == len(self)

    def to_frame(self) -> "pandas.DataFrame":
        """Return a row for each group: its ``size``, and its ``members`` as a tuple."""
        return super().to_frame().drop(columns="complete")

    def __str__(self) -> str:
        standing = f"best found; at least {self.lower_bound:,} are needed"
        return f"{counted(len(self), self._kind)} ({'proven fewest' if self.optimal else standing})"


def grouped_rows(graph: Graph, found: Partition) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Return a header and a row for each vertex, with its attributes and its group from 1."""
    groups = np.zeros(graph.n_vertices, dtype=np.int64)
    for place in range(len(found)):
        groups[list(found.indices(place))] = place + 1
    return rows_with(graph, {"group": groups.tolist()})
