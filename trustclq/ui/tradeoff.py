"""The controls of the Trade-off page, and the ways from one of its runs to the Solve page."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from trustclq.text import duration
from trustclq.ui.chosen import Chosen
from trustclq.ui.visitor import FIRST_GRAPH, HARD_GRAPH, Visitor
from trustclq.ui.widgets import frame

SCALES = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0)
_AFFORDABLE = 4_000_000
"""A run costs about SCALE x edges. This much takes some tenths of a second."""


@dataclass(eq=False)
class Choices:
    chosen: Chosen
    span: tuple[float, float]
    runs: int = 20
    size: int | None = None

    def scales(self) -> tuple[float, ...]:
        return tuple(scale for scale in SCALES if min(self.span) <= scale <= max(self.span))


def prefer_a_rising_curve(visitor: Visitor) -> None:
    """For a visitor who has seen no graph yet, and whose link names none."""
    if not visitor.chosen and visitor.wanted == FIRST_GRAPH != st.query_params.get("graph"):
        visitor.wanted = HARD_GRAPH


def controls(visitor: Visitor, chosen: Chosen) -> Choices:
    choices: Choices | None = visitor.pages.get("sweep choices")
    if choices is None or choices.chosen is not chosen:
        affordable = [scale for scale in SCALES if scale * chosen.graph.n_edges <= _AFFORDABLE]
        top = min(max([1.0, *affordable]), 100.0)
        visitor.pages["sweep choices"] = choices = Choices(chosen, (SCALES[0], top))
    st.select_slider(
        "Range of SCALE",
        SCALES,
        format_func=lambda scale: f"{scale:g}",
        help="Each step is about three times the trust, and so about three times the work.",
        **frame.bound(choices, "span"),
    )
    st.select_slider(
        "Seeds for each SCALE",
        (5, 10, 20, 30, 50, 100, 200),
        help="One run of a random search proves nothing. More seeds give a surer answer.",
        **frame.bound(choices, "runs"),
    )
    st.number_input(
        "Size to reach",
        min_value=1,
        max_value=1_000_000,
        placeholder="the best known",
        help="The clique size that counts as a success.",
        **frame.bound(choices, "size"),
    )
    return choices


def offer_harder_graph(visitor: Visitor, summary: pd.DataFrame) -> None:
    is_easy = summary["size_median"].min() == summary["size_best"].max()
    explanation = (
        f"On this graph even the lowest SCALE does well. {HARD_GRAPH} shows the trade-off."
    )
    if is_easy and len(summary) > 3 and st.button("Try a harder graph", help=explanation):
        visitor.wanted = HARD_GRAPH
        st.rerun()


def show_runs(visitor: Visitor, figure: Any, key: str) -> None:
    """A figure in which a click on a run opens it."""
    picked = frame.show_figure(figure, key, clickable=True)
    for point in picked.selection.points:
        if "customdata" in point:
            _open(visitor, *point["customdata"])


def run_opener(visitor: Visitor, runs: pd.DataFrame) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        note = "Each dot is one run. Click a dot to watch it on the Solve page, or:"
        st.html(frame.tag("p", note, "note"), width="content")
        with st.popover("Choose a run"):
            scales = sorted(runs["scale"].unique().tolist())
            scale = st.selectbox("SCALE", scales, format_func=lambda value: f"{value:g}", key="of")
            seed = st.number_input("Seed", 1, 1000, key="of seed")
            if st.button("Open on the Solve page"):
                _open(visitor, scale, seed)


def _open(visitor: Visitor, scale: float, seed: int) -> None:
    visitor.scale, visitor.seed = float(scale), int(seed)
    visitor.method, visitor.independent_set = "trustclq", False
    st.switch_page(frame.PAGES["Solve"])


def show_summary(summary: pd.DataFrame, size: int) -> None:
    rows = [
        {
            "SCALE": f"{row.scale:g}",
            "Median size": row.size_median,
            "Best size": row.size_best,
            "Median time": duration(row.seconds_median),
            "Median attempts": round(row.attempts_median),
            f"Reach {size}": f"{row.hits} of {row.runs}",
            "95% interval": f"{row.chance_low:.0%} to {row.chance_high:.0%}",
        }
        for row in summary.itertuples()
    ]
    st.dataframe(rows, hide_index=True, height="content")
