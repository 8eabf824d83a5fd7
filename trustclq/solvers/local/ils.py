"""The method ``ils``: iterated local search (Andrade, Resende and Werneck, 2012), for cliques.

An iteration forces vertices into the clique, climbs by dropping one member to add two, and then
keeps the outcome or undoes it. The kernel makes one move at a time, so that it can pause anywhere.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import (
    NOBODY,
    blocks_in,
    clear,
    copy,
    first,
    has_any,
    intersect,
    new_rows,
    subtract,
    toggle,
    unite,
)
from trustclq.solvers.local.clique import (
    Clique,
    empty,
    move,
    new_clique,
    random_member,
    report,
    rival,
    size,
)
from trustclq.solvers.local.search import LocalSearch, SimpleWalker, Walker
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.threads.worker import Budget, Worker, may_go_on, new_counters

_STARTING, _FORCING, _CLIMBING, _UNDOING = range(4)
# The paper's kappa: of this many random vertices, the one longest outside is forced in first.
_SAMPLE = 4


class State(NamedTuple):
    """What the iterated local search keeps between calls of its kernel."""

    counters: NDArray[np.void]
    clique: Clique
    left_at: NDArray[np.int64]  # the iteration in which each vertex was last driven out
    accepted: Words  # the clique that this iteration began with
    checked: Words  # tight vertices known to be in no two-for-one exchange
    near: Words  # vertices that conflict with a member that this iteration drove out
    barred: Words  # vertices that conflict with one that it forced in
    options: Words


def new_state(width: int) -> State:
    counters = new_counters(
        *("begun", "phase", "iteration", "accepted_size", "best_size"),
        "next",  # a vertex to enter as soon as its rivals are driven out, or NOBODY
        "to_force",  # how many more vertices this iteration forces in
        "strict_until",  # the iteration before which no smaller clique is accepted
    )
    left_at = np.empty(64 * width, dtype=np.int64)
    return State(counters, new_clique(width), left_at, *new_rows(5, width))


@kernel
def advance(conflicts: Words, state: State, budget: Budget) -> bool:
    """Make moves until the budget is spent. Return True if the clique holds every vertex."""
    now: Any = state.counters[0]
    clique = state.clique
    if not now.begun:
        now.begun, now.phase, now.next = True, _CLIMBING, NOBODY
        now.iteration = now.accepted_size = now.best_size = now.strict_until = 0
        empty(conflicts, clique)
        clear(state.barred)
        for vertex in range(len(conflicts) - 1):
            state.left_at[vertex] = -1
    while may_go_on(budget):
        entering = leaving = NOBODY
        if now.next != NOBODY:
            leaving = rival(conflicts, clique, now.next)
            if leaving == NOBODY:
                entering, now.next = now.next, NOBODY
            else:
                state.left_at[leaving] = now.iteration
                unite(state.near, conflicts[leaving])
        elif now.phase == _CLIMBING:
            if has_any(clique.free):
                # The best connected vertices come first, so the first clique is a greedy one.
                free = clique.free
                entering = random_member(free, budget.random) if now.iteration else first(free)
            elif not _find_exchange(conflicts, state, budget):
                _judge(state, budget)
        elif now.phase == _UNDOING:
            entering, leaving = _undo(state, budget)
        elif size(clique) == len(conflicts) - 1:
            return True
        else:
            _force(conflicts, state, budget)
        if entering != leaving:
            move(conflicts, clique, entering, leaving, budget)
            intersect(state.checked, state.checked, clique.tight)
    return False


@helper
def _force(conflicts: Words, state: State, budget: Budget) -> None:
    """Choose the next vertex to force in.

    An iteration's first is the one of a sample that has been outside longest. Any further ones
    conflict with a member that was driven out.
    """
    now: Any = state.counters[0]
    clique, random = state.clique, budget.random
    if now.phase == _STARTING:
        copy(state.accepted, clique.members)
        clear(state.near)
        clear(state.barred)
        copy(state.options, clique.outside)
        now.accepted_size, now.to_force, draws = size(clique), 1, _SAMPLE
        odds = 2 * size(clique)
        while random_below(random, odds) == 0:
            now.to_force, odds = now.to_force + 1, 2
    else:
        intersect(state.options, state.near, clique.outside)
        draws = 1 if subtract(state.options, state.options, state.barred) else 0
    for _ in range(draws):
        drawn = random_member(state.options, random)
        if now.next == NOBODY or state.left_at[drawn] < state.left_at[now.next]:
            now.next = drawn
    unite(state.barred, conflicts[now.next])
    now.to_force -= 1
    now.phase = _FORCING if now.to_force else _CLIMBING


@helper
def _find_exchange(conflicts: Words, state: State, budget: Budget) -> bool:
    """Look for two adjacent vertices whose only rival is the same member, and make one ``next``.

    A new pair needs a vertex that has become tight since it was checked. Those that would drive a
    forced vertex out again are tried last.
    """
    now: Any = state.counters[0]
    left: Any = budget.counters[0]
    clique, options = state.clique, state.options
    while subtract(options, clique.tight, state.checked):
        if not subtract(options, options, state.barred):
            clear(state.barred)
            continue
        vertex = first(options)
        toggle(state.checked, vertex)
        left.work -= 12 + 4 * blocks_in(options)
        intersect(options, clique.tight, conflicts[rival(conflicts, clique, vertex)])
        toggle(options, vertex)
        if subtract(options, options, conflicts[vertex]):
            now.next = vertex
            return True
    return False


@helper
def _judge(state: State, budget: Budget) -> None:
    """End an iteration: report its clique, and decide whether to keep it or undo it.

    A smaller clique is seldom kept, and never twice in quick succession.
    """
    now: Any = state.counters[0]
    left: Any = budget.counters[0]
    reached = size(state.clique)
    report(state.clique.members, reached, budget)
    left.attempts -= 1
    now.iteration += 1
    now.best_size = max(now.best_size, reached)
    now.phase = _STARTING
    if reached < now.accepted_size:
        odds = 1 + (now.accepted_size - reached) * (now.best_size - reached)
        if now.iteration >= now.strict_until and random_below(budget.random, odds) == 0:
            now.strict_until = now.iteration + now.accepted_size
        else:
            now.phase = _UNDOING


@helper
def _undo(state: State, budget: Budget) -> tuple[int, int]:
    """Return the vertices that enter and leave in the next move back to the accepted clique.

    Once that clique is reached, choose a random tight vertex to be swapped in next.
    """
    now: Any = state.counters[0]
    clique, options = state.clique, state.options
    subtract(options, state.accepted, clique.members)
    entering = first(options)
    subtract(options, clique.members, state.accepted)
    leaving = first(options)
    if entering == leaving:
        now.phase = _STARTING
        copy(state.checked, clique.tight)
        if has_any(clique.tight):
            now.next = random_member(clique.tight, budget.random)
    return entering, leaving


class IlsSearch(LocalSearch):
    """One run of the method ``ils``."""

    def new_walker(self, worker: Worker) -> Walker:
        return SimpleWalker(worker, advance, new_state)
