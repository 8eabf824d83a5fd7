"""Few colours, by Culberson's iterated greedy (1992), and the order that they give.

The classes of a colouring are shuffled, and each vertex moves to the first class that takes it.
That never needs more colours, and large classes grow. It soon finds those that a graph was built
from, such as the variables of a constraint problem, however its vertices are numbered.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Vertices
from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.rows import (
    blocks_in,
    clear,
    copy,
    fill,
    has_any,
    intersect,
    list_members,
    new_rows,
    size_of,
    subtract,
    toggle,
    unite,
)
from trustclq.solvers.primitives.rng import random_below, random_state
from trustclq.solvers.threads.worker import new_counters

MOST_RECOLOURED = 4096
"""The vertices beyond which one pass would be too long for a turn."""


class Recolouring(NamedTuple):
    counters: NDArray[np.void]
    random: Words
    classes: Words
    earlier: Words
    takers: Words  # by class, the vertices that conflict with all of its members
    moving: Words
    keys: NDArray[np.int64]  # for each class, its turn above its number
    listed: Vertices
    order: Vertices  # class by class, largest first, in the best colouring


def new_recolouring(conflicts: Words) -> Recolouring:
    """Not seeded by the run: any colouring is true, and the same one makes times repeatable."""
    size, width = len(conflicts) - 1, conflicts.shape[1]
    counters = new_counters(
        "colours",  # 0 before the first pass
        "unevenness",  # of the best colouring: the sum of the squares of its classes' sizes
    )
    classes, earlier, takers = new_rows(3, size + 1, width)
    keys, (listed, order) = np.empty(size, dtype=np.int64), np.empty((2, size), dtype=np.int32)
    moving = new_rows(width)
    return Recolouring(
        counters, random_state(0), classes, earlier, takers, moving, keys, listed, order
    )


@kernel
def recolour(conflicts: Words, state: Recolouring, work: int) -> int:
    """Make passes for about so much work, and give the work done."""
    now: Any = state.counters[0]
    size, done = len(conflicts) - 1, 0
    while done < work:
        before = now.colours
        if before:
            _line_up(state, random_below(state.random, 10))
        for turn in range(before or size):
            if before:
                copy(state.earlier[turn], state.classes[state.keys[turn] & 0xFFFF])
            else:
                clear(state.earlier[turn])
                toggle(state.earlier[turn], turn)
        now.colours = 0
        for turn in range(before or size):
            done += _deal(conflicts, state, state.earlier[turn])
        unevenness = 0
        for colour in range(now.colours):
            unevenness += size_of(state.classes[colour]) ** 2
        if now.colours != before or unevenness > now.unevenness:
            now.unevenness, placed = unevenness, 0
            _line_up(state, int(np.int64(0)))
            for key in state.keys[: now.colours]:
                placed += list_members(state.classes[key & 0xFFFF], state.order[placed:])
    return done


@helper
def _line_up(state: Recolouring, lot: int) -> None:
    """Sort the keys: by a lot below 5 largest first, below 9 in reverse, and else at random."""
    now: Any = state.counters[0]
    keys = state.keys
    for step in range(now.colours):
        colour = step if lot < 5 else now.colours - 1 - step
        turn = 0 if 5 <= lot < 9 else random_below(state.random, 256)
        turn -= 256 * size_of(state.classes[colour]) * (lot < 5)
        place = step
        while place and keys[place - 1] >> 16 > turn:
            keys[place] = keys[place - 1]
            place -= 1
        keys[place] = turn << 16 | colour


@helper
def _deal(conflicts: Words, state: Recolouring, members: Words) -> int:
    """Move each member of an earlier class to the first class that takes it. Gives the work."""
    now: Any = state.counters[0]
    colour = work = 0
    while has_any(members):
        if colour == now.colours:
            clear(state.classes[colour])
            fill(state.takers[colour], len(conflicts) - 1)
            now.colours += 1
        takers = state.takers[colour]
        if intersect(state.moving, members, takers):
            unite(state.classes[colour], state.moving)
            subtract(members, members, state.moving)
            for vertex in state.listed[: list_members(state.moving, state.listed)]:
                intersect(takers, takers, conflicts[vertex])
                work += 8
        colour, work = colour + 1, work + 4
    return work * blocks_in(members)
