"""Simulated annealing for a heavy independent set, on adjacency lists.

A move pushes one vertex in and its rivals out. One that loses weight is made with a chance that
falls to zero over a cycle of passes, and each cycle is twice as long as the last.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.independent.shrinking import Flags
from trustclq.solvers.primitives.adjacency import SortedArrays
from trustclq.solvers.primitives.rng import random_below, random_state
from trustclq.solvers.threads.worker import new_counters
from trustclq.solvers.weighted.weights import Units

_FIRST_PASSES = 20
_FIRST_HEAT = 0.14
"""The temperature at the start of a cycle, as a share of the weight that a move pushes out."""
_CERTAIN = 1 << 30


class Annealing(NamedTuple):
    """What the annealing keeps between calls of its kernel."""

    counters: NDArray[np.void]
    random: Words
    units: Units
    rivals: Units  # by vertex, the weight of the members next to it
    is_member: Flags
    in_best: Flags


def new_annealing(best: Flags, units: Units, seed: int) -> Annealing:
    """Return a state that starts from the set ``best``.

    The search updates ``best`` in place, at the end of each pass that beats it.
    """
    counters = new_counters(
        *("work", "attempts"),  # left for this turn
        *("size", "best_size"),  # in units
        *("cursor", "pass_", "passes"),
    )
    counters["best_size"] = units[best].sum()
    counters["pass_"], counters["passes"] = -1, _FIRST_PASSES
    empty = np.zeros_like(units), np.zeros_like(best)
    return Annealing(counters, random_state(seed), units, *empty, best)


@kernel
def advance(graph: SortedArrays, state: Annealing) -> None:
    """Offer each vertex in turn a move, until the turn's work or attempts are spent."""
    now: Any = state.counters[0]
    while now.work > 0 and now.attempts > 0:
        vertex, now.cursor, now.work = now.cursor, now.cursor + 1, now.work - 4
        if now.pass_ < 0:  # The first pass puts in the set to start from.
            enters = state.in_best[vertex]
        else:
            loss = state.rivals[vertex] - state.units[vertex]
            heat = _FIRST_HEAT * max(1 - 1.1 * now.pass_ / now.passes, 0) * state.rivals[vertex]
            enters = not state.is_member[vertex] and loss <= 8 * heat
            if enters and loss > 0:
                now.work -= 15
                enters = random_below(state.random, _CERTAIN) < _CERTAIN * math.exp(-loss / heat)
        if enters:
            now.attempts -= 1
            for other in graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]:
                if state.is_member[other]:
                    _move(graph, state, other, -1)
            _move(graph, state, vertex, 1)
        if now.cursor == len(state.units):
            now.cursor, now.pass_ = 0, now.pass_ + 1
            if now.pass_ == now.passes:
                now.pass_, now.passes = 0, 2 * now.passes
            if now.size > now.best_size:
                now.best_size = now.size
                for each in range(len(state.units)):
                    state.in_best[each] = state.is_member[each]


@helper
def _move(graph: SortedArrays, state: Annealing, vertex: int, sign: int) -> None:
    """Add a vertex to the set (``sign`` 1) or remove it (-1)."""
    now: Any = state.counters[0]
    near = graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]
    change = sign * state.units[vertex]
    for other in near:
        state.rivals[np.uint32(other)] += change
    state.is_member[vertex] = sign > 0
    now.size, now.work = now.size + change, now.work - 20 - 3 * len(near)
