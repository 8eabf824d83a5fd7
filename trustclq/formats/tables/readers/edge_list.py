"""Reads a table in which each row joins a vertex to one partner or to several."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from trustclq.formats import limits
from trustclq.formats.edges import Collector, Direction, Edges
from trustclq.formats.messages import listed
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Source
from trustclq.formats.tables.plan import Plan
from trustclq.formats.tables.readers import edge_checks, labels, rows
from trustclq.formats.tables.readers.end_columns import EndColumns
from trustclq.formats.tables.readers.recipients import split_partners
from trustclq.formats.tables.readers.weight_column import WeightColumn
from trustclq.formats.tables.vocabulary import named_ends
from trustclq.formats.text.cells import Block, blocks
from trustclq.formats.text.labels import Labels
from trustclq.formats.text.table import usual
from trustclq.formats.zeros import drop_absent_pairs
from trustclq.notes import Note
from trustclq.text import counted
from trustclq.weights import Mask

_MOST_COLUMNS = 200


@dataclass
class _Tally:
    """Counts of the rows and columns seen in a scan, for the checks and notes that follow it."""

    width: int
    """The width of the header or of the usual row, whichever is greater."""
    has_lone_vertices: bool = False
    used: set[int] = field(default_factory=set)
    """The indices of the columns that have any cell."""
    tight_comments: int = 0
    repeated_headers: int = 0
    wide_rows: int = 0
    first_wide_line: int = 0
    rows: int = 0
    narrow_rows: int = 0
    last_is_narrow: bool = False


def read(source: Source, plan: Plan, options: ReadOptions) -> Edges:
    edge_checks.refuse_two_mode(source)
    if len(source.text) > 4 * limits.MAX_EDGES:
        limits.check_edges(source.text.count(b"\n") - limits.MAX_VERTICES)
    layout, dialect = plan.layout, source.table.dialect
    if not (dialect.separator or layout.start or options.columns or options.format):
        edge_checks.refuse_spaced_names(source.table)
    edges, tally = _scan(source, source.blocks(layout.first_line), plan, options)
    if tally.tight_comments and any(re.match(r"[#%]\w", label) for label in edges.labels):
        # Further down than the sample reached, the sign turns out to start labels.
        again = blocks(source.text, replace(dialect, tight_comments=False), layout.first_line)
        edges, tally = _scan(source, again, plan, options)
    if tally.last_is_narrow and tally.narrow_rows == 1 < tally.rows and not layout.footer:
        edge_checks.refuse_cut_line(source)
    edge_checks.check_promise(source, tally.rows)

    edges.notes[:0] = _notes(plan, tally, options)
    labels.tidy(edges, plan)
    if plan.split or (plan.split is None and (options.columns or named_ends(layout.names))):
        split_partners(edges, plan.split or None)
    drop_absent_pairs(edges, options)
    if layout.stated_vertices:
        labels.add_stated_vertices(edges, layout.stated_vertices)
    elif tally.has_lone_vertices:
        edge_checks.note_lone_vertices(edges, source)
    labels.note_oddities(edges)
    return edges


def _scan(
    source: Source, all_blocks: Iterable[Block], plan: Plan, options: ReadOptions
) -> tuple[Edges, _Tally]:
    """Collect the edges of all blocks, and tally what else was seen."""
    layout, ends = plan.layout, plan.labels
    widths = (len(row) for row in source.table.rows[layout.start :] if len(row) > 1)
    width = len(source.typed.columns) if source.typed else usual(widths)
    tally = _Tally(max(len(layout.names), width, max(ends) + 1))
    numbering, found = Labels(), Collector(Direction.UNSTATED)
    end_columns = EndColumns(plan)
    weights = WeightColumn(plan, options) if plan.values else None
    for block in rows.without_last(all_blocks, len(layout.footer)):
        tally.tight_comments += block.tight_comments
        if not len(block := _without_headers(block, plan, tally)):
            continue
        _check_widths(block, source, plan, tally, options)
        if layout.chooses and not len(block := block[layout.chooses(block)]):
            continue
        cells = block.across(ends)
        if (present := cells.filled).all():
            vertices = numbering.number(cells).reshape(-1, len(ends))
        else:
            vertices = np.full((len(block), len(ends)), -1, np.int32)
            vertices.ravel()[present] = numbering.number(cells[present])
            tally.has_lone_vertices = True
        end_columns.read(block, vertices)
        values = weights.read(block) if weights else None
        for partners in vertices.T[1:]:
            both: Mask | slice = slice(None)
            if tally.has_lone_vertices:
                both = (vertices[:, 0] >= 0) & (partners >= 0)
            found.add(vertices[both, 0], partners[both], None if values is None else values[both])
    edges = found.edges(numbering.texts())
    edges.attributes = end_columns.attributes()
    if weights:
        weights.finish(edges)
    return edges, tally


def _without_headers(block: Block, plan: Plan, tally: _Tally) -> Block:
    """Return a block without repeats of the header, which occur where two files were joined."""
    if not plan.layout.has_names:
        return block
    one, other = (
        block.column(end).equals(plan.layout.name(end), any_case=False) for end in plan.labels[:2]
    )
    if not (again := one & other).any():
        return block
    tally.repeated_headers += int(again.sum())
    return block[~again]


def _check_widths(
    block: Block, source: Source, plan: Plan, tally: _Tally, options: ReadOptions
) -> None:
    """Tally the short and the long rows, and refuse a row whose label holds the separator."""
    separator = source.table.dialect.separator or source.typed
    narrow = block.widths < (max(plan.labels[:2]) + 1 if separator else tally.width)
    tally.rows += len(block)
    tally.narrow_rows += int(narrow.sum())
    tally.last_is_narrow = bool(narrow[-1])
    for index in set(range(min(block.widths.max(), _MOST_COLUMNS))) - tally.used:
        if block.column(index).filled.any():
            tally.used.add(index)

    wide = block[block.widths > tally.width]
    if not len(wide):
        return
    tally.wide_rows += len(wide)
    tally.first_wide_line = tally.first_wide_line or int(wide.lines[0])
    # Unless a weight or a remark was added, a label with the separator in it has shifted the row.
    if tally.width == 2 and not options.columns and (plan.layout.names or not separator):
        extra = wide.column(2)
        harmless = ~np.isnan(extra.numbers()) | extra.start_with("{") | ~extra.filled
        wide.require(
            harmless | ~np.isnan(wide.column(0).numbers() + wide.column(1).numbers()),
            "two labels. Put a label in quotes if it holds the separator, or else choose the "
            "columns or the format",
        )


def _notes(plan: Plan, tally: _Tally, options: ReadOptions) -> list[Note]:
    """Return notes on the columns that were used, and on unusual or skipped rows."""
    layout, notes = plan.layout, []
    is_weighed = not options.band.is_open or options.weight is not None
    described = (place for places in plan.attributes.values() for place in places)
    spare = sorted(tally.used - {*plan.labels, *described, *plan.values[:is_weighed]})
    if layout.names and spare == list(plan.values):
        spare = []  # The weight has a note of its own.
    if plan.labels != (0, 1) or (layout.names and spare):
        notes.append(Note(f"columns {listed(list(map(layout.name, plan.labels)))} used", "columns"))
    notes += rows.unused_notes(layout, spare, " as ends" * bool({*plan.values} & {*spare}))
    if tally.wide_rows:
        line = tally.first_wide_line
        text = f"{counted(tally.wide_rows, 'row')} with more cells than usual, first on line {line}"
        notes.append(Note(text, "wide-rows", line=line))
    if tally.repeated_headers:
        text = f"{counted(tally.repeated_headers, 'repeat')} of the header skipped"
        notes.append(Note(text, "header-repeated"))
    # A header such as "#node1" is among the comments that were counted.
    if (skipped := tally.tight_comments - layout.is_commented) > 0:
        notes.append(Note(f"{counted(skipped, 'line')} starting with # or % skipped", "comments"))
    return notes
