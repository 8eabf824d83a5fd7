"""A sparse graph with each edge kept once, pointing forward in degeneracy order.

A clique lies within its first vertex and that vertex's forward neighbours, and no vertex has
more of those than the degeneracy of the graph.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices
from trustclq.jit import kernel
from trustclq.solvers.cores import Cores, peel
from trustclq.solvers.search import Event

_EDGES_A_SLICE = 200_000


class Forward(NamedTuple):
    """Vertices are numbered by *rank*: 0 is the last in degeneracy order, in the deepest core."""

    starts: NDArray[np.int64]
    ahead: Vertices  # the forward neighbours of rank r are ahead[starts[r]:starts[r + 1]]
    vertices: Vertices  # by rank, the number in the graph
    cores: Vertices  # by rank
    colours: Vertices  # by rank, a greedy colouring
    bounds: Vertices  # by rank: no clique that starts at the vertex is larger

    def ranks(self) -> Vertices:
        """By number in the graph."""
        ranks = np.empty_like(self.vertices)
        ranks[self.vertices] = np.arange(len(ranks), dtype=np.int32)
        return ranks


def point_forward(graph: Graph) -> Generator[Event, None, Forward]:
    """Build it in slices: ``forward = yield from point_forward(graph)``."""
    cores = yield from peel(graph)
    size = graph.n_vertices
    forward = Forward(
        np.zeros(size + 1, dtype=np.int64),
        np.empty(graph.n_edges + 1, dtype=np.int32),  # The spare place takes discarded writes.
        *np.empty((4, size), dtype=np.int32),
    )
    colour_seen_by = np.full(int(cores.number.max()) + 2, -1, dtype=np.int32)
    done = 0
    while done < size:
        yield Event.WORKING
        done = _point(graph.indptr, graph.indices, cores, forward, colour_seen_by, done)
    return forward


@kernel
def _point(
    indptr: NDArray[np.int64],
    indices: Vertices,
    cores: Cores,
    forward: Forward,
    colour_seen_by: Vertices,
    rank: int,
) -> int:
    """Unsigned indices spare the inner loops Numba's check for negative ones."""
    last, work = len(cores.order) - 1, 0
    while rank <= last and work < _EDGES_A_SLICE:
        vertex = cores.order[last - rank]
        end = forward.starts[rank]
        for edge in range(indptr[vertex], indptr[vertex + 1]):
            other = last - cores.position[np.uint32(indices[np.uint64(edge)])]
            forward.ahead[np.uint64(end)] = other
            end += other < rank
        bound = 1
        for edge in range(forward.starts[rank], end):
            taken = np.uint32(forward.colours[np.uint32(forward.ahead[np.uint64(edge)])])
            bound += colour_seen_by[taken] != rank
            colour_seen_by[taken] = rank
        colour = 0
        while colour_seen_by[colour] == rank:
            colour += 1
        forward.starts[rank + 1], forward.vertices[rank] = end, vertex
        forward.cores[rank], forward.colours[rank] = cores.number[vertex], colour
        forward.bounds[rank] = bound
        work += indptr[vertex + 1] - indptr[vertex] + 8
        rank += 1
    return rank
