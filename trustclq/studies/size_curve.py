"""The largest group under ever stricter demands, with each search helping the others."""

import math
from abc import abstractmethod
from contextlib import closing
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from trustclq.solvers.inquiry import Inquiry
from trustclq.solvers.search import Pace, Search, Slices

if TYPE_CHECKING:
    import pandas

_FIRST_LOOK = 0.05  # The seconds that each row gets in the first pass.


class SizeCurve(Inquiry["pandas.DataFrame"]):
    """A table with a row for each demand, from the mildest to the strictest.

    A group that meets one demand meets all milder ones, and a bound holds for all stricter ones.
    So rows are taken by bisection, and those between two rows of equal size need no search.
    """

    columns: dict[str, Any]
    """The columns that come before the size."""
    groups: list[tuple[int, ...]]
    """The largest group found so far for each row."""
    bounds: NDArray[np.int64]
    """An upper bound on the size for each row."""

    @abstractmethod
    def search_for(self, row: int) -> Search:
        """Return a prepared search for a larger group than the row has."""

    @abstractmethod
    def rows_settled(self, row: int, group: tuple[int, ...]) -> tuple[int, int]:
        """Return which rows a search of this row tells about, as (first, last).

        Its bound holds from the row ``first`` on, and its group is valid up to the row ``last``.
        """

    def slices(self) -> Slices:
        spans = [range(len(self.groups))]
        for span in spans:
            if span:
                middle = len(span) // 2
                yield from self._search(span[middle], _FIRST_LOOK)
                spans += span[middle + 1 :], span[:middle]
        for row in self.order_of_hard_rows(spans[0]):
            yield from self._search(row, math.inf)

    def order_of_hard_rows(self, rows: range) -> range:
        """Return the rows in the order in which to finish their proofs, likely quickest first."""
        return rows

    def answer(self) -> "pandas.DataFrame":
        import pandas

        sizes = self._sizes()
        return pandas.DataFrame(self.columns).assign(size=sizes, optimal=sizes == self.bounds)

    def _sizes(self) -> NDArray[np.int64]:
        return np.array([len(group) for group in self.groups], dtype=np.int64)

    def _search(self, row: int, seconds: float) -> Slices:
        if len(self.groups[row]) == self.bounds[row]:
            return
        search, until = self.search_for(row), self.seconds + seconds
        with closing(search.run(Pace())) as events:
            for event in events:
                self._learn(row, search)
                yield event
                if self.seconds > until and len(self.groups[row]) > 1:
                    return
        self._learn(row, search)

    def _learn(self, row: int, search: Search) -> None:
        """Pass a search's best group on to the milder rows, and its bound to the stricter ones."""
        group = tuple(search.best.tolist())
        first, last = self.rows_settled(row, group)
        for milder in range(last + 1):
            self.groups[milder] = max(self.groups[milder], group, key=len)
        if search.upper_bound is not None:
            self.bounds[first:] = np.minimum(self.bounds[first:], search.upper_bound)
        self.progress = float(np.mean(self._sizes() == self.bounds))
