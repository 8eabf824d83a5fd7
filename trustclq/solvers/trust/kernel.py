"""TrustCLQ as a resumable Numba kernel. It follows ``reference.py`` draw for draw."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Vertices
from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.rng import random_state
from trustclq.solvers.search import Event
from trustclq.solvers.trust.candidates import Attempt, Dense, Sparse, drop, grow, live_degree

NEW_ROUND, CUTTING, SWEEPING, SWEEP_OVER = range(4)

COUNTERS = np.dtype(
    [
        (name, np.int64)
        for name in (
            *("phase", "round", "sweep", "goal", "attempts", "live", "best_size"),
            "length",  # of State.order in this pass
            "cursor",  # the next place to read in State.order
            "kept",  # the next place to write in it: survivors are packed as the pass goes
            "distrusted",  # how many vertices ran out of trust
            "work",  # left in this slice
        )
    ]
)


class State(NamedTuple):
    counters: NDArray[np.void]  # one record of COUNTERS
    random: Words
    order: Vertices  # the live vertices, ascending
    trust: NDArray[np.float64]  # (vertices,), NaN once removed
    removed_at: NDArray[np.int64]  # (vertices,), the attempt count then; -1 while live
    clique: Vertices
    best: Vertices
    scale: float
    target: int


class Slice(NamedTuple):
    """When the kernel must return."""

    work: int
    attempt: int
    sweeps: bool
    improvements: bool


def new_state(size: int, scale: float, seed: int, goal: int, target: int) -> State:
    counters = np.zeros(1, dtype=COUNTERS)
    now = counters[0]
    now["goal"], now["live"] = goal, size
    trust, removed_at = np.empty(size), np.empty(size, dtype=np.int64)
    trust[:], removed_at[:] = scale, -1
    return State(
        counters=counters,
        random=random_state(seed),
        order=np.arange(size, dtype=np.int32),
        trust=trust,
        removed_at=removed_at,
        clique=np.empty(size, dtype=np.int32),
        best=np.empty(size, dtype=np.int32),
        scale=scale,
        target=target,
    )


@kernel
def advance(layout: Dense | Sparse, state: State, until: Slice) -> int:
    """Go on from where the last call stopped, and return the :class:`Event` that stops this one."""
    now: Any = state.counters[0]
    now.work = until.work
    while now.live > 0 and now.best_size < state.target:
        if now.work <= 0:
            return Event.WORKING.value
        if now.phase == SWEEPING:
            event = _visit(layout, state)
            if event == Event.IMPROVED.value and until.improvements:
                return event
            if event == Event.SWEPT.value and until.sweeps:
                return event
            if now.attempts == until.attempt:
                return Event.DUE.value
        elif now.phase == CUTTING:
            _cut(layout, state)
        else:
            _begin_pass(state)
    return Event.ENDED.value


@helper
def _begin_pass(state: State) -> None:
    """Start the degree cut of a new round, or the next sweep."""
    now: Any = state.counters[0]
    for place in range(now.length - now.cursor):
        state.order[now.kept + place] = state.order[now.cursor + place]
    now.length, now.cursor, now.kept = now.live, 0, 0
    if now.phase == NEW_ROUND:
        now.round += 1
        now.goal = max(now.goal, now.best_size + 1)
        now.phase, now.sweep = CUTTING, 0
    else:
        now.phase = SWEEPING
        now.sweep += 1


@helper
def _cut(layout: Dense | Sparse, state: State) -> None:
    """The degree cut and the reset of trust, for the next vertex."""
    now: Any = state.counters[0]
    vertex = int(state.order[now.cursor])
    degree, work = live_degree(layout, vertex, now.goal)
    now.work -= work + 16
    state.trust[vertex] = state.scale
    _move_on(layout, state, vertex, degree + 1 >= now.goal)


@helper
def _visit(layout: Dense | Sparse, state: State) -> int:
    """One attempt from the next vertex, and what follows from it."""
    now: Any = state.counters[0]
    vertex, goal = int(state.order[now.cursor]), now.goal
    state.clique[0] = vertex
    size, degree, work = grow(layout, Attempt(state.clique, goal, state.random))
    now.work -= work + 16
    now.attempts += 1
    if size >= goal:
        for place in range(size):
            state.best[place] = state.clique[place]
        now.best_size, now.phase = size, NEW_ROUND
        return Event.IMPROVED.value
    state.trust[vertex] -= goal / (degree + 1)
    now.distrusted += state.trust[vertex] <= 0
    _move_on(layout, state, vertex, state.trust[vertex] > 0)
    return Event.SWEPT.value if now.phase == SWEEP_OVER else Event.WORKING.value


@helper
def _move_on(layout: Dense | Sparse, state: State, vertex: int, survives: bool) -> None:
    now: Any = state.counters[0]
    if survives:
        state.order[now.kept] = vertex
        now.kept += 1
    else:
        drop(layout, vertex)
        state.trust[vertex] = np.nan
        state.removed_at[vertex] = now.attempts
        now.live -= 1
    now.cursor += 1
    if now.cursor == now.length:
        now.phase = SWEEP_OVER
