"""Joins a vertex table to a graph. The table has a row for each vertex, with a column of ids."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from trustclq.formats import limits
from trustclq.formats.attributes import distinct_names, typed
from trustclq.formats.messages import listed, shown
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.source import Source
from trustclq.formats.tables.layouts import find_layouts
from trustclq.formats.tables.readers.recipients import address_in
from trustclq.formats.tables.readers.rows import data_blocks
from trustclq.formats.tables.sample import take_sample
from trustclq.formats.tables.vocabulary import plain_name
from trustclq.formats.text.table import Row, column
from trustclq.notes import Fix, GraphError, Note
from trustclq.text import counted

_ID_NAMES = ("id", "node", "nodeid", "vertex", "vertexid", "key", "index")
_COLUMNS_JUDGED, _TOP_ROWS = 50, 30


@dataclass(frozen=True)
class Join:
    """The attributes that a vertex table gives a graph, and how well their ids matched."""

    attributes: dict[str, Sequence[Any]]
    """A value for each vertex, followed with ``isolated`` by one for each unmatched id."""
    id_column: str
    matched: int
    """How many vertices have a row in the table."""
    strangers: list[str]
    """The ids in the table that match no vertex."""
    undescribed: int
    """How many vertices have no row in the table."""
    repeated: int
    """How many rows were skipped because an earlier row has their id."""

    def notes(self, name: str, isolated: bool) -> list[Note]:
        column = shown(self.id_column.removeprefix("Column "))
        notes = [Note(f"attributes joined from {shown(name)} by column {column}", "vertex-table")]
        ids, strangers = counted(len(self.strangers), "id"), listed(self.strangers)
        if self.strangers and isolated:
            notes.append(
                Note(f"{ids} of the vertex table added without edges: {strangers}", "isolated")
            )
        elif self.strangers:
            text = f"{ids} in the vertex table matched no vertex: {strangers}"
            fix = Fix("Add the vertices without edges", {"isolated": True})
            notes.append(Note(text, "unmatched-ids", fixes=[fix]))
        if self.undescribed:
            text = f"{counted(self.undescribed, 'vertex', 'vertices')} not in the table"
            notes.append(Note(text, "undescribed"))
        if self.repeated:
            notes.append(
                Note(f"{counted(self.repeated, 'row')} with a repeated id skipped", "repeated-ids")
            )
        return notes


def join(
    source: Source, ids: Sequence[str] | None, labels: Sequence[str], options: ReadOptions
) -> Join:
    """Return the table's columns in the order of the vertices, which it names by id or by label."""
    key_lists = [list(map(_key, each)) for each in (ids, labels) if each is not None]
    sample, all_keys = take_sample(source), set().union(*key_lists)
    known = {cell for row in sample.rows[:_TOP_ROWS] for cell in row if _key(cell) in all_keys}
    layout = find_layouts(sample, GUESS, known)[0][0]
    rows: list[Row] = []
    for block in data_blocks(source, layout):
        limits.check_vertices(len(rows) + len(block))
        rows += map(block.row, range(len(block)))
    width = max([len(layout.names), *map(len, rows)])
    limits.check_cells(width * max(len(rows), len(labels)))
    header = [*layout.names, *[""] * (width - len(layout.names))]
    tries = [(*_id_column(rows, layout.names, set(keys)), keys) for keys in key_lists]
    _, place, keys = max(tries, key=lambda each: each[0])
    by_id: dict[str, Row] = {}
    for row in rows:
        if place < len(row) and row[place]:
            by_id.setdefault(_key(row[place]), row)
    found = [by_id.get(key, []) for key in keys]
    if not any(found):
        text = f"no column holds the ids of the graph, such as {listed(keys[:3])}."
        raise GraphError(text, "no-id-column")
    vertices = set(keys)
    strangers = [key for key in by_id if key not in vertices]
    described = found + [by_id[key] for key in strangers if options.isolated]
    names = distinct_names(header)
    columns = zip(names, zip_longest(*described, fillvalue=""), strict=False)
    return Join(
        {name: typed(cells, options.na_values or ()) for name, cells in columns if any(cells)},
        names[place],
        matched=sum(map(bool, found)),
        strangers=strangers,
        undescribed=found.count([]),
        repeated=len(column(rows, place)) - len(by_id),
    )


def _key(cell: str) -> str:
    """Return an id in the form in which ids are matched.

    An e-mail address loses its capitals and any name beside it. 7.0 becomes 7, because pandas
    writes whole numbers so in a column with a gap.
    """
    if cell.count("@") == 1 and (cell.endswith(">") or " " not in cell):
        return (address_in(cell) if cell.endswith(">") else cell.lower()) or cell
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdigit() else cell


def _id_column(rows: list[Row], names: Sequence[str], keys: set[str]) -> tuple[float, int]:
    """Return the score and the place of the column that best matches the ids.

    Row numbers and ages match numeric ids by chance, so a column's name counts too.
    """

    def score(place: int) -> float:
        matches = len(keys.intersection(map(_key, column(rows, place))))
        name = plain_name("".join(names[place : place + 1]))
        if names and name in ("", "unnamed0"):
            return matches * 0.6
        return matches * (2 if name in _ID_NAMES or name.endswith("id") else 1)

    scores = list(map(score, range(min(max(map(len, rows), default=1), _COLUMNS_JUDGED))))
    return max(scores), scores.index(max(scores))
