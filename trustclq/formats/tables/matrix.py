"""An adjacency matrix as a table, with labels above it, beside it, both or neither."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from trustclq.formats.attributes import distinct_names, typed
from trustclq.formats.edges import Collector, Direction, Edges, numbered
from trustclq.formats.messages import ends_early, listed, not_square, shown
from trustclq.formats.named import note_shared_labels
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Layout, Source
from trustclq.formats.tables import matrix_guess
from trustclq.formats.tables.headers import title_notes
from trustclq.formats.tables.matrix_guess import NO_VALUE, WORDS, Frame, counts_up, find_frame
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import Block, blocks
from trustclq.formats.text.table import Row
from trustclq.graph import GraphError
from trustclq.text import counted
from trustclq.weights import Weights


def _fit(source: Source) -> Fit:
    return matrix_guess.fit(source.table)


def is_square(source: Source) -> bool:
    frame = find_frame(source.table, None)
    if frame is None or (frame.side and frame.header and not names_alike(frame.header, frame.side)):
        return False
    return len(frame.body) == frame.size or (len(frame.body) < frame.size > 100)


def names_alike(header: Row, side: Row) -> bool:
    """Whether the columns could be the vertices of the rows, under these names or invented ones."""
    invented = counts_up([label.lstrip("VX") for label in header]) or counts_up(side)
    return invented or not set(map(_unmangled, header)).isdisjoint(map(_unmangled, side))


def _layout(source: Source, options: ReadOptions) -> Layout:
    frame = find_frame(source.table, options.header)
    rows = source.table.rows[frame.titles if frame else 0 :]
    return Layout(bool(frame and frame.header), rows=tuple(map(tuple, rows)))


def _read(source: Source, options: ReadOptions) -> Edges:
    table = source.table
    frame = find_frame(table, options.header)
    if frame is None:
        raise GraphError("The file has no rows of numbers to read as a matrix.")
    left = frame.margin + frame.row_labels
    right = left + frame.size if frame.remarks else np.iinfo(np.int32).max
    found = Collector(Direction.MIRRORED, options.band)
    side: Row = []
    widths, lines = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
    height = missing = 0
    sample = [cell for row in frame.body[:60] for cell in row[frame.row_labels :][:60]]
    mark = numbers.grouping_mark(sample, table.dialect.separator)
    remarks: list[Row] = [[] for _ in frame.remarks]
    first_line = table.line_of(frame.titles + (frame.header is not None))
    for block in blocks(source.text, table.dialect, first_line):
        rows, columns = block.places
        inside = (columns >= left) & (columns < right)
        rows, columns = rows[inside], columns[inside]
        values, unknown = read_values(block, rows, columns, mark)
        edge = values != 0
        found.add(rows[edge] + height, columns[edge] - left, values[edge])
        if frame.row_labels:
            side += map(block.column(frame.margin).text, range(len(block)))
        for place, cells in enumerate(remarks, start=right):
            cells += map(block.column(place).text, range(len(block)))
        widths.append(np.minimum(block.widths, right) - left)
        lines.append(block.lines)
        height, missing = height + len(block), missing + unknown

    _check_shape(frame, np.concatenate(widths), np.concatenate(lines), source)
    notes = [*title_notes(table.rows[: frame.titles]), "read as an adjacency matrix"]
    if frame.header is not None:
        notes.append("first row read as a header")
    if frame.remarks:
        notes.append(f"{counted(len(frame.remarks), 'column')} not used: {listed(frame.remarks)}")
    if missing:
        notes.append(f"{counted(missing, 'missing value')} read as no edge")
    edges = found.edges(side or frame.header or numbered(height), notes)
    if side and frame.header and side != frame.header:
        edges = _align(edges, frame.header, side)
    edges.notes += numbers.doubt_notes(sample, mark)
    edges.attributes = dict(zip(distinct_names(frame.remarks), map(typed, remarks), strict=True))
    note_shared_labels(edges, side or frame.header or [])
    return edges


def read_values(block: Block, rows: NDArray, columns: NDArray, mark: str) -> tuple[Weights, int]:
    """The values at these places, and how many of them are marked as missing."""
    cells = block.at(rows, columns)
    values = numbers.read(cells, mark)
    values[~cells.filled] = 0
    places = np.flatnonzero(np.isnan(values))
    words = cells[places]
    for word, value in WORDS.items():
        values[places[words.equals(word)]] = value
    missing = places[np.any([words.equals(word) for word in NO_VALUE], axis=0)]
    values[missing] = 0
    block.require(~np.isnan(values), "a number in each cell of the matrix", rows)
    return values, len(missing)


def _check_shape(frame: Frame, widths: NDArray, lines: NDArray, source: Source) -> None:
    height, separator = len(widths), source.table.dialect.separator
    lower = height > 2 and widths[0] <= 1 and bool((np.diff(widths) == 1).all())
    size = len(frame.header or []) or (height if lower else int(widths.max(initial=0)))
    if height != size:
        hint = f" Is the file cut off after line {lines[-1]}?" if 0 < height < size else ""
        if frame.header and set(frame.header).isdisjoint(frame.side):
            hint += ' For people by events choose the format "two-mode".'
            hint += ' For measurements choose the format "series".'
        raise GraphError(f"{not_square(height, size)}{hint}")
    # Between separators a short row has left its last cells empty. Between blanks, who knows which?
    wrong = (widths > size) | (widths < (0 if lower or separator else size))
    if wrong.any():
        row = wrong.argmax()
        raise GraphError(f"The matrix has {size} columns, but line {lines[row]} has {widths[row]}.")
    last_is_short = height > 1 and widths[-1] < size == widths[:-1].min()
    if last_is_short and not source.text.endswith((b"\n", separator.encode())):
        raise ends_early(f"line {lines[-1]} has {widths[-1]} of {size} values")


def _align(edges: Edges, header: Row, side: Row) -> Edges:
    """Match the columns to the rows by label."""
    vertex = {label: index for index, label in enumerate(side)}
    if set(header) == set(side) and len(vertex) == len(side):
        order = np.array([vertex[label] for label in header], np.int32)
        return replace(edges, targets=order[edges.targets])
    invented = counts_up([label.lstrip("VX") for label in header])
    if invented or list(map(_unmangled, header)) == list(map(_unmangled, side)):
        edges.notes.append("labels taken from the first column")
        return edges
    if counts_up(side):
        edges.notes.append("labels taken from the first row")
        return replace(edges, labels=header)
    one, other = next(pair for pair in zip(header, side, strict=True) if pair[0] != pair[1])
    raise GraphError(
        "The rows and columns of the matrix must name the same vertices, but column "
        f'"{shown(one)}" stands against row "{shown(other)}". If the rows are people and the '
        'columns events, choose the format "two-mode".'
    )


def _unmangled(label: str) -> str:
    """As a column name, R writes "Red.Oak" for "Red Oak", and "X7" for "7"."""
    return "".join(filter(str.isalnum, label)).removeprefix("X").lower()


FORMAT = Format("Adjacency matrix", ("csv", "tsv", "txt", "adj"), _fit, _read, ("header",), _layout)
