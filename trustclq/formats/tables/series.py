"""A column of measurements a vertex. Two are joined by the correlation of their columns."""

import re
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from trustclq.formats import limits
from trustclq.formats.edges import Collector, Direction, Edges
from trustclq.formats.messages import DRIFT, listed, shown
from trustclq.formats.named import note_shared_labels
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.source import Fit, Format, Layout, Source
from trustclq.formats.tables import correlation
from trustclq.formats.tables.columns import find_column
from trustclq.formats.tables.edge_checks import note_lookalikes
from trustclq.formats.tables.footers import is_total
from trustclq.formats.tables.headers import title_notes
from trustclq.formats.tables.matrix_guess import is_symmetric
from trustclq.formats.tables.price_fields import CLOSING, find_fields
from trustclq.formats.tables.series_long import Series, are_dates, find_columns, is_date, pivot
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.table import Row, Table, column, filled, is_missing, usual
from trustclq.graph import GraphError
from trustclq.names import named_ends, paired_ends, plain_name, weight_rank
from trustclq.text import counted

_CLOCK_NAME = re.compile(
    r"(observation|trade|trading)?(date(time)?|time(stamp)?|year|quarter|month|week|day|hour|period)"
    r"|datum|jahr|fecha|index|id|unnamed0|sample|obs"
)
_TIME_WORD = re.compile(r"(?i)date|time|year|month|day")
_TOP_ROWS, _ROWS_JUDGED = 20, 60


@dataclass(frozen=True)
class _Plan:
    start: int
    """The first row of measurements."""
    header: Row | None
    titles: list[Row]
    used: list[int]
    """The columns with measurements."""
    width: int
    fields: Row
    """For each column, which of a stock's prices it holds, if there are several."""

    def name(self, place: int) -> str:
        return "".join((self.header or [])[place : place + 1]) or str(place + 1)


def _mostly_numbers(cells: Row) -> bool:
    given = [cell for cell in cells[:_ROWS_JUDGED] if not is_missing(cell)]
    return 2 * sum(map(numbers.is_amount, given)) > len(given)


def _are_times(cells: Row) -> bool:
    """Dates, or one year after another, as a header has them if each row is a series."""
    cells = cells[-_ROWS_JUDGED:]
    years = [int(cell) for cell in cells if re.fullmatch(r"(1[89]|20)\d\d", cell)]
    in_turn = len(years) > 3 and 2 * len(years) > len(cells) and set(np.diff(years)) == {1}
    return in_turn or (len(cells) > 3 and are_dates(cells))


def _first_data_row(rows: list[Row]) -> int:
    """Stock codes make a header of numbers, which has no date before it."""
    dated = are_dates(column(rows[:_ROWS_JUDGED], 0))
    times = (at for at, row in enumerate(rows[:_TOP_ROWS]) if _are_times(row[1:]))
    if not dated and (header := next(times, None)) is not None:
        return header + 1
    for index, row in enumerate(rows[:_TOP_ROWS]):
        if dated and is_date(row[0]):
            return index
        named = index == 0 and (not row[0] or _CLOCK_NAME.fullmatch(plain_name(row[0])))
        if not (dated or named) and len(row) > 1 and _mostly_numbers(row[1:]) and any(row[1:]):
            return index
    return min(len(rows), 1)


def _plan(table: Table, header: bool | None) -> _Plan:
    start = 1 if table.has_header else _first_data_row(table.rows)
    start = max(start, 1) if header else start
    above, body = table.rows[:start], table.rows[start:]
    # Of several rows above, the one that tells the columns apart.
    names = max(reversed(above), key=lambda row: len(set(filled(row))), default=table.comment)
    titles = [row for row in above if row is not names]
    fields: Row = []
    if header is False:
        names, titles = None, above
    elif prices := find_fields(above):
        (names, fields), titles = prices, []
    if names and names[0] and usual(map(len, body)) == len(names) + 1:
        names = ["", *names]  # R gives the column of row names no name.
    width = len(names) if names else max(map(len, body), default=0)
    limits.check_vertices(width)
    first, judged = 0, body[:_ROWS_JUDGED]
    while names and first < width and (not names[first] or _is_clock(names[first])):
        first += 1

    def measures(place: int) -> bool:
        given = (row[place] for row in judged if place < len(row) and not is_missing(row[place]))
        cells = list(islice(given, 5))
        return _mostly_numbers(cells) if cells else bool(names and names[place])

    return _Plan(start, names, titles, list(filter(measures, range(first, width))), width, fields)


