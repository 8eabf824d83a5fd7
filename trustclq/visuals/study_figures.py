"""The figures of the studies, as plain functions of their tables."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from trustclq.catalog.published import PaperRun
from trustclq.solvers.registry import METHODS
from trustclq.studies.comparison_summary import sizes_at, time_grid
from trustclq.studies.tradeoff_summary import expected_best, is_crowded
from trustclq.visuals.figures import (
    CANDIDATE,
    CLIQUE,
    GREY,
    LIVE,
    PROVEN,
    figure,
    log_axis,
    plain,
    translucent,
)

_LINES = (
    *((CLIQUE, "solid"), (LIVE, "solid"), (PROVEN, "dot")),
    *((CANDIDATE, "dash"), ("#b39b00", "dashdot"), (GREY, "longdash")),
)
_CHANCE = {"range": [-0.03, 1.03], "tickformat": ".0%"}


def _band(x: Any, low: Any, high: Any, colour: str, name: str = "") -> go.Scatter:
    return go.Scatter(
        x=np.r_[x, x[::-1]],
        y=np.r_[low, high[::-1]],
        fill="toself",
        fillcolor=translucent(colour, 0.18),
        mode="none",
        hoverinfo="skip",
        name=name,
        showlegend=bool(name),
    )


def _quartiles(summary: pd.DataFrame, column: str, colour: str, named: bool = False) -> list[Any]:
    x, low, high = (summary[name].to_numpy() for name in ("scale", f"{column}_q1", f"{column}_q3"))
    line = {"color": colour, "width": 3}
    return [
        _band(x, low, high, colour, "middle half" if named else ""),
        go.Scatter(x=x, y=summary[f"{column}_median"], line=line, name="median", showlegend=named),
    ]


def _size_axis(sizes: Any, title: str = "Clique size") -> dict[str, Any]:
    low, high = float(np.min(sizes)), float(np.max(sizes))
    axis = {"title_text": title, "range": [low - 0.6, high + 0.6]}
    return {**axis, "dtick": 1} if high - low < 9 else axis


def _level(x: Any, size: int, proven: bool) -> go.Scatter:
    return go.Scatter(
        x=[np.min(x), np.max(x)],
        y=[size, size],
        mode="lines",
        line={"color": PROVEN, "width": 2} if proven else {"color": GREY, "dash": "dash"},
        name=f"{'proven maximum' if proven else 'best known'}: {size}",
    )


def _single_runs(runs: pd.DataFrame, x: Any) -> go.Scatter:
    return go.Scatter(
        x=x,
        y=runs["size"].tolist(),
        customdata=runs[["scale", "seed"]].to_numpy().tolist(),
        mode="markers",
        marker={"color": translucent(LIVE, 0.5), "size": 7},
        name="single runs",
        hovertemplate="SCALE %{customdata[0]}, seed %{customdata[1]}: %{y}<extra></extra>",
    )


def size_by_scale(
    runs: pd.DataFrame, summary: pd.DataFrame, best: int | None, proven: bool, paper: list[PaperRun]
) -> go.Figure:
    # Runs of one SCALE and size would cover each other, so the seed moves each a little sideways.
    spread = 10 ** ((runs["seed"] * 0.618 % 1 - 0.5) * 0.2)
    x = (runs["scale"] * spread).tolist()
    traces = [*_quartiles(summary, "size", CLIQUE, named=True), _single_runs(runs, x)]
    sizes = [*runs["size"], *(run.size for run in paper)]
    if best:
        traces.insert(0, _level(x, best, proven))
        sizes.append(best)
    if paper:
        star = {"symbol": "star", "size": 16, "color": CANDIDATE}
        points = {"x": [run.scale for run in paper], "y": [run.size for run in paper]}
        traces.append(go.Scatter(**points, mode="markers", marker=star, name="the paper"))
    return figure(traces, log_axis("SCALE"), _size_axis(sizes), 330)


def cost_by_scale(summary: pd.DataFrame, column: str) -> go.Figure:
    traces = _quartiles(summary, column, LIVE)
    return figure(traces, log_axis("SCALE"), log_axis(column.capitalize()), 215)


def size_by_time(runs: pd.DataFrame, summary: pd.DataFrame) -> go.Figure:
    medians = {"x": summary["seconds_median"], "y": summary["size_median"]}
    traces = [_single_runs(runs, runs["seconds"]), go.Scatter(**medians, line_color=CLIQUE)]
    made = figure(traces, log_axis("Seconds"), _size_axis(runs["size"]), 215)
    return made.update_layout(showlegend=False)


def chance_by_scale(summary: pd.DataFrame, size: int) -> go.Figure:
    x, low, high = (summary[name].to_numpy() for name in ("scale", "chance_low", "chance_high"))
    traces = [
        _band(x, low, high, CLIQUE, "95% interval"),
        go.Scatter(
            x=x, y=summary["chance"], line={"color": CLIQUE, "width": 3}, name="share of runs"
        ),
    ]
    return figure(
        traces, log_axis("SCALE"), {"title_text": f"Chance of {size} or more", **_CHANCE}, 330
    )


def equal_cost_figure(runs: pd.DataFrame, pairs: pd.DataFrame) -> go.Figure:
    means = runs.groupby("scale")[["attempts", "size"]].mean()
    crowded = is_crowded(means["attempts"])
    traces = [
        go.Scatter(
            x=means["attempts"],
            y=means["size"],
            text=["" if close else f"{scale:g}" for scale, close in crowded.items()],
            textposition="bottom right",
            mode="lines+markers+text",
            line={"color": CLIQUE, "width": 3},
            name="one run, at the SCALE shown",
        )
    ]
    for low, (colour, dash) in zip(sorted(set(pairs["low_scale"])), _LINES[1:], strict=False):
        sizes = runs.loc[runs["scale"] == low, "size"].to_numpy()
        repeats = np.arange(1, len(sizes) + 1)
        traces.append(
            go.Scatter(
                x=repeats * means["attempts"][low],
                y=[expected_best(sizes, count) for count in repeats.tolist()],
                mode="lines",
                line={"color": colour, "dash": dash},
                name=f"best of many at {low:g}",
            )
        )
    return figure(traces, log_axis("Attempts in all"), {"title_text": "Mean clique size"}, 340)


def race_figures(
    runs: pd.DataFrame, time_limit: float, target: int, best: int | None, proven: bool
) -> tuple[go.Figure, go.Figure]:
    """For one graph: the best size over time, and the share of runs at the target by then."""
    times = time_grid(runs, time_limit)
    sizes, shares, shown = [], [], [target]
    for at, (method, known) in enumerate(METHODS.items()):
        if (own := runs[runs["method"] == method]).empty:
            continue
        colour, dash = _LINES[at % len(_LINES)]
        style = {"x": times, "mode": "lines", "name": plain(known.title)}
        style["line"] = {"color": colour, "dash": dash, "width": 3, "shape": "hv"}
        curves = sizes_at(own, times)
        low, middle, high = np.quantile(curves, (0.25, 0.5, 0.75), axis=0)
        sizes += [_band(times, low, high, colour), go.Scatter(y=middle, **style)]
        shares.append(go.Scatter(y=(curves >= target).mean(axis=0), **style))
        shown += [0.75 * middle[-1], high[-1]] if middle[-1] else []
    if best:
        sizes.append(_level(times, best, proven))
        shown.append(best)
    share_axis = {"title_text": f"Runs at {target} or more", **_CHANCE}
    return (
        figure(sizes, log_axis("Seconds"), _size_axis(shown, "Best size (median)"), 330),
        figure(shares, log_axis("Seconds"), share_axis, 330).update_layout(showlegend=True),
    )


def paper_figure(rows: pd.DataFrame) -> go.Figure:
    """For one column of a table: our range and the printed size, as shares of the best known."""
    top = rows["best_known"].astype(float).fillna(rows[["largest", "printed_size"]].max(axis=1))
    names = rows["graph"].tolist()
    ours = go.Scatter(
        x=names,
        y=rows["median"] / top,
        error_y={
            "array": (rows["largest"] - rows["median"]) / top,
            "arrayminus": (rows["median"] - rows["smallest"]) / top,
            "thickness": 3,
            "width": 0,
        },
        mode="markers",
        marker={"color": LIVE, "size": 7},
        name="ours: median and range",
        text=[f"{row.smallest:.0f} to {row.largest:.0f}" for row in rows.itertuples()],
        hovertemplate="%{x}: %{text}<extra></extra>",
    )
    traces = [ours]
    for inside, symbol, colour in ((True, "star", CANDIDATE), (False, "x", CLIQUE)):
        part = rows[rows["inside"] == inside]
        traces.append(
            go.Scatter(
                x=part["graph"],
                y=part["printed_size"] / top[part.index],
                mode="markers",
                marker={"symbol": symbol, "color": colour, "size": 9},
                name=f"printed: {'inside' if inside else 'outside'} our range",
                text=part["printed_size"],
                hovertemplate="%{x}: %{text}<extra></extra>",
            )
        )
    y = {"title_text": "Share of the best known", "tickformat": ".0%"}
    made = figure(traces, {"type": "category", "tickangle": -60}, y, 340)
    return made.update_xaxes(tickfont_size=11)
