"""Graphs of other libraries, copied into a :class:`Graph`."""

import math
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from trustclq import names
from trustclq.cutoff import threshold_notes
from trustclq.graph import WEIGHTS_UNUSED, Graph, GraphError, build_graph, with_weights
from trustclq.text import counted
from trustclq.weights import Weights, absent_pairs, widened


def as_graph(source: Any) -> Graph:
    """Accept a Graph, a networkx or igraph graph, a data frame, or a square matrix."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, np.ndarray) or scipy.sparse.issparse(source):
        return from_matrix(source)
    for library, kind, convert in (
        ("networkx", "Graph", from_networkx),
        ("igraph", "Graph", _from_igraph),
        ("pandas", "DataFrame", _from_frame),
    ):
        # Whoever holds such an object has imported its library; nobody else should wait for it.
        if isinstance(source, getattr(sys.modules.get(library), kind, ())):
            return convert(source)
    raise GraphError(
        f"A {type(source).__name__} is not a graph. Pass a networkx or igraph graph, a pandas "
        "DataFrame, a SciPy sparse matrix, a square NumPy array, or what trustclq.load gives for "
        "a name or a path."
    )


def _weighted(
    labels: Sequence[Hashable],
    ends: NDArray,
    weights: Weights,
    notes: Iterable[str],
    attributes: Mapping[str, Sequence[Any]],
) -> Graph:
    sources, targets = ends.reshape(-1, 2).T
    graph = build_graph(labels, sources, targets, notes=notes)
    graph = with_weights(graph, sources, targets, weights)
    return replace(graph, attributes=attributes, notes=graph.notes + threshold_notes(graph))


def _weights(values: Iterable[Any]) -> Weights:
    def number(value: Any) -> float:
        try:
            return math.nan if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            return math.nan

    return np.fromiter(map(number, values), np.float64)


def from_networkx(source: Any) -> Graph:
    number = {node: vertex for vertex, node in enumerate(source)}
    ends = np.array([(number[u], number[v]) for u, v in source.edges()])
    weights = _weights(weight for _, _, weight in source.edges(data="weight"))
    records = [record for _, record in source.nodes(data=True)]
    keys = dict.fromkeys(key for record in records for key in record)
    attributes = {str(key): [record.get(key) for record in records] for key in keys}
    notes = ["direction ignored"] if source.is_directed() else []
    return _weighted(list(number), ends, weights, notes, attributes)


def _from_igraph(source: Any) -> Graph:
    """The labels are the attribute ``name``, or else igraph's vertex numbers."""
    attributes = {str(name): source.vs[name] for name in source.vs.attributes()}
    labels: Sequence[Hashable] = range(source.vcount())
    if given := attributes.pop("name", None):
        labels = [vertex if name is None else name for vertex, name in enumerate(given)]
    weighted = "weight" in source.es.attributes()
    weights = _weights(source.es["weight"]) if weighted else np.full(source.ecount(), np.nan)
    notes = ["direction ignored"] if source.is_directed() else []
    return _weighted(labels, np.array(source.get_edgelist()), weights, notes, attributes)


