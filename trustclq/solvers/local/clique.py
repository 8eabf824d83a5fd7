"""The clique that a local search holds, and how many of its members each vertex conflicts with.

The counts are bit-sliced: row ``i`` of ``digits`` holds binary digit ``i`` of every count. A move
therefore updates 512 counts with a few instructions.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import helper
from trustclq.solvers.bitsets.bits import Words, select
from trustclq.solvers.bitsets.blocks import blocks_of, empty_block, load, store
from trustclq.solvers.bitsets.rows import (
    NOBODY,
    blocks_in,
    clear,
    copy,
    fill,
    first_common,
    list_members,
    new_rows,
    size_of,
    subtract,
    toggle,
)
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.threads.worker import Budget, new_counters


class Clique(NamedTuple):
    """A clique, and the other vertices grouped by how many members they conflict with."""

    counters: NDArray[np.void]  # size, the number of members; digits, how many are in use
    members: Words
    outside: Words  # the other vertices
    free: Words  # those outside with no conflict, which can be added
    tight: Words  # those with one conflict, which can be swapped in
    digits: Words  # (digits, width): the conflict counts


def new_clique(width: int) -> Clique:
    members, outside, free, tight = new_rows(4, width)
    digits = new_rows((64 * width).bit_length(), width)
    return Clique(new_counters("size", "digits"), members, outside, free, tight, digits)


@helper
def size(clique: Clique) -> int:
    now: Any = clique.counters[0]
    return int(now.size)


@helper
def empty(conflicts: Words, clique: Clique) -> None:
    """Remove all members, which makes every vertex free."""
    now: Any = clique.counters[0]
    for digit in range(now.digits):
        clear(clique.digits[digit])
    now.size, now.digits = 0, 1
    clear(clique.members)
    clear(clique.tight)
    fill(clique.outside, len(conflicts) - 1)
    copy(clique.free, clique.outside)


@helper
def move(conflicts: Words, clique: Clique, entering: int, leaving: int, budget: Budget) -> None:
    """Add one vertex and drop another. Either may be NOBODY."""
    now: Any = clique.counters[0]
    for vertex in (entering, leaving):
        if vertex != NOBODY:
            toggle(clique.members, vertex)
            toggle(clique.outside, vertex)
    now.size += (entering != NOBODY) - (leaving != NOBODY)
    now.digits += now.size >> now.digits
    digits, raised, lowered = now.digits, conflicts[entering], conflicts[leaving]
    for block in blocks_of(raised):
        down = load(lowered, block)
        carry = load(raised, block) ^ down
        units = load(clique.digits[0], block) ^ carry
        store(clique.digits[0], block, units)
        written, several = units, empty_block()
        for digit in range(1, digits):
            # A count carries where it rose and left a 0, and borrows where it fell and left a 1.
            carry &= ~(written ^ down)
            written = load(clique.digits[digit], block) ^ carry
            store(clique.digits[digit], block, written)
            several |= written
        store(clique.free, block, load(clique.outside, block) & ~(several | units))
        store(clique.tight, block, units & ~several)
    left: Any = budget.counters[0]
    left.work -= 30 + (digits + 4) * blocks_in(raised)


@helper
def rival(conflicts: Words, clique: Clique, vertex: int) -> int:
    """Return a member that the vertex conflicts with, or NOBODY."""
    return first_common(conflicts[vertex], clique.members)


@helper
def with_two_rivals(clique: Clique, target: Words) -> bool:
    """Set ``target`` to the vertices with exactly two conflicts. Return whether there are any."""
    now: Any = clique.counters[0]
    found = subtract(target, clique.digits[1], clique.digits[0])
    for digit in range(2, now.digits):
        found = subtract(target, target, clique.digits[digit])
    return found


@helper
def random_member(row: Words, random: Words) -> int:
    """Return a random vertex of a row, which must not be empty."""
    return select(row, random_below(random, size_of(row)))


@helper
def report(members: Words, length: int, budget: Budget) -> None:
    """Write the clique to the budget as found, if its ``length`` beats the floor."""
    left: Any = budget.counters[0]
    if length > left.floor:
        left.found = list_members(members, budget.clique)
