"""Whether a table is an adjacency matrix, and where its labels stand."""

from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from trustclq.formats.options import GUESS
from trustclq.formats.source import Fit
from trustclq.formats.tables.headers import named_header
from trustclq.formats.text.numbers import parse
from trustclq.formats.text.table import MISSING, Row, Table, column, filled, is_number

WORDS = {"true": 1.0, "yes": 1.0, "x": 1.0, "false": 0.0, "no": 0.0}
NO_VALUE = MISSING | {"inf"}
"""In a matrix of distances, infinity means that there is no edge."""

_JUDGED = 60
_MOST_TITLE_ROWS = 20
_WIDER_THAN_EDGE_LISTS = 6


@dataclass(frozen=True)
class Frame:
    """What surrounds the values of a matrix."""

    titles: int
    margin: int
    """Empty columns on the left."""
    header: Row | None
    """The labels above the values, without the corner."""
    row_labels: bool
    body: list[Row]
    """The first rows below the header, without the margin."""
    remarks: tuple[str, ...] = ()
    """The names of any columns of text or totals after the values."""

    @property
    def side(self) -> Row:
        return column(self.body, 0) if self.row_labels else []

    @property
    def widths(self) -> list[int]:
        return [len(row) - self.row_labels for row in self.body]

    @property
    def size(self) -> int:
        return len(self.header) if self.header else max(self.widths)


def counts_up(cells: Row) -> bool:
    return any(cells == [str(first + step) for step in range(len(cells))] for first in (0, 1))


def value_of(cell: str) -> float:
    if cell.lower() in NO_VALUE:
        return 0.0
    number = parse(cell, "," if "." in cell or cell.count(",") > 1 else "")
    return WORDS.get(cell.lower(), number)


def _are_values(cells: Row) -> bool:
    return not any(np.isnan(value_of(cell)) for cell in cells[:_JUDGED])


def find_frame(table: Table, header: bool | None) -> Frame | None:
    rows, titles = table.rows, 0
    while titles < min(len(rows) - 1, _MOST_TITLE_ROWS) and _is_title(rows[titles:]):
        titles += 1
    if not (rows := rows[titles:]):
        return None
    margin = min(row.index(filled(row)[0]) for row in rows)
    top, *below = rows = [row[margin:] for row in rows]
    side = column(below, 0)
    echoed = 0 < len(below) == len(set(side)) and set(side) <= set(top)
    worded = not _are_values(side) or (echoed and not all(map(is_number, side)))
    if header is None:
        header = _is_header(top, below, worded, table.whole) or (echoed and worded)
    if not header:
        first = column(rows, 0)
        numbered = table.whole and len(top) == len(rows) + 1 > 4 and counts_up(first)
        return Frame(titles, margin, None, numbered or not _are_values(first), rows)
    if not below:
        return None
    if max(map(len, below)) > len(top):  # R leaves out the corner.
        return Frame(titles, margin, top, True, below)
    row_labels = worded or not top[0] or (echoed and top[0] not in side)
    names = top[row_labels and side != top :]
    size = len(names)
    while worded and size > len(below) and _is_remark(names[size - 1], column(below, size)):
        size -= 1
    body = [row[: size + 1] for row in below] if size < len(names) else below
    return Frame(titles, margin, names[:size], row_labels, body, tuple(names[size:]))


def _is_remark(name: str, cells: Row) -> bool:
    worded = bool(cells) and not any(_are_values([cell]) for cell in cells)
    return worded or name.lower() in ("total", "sum", "degree")


def _is_title(rows: list[Row]) -> bool:
    cells, below = filled(rows[0]), rows[1:]
    if len(cells) == 1:
        is_size = is_number(cells[0]) and value_of(cells[0]) > 1 and len(below[0]) > 2
        return is_size or not (_are_values(cells) or column(below, 0) == cells)
    if (
        len(below) < 3
        or not rows[0][0]
        or _are_values(cells[1:])
        or not set(cells).isdisjoint(column(below, 0))
    ):
        return False
    width = max(map(len, below))
    names_columns = len(rows[0]) == width and (len(below) >= width - 1 or width > 20)
    return not (names_columns and _are_values(below[0][1:]))


