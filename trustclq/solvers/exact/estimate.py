"""An estimate of the work that a proof would take, from random walks in its tree (Knuth, 1975)."""

from collections.abc import Generator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import fill, first, size_of, subtract, toggle
from trustclq.solvers.exact.proof import Prover
from trustclq.solvers.exact.tree import UNBOUNDED, Tree, advance
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.subgraphs.source import Subgraph
from trustclq.solvers.threads.worker import TURN, Budget, Worker, new_budget


def estimate(worker: Worker, subgraph: Subgraph, work: int) -> Generator[None, None, float]:
    """Estimate the work of searching a subgraph for a clique above the shared floor.

    The random walks that make the estimate take about ``work`` themselves.
    """
    tree, totals = Prover().tree_for(subgraph), np.zeros(2)
    budget = new_budget(subgraph.bound + 1, 0)
    for done in range(0, work, TURN):
        budget.counters[0] = min(work - done, TURN), 0, worker.shared_best.floor, 0
        _walk_down(subgraph.conflicts, tree, budget, totals)
        worker.work += min(work - done, TURN)
        yield
    return float(totals[0] / totals[1])


@kernel
def _walk_down(conflicts: Words, tree: Tree, budget: Budget, totals: NDArray[np.float64]) -> None:
    """Walk down the tree at random, again and again, until the budget's work is spent.

    Each walk adds its estimate to ``totals[0]`` and 1 to ``totals[1]``.
    """
    now: Any = tree.counters[0]
    left: Any = budget.counters[0]
    work_left = left.work
    while work_left > 0:
        fill(tree.cleared[0], len(conflicts) - 1)
        depth, nodes = 0, 1.0
        while True:
            # One attempt splits the node's candidates, and clears the first branch.
            now.depth, now.base, now.phase = depth, depth, UNBOUNDED
            left.work, left.attempts, left.found = 1, 1, 0
            advance(conflicts, tree, budget)
            totals[0] += nodes * (1 - left.work)
            work_left -= 50 - left.work
            if now.depth < depth:
                break
            cleared, branches, vertex = tree.cleared[depth], tree.branches[depth], tree.path[depth]
            count = size_of(branches) + 1
            for _ in range(random_below(budget.random, count)):
                vertex = first(branches)
                toggle(branches, vertex)
                toggle(cleared, vertex)
            toggle(cleared, vertex)
            if not subtract(tree.cleared[depth + 1], cleared, conflicts[vertex]):
                break
            depth, nodes = depth + 1, nodes * count
        totals[1] += 1
