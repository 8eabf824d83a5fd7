"""Columns of an edge list that describe its ends, as ``source_name`` and ``target_name`` do."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from trustclq.formats.attributes import typed
from trustclq.formats.text.cells import Block
from trustclq.formats.text.table import Row
from trustclq.names import Pair

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_MOST_COLUMNS = 60


def _words(name: str) -> tuple[str, ...]:
    return tuple(word.lower() for word in _WORD.findall(name[:100]))


def _pairs(header: Row, ends: Pair) -> dict[str, Pair]:
    """Those whose names differ in the word in which the names of the ends do."""
    names = list(map(_words, header[:_MOST_COLUMNS]))
    if max(ends) >= len(names):
        return {}
    marks = [pair for pair in zip(*(names[end] for end in ends), strict=False) if len({*pair}) > 1]
    pairs = {}
    for first, words in enumerate(names if len(marks) == 1 else []):
        if first not in ends and marks[0][0] in words and len(words) > 1:
            at = words.index(marks[0][0])
            if (partner := (*words[:at], marks[0][1], *words[at + 1 :])) in names:
                start, end = list(_WORD.finditer(header[first]))[at].span()
                name = header[first][:start].rstrip(" _.-") + header[first][end:]
                pairs[name.strip(" _.-:()")] = first, names.index(partner)
    return pairs


def _is_constant(body: list[Row], ends: Pair, pair: Pair) -> bool:
    """Unlike the goals of a team, which differ from match to match."""
    rows = [row for row in body if len(row) > max(*ends, *pair)]
    facts = {(row[end], row[at]) for row in rows for end, at in zip(ends, pair, strict=True)}
    given = [label for label, value in facts if value]
    return 0 < len(given) == len(set(given))


class EndColumns:
    """Each vertex gets the values of the first row that it is in."""

    def __init__(self, header: Row | None, body: list[Row], ends: Pair) -> None:
        pairs = _pairs(header or [], ends)
        self._pairs = {name: pair for name, pair in pairs.items() if _is_constant(body, ends, pair)}
        self._ends = ends
        self._values: dict[str, list[str]] = {}

    @property
    def used(self) -> set[int]:
        return {place for pair in self._pairs.values() for place in pair}

    def read(self, block: Block, vertices: np.ndarray) -> None:
        """``vertices`` has the two ends of each row, numbered in order of appearance."""
        if not self._pairs:
            return
        fresh = np.flatnonzero(vertices.ravel() >= len(self._values))
        cells = fresh[np.unique(vertices.ravel()[fresh], return_index=True)[1]]
        labels, *columns = (block.across(pair) for pair in (self._ends, *self._pairs.values()))
        for cell in cells.tolist():
            self._values[labels.text(cell)] = [column.text(cell) for column in columns]

    def attributes(self, labels: Sequence[str]) -> dict[str, Sequence[Any]]:
        rows = list(map(self._values.get, labels)) if self._pairs else []
        return {
            name: typed([row[place] if row else None for row in rows])
            for place, name in enumerate(self._pairs)
        }
