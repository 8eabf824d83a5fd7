"""A file on its way to a reader, and what a reader offers in return."""

import io
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from pathlib import PurePosixPath

from trustclq.formats.edges import Edges
from trustclq.formats.options import ReadOptions
from trustclq.formats.text.decoding import to_utf8
from trustclq.formats.text.table import Table, sample_table, unwrap_lines

HEAD_BYTES = 2**21
"""Every guess is made from this much of a file, so a preview and a full reading agree."""
HEAD_LINES = 2000


@dataclass(eq=False)
class Source:
    """The unpacked content of a file."""

    data: bytes
    name: str
    notes: list[str] = field(default_factory=list)
    whole: bool = True
    """False in a preview, which has only the start of a large file."""
    separator: str | None = None
    """Between cells, if it is known and need not be guessed."""
    has_header: bool = False
    """Whether the first row is known to name the columns."""
    part: str = ""
    """Which sheet of a workbook, or file of an archive, this is."""
    parts: Mapping[str, Callable[[], "Source"]] = field(default_factory=dict)
    """All of those, this one included, each still to be opened."""

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower().removeprefix(".")

    @cached_property
    def text(self) -> bytes:
        """UTF-8, with lines that end in a line feed."""
        text, notes = to_utf8(self.data, self.whole)
        self.notes += notes
        return text if self.separator else unwrap_lines(text)

    @cached_property
    def head(self) -> bytes:
        """The first lines of the text."""
        head = self.text[: HEAD_BYTES // 2]
        if len(head) < len(self.text) or not self.whole:
            head = head[: head.rfind(b"\n") + 1] or head.decode(errors="ignore").encode()
        lines = head.split(b"\n", HEAD_LINES)
        return head[: len(head) - len(lines[-1])] if len(lines) > HEAD_LINES else head

    @cached_property
    def table(self) -> Table:
        table = sample_table(self.head, self.head_is_all, self.separator)
        return replace(table, has_header=self.has_header)

    @property
    def head_is_all(self) -> bool:
        return self.whole and len(self.head) == len(self.text)

    def lines(self, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
        """All lines with their numbers, trimmed, without blank ones and comments."""
        for number, raw in enumerate(io.BytesIO(self.text), start=1):
            if (line := raw.decode().strip()) and not line.startswith(comments):
                yield number, line

    def first_lines(self, comments: tuple[str, ...] = ()) -> list[str]:
        """The lines of the head, trimmed, without blank ones and comments."""
        lines = (line.strip() for line in self.head.decode().split("\n"))
        return [line for line in lines if line and not line.startswith(comments)]


class Fit(IntEnum):
    """How well the content of a file fits a format."""

    NO = 0
    POSSIBLE = 1
    """Worth a mention, but taken only if nothing else fits."""
    FALLBACK = 2
    """Readable so, but not worth a mention if another format fits better."""
    PLAUSIBLE = 3
    LIKELY = 4
    SURE = 5
    """The file says so itself, and no other format need be asked."""


@dataclass(frozen=True)
class Layout:
    """How a table is read, for the preview."""

    header: bool | None = None
    column_names: tuple[str, ...] = ()
    columns: tuple[int, int] | None = None
    rows: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Format:
    title: str
    suffixes: tuple[str, ...]
    fit: Callable[[Source], Fit]
    """Looks at the start of the file only."""
    read: Callable[[Source, ReadOptions], Edges]
    choices: tuple[str, ...] = ()
    """The options that the reader heeds itself, and "two-mode" if it can read a file so."""
    layout: Callable[[Source, ReadOptions], Layout] | None = None
