"""One subproblem a vertex: the cliques whose first member in degeneracy order it is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices, degrees
from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words, popcount
from trustclq.solvers.bitsets.rows import NOBODY, clear, fill, subtract, toggle
from trustclq.solvers.listing.found import Batch
from trustclq.solvers.listing.tree import (
    Sizes,
    Tree,
    advance,
    harvest,
    may_go_on,
    new_tree,
    start_tree,
)
from trustclq.solvers.primitives.adjacency import SortedArrays
from trustclq.solvers.search import NEVER, Slices
from trustclq.solvers.subgraphs.cutting import CutBuffers, cut, new_cut_buffers
from trustclq.solvers.subgraphs.forward import Forward, point_forward
from trustclq.solvers.subgraphs.whole import Whole
from trustclq.solvers.threads.work_queue import Runner, WorkQueue
from trustclq.solvers.threads.worker import TURN

_LEAST_DENSITY = 0.3  # From which a graph is searched whole, as by ``exact``.


class Roots(ABC):
    """The subproblems of a graph that has vertices, with the best connected roots first."""

    bound: int
    """No clique is larger."""

    @abstractmethod
    def prepare(self) -> Slices: ...

    @abstractmethod
    def count(self, least: int) -> int:
        """No root from this one on starts a clique of ``least``."""

    @abstractmethod
    def new_runner(self, sizes: Sizes) -> Runner[Batch]: ...

    def work_queue(self, sizes: Sizes, threads: int, enough: int = NEVER) -> WorkQueue[Batch]:
        """The listing of some sizes, ready to run."""
        count = self.count(sizes.least) if sizes.least <= self.bound else 0
        runners = [self.new_runner(sizes) for _ in range(max(min(threads, count), 1))]
        return WorkQueue(count, runners, enough)


def is_dense(graph: Graph, independent_set: bool) -> bool:
    pairs = graph.n_vertices * (graph.n_vertices - 1) // 2
    return independent_set or graph.n_edges >= _LEAST_DENSITY * pairs


def roots_of(graph: Graph, independent_set: bool, dense: bool) -> Roots:
    return _WholeRoots(graph, independent_set) if dense else _SparseRoots(graph)


def _turns(turn: Any, tree: Tree, roots: range) -> Iterator[tuple[Batch, int]]:
    now = tree.counters[0]
    now["next_root"], now["end_root"] = roots.start, roots.stop
    while now["depth"] or now["next_root"] < roots.stop:
        now["work"] = TURN
        turn(tree)
        yield harvest(tree)


class _WholeRoots(Roots):
    """All subproblems share one matrix of conflicts, in which the later vertices are barred."""

    def __init__(self, graph: Graph, independent_set: bool) -> None:
        self._whole = Whole(graph, independent_set)

    def prepare(self) -> Slices:
        yield from self._whole.prepare()
        self.bound = self._whole.bound()

    def count(self, least: int) -> int:
        return len(self._whole.subgraph.vertices)

    def new_runner(self, sizes: Sizes) -> Runner[Batch]:
        subgraph = self._whole.subgraph
        tree = new_tree(self.bound + 2, len(subgraph.vertices), 0, sizes)
        return partial(_turns, partial(_list_whole, subgraph.conflicts, subgraph.vertices), tree)


@kernel
def _list_whole(conflicts: Words, vertices: Vertices, tree: Tree) -> None:
    now: Any = tree.counters[0]
    cleared, barred = tree.cleared[1], tree.barred[1]
    advance(conflicts, vertices, tree)
    while now.next_root < now.end_root and may_go_on(tree.counters):
        root = now.next_root
        now.next_root += 1
        now.work -= len(cleared)
        fill(cleared, root)
        fill(barred, len(vertices))
        toggle(barred, root)
        subtract(barred, barred, cleared)
        subtract(barred, barred, conflicts[root])
        subtract(cleared, cleared, conflicts[root])
        start_tree(tree, vertices[root], len(vertices), 0)
        advance(conflicts, vertices, tree)


class _SparseRoots(Roots):
    """Each subproblem is cut out. The root's other neighbours are the outsiders."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def prepare(self) -> Slices:
        self._forward = forward = yield from point_forward(self._graph)
        self._ranks = forward.ranks()
        self.bound = int(forward.bounds.max())

    def count(self, least: int) -> int:
        return int(np.flatnonzero(self._forward.bounds >= least)[-1]) + 1

    def new_runner(self, sizes: Sizes) -> Runner[Batch]:
        graph, buffers = self._graph, new_cut_buffers(self._forward)
        tree = new_tree(self.bound + 2, len(buffers.members), int(degrees(graph).max()), sizes)
        arrays = SortedArrays(graph.indptr, graph.indices)
        turn = partial(_list_sparse, arrays, self._ranks, self._forward, buffers)
        return partial(_turns, turn, tree)


@kernel
def _list_sparse(
    graph: SortedArrays, ranks: Vertices, forward: Forward, buffers: CutBuffers, tree: Tree
) -> None:
    now: Any = tree.counters[0]
    advance(buffers.conflicts, buffers.vertices, tree)
    while now.next_root < now.end_root and may_go_on(tree.counters):
        root = now.next_root
        now.next_root += 1
        now.work -= 2
        if forward.bounds[root] < now.least:
            continue
        near = forward.ahead[forward.starts[root] : forward.starts[root + 1]]
        size, colours, work = cut(forward, buffers, near, now.least - 1)
        now.work -= work + 100
        if colours < now.least - 1:
            continue
        fill(tree.cleared[1], size)
        clear(tree.barred[1])
        vertex, n_outsiders = forward.vertices[root], 0
        if now.may_extend:
            for place in range(size):
                buffers.place_of[ranks[buffers.vertices[place]]] = place
            for edge in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                other = ranks[graph.indices[edge]]
                # With a wanted clique it would make a larger one, of which it is the root.
                if other > root and forward.bounds[other] > now.least:
                    near = forward.ahead[forward.starts[other] : forward.starts[other + 1]]
                    reached = _reach(near, buffers.place_of, tree.reach[n_outsiders], size)
                    tree.outsiders[n_outsiders] = n_outsiders
                    n_outsiders += reached >= max(now.least - 1, min(size, 1))
                    now.work -= 5 + len(near)
            for place in range(size):
                buffers.place_of[ranks[buffers.vertices[place]]] = NOBODY
        start_tree(tree, vertex, size, n_outsiders)
        advance(buffers.conflicts, buffers.vertices, tree)


@helper
def _reach(near: Vertices, place_of: NDArray[np.int32], row: Words, size: int) -> int:
    """Set in a row the places of those ranks that are on the bench, and count them."""
    count = 0
    for word in range((size + 63) >> 6):
        joined = np.uint64(0)
        for index in range(len(near)):
            shift = np.uint64(place_of[np.uint32(near[index])] - 64 * word)
            joined |= np.uint64(shift < np.uint64(64)) << (shift & np.uint64(63))
        row[word] = joined
        count += popcount(joined)
    return count
