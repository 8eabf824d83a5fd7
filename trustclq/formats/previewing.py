"""How a file would be read, from its start alone, so that the user can correct the guesses."""

from contextlib import suppress
from dataclasses import dataclass, replace

from trustclq.formats.detection import detect, picker
from trustclq.formats.messages import shown
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.registry import FORMATS
from trustclq.formats.text.packing import unpack
from trustclq.formats.text.parts import SeveralPartsError
from trustclq.graph import GraphError

_ROWS, _COLUMNS, _CELL_LENGTH = 8, 50, 200


@dataclass(frozen=True)
class Preview:
    format: str | None = None
    """A key of ``FORMATS``, or None if the format could not be told."""
    header: bool | None = None
    """None where the format has no header to choose."""
    column_names: tuple[str, ...] = ()
    """Empty unless the file is a table with a meaning for each column."""
    columns: tuple[int, int] | None = None
    """The two ends, counted from 1. None where they cannot be chosen."""
    rows: tuple[tuple[str, ...], ...] = ()
    """The first rows, all equally wide, without a header that is in ``column_names``."""
    alternatives: tuple[str, ...] = ()
    """Other formats that the file could truly be."""
    sheets: tuple[str, ...] = ()
    """The sheets of a workbook or the files of an archive, if there are several."""
    sheet: str | None = None


def preview(data: bytes, name: str = "", options: ReadOptions = GUESS) -> Preview:
    """Gives as much as can be told, even of a file that cannot be read."""
    seen = Preview()
    try:
        source = unpack(bytes(data), name, picker(options), head_only=True)
    except SeveralPartsError as error:
        return Preview(sheets=error.names)
    except GraphError:
        return seen
    if len(source.parts) > 1:
        seen = Preview(sheets=tuple(source.parts), sheet=source.part)
    with suppress(GraphError):
        lines = source.first_lines()[:_ROWS]
        seen = replace(seen, rows=tuple((shown(line, _CELL_LENGTH),) for line in lines))
    with suppress(GraphError):
        key, alternatives = detect(source, options)
        seen = replace(seen, format=key, alternatives=alternatives)
        if lay_out := FORMATS[key].layout:
            layout = lay_out(source, options)
            rows = layout.rows[:_ROWS]
            width = len(layout.column_names) or min(max(map(len, rows), default=0), _COLUMNS)
            padded = tuple((*row, *[""] * width)[:width] for row in rows)
            seen = replace(replace(seen, **vars(layout)), rows=padded)
    return seen
