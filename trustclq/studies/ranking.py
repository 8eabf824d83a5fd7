"""Who won a comparison on one graph, said only as far as the seeds support it."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from trustclq.solvers.registry import METHODS
from trustclq.text import counted, duration, in_words

FEWEST_RUNS = 4
"""The fewest runs to name a winner. With three each, one race in ten is swept by chance."""
SIGNIFICANCE = 0.05
LEAST_SPEED_RATIO = 1.5
"""The least ratio of times that counts as a lead. Timings of the same work vary by up to half."""


class _Record(NamedTuple):
    """One method's runs. A run without an answer counts as a size of zero."""

    method: str
    sizes: NDArray[np.float64]
    seconds: NDArray[np.float64]

    @property
    def title(self) -> str:
        return method_title(self.method)

    @property
    def median(self) -> str:
        return f"{np.median(self.sizes):g}"

    @property
    def time(self) -> float:
        return float(np.median(self.seconds))


def method_title(method: str) -> str:
    """Return the title of one of our methods, or else the name as it is."""
    return METHODS[method].title if method in METHODS else method


def verdict(runs: pd.DataFrame) -> tuple[str, str]:
    """Return a sentence on who won on one graph, and one on where TrustCLQ came, if it ran.

    One method is ahead of another if its sizes are larger by the Mann-Whitney test at 5%. Where
    both reach the same size in every run, it is ahead if it is quicker by that test, and by half.
    """
    records = [
        _Record(str(method), _filled(group["size"], 0), _filled(group["seconds_to_best"], np.inf))
        for method, group in runs.groupby("method", sort=False)
    ]
    records.sort(key=lambda it: (-np.median(it.sizes), -it.sizes.mean(), it.time))
    if not any(record.sizes.any() for record in records):
        return "No method has given an answer.", ""
    first = records[0]
    if len(records) == 1:
        return f"{first.title} finds a median of {first.median}. Add a method to compare.", ""
    if min(len(record.sizes) for record in records) < FEWEST_RUNS:
        return f"It takes {FEWEST_RUNS} seeds of each method to name a winner.", ""
    ahead_of = {it.method: [by for by in records if _is_ahead(by, it)] for it in records}
    return _winner(records, ahead_of), _place_of_trustclq(records, ahead_of)


def _filled(column: pd.Series, blank: float) -> NDArray[np.float64]:
    return column.astype(float).fillna(blank).to_numpy()


def _is_ahead(one: _Record, other: _Record) -> bool:
    """Return whether one method clearly beats another, on size or, if they always tie, on time."""
    if _always_tie(one, other):
        is_much_quicker = one.time * LEAST_SPEED_RATIO < other.time
        return is_much_quicker and _tends_larger(other.seconds, one.seconds)
    return _tends_larger(one.sizes, other.sizes)


def _always_tie(*records: _Record) -> bool:
    return len({size for record in records for size in record.sizes}) == 1


def _tends_larger(values: NDArray[np.float64], others: NDArray[np.float64]) -> bool:
    """Return whether the values are significantly larger than the others (Mann-Whitney test)."""
    from scipy.stats import mannwhitneyu

    if values.max() <= others.min():
        return False
    return bool(mannwhitneyu(values, others, alternative="greater").pvalue < SIGNIFICANCE / 2)


def _winner(records: list[_Record], ahead_of: dict[str, list[_Record]]) -> str:
    """Return a sentence on who won. ``ahead_of`` maps each method to those that beat it."""
    first = next((it for it in records if not ahead_of[it.method]), records[0])
    others = [it for it in records if it is not first]
    level = [it for it in others if not any(by is first for by in ahead_of[it.method])]
    if level:
        names = in_words([it.title for it in (first, *level)], 5)
        if _always_tie(first, *level):
            return f"No clear winner: {names} reach {first.median} in every run, in similar times."
        seeds = counted(min(len(it.sizes) for it in (first, *level)), "seed")
        return f"No clear winner: {seeds} cannot tell {names} apart."
    second = others[0]
    if _always_tie(first, second):
        return (
            f"{first.title} wins on time: it reaches {first.median} in {duration(first.time)}, "
            f"and {second.title} in {duration(second.time)}."
        )
    return (
        f"{first.title} wins on size: it averages {first.sizes.mean():.1f} vertices, "
        f"and {second.title} {second.sizes.mean():.1f}."
    )


def _place_of_trustclq(records: list[_Record], ahead_of: dict[str, list[_Record]]) -> str:
    ours = next((it for it in records if it.method == "trustclq"), None)
    if ours is None:
        return ""
    ahead = ahead_of[ours.method]
    behind = sum(any(by is ours for by in others) for others in ahead_of.values())
    level = len(records) - 1 - len(ahead) - behind
    place = f"{'joint ' if level else ''}{_ordinal(len(ahead) + 1)} of {len(records)}"
    if ahead and _always_tie(ours, *ahead):
        return f"TrustCLQ came {place}: it reaches {ours.median} too, but in {duration(ours.time)}."
    return f"TrustCLQ came {place}, with a median of {ours.median}."


def _ordinal(number: int) -> str:
    endings = {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{'th' if 10 < number % 100 < 14 else endings.get(number % 10, 'th')}"
