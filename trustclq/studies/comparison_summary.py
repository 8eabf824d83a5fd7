"""Reads the rows of a comparison: the table, and the curves over time."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Times = NDArray[np.float64]


def by_method(runs: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each graph and method. ``problem`` counts the runs without an answer."""
    rows = []
    for (graph, method), group in runs.groupby(["graph", "method"], sort=False):
        good = group[group["status"] == "ok"]
        best = good["size"].max()
        at_best = good[good["size"] == best]
        problems = group.loc[group["status"] != "ok", "status"].value_counts()
        rows.append(
            {
                "graph": graph,
                "method": method,
                "runs": len(group),
                "best": best,
                "median": good["size"].median(),
                "runs_at_best": len(at_best),
                "seconds_to_best": at_best["seconds_to_best"].median(),
                "proven": bool(good["optimal"].any()),
                "problem": "; ".join(f"{count} {status}" for status, count in problems.items()),
            }
        )
    return pd.DataFrame(rows)


def _traces(runs: pd.DataFrame) -> list[Times]:
    """Return for each run a row (size, seconds) for every new best."""
    return [
        np.array([point.split("@") for point in trace.split()], dtype=float).reshape(-1, 2)
        for trace in runs["trace"].fillna("")
    ]


def time_grid(runs: pd.DataFrame, time_limit: float) -> Times:
    """Return the times at which to draw the curves, evenly spaced on a logarithmic axis."""
    moments = np.concatenate([trace[:, 1] for trace in _traces(runs)])
    first = max(moments.min(initial=time_limit / 100), 1e-5)
    return np.geomspace(first * 0.8, moments.max(initial=max(time_limit, first)), 120)


def sizes_at(runs: pd.DataFrame, times: Times) -> Times:
    """Return the best size so far of each run (rows) at each time (columns), or else zero."""
    return np.array(
        [
            np.r_[0, trace[:, 0]][np.searchsorted(trace[:, 1], times, "right")]
            for trace in _traces(runs)
        ]
    )
