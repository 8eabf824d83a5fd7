"""People by events, as a matrix or a list. Two people are joined by the events that they share."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from trustclq.formats import limits
from trustclq.formats.attributes import distinct_names, typed
from trustclq.formats.edges import Collector, Direction, Edges, numbered
from trustclq.formats.messages import shown
from trustclq.formats.named import note_shared_labels
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.source import Fit, Format, Layout, Source
from trustclq.formats.tables import columns, edge_checks, edge_list, matrix
from trustclq.formats.tables.footers import find_footer, is_total
from trustclq.formats.tables.headers import Top, find_top, named_header, title_notes
from trustclq.formats.tables.matrix_guess import Frame, find_frame, value_of
from trustclq.formats.tables.recipients import expand
from trustclq.formats.tables.ticks import Ticks, find_ticks
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.labels import Labels
from trustclq.formats.text.table import Row, Table, column, filled, is_number
from trustclq.graph import GraphError, Vertices
from trustclq.names import Pair, named_ends, plain_name
from trustclq.text import counted
from trustclq.weights import Band

_PERSON = re.compile(
    r"(user|person|people|author|actor|student|member|customer|client|director|employee|attendee"
    r"|participant|player|patient|voter|woman|women|character|gene|protein)s?(id|name)?"
)
_EVENT = re.compile(
    r"(event|movie|film|item|product|paper|article|publication|book|course|class|club|group|team"
    r"|board|company|committee|project|meeting|order|basket|scene|chapter|pathway|complex|bill"
    r"|organi[sz]ation|affiliation)(e?s)?(id|name|title)?"
)
_SEVERAL = re.compile("[;|]")
_PAIRS_AT_ONCE = 2**23
_MOST_MEETINGS = 20
"""Times the edge limit: how often pairs may meet in all, which is what takes the time."""


class Attendance(NamedTuple):
    people: Sequence[str]
    events: Sequence[str]
    who: Vertices
    what: Vertices
    notes: list[str]


def project(attendance: Attendance, band: Band) -> Edges:
    people, events, who, what, notes = attendance
    shape = len(people), len(events)
    present = scipy.sparse.csr_array((np.ones(len(who), np.int32), (who, what)), shape)
    present.data[:] = 1  # To be listed twice is to attend once.
    by_event = present.T.tocsr()
    sizes = np.diff(by_event.indptr).astype(np.int64)
    pairs = sizes * (sizes - 1) // 2
    if pairs.max(initial=0) > limits.MAX_EDGES or pairs.sum() > _MOST_MEETINGS * limits.MAX_EDGES:
        raise GraphError(
            f'The event "{shown(events[int(sizes.argmax())])}" alone joins {sizes.max():,} people '
            f"in {pairs.max():,} pairs, and all events together are past the edge limit of "
            f"{limits.MAX_EDGES:,} edges. Leave out the largest events."
        )
    found = Collector(Direction.UNDIRECTED, band)
    work = (present @ sizes).cumsum() // _PAIRS_AT_ONCE
    starts = np.unique(work, return_index=True)[1].tolist()
    for start, stop in zip(starts, [*starts[1:], len(people)], strict=False):
        shared = scipy.sparse.triu(present[start:stop] @ by_event, start + 1)
        found.add(shared.row + start, shared.col, shared.data.astype(np.float64))
    note = f"read as two-mode: joined by how many of {counted(len(events), 'event')} they share"
    edges = found.edges(people, [*notes, note])
    edges.weight_name = "shared events"
    return edges


def _frame(table: Table, header: bool | None) -> Frame | None:
    """The frame of a matrix, if the table is one and no list."""
    frame = find_frame(table, header)
    if frame is None or named_header(table.rows, GUESS) is not None:
        return None
    first = column(frame.body, 0)
    if not frame.row_labels and not set(map(value_of, first)) <= {0, 1}:
        if frame.header is None and not set(map(value_of, column(frame.body, 1))) <= {0, 1}:
            return None
        frame = replace(frame, row_labels=True, header=frame.header and frame.header[1:])
    values = [value_of(cell) for row in frame.body[:60] for cell in row[frame.row_labels :][:60]]
    if frame.size < 2 or np.isnan(values).any() or len(set(frame.side)) < 0.8 * len(frame.side):
        return None
    has_gaps = 0 in values or min(frame.widths) < frame.size
    return frame if has_gaps or set(values) <= {0, 1} else None


def _ticks(table: Table, frame: Frame | None, options: ReadOptions) -> Ticks | None:
    """A table of ticks that is more than a matrix with its labels around it."""
    if options.columns or options.header is False:
        return None
    plain = frame and frame.header and not frame.remarks
    titles = table.rows[: frame.titles] if frame else []
    return None if plain and all(len(filled(row)) < 3 for row in titles) else find_ticks(table)


def _kinds(names: Row) -> Pair | None:
    """The columns whose names say that they hold people, and events."""
    person, event = (
        [at for at, name in enumerate(names[:20]) if kind.fullmatch(plain_name(name))]
        for kind in (_PERSON, _EVENT)
    )
    return (person[0], event[0]) if len(person) == 1 and event else None


def _list_plan(table: Table, options: ReadOptions) -> tuple[Top, Pair]:
    top = find_top(table, options)
    if top.header is None and options.header is None and table.rows and _kinds(table.rows[0]):
        top = Top(0, table.rows[0])
    body = table.rows[top.size :]
    if options.columns:
        width = max([2, len(top.header or []), *map(len, body)])
        return top, columns.chosen_ends(options.columns, top.header, width)
    return top, _kinds(top.header or []) or columns.guess_ends(top.header, body)


def _fit(source: Source) -> Fit:
    table = source.table
    frame = _frame(table, None)
    if ticks := _ticks(table, frame, GUESS):
        body, size = table.rows[ticks.titles + 1 :], len(ticks.events)
        others = [*ticks.header, *(cell for at in ticks.traits for cell in column(body, at))]
        if size > 2 and set(column(body, ticks.name)).isdisjoint(others):
            clear = size != len(body) and size >= 2 * len(ticks.traits) + 2
            return Fit.LIKELY if clear else Fit.POSSIBLE
    if frame:
        return _fit_matrix(frame, table.whole)
    if re.match(rb"% *bip\b", source.head):
        return Fit.POSSIBLE
    top, ends = _list_plan(table, GUESS)
    first, second = (column(table.rows[top.size :], end) for end in ends)
    if top.header and _kinds(top.header) and not named_ends(top.header):
        packed = any(_SEVERAL.search(cell) for cell in first + second)
        return Fit.POSSIBLE if packed or len(set(second)) < len(second) else Fit.NO
    repeat = all(1 < len(set(cells)) <= 0.9 * len(cells) for cells in (first, second))
    measured = any(is_number(cell) and not cell.isdigit() for cell in second)
    apart = len(first) >= 5 and set(first).isdisjoint(second)
    return Fit.POSSIBLE if apart and repeat and not measured else Fit.NO


def _fit_matrix(frame: Frame, whole: bool) -> Fit:
    if not (frame.header and frame.side):
        return Fit.NO
    if not all(map(is_total, set(frame.header) & set(frame.side))):
        return Fit.NO
    height = len(frame.body)
    square = height == frame.size or (height < frame.size and not whole)
    if square and matrix.names_alike(frame.header, frame.side):
        return Fit.NO
    kept = [at for at, name in enumerate(frame.header[:60], start=1) if not is_total(name)]
    rows = [[*row, *[""] * 60] for row in frame.body[:60] if not is_total(row[0])]
    values = np.array([value_of(row[at]) for row in rows for at in kept])
    are_counts = (values >= 0).all() and (values == np.floor(values)).all()
    if not (values.any() and are_counts and (values == 0).mean() >= 0.15):
        return Fit.NO
    # With numbers for people, "1,0,1" could be a row of a weighted edge list as well.
    wide = frame.size >= (3 if not all(map(is_number, frame.side)) else 4)
    plain = values.max() == 1 or (frame.size >= 6 and (values == 0).mean() >= 0.5)
    return Fit.LIKELY if wide and plain and not square else Fit.POSSIBLE


def _layout(source: Source, options: ReadOptions) -> Layout:
    frame = None if options.columns else _frame(source.table, options.header)
    if ticks := _ticks(source.table, frame, options):
        rows = source.table.rows[ticks.titles + 1 :]
        return Layout(True, tuple(ticks.header[:50]), rows=tuple(map(tuple, rows)))
    if frame:
        rows = source.table.rows[frame.titles :]
        return Layout(frame.header is not None, rows=tuple(map(tuple, rows)))
    top, (first, second) = _list_plan(source.table, options)
    known = replace(options, header=top.header is not None, weight=None)
    return replace(edge_list.layout(source, known), columns=(first + 1, second + 1))


def _read(source: Source, options: ReadOptions) -> Edges:
    frame = None if options.columns else _frame(source.table, options.header)
    if ticks := _ticks(source.table, frame, options):
        attendance, attributes = _read_ticks(source, ticks)
        edges = replace(project(attendance, options.band), attributes=attributes)
    elif frame:
        edges = project(_read_matrix(source, frame), options.band)
    else:
        edges = project(_read_list(source, options), options.band)
    note_shared_labels(edges, edges.labels)
    edge_checks.note_lookalikes(edges)
    return edges


def _read_ticks(source: Source, ticks: Ticks) -> tuple[Attendance, dict[str, Sequence[Any]]]:
    table, events = source.table, np.array(ticks.events)
    found, texts = (
        Collector(Direction.UNDIRECTED),
        {at: Row() for at in (ticks.name, *ticks.traits)},
    )
    notes = [*title_notes(table.rows[: ticks.titles]), "each row is a vertex"]
    for block in blocks(source.text, table.dialect, table.line_of(ticks.titles + 1)):
        names = list(map(block.column(ticks.name).text, range(len(block))))
        notes += [f'row "{name}" skipped' for name in names if is_total(name)]
        block = block[np.array([bool(name) and not is_total(name) for name in names])]
        rows, places = block.places
        inside = np.isin(places, events)
        rows, places = rows[inside], places[inside]
        attends = matrix.read_values(block, rows, places, "")[0] != 0
        found.add(rows[attends] + len(texts[ticks.name]), events.searchsorted(places[attends]))
        for place, cells in texts.items():
            cells += map(block.column(place).text, range(len(block)))
        limits.check_vertices(len(texts[ticks.name]))
    ties, titles = found.edges(()), distinct_names(ticks.header)
    sides = texts[ticks.name], [titles[place] for place in ticks.events]
    attributes: dict[str, Sequence[Any]] = {titles[at]: typed(texts[at]) for at in ticks.traits}
    return Attendance(*sides, ties.sources, ties.targets, notes), attributes


def _read_matrix(source: Source, frame: Frame) -> Attendance:
    table, left = source.table, frame.margin + frame.row_labels
    events = frame.header or numbered(frame.size)
    counts = np.array([not is_total(name) for name in events])
    notes = title_notes(table.rows[: frame.titles])
    notes += [f'column "{name}" skipped' for name in events if is_total(name)]
    found, people, height = Collector(Direction.UNDIRECTED), [], 0
    first_line = table.line_of(frame.titles + (frame.header is not None))
    for block in blocks(source.text, table.dialect, first_line):
        if frame.row_labels:
            names = list(map(block.column(frame.margin).text, range(len(block))))
            notes += [f'row "{name}" skipped' for name in names if is_total(name)]
            block = block[np.array([not is_total(name) for name in names])]
            people += [name for name in names if not is_total(name)]
        width = left + frame.size + len(frame.remarks)
        block.require(block.widths <= width, f"no more than {counted(frame.size, 'event')}")
        rows, places = block.places
        inside = (places >= left) & (places < left + frame.size)
        rows, places = rows[inside], places[inside]
        attends = (matrix.read_values(block, rows, places, "")[0] != 0) & counts[places - left]
        found.add(rows[attends] + height, places[attends] - left)
        height += len(block)
    limits.check_vertices(height)
    ties = found.edges(())
    notes.append("each row is a vertex")
    return Attendance(people or numbered(height), events, ties.sources, ties.targets, notes)


def _read_list(source: Source, options: ReadOptions) -> Attendance:
    table = source.table
    top, ends = _list_plan(table, options)
    body = table.rows[top.size :]
    # A matrix that was written out a pair at a time says 0 for those who stayed away.
    flag = columns.guess_weight(top.header, body, ends)
    if flag is not None and set(map(value_of, column(body, flag))) != {0, 1}:
        flag = None
    footer = find_footer(source, ends)
    people, events, found = Labels(), Labels(), Collector(Direction.UNDIRECTED)
    for block in blocks(source.text, table.dialect, table.line_of(top.size)):
        block = block[block.column(ends[0]).filled]
        block = block[block.lines < footer.line] if footer else block
        who, cells = people.number(block.column(ends[0])), block.column(ends[1])
        attends = cells.filled
        if flag is not None:
            attends = attends & (block.column(flag).numbers() != 0)
        found.add(who[attends], events.number(cells[attends]))
    names = [shown(edge_list.column_name(top.header, end)) for end in ends]
    notes = [*title_notes(table.rows[: top.titles]), *([footer.note] if footer else [])]
    notes += ["first row read as a header"] * (top.header is not None and not top.commented)
    notes.append(f"column {names[0]} holds the vertices, and column {names[1]} the events")
    ties = found.edges(())
    everyone, firsts, rows = _unpacked(people.texts(), ties.sources)
    occasions, seconds, again = _unpacked(events.texts(), ties.targets[rows])
    if len(again) > len(ties.sources):
        notes.append("a cell with ; or | read as a list")
    return Attendance(everyone, occasions, firsts[again], seconds, notes)


def _unpacked(labels: Row, vertices: Vertices) -> tuple[Row, Vertices, NDArray[np.intp]]:
    """As in "Ann; Bob" for the authors of a paper. The kind of space makes no difference."""
    if not re.search("[;|\xa0]", "".join(labels)):
        return labels, vertices, np.arange(len(vertices))
    cells = (label.replace("\xa0", " ") for label in labels)
    return expand(
        [filled(list(map(str.strip, _SEVERAL.split(it)))) or [it] for it in cells], vertices
    )


FORMAT = Format("Two-mode (people by events)", (), _fit, _read, ("header", "columns"), _layout)
