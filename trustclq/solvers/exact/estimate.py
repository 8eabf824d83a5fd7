"""An estimate of the work that a proof would take, from random walks in its tree (Knuth, 1975)."""

from collections.abc import Callable, Generator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import fill, first, size_of, subtract, toggle
from trustclq.solvers.exact.tree import UNBOUNDED, Tree, advance
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.subgraphs.source import Subgraph
from trustclq.solvers.threads.worker import TURN, Budget, Worker, new_budget

Walks = NDArray[np.void]
"""One record, with the fields of ``_WALK_FIELDS``."""

_WALK_FIELDS = [
    ("work_left", np.int64),
    ("depth", np.int64),  # of the node where the current walk stands, or -1 before a walk
    ("nodes", np.float64),  # how many nodes of the tree that one stands for
    ("total", np.float64),  # the sum of the walks' estimates
    ("count", np.int64),  # of the walks that have ended
]

WalkKernel = Callable[[Words, Any, Budget, Walks], None]
"""A kernel that walks down a tree at random, again and again, until the work is spent."""


def estimate(
    worker: Worker, walk: WalkKernel, tree: Any, subgraph: Subgraph, floor: int, work: int
) -> Generator[None, None, float]:
    """Estimate the work of searching a subgraph for a clique above ``floor``.

    The random walks that make the estimate take about ``work`` themselves.
    """
    walks, budget = np.zeros(1, dtype=_WALK_FIELDS), new_budget(len(tree.path), 0)
    budget.counters["floor"] = floor
    for done in range(0, work, TURN):
        walks["work_left"], walks["depth"] = min(work - done, TURN), -1
        walk(subgraph.conflicts, tree, budget, walks)
        worker.work += min(work - done, TURN)
        yield
    return float(walks["total"][0] / walks["count"][0])


@kernel
def walk_down(conflicts: Words, tree: Tree, budget: Budget, walks: Walks) -> None:
    """Walk down an unweighted tree at random, again and again, until the work is spent."""
    while choose_next_node(conflicts, tree, budget, walks):
        advance(conflicts, tree, budget)


@helper
def choose_next_node(conflicts: Words, tree: Any, budget: Budget, walks: Walks) -> bool:
    """Count the node that was just searched, and set the tree to a random child or to the root.

    The budget is set to one attempt, in which the tree's kernel splits that node's candidates and
    clears its first branch. Return False when a walk has ended and the work is spent.
    """
    now: Any = tree.counters[0]
    left: Any = budget.counters[0]
    walk: Any = walks[0]
    if walk.depth >= 0:
        walk.total += walk.nodes * (1 - left.work)
        walk.work_left -= 50 - left.work
        branches = 0 if now.depth < walk.depth else _descend(conflicts, tree, budget, walk.depth)
        walk.depth, walk.nodes = walk.depth + 1 if branches else -1, walk.nodes * branches
        walk.count += branches == 0
    if walk.depth < 0:
        if walk.work_left <= 0:
            return False
        fill(tree.cleared[0], len(conflicts) - 1)
        walk.depth, walk.nodes = 0, 1.0
    now.depth, now.base, now.phase = walk.depth, walk.depth, UNBOUNDED
    left.work, left.attempts, left.found = 1, 1, 0
    return True


@helper
def _descend(conflicts: Words, tree: Any, budget: Budget, depth: int) -> int:
    """Take a random branch. Return how many there were, or 0 if that one leads to a leaf."""
    cleared, branches, vertex = tree.cleared[depth], tree.branches[depth], tree.path[depth]
    count = size_of(branches) + 1
    for _ in range(random_below(budget.random, count)):
        vertex = first(branches)
        toggle(branches, vertex)
        toggle(cleared, vertex)
    toggle(cleared, vertex)
    tree.path[depth] = vertex
    return count if subtract(tree.cleared[depth + 1], cleared, conflicts[vertex]) else 0
