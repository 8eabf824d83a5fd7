"""Series with a row for each date and name, as databases and price feeds give them."""

import re
from typing import NamedTuple

import numpy as np

from trustclq.formats import limits
from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Source
from trustclq.formats.tables.columns import find_column
from trustclq.formats.tables.correlation import Values
from trustclq.formats.tables.headers import title_notes
from trustclq.formats.tables.price_fields import CLOSING
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.labels import Labels
from trustclq.formats.text.table import Row, Table, column, filled, is_missing
from trustclq.graph import GraphError
from trustclq.names import named_ends, paired_ends, plain_name

_DATE = re.compile(
    r"(?i)\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b|\d{4}[-/ ]?[qmw]\d|\d{4}[-/]\d\d$|q[1-4][- ]\d{2}"
    r"|(\d\d?[-. ]+)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-., ]+\d|\d\d?:\d\d"
)
_VALUE_NAMES = (*CLOSING, "price", "value")
_TICKER_NAMES = ("ticker", "symbol", "tic", "stock")
_MOST_COLUMNS = 20


class Columns(NamedTuple):
    date: int
    name: int
    value: int
    others: list[int]
    """The columns of numbers, any of which could be the value."""
    titles: int
    """How many rows stand above the header."""


class Series(NamedTuple):
    names: Row
    values: Values
    """A column for each name, with NaN in its gaps."""
    notes: list[str]
    choices: Row
    """The kinds of value that the file has for each name, if several."""


def is_date(cell: str) -> bool:
    return len(cell) < 40 and bool(_DATE.match(cell)) and not numbers.is_amount(cell)


def are_dates(cells: Row) -> bool:
    return 2 * sum(map(is_date, cells[:60])) > len(cells[:60])


def find_columns(table: Table, options: ReadOptions) -> Columns | None:
    """One column of dates, one of names that come again, and one or more of numbers."""
    titles = next((at for at, row in enumerate(table.rows[:20]) if len(filled(row)) > 2), 0)
    if len(table.rows) < titles + 5 or not 3 <= len(header := table.rows[titles]) <= _MOST_COLUMNS:
        return None
    if named_ends(header) or paired_ends(header) or any(map(numbers.is_amount, header)):
        return None
    body, dates, words, values = table.rows[titles + 1 :], [], [], []
    for place, name in enumerate(header):
        cells = [cell for cell in column(body[:60], place) if not is_missing(cell)]
        if are_dates(cells) or plain_name(name) in ("year", "date"):
            dates.append(place)
        elif not all(map(numbers.is_amount, cells)):
            words.append(place)
        elif name and cells:
            values.append(place)
    if len(words) > 1:  # A company's name or sector may stand beside its ticker.
        words = [place for place in words if plain_name(header[place]) in _TICKER_NAMES][:1]
    if len(dates) != 1 or len(words) != 1 or not values:
        return None
    times, names = column(body, dates[0]), column(body, words[0])
    one_so_far = len(set(names)) == 1 and not table.whole
    if len(set(names)) == len(names) or (len(set(times)) == len(times) and not one_so_far):
        return None
    if options.weight is not None:
        chosen = find_column(options.weight, header, len(header))
        return Columns(dates[0], words[0], chosen, values, titles)
    named = {plain_name(header[place]): place for place in values}
    value = next((named[name] for name in _VALUE_NAMES if name in named), values[0])
    return Columns(dates[0], words[0], value, values, titles)


def pivot(source: Source, found: Columns) -> Series:
    table, times, names = source.table, Labels(), Labels()
    header, *body = table.rows[found.titles :]
    mark = numbers.grouping_mark(column(body, found.value), table.dialect.separator)
    pieces = []
    for block in blocks(source.text, table.dialect, table.line_of(found.titles + 1)):
        block = block[block.column(found.date).filled & block.column(found.name).filled]
        when, who = times.number(block.column(found.date)), names.number(block.column(found.name))
        pieces.append((when, who, numbers.read(block.column(found.value), mark), block.lines))
    rows, places, given, lines = map(np.concatenate, zip(*pieces, strict=True))
    dates, labels = times.texts(), names.texts()
    limits.check_cells(len(dates) * len(labels))
    _, firsts = np.unique(rows.astype(np.int64) << 32 | places, return_index=True)
    if len(firsts) < len(rows):
        again = np.setdiff1d(np.arange(len(rows)), firsts)[0]
        raise GraphError(
            f'Series have one value for each date and name, but line {lines[again]} repeats "'
            f'{shown(dates[rows[again]])}" for "{shown(labels[places[again]])}".'
        )
    values = np.full((len(dates), len(labels)), np.nan)
    values[rows, places] = given
    # Other dates do not sort as text, and stay in the order of the file.
    if all(re.match(r"\d{4}(-\d\d|\d?$|\d{4}$)", date) for date in dates):
        values = values[np.argsort(dates)]
    date, name, value = (shown(header[place]) for place in found[:3])
    note = f"column {value} read for each {name} and {date}"
    return Series(
        labels,
        values,
        [*title_notes(table.rows[: found.titles]), note],
        [header[place] for place in found.others],
    )
