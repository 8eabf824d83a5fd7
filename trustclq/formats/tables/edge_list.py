"""A row an edge: plain edge lists, CSV, TSV and sheets of a workbook."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from trustclq.formats import limits
from trustclq.formats.edges import Collector, Direction, Edges
from trustclq.formats.messages import listed
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.source import Fit, Format, Layout, Source
from trustclq.formats.tables import columns, edge_checks, weight_column
from trustclq.formats.tables.end_columns import EndColumns
from trustclq.formats.tables.footers import find_footer
from trustclq.formats.tables.headers import Top, find_top, named_header, title_notes
from trustclq.formats.tables.recipients import split_recipients
from trustclq.formats.text.cells import Block, Dialect, blocks
from trustclq.formats.text.labels import Labels
from trustclq.formats.text.table import Row, Table, column, filled, is_number, usual
from trustclq.graph import GraphError
from trustclq.names import Pair, named_ends, paired_ends
from trustclq.text import counted
from trustclq.weights import Mask

_MOST_COLUMNS = 200


@dataclass(frozen=True)
class _Plan:
    top: Top
    ends: Pair
    weight: int | None
    width: int
    """Of the header or of the usual row, whichever is wider."""


@dataclass
class _Tally:
    """What was seen besides edges."""

    end_columns: EndColumns
    lone: list[np.ndarray] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    tight_comments: int = 0
    repeated_headers: int = 0
    wide_rows: int = 0
    first_wide_line: int = 0
    rows: int = 0
    narrow_rows: int = 0
    last_is_narrow: bool = False


def _plan(source: Source, options: ReadOptions) -> _Plan:
    top = find_top(source.table, options)
    body = source.table.rows[top.size :]
    width = max(len(top.header or []), usual(len(row) for row in body if len(row) > 1), 2)
    widest = max([width, *map(len, body)])
    weight = weight_column.find_dictionary(body, options)
    if weight is None:
        weight = columns.chosen_weight(options, top.header, widest)
    if options.columns:
        ends = columns.chosen_ends(options.columns, top.header, widest)
    else:
        # A comment may be a mere remark, so it picks the ends only if it names them as such.
        names = top.header or []
        remark = top.commented and not (named_ends(names) or paired_ends(names))
        ends = columns.guess_ends(None if remark else top.header, body, weight)
    if weight in ends:
        raise GraphError("The weight needs a column of its own, apart from the two ends.")
    if options.weight is None:
        weight = columns.guess_weight(top.header, body, ends)
    return _Plan(top, ends, weight, max(width, *(end + 1 for end in ends)))


def is_convincing(source: Source, options: ReadOptions) -> bool:
    """Whether the columns are named as ends, or have labels in common."""
    try:
        plan = _plan(source, options)
    except GraphError:
        return False
    header, body = plan.top.header or [], source.table.rows[plan.top.size :]
    first, second = (set(column(body, end)) for end in plan.ends)
    named = named_ends(header) or paired_ends(header) or (options.columns and header)
    return bool(first and second and (named or len(first & second) * 5 > len(first)))


def _fit(source: Source) -> Fit:
    table = source.table
    if named_header(table.rows, GUESS) is not None:
        return Fit.LIKELY
    plan = _plan(source, GUESS)
    body = table.rows[plan.top.size :]
    pairs = [row for row in body if len(filled(row)) > 1]
    if not pairs:
        return Fit.NO if table.whole or table.rows else Fit.FALLBACK
    labels = column(body, plan.ends[0]) + column(body, plan.ends[1])
    if any(label in ("{}", "=") or label.startswith("{'") for label in labels):
        return Fit.NO
    if _is_prose(table) or (set(labels) == {"0", "1"} and len(pairs) > 2 and plan.width > 2):
        return Fit.NO
    if len(set(labels)) == len(labels) and _is_something_else(source, plan, labels):
        return Fit.NO
    narrow = min(map(len, pairs)) == 2 and max(map(len, pairs)) <= 3
    return Fit.PLAUSIBLE if narrow and all(map(is_number, column(pairs, 2))) else Fit.FALLBACK


def _is_prose(table: Table) -> bool:
    rows = [row[:2] for row in table.rows] if table.dialect.separator else table.rows
    lengths = [sum(len(cell.split()) for cell in row) for row in rows]
    sentences = sum(row[-1].endswith((".", "!", "?")) for row in rows)
    ragged = len(set(map(len, rows))) > 1
    return ragged and sentences * 2 > len(rows) and sum(lengths) > 4 * len(rows)


def _is_something_else(source: Source, plan: _Plan, labels: list[str]) -> bool:
    """Sentences or measurements, given that no label comes twice."""
    if all(re.fullmatch(r"-?\d+\.\d*[1-9]\d*", label) for label in labels):
        return True
    if plan.top.header and plan.top.titles == 0 and len(plan.top.header) == plan.width:
        return False
    rows = source.table.rows
    if source.table.dialect.separator:
        wordy = sum(len(cell.split()) > 4 for row in rows for cell in row[:2])
        sentences = any(row[-1].endswith((".", "!", "?")) for row in rows)
        return bool(wordy and sentences) or wordy * 2 > len(labels)
    extras = [cell for row in rows[plan.top.size :] for cell in row[2:]]
    worded = any(not (is_number(cell) or cell.startswith("{")) for cell in extras)
    return not all(map(is_number, labels)) and (worded or (plan.top.titles > 0 and len(labels) < 4))


def layout(source: Source, options: ReadOptions) -> Layout:
    try:
        plan = _plan(source, options)
    except GraphError:
        plan = _plan(source, replace(options, columns=None, weight=None))
    body = source.table.rows[plan.top.size :]
    width = min(max([plan.width, *map(len, body)]), _MOST_COLUMNS)
    names: list[str] = []
    for index in range(width):
        name = column_name(plan.top.header, index)
        names.append(f"Column {index + 1}" if name in names or name == str(index + 1) else name)
    ends = plan.ends[0] + 1, plan.ends[1] + 1
    return Layout(plan.top.header is not None, tuple(names), ends, tuple(map(tuple, body)))


def column_name(header: Row | None, index: int) -> str:
    named = header and index < len(header) and header[index]
    return named or str(index + 1)


def _read(source: Source, options: ReadOptions) -> Edges:
    edge_checks.refuse_two_mode(source)
    if len(source.text) > 4 * limits.MAX_EDGES:
        limits.check_edges(source.text.count(b"\n") - limits.MAX_VERTICES)
    plan, dialect = _plan(source, options), source.table.dialect
    if not (dialect.separator or plan.top.size or options.columns or options.format):
        edge_checks.refuse_spaced_names(source.table)
    edges, tally = _scan(source, dialect, plan, options)
    if tally.tight_comments and any(re.match(r"[#%]\w", label) for label in edges.labels):
        # Further down than the guess looked, the sign turns out to start labels.
        edges, tally = _scan(source, replace(dialect, tight_comments=False), plan, options)
    if tally.last_is_narrow and tally.narrow_rows == 1 < tally.rows:
        edge_checks.refuse_cut_line(source)
    edge_checks.check_promise(source, tally.rows)

    edges.notes = _notes(source, plan, tally, options) + edges.notes
    edge_checks.merge_spacings(edges, tally.lone)
    edge_checks.drop_absent_pairs(edges)
    lone = np.unique(np.concatenate([np.empty(0, np.int32), *tally.lone]))
    edge_checks.note_lone_vertices(edges, lone, source)
    if plan.top.size == 0 and plan.top.header is None and options.header is None:
        edge_checks.review_first_row(edges, source.table.rows[0] if source.table.rows else [])
    named = options.columns or named_ends(plan.top.header or [])
    if named:
        split_recipients(edges)
    edges.attributes |= tally.end_columns.attributes(edges.labels)
    if (len(tally.used) > 2 or plan.top.header) and not named:
        edge_checks.note_unrelated_columns(edges)
    edge_checks.note_measurements(edges)
    edge_checks.note_lookalikes(edges)
    return edges


def _scan(
    source: Source, dialect: Dialect, plan: _Plan, options: ReadOptions
) -> tuple[Edges, _Tally]:
    ends, body = plan.ends, source.table.rows[plan.top.size :]
    labels, found = Labels(), Collector(Direction.UNSTATED)
    tally = _Tally(EndColumns(plan.top.header, body, ends))
    names = [column_name(plan.top.header, end) for end in ends] if plan.top.header else []
    weights = None
    if plan.weight is not None:
        sample = column(body, plan.weight)
        weights = weight_column.WeightColumn(plan.weight, sample, source, options)
    footer = find_footer(source, ends)
    for block in blocks(source.text, dialect, source.table.line_of(plan.top.size)):
        tally.tight_comments += block.tight_comments
        if footer and block.lines[-1] >= footer.line:
            block = block[block.lines < footer.line]
        if names and not any(map(is_number, names)):
            same = [
                block.column(end).equals(name, any_case=False)
                for end, name in zip(ends, names, strict=True)
            ]
            if (again := same[0] & same[1]).any():  # Where two files were joined.
                tally.repeated_headers += int(again.sum())
                block = block[~again]
        if not len(block):
            continue
        _check_widths(block, dialect, plan, tally, options)
        cells = block.across(ends)
        present = cells.filled
        complete: Mask | slice = slice(None)
        if present.all():
            vertices = labels.number(cells).reshape(-1, 2)
        else:
            vertices = np.full((len(block), 2), -1, np.int32)
            vertices.ravel()[present] = labels.number(cells[present])
            complete = vertices.min(axis=1) >= 0
            tally.lone.append(vertices[~complete].max(axis=1))
        tally.end_columns.read(block, vertices)
        values = weights.read(block)[complete] if weights else None
        found.add(vertices[complete, 0], vertices[complete, 1], values)
    edges = found.edges(labels.texts(), [footer.note] if footer else [])
    if weights:
        weights.finish(edges, column_name(plan.top.header, weights.place))
    return edges, tally


def _check_widths(
    block: Block, dialect: Dialect, plan: _Plan, tally: _Tally, options: ReadOptions
) -> None:
    narrow = block.widths < (max(plan.ends) + 1 if dialect.separator else plan.width)
    tally.rows += len(block)
    tally.narrow_rows += int(narrow.sum())
    tally.last_is_narrow = bool(narrow[-1])
    for index in set(range(min(block.widths.max(), _MOST_COLUMNS))) - tally.used:
        if block.column(index).filled.any():
            tally.used.add(index)

    wide = block[block.widths > plan.width]
    if not len(wide):
        return
    tally.wide_rows += len(wide)
    tally.first_wide_line = tally.first_wide_line or int(wide.lines[0])
    # Unless a weight or a remark was added, a label with the separator in it has shifted the row.
    if plan.width == 2 and not options.columns and (plan.top.header or not dialect.separator):
        extra = wide.column(2)
        harmless = ~np.isnan(extra.numbers()) | extra.start_with("{") | ~extra.filled
        wide.require(
            harmless | ~np.isnan(wide.column(0).numbers() + wide.column(1).numbers()),
            "two labels. Put a label in quotes if it holds the separator, or else choose the "
            "columns or the format",
        )


def _notes(source: Source, plan: _Plan, tally: _Tally, options: ReadOptions) -> list[str]:
    header = plan.top.header
    notes = title_notes(source.table.rows[: plan.top.titles])
    if plan.top.commented:
        notes.append("the comment above the first row read as a header")
    elif header is not None:
        notes.append("first row read as a header")
    weighed = None if options.band.is_open and options.weight is None else plan.weight
    spare = sorted(tally.used - tally.end_columns.used - {*plan.ends, weighed})
    if header and spare == [plan.weight]:
        spare = []  # Its own note says what it is.
    unused = [column_name(header, index) for index in spare]
    if plan.ends != (0, 1) or (header and unused):
        notes.append(f"columns {listed([column_name(header, end) for end in plan.ends])} used")
    if unused:
        role = " as ends" if plan.weight in spare else ""
        notes.append(
            f"{'columns' if len(unused) > 1 else 'column'} {listed(unused)} not used{role}"
        )
    if tally.wide_rows:
        rows = counted(tally.wide_rows, "row")
        notes.append(f"{rows} with more cells than usual, first on line {tally.first_wide_line}")
    if tally.repeated_headers:
        notes.append(f"{counted(tally.repeated_headers, 'repeat')} of the header skipped")
    # A header such as "#node1" is among the comments that were counted.
    if (skipped := tally.tight_comments - plan.top.commented) > 0:
        notes.append(f"{counted(skipped, 'line')} starting with # or % skipped")
    return notes


FORMAT = Format(
    "Edge list (text, CSV, xlsx or Parquet)",
    ("txt", "csv", "tsv", "edges", "edgelist", "el", "ncol"),
    _fit,
    _read,
    ("header", "columns", "weight"),
    layout,
)
