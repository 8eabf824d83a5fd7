"""A visitor's file, with the choices of how to read it."""

import secrets
from dataclasses import dataclass, field, replace
from typing import Any

from trustclq.formats import OpenFile, ReadOptions
from trustclq.formats.previewing import Preview, preview
from trustclq.formats.project import ProjectFile
from trustclq.formats.reading import Reading, ReadResult
from trustclq.notes import GraphError

_MOST_READINGS = 3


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
    project: ProjectFile | None = None
    """The project that it came from, until its threshold and its view have been applied."""
    version: str = field(default_factory=_token, init=False)
    """Differs from copy to copy."""
    preview: Preview = field(default_factory=Preview, init=False)
    outcome: ReadResult | None = field(default=None, init=False)
    error: GraphError | None = field(default=None, init=False)
    readings: list[Reading] = field(default_factory=list, init=False)
    """Those among which the visitor is asked to choose."""
    describes: "Upload | None" = field(default=None, init=False)
    """An earlier upload with this one as its vertex table, if it fits as that."""

    @property
    def asks(self) -> bool:
        """Whether the visitor has to say what the file holds before it gives a graph."""
        return bool(self.readings or self.describes)

    def open(self) -> OpenFile:
        file = OpenFile(self.data, self.name, self.options, self.nodes)
        self.preview = preview(file)
        return file

    def read(self, file: OpenFile) -> None:
        """Afterwards ``options`` has the name column, if one was picked."""
        self.outcome = file.outcome(self.picks_label)
        self.options = self.outcome.options

    def ask(self, file: OpenFile) -> None:
        """Let go of the graph, and keep the readings to choose from."""
        self.outcome, self.readings = None, file.readings(_MOST_READINGS)

    def with_options(self, options: ReadOptions) -> "Upload":
        """Return a copy. If the choice of names is gone, they are picked afresh."""
        forgotten = options.label is None and self.options.label is not None
        return replace(self, options=options, picks_label=self.picks_label or forgotten)

    def with_arguments(self, arguments: Any) -> "Upload":
        """Return a copy with these keywords of ``load``. Another format starts afresh."""
        is_other = arguments.get("format", self.preview.format) != self.preview.format
        options = self.options.in_format(None) if is_other else self.options
        return self.with_options(replace(options, **arguments))

    def with_vertex_table(self, name: str | None, data: bytes | None = None) -> "Upload":
        options = replace(self.options, nodes=name, label=None, categories=())
        return replace(self, options=options, nodes=data, picks_label=True)

    @property
    def n_bytes(self) -> int:
        return len(self.data) + len(self.nodes or b"")
