"""Reads the weights of an edge list: plain numbers, or the dictionaries that networkx writes."""

import re

import numpy as np

from trustclq.formats.edges import Edges
from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Source
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import Block, Column
from trustclq.formats.text.table import Row, is_missing
from trustclq.weights import Weights

_USUAL_START = "{'weight': "


def entry_pattern(name: object) -> re.Pattern[str]:
    key = re.escape(str(name))
    return re.compile(rf"""['"]{key}['"]: *(?:np\.\w+\()?(-?\d+\.?\d*(?:e[-+]?\d+)?)""")


def find_dictionary(body: list[Row], options: ReadOptions) -> int | None:
    """The column of dictionaries, if the weight that was chosen is a key in them."""
    if not isinstance(options.weight, str):
        return None
    entry = entry_pattern(options.weight)
    return next((len(row) - 1 for row in body if row[-1][0] == "{" and entry.search(row[-1])), None)


class WeightColumn:
    """Text in the column is an error if the weights are needed, and else costs the weights."""

    def __init__(self, place: int, sample: list[str], source: Source, options: ReadOptions) -> None:
        self.place = place
        self._sample = sample
        self._mark = numbers.grouping_mark(sample, source.table.dialect.separator)
        self._needed = options.weight is not None or not options.band.is_open
        self._key = options.weight if isinstance(options.weight, str) else "weight"
        self._entry = entry_pattern(self._key)
        self._fault = ""

    def read(self, block: Block) -> Weights:
        cells = block.column(self.place)
        braced = cells.start_with("{")
        if not braced.any():
            weights = numbers.read(cells, self._mark)
        else:
            weights = np.full(len(cells), np.nan)
            weights[~braced] = numbers.read(cells[~braced], self._mark)
            weights[braced] = self._from_dictionaries(cells[braced])
        unread = np.flatnonzero(np.isnan(weights) & cells.filled & ~braced)
        for row in () if self._fault else unread:
            if not is_missing(cells.text(row)):
                if self._needed:
                    block.require(np.arange(len(block)) != row, "a number as the weight")
                self._fault = f'line {block.lines[row]} has "{shown(cells.text(row))}"'
                break
        return weights

    def _from_dictionaries(self, cells: Column) -> Weights:
        weights = np.full(len(cells), np.nan)
        if self._key == "weight":  # The usual dictionary has nothing else, and needs no search.
            middle = np.minimum(cells.starts + len(_USUAL_START), cells.ends - 1)
            usual = Column(cells.chars, cells.starts, middle).equals(_USUAL_START)
            weights[usual] = Column(cells.chars, middle, cells.ends - 1)[usual].numbers()
        for row in np.flatnonzero(np.isnan(weights) & (cells.ends - cells.starts > len("{}"))):
            if entry := self._entry.search(cells.text(row)):
                weights[row] = float(entry[1])
        return weights

    def finish(self, edges: Edges, name: str) -> None:
        if edges.weights is None:
            return
        edges.weight_name = name
        if self._fault:
            edges.weights = None
            edges.notes.append(f"the weights in column {shown(name)} not kept: {self._fault}")
            return
        role = "used as the weight" if self._needed else "holds the weights"
        edges.notes.append(f"column {shown(name)} {role}")
        edges.notes += numbers.doubt_notes(self._sample, self._mark)
