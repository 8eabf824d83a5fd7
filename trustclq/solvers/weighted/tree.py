"""The search tree for the heaviest clique. It is started, paused and shared like ``exact``'s."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Vertices
from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import (
    NOBODY,
    fill,
    first,
    list_members,
    new_rows,
    subtract,
    toggle,
)
from trustclq.solvers.exact.estimate import Walks, choose_next_node
from trustclq.solvers.exact.tree import BRANCHING, NOT_STARTED, UNBOUNDED
from trustclq.solvers.threads.worker import Budget, may_go_on, new_counters
from trustclq.solvers.weighted.bound import WeightedClasses, find_branches, new_weighted_classes
from trustclq.solvers.weighted.weights import Units


class Tree(NamedTuple):
    """The fields of ``exact``'s tree, with vertex weights and weighted colour classes."""

    counters: NDArray[np.void]
    path: Vertices
    cleared: Words
    branches: Words
    weights: Units
    cover: WeightedClasses


def new_tree(width: int) -> Tree:
    height = 64 * width + 2
    counters, path = new_counters("depth", "base", "phase"), np.empty(height, dtype=np.int32)
    weights = np.empty(height, dtype=np.int64)
    cleared, branches = new_rows(2, height, width)
    return Tree(counters, path, cleared, branches, weights, new_weighted_classes(width))


@kernel
def advance(conflicts: Words, tree: Tree, budget: Budget) -> bool:
    """Search until the budget is spent or a clique beats the floor. Return whether all is done."""
    now: Any = tree.counters[0]
    left: Any = budget.counters[0]
    weights, path = tree.weights, tree.path
    if now.phase == NOT_STARTED:
        fill(tree.cleared[0], len(conflicts) - 1)
        now.phase = UNBOUNDED
    room = left.floor
    for place in range(now.depth):
        room -= weights[path[place]]
    while now.depth >= now.base and may_go_on(budget):
        depth = now.depth
        cleared, branches = tree.cleared[depth], tree.branches[depth]
        if now.phase == UNBOUNDED:
            left.work -= 30 + find_branches(conflicts, weights, cleared, branches, room, tree.cover)
            left.attempts -= 1
            now.phase = BRANCHING
        vertex = first(branches)
        if vertex == NOBODY:
            now.depth -= 1
            room += weights[path[depth - 1]] if depth else 0
            continue
        path[depth] = vertex
        if subtract(tree.cleared[depth + 1], cleared, conflicts[vertex]):
            now.depth, now.phase, room = depth + 1, UNBOUNDED, room - weights[vertex]
        elif weights[vertex] > room:
            left.found = _extend_greedily(conflicts, tree, depth + 1, budget.clique)
        toggle(branches, vertex)
        toggle(cleared, vertex)
    return bool(now.depth < now.base)


@kernel
def walk_down(conflicts: Words, tree: Tree, budget: Budget, walks: Walks) -> None:
    """Walk down the tree at random, again and again, to estimate the work of searching it."""
    while choose_next_node(conflicts, tree, budget, walks):
        advance(conflicts, tree, budget)


@helper
def _extend_greedily(conflicts: Words, tree: Tree, length: int, clique: Vertices) -> int:
    """Write the path to ``clique``, add the heaviest vertex while any fits, and return the size.

    Without this, where weights are far apart, the best clique would improve by tiny steps through
    every subset of the light vertices.
    """
    free, listed, size = tree.cover.classes.possible, tree.cover.listed, 0
    fill(free, len(conflicts) - 1)
    while first(free) != NOBODY:
        vertex = tree.path[size] if size < length else first(free)
        for place in range(list_members(free, listed) if size >= length else 0):
            if tree.weights[listed[place]] > tree.weights[vertex]:
                vertex = listed[place]
        clique[size], size = vertex, size + 1
        toggle(free, vertex)
        subtract(free, free, conflicts[vertex])
    return size
