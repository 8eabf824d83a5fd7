"""Graphs of other libraries, copied into a :class:`Graph`."""

import math
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from trustclq.building import build_graph, with_weights
from trustclq.graph import Graph
from trustclq.notes import WEIGHTS_UNUSED, GraphError, Note, doubts, warn_of
from trustclq.threshold import threshold_notes
from trustclq.weights import Weights, widened

_DIRECTION_IGNORED = Note("direction ignored", "direction")


def as_graph(source: Any) -> Graph:
    """Return a :class:`Graph` of a networkx or igraph graph, a data frame or a square matrix.

    A :class:`Graph` is returned as it is.
    """
    if isinstance(source, Graph):
        return source
    if convert := _converter(source):
        return convert(source)
    if isinstance(source, np.ndarray):
        return from_matrix(source)
    from trustclq.formats.reading import read_frame
    from trustclq.formats.text.frames import is_frame

    if not is_frame(source):
        raise GraphError(
            f"A {type(source).__name__} is not a graph. Pass a networkx or igraph graph, a pandas, "
            "polars or Arrow table, a SciPy sparse matrix, a square NumPy array, or what "
            "trustclq.load gives for a name or a path.",
            "bad-argument",
        )
    graph = read_frame(source)
    warn_of(doubts(graph.notes))
    return graph


def is_graph_object(source: Any) -> bool:
    """Return whether this is a Graph, a networkx or igraph graph, or a sparse matrix.

    Tables and dense arrays do not count, since they have to be interpreted first.
    """
    return isinstance(source, Graph) or _converter(source) is not None


def _converter(source: Any) -> Callable[[Any], Graph] | None:
    """Return the function that converts another library's graph, or None for anything else."""
    # A caller with such an object has imported its library already, so import nothing here.
    for library, convert in (("networkx", from_networkx), ("igraph", _from_igraph)):
        if isinstance(source, getattr(sys.modules.get(library), "Graph", ())):
            return convert
    is_sparse = "scipy.sparse" in sys.modules and scipy.sparse.issparse(source)
    return from_matrix if is_sparse else None


def _weighted(
    labels: Sequence[Hashable],
    ends: NDArray,
    weights: Weights,
    notes: Iterable[Note],
    attributes: Mapping[str, Sequence[Any]],
) -> Graph:
    sources, targets = ends.reshape(-1, 2).T
    graph = build_graph(labels, sources, targets, notes=notes)
    graph = with_weights(graph, sources, targets, weights)
    return replace(graph, attributes=attributes, notes=graph.notes + threshold_notes(graph))


def _weights(values: Iterable[Any]) -> Weights:
    """Return the values as floats, with NaN for any that is missing or not a number."""

    def number(value: Any) -> float:
        try:
            return math.nan if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            return math.nan

    return np.fromiter(map(number, values), np.float64)


def from_networkx(source: Any) -> Graph:
    """Convert a networkx graph, with its node attributes and the edge attribute ``weight``."""
    number = {node: vertex for vertex, node in enumerate(source)}
    ends = np.array([(number[u], number[v]) for u, v in source.edges()])
    weights = _weights(weight for _, _, weight in source.edges(data="weight"))
    records = [record for _, record in source.nodes(data=True)]
    keys = dict.fromkeys(key for record in records for key in record)
    attributes = {str(key): [record.get(key) for record in records] for key in keys}
    notes = [_DIRECTION_IGNORED] if source.is_directed() else []
    return _weighted(list(number), ends, weights, notes, attributes)


def _from_igraph(source: Any) -> Graph:
    """Convert an igraph graph. The labels are the attribute ``name``, or else vertex numbers."""
    attributes = {str(name): source.vs[name] for name in source.vs.attributes()}
    labels: Sequence[Hashable] = range(source.vcount())
    if given := attributes.pop("name", None):
        labels = [vertex if name is None else name for vertex, name in enumerate(given)]
    weighted = "weight" in source.es.attributes()
    weights = _weights(source.es["weight"]) if weighted else np.full(source.ecount(), np.nan)
    notes = [_DIRECTION_IGNORED] if source.is_directed() else []
    return _weighted(labels, np.array(source.get_edgelist()), weights, notes, attributes)


def from_matrix(matrix: Any) -> Graph:
    """Convert a square matrix, in which every entry that is neither zero nor masked is an edge.

    The labels are the row numbers.
    """
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " x ".join(map(str, matrix.shape))
        raise GraphError(f"An adjacency matrix must be square, and this one is {shape}.")
    if matrix.dtype.kind not in "biufc":
        raise GraphError(f"An adjacency matrix must hold numbers, not {matrix.dtype}.")
    if isinstance(matrix, np.ma.MaskedArray):
        matrix = matrix.filled(0)
    if matrix.dtype == np.float16:  # SciPy has no sparse type for it.
        matrix = widened(matrix)
    entries = scipy.sparse.csr_array(matrix, copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise GraphError("The matrix holds NaN. Put 0 where there is no edge.")
    arcs = entries.astype(bool)
    notes = [_DIRECTION_IGNORED] if (arcs != arcs.T).nnz else []
    rows, columns = scipy.sparse.triu(arcs + arcs.T).nonzero()
    graph = build_graph(range(matrix.shape[0]), rows, columns, notes=notes)
    if (entries.data == 1).all():
        return replace(graph, _all_weigh_one=True)
    rows, columns = entries.nonzero()
    graph = with_weights(graph, rows, columns, widened(entries.data))
    return replace(
        graph,
        notes=(threshold_notes(graph) or (Note("weights not used", WEIGHTS_UNUSED),)) + graph.notes,
    )
