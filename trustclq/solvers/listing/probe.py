"""A search of a cut-out neighbourhood for one clique above a floor, from within a kernel."""

from typing import Any, NamedTuple

from trustclq.jit import helper
from trustclq.solvers.bitsets.rows import NOBODY, fill, subtract, toggle
from trustclq.solvers.exact.tree import UNBOUNDED, Tree, new_tree
from trustclq.solvers.search import NEVER
from trustclq.solvers.subgraphs.cutting import CutBuffers, new_cut_buffers
from trustclq.solvers.subgraphs.forward import Forward
from trustclq.solvers.threads.worker import TURN, Budget, new_budget


class Probe(NamedTuple):
    """One thread's cut buffers, with a tree of ``exact`` and a budget to search them."""

    buffers: CutBuffers
    tree: Tree
    budget: Budget


def new_probe(forward: Forward) -> Probe:
    buffers, height = new_cut_buffers(forward), int(forward.bounds.max()) + 2
    tree = new_tree(height, buffers.conflicts.shape[1])
    tree.counters["depth"] = -1
    return Probe(buffers, tree, new_budget(height, 0))


def begin_turn(probe: Probe) -> None:
    """Give the probe the work of one turn."""
    probe.budget.counters["work"], probe.budget.counters["attempts"] = TURN, NEVER


@helper
def is_searching(probe: Probe) -> bool:
    now: Any = probe.tree.counters[0]
    return bool(now.depth >= 0)


@helper
def aim(probe: Probe, size: int, member: int, floor: int) -> None:
    """Start a search for a clique above ``floor`` among the ``size`` vertices in the buffers.

    Unless ``member`` is NOBODY, only the neighbours of that vertex are searched.
    """
    now: Any = probe.tree.counters[0]
    left: Any = probe.budget.counters[0]
    now.depth, now.base, now.phase, left.floor = 0, 0, UNBOUNDED, floor
    candidates = probe.tree.cleared[0]
    fill(candidates, size)
    if member != NOBODY:
        toggle(candidates, member)
        subtract(candidates, candidates, probe.buffers.conflicts[member])
