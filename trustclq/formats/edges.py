"""What every reader returns, and the one place where that becomes a simple undirected graph."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from trustclq.formats import limits
from trustclq.formats.options import ReadOptions
from trustclq.graph import Graph, GraphError, NumberLabels, Vertices, build_graph, with_weights
from trustclq.text import counted

Weights = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Parsing a decimal can be off in its last bits, which must not push it under an equal minimum.
_ROUNDING = 1e-15


class Direction(Enum):
    UNDIRECTED = auto()
    DIRECTED = auto()
    UNSTATED = auto()
    """An edge list: ``b a`` after ``a b`` may be a reply or a repeat."""
    MIRRORED = auto()
    """A matrix or neighbour lists, where it is normal to give an edge from both ends."""


@dataclass
class Edges:
    """Edges as the file lists them, with loops and repeats."""

    labels: Sequence[str]
    sources: Vertices
    targets: Vertices
    direction: Direction
    weights: Weights | None = None
    """NaN for an edge that has none."""
    notes: list[str] = field(default_factory=list)
    undirected: Mask | None = None
    """In a directed file, the edges that are marked as exceptions."""
    light: int = 0
    """How many were left out already, for their weight."""

    def keep(self, kept: Mask) -> None:
        self.sources, self.targets = self.sources[kept], self.targets[kept]
        if self.weights is not None:
            self.weights = self.weights[kept]
        if self.undirected is not None:
            self.undirected = self.undirected[kept]


class Collector:
    """Gathers the edges of a file piece by piece, and stops at the edge limit."""

    def __init__(self, direction: Direction, min_weight: float | None = None) -> None:
        """With ``min_weight``, light edges never count against the limit, nor take memory."""
        self.direction = direction
        self.count = 0
        self._min_weight, self._light = min_weight, 0
        self._sources = [np.empty(0, np.int32)]
        self._targets = [np.empty(0, np.int32)]
        self._weights: list[Weights] = []

    def add(self, sources: NDArray, targets: NDArray, weights: Weights | None = None) -> None:
        """Give weights with every piece, or with none."""
        if weights is not None and self._min_weight is not None:
            heavy = _are_heavy(weights, self._min_weight)
            self._light += len(heavy) - int(heavy.sum())
            sources, targets, weights = sources[heavy], targets[heavy], weights[heavy]
        self.count += len(sources)
        limits.check_edges(self.count // 2 if self.direction is Direction.MIRRORED else self.count)
        self._sources.append(sources.astype(np.int32))
        self._targets.append(targets.astype(np.int32))
        if weights is not None:
            self._weights.append(weights)

    def edges(self, labels: Sequence[str], notes: Sequence[str] = ()) -> Edges:
        weighted = not all(np.isnan(piece).all() for piece in self._weights)
        weights = np.concatenate(self._weights) if weighted else None
        ends = np.concatenate(self._sources), np.concatenate(self._targets)
        return Edges(labels, *ends, self.direction, weights, list(notes), light=self._light)


def _are_heavy(weights: Weights, minimum: float) -> Mask:
    return np.where(np.isnan(weights), 1, weights) >= minimum - abs(minimum) * _ROUNDING


def numbered(size: int, first: int = 1) -> NumberLabels:
    limits.check_vertices(size)
    return NumberLabels(range(first, first + size))


def simplify(edges: Edges, options: ReadOptions, name: str) -> Graph:
    """Apply the user's filters, then drop weights, direction, loops and repeats, with notes."""
    if not len(edges.labels):
        raise GraphError("The file holds no vertices.")
    if options.min_weight is None:
        _note_weights(edges)
    else:
        _drop_light_edges(edges, float(options.min_weight))
    rows = None if edges.weights is None else _weighted_rows(edges, edges.weights, options.mutual)
    if edges.direction is Direction.UNDIRECTED:
        if options.mutual:
            edges.notes.append("the file is undirected, so every edge counts as mutual")
    elif options.mutual or edges.direction is not Direction.UNSTATED:
        _fold_directions(edges, options.mutual)
    graph = build_graph(edges.labels, edges.sources, edges.targets, notes=edges.notes, name=name)
    limits.check_edges(graph.n_edges)
    mutual = options.mutual and edges.direction is not Direction.UNDIRECTED
    return graph if rows is None else with_weights(graph, *rows, mutual)


def _weighted_rows(
    edges: Edges, weights: Weights, mutual: bool
) -> tuple[Vertices, Vertices, Weights]:
    if not mutual or (both := edges.undirected) is None:
        return edges.sources, edges.targets, weights
    return (
        np.append(edges.sources, edges.targets[both]),
        np.append(edges.targets, edges.sources[both]),
        np.append(weights, weights[both]),
    )


def _note_weights(edges: Edges) -> None:
    if edges.weights is None:
        return
    given = edges.weights[~np.isnan(edges.weights)]
    if (given == 1).all():
        return
    note = f"weights not used ({len(given):,}, from {given.min():g} to {given.max():g})"
    if edges.direction is Direction.MIRRORED or given.min() <= 0:
        note += ": set a minimum weight to keep only the strong edges"
    edges.notes.append(note)


def _drop_light_edges(edges: Edges, minimum: float) -> None:
    if edges.weights is None and len(edges.sources):
        raise GraphError("A minimum weight was chosen, but no edge in the file has a weight.")
    weights = np.empty(0) if edges.weights is None else edges.weights
    if missing := int(np.isnan(weights).sum()):
        edges.notes.append(f"{counted(missing, 'edge')} with no weight given weight 1")
    heavy = _are_heavy(weights, minimum)
    noun = ("entry", "entries") if edges.direction is Direction.MIRRORED else ("edge", "edges")
    light = counted(edges.light + len(heavy) - int(heavy.sum()), *noun)
    edges.notes.append(f"{light} with a weight under {minimum:g} dropped")
    edges.keep(heavy)


def _fold_directions(edges: Edges, mutual: bool) -> None:
    """Make one edge of each pair of opposite arcs. True repeats stay, to be counted as such."""
    sources, targets = edges.sources, edges.targets
    if edges.undirected is not None:
        both = edges.undirected & (sources != targets)
        sources, targets = np.append(sources, targets[both]), np.append(targets, sources[both])
    # Sorted by these keys, the arcs between two vertices stand together, the forward ones first.
    keys = np.minimum(sources, targets).astype(np.int64) << 32
    keys |= np.maximum(sources, targets) << 1 | (sources > targets)
    keys.sort()
    replies = np.append(False, keys[1:] ^ keys[:-1] == 1)[: len(keys)]
    pairs = keys >> 1
    answered = pairs[replies]
    loops = pairs >> 31 == pairs & (2**31 - 1)
    distinct = np.append(True, pairs[1:] != pairs[:-1])[: len(keys)]
    one_way = int(np.count_nonzero(distinct & ~loops)) - len(answered)

    if mutual:
        edges.notes.append(f"mutual edges only: {counted(one_way, 'one-way edge')} dropped")
        pairs = np.append(answered, pairs[loops])
    else:
        if edges.direction is Direction.DIRECTED or (one_way and _runs_both_ways(sources, targets)):
            counts = f"{counted(one_way, 'one-way edge')}, {len(answered):,} mutual"
            edges.notes.append(f"direction ignored ({counts})")
        pairs = pairs[~replies]
    edges.sources = (pairs >> 31).astype(np.int32)
    edges.targets = (pairs & (2**31 - 1)).astype(np.int32)


def _runs_both_ways(sources: Vertices, targets: Vertices) -> bool:
    """One triangle of a matrix is a usual way to store an undirected graph."""
    return bool((sources < targets).any() and (sources > targets).any())
