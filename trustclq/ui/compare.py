"""The controls and the table of the Compare page."""

from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from trustclq.catalog.entries import find_entry
from trustclq.notes import GraphError
from trustclq.solvers.registry import METHODS
from trustclq.solvers.settings import Settings
from trustclq.studies.comparison import DEFAULT_METHODS, compare_study, distinct_names
from trustclq.studies.runner import Study
from trustclq.text import counted, duration
from trustclq.ui.chosen import OWN, Chosen
from trustclq.ui.server import graphs, host
from trustclq.ui.visitor import FIRST_GRAPH, HARD_GRAPH, Visitor
from trustclq.ui.widgets import frame, picker, upload
from trustclq.ui.widgets.controls import METHODS_HELP, SCALES, TIME_LIMITS

_MOST_GRAPHS = 8


@dataclass(frozen=True)
class Contest:
    graphs: dict[str, Chosen]
    methods: tuple[str, ...]
    runs: int
    settings: Settings

    def study(self) -> Study:
        chosen = [entrant.graph for entrant in self.graphs.values()]
        return compare_study(chosen, self.methods, self.runs, self.settings)


@dataclass(eq=False)
class Choices:
    names: list[str] = field(default_factory=list)
    methods: list[str] = field(default_factory=lambda: list(DEFAULT_METHODS))
    seconds: float = 0.3
    seeds: int = 5
    threads: int = 1
    trust: float = 10.0
    followed: object = None
    opened: dict[str, Chosen] = field(default_factory=dict)


def controls(visitor: Visitor) -> Contest:
    choices: Choices = visitor.pages.setdefault("compare choices", Choices())
    top = st.container()
    upload.upload_box(visitor)
    _follow(visitor, choices)
    with top:
        _choose_graphs(visitor, choices)
        st.multiselect(
            "Methods",
            list(METHODS),
            format_func=lambda name: METHODS[name].title,
            help=METHODS_HELP,
            **frame.bound(choices, "methods"),
        )
        _choose_budget(choices)
    entrants = _open_all(visitor, choices)
    names = distinct_names([entrant.graph for entrant in entrants])
    settings = Settings(scale=choices.trust, time_limit=choices.seconds, threads=choices.threads)
    named = dict(zip(names, entrants, strict=True))
    return Contest(named, tuple(choices.methods), choices.seeds, settings)


def _follow(visitor: Visitor, choices: Choices) -> None:
    """A graph that was just chosen or uploaded, here or on another page, becomes the entrant."""
    current = visitor.own or visitor.wanted
    choices.names = [
        name for name in choices.names if name in visitor.shelf.graphs or not name.startswith(OWN)
    ]
    if current != choices.followed:
        choices.followed = current
        is_first = visitor.wanted == FIRST_GRAPH
        kept = choices.names[: _MOST_GRAPHS - 1] or ([HARD_GRAPH] if is_first else [])
        choices.names = list(dict.fromkeys([*kept, visitor.wanted][:: 1 if is_first else -1]))


def _choose_graphs(visitor: Visitor, choices: Choices) -> None:
    ready, own = graphs.ready_names(), visitor.shelf.titles()

    def title(name: str) -> str:
        if name in own:
            return f"Yours: {own[name]}"
        # A chosen name is never relabelled, or the browser would hold a text that is no option.
        return name if name in ready or name in choices.names else f"{name} (to download)"

    st.multiselect(
        "Graphs",
        list(dict.fromkeys([*picker.graph_names(visitor), *choices.names])),
        format_func=title,
        max_selections=_MOST_GRAPHS,
        help="Type to search the catalog. An upload joins the list.",
        **frame.bound(choices, "names"),
    )


