"""A sheet with a row a person, in which some columns tick events and the others describe them."""

from typing import NamedTuple

from trustclq.formats.tables.footers import is_total
from trustclq.formats.tables.matrix_guess import value_of
from trustclq.formats.text.table import Row, Table, column, filled, is_number
from trustclq.names import named_ends, paired_ends

_ROWS_JUDGED, _MOST_TITLES, _MOST_COLUMNS = 200, 20, 5000


class Ticks(NamedTuple):
    titles: int
    header: Row
    name: int
    events: list[int]
    traits: list[int]


def find_ticks(table: Table) -> Ticks | None:
    wide = (at for at, row in enumerate(table.rows[:_MOST_TITLES]) if len(filled(row)) > 2)
    if (titles := next(wide, None)) is None:
        return None
    header = table.rows[titles]
    body = [row for row in table.rows[titles + 1 :][:_ROWS_JUDGED] if not is_total(row[0])]
    if len(body) < 2 or not max(map(len, body)) <= len(header) <= _MOST_COLUMNS:
        return None
    if named_ends(header) or paired_ends(header) or any(map(is_number, header[:2])):
        return None
    events: list[int] = []
    others: list[int] = []
    for place, name in enumerate(header):
        if not is_total(name):
            ticked = set(map(value_of, set(column(body, place)))) <= {0, 1}
            (events if ticked else others).append(place)
    distinct = [at for at in others if len(set(column(body, at))) >= 0.8 * len(body)]
    worded = [at for at in distinct if not any(map(is_number, column(body, at)))]
    if not distinct or len(events) < max(2, len(others)):
        return None
    name_place = (worded or distinct)[0]
    return Ticks(titles, header, name_place, events, [at for at in others if at != name_place])
