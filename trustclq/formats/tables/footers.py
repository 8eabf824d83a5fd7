"""Finds a row of totals below a table, which is no vertex."""

import re
from typing import NamedTuple

from trustclq.formats.messages import shown
from trustclq.formats.source import Source
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.table import column, is_number
from trustclq.graph import GraphError
from trustclq.names import Pair

_TOTAL = re.compile(
    r"(?i)((grand |sub)?totals?|sum|summe|gesamt(ergebnis)?|totaa?le?|total général|average|mean"
    r"|合计|合計|итого):?"
)
_ROW_COUNT = re.compile(r"\(\d+ rows?( affected)?\)|\d+ rows? (in set|selected).*")
_TAIL_BYTES = 2**16


class Footer(NamedTuple):
    line: int
    note: str


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def find_footer(source: Source, ends: Pair) -> Footer | None:
    """A last row that says "Total" at one end, and has no label at the other."""
    text, table = source.text, source.table
    tail = text[-_TAIL_BYTES:].rstrip(b" \t\n,;")
    start = max(len(text) - _TAIL_BYTES, 0) + tail.rfind(b"\n") + 1
    if b"\n" not in tail:
        return None
    try:
        row = next(blocks(text[start:], table.dialect)).row(0)
    except (GraphError, StopIteration):
        return None
    word = " ".join(row)
    if not _ROW_COUNT.fullmatch(word):
        first, second = ("".join(row[end : end + 1]) for end in ends)
        word, other = (first, second) if is_total(first) else (second, first)
        if not (first or second) and is_total(row[0]):
            word = row[0]
        numeric = all(map(is_number, column(table.rows[1:-1], ends[1])))
        if not is_total(word) or (other and (numeric or not is_number(other))):
            return None
        if any(word in each for each in table.rows[1:-1]):
            return None
    return Footer(text.count(b"\n", 0, start) + 1, f'last row skipped: "{shown(word)}"')
