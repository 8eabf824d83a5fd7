"""Graphs of other libraries, copied into a :class:`Graph`."""

import math
import sys
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import scipy.sparse

from trustclq.graph import Graph, GraphError, build_graph, with_weights


def as_graph(source: Any) -> Graph:
    """Accept a Graph, a networkx graph, a SciPy sparse matrix or a square NumPy array."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, np.ndarray) or scipy.sparse.issparse(source):
        return from_matrix(source)
    # Whoever holds a networkx graph has imported networkx; nobody else should wait for it.
    networkx = sys.modules.get("networkx")
    if networkx and isinstance(source, networkx.Graph):
        return from_networkx(source)
    raise GraphError(
        f"A {type(source).__name__} is not a graph. Pass a networkx graph, a SciPy sparse matrix, "
        "a square NumPy array, or what trustclq.load gives for a name or a path."
    )


def from_networkx(source: Any) -> Graph:
    number = {node: vertex for vertex, node in enumerate(source)}
    rows = [(number[u], number[v], _weight(w)) for u, v, w in source.edges(data="weight")]
    sources, targets, weights = np.array(rows, dtype=np.float64).reshape(-1, 3).T
    notes = ["direction ignored"] if source.is_directed() else []
    graph = build_graph(list(number), sources, targets, notes=notes)
    records = [record for _, record in source.nodes(data=True)]
    names = dict.fromkeys(name for record in records for name in record)
    attributes = {str(name): [record.get(name) for record in records] for name in names}
    return replace(with_weights(graph, sources, targets, weights), attributes=attributes)


def _weight(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def from_matrix(matrix: Any, labels: Sequence[Hashable] | None = None) -> Graph:
    """Every entry other than zero is an edge. Without labels, vertices are the row numbers."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " x ".join(map(str, matrix.shape))
        raise GraphError(f"An adjacency matrix must be square, and this one is {shape}.")
    if matrix.dtype.kind not in "biufc":
        raise GraphError(f"An adjacency matrix must hold numbers, not {matrix.dtype}.")
    if matrix.dtype == np.float16:  # SciPy has no sparse type for it.
        matrix = matrix.astype(np.float32)
    entries = scipy.sparse.csr_array(matrix, copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise GraphError("The matrix holds NaN. Put 0 where there is no edge.")
    notes = ["weights not used"] if (entries.data != 1).any() else []
    arcs = entries.astype(bool)
    if (arcs != arcs.T).nnz:
        notes.append("direction ignored")
    rows, columns = scipy.sparse.triu(arcs + arcs.T).nonzero()
    return build_graph(
        range(matrix.shape[0]) if labels is None else labels, rows, columns, notes=notes
    )