def _is_header(top: Row, below: list[Row], row_labels: bool, whole: bool) -> bool:
    if not below:
        return False
    if not _are_values(top[row_labels:]) or (not top[0] and all(row[0] for row in below)):
        return True
    # Numbers, then. They are labels if they are distinct and the matrix is square without them.
    if len(set(top)) < len(top) or len(top) < 3:
        return False
    if len(top) == len(below) or not whole:
        return counts_up(top) or top == column(below, 0) or (whole and len(top) > 3)
    return top[1:] == column(below, 0) and len(top) > 3


def fit(table: Table) -> Fit:
    frame = find_frame(table, None)
    if frame is None or frame.size < 1:
        return Fit.NO
    size, height, side = frame.size, len(frame.body), frame.side
    cells = [row[frame.row_labels :][:_JUDGED] for row in frame.body[:_JUDGED]]
    values = np.zeros((len(cells), min(max(size, *frame.widths), _JUDGED)))
    for row, texts in zip(values, cells, strict=True):
        row[: len(texts)] = list(map(value_of, texts))

    if not any(cells) or not (table.dialect.separator or _is_regular(frame)):
        return Fit.NO
    echoed = bool(side) and set(side) <= set(frame.header or [])
    words = np.isnan(values).sum()
    if _names_come_twice(frame) and words * 2 <= sum(map(is_number, chain(*cells))):
        return Fit.SURE
    if words or len(set(side)) < len(side) or size < 2:
        return Fit.NO
    if named_header(table.rows, GUESS) is not None:
        return Fit.NO
    if height == size or (height < size and not table.whole):
        return _fit_square(frame, values, echoed, bool(table.dialect.separator))
    # Not square. To be refused as a matrix is better than to be misread as an edge list.
    if _is_binary(values) and size >= (3 if height > 1 else 5):
        return Fit.LIKELY
    cross_table = side and frame.header and not (table.rows[frame.titles][0] or counts_up(side))
    cut_off = height > 1 and is_symmetric(values) and values[0, 0] == values[1, 1]
    return Fit.LIKELY if size >= 5 and (cross_table or cut_off) else Fit.NO


def _names_come_twice(frame: Frame) -> bool:
    """Once above the values and once beside them, which no other kind of table does."""
    names = {name for name in frame.header or [] if not is_number(name)}
    side = frame.side
    return len(set(side)) == len(side) and len(names.intersection(side)) >= max(len(side) * 0.6, 2)


def _is_regular(frame: Frame) -> bool:
    """Rows between blanks are all full, but for a damaged one, or they make a triangle."""
    widths = frame.widths
    if widths.count(frame.size) >= max(len(widths) - 1, 2):
        return True
    return widths == [frame.size] or (widths[0] <= 1 and bool((np.diff(widths) == 1).all()))


def _fit_square(frame: Frame, values: NDArray, echoed: bool, has_blanks: bool) -> Fit:
    size, widths, diagonal = frame.size, frame.widths, values.diagonal()
    binary, symmetric, hollow = _is_binary(values), is_symmetric(values), not diagonal.any()
    if size == 2:
        # Most tables of two rows and two columns are two edges.
        plain = binary and (frame.row_labels or (symmetric and (hollow or not values[0, 1])))
        return Fit.LIKELY if plain or (echoed and symmetric and hollow) else Fit.NO
    if binary or (symmetric and (size > 3 or echoed or len(set(diagonal)) == 1)):
        return Fit.LIKELY
    if len(set(widths)) > 1:
        triangle = (np.diff(widths) == 1).all() and (values % 1).any()
        return Fit.LIKELY if triangle or (has_blanks and hollow and echoed) else Fit.NO
    large = size >= _WIDER_THAN_EDGE_LISTS and (len(widths) == size or size > 20)
    if hollow or large:
        return Fit.LIKELY
    # Without its first column, a table of weighted edges can be square by chance.
    return Fit.NO if frame.row_labels and not echoed else Fit.POSSIBLE


def _is_binary(values: NDArray) -> bool:
    return bool(np.isin(values, (0, 1)).all())


def is_symmetric(values: NDArray) -> bool:
    square = values[: min(values.shape), : min(values.shape)]
    return bool(np.allclose(square, square.T))
