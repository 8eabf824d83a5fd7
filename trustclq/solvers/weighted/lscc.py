"""LSCC+BMS (Wang, Cai and Yin, 2016) with vertex weights.

It makes the move that gains most weight. Among equals, it takes the vertex that has gone longest
without moving.
"""

from typing import Any, NamedTuple

import numpy as np

from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import NOBODY, has_any, intersect, list_members, subtract, toggle
from trustclq.solvers.local import lscc
from trustclq.solvers.local.clique import move, random_member, rival
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.threads.worker import Budget, may_go_on
from trustclq.solvers.weighted.weights import Units

_NO_GAIN = -(2**62)
_ADD, _SWAP, _DROP = range(3)


class State(NamedTuple):
    """The state of the unweighted search, with the weights of the subgraph's vertices."""

    counters: Any  # the same array as ``plain.counters``
    plain: lscc.State
    weights: Units


def new_state(width: int) -> State:
    plain = lscc.new_state(width)
    return State(plain.counters, plain, np.zeros(64 * width + 1, dtype=np.int64))


@kernel
def advance(conflicts: Words, state: State, budget: Budget) -> bool:
    """Make moves until the budget is spent or a clique beats the floor. Always return False."""
    now: Any = state.counters[0]
    left: Any = budget.counters[0]
    plain, weights = state.plain, state.weights
    clique, weight = plain.clique, 0
    for place in range(list_members(clique.members, plain.listed)):
        weight += weights[plain.listed[place]]
    while may_go_on(budget):
        if not now.begun or now.step > lscc.DEPTH:
            lscc.restart(conflicts, plain)
            weight = 0
        if now.step == 0 and has_any(clique.free):
            entering, leaving = random_member(clique.free, budget.random), NOBODY
        else:
            now.step += 1
            entering, leaving = _choose_move(conflicts, state, budget)
        gain = weights[entering] - weights[leaving]  # The last weight, NOBODY's, is zero.
        if gain <= 0 and weight > left.floor:
            left.found = list_members(clique.members, budget.clique)
        move(conflicts, clique, entering, leaving, budget)
        weight += gain
        left.attempts -= 1
    return False


@helper
def _choose_move(conflicts: Words, state: State, budget: Budget) -> tuple[int, int]:
    """Return the vertices that enter and leave in the next move. Either may be NOBODY.

    The move is the better of a swap and an addition or, if nothing can be added, of a swap and a
    drop.
    """
    now: Any = state.counters[0]
    plain = state.plain
    clique, options, barred = plain.clique, plain.options, plain.barred
    kind = _ADD if subtract(options, clique.free, barred) else _DROP
    chosen, gain = _best(
        conflicts, options if kind == _ADD else clique.members, kind, state, budget
    )
    subtract(options, clique.tight, barred)
    swapped, swap_gain = _best(conflicts, options, int(np.int64(_SWAP)), state, budget)
    if swapped != NOBODY and swap_gain >= gain:
        chosen, kind = swapped, _SWAP
    if chosen == NOBODY:
        now.begun = False
        return NOBODY, NOBODY
    plain.moved_at[chosen] = now.step
    if kind == _ADD:
        intersect(barred, barred, conflicts[chosen])
        return chosen, NOBODY
    leaving = rival(conflicts, clique, chosen) if kind == _SWAP else chosen
    plain.moved_at[leaving] = now.step
    toggle(barred, leaving)
    return chosen if kind == _SWAP else NOBODY, leaving


@helper
def _best(conflicts: Words, row: Words, kind: int, state: State, budget: Budget) -> tuple[int, int]:
    """Return a row's best vertex for a kind of move, and its gain. Swaps are sampled if many."""
    plain, weights = state.plain, state.weights
    length = list_members(row, plain.listed)
    is_sampled = kind == _SWAP and length > lscc.SAMPLE
    compared = lscc.SAMPLE if is_sampled else length
    best, best_gain, place = NOBODY, _NO_GAIN, random_below(budget.random, length)
    for _ in range(compared):
        place = random_below(budget.random, length) if is_sampled else place + 1
        vertex = plain.listed[place - length * (place >= length)]
        gain = -weights[vertex] if kind == _DROP else weights[vertex]
        if kind == _SWAP:
            gain -= weights[rival(conflicts, plain.clique, vertex)]
        if gain > best_gain or (
            gain == best_gain and plain.moved_at[vertex] < plain.moved_at[best]
        ):
            best, best_gain = vertex, gain
    left: Any = budget.counters[0]
    left.work -= 20 + length + compared * (8 if kind == _SWAP else 2)
    return best, best_gain
