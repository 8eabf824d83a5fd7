"""A visitor's file, with the choices of how to read it."""

import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property

from trustclq.formats import Preview, Reading, ReadOptions, preview, read_for_app
from trustclq.graph import Graph


def _token() -> str:
    return secrets.token_hex(4)


@dataclass(eq=False)
class Upload:
    """Other choices make a copy with the same token, whose graph takes this one's place."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    token: str = field(default_factory=_token)
    nodes: bytes | None = None
    """A second upload: the vertex table that ``options.nodes`` names."""
    picks_label: bool = True
    """Until the visitor chooses the names."""
    version: str = field(default_factory=_token, init=False)
    """Differs from copy to copy."""
    error: str = field(default="", init=False)
    reading: Reading | None = field(default=None, init=False)

    def read(self) -> Graph:
        """Afterwards ``options`` has the name column, if one was picked."""
        self.reading = read_for_app(
            self.data, self.name, self.options, self.nodes, self.picks_label
        )
        self.options = self.reading.options
        return self.reading.graph

    def with_options(self, options: ReadOptions) -> "Upload":
        """A copy. If the choice of names is gone, they are picked afresh."""
        forgotten = options.label is None and self.options.label is not None
        return replace(self, options=options, picks_label=self.picks_label or forgotten)

    def with_vertex_table(self, name: str | None, data: bytes | None = None) -> "Upload":
        options = replace(self.options, nodes=name, label=None)
        return replace(self, options=options, nodes=data, picks_label=True)

    @cached_property
    def preview(self) -> Preview:
        return preview(self.data, self.name, self.options)

    @property
    def n_bytes(self) -> int:
        return len(self.data) + len(self.nodes or b"")
