"""Finds the title and the header above the rows of an edge list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.tables.columns import overlapping_ends
from trustclq.formats.text.numbers import is_amount
from trustclq.formats.text.table import Row, Table, column, filled, is_missing, is_number, usual
from trustclq.names import named_ends, paired_ends, plain_name, weight_rank
from trustclq.text import counted

_MOST_TITLE_ROWS = 20
_HEADER_WORDS = re.compile(
    r"(node|vertex|name|id|user|person|people|friend|actor|author|coauthor|student|member|partner"
    r"|contact|follower|followee|followed|following|parent|child|gene|protein|country|city|item"
    r"|word|employee|manager|colleague|character|source|target|company|ego|alter|neighbou?r|label|entity|account"
    r"|player|team|left|right|first|second|winner|loser|importer|exporter|subject|object|col"
    r"|column|row|var|citing|cited|buyer|seller|supplier|customer|caller|callee|head|tail|relation)s?"
)


@dataclass(frozen=True)
class Top:
    titles: int
    """How many rows are skipped before the header, or before the edges if there is none."""
    header: Row | None
    ruled: bool = False
    """Whether a line of dashes follows the header, as in Markdown."""
    commented: bool = False
    """Whether the header stands in a comment, and so is none of the rows."""

    @property
    def size(self) -> int:
        return self.titles + (self.header is not None) + self.ruled - self.commented


def title_notes(titles: Sequence[Row]) -> list[str]:
    if not titles:
        return []
    more = f" and {counted(len(titles) - 1, 'more row')}" if len(titles) > 1 else ""
    return [f'title skipped: "{shown(" ".join(filled(titles[0])))}"{more}']


def find_top(table: Table, options: ReadOptions) -> Top:
    rows = table.rows
    titles = 0 if table.has_header and rows else named_header(rows, options)
    if titles is None and options.header is not False and _names_columns(table, options):
        return Top(table.above_comment, table.comment, commented=True)
    if titles is None:
        titles = _below_band(rows)
    if titles is None and len(rows) > 1 and _is_rule(rows[1]):
        titles = 0 if len(filled(rows[0])) > 1 else None
    found = titles is not None
    if titles is None:
        titles = _count_titles(table)
        found = titles < len(rows) and _is_header(rows[titles], rows[titles + 1 :])
    if titles == len(rows) or not (found if options.header is None else options.header):
        return Top(titles, None)
    header, body = rows[titles], rows[titles + 1 :]
    if _has_row_names(header, body, table):  # R gives their column no name.
        header = ["", *header]
    return Top(titles, header, ruled=bool(body) and _is_rule(body[0]))


def _chosen_names(options: ReadOptions) -> set[str]:
    given = [*(options.columns or ()), None if options.counts_repeats else options.weight]
    names = {name.strip().casefold() for name in given if isinstance(name, str)}
    return {name for name in names if not (name.isdigit() or re.match(r"column \d", name))}


def _names_columns(table: Table, options: ReadOptions) -> bool:
    """Whether the comment above the rows is their header, as STRING and SNAP write it."""
    if not (names := table.comment):
        return False
    if (chosen := _chosen_names(options)) and chosen <= {name.casefold() for name in names}:
        return True
    first, *rest = table.rows[table.above_comment :]
    if _is_header(first, rest) or not _cells(table.rows).isdisjoint(names):
        return False
    # Between blanks, "Trade from 2020" could be any remark of three words.
    ends = named_ends(names) or paired_ends(names)
    if ends and (table.dialect.separator or abs(ends[0] - ends[1]) == 1):
        return True
    return any(map(weight_rank, names[2:])) or (len(names) > 2 and bool(table.dialect.separator))


def _below_band(rows: list[Row]) -> int | None:
    """A header below a row of titles for groups of its columns, as NodeXL writes it."""
    for index, row in enumerate(rows[1:4], start=1):
        above, ends = rows[index - 1], paired_ends(row)
        if ends and len(filled(above)) < len(above) and len(filled(above)) < len(filled(row)):
            names = {row[ends[0]], row[ends[1]], *filled(above)}
            if _cells(rows[index + 1 :]).isdisjoint(names):
                return index
    return None


def _is_rule(row: Row) -> bool:
    return all(re.fullmatch(r"[-+=:]{3,}", cell) for cell in filled(row))


def named_header(rows: list[Row], options: ReadOptions) -> int | None:
    """The row that has the column names that the user chose, or the usual ones."""
    chosen = _chosen_names(options)
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if chosen and chosen <= {cell.casefold() for cell in row}:
            return index
        if ends := named_ends(row):
            below = _cells([other for other in rows[index + 1 :] if other != row])
            above = {other[0] for other in rows[:index] if len(filled(other)) > 1}
            # "Trade from 2020 to 2024" has the words of a header, but not its shape.
            fits = len(row) <= max(map(len, rows[index + 1 :]), default=len(row)) + 1
            if fits and below.isdisjoint({row[ends[0]], row[ends[1]]} | above):
                return index
    return None


def _cells(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row[:20] if cell}


def _count_titles(table: Table) -> int:
    rows = table.rows
    width = usual(len(filled(row)) for row in rows if len(filled(row)) > 1)
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        cells, body = filled(row), rows[index + 1 :]
        pairs = [filled(other) for other in body if len(filled(other)) > 1]
        if not pairs:
            return index
        numeric = all(is_number(cell) for pair in pairs[1:] or pairs for cell in pair[:2])
        wordy = not is_number(cells[0])
        unseen = _cells(body).isdisjoint(cells)
        if len(cells) == 1:
            lone = [len(filled(other)) == 1 for other in body]
            phrase = " " in cells[0] and not any(" " in pair[0] for pair in pairs)
            title = unseen and ((numeric and wordy) or phrase or not any(lone[lone.index(False) :]))
            title = title and (wordy or not lone[0])
            title = title or (unseen and _is_header(body[0], body[1:]))
        elif len(cells) == width or _has_row_names(row, body, table) or not row[0]:
            title = numeric and wordy and unseen and not any(map(is_number, pairs[0]))
        else:
            spaced = not table.dialect.separator and len(cells) > width
            title = wordy and (numeric or (spaced and _cells(body).isdisjoint(cells[:2])))
            title = title and not (table.dialect.separator and _is_header(row, body))
        if not title:
            return index
    return 0


def _has_row_names(header: Row, body: list[Row], table: Table) -> bool:
    if len(header) < 2 or not body or not header[0] or usual(map(len, body)) != len(header) + 1:
        return False
    names, second, third = (column(body, index) for index in range(3))
    if len(set(names)) < len(body) or not all(map(str.isdigit, names)):
        return False
    if not any(map(is_number, third)):
        return True
    # The third column must hold vertices, and not the weights of a path 1-2, 2-3 and so on.
    counted_up = names == [str(number + 1) for number in range(len(body))]
    telling = counted_up and (table.starts_quoted or len(body) >= 10)
    return telling and not is_number(header[0]) and not set(second).isdisjoint(third)


def _is_header(row: Row, body: list[Row]) -> bool:
    body = [other for other in body if other != row]
    if len(filled(row)) < 2 or not body:
        return False
    if not row[0] and len(row) > 2 and len(column(body, 0)) == len(body):
        return True  # The index of a data frame.
    ends = overlapping_ends(body)
    names = [row[end] if end < len(row) else "" for end in ends]
    labels = column(body, ends[0]) + column(body, ends[1])
    if row == [str(number) for number in range(len(row))]:
        return not any(map(is_number, labels))  # A data frame without names.
    if not labels or not set(labels).isdisjoint(names) or all(map(is_number, filled(names))):
        return False
    for index, cell in enumerate(row[:20]):
        values = [value for value in column(body, index) if not is_missing(value)]
        if values and all(map(is_amount, values)) and not (is_amount(cell) or is_missing(cell)):
            return True
    shapes = set(map(_shape, labels))
    stand_out = len(body) >= 3 and len(shapes) == 1 and shapes.isdisjoint(map(_shape, names))
    return stand_out or _sound_like_names(names, labels)


def _sound_like_names(names: list[str], labels: list[str]) -> bool:
    """Words such as "friend", or a pair such as "Firm A" and "Firm B", that the labels lack."""

    def has_header_word(cell: str) -> bool:
        words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", cell)
        return any(_HEADER_WORDS.fullmatch(word.lower()) for word in words)

    if any(map(has_header_word, labels[:200])):
        return False
    first, second = map(plain_name, names)
    stem = first[:-1]
    paired = stem == second[:-1] != "" and first[-1] + second[-1] in ("12", "ab", "01", "xy")
    if paired and not any(plain_name(label)[:-1] == stem for label in labels):
        return True
    if (first, second) in (("u", "v"), ("i", "j"), ("x", "y")):
        return first == "u" or all(len(label) > 1 for label in labels)
    return sum(map(has_header_word, names)) >= (1 if len(labels) >= 6 else 2)


def _shape(cell: str) -> tuple[bool, ...]:
    digits = any(map(str.isdigit, cell))
    return len(cell) == 1, digits, "@" in cell, cell.islower(), cell.isupper()
