"""The controls of the Paper page, and the reproduction that they ask for."""

from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from trustclq.solvers.registry import METHODS
from trustclq.studies.reproduction import (
    RIVALS,
    PrintedSize,
    cell_row,
    printed_cells,
    reproduce_study,
)
from trustclq.studies.runner import Study
from trustclq.text import counted
from trustclq.ui.server import graphs
from trustclq.ui.state.setting import Setting, setting
from trustclq.ui.state.visitor import Visitor
from trustclq.ui.widgets import frame
from trustclq.ui.widgets.binding import bind
from trustclq.ui.widgets.controls import TIME_LIMITS

_TABLES = {1: "Table 1: DIMACS graphs", 2: "Table 2: Facebook graphs"}


@dataclass(eq=False)
class PaperState:
    """The visitor's choices on the Paper page, and the rows that have been run."""

    table: Setting[int] = setting(1)
    repeats: Setting[int] = setting(10)
    rivals: Setting[list[str]] = field(default_factory=lambda: Setting([]))
    rival_seconds: Setting[float] = setting(1.0)
    downloads: int = 0
    """How often the missing graphs of this table were asked for."""
    finished: dict[int, pd.DataFrame] = field(default_factory=dict)
    """The latest rows of each table, since the claims need both."""

    def cells(self) -> list[PrintedSize]:
        """Return the printed sizes that are to be reproduced."""
        rivals = self.rivals.value if self.table.value == 1 else []
        return printed_cells(
            self.table.value, self.repeats.value, None, rivals, self.rival_seconds.value
        )

    def ask_for_downloads(self) -> None:
        self.downloads += 1

    def question(self) -> object:
        """Return the settings that the study depends on. When they change, it starts anew."""
        return (
            self.table.value,
            self.repeats.value,
            tuple(self.rivals.value),
            self.rival_seconds.value,
            self.downloads,
        )

    def study(self) -> Study:
        return reproduce_study(self.cells(), self.downloads > 0, graphs.open_entry)

    def fill_in(self, finished: pd.DataFrame) -> pd.DataFrame:
        """Return every printed figure, with our own where it has been made."""
        ready = graphs.ready_names()
        blank = [
            cell_row(cell, [], "not run" if cell.entry.name in ready else "missing")
            for cell in self.cells()
        ]
        made = finished.to_dict("index")
        rows = pd.DataFrame([made.get(place, row) for place, row in enumerate(blank)])
        self.finished[self.table.value] = rows
        return rows


def controls(visitor: Visitor) -> PaperState:
    """Show the sidebar's controls, and return the state that they set."""
    state: PaperState = visitor.pages.setdefault("paper choices", PaperState())
    before = visitor.pages.get("paper table")
    st.radio(
        "Reproduce",
        format_func=_TABLES.__getitem__,
        help="Each size in the paper comes from one run. We make many runs, and see whether the "
        "printed size lies within their range.",
        **bind("table", state.table, among=list(_TABLES)),
    )
    if before != state.table.value:  # Asking for one table's graphs is no request for the other's.
        visitor.pages["paper table"], state.downloads = state.table.value, 0
    st.select_slider(
        "Seeds for each figure",
        (3, 5, 10, 30, 100),
        help="More seeds give a wider range, and take longer.",
        **bind("repeats", state.repeats),
    )
    if state.table.value == 1:
        _choose_rivals(state)
    names = {cell.entry.name for cell in state.cells()}
    missing = len(names - graphs.ready_names())
    st.html(
        frame.tag("p", f"{len(names) - missing} of its {len(names)} graphs are at hand.", "note")
    )
    if missing:
        st.button(
            f"Download {counted(missing, 'graph')} and run",
            on_click=state.ask_for_downloads,
            help="They are fetched one by one as the table fills in, and kept for next time.",
        )
    return state


def _choose_rivals(state: PaperState) -> None:
    st.multiselect(
        "Also rerun",
        RIVALS,
        format_func=lambda name: METHODS[name].title,
        placeholder="No other column",
        help="The methods that the paper compares with. ILS runs with up to five seeds, and "
        "networkx runs once.",
        **bind("rivals", state.rivals),
    )
    if state.rivals.value:
        st.select_slider(
            "Time for each of their runs",
            TIME_LIMITS,
            format_func=lambda seconds: f"{seconds:g} s",
            help="networkx needs minutes on the larger graphs, and is marked if it runs out.",
            **bind("rival_seconds", state.rival_seconds),
        )
