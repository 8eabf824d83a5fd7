"""A graph that a visitor has opened, and what they have found out about it."""

import secrets
from collections import deque
from dataclasses import dataclass, field

from trustclq.catalog.entries import Entry
from trustclq.formats import ReadOptions
from trustclq.graph import Graph
from trustclq.result import Result
from trustclq.ui.upload import Upload

OWN = "own:"
"""With a token, it names a visitor's own graph wherever a catalog name could stand."""


@dataclass(eq=False)
class Chosen:
    graph: Graph
    entry: Entry | None = None
    upload: Upload | None = None
    name: str = field(init=False)
    history: deque[Result] = field(default_factory=lambda: deque(maxlen=5))
    maximum: dict[bool, Result] = field(default_factory=dict)
    """What this visitor has proved, for cliques (False) and for independent sets (True)."""

    def __post_init__(self) -> None:
        token = self.upload.token if self.upload else secrets.token_hex(4)
        self.name = self.entry.name if self.entry else OWN + token

    @property
    def options(self) -> ReadOptions:
        return self.upload.options if self.upload else ReadOptions()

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