def _is_clock(name: str) -> bool:
    return bool(_CLOCK_NAME.fullmatch(plain_name(name)))


def _runs_in_rows(plan: _Plan, body: list[Row]) -> bool:
    """Whether the header has the times, and the first column the names."""
    names = column(body, 0)
    named = len(set(names)) == len(body) > 1 and not (_mostly_numbers(names) or are_dates(names))
    return named and 0 not in plan.used and _are_times(list(map(plan.name, plan.used)))


def _fit(source: Source) -> Fit:
    table = source.table
    if len(table.rows) < 3:
        return Fit.NO
    if long := find_columns(table, GUESS):
        keys = [tuple(row[at : at + 1] for at in long[:2]) for row in table.rows[long.titles :]]
        if len(set(map(str, keys))) < len(keys):
            return Fit.NO
        return Fit.LIKELY if _has_fractions(column(table.rows[1:], long.value)) else Fit.POSSIBLE
    return _fit_wide(table)


def _has_fractions(cells: Row) -> bool:
    return any(numbers.parse(cell) % 1 > 0 for cell in cells)


def _fit_wide(table: Table) -> Fit:
    plan = _plan(table, None)
    body, header, size = table.rows[plan.start :], plan.header, len(plan.used)
    if not header or size < 2 or named_ends(header) or paired_ends(header):
        return Fit.NO
    if _runs_in_rows(plan, body):
        measured = any(_has_fractions(column(body[:10], place)) for place in plan.used[-10:])
        return Fit.LIKELY if measured else Fit.POSSIBLE
    if len(body) < 4:
        return Fit.NO
    keys = [tuple(row[: plan.used[0]]) for row in body]
    if plan.used[0] and (len(set(keys)) < 0.9 * len(keys) or set(keys) & set(zip(header))):
        return Fit.NO
    first, second = (column(body, place) for place in plan.used[:2])
    if not (first and second) or plan.width - size > 3:
        return Fit.NO
    fractions = _has_fractions(first) and _has_fractions(second)
    leading = range(min(plan.used[0], 3))
    if any(_TIME_WORD.search(header[at]) or are_dates(column(body, at)) for at in leading):
        if fractions or (size > 4 and not any(map(weight_rank, header))):
            return Fit.LIKELY
        return Fit.POSSIBLE if size > 2 and set(first).isdisjoint(second) else Fit.NO
    if not fractions or size < 3 or any(weight_rank(header[place]) for place in plan.used[:2]):
        return Fit.NO
    corner = [
        [numbers.parse("".join(row[at : at + 1])) for at in plan.used[:4]] for row in body[:4]
    ]
    if len(body) == size or is_symmetric(np.array(corner)):
        return Fit.NO
    return Fit.LIKELY if plan.used[0] < 2 and (table.whole or len(body) > size) else Fit.POSSIBLE


def _layout(source: Source, options: ReadOptions) -> Layout:
    plan = _plan(source.table, options.header)
    names, rows = tuple(plan.header or ())[:_ROWS_JUDGED], source.table.rows[plan.start :]
    return Layout(plan.header is not None, names, rows=tuple(map(tuple, rows)))


