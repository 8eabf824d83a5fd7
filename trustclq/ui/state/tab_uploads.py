"""Each visitor's own graphs, kept under a secret that only their browser tab holds."""

import secrets
import threading
from collections import Counter
from weakref import WeakValueDictionary

import cachetools

from trustclq.ui.server import host
from trustclq.ui.server.graphs import footprint
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.visuals.learn.sketch import TYPED

KEPT_SECONDS = 15 * 60
"""How long a visitor's graphs are kept after they leave, if memory allows."""


class TabUploads:
    """The graphs that one browser tab has uploaded, typed or drawn."""

    def __init__(self) -> None:
        self.secret = secrets.token_urlsafe(24)
        self.graphs: dict[str, OpenGraph] = {}
        """The graphs by name, oldest first. Other threads read it, so replace it, never edit it."""
        with _lock:
            _in_use[self.secret] = self

    @property
    def n_bytes(self) -> int:
        return sum(map(_size, self.graphs.values()))

    def put(self, open_graph: OpenGraph) -> list[OpenGraph]:
        """Add a graph, and return the old ones that were dropped to stay within the memory limit.

        It replaces a graph of the same name, and a typed graph replaces the last typed one.
        """
        kept = [
            other
            for other in self.graphs.values()
            if other.name != open_graph.name
            and not other.graph.name == open_graph.graph.name == TYPED
        ]
        dropped = []
        while kept and sum(map(_size, [*kept, open_graph])) > host.limits().cache_bytes:
            dropped.append(kept.pop(0))
        self.graphs = {it.name: it for it in (*kept, open_graph)}
        return dropped

    def take_over(self, secret: str) -> None:
        """Recover the graphs that the tab had before a reload, when it held ``secret``."""
        with _lock:
            earlier = _in_use.get(secret)
        if earlier:
            self.graphs = earlier.graphs | self.graphs

    def leave(self) -> None:
        """Keep the graphs for a while after the tab has gone, in case it comes back."""
        with _lock:
            if self.graphs and self.n_bytes <= _left.maxsize:
                _left[self.secret] = self

    def titles(self) -> dict[str, str]:
        """Return the file name of each graph, by graph name. Repeated file names are numbered."""
        seen: Counter[str] = Counter()
        titles = {}
        for name, open_graph in self.graphs.items():
            seen[title := open_graph.graph.name] += 1
            titles[name] = f"{title} ({seen[title]})" if seen[title] > 1 else title
        return titles


def drop_expired() -> bool:
    """Drop the graphs of visitors who left long ago, and return whether there were any."""
    with _lock:
        return bool(_left.expire())


def _size(open_graph: OpenGraph) -> int:
    return footprint(open_graph.graph) + (open_graph.upload.n_bytes if open_graph.upload else 0)


_lock = threading.Lock()
_in_use: WeakValueDictionary[str, TabUploads] = WeakValueDictionary()
_left: cachetools.TTLCache[str, TabUploads] = cachetools.TTLCache(
    host.limits().cache_bytes / 2, KEPT_SECONDS, getsizeof=lambda uploads: uploads.n_bytes
)
