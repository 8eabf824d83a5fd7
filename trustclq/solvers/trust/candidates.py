"""The candidates of an attempt, in each layout.

The kernel is written once, against the four functions at the foot of this file. Numba picks the
version for the layout while it compiles, so the choice costs nothing at run time.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import overload
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices
from trustclq.jit import HELPER_OPTIONS
from trustclq.solvers.bitsets.bits import Words, bit, full_row, popcount, select


class Dense(NamedTuple):
    rows: Words  # (vertices, words)
    live: Words  # (words,)
    candidates: Words  # (words,)


class Sparse(NamedTuple):
    indptr: NDArray[np.int64]
    indices: Vertices
    live: NDArray[np.uint8]  # (vertices,)
    marked: NDArray[np.uint8]  # (vertices,), all zero between calls
    candidates: Vertices  # ascending, with one spare place


def dense_layout(rows: Words) -> Dense:
    return Dense(rows, full_row(len(rows)), np.empty(rows.shape[1], dtype=np.uint64))


def sparse_layout(graph: Graph) -> Sparse:
    size = graph.n_vertices
    live, marked = np.ones(size, dtype=np.uint8), np.zeros(size, dtype=np.uint8)
    return Sparse(graph.indptr, graph.indices, live, marked, np.empty(size + 1, dtype=np.int32))


def _gather_dense(layout: Dense, vertex: int, enough: int) -> tuple[int, int]:
    row = layout.rows[vertex]
    count = 0
    for index in range(len(row)):
        layout.candidates[index] = row[index] & layout.live[index]
        count += popcount(layout.candidates[index])
    return count, len(row)


def _gather_sparse(layout: Sparse, vertex: int, enough: int) -> tuple[int, int]:
    near = layout.indices[layout.indptr[vertex] : layout.indptr[vertex + 1]]
    count = 0
    for other in near:
        layout.candidates[count] = other
        count += layout.live[other] != 0
        if count >= enough:
            break
    return count, len(near)


def _candidate_dense(layout: Dense, rank: int) -> int:
    return select(layout.candidates, rank)


def _candidate_sparse(layout: Sparse, rank: int) -> int:
    return int(layout.candidates[rank])


def _narrow_dense(layout: Dense, vertex: int, count: int) -> tuple[int, int]:
    row = layout.rows[vertex]
    kept = 0
    for index in range(len(row)):
        layout.candidates[index] &= row[index]
        kept += popcount(layout.candidates[index])
    return kept, len(row)


def _narrow_sparse(layout: Sparse, vertex: int, count: int) -> tuple[int, int]:
    near = layout.indices[layout.indptr[vertex] : layout.indptr[vertex + 1]]
    candidates = layout.candidates
    kept = 0
    if 12 * count < len(near):
        # Few candidates and many neighbours: look each candidate up.
        for index in range(count):
            low, span = 0, len(near)
            while span > 1:
                half = span >> 1
                low += half * (near[low + half] <= candidates[index])
                span -= half
            candidates[kept] = candidates[index]
            kept += near[low] == candidates[index]
        return kept, 12 * count
    for other in near:
        layout.marked[other] = 1
    for index in range(count):
        other = candidates[index]
        candidates[kept] = other
        kept += layout.marked[other] != 0
    for other in near:
        layout.marked[other] = 0
    return kept, count + len(near)


def _drop_dense(layout: Dense, vertex: int) -> None:
    layout.live[vertex >> 6] &= ~bit(vertex)


def _drop_sparse(layout: Sparse, vertex: int) -> None:
    layout.live[vertex] = 0


def _by_layout(dense: Callable[..., Any], sparse: Callable[..., Any]) -> Callable[..., Any]:
    """A function for kernels that means ``dense`` or ``sparse``, by its first argument's type."""

    def generic(*arguments: Any) -> Any:
        raise TypeError("Only a kernel can call this.")

    def choose(*arguments: Any) -> Callable[..., Any]:
        return dense if arguments[0].instance_class is Dense else sparse

    overload(generic, jit_options=HELPER_OPTIONS, strict=False)(choose)
    return generic


gather = _by_layout(_gather_dense, _gather_sparse)
"""Make a vertex's live neighbours the candidates; it may stop at ``enough``. Gives count, work."""
candidate = _by_layout(_candidate_dense, _candidate_sparse)
"""The candidate with ``rank`` others before it in vertex order."""
narrow = _by_layout(_narrow_dense, _narrow_sparse)
"""Keep the candidates that are adjacent to a vertex. Gives count, work."""
drop = _by_layout(_drop_dense, _drop_sparse)
"""Take a vertex out of the live set."""
