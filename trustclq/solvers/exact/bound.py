"""The bound that picks the candidates to branch on, by colouring and MaxSAT-style reasoning.

If a clique may take ``room`` more vertices without beating the floor, then any set of candidates
that holds no clique larger than ``room`` needs no branches. The set starts as ``room`` colour
classes, since a clique has at most one vertex of each. Other vertices are then *absorbed*, as in
MoMC (Li, Jiang and Manyà, 2017): if no clique has the vertex and one member of each of some
classes, then the vertex and those classes together give no more than the classes alone.
"""

from typing import NamedTuple

import numpy as np

from trustclq.graph import Vertices
from trustclq.jit import helper
from trustclq.solvers.bitsets.bits import Words
from trustclq.solvers.bitsets.blocks import (
    BLOCK_BITS,
    blocks_of,
    empty_block,
    few,
    load,
    lowest,
    occupied,
    single,
    store,
)
from trustclq.solvers.bitsets.rows import (
    NOBODY,
    blocks_in,
    clear,
    copy,
    first_common,
    intersect,
    list_members,
    new_rows,
    subtract,
    toggle,
    unite,
)

_MOST_REASONING = 2_000_000  # The limit on work at one node, so that huge graphs can pause.


class ColourClasses(NamedTuple):
    """The colour classes of one node, and scratch space for absorbing vertices into them."""

    classes: Words  # (colours, width)
    unspent: Vertices  # the colours that no absorption has relied on
    trail: Vertices  # the vertices that propagation has forced, in order
    struck: Words  # (colours, width): the vertices that each forced vertex ruled out
    possible: Words  # the vertices that are not ruled out
    blamed: Words  # the vertices of the classes that led to a contradiction
    uncoloured: Vertices  # the vertices that are in no class, to be absorbed if possible
    sizes: Vertices  # by colour
    # one number: how many more classes to build, each of which may replace a smaller one
    extra_classes: Vertices


def new_colour_classes(colours: int, width: int) -> ColourClasses:
    classes, struck = new_rows(2, colours + 1, width)
    unspent, trail, sizes = np.empty((3, colours + 1), dtype=np.int32)
    possible, blamed = new_rows(2, width)
    uncoloured = np.empty(64 * width, dtype=np.int32)
    extra_classes = np.zeros(1, dtype=np.int32)
    return ColourClasses(
        classes, unspent, trail, struck, possible, blamed, uncoloured, sizes, extra_classes
    )


@helper
def find_branches(
    conflicts: Words, candidates: Words, branches: Words, room: int, colouring: ColourClasses
) -> int:
    """Leave in ``candidates`` a set with no clique above ``room``; the rest become ``branches``.

    Return the work done.
    """
    blocks = blocks_in(branches)
    copy(branches, candidates)
    displaced, coloured = colouring.blamed, 0
    clear(displaced)
    for turn in range(room + colouring.extra_classes[0] if room > 0 else 0):
        colour = min(turn, room)
        taken = _take_class(conflicts, branches, colouring.classes[colour], colouring.possible)
        if taken == 0:
            if turn <= room:
                return coloured * (6 + blocks)
            break
        colouring.unspent[colour], colouring.sizes[colour] = colour, taken
        coloured += taken
        if turn >= room:
            _displace_smallest(colouring, room, displaced)
    unite(branches, displaced)
    work, unspent = coloured * (6 + blocks), room
    for index in range(list_members(branches, colouring.uncoloured)):
        if unspent < 2 or work > _MOST_REASONING:
            break
        vertex = colouring.uncoloured[index]
        spent, tests = _absorb(conflicts, vertex, colouring, unspent)
        work += 20 + tests * (1 + blocks)
        if spent != NOBODY:
            unspent -= spent
            toggle(branches, vertex)
    subtract(candidates, candidates, branches)
    return work


