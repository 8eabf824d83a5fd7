"""A sparse graph is searched one vertex at a time: the root, with its forward neighbours."""

import threading
from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices
from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words, bit
from trustclq.solvers.bitsets.rows import NOBODY, fill, new_rows, width_for
from trustclq.solvers.search import Event
from trustclq.solvers.subgraphs.arrange import (
    Ordering,
    count_colours,
    count_conflicts,
    mirror,
    new_ordering,
    place_next,
    renumber_row,
)
from trustclq.solvers.subgraphs.forward import Forward, point_forward
from trustclq.solvers.subgraphs.source import Source, Subgraph, Tour, Visit

_WORK_A_VISIT = 500_000


class _Roots(NamedTuple):
    ranks: Vertices  # by ticket
    first_bounds: Vertices  # by ticket, descending
    bounds: Vertices  # by ticket, lowered by every visit that proves more


class _Bench(NamedTuple):
    """One thread's room to cut out a neighbourhood."""

    members: Vertices  # ranks
    place_of: Vertices  # by rank, the place in members; NOBODY between cuts
    places: Vertices  # of one member's forward neighbours
    tile: Words
    rough: Words  # conflicts in the order of members
    conflicts: Words  # and after reducing and ordering
    vertices: Vertices
    ordering: Ordering


class Neighbourhoods(Source):
    _forward: Forward
    _roots: _Roots

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._of_thread = threading.local()

    def prepare(self) -> Generator[Event, None, None]:
        self._forward = yield from point_forward(self._graph)
        bounds = self._forward.bounds
        # NumPy sorts a narrow type by radix, in linear time.
        shortfall = (bounds.max() - bounds).astype(np.min_scalar_type(bounds.max()))
        yield Event.WORKING
        ranks = np.argsort(shortfall, kind="stable").astype(np.int32)
        self._roots = _Roots(ranks, bounds[ranks], bounds[ranks])

    def visit(self, tour: Tour, floor: int) -> Visit:
        bench = self._bench()
        ticket, size, work = _cut_next(self._forward, self._roots, bench, tour.next_ticket, floor)
        if size == 0:
            return Visit(None, ticket, work, ticket == NOBODY)
        width = width_for(size)
        conflicts = new_rows(size + 1, width)
        conflicts[:size] = bench.conflicts[:size, :width]
        root = int(self._forward.vertices[self._roots.ranks[ticket]])
        bound = int(self._roots.bounds[ticket])
        subgraph = Subgraph(conflicts, bench.vertices[:size].copy(), (root,), bound)
        return Visit(subgraph, ticket, work, False)

    def bound(self, ticket: int = 0) -> int:
        return int(self._roots.bounds[ticket:].max(initial=0))

    def live(self, floor: int) -> NDArray[np.bool_]:
        live = np.zeros(self._graph.n_vertices, dtype=bool)
        live[self._forward.vertices[: np.count_nonzero(self._forward.cores >= floor)]] = True
        return live

    def _bench(self) -> _Bench:
        if not hasattr(self._of_thread, "bench"):
            capacity = int(self._forward.cores[0]) + 1
            members, places, vertices = np.empty((3, capacity), dtype=np.int32)
            place_of = np.full(self._graph.n_vertices, NOBODY, dtype=np.int32)
            rough, conflicts = new_rows(2, capacity, width_for(capacity))
            tile, ordering = new_rows(64), new_ordering(capacity)
            self._of_thread.bench = _Bench(
                members, place_of, places, tile, rough, conflicts, vertices, ordering
            )
        bench: _Bench = self._of_thread.bench
        return bench


def _increment(_context: Any, counter: Any) -> Any:
    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = target.make_array(signature.args[0])(target, builder, arguments[0]).data
        return builder.atomic_rmw("add", address, target.get_constant(types.int64, 1), "monotonic")

    return types.int64(counter), emit


_take_ticket: Any = intrinsic(_increment)
"""Add one to a counter that threads share, and give what it held before."""


@kernel
def _cut_next(
    forward: Forward, roots: _Roots, bench: _Bench, next_ticket: NDArray[np.int64], floor: int
) -> tuple[int, int, int]:
    """Cut out neighbourhoods until one may hold a clique larger than ``floor``.

    Gives the last ticket (NOBODY if none was left), the size on the bench (0 if the work ran out
    first), and the work done.
    """
    ticket = work = 0
    while work < _WORK_A_VISIT:
        ticket = _take_ticket(next_ticket)
        if ticket >= len(roots.ranks) or roots.first_bounds[ticket] <= floor:
            return NOBODY, 0, work
        work += 8
        if roots.bounds[ticket] <= floor:
            continue
        size, edges = _gather(forward, bench, roots.ranks[ticket])
        work += edges + 64 * size
        colours = count_colours(bench.rough, bench.ordering, size)
        if colours >= floor:
            work += size * size
            size = _reduce(forward, bench, size, floor)
            colours = min(colours, count_colours(bench.conflicts, bench.ordering, size))
        # Only cliques above the floor are sure to have come through whole. Two threads may race
        # to write here, which is harmless: both bounds are true.
        roots.bounds[ticket] = min(roots.bounds[ticket], max(colours + 1, floor))
        if colours >= floor:
            return ticket, size, work
    return ticket, 0, work


@helper
def _gather(forward: Forward, bench: _Bench, root: int) -> tuple[int, int]:
    """Write the conflicts among the root's forward neighbours. Gives their number, edges read.

    Most of the time on a sparse graph goes here, so the inner loops are kept fit to vectorise.
    """
    starts, ahead, places = forward.starts, forward.ahead, bench.places
    near = ahead[starts[root] : starts[root + 1]]
    size, edges = len(near), 0
    # In order of rank, so that each member's forward neighbours come before it.
    for member in near:
        place = 0
        for index in range(size):
            place += near[index] < member
        bench.members[place], bench.place_of[member] = member, place
        edges += starts[member + 1] - starts[member]
    for place in range(size):
        member = bench.members[place]
        others = ahead[starts[member] : starts[member + 1]]
        for index in range(len(others)):
            places[index] = bench.place_of[np.uint32(others[index])]
        fill(bench.rough[place], size)
        bench.rough[place, place >> 6] ^= bit(place)
        for word in range((place + 63) >> 6):
            adjacent = np.uint64(0)
            for index in range(len(others)):
                shift = np.uint64(places[index] - 64 * word)
                adjacent |= np.uint64(shift < np.uint64(64)) << (shift & np.uint64(63))
            bench.rough[place, word] ^= adjacent
    for member in near:
        bench.place_of[member] = NOBODY
    mirror(bench.rough, size, bench.tile)
    return size, edges


@helper
def _reduce(forward: Forward, bench: _Bench, size: int, floor: int) -> int:
    """Order the members, and keep the core that can hold ``floor`` of them. Gives its size."""
    ordering = bench.ordering
    fill(ordering.left, size)
    for member in range(size):
        count_conflicts(bench.rough, ordering, size, member)
    kept = 0
    for place in range(size - 1, -1, -1):
        if place_next(bench.rough, ordering, size, place) + 1 >= floor:
            kept = max(kept, place + 1)
        elif kept == 0 and place < floor:
            return 0
    fill(ordering.left, 0)
    for place in range(kept):
        ordering.left[ordering.order[place] >> 6] |= bit(ordering.order[place])
    for place in range(kept):
        member = ordering.order[place]
        bench.vertices[place] = forward.vertices[bench.members[member]]
        fill(bench.conflicts[place], 0)
        renumber_row(bench.rough[member], bench.conflicts[place], ordering, size)
    return kept
