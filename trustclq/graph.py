"""The one graph type: simple, undirected and immutable."""

import math
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from numbers import Real
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trustclq.lookup import vertices_named
from trustclq.notes import WEIGHT_GUESSED, WEIGHTS_UNUSED, GraphError, Note, warn_of
from trustclq.text import counted
from trustclq.weights import RepeatedWeights, WeightBand, Weights, gather, select

if TYPE_CHECKING:
    import networkx

Vertices = NDArray[np.int32]
_SERIES_POINTS = 240


class NumberLabels(Sequence[str]):
    """Whole numbers as text labels, made on demand so that millions of them cost no memory."""

    def __init__(self, numbers: range | NDArray[np.integer]) -> None:
        self._numbers = numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, index: Any) -> Any:
        picked: Any = self._numbers[index]
        return tuple(map(str, picked)) if isinstance(index, slice) else str(picked)

    def __iter__(self) -> Iterator[str]:
        return map(str, self._numbers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"{self[:8]!r}{' ...' if len(self) > 8 else ''}"


class Events(NamedTuple):
    """Who went to what. Vertex ``v`` went to ``attended[starts[v]:starts[v + 1]]``."""

    names: Sequence[str]
    starts: NDArray[np.int64]
    attended: Vertices


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple, undirected and immutable graph. Get one from :func:`trustclq.load`.

    The vertices are numbered from 0, in the order of ``labels``.

    Attributes:
        indptr: Where each vertex's neighbours start in ``indices``, and where the last ones end.
        indices: The neighbours of all vertices, end to end. Vertex ``v`` has the neighbours
            ``indices[indptr[v]:indptr[v + 1]]``, in ascending order.
        labels: The name of each vertex.
        notes: What was guessed or dropped in reading the graph. Each note is a string that also has
            a ``code``, a ``severity``, a ``line`` and ``fixes``.
        name: The name of the file or the catalog graph, or an empty string.
        weights: The edge weight for each entry of ``indices``, or None if the edges have no weights
            or all weigh 1. An edge that was listed several times has the largest of its weights.
        attributes: A mapping from the name of each vertex attribute to a tuple with one value for
            each vertex. A missing value is None.
        small_is_close: Whether the weights are distances, and not strengths such as correlations.
        n_vertices: The number of vertices.
        n_edges: The number of edges.

    >>> import trustclq
    >>> club = trustclq.load("karate")
    >>> club.n_vertices, club.n_edges, club.labels[:3], club.attributes["club"][0]
    (34, 78, ('0', '1', '2'), 'Mr. Hi')
    """

    indptr: NDArray[np.int64]
    indices: Vertices
    labels: Sequence[Hashable]
    notes: tuple[Note, ...] = ()
    name: str = ""
    weights: Weights | None = None
    attributes: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    _unsettled: RepeatedWeights | None = None
    """The repeated weights, with the thresholds that are still to be applied to them."""
    _all_weigh_one: bool = False
    """True if every weight is 1, as in a matrix of zeros and ones. No array is then needed."""
    _with_zeros: "Graph | None" = None
    """The same graph with its pairs at a distance of zero, which a maximum weight makes edges."""
    small_is_close: bool = False
    _ignores_sign: bool = False
    """Whether the user has said that a weight of -0.9 is as strong as one of 0.9."""
    _set_aside: tuple[tuple[int, str, Mapping[str, Any]], ...] = ()
    """The rows of a table of items that are no vertex: the place, the reason and the cells."""
    _events: Events | None = None
    """Set if the graph was read as two-mode data or as groups."""
    _weight_name: str = ""
    """What the weights are, such as "correlation", if the file or the measure says."""
    _series: NDArray[np.float32] | None = None
    """Set if the graph was read as series: a row of evenly spaced values for each vertex."""

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.weights):
            if array is not None:
                array.setflags(write=False)
        notes = tuple(note if isinstance(note, Note) else Note(note) for note in self.notes)
        object.__setattr__(self, "notes", notes)
        columns = {name: tuple(values) for name, values in self.attributes.items()}
        object.__setattr__(self, "attributes", MappingProxyType(columns))

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that the arrays of a copy are read-only too.
        parts = {part.name: getattr(self, part.name) for part in fields(self)}
        return Graph, tuple((parts | {"attributes": dict(self.attributes)}).values())

    def __repr__(self) -> str:
        size = size_in_words(self)
        return f"<Graph {self.name!r}: {size}>" if self.name else f"<Graph: {size}>"

    @property
    def n_vertices(self) -> int:
        """The number of vertices."""
        return len(self.indptr) - 1

    @property
    def n_edges(self) -> int:
        """The number of edges. Each is counted once, though ``indices`` holds it twice."""
        return len(self.indices) // 2

    @property
    def _repeated_weights(self) -> RepeatedWeights | None:
        return self._unsettled and self._unsettled.settled()

    def where(
        self,
        *,
        min_weight: float | None = None,
        max_weight: float | None = None,
        absolute: bool = False,
    ) -> "Graph":
        """Keep only the edges whose weight is within the bounds.

        These are the edges that :func:`trustclq.load` keeps for the same arguments.

        Args:
            min_weight: Keep only the edges with at least this weight.
            max_weight: Keep only the edges with at most this weight.
            absolute: Compare weights without their sign.

        Returns:
            A graph with the same vertices and the edges that pass. This graph stays unchanged.

        Raises:
            GraphError: If a bound is given and the edges have no weights, if a bound is not a
                finite number, or if the minimum is above the maximum.

        Warns:
            GuessWarning: If the weights are a guess among several columns of the file.

        >>> import trustclq
        >>> trustclq.load("les-miserables").where(min_weight=10)
        <Graph 'les-miserables': 77 vertices, 13 edges>
        """
        band = weight_band(min_weight, max_weight, absolute)
        if not band.is_open:
            warn_of(note for note in self.notes if note.code == WEIGHT_GUESSED)
        return within(self, band)

    def shared_events(self, members: Iterable[Hashable]) -> tuple[str, ...]:
        """Find the events that all of the given vertices went to.

        Args:
            members: The labels of the vertices.

        Returns:
            The names of the events. If the graph was read as groups, each row of the file is an
            event, and the rows are numbered from 1.

        Raises:
            ValueError: If a label is unknown.
            GraphError: If the graph was not read as two-mode data or as groups.

        >>> import io, trustclq
        >>> films = io.BytesIO(b"user,film\\nAnn,Up\\nBob,Up\\nAnn,Heat\\nCy,Heat\\n")
        >>> trustclq.load(films, format="two-mode").shared_events(["Ann", "Bob"])
        ('Up',)
        """
        named = vertices_named(self.labels, members).values()
        return events_shared_by(self, [vertex for vertices in named for vertex in vertices])

    def to_networkx(self) -> "networkx.Graph":
        """Copy the graph to networkx, with its vertex attributes and each edge's ``weight``.

        Returns:
            A ``networkx.Graph`` whose nodes are the labels. If two vertices share a label, the
            nodes are the vertex numbers instead, and each has its label as the attribute ``label``.

        >>> import trustclq
        >>> trustclq.load("les-miserables").to_networkx().edges["Valjean", "Javert"]
        {'weight': 17.0}
        """
        import networkx

        nodes: Sequence[Hashable] = list(self.labels)
        columns = dict(self.attributes)
        if len(set(nodes)) < len(nodes):
            columns["label"], nodes = nodes, range(len(nodes))
        copy = networkx.Graph()
        copy.add_nodes_from(nodes)
        for name, values in columns.items():
            given = {n: value for n, value in zip(nodes, values, strict=True) if value is not None}
            networkx.set_node_attributes(copy, given, name)
        edges = ((nodes[u], nodes[v]) for u, v in edge_array(self).tolist())
        if (weights := edge_weights(self)) is None:
            copy.add_edges_from(edges)
        else:
            weighted = zip(edges, weights.tolist(), strict=True)
            copy.add_weighted_edges_from((*edge, weight) for edge, weight in weighted)
        return copy


def within(graph: Graph, band: WeightBand) -> Graph:
    """Return the graph with only those edges whose weight is in the band."""
    if band.absolute and not graph._ignores_sign:
        graph = replace(graph, _ignores_sign=True)
    if band.is_open:
        return graph
    with_zeros = graph._with_zeros
    if with_zeros is not None and band.high is not None:
        return within(with_zeros_as_edges(graph), band)
    if not graph.n_edges:
        return graph
    if graph.weights is None and not graph._all_weigh_one:
        raise GraphError(
            "A threshold was chosen, but no edge of the graph has a weight.", "no-weights"
        )
    weights = np.ones(len(graph.indices)) if graph.weights is None else graph.weights
    kept, weights, repeated = select(weights, graph._unsettled, band)
    dropped = counted(graph.n_edges - len(kept) // 2, "edge")
    notes = [note for note in graph.notes if note.code != WEIGHTS_UNUSED]
    return replace(
        graph,
        indptr=kept.searchsorted(graph.indptr).astype(np.int64, copy=False),
        indices=graph.indices.take(kept),
        notes=(*notes, Note(f"{dropped} with {band.outside()} dropped", "threshold")),
        weights=None if graph.weights is None else weights,
        _unsettled=repeated,
        _with_zeros=with_zeros and within(with_zeros, band),
    )


def with_zeros_as_edges(graph: Graph) -> Graph:
    """Return the graph with its pairs at a distance of zero joined."""
    if graph._with_zeros is None:
        return graph
    names = "labels", "notes", "name", "attributes", "_ignores_sign", "_weight_name"
    return replace(graph._with_zeros, **{name: getattr(graph, name) for name in names})


def events_of(graph: Graph) -> Events:
    if graph._events is None:
        raise GraphError(
            "This graph has no events to share. Only a table of people and events has: load it "
            'with format="two-mode", or a table of groups with format="groups".',
            "no-events",
        )
    return graph._events


def events_shared_by(graph: Graph, vertices: Sequence[int]) -> tuple[str, ...]:
    names, starts, attended = events_of(graph)
    lists = [attended[starts[vertex] : starts[vertex + 1]] for vertex in vertices]
    events, counts = np.unique(np.concatenate([attended[:0], *lists]), return_counts=True)
    return tuple(names[event] for event in events[counts == len(lists)].tolist())


def apartness(graph: Graph, weights: Weights) -> Weights:
    """Return some of a graph's weights on a scale on which a larger number is farther apart."""
    if graph.small_is_close:
        return weights
    return -np.abs(weights) if graph._ignores_sign else -weights


def weight_band(low: float | None, high: float | None, absolute: bool) -> WeightBand:
    """Check a user's bounds on the weights, and return them."""
    for name, bound in (("minimum", low), ("maximum", high)):
        if bound is not None and not (isinstance(bound, Real) and math.isfinite(bound)):
            raise GraphError(f"The {name} weight must be a number, not {bound!r}.", "bad-argument")
    if absolute not in (True, False):
        raise GraphError(f"absolute must be True or False, not {absolute!r}.", "bad-argument")
    low, high = (None if bound is None else float(bound) for bound in (low, high))
    if low is not None and high is not None and low > high:
        raise GraphError(
            f"The minimum weight, {low:g}, is over the maximum weight, {high:g}.", "bad-argument"
        )
    return WeightBand(low, high, bool(absolute))


def size_in_words(graph: Graph) -> str:
    return f"{counted(graph.n_vertices, 'vertex', 'vertices')}, {counted(graph.n_edges, 'edge')}"


def bytes_held(graph: Graph) -> int:
    """Return the memory that a graph takes, with its labels, attributes and weights."""
    own = [getattr(graph, part.name) for part in fields(graph) if part.name != "_with_zeros"]
    zeros = graph._with_zeros
    own += [zeros.indptr, zeros.indices, zeros.weights, zeros._unsettled] if zeros else []
    return _bytes_of(tuple(own))


def _bytes_of(value: object) -> int:
    if isinstance(value, np.ndarray):
        return value.nbytes
    if isinstance(value, NumberLabels):
        return _bytes_of(value._numbers)
    if isinstance(value, Mapping):
        return sum(map(_bytes_of, value.values()))
    if not isinstance(value, tuple | list):
        return sys.getsizeof(value)
    # A long tuple holds labels or attributes. The same word may be one object in many places.
    distinct = {id(each): each for each in value}.values()
    return sys.getsizeof(value) + sum(
        map(sys.getsizeof if len(value) > 20 else _bytes_of, distinct)
    )


def degrees(graph: Graph) -> NDArray[np.int64]:
    return np.diff(graph.indptr)


def neighbours(graph: Graph, vertex: int) -> Vertices:
    return graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]