@helper
def _displace_smallest(colouring: ColourClasses, extra: int, displaced: Words) -> None:
    """Move the smallest class up to ``extra`` into ``displaced``, and put ``extra`` in its place.

    Where the classes are the variables of a constraint problem, this branches on those with the
    fewest values left.
    """
    least = 1 << 62
    for colour in range(extra + 1):
        least = min(least, colouring.sizes[colour] << 32 | extra - colour)
    smallest = extra - (least & 0xFFFFFFFF)
    unite(displaced, colouring.classes[smallest])
    copy(colouring.classes[smallest], colouring.classes[extra])
    colouring.sizes[smallest] = colouring.sizes[extra]


@helper
def _take_class(conflicts: Words, uncoloured: Words, members: Words, open_: Words) -> int:
    """Move a greedy set of pairwise conflicting vertices to ``members``, and count them."""
    taken = 0
    copy(open_, uncoloured)
    for block in blocks_of(members):
        open_here, chosen = load(open_, block), empty_block()
        while occupied(open_here):
            vertex = np.uint64(BLOCK_BITS * block + lowest(open_here))
            row = conflicts[vertex]
            chosen |= single(vertex)
            open_here &= load(row, block)
            if block + 1 < blocks_in(members):
                intersect(open_, open_, row)
            taken += 1
        store(members, block, chosen)
        store(uncoloured, block, load(uncoloured, block) ^ chosen)
    return taken


@helper
def _absorb(
    conflicts: Words, vertex: int, colouring: ColourClasses, unspent: int
) -> tuple[int, int]:
    """Try to absorb a vertex, by unit propagation over the unspent classes.

    Suppose that a clique has the vertex and a member of every unspent class. A class with one
    possible member forces that member, and a class with none is a contradiction, which absorbs the
    vertex. Return how many classes were spent (NOBODY if no contradiction was found) and how many
    were tested.
    """
    colours, possible = colouring.unspent, colouring.possible
    for block in blocks_of(possible):
        store(possible, block, ~load(conflicts[vertex], block))
    # The classes that have forced a vertex are kept at the front of ``colours``.
    forced = tests = int(np.int64(0))  # For a literal, Numba would compile _spend a second time.
    before = NOBODY
    while before < forced:
        before = forced
        tests += unspent - forced
        for place in range(before, unspent):
            colour = colours[place]
            members = colouring.classes[np.uint32(colour)]
            choices = 0
            for block in blocks_of(possible):
                choices += few(load(members, block) & load(possible, block))
            if choices > 1:
                continue
            colours[place], colours[forced] = colours[forced], colour
            if choices == 0:
                return _spend(conflicts, vertex, colouring, unspent, forced), tests
            only = colouring.trail[forced] = first_common(members, possible)
            intersect(colouring.struck[forced], possible, conflicts[only])
            subtract(possible, possible, conflicts[only])
            forced += 1
    return NOBODY, tests


@helper
def _spend(conflicts: Words, vertex: int, colouring: ColourClasses, unspent: int, last: int) -> int:
    """Retire the classes behind the contradiction found at place ``last``, and count them."""
    colours, classes, blamed = colouring.unspent, colouring.classes, colouring.blamed
    emptied = classes[colours[last]]
    if not subtract(blamed, emptied, conflicts[vertex]):
        toggle(emptied, vertex)
        return 0
    # Recolouring spends nothing: the vertex replaces its one neighbour in a class, if that
    # neighbour can join the class that ran out.
    for place in range(last):
        only, members = colouring.trail[place], classes[colours[place]]
        if not subtract(colouring.possible, emptied, conflicts[only]):
            toggle(members, only)
            if not subtract(colouring.possible, members, conflicts[vertex]):
                toggle(members, vertex)
                toggle(emptied, only)
                return 0
            toggle(members, only)
    spent = 1
    colours[last] = colours[unspent - 1]
    for place in range(last - 1, -1, -1):
        if first_common(colouring.struck[place], blamed) != NOBODY:
            unite(blamed, classes[colours[place]])
            spent += 1
            colours[place] = colours[unspent - spent]
    return spent
