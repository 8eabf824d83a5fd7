"""Sets of vertices as rows of 64-bit words, for use inside kernels.

Vertex ``v`` is bit ``v % 64`` of word ``v // 64``.
"""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from trustclq.jit import helper

Words = NDArray[np.uint64]
ONE = np.uint64(1)


def words_for(n_vertices: int) -> int:
    return (n_vertices + 63) // 64


def full_row(n_vertices: int) -> Words:
    """The set of all vertices."""
    row = np.full(words_for(n_vertices), ~np.uint64(0))
    if spare := -n_vertices % 64:
        row[-1] >>= np.uint64(spare)
    return row


def _popcount(_context: Any, word: Any) -> Any:
    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), emit


def _lowest_bit(_context: Any, word: Any) -> Any:
    def emit(target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], target.get_constant(types.boolean, False))

    return types.int64(types.uint64), emit


popcount: Any = intrinsic(_popcount)
"""How many bits of a word are set."""
lowest_bit: Any = intrinsic(_lowest_bit)
"""The position of a word's lowest set bit; 64 if it has none."""


@helper
def bit(vertex: int) -> np.uint64:
    return ONE << np.uint64(vertex & 63)


@helper
def select(row: Words, rank: int) -> int:
    """The member of ``row`` that has ``rank`` members before it."""
    index = 0
    while rank >= popcount(row[index]):
        rank -= popcount(row[index])
        index += 1
    word = row[index]
    position = 0
    # A binary search in arithmetic alone: the rank is random, so branches would be mispredicted.
    for level in range(6):
        width = 32 >> level
        below = popcount(word & ((ONE << np.uint64(width)) - ONE))
        beyond = (below - rank - 1) >> 63
        rank -= below & beyond
        position += width & beyond
        word >>= np.uint64(width & beyond)
    return 64 * index + position