def _read(source: Source, options: ReadOptions) -> Edges:
    long = find_columns(source.table, options)
    names, values, notes, choices = pivot(source, long) if long else _measurements(source, options)
    pairs = len(names) * (len(names) - 1) // 2
    limits.check_edges(pairs if options.band.is_open else pairs // 10)
    values[np.isinf(values)] = np.nan
    values = values[~np.isnan(values).all(axis=1)]  # Holidays, and remarks below the table.
    if gaps := int(np.isnan(values).sum()):
        notes.append(f"{counted(gaps, 'gap')}: each pair is compared where both have a value")
    if options.changes:
        values = np.diff(values / 2, axis=0)  # Halved, so that no difference overflows.
    if len(values) < correlation.FEWEST_VALUES:
        kind = "changes" if options.changes else "rows"
        raise GraphError(f"A correlation needs at least 3 {kind}, and there are {len(values)}.")
    found = Collector(Direction.UNDIRECTED, options.band)
    joined = np.zeros(len(names), dtype=bool)
    for first, second, weights in correlation.pairs(values):
        found.add(first, second, weights)
        joined[first] = joined[second] = True
    what = "their changes" if options.changes else "their values"
    notes.insert(0, f"read as series: {len(names):,} of them, joined by the correlation of {what}")
    if not options.changes and correlation.wander(values):
        notes.append(DRIFT)
    if alone := [name for name, is_joined in zip(names, joined, strict=True) if not is_joined]:
        notes.append(f"no correlation for {listed(alone)}: constant, or too few values")
    edges = found.edges(names, notes)
    edges.weight_name, edges.weight_choices = "correlation", tuple(choices)
    note_shared_labels(edges, names)
    note_lookalikes(edges)
    return edges


def _one_field(plan: _Plan, wanted: str | int | None) -> tuple[_Plan, str]:
    """Only the columns of one kind of price: the closing one, unless another is wanted."""
    kinds = list(dict.fromkeys(filled(plan.fields)))
    plain = list(map(plain_name, kinds))
    place = next((plain.index(name) for name in CLOSING if name in plain), 0)
    kind = kinds[place if wanted is None else find_column(wanted, kinds, len(kinds))]
    return replace(plan, used=[at for at in plan.used if plan.fields[at : at + 1] == [kind]]), kind


def _measurements(source: Source, options: ReadOptions) -> Series:
    plan, kind = _plan(source.table, options.header), ""
    if plan.fields:
        plan, kind = _one_field(plan, options.weight)
    if len(plan.used) < 2:
        raise GraphError(
            "Series need a column of numbers for each vertex, or else a column each of dates, "
            f"names and values. This table has {counted(len(plan.used), 'column')} of numbers."
        )
    table, used = source.table, np.array(plan.used)
    body = table.rows[plan.start :][:_ROWS_JUDGED]
    sample = [cell for place in plan.used[:_ROWS_JUDGED] for cell in column(body, place)]
    mark = numbers.grouping_mark(sample, table.dialect.separator)
    notes = title_notes(plan.titles) + numbers.doubt_notes(sample, mark)
    pieces, height = [np.empty((0, len(used)))], 0
    in_rows = _runs_in_rows(plan, body)
    row_names: Row = []
    for block in blocks(source.text, table.dialect, table.line_of(plan.start)):
        while len(block) and is_total(word := block.row(len(block) - 1)[0]):
            block = block[:-1]
            notes.append(f'row "{word}" skipped')
        block.require(block.widths <= plan.width, f"no more than {counted(plan.width, 'cell')}")
        if not table.dialect.separator:
            block.require(block.widths == plan.width, "a value in each column, or NA for a gap")
        height += len(block)
        row_names += map(block.column(0).text, range(len(block) * in_rows))
        limits.check_cells(height * len(used))
        cells = block.at(np.arange(len(block)).repeat(len(used)), np.tile(used, len(block)))
        pieces.append(numbers.read(cells, mark).reshape(-1, len(used)))
    if kind:
        notes.append(f"the column {shown(kind)} of each read")
    elif unused := sorted(set(range(in_rows, plan.width)) - set(plan.used)):
        names = listed(list(map(plan.name, unused)))
        notes.append(f"{'columns' if len(unused) > 1 else 'column'} {names} not used")
    if options.weight is not None and not kind:
        notes.append("the choice of weight does not apply to series in columns")
    values = np.concatenate(pieces)
    if in_rows:
        return Series(
            row_names, values.T, [*notes, "the header has times, so a row is a series"], []
        )
    kinds = list(dict.fromkeys(filled(plan.fields)))
    return Series(list(map(plan.name, plan.used)), values, notes, kinds)


FORMAT = Format(
    "Series (a column a vertex)", (), _fit, _read, ("header", "changes", "weight"), _layout
)
