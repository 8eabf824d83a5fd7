"""A graph that a visitor has opened, and what they have found out about it."""

import secrets
from collections import deque
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trustclq.catalog.entries import Entry
from trustclq.cutoff import pick_threshold
from trustclq.formats import ReadOptions
from trustclq.graph import Graph, weight_band, within
from trustclq.result import Result
from trustclq.ui.upload import Upload

OWN = "own:"
"""With a token, it names a visitor's own graph wherever a catalog name could stand."""


class Threshold(NamedTuple):
    min_weight: float | None = None
    absolute: bool = False

    def __str__(self) -> str:
        sign = ", ignoring its sign" if self.absolute else ""
        return f"a weight of {self.min_weight:,.12g} or more{sign}"


@dataclass(eq=False)
class Chosen:
    graph: Graph
    entry: Entry | None = None
    upload: Upload | None = None
    name: str = ""
    applied: Threshold = field(default_factory=Threshold)
    """The threshold that made ``graph`` out of what was read."""
    history: deque[Result] = field(default_factory=lambda: deque(maxlen=5))
    maximum: dict[bool, Result] = field(default_factory=dict)
    """What this visitor has proved, for cliques (False) and for independent sets (True)."""
    threshold: Threshold = field(init=False)
    """The one that :meth:`narrowed` applies."""
    picked: Threshold = field(init=False)
    """The one that the app chose to start with."""
    _narrowed: "Chosen | None" = None

    def __post_init__(self) -> None:
        token = self.upload.token if self.upload else secrets.token_hex(4)
        self.name = self.name or (self.entry.name if self.entry else OWN + token)
        has_one = self.applied.min_weight is not None or not self.options.band.is_open
        self.threshold = self.picked = Threshold(None if has_one else pick_threshold(self.graph))

    @property
    def options(self) -> ReadOptions:
        """The choices that read ``graph`` again."""
        read = self.upload.options if self.upload else ReadOptions()
        return read.narrowed(self.applied.min_weight, None, self.applied.absolute)

    def narrowed(self) -> "Chosen":
        """With only the edges that pass the threshold. This is what the pages work on."""
        wanted = self.threshold
        if wanted.min_weight is None or self.graph.weights is None:
            return self
        if self._narrowed is None or self._narrowed.applied != wanted:
            graph = within(self.graph, weight_band(wanted.min_weight, None, wanted.absolute))
            entry = self.entry and replace(self.entry, best_known=None, proven=False)
            self._narrowed = Chosen(graph, entry, self.upload, self.name, wanted)
        return self._narrowed

    def remember(self, result: Result) -> None:
        if result.size:
            self.history.appendleft(result)
        if result.optimal:
            self.maximum[result.independent_set] = result

    def best_known(self) -> tuple[int | None, bool]:
        """The size of the largest clique known, and whether it is proven to be the maximum."""
        if False in self.maximum:
            return self.maximum[False].size, True
        return (self.entry.best_known, self.entry.proven) if self.entry else (None, False)