def _choose_budget(choices: Choices) -> None:
    st.select_slider(
        "Time for each run",
        TIME_LIMITS,
        format_func=lambda seconds: f"{seconds:g} s",
        help="The same for every method. Compiling is not counted.",
        **frame.bound(choices, "seconds"),
    )
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        seeds_help = "How many times each method runs on each graph."
        st.number_input("Seeds", 1, 50, help=seeds_help, **frame.bound(choices, "seeds"))
        threads_help = "The same for every method. TrustCLQ and networkx can use only one."
        cores = host.limits().cores
        st.number_input("Threads", 1, cores, help=threads_help, **frame.bound(choices, "threads"))
    if "trustclq" in choices.methods:
        st.select_slider(
            "TrustCLQ's SCALE",
            SCALES,
            format_func=lambda scale: f"{scale:g}",
            help="TrustCLQ ends when trust runs out, which may be before the time is up.",
            **frame.bound(choices, "trust"),
        )


def _open_all(visitor: Visitor, choices: Choices) -> list[Chosen]:
    opened = {}
    for name in choices.names:
        try:
            if name in visitor.shelf.graphs:
                opened[name] = visitor.shelf.graphs[name]
            elif visitor.chosen and visitor.chosen.name == name:
                opened[name] = visitor.chosen
            else:
                opened[name] = choices.opened.get(name) or picker.open_entry(find_entry(name))
        except GraphError as error:
            visitor.problems.append(("A graph was left out.", str(error)))
    choices.opened, choices.names = opened, list(opened)
    return [entrant.narrowed() for entrant in opened.values()]


def choose_view(contest: Contest, runs: pd.DataFrame) -> tuple[str, int]:
    """Which graph the charts show, and the size that counts as reaching the target."""
    names = list(runs["graph"].unique())
    name = st.selectbox("Charts for", names, help="The table has all the graphs.")
    found = runs.loc[runs["graph"] == name, "size"].dropna()
    best = max([contest.graphs[name].best_known()[0] or 1, *map(int, found)])
    target = st.number_input(
        "Target",
        min_value=1,
        max_value=1_000_000,
        value=None,
        placeholder=str(best),
        width=110,
        key=f"target {name}",
        help="The clique size that counts as a success.",
    )
    return name, target or best


def answer(summary: pd.DataFrame) -> str:
    """For one graph: who has the largest median, and of those, who is quickest."""
    answered = summary.dropna(subset="median")
    if answered.empty:
        return "No method has given an answer."
    top = answered["median"].max()
    leaders = answered[answered["median"] == top]
    first = leaders.sort_values(["best", "seconds_to_best"], ascending=[False, True]).iloc[0]
    title = METHODS[first["method"]].title
    speed = f"reaches {first['best']:.0f} in {duration(first['seconds_to_best'])}"
    if len(leaders) == 1:
        return f"{title} leads with a median of {top:g}, and {speed}."
    tie = counted(len(leaders), "method")
    return f"{tie} tie at a median of {top:g}. The quickest, {title}, {speed}."


def show_summary(contest: Contest, summary: pd.DataFrame) -> None:
    def line(row: pd.Series) -> dict[str, str]:
        answered = pd.notna(row["best"])
        mark = " ✓ proven" if row["proven"] else ""
        return {
            "Graph": row["graph"],
            "Best known": str(contest.graphs[row["graph"]].best_known()[0] or ""),
            "Method": METHODS[row["method"]].title,
            "Best": f"{row['best']:.0f}{mark}" if answered else "✗",
            "Median": f"{row['median']:g}" if answered else "✗",
            "Runs that reach its own best": f"{row['runs_at_best']} of {row['runs']}",
            "Time to its own best": duration(row["seconds_to_best"]) if answered else "✗",
            "No answer": row["problem"],
        }

    table = pd.DataFrame([line(row) for _index, row in summary.iterrows()])
    if not summary["problem"].any():
        del table["No answer"]
    st.dataframe(table, hide_index=True, height="content", row_height=28)


def show_thresholds(contest: Contest) -> None:
    for name, entrant in contest.graphs.items():
        if entrant.applied.value is not None:
            text = (
                f"In {name}, only edges with {entrant.applied} count. Solve and Explore set that."
            )
            st.html(frame.tag("p", text, "note"))