def from_matrix(matrix: Any, labels: Sequence[Hashable] | None = None) -> Graph:
    """Every entry other than zero is an edge. Without labels, vertices are the row numbers."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " x ".join(map(str, matrix.shape))
        raise GraphError(f"An adjacency matrix must be square, and this one is {shape}.")
    if matrix.dtype.kind not in "biufc":
        raise GraphError(f"An adjacency matrix must hold numbers, not {matrix.dtype}.")
    if matrix.dtype == np.float16:  # SciPy has no sparse type for it.
        matrix = widened(matrix)
    entries = scipy.sparse.csr_array(matrix, copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise GraphError("The matrix holds NaN. Put 0 where there is no edge.")
    arcs = entries.astype(bool)
    notes = ["direction ignored"] if (arcs != arcs.T).nnz else []
    rows, columns = scipy.sparse.triu(arcs + arcs.T).nonzero()
    graph = build_graph(
        range(matrix.shape[0]) if labels is None else labels, rows, columns, notes=notes
    )
    if (entries.data == 1).all():
        return replace(graph, _all_weigh_one=True)
    rows, columns = entries.nonzero()
    graph = with_weights(graph, rows, columns, widened(entries.data))
    return replace(graph, notes=(threshold_notes(graph) or (WEIGHTS_UNUSED,)) + graph.notes)


def _from_frame(frame: Any) -> Graph:
    """A labelled square matrix, or else a row an edge."""
    rows, columns = frame.shape
    if columns == rows + 1 > 1 and _same_labels(frame.iloc[:, 0], frame.columns[1:]):
        frame = frame.set_index(frame.columns[0])  # It was read without index_col.
    if not _is_matrix(frame):
        return _from_edge_table(frame)
    labels = frame.columns.tolist()
    if _same_labels(frame.index, frame.columns):
        labels, place = frame.index.tolist(), {str(name): at for at, name in enumerate(labels)}
        if len(place) == len(labels):
            frame = frame.iloc[:, [place[str(label)] for label in labels]]
    values = _numbers(frame)
    graph = from_matrix(np.where(np.isnan(values), 0, values), labels)
    if missing := int(np.isnan(values).sum()):
        note = f"{counted(missing, 'missing value')} read as no edge"
        return replace(graph, notes=(*graph.notes, note))
    return graph


def _same_labels(side: Iterable[Any], top: Iterable[Any]) -> bool:
    """As text, since a CSV file gives numbers beside the values and text above them."""
    return sorted(map(str, side)) == sorted(map(str, top))


def _numbers(frame: Any) -> Weights:
    try:
        columns = [frame.iloc[:, at] for at in range(frame.shape[1])]
        arrays = [
            widened(each.to_numpy())
            if isinstance(each.dtype, np.dtype) and each.dtype.kind == "f"
            else each.to_numpy(np.float64, na_value=np.nan)
            for each in columns
        ]
    except (TypeError, ValueError):
        raise GraphError("An adjacency matrix must hold numbers, not text.") from None
    return np.column_stack(arrays)


def _is_matrix(frame: Any) -> bool:
    size, header = len(frame), list(map(str, frame.columns))
    if frame.shape[1] != size or not size:
        return False
    numbered = frame.index.tolist() == list(range(size))
    if not numbered:
        return _same_labels(frame.index, header)
    if names.named_ends(header) or any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    # Two or three edges with as many columns are square by chance.
    values = np.nan_to_num(_numbers(frame))
    plain = np.isin(values, (0, 1)).all() or (size > 2 and np.array_equal(values, values.T))
    return bool(plain or size > 3 or (size == 3 and not values.diagonal().any()))


def _from_edge_table(frame: Any) -> Graph:
    import pandas as pd

    header = list(map(str, frame.columns))
    ends = names.named_ends(header) or names.paired_ends(header) or _unnamed_ends(frame, header)
    cells = np.column_stack([_labels(frame.iloc[:, end]) for end in ends])
    vertices, labels = pd.factorize(cells.ravel())
    vertices = vertices.reshape(-1, 2)
    numeric = [at for at, kind in enumerate(frame.dtypes) if kind.kind in "iuf" and at not in ends]
    spare = [at for at in numeric if names.weight_rank(header[at]) or _is_spare(header[at])]
    weight = max(spare, key=lambda at: names.weight_rank(header[at]), default=None)
    notes = [f"columns {header[ends[0]]} and {header[ends[1]]} used"] if len(header) > 2 else []
    weights = np.full(len(frame), np.nan)
    if weight is not None:
        weights = _numbers(frame.iloc[:, [weight]])[:, 0]
        notes.append(f"column {header[weight]} holds the weights")
    if not (whole := (vertices >= 0).all(axis=1)).all():
        notes.append(f"{counted(int((~whole).sum()), 'row')} with an end missing read as no edge")
        vertices, weights = vertices[whole], weights[whole]
    if (absent := absent_pairs(len(labels), vertices[:, 0], vertices[:, 1], weights)) is not None:
        notes.append("every pair is listed, so a weight of zero is read as no edge")
        vertices, weights = vertices[~absent], weights[~absent]
    return _weighted(labels.tolist(), vertices, weights, notes, {})


def _is_spare(name: str) -> bool:
    return not (names.names_an_index(name) or names.names_a_time(name))


def _labels(column: Any) -> NDArray:
    """pandas turns whole numbers into floats where one is missing."""
    if column.dtype.kind == "f" and (column.dropna().abs() < 2**53).all():
        column = column.convert_dtypes()
    plain = isinstance(column.dtype, np.dtype) and column.dtype == np.int64
    return column.to_numpy() if plain else column.to_numpy(dtype=object)


def _unnamed_ends(frame: Any, header: list[str]) -> names.Pair:
    free = [at for at, kind in enumerate(frame.dtypes) if kind.kind not in "Mm"]
    if len(free) > 2 and names.names_an_index(header[0]) and not header[1].lower().endswith("id"):
        # Melting a matrix leaves one end in a column called "index".
        free = [at for at in free if at or not frame.iloc[:, 0].is_unique]
    if len(free) > 2:
        free = [
            at
            for at in free
            if not (names.weight_rank(header[at]) or names.names_a_time(header[at]))
        ]
    ends = [frame.iloc[:, at] for at in free[:2]]
    if len(ends) < 2 or any(end.dtype.kind == "f" and (end.dropna() % 1).any() for end in ends):
        raise GraphError(
            "The DataFrame is neither a table of edges, with the two ends in columns such as "
            "source and target, nor a square matrix with the same labels on both sides. For "
            "measurements, pass their correlations: frame.corr()."
        )
    return free[0], free[1]
