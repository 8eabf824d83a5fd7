"""An analyst's question about a graph, and its answer as groups of vertices."""

import re
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices
from trustclq.solvers.driver import prepare
from trustclq.solvers.inquiry import Inquiry
from trustclq.solvers.listing.cliques import LIMIT, Listing
from trustclq.solvers.listing.found import Cliques, batch_of
from trustclq.solvers.listing.groups import Grouping
from trustclq.solvers.restriction import remainder
from trustclq.solvers.search import Pace, Slices
from trustclq.solvers.settings import Settings
from trustclq.solvers.weighted.weights import vertex_weights_of
from trustclq.text import counted, number

SIZED_KINDS = ("maximal", "disjoint", "overlap")
"""The kinds of question that take a least size. The others are "largest" and "heaviest"."""
_ID = re.compile(r"(^|[ _.])id$", re.IGNORECASE)
_MOST_MEMBERS = 2_000_000  # An independent set can hold most of the vertices.


@dataclass(frozen=True)
class Question:
    kind: str = "largest"
    min_size: int | None = None
    weight: str | None = None
    """The attribute that "heaviest" adds up."""
    include: tuple[int, ...] = ()
    exclude: tuple[int, ...] = ()
    """Vertices go by number, since two may share a name."""
    independent_set: bool = False

    @property
    def noun(self) -> str:
        return "independent set" if self.independent_set else "clique"

    def limit(self, graph: Graph) -> int:
        if not self.independent_set or self.kind == "disjoint":
            return LIMIT
        return max(1, min(LIMIT, _MOST_MEMBERS // max(graph.n_vertices, 1) // 10 * 10))

    def around(self, vertex: int) -> "Question":
        """The largest cliques of one vertex."""
        exclude = tuple(other for other in self.exclude if other != vertex)
        return Question(include=(vertex,), exclude=exclude, independent_set=self.independent_set)

    def inquiry(self, graph: Graph, threads: int) -> Inquiry[Cliques]:
        if len(self.include) > 1:  # Here its error can still name them.
            remainder(graph, self.include, (), self.independent_set)
        if self.kind == "heaviest":
            return _Heaviest(graph, self, threads)
        if self.include or self.exclude:
            graph = replace(graph, labels=range(graph.n_vertices))
        shared: dict[str, Any] = {
            "min_size": self.min_size,
            "include": self.include,
            "exclude": self.exclude,
            "independent_set": self.independent_set,
            "limit": self.limit(graph),
            "threads": threads,
        }
        if self.kind in ("largest", "maximal"):
            return Listing(graph, **shared)
        return Grouping(graph, overlap=self.kind == "overlap", **shared)


def numeric_attributes(graph: Graph) -> list[str]:
    """Those that hold amounts. An id is none."""

    def is_numeric(values: Any) -> bool:
        kinds = set(map(type, values)) - {type(None)}
        return bool(kinds) and all(issubclass(it, Real) and it is not bool for it in kinds)

    columns = graph.attributes.items()
    return [name for name, values in columns if is_numeric(values) and not _ID.search(name)]


def worth(graph: Graph, attribute: str) -> list[float]:
    """The attribute as vertex weights. A gap in the file counts as nothing."""
    return [value or 0 for value in graph.attributes[attribute]]


class _Heaviest(Inquiry[Cliques]):
    def __init__(self, graph: Graph, question: Question, threads: int) -> None:
        super().__init__(graph, None, threads)
        if question.weight is None:
            raise ValueError("No column of this graph's vertices holds numbers to add up.")
        settings = Settings(
            "exact",
            independent_set=question.independent_set,
            threads=threads,
            include=question.include,
            exclude=question.exclude,
            weights=vertex_weights_of(graph, worth(graph, question.weight)),
        )
        self._search = prepare(graph, settings)

    def compile(self) -> None:
        """``prepare`` has done it."""

    def slices(self) -> Slices:
        with closing(self._search.run(Pace())) as events:
            yield from events

    def answer(self) -> Cliques:
        best = self._search.best
        found = batch_of(best) if len(best) else batch_of()
        return Cliques(self.graph.labels, found, "clique", self.stopped_by, self.seconds)


class Answer:
    """The groups that a question has found, whole or so far."""

    def __init__(self, graph: Graph, question: Question, found: Cliques | None = None) -> None:
        if found is None:
            found = Cliques(graph.labels, batch_of(), question.noun, None, 0.0)
        self.graph, self.question, self.sizes = graph, question, found.sizes
        self.complete, self.stopped_by = found.complete, found.stopped_by
        tables = [np.empty(0, dtype=np.int32), *(table.ravel() for table in found._tables())]
        members, starts = np.concatenate(tables), np.r_[0, self.sizes.cumsum()]
        arrays = np.ones(len(members), dtype=bool), members, starts
        self._table = scipy.sparse.csr_array(arrays, shape=(len(found), graph.n_vertices))

    def __len__(self) -> int:
        return len(self.sizes)

    def members(self, group: int) -> Vertices:
        start, end = self._table.indptr[group : group + 2]
        return self._table.indices[start:end].astype(np.int32)

    def groups_of(self, vertex: int) -> NDArray[np.intp]:
        """Ascending."""
        start, end = self._by_vertex.indptr[vertex : vertex + 2]
        return self._by_vertex.indices[start:end]

    @cached_property
    def _by_vertex(self) -> "scipy.sparse.csc_array":
        return self._table.tocsc()

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        """For each vertex, how many of the groups have it."""
        return np.bincount(self._table.indices, minlength=self.graph.n_vertices)

    def headline(self) -> str:
        question, noun = self.question, self.question.noun
        if not len(self):
            return "None found" if self.complete else "None found so far"
        least, most = self.sizes.min(), self.sizes.max()
        size = f"{most:,}" if least == most else f"{least:,} to {most:,}"
        if question.kind == "heaviest" and question.weight is not None:
            values = self.graph.attributes[question.weight]
            total = sum(values[vertex] or 0 for vertex in self.members(0))
            return f"{noun.capitalize()} of {size}, worth {number(total)}"
        if question.kind == "overlap":
            # With cliques missing, one community may be listed as several.
            return f"{counted(len(self), 'community', 'communities')} of {size}"
        noun = f"disjoint {noun}" if question.kind == "disjoint" else noun
        return f"{'' if self.complete else 'At least '}{counted(len(self), noun)} of {size}"
