"""The one place where the edges of a file become a simple undirected graph."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from trustclq.cutoff import threshold_notes
from trustclq.formats import limits
from trustclq.formats.edges import Direction, Edges, in_band
from trustclq.formats.messages import COUNT_REPEATS
from trustclq.formats.options import ReadOptions
from trustclq.graph import WEIGHTS_UNUSED, Graph, GraphError, Vertices, build_graph, with_weights
from trustclq.names import weight_rank
from trustclq.text import counted
from trustclq.weights import Band, Weights

_ROWS_JUDGED = 100_000


def simplify(edges: Edges, options: ReadOptions, name: str) -> Graph:
    """Apply the user's filters, then drop direction, loops and repeats, with notes."""
    if not len(edges.labels):
        raise GraphError("The file holds no vertices.")
    counts = options.counts_repeats or (edges.weights is None and _is_log(edges))
    if counts and not edges.weight_name:
        _count_repeats(edges, options.mutual)
    elif options.weight is None and not weight_rank(edges.weight_name) and _is_log(edges):
        edges.notes.append(f"pairs repeat, as in a log: to count them, {COUNT_REPEATS}")
    if not options.band.is_open:
        _apply_band(edges, options.band)
    rows = None if edges.weights is None else _weighted_rows(edges, edges.weights, options.mutual)
    if edges.direction is Direction.UNDIRECTED:
        if options.mutual:
            edges.notes.append("the file is undirected, so every edge counts as mutual")
    elif options.mutual or edges.direction is not Direction.UNSTATED:
        _fold_directions(edges, options.mutual)
    graph = build_graph(edges.labels, edges.sources, edges.targets, notes=edges.notes, name=name)
    limits.check_edges(graph.n_edges)
    if rows is not None:
        mutual = options.mutual and edges.direction is not Direction.UNDIRECTED
        graph = with_weights(graph, *rows, mutual)
    notes = _weight_notes(graph, edges.direction) if options.band.is_open else ()
    return replace(graph, notes=graph.notes + notes, attributes=edges.attributes)


def _keys(first: Vertices, second: Vertices) -> NDArray[np.int64]:
    return first.astype(np.int64) << 32 | second


def _is_log(edges: Edges) -> bool:
    """Whether one row in twenty repeats another, and not because every row was written twice."""
    if edges.direction is not Direction.UNSTATED:
        return False
    sources, targets = edges.sources[:_ROWS_JUDGED], edges.targets[:_ROWS_JUDGED]
    _, counts = np.unique(_keys(sources, targets)[sources != targets], return_counts=True)
    return bool(len(counts) <= 0.95 * counts.sum() and not (counts == 2).all())


def _count_repeats(edges: Edges, mutual: bool) -> None:
    edges.weight_name = "repeats"
    edges.notes.append("the weight of an edge is the number of times that it is listed")
    ends = edges.sources, edges.targets
    if edges.direction is not Direction.MIRRORED:
        ends = np.minimum(*ends), np.maximum(*ends)
    if mutual or edges.direction is not Direction.UNSTATED:  # The rows are still needed.
        _, pair, counts = np.unique(_keys(*ends), return_inverse=True, return_counts=True)
        edges.weights = counts.astype(np.float64)[pair]
        return
    pairs, counts = np.unique(_keys(*ends), return_counts=True)
    sources, targets = (pairs >> 32).astype(np.int32), pairs.astype(np.int32)
    if repeats := int((counts - 1)[sources != targets].sum()):
        edges.notes.append(f"{counted(repeats, 'repeated edge')} merged")
    edges.sources, edges.targets, edges.weights = sources, targets, counts.astype(np.float64)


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


def _weight_notes(graph: Graph, direction: Direction) -> tuple[str, ...]:
    if graph.weights is None or not graph.n_edges:
        return ()
    lightest, heaviest = graph.weights.min(), graph.weights.max()
    note = f"{WEIGHTS_UNUSED} ({graph.n_edges:,}, from {lightest:g} to {heaviest:g})"
    if needed := threshold_notes(graph):
        return (note + needed[0].removeprefix(WEIGHTS_UNUSED),)
    if direction is Direction.MIRRORED or lightest <= 0:
        note += ": set a minimum weight to keep only the strong edges"
    return (note,)


def _apply_band(edges: Edges, band: Band) -> None:
    if edges.weights is None and len(edges.sources):
        raise GraphError(
            f"A {'maximum' if band.low is None else 'minimum'} weight was chosen, but no edge in "
            f"the file has a weight. To count how often each is listed, {COUNT_REPEATS}."
        )
    weights = np.empty(0) if edges.weights is None else edges.weights
    if missing := int(np.isnan(weights).sum()):
        edges.notes.append(f"{counted(missing, 'edge')} with no weight given weight 1")
    inside = in_band(weights, band)
    noun = ("entry", "entries") if edges.direction is Direction.MIRRORED else ("edge", "edges")
    outside = counted(edges.light + len(inside) - int(inside.sum()), *noun)
    edges.notes.append(f"{outside} with {band.outside()} dropped")
    edges.keep(inside)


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