def edge_array(graph: Graph) -> Vertices:
    """Return each edge once, as a row ``(u, v)`` with ``u < v``."""
    sources = np.repeat(np.arange(graph.n_vertices, dtype=np.int32), degrees(graph))
    upper = sources < graph.indices
    return np.column_stack((sources[upper], graph.indices[upper]))


def edge_weights(graph: Graph) -> Weights | None:
    """Return the weight of each row of :func:`edge_array`."""
    if graph.weights is None:
        return None
    sources = np.repeat(np.arange(graph.n_vertices, dtype=np.int32), degrees(graph))
    return graph.weights[sources < graph.indices]


def adjacency_among(graph: Graph, vertices: Vertices) -> NDArray[np.bool_]:
    """Return the adjacency matrix of a few vertices, in the order given."""
    column = np.zeros(graph.n_vertices, dtype=np.int32)  # Column 0 takes all other vertices.
    column[vertices] = np.arange(1, len(vertices) + 1)
    matrix = np.zeros((len(vertices), len(vertices) + 1), dtype=bool)
    starts, ends = graph.indptr[vertices].tolist(), graph.indptr[vertices + 1].tolist()
    for row, start, end in zip(matrix, starts, ends, strict=True):
        row.put(column.take(graph.indices[start:end]), True)
    return matrix[:, 1:].copy()


