"""Catalog graphs, shared by all visitors in a cache that is bounded in bytes."""

import threading

import cachetools

from trustclq.catalog.download import DownloadProgress
from trustclq.catalog.entries import Entry, entries
from trustclq.graph import Graph
from trustclq.ui.server import host


def footprint(graph: Graph) -> int:
    """With room for the bit rows that a search may keep beside the graph."""
    weights = 0 if graph.weights is None else graph.weights.nbytes
    return 50_000 + 3 * (graph.indptr.nbytes + graph.indices.nbytes) + weights


@cachetools.cached(
    cachetools.LRUCache(host.limits().cache_bytes, footprint),
    key=lambda entry, progress=None: entry.name,
    condition=threading.Condition(),  # Those who ask at the same time wait for the first.
)
def open_entry(entry: Entry, progress: DownloadProgress | None = None) -> Graph:
    host.check_size(entry.vertices, entry.edges)
    graph = entry.load(progress)
    host.check_size(graph.n_vertices, graph.n_edges)
    ready_names.cache_clear()
    return graph


@cachetools.cached(cachetools.TTLCache(1, ttl=30), lock=threading.Lock())
def ready_names() -> frozenset[str]:
    return frozenset(name for name, entry in entries().items() if entry.is_ready())
