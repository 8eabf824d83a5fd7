"""Reads the rows of a sweep: summaries by SCALE, and the answers in words."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trustclq.text import counted, duration

RELIABLE = 0.9
MARGIN = 0.25
"""Mean sizes that differ by less than this many vertices count as level."""
MOST_LOWS = 5
_Z = 1.959964  # For 95%.


def by_scale(runs: pd.DataFrame, size: int) -> pd.DataFrame:
    """Quartiles, costs, and the chance of reaching ``size`` with Wilson's 95% interval."""
    groups = runs.assign(hit=runs["size"] >= size).groupby("scale")
    table = pd.DataFrame({"runs": groups.size()})
    for column in ("size", "seconds", "attempts"):
        for name, share in (("q1", 0.25), ("median", 0.5), ("q3", 0.75)):
            table[f"{column}_{name}"] = groups[column].quantile(share)
    table["size_best"], table["hits"] = groups["size"].max(), groups["hit"].sum()
    count = table["runs"]
    table["chance"] = chance = table["hits"] / count
    centre = chance + _Z**2 / (2 * count)
    reach = _Z * np.sqrt(chance * (1 - chance) / count + _Z**2 / (4 * count**2))
    table["chance_low"] = ((centre - reach) / (1 + _Z**2 / count)).clip(0, 1)
    table["chance_high"] = ((centre + reach) / (1 + _Z**2 / count)).clip(0, 1)
    return table.reset_index()


def answer(summary: pd.DataFrame, size: int) -> str:
    """The lowest SCALE that reaches ``size`` reliably, or else the nearest thing to it."""
    if summary["hits"].sum() == 0:
        best = summary.loc[summary["size_best"].idxmax()]
        return (
            f"No SCALE tried finds a clique of {size}. "
            f"The largest is {best['size_best']:.0f}, at SCALE {best['scale']:g}."
        )
    reliable = summary[summary["chance"] >= RELIABLE]
    row = reliable.iloc[0] if len(reliable) else summary.loc[summary["chance"].idxmax()]
    goal = f"a clique of {size}{' or more' if summary['size_best'].max() > size else ''}"
    sentence = (
        f"SCALE {row['scale']:g} finds {goal} in {counted(int(row['hits']), 'run')} of "
        f"{row['runs']:.0f}, in {duration(row['seconds_median'])}."
    )
    return sentence if len(reliable) else f"{sentence} No SCALE tried does better."


def expected_best(sizes: ArrayLike, draws: int) -> float:
    """The mean, over all ways to pick ``draws`` of these runs, of the largest size picked."""
    ordered = np.sort(sizes)[::-1]
    left = len(ordered) - np.arange(len(ordered))
    # The chance that each run is picked, given that no larger one was.
    picked = np.minimum(draws / left, 1)
    return float(ordered @ (picked * np.cumprod([1, *(1 - picked[:-1])])))


def is_crowded(costs: pd.Series) -> pd.Series:
    """By SCALE, whether the next costs much the same. The lowest all mean one attempt a vertex."""
    return costs.shift(-1) < 1.3 * costs


def equal_cost(runs: pd.DataFrame) -> pd.DataFrame:
    """One run at each SCALE, against the best of as many low runs as take the same attempts.

    A row for each pair of SCALE values where the sweep has that many runs: none is extrapolated.
    The low values are few and distinct, so that a figure can draw every pair that a verdict counts.
    """
    sizes = {scale: group["size"].to_numpy() for scale, group in runs.groupby("scale")}
    costs = runs.groupby("scale")["attempts"].mean().clip(lower=1)
    lows = costs.index[~is_crowded(costs)][:MOST_LOWS]
    rows = []
    for high, cost in costs.items():
        for low in lows[lows < high]:
            if 2 <= (repeats := round(cost / costs[low])) <= len(sizes[low]):
                many = expected_best(sizes[low], repeats)
                rows.append((high, cost, sizes[high].mean(), low, repeats, many))
    names = ["scale", "attempts", "one_run", "low_scale", "repeats", "best_of_many"]
    return pd.DataFrame(rows, columns=names)


def equal_cost_answer(pairs: pd.DataFrame) -> str:
    if pairs.empty:
        return "Too few runs, or too narrow a range, to compare at equal cost."
    lead = pairs["one_run"] - pairs["best_of_many"]
    one, many = int((lead >= MARGIN).sum()), int((lead <= -MARGIN).sum())
    text = (
        f"{_verdict(one, many, len(pairs))}. Of {counted(len(pairs), 'pair')} of SCALE values, one "
        f"high run leads by a quarter of a vertex or more in {one}, many low runs in {many}, and "
        f"neither in {len(pairs) - one - many}."
    )
    for wins, place in ((one, lead.idxmax()), (many, lead.idxmin())):
        if wins:
            row = pairs.loc[place]
            text += (
                f" One run at {row['scale']:g} averages {row['one_run']:.1f}, the best of "
                f"{row['repeats']:.0f} at {row['low_scale']:g} averages {row['best_of_many']:.1f}."
            )
    return text


def _verdict(one: int, many: int, pairs: int) -> str:
    """Only what most pairs show counts as an answer."""
    if 2 * one > pairs:
        return "Mostly, yes" if many else "Yes"
    if 2 * many > pairs:
        return "Mostly not" if one else "No"
    if 2 * (one + many) < pairs:
        return "Mostly no difference" if one + many else "No difference"
    return "It depends"
