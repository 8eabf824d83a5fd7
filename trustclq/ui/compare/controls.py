"""The controls of the Compare page: the graphs, the methods and their budget."""

from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from trustclq.catalog.entries import find_entry
from trustclq.notes import GraphError
from trustclq.solvers.registry import METHODS
from trustclq.solvers.settings import Settings
from trustclq.studies.comparison import DEFAULT_METHODS, compare_study
from trustclq.studies.runner import Study, distinct_names
from trustclq.ui.compare import run_files
from trustclq.ui.server import graphs, host
from trustclq.ui.state.open_graph import OWN, Chosen
from trustclq.ui.state.visitor import FIRST_GRAPH, HARD_GRAPH, Visitor
from trustclq.ui.widgets import frame, picker, upload
from trustclq.ui.widgets.controls import METHODS_HELP, SCALES, TIME_LIMITS

_MOST_GRAPHS, _MOST_SEEDS = 8, 50


@dataclass(frozen=True)
class Comparison:
    """The runs that are to be made on this server."""

    graphs: dict[str, Chosen]
    methods: tuple[str, ...]
    runs: int
    settings: Settings

    def study(self) -> Study:
        chosen = [entrant.graph for entrant in self.graphs.values()]
        return compare_study(chosen, self.methods, self.runs, self.settings)

    def best_known(self, name: str) -> tuple[int | None, bool]:
        """Return the best-known size for a graph, and whether it is proven. A file's has none."""
        return self.graphs[name].best_known() if name in self.graphs else (None, False)


@dataclass(eq=False)
class Choices:
    names: list[str] = field(default_factory=list)
    methods: list[str] = field(default_factory=lambda: list(DEFAULT_METHODS))
    seconds: float = 0.3
    seeds: int = 5
    threads: int = 1
    trust: float = 10.0
    followed: object = None
    """The graph that was open on the other pages, when this one was last drawn."""
    files: dict[str, pd.DataFrame] = field(default_factory=dict)
    """The runs of each file that the visitor has opened."""
    opened: dict[str, Chosen] = field(default_factory=dict)

    def close_files(self) -> None:
        """Drop the files' runs, and bring back the graph and the methods that they displaced."""
        self.files.clear()
        self.methods, self.followed = list(dict.fromkeys([*DEFAULT_METHODS, *self.methods])), None


def controls(visitor: Visitor, choices: Choices) -> Comparison:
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
    with visitor.menu:
        st.space("stretch")
        with st.popover("Add your own heuristic", type="tertiary"):
            run_files.file_box(visitor, choices.files, lambda: _match_files(choices))
    entrants = _open_all(visitor, choices)
    names = distinct_names([entrant.graph for entrant in entrants])
    settings = Settings(scale=choices.trust, time_limit=choices.seconds, threads=choices.threads)
    named = dict(zip(names, entrants, strict=True))
    return Comparison(named, tuple(choices.methods), choices.seeds, settings)


def _match_files(choices: Choices) -> None:
    """Run our methods as the files' were run: on their graphs, with their seeds and time."""
    runs = pd.concat([it[["graph", "method", "time_limit"]] for it in choices.files.values()])
    known = [name for name in runs["graph"].unique() if run_files.is_at_hand(name)]
    choices.names = [find_entry(name).name for name in known[:_MOST_GRAPHS]]
    choices.methods = [name for name in choices.methods if name not in set(runs["method"])]
    counts = (it.groupby(["graph", "method"]).size().max() for it in choices.files.values())
    choices.seeds = min(int(max(counts)), _MOST_SEEDS)
    if len(limits := runs["time_limit"].dropna()):
        choices.seconds = min(max(float(limits.max()), 0.001), max(TIME_LIMITS))


def _follow(visitor: Visitor, choices: Choices) -> None:
    """Put first a graph that was just chosen or uploaded, here or on another page."""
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
        sorted({*TIME_LIMITS, choices.seconds}),
        format_func=lambda seconds: f"{seconds:g} s",
        help="The same for every method. Compiling is not counted.",
        **frame.bound(choices, "seconds"),
    )
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        seeds_help = "How many times each method runs on each graph."
        st.number_input("Seeds", 1, _MOST_SEEDS, help=seeds_help, **frame.bound(choices, "seeds"))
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
