"""Applies the ``rows`` argument to the blocks of a table, and counts what it leaves out."""

import numpy as np

from trustclq.formats import conditions
from trustclq.formats.messages import shown
from trustclq.formats.tables.chosen_columns import find_column
from trustclq.formats.tables.plan import Layout
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import Block
from trustclq.notes import GraphError, Note
from trustclq.text import counted
from trustclq.weights import Mask


class RowFilter:
    """A callable that returns which rows of a block pass the ``rows`` argument."""

    def __init__(self, text: str, layout: Layout, separator: str) -> None:
        self._text, self._layout, self._separator = text, layout, separator
        self._condition = conditions.parse(text)
        self._last_line = self._n_rows = self._n_chosen = self._n_gaps = 0

    def __call__(self, block: Block) -> Mask:
        chosen, has_gap = np.zeros((2, len(block)), dtype=bool)
        width = len(self._layout.names) or int(block.widths.max())
        for group in self._condition:
            passed = np.ones(len(block), dtype=bool)
            for comparison in group:
                cells = block.column(find_column(comparison.column, self._layout.names, width))
                mark = numbers.grouping_mark(cells[:500].texts(), self._separator)
                passed &= conditions.passes(comparison, cells, mark)
                has_gap |= ~cells.filled
            chosen |= passed
        if block.lines[0] > self._last_line:  # The table is gone over once before it is read.
            self._last_line, self._n_rows = block.lines[-1], self._n_rows + len(block)
            self._n_chosen += int(chosen.sum())
            self._n_gaps += int((has_gap & ~chosen).sum())
        return chosen

    def note(self) -> Note:
        gaps = f"; {counted(self._n_gaps, 'row')} left out had an empty cell there"
        text = f"{self._n_chosen:,} of {counted(self._n_rows, 'row')} pass {shown(self._text, 100)}"
        return Note(text + gaps * bool(self._n_gaps), "rows-chosen")

    def check_any_chosen(self) -> None:
        if self._n_rows and not self._n_chosen:
            text = f"None of the {self._n_rows:,} rows passes {shown(self._text, 100)}."
            raise GraphError(text, "empty") from None
