"""The walks of ``trustclq-plus``: add, swap along a plateau, and find a way out of the dead end.

The walk by chance forces in a vertex and goes on. The walk by trust distrusts the members and
starts again, always choosing among the most trusted vertices.

*Doubt* is trust lost. Like the conflict counts it is bit-sliced, so that finding the most trusted
of hundreds of candidates takes a few instructions a binary digit.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.jit import helper, kernel
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.blocks import blocks_of, count, empty_block, load, store
from trustclq.solvers.bitsets.rows import (
    NOBODY,
    clear,
    copy,
    first,
    has,
    has_any,
    new_rows,
    subtract,
    toggle,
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
    with_two_rivals,
)
from trustclq.solvers.primitives.rng import random_below
from trustclq.solvers.threads.worker import Budget, may_go_on, new_counters

DOUBT_DIGITS = 4
MOST_DOUBT = 2**DOUBT_DIGITS - 1
_DOUBTED_SHARE = 0.75  # Trust recovers when more of the vertices than this have lost some.
_STEPS_A_LEAP = 100  # At one dead end in this many, the walk by chance forces in any vertex.


class Walk(NamedTuple):
    """What a walk keeps between calls of its kernel."""

    counters: NDArray[np.void]
    clique: Clique
    tabu: Words  # the vertices swapped out since the last dead end
    doubt: Words  # (DOUBT_DIGITS, width)
    options: Words
    shortlist: Words


def new_walk(width: int, by_trust: bool) -> Walk:
    counters = new_counters(
        "begun",
        "by_trust",  # whether trust steers this walk, or chance alone
        "is_greedy",  # until the first dead end, it takes the best connected vertex
        "swaps",  # since the clique last grew
        "newest",  # the vertex that entered last
        "forced",  # a vertex whose rivals are being dropped so that it can enter, or NOBODY
    )
    counters["by_trust"] = by_trust
    tabu, options, shortlist = new_rows(3, width)
    doubt = new_rows(DOUBT_DIGITS, width)
    return Walk(counters, new_clique(width), tabu, doubt, options, shortlist)


def trust_of(walk: Walk, n_vertices: int) -> NDArray[np.float64]:
    """Return each vertex's trust, from 1 for full trust down to 1/16."""
    digits = np.unpackbits(walk.doubt.view(np.uint8), axis=1, count=n_vertices, bitorder="little")
    return 1 - 2.0 ** np.arange(DOUBT_DIGITS) @ digits / (MOST_DOUBT + 1)


@kernel
def advance(conflicts: Words, walk: Walk, budget: Budget) -> bool:
    """Make moves until the budget is spent. Return False, since a walk never finishes."""
    now: Any = walk.counters[0]
    left: Any = budget.counters[0]
    clique = walk.clique
    if not now.begun:
        now.begun, now.is_greedy, now.swaps, now.forced = True, not now.by_trust, 0, NOBODY
        empty(conflicts, clique)
        clear(walk.tabu)
        for digit in range(DOUBT_DIGITS):
            clear(walk.doubt[digit])
    while may_go_on(budget):
        if now.forced != NOBODY:
            entering, leaving = NOBODY, rival(conflicts, clique, now.forced)
            if leaving == NOBODY or has(clique.tight, now.forced):
                entering, now.forced = now.forced, NOBODY
        elif _has_move(conflicts, walk, budget):
            entering = now.newest = _choose(walk, budget)
            leaving = rival(conflicts, clique, entering)
            if leaving != NOBODY:
                toggle(walk.tabu, leaving)
        else:
            _leave_dead_end(conflicts, walk, budget)
            continue
        move(conflicts, clique, entering, leaving, budget)
        left.attempts -= 1
    return False


@helper
def _has_move(conflicts: Words, walk: Walk, budget: Budget) -> bool:
    """Put in ``options`` the vertices that can be added or, failing that, swapped in.

    Return whether the walk can go on with one of them.
    """
    now: Any = walk.counters[0]
    clique = walk.clique
    if has_any(clique.free):
        copy(walk.options, clique.free)
        now.swaps = 0
        return True
    report(clique.members, size(clique), budget)
    now.swaps += 1
    # The walk by trust gains more from a fresh start than from the far end of a plateau.
    has_strayed = now.by_trust and now.swaps > size(clique)
    return not has_strayed and subtract(walk.options, clique.tight, walk.tabu)


@helper
def _choose(walk: Walk, budget: Budget) -> int:
    """Return the option that enters: the first if greedy, else a random one of the most trusted."""
    now: Any = walk.counters[0]
    options, shortlist = walk.options, walk.shortlist
    if now.is_greedy:
        return first(options)
    if now.by_trust:
        for digit in range(DOUBT_DIGITS - 1, -1, -1):
            if subtract(shortlist, options, walk.doubt[digit]):
                options, shortlist = shortlist, options
    return random_member(options, budget.random)


@helper
def _leave_dead_end(conflicts: Words, walk: Walk, budget: Budget) -> None:
    """Choose a vertex to force in. The walk by trust also distrusts and drops all members."""
    now: Any = walk.counters[0]
    clique = walk.clique
    now.is_greedy = False
    clear(walk.tabu)
    if now.by_trust or not has_any(clique.outside):
        if _distrust(walk) > _DOUBTED_SHARE * (len(conflicts) - 1):
            _recover(walk)
        empty(conflicts, clique)
        now.forced = now.newest
    elif random_below(budget.random, _STEPS_A_LEAP) and with_two_rivals(clique, walk.options):
        now.forced = random_member(walk.options, budget.random)
    else:
        now.forced = random_member(clique.outside, budget.random)


@helper
def _distrust(walk: Walk) -> int:
    """Add one to each member's doubt, up to MOST_DOUBT. Return how many vertices have any."""
    doubted = 0
    for block in blocks_of(walk.tabu):
        carry, some = load(walk.clique.members, block), empty_block()
        for digit in range(DOUBT_DIGITS):
            before = load(walk.doubt[digit], block)
            store(walk.doubt[digit], block, before ^ carry)
            carry &= before
        for digit in range(DOUBT_DIGITS):
            after = load(walk.doubt[digit], block) | carry
            store(walk.doubt[digit], block, after)
            some |= after
        doubted += count(some)
    return doubted


@helper
def _recover(walk: Walk) -> None:
    """Take one from every doubt above zero."""
    for block in blocks_of(walk.tabu):
        borrow = empty_block()
        for digit in range(DOUBT_DIGITS):
            borrow |= load(walk.doubt[digit], block)
        for digit in range(DOUBT_DIGITS):
            before = load(walk.doubt[digit], block)
            store(walk.doubt[digit], block, before ^ borrow)
            borrow &= ~before