def series_to_draw(values: NDArray[np.float64]) -> NDArray[np.float32]:
    """Return a few hundred values of each column as a row, scaled to run from 0 to 1."""
    rows = values[np.unique(np.linspace(0, len(values) - 1, _SERIES_POINTS).astype(int))].T / 2
    low = np.fmin.reduce(rows, axis=1, keepdims=True)
    spans = np.fmax.reduce(rows, axis=1, keepdims=True) - low
    scaled: NDArray[np.float32] = ((rows - low) / np.where(spans > 0, spans, 1)).astype(np.float32)
    return scaled


def missing_ties(graph: Graph, members: Vertices) -> list[list[int]]:
    """Return the pairs of members that are not joined."""
    is_missing = np.triu(~adjacency_among(graph, members), 1)
    pairs: list[list[int]] = members[np.argwhere(is_missing)].tolist()
    return pairs


def build_graph(
    labels: Sequence[Hashable],
    sources: ArrayLike,
    targets: ArrayLike,
    *,
    notes: Iterable[Note] = (),
    name: str = "",
) -> Graph:
    """Join ``sources[i]`` to ``targets[i]``, noting any self-loops and repeats that are dropped."""
    size = len(labels)
    first, second = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    notes = list(notes)
    proper = first != second
    if loops := len(first) - int(np.count_nonzero(proper)):
        first, second = first[proper], second[proper]
        notes.append(Note(f"{counted(loops, 'self-loop')} dropped", "self-loops"))
    # One sort of (vertex, neighbour) packed in 64 bits orders the rows and exposes the repeats.
    arcs = np.empty((2, len(first)), dtype=np.int64)
    for half, vertex, neighbour in ((arcs[0], first, second), (arcs[1], second, first)):
        half[:] = vertex
        half <<= 32
        half |= neighbour
    keys = arcs.ravel()
    keys.sort()
    fresh = np.ones(len(keys), dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=fresh[1:])
    indptr = keys.searchsorted(np.arange(size + 1, dtype=np.int64) << 32)
    indices = keys.astype(np.int32)
    if len(repeats := np.flatnonzero(~fresh)):
        indptr, indices = indptr - repeats.searchsorted(indptr), indices[fresh]
        notes.append(repeats_note(len(repeats) // 2))
    return Graph(
        indptr.astype(np.int64, copy=False),
        indices,
        labels if isinstance(labels, NumberLabels | range) else tuple(labels),
        tuple(notes),
        name,
    )


def with_more_vertices(graph: Graph, labels: Sequence[Hashable]) -> Graph:
    """Return the graph with these vertices added. They have no edges and no attributes."""
    gaps, events = (None,) * len(labels), graph._events
    return replace(
        graph,
        indptr=np.pad(graph.indptr, (0, len(labels)), mode="edge"),
        labels=(*graph.labels, *labels),
        _events=events and events._replace(starts=np.pad(events.starts, (0, len(labels)), "edge")),
        attributes={name: (*values, *gaps) for name, values in graph.attributes.items()},
        _with_zeros=graph._with_zeros and with_more_vertices(graph._with_zeros, labels),
    )


def repeats_note(count: int) -> Note:
    return Note(f"{counted(count, 'repeated edge')} merged", "repeats-merged", "routine")


def with_weights(
    graph: Graph, sources: NDArray, targets: NDArray, weights: Weights, mutual: bool = False
) -> Graph:
    """Give a graph the weights of the rows that it was built from. NaN counts as 1."""
    if (missing := np.isnan(weights)).any():
        if missing.all():
            return graph
        weights = np.where(missing, 1.0, weights)
    if (weights == 1).all():
        return replace(graph, _all_weigh_one=True)
    first, second = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    gathered, repeated = gather(graph.n_vertices, first, second, weights, mutual)
    return replace(graph, weights=gathered, _unsettled=repeated)
