"""What a visitor has chosen on the Trade-off page, and the controls that its views share."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from trustclq.solvers.trust.rules import Rules
from trustclq.studies.scale_preview import sufficient_sample
from trustclq.ui.solve.scale_strip import samples_of
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.state.visitor import FIRST_GRAPH, HARD_GRAPH, Visitor, set_link
from trustclq.ui.widgets import frame
from trustclq.visuals.studies.tradeoff_figures import Cost

VIEWS = {"curve": "What SCALE buys", "rules": "Which rule matters?", "race": "Side by side"}
SCALES = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0)
_AFFORDABLE = 4_000_000
"""A run costs about SCALE x edges. This much takes some tenths of a second."""


@dataclass(eq=False)
class ChosenRules:
    """The state of the three switches. At first they switch trust off."""

    penalty: str = "none"
    cut: str = "once"
    choice: str = "random"

    def as_rules(self) -> Rules:
        return Rules(self.penalty, self.cut, self.choice)


@dataclass(eq=False)
class TradeoffState:
    open_graph: OpenGraph
    span: tuple[float, float]
    race_scales: tuple[float, float]
    view: str = "curve"
    runs: int = 20
    cost: Cost = "attempts"
    size: int | None = None
    rules: ChosenRules = field(default_factory=ChosenRules)
    rule_scale: float = 1.0
    race_of: str = "scales"
    race_seed: int = 1

    def scales(self) -> tuple[float, ...]:
        return tuple(scale for scale in SCALES if min(self.span) <= scale <= max(self.span))


def prefer_a_rising_curve(visitor: Visitor) -> None:
    """Open on a hard graph, for a visitor who has seen none yet and whose link names none."""
    if not visitor.open_graph and visitor.wanted == FIRST_GRAPH != st.query_params.get("graph"):
        visitor.wanted = HARD_GRAPH


def state_for(visitor: Visitor, open_graph: OpenGraph) -> TradeoffState:
    """Return the visitor's choices. A new graph gets a range of SCALE that suits it."""
    state: TradeoffState | None = visitor.pages.get("trade-off choices")
    if state is None or state.open_graph is not open_graph:
        top, earlier = _highest_useful_scale(open_graph), state
        state = TradeoffState(open_graph, (SCALES[0], top), (SCALES[0], min(top, 10.0)))
        if earlier:
            state.view, state.rules = earlier.view, earlier.rules
        visitor.pages["trade-off choices"] = state
    if visitor.has_just_arrived and st.query_params.get("view") in VIEWS:
        state.view = st.query_params["view"]
    return state


def _highest_useful_scale(open_graph: OpenGraph) -> float:
    """Stop where runs get slow, or soon after Solve has seen the sizes stop rising."""
    affordable = [scale for scale in SCALES if scale * open_graph.graph.n_edges <= _AFFORDABLE]
    is_easy = (
        sufficient_sample(samples_of(open_graph.graph), open_graph.best_known()[0]) is not None
    )
    return min(max([1.0, *affordable]), 10.0 if is_easy else 100.0)


def write_link(visitor: Visitor, state: TradeoffState) -> None:
    set_link(visitor.graph_query() | ({} if state.view == "curve" else {"view": state.view}))


def choose_view(state: TradeoffState) -> None:
    st.segmented_control(
        "View",
        list(VIEWS),
        format_func=VIEWS.__getitem__,
        required=True,
        label_visibility="collapsed",
        **_bound_switch(state, "view"),
    )


def _bound_switch(owner: object, name: str) -> dict[str, Any]:
    """Adapt :func:`frame.bound` to a segmented control, which calls its value ``default``."""
    arguments = frame.bound(owner, name)
    return {"default": arguments.pop("value"), **arguments}


def scale_slider(label: str, help: str, state: TradeoffState, name: str) -> None:
    st.select_slider(
        label,
        SCALES,
        format_func=lambda scale: f"{scale:g}",
        help=help,
        **frame.bound(state, name),
    )


def seeds_slider(state: TradeoffState) -> None:
    st.select_slider(
        "Seeds",
        (5, 10, 20, 30, 50, 100, 200),
        help="One run of a random search proves nothing. More seeds give a surer answer.",
        **frame.bound(state, "runs"),
    )


_SWITCHES = {
    "penalty": (
        "Penalty for a failed attempt",
        {"paper": "Paper's", "flat": "Flat", "none": "No trust"},
        "The trust that a vertex loses. By the paper's rule, one with few edges loses more. With a "
        "flat penalty, all lose the same. With no trust, a failure costs nothing.",
    ),
    "cut": (
        "Degree cut",
        {"once": "Once", "repeated": "Repeated", "off": "Off"},
        "Each round first removes the vertices with too few edges to be in a larger clique. The "
        "paper checks each vertex once. Repeated goes on until no more can be removed.",
    ),
    "choice": (
        "Choice of the next vertex",
        {"random": "Random", "greedy": "Greedy"},
        "The paper adds any vertex that fits the clique. Greedy adds the one that leaves the most "
        "vertices that still fit.",
    ),
}


def rule_switches(rules: ChosenRules) -> None:
    """Show a switch for each rule. Its first option is the paper's."""
    for rule, (label, options, help) in _SWITCHES.items():
        st.segmented_control(
            label,
            list(options),
            format_func=options.__getitem__,
            required=True,
            help=help,
            **_bound_switch(rules, rule),
        )
