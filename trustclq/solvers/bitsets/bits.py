"""Sets of vertices as rows of 64-bit words, for use inside kernels.

Vertex ``v`` is bit ``v % 64`` of word ``v // 64``.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from trustclq.jit import helper

Words = NDArray[np.uint64]
ONE = np.uint64(1)
_SLOW_DEPOSIT = ("bdver", "znver1", "znver2")


def words_for(n_vertices: int) -> int:
    """Return how many 64-bit words hold one bit for each vertex."""
    return (n_vertices + 63) // 64


def full_row(n_vertices: int) -> Words:
    """Return the row that holds every vertex."""
    as_bytes = ((1 << n_vertices) - 1).to_bytes(8 * words_for(n_vertices), "little")
    return np.frombuffer(bytearray(as_bytes), dtype=np.uint64)


def _popcount(_context: Any, word: Any) -> Any:
    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), emit


def _lowest_bit(_context: Any, word: Any) -> Any:
    def emit(target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], target.get_constant(types.boolean, False))

    return types.int64(types.uint64), emit


def has_fast_deposit(processor: str, features: str) -> bool:
    """Return whether the processor has a fast ``pdep`` (parallel bit deposit) instruction.

    AMD's processors before Zen 3 have it, but take up to 300 cycles for it.
    """
    return "+bmi2" in features.split(",") and not processor.startswith(_SLOW_DEPOSIT)


def _nth_bit(_context: Any, word: Any, rank: Any) -> Any:
    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        # Numba keys its disk cache on the processor and features too, so machines may share it.
        _, processor, features = target.codegen().magic_tuple()
        if not has_fast_deposit(processor, features):
            return target.compile_internal(builder, _nth_bit_anywhere, signature, arguments)
        word, rank = arguments
        deposit = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(word.type, [word.type] * 2), "llvm.x86.bmi.pdep.64"
        )
        alone = builder.call(deposit, [builder.shl(word.type(1), rank), word])
        return builder.cttz(alone, cgutils.true_bit)

    return types.int64(types.uint64, types.int64), emit


def _nth_bit_anywhere(word: np.uint64, rank: int) -> int:
    """Do what ``nth_bit`` does, without ``pdep``, by a binary search.

    The search uses arithmetic alone: the rank is random, so branches would be mispredicted.
    """
    position = 0
    for level in range(6):
        width = 32 >> level
        below = popcount(word & ((ONE << np.uint64(width)) - ONE))
        beyond = (below - rank - 1) >> 63
        rank -= below & beyond
        position += width & beyond
        word >>= np.uint64(width & beyond)
    return position


popcount: Any = intrinsic(_popcount)
"""``popcount(word)`` returns how many bits of the word are set."""
lowest_bit: Any = intrinsic(_lowest_bit)
"""``lowest_bit(word)`` returns the position of the lowest set bit, or 64 if there is none."""
nth_bit: Any = intrinsic(_nth_bit)
"""``nth_bit(word, rank)`` returns the position of the set bit that has ``rank`` others below it."""


@helper
def bit(vertex: int) -> np.uint64:
    """Return the mask of a vertex within its word."""
    return ONE << np.uint64(vertex & 63)


@helper
def select(row: Words, rank: int) -> int:
    """Return the member of ``row`` that has ``rank`` members before it."""
    index = 0
    while rank >= popcount(row[index]):
        rank -= popcount(row[index])
        index += 1
    return int(64 * index + nth_bit(row[index], rank))
