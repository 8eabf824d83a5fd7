"""A graph that a visitor has opened, and what they have found out about it."""

import secrets
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from trustclq.catalog.entries import CatalogEntry
from trustclq.formats import ReadOptions
from trustclq.formats.project import ProjectFile
from trustclq.graph import Graph
from trustclq.result import Result
from trustclq.threshold import Threshold, first_threshold
from trustclq.ui.state.upload import Upload

OWN = "own:"
"""The prefix of the name of a visitor's own graph, which sets it apart from catalog names."""


@dataclass(eq=False)
class OpenGraph:
    """A graph with its origin, its threshold, and the visitor's results on it."""

    graph: Graph
    entry: CatalogEntry | None = None
    upload: Upload | None = None
    name: str = ""
    applied: Threshold = field(default_factory=Threshold)
    """The threshold that made ``graph`` out of what was read."""
    history: deque[Result] = field(default_factory=lambda: deque(maxlen=5))
    maximum: dict[bool, Result] = field(default_factory=dict)
    """The maxima that this visitor has proved, for cliques (False) and independent sets (True)."""
    threshold: Threshold = field(init=False)
    """The current threshold, which :meth:`narrowed` applies."""
    picked: Threshold = field(init=False)
    """The threshold that the app chose to start with."""
    saved_view: Mapping[str, Any] | None = None
    """The state of Explore from a project file, kept until that page restores it."""
    _narrowed: "OpenGraph | None" = None

    def __post_init__(self) -> None:
        token = self.upload.token if self.upload else secrets.token_hex(4)
        self.name = self.name or (self.entry.name if self.entry else OWN + token)
        has_threshold = self.applied.value is not None or not self.options.band.is_open
        self.threshold = self.picked = Threshold() if has_threshold else first_threshold(self.graph)

    @property
    def options(self) -> ReadOptions:
        """Return the options with which reading the file would give ``graph`` again."""
        read = self.upload.options if self.upload else ReadOptions()
        return read.narrowed(
            self.applied.min_weight, self.applied.max_weight, self.applied.absolute
        )

    def narrowed(self) -> "OpenGraph":
        """Return the graph with only the edges that pass the threshold. The pages work on this."""
        wanted = self.threshold
        if wanted.value is None or self.graph.weights is None:
            return self
        if self._narrowed is None or self._narrowed.applied != wanted:
            graph = wanted.applied_to(self.graph)
            entry = self.entry and replace(self.entry, best_known=None, proven=False)
            self._narrowed = OpenGraph(graph, entry, self.upload, self.name, wanted)
        return self._narrowed

    def restore(self, project: ProjectFile) -> None:
        """Take the threshold and the state of Explore from a project file."""
        has_weights = self.graph.weights is not None
        self.threshold = project.threshold if has_weights else Threshold()
        self.saved_view = project.view

    def remember(self, result: Result) -> None:
        """Add a result to the history, and record it as the maximum if it is proven."""
        if result.size:
            self.history.appendleft(result)
        if result.optimal:
            self.maximum[result.independent_set] = result

    def best_known(self) -> tuple[int | None, bool]:
        """Return the size of the largest clique known, and whether it is proven the maximum."""
        if False in self.maximum:
            return self.maximum[False].size, True
        return (self.entry.best_known, self.entry.proven) if self.entry else (None, False)
