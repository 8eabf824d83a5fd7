"""The chart beside Explore's threshold."""

from typing import TYPE_CHECKING

import plotly.graph_objects as go

from trustclq.visuals.figures import CLIQUE, GREY, LIVE, plain

if TYPE_CHECKING:
    import pandas


def curve_figure(rows: "pandas.DataFrame", axis: str, title: str, now: float | None) -> go.Figure:
    """Plot ``size`` against the first column. A hollow mark is a size that is not proven."""
    values = rows.iloc[:, 0].tolist()
    shared = {"x": values, "hovertemplate": "%{y:,}"}
    symbols = ["circle" if is_proven else "circle-open" for is_proven in rows["optimal"]]
    style = {"mode": "lines+markers", "line_color": CLIQUE, "marker_symbol": symbols}
    traces = [go.Scatter(**shared, **style, y=rows["size"].tolist(), name=title)]
    if "edges" in rows:
        dotted = {"mode": "lines", "line": {"color": LIVE, "dash": "dot"}, "yaxis": "y2"}
        traces.append(go.Scatter(**shared, **dotted, y=rows["edges"].tolist(), name="Edges"))
    upright = {"rangemode": "tozero", "showgrid": False, "automargin": True}
    edges = {"title": {"text": "Edges (dotted)", "font_color": LIVE}, "tickformat": ",d"}
    marker = {"type": "line", "x0": now, "x1": now, "y0": 0, "y1": 1, "yref": "paper"}
    across = {"title": {"text": plain(axis), "standoff": 2}, "tickformat": ",.12~g"}
    # The stops of a distance grow by steps of a third, and would crowd at the left.
    if len(values) > 12 and values[0] > 0 and values[len(values) // 2] < values[-1] / 5:
        across |= {"type": "log", "dtick": "D2"}
    layout = {
        "height": 165,
        "margin": {"l": 10, "r": 10, "t": 6, "b": 6},
        "showlegend": False,
        "hovermode": "x unified",
        "xaxis": across,
        "yaxis": {**upright, "title": {"text": title, "font_color": CLIQUE}},
        "yaxis2": {**upright, **edges, "overlaying": "y", "side": "right", "tickmode": "auto"},
        "shapes": [] if now is None else [marker | {"line": {"color": GREY, "width": 3}}],
    }
    return go.Figure(traces, layout)
