"""A row a vertex: its id in one column, and its attributes in the others."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from trustclq.formats import limits
from trustclq.formats.attributes import distinct_names, typed
from trustclq.formats.messages import listed, shown
from trustclq.formats.source import Source
from trustclq.formats.tables.recipients import address_in
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.table import Row, Table, column, filled, is_number
from trustclq.graph import GraphError
from trustclq.names import plain_name
from trustclq.text import counted

_ID_NAMES = ("id", "node", "nodeid", "vertex", "vertexid", "key", "index")
_TOP_ROWS, _COLUMNS_JUDGED = 20, 50


@dataclass(frozen=True)
class Join:
    attributes: dict[str, Sequence[Any]]
    id_column: str
    matched: int
    strangers: list[str]
    """Ids in the table that are no vertex."""
    undescribed: int
    repeated: int

    def notes(self, name: str) -> list[str]:
        notes = [f"attributes joined from {shown(name)} by column {shown(self.id_column)}"]
        if self.strangers:
            ids = counted(len(self.strangers), "id")
            notes.append(f"{ids} in the vertex table matched no vertex: {listed(self.strangers)}")
        if self.undescribed:
            notes.append(f"{counted(self.undescribed, 'vertex', 'vertices')} not in the table")
        if self.repeated:
            notes.append(f"{counted(self.repeated, 'row')} with a repeated id skipped")
        return notes


def join(source: Source, ids: Sequence[str] | None, labels: Sequence[str]) -> Join:
    """The table's columns in the order of the vertices, which it names by id or by label."""
    table = source.table
    rows: list[Row] = []
    for block in blocks(source.text, table.dialect, table.line_of(0)):
        limits.check_vertices(len(rows) + len(block))
        rows += map(block.row, range(len(block)))
    width = max(map(len, rows), default=0)
    limits.check_cells(width * max(len(rows), len(labels)))
    tries = [_id_column(rows, table, keys) for keys in (ids, labels) if keys is not None]
    _, place, keys = max(tries, key=lambda each: each[0])
    known = set(keys)
    header, rows = _split(rows, table, place, known)
    by_id: dict[str, Row] = {}
    for row in rows:
        if place < len(row) and row[place]:
            by_id.setdefault(_key(row[place]), row)
    found = [by_id.get(key, []) for key in keys]
    if not any(found):
        raise GraphError(f"no column holds the ids of the graph, such as {listed(keys[:3])}.")
    names = distinct_names([*header, *[""] * (width - len(header))])
    columns = zip(names, zip_longest(*found, fillvalue=""), strict=False)
    return Join(
        {name: typed(cells) for name, cells in columns if any(cells)},
        names[place],
        matched=sum(map(bool, found)),
        strangers=[key for key in by_id if key not in known],
        undescribed=found.count([]),
        repeated=len(column(rows, place)) - len(by_id),
    )


def _key(cell: str) -> str:
    """An address counts without its case or name. pandas writes 7.0 for 7 beside a gap."""
    if cell.count("@") == 1 and (cell.endswith(">") or " " not in cell):
        return (address_in(cell) if cell.endswith(">") else cell.lower()) or cell
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdigit() else cell


def _id_column(rows: list[Row], table: Table, ids: Sequence[str]) -> tuple[float, int, list[str]]:
    """Row numbers and ages match numeric ids by chance, so a column's name counts too."""
    keys = [_key(each) for each in ids]
    known = set(keys)

    def score(place: int) -> float:
        matches = len(known.intersection(map(_key, column(rows, place))))
        header = _split(rows[: _TOP_ROWS + 1], table, place, known)[0]
        name = plain_name("".join(header[place : place + 1]))
        if header and name in ("", "unnamed0"):
            return matches * 0.6
        return matches * (2 if name in _ID_NAMES or name.endswith("id") else 1)

    scores = list(map(score, range(min(max(map(len, rows), default=1), _COLUMNS_JUDGED))))
    return max(scores), scores.index(max(scores)), keys


def _split(rows: list[Row], table: Table, place: int, known: set[str]) -> tuple[Row, list[Row]]:
    """The header, below any titles, and the rows below it."""
    top = rows[:_TOP_ROWS]
    cells = ["".join(row[place : place + 1]) for row in top]
    first = next((at for at, cell in enumerate(cells) if _key(cell) in known), len(top))
    widest = max((len(filled(row)) for row in top[: first + 1]), default=0)
    start = next((at for at, row in enumerate(top) if len(filled(row)) >= 0.7 * widest), 0)
    if table.comment and start == 0:
        return table.comment, rows
    if start >= first or is_number(cells[start]):
        return [], rows[start:]
    return top[start], rows[start + 1 :]
