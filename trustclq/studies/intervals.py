"""Means with confidence intervals, so that a study claims only what its seeds support."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

CONFIDENCE = 0.95
FEWEST_SEEDS = 5
"""The fewest seeds that give a bounded interval. With fewer, equal sizes would look certain."""


class Estimate(NamedTuple):
    """An estimated difference, and the ends of its confidence interval."""

    mean: float
    low: float
    high: float

    @property
    def is_clear(self) -> bool:
        """Return whether the interval leaves out zero."""
        return self.low > 0 or self.high < 0


def estimate(mean: float, error: float, freedom: int, confidence: float = CONFIDENCE) -> Estimate:
    """Put Student's t interval around a mean, from its standard error and degrees of freedom."""
    from scipy.special import stdtrit

    reach = float(stdtrit(freedom, (1 + confidence) / 2)) * error if freedom > 0 else math.inf
    return Estimate(mean, mean - reach, mean + reach)


def mean_of(differences: ArrayLike, confidence: float = CONFIDENCE) -> Estimate:
    """Estimate the mean of some differences, one from each seed.

    >>> mean_of([1, 0, 1, 1, 2, 1]).is_clear, mean_of([1, 0, -1, 1, 0, 0]).is_clear
    (True, False)
    """
    values = np.asarray(differences, dtype=float)
    if len(values) < FEWEST_SEEDS:
        return Estimate(float(values.mean()) if len(values) else 0.0, -math.inf, math.inf)
    # Seeds that all agree do not prove that the next would. Allow for one that differs by a vertex.
    error = max(float(values.std(ddof=1)) / math.sqrt(len(values)), 1 / len(values))
    return estimate(float(values.mean()), error, len(values) - 1, confidence)


def joint_confidence(count: int) -> float:
    """Return the confidence that each of ``count`` intervals needs for all to hold at 95%.

    This is Bonferroni's correction. Among twenty ordinary 95% intervals, chance alone would put one
    clear of zero.
    """
    return 1 - (1 - CONFIDENCE) / max(count, 1)


def vertices(amount: float) -> str:
    """Write a mean number of vertices without its sign, and never round a small one to zero."""
    return f"{abs(amount):.{2 if 0 < abs(amount) < 0.095 else 1}f} vertices"
