"""What all Plotly figures share, and the degree distribution."""

from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np
import plotly.graph_objects as go

from trustclq.studies.overview import Overview

if TYPE_CHECKING:
    import pandas

# The colours of web/colours.css, in shades that read on a light and on a dark page.
CLIQUE, LIVE, CANDIDATE, PROVEN, GREY = "#e06c0b", "#1c86c6", "#c862a8", "#009e73", "#8591a1"


def plain(text: object) -> str:
    """Plotly reads tags in its labels, and ``%{`` in its templates."""
    return escape(str(text), quote=False).replace("%{", "%&#123;")


def translucent(colour: str, alpha: float) -> str:
    return "rgba({}, {}, {}, {})".format(*bytes.fromhex(colour[1:]), alpha)


def figure(traces: list[Any], x: dict[str, Any], y: dict[str, Any], height: int) -> go.Figure:
    lettering = {"tickfont": {"size": 14}, "title_font": {"size": 15}, "automargin": True}
    return go.Figure(
        traces,
        {
            "height": height,
            "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
            "xaxis": {**x, **_log_ticks(x, traces, "x"), **lettering},
            "yaxis": {**y, **_log_ticks(y, traces, "y"), **lettering},
            "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.01, "font": {"size": 13}},
        },
    )


def log_axis(title: str) -> dict[str, Any]:
    return {"title_text": title, "type": "log", "tickformat": ",.12~g"}


def _log_ticks(axis: dict[str, Any], traces: list[Any], name: str) -> dict[str, Any]:
    """Powers of ten where the data span several. A narrow range may hold none, and gets more."""
    if axis.get("type") != "log":
        return {}
    values = np.concatenate([np.empty(0), *(np.asarray(it[name], dtype=float) for it in traces)])
    values = values[values > 0]
    decades = np.log10(values.max() / values.min()) if len(values) else 0
    return {"dtick": 1 if decades >= 2 else "D2" if decades >= 0.7 else None}


def degree_figure(facts: Overview) -> go.Figure:
    data = {"x": facts.degrees, "y": facts.counts, "marker_color": LIVE}
    data["hovertemplate"] = "%{y:,} of degree %{x:,}<extra></extra>"
    # A few hubs would squeeze everything else into the first bar.
    if len(facts.degrees) and facts.degrees[-1] > 100 + 4 * facts.degrees[0]:
        trace, x, y = go.Scatter(**data, mode="markers"), log_axis("Degree"), log_axis("Vertices")
    else:
        trace, x, y = go.Bar(**data), {"title_text": "Degree"}, {"title_text": "Vertices"}
    # It goes out with every run, and most of it would be a template of colours that it never uses.
    return figure([trace], x, y, 240).update_layout(template={"layout": {}}, overwrite=True)


def threshold_figure(rows: "pandas.DataFrame", threshold: float | None) -> go.Figure:
    """For the rows of ``studies.thresholds``. A hollow mark is a size that is not proved."""
    shared = {"x": rows["threshold"].tolist(), "hovertemplate": "%{y:,}"}
    symbols = ["circle" if is_proved else "circle-open" for is_proved in rows["optimal"]]
    traces = [
        go.Scatter(
            **shared,
            y=rows["size"].tolist(),
            name="Largest clique",
            mode="lines+markers",
            line_color=CLIQUE,
            marker_symbol=symbols,
        ),
        go.Scatter(
            **shared,
            y=rows["edges"].tolist(),
            name="Edges",
            mode="lines",
            line={"color": LIVE, "dash": "dot"},
            yaxis="y2",
        ),
    ]
    upright = {"rangemode": "tozero", "showgrid": False, "automargin": True}
    sizes = {"title": {"text": "Largest clique", "font_color": CLIQUE}}
    edges = {"title": {"text": "Edges (dotted)", "font_color": LIVE}, "tickformat": ",d"}
    now = {"type": "line", "x0": threshold, "x1": threshold, "y0": 0, "y1": 1, "yref": "paper"}
    layout = {
        "height": 165,
        "margin": {"l": 10, "r": 10, "t": 6, "b": 6},
        "showlegend": False,
        "hovermode": "x unified",
        "xaxis": {"title": {"text": "Threshold", "standoff": 2}, "tickformat": ",.12~g"},
        "yaxis": {**upright, **sizes},
        "yaxis2": {**upright, **edges, "overlaying": "y", "side": "right", "tickmode": "auto"},
        "shapes": [] if threshold is None else [now | {"line": {"color": GREY, "width": 3}}],
    }
    return go.Figure(traces, layout)
