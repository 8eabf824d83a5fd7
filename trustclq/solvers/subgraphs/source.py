"""What the kernels search, and where it comes from."""

from abc import ABC, abstractmethod
from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Vertices
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.search import Event


class Subgraph(NamedTuple):
    """Vertices numbered from 0 with the best connected first. Nothing in it is ever changed."""

    conflicts: Words
    """Row ``v`` holds the vertices that cannot be in a clique with ``v``, but not ``v`` itself.

    The rows are whole blocks. An empty one follows them, so NOBODY has no conflicts.
    """
    vertices: Vertices
    """The number that each vertex has in the graph."""
    roots: tuple[int, ...]
    """Vertices of the graph that extend every clique of the subgraph."""
    bound: int
    """No clique of the subgraph is larger, roots included."""
    weights: NDArray[np.int64] | None = None
    """In units. With them, every bound and floor is a weight."""
    is_by_colour: bool = False
    """Whether the vertices come class by class of a good colouring instead."""
    required: tuple[int, ...] = ()
    """Vertices of the subgraph that a near-clique must have. They take the place of roots."""

    def in_graph(self, clique: Vertices) -> Vertices:
        return np.append(self.vertices[clique], np.array(self.roots, dtype=np.int32))


class Tour:
    """One pass over the subgraphs of a source. Several threads may share it."""

    def __init__(self) -> None:
        self.next_ticket = np.zeros(1, dtype=np.int64)
        """Subgraphs are numbered by ticket, those that may hold the largest cliques first."""


class Visit(NamedTuple):
    """What a short stretch of a tour came to."""

    subgraph: Subgraph | None
    ticket: int
    work: int
    tour_over: bool


class SubgraphSource(ABC):
    """Subgraphs that between them hold a maximum clique of the graph."""

    most_members: int
    """No clique has more vertices. Known once prepared."""

    @abstractmethod
    def prepare(self) -> Generator[Event, None, None]:
        """Do, in slices, what the other methods rely on."""

    @abstractmethod
    def visit(self, tour: Tour, floor: int) -> Visit:
        """Go some way towards the next subgraph that may hold a clique larger than ``floor``."""

    @abstractmethod
    def bound(self, ticket: int = 0) -> int:
        """A size that no clique exceeds in the subgraphs from ``ticket`` on."""

    @abstractmethod
    def live(self, floor: int) -> NDArray[np.bool_]:
        """For each vertex, whether it may still be in a clique larger than ``floor``."""
