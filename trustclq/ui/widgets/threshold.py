"""How strong an edge must be. The threshold belongs to the graph, so all pages share it."""

from types import SimpleNamespace
from typing import Literal
from weakref import WeakKeyDictionary

import streamlit as st

from trustclq.cutoff import round_thresholds
from trustclq.graph import Graph
from trustclq.ui.chosen import Chosen
from trustclq.ui.widgets import frame

_ALL = "all"
_stops: WeakKeyDictionary[Graph, dict[bool, list[float]]] = WeakKeyDictionary()


def stops(source: Chosen) -> list[float]:
    known, absolute = _stops.setdefault(source.graph, {}), source.threshold.absolute
    if absolute not in known:
        known[absolute] = round_thresholds(source.graph, absolute)
    return known[absolute]


def sentence(source: Chosen) -> str:
    kept, edges = source.narrowed().graph.n_edges, source.graph.n_edges
    if source.threshold.min_weight is None:
        return f"All {edges:,} edges count, however weak."
    text = f"{kept:,} of {edges:,} edges have {source.threshold}, and only they count."
    meaning = " The weights are distances, so the members of a clique are all that far apart."
    return text + meaning * source.graph.small_is_close


def control(source: Chosen) -> None:
    def store(value: float | str | None) -> None:
        least = None if value is None or isinstance(value, str) else value
        source.threshold = source.threshold._replace(min_weight=least)

    def switch(absolute: bool) -> None:
        source.threshold = source.threshold._replace(absolute=absolute)

    least, key = source.threshold.min_weight, id(source)
    given = [value for value in (source.picked.min_weight, least) if value is not None]
    shown = SimpleNamespace(slider=_ALL if least is None else least)
    st.select_slider(
        "Threshold",
        [_ALL, *sorted({*stops(source), *given})],
        format_func=lambda value: value if value == _ALL else f"{value:,.12g}",
        help="How strong a tie must be: only edges of this weight or more count.",
        **frame.bound(shown, "slider", key=f"threshold {key}", store=store),
    )
    st.session_state[typed := f"typed {key}"] = least
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.number_input(
            "Minimum weight",
            format="%g",
            placeholder="or type one",
            label_visibility="collapsed",
            value=None,
            key=typed,
            on_change=frame.fleeting(lambda: store(st.session_state[typed])),
        )
        st.toggle(
            "Absolute values",
            help="Count a strong negative weight, such as a correlation of -0.9, as strong too.",
            **frame.bound(source.threshold, "absolute", key=f"absolute {key}", store=switch),
        )


def notice(source: Chosen | None) -> None:
    if source and source.threshold.min_weight is not None:
        with st.container(key="narrowed"):
            why = " The app picked this threshold, since nearly every pair has a weight."
            text = sentence(source) + why * (source.threshold == source.picked)
            st.html(frame.tag("p", text, "note"))


def button(source: Chosen | None, style: Literal["secondary", "tertiary"] = "secondary") -> None:
    if source and source.graph.weights is not None:
        with st.popover("Threshold", type=style, key="threshold"), st.container(width=340):
            control(source)
