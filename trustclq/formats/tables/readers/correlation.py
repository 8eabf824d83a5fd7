"""Pearson's correlation between the columns of a table with gaps.

``DataFrame.corr`` gives the same, but a pair at a time, which takes minutes for some thousand
columns, and it holds all pairs at once.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.float64]

FEWEST_VALUES = 3
"""Any two points lie on a line."""
_PAIRS_AT_ONCE = 2**21


class Correlations(NamedTuple):
    """Column ``first[i]`` has the correlation ``values[i]`` with column ``second[i]``."""

    first: NDArray[np.intp]
    second: NDArray[np.intp]
    values: Values
    overlaps: Values
    """In how many rows both have a value."""


def pairs(values: Values) -> Iterator[Correlations]:
    """Yield the pairs of columns that have a correlation, some at a time.

    Each pair is compared on the rows in which neither is NaN.
    """
    size, present = values.shape[1], ~np.isnan(values)
    centred = _centred(values, present)
    squared, given = centred**2, present.astype(np.float64)
    step = max(_PAIRS_AT_ONCE // size, 1)
    for start in range(0, size, step):
        rows, columns = np.s_[:, start : start + step], np.s_[:, start:]
        counts = given[rows].T @ given[columns]
        sums = centred[rows].T @ given[columns], given[rows].T @ centred[columns]
        squares = squared[rows].T @ given[columns], given[rows].T @ squared[columns]
        with np.errstate(all="ignore"):
            spreads = [whole - part**2 / counts for whole, part in zip(squares, sums, strict=True)]
            together = centred[rows].T @ centred[columns] - sums[0] * sums[1] / counts
            result = together / np.sqrt(spreads[0] * spreads[1])
        # What rounding leaves of the spread of a constant is no spread.
        vary = (spreads[0] > 1e-12 * squares[0]) & (spreads[1] > 1e-12 * squares[1])
        first, second = np.triu(vary & (counts >= 2), 1).nonzero()
        found = result[first, second].clip(-1, 1).round(12)
        yield Correlations(first + start, second + start, found, counts[first, second])


def _centred(values: Values, present: NDArray[np.bool_]) -> Values:
    """About zero and of size one at most, so that sums of squares lose nothing. Gaps are zero."""
    known = np.where(present, values, 0)
    known /= np.maximum(np.abs(known).max(axis=0), np.finfo(np.float64).tiny)
    return np.where(present, known - known.sum(axis=0) / np.maximum(present.sum(axis=0), 1), 0)


def wander(values: Values) -> bool:
    """Whether most columns move in steps that are small beside their range, like random walks."""
    present = ~np.isnan(values)
    centred = _centred(values, present)
    steps = np.diff(centred, axis=0) * (present[1:] & present[:-1])
    return bool(np.mean((steps**2).sum(axis=0) < 0.5 * (centred**2).sum(axis=0)) > 0.5)
