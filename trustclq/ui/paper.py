"""The controls, claims and table of the Paper page."""

from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from trustclq.catalog.published import table1
from trustclq.solvers.registry import METHODS
from trustclq.studies.claims import judge
from trustclq.studies.reproduction import RIVALS, Cell, cell_row, printed_cells, reproduce_study
from trustclq.studies.runner import Study
from trustclq.text import counted, duration
from trustclq.ui.server import graphs
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame
from trustclq.ui.widgets.controls import TIME_LIMITS
from trustclq.visuals.study_figures import paper_figure

CITATION = (
    "Balash, Stepanova, Volkov, Mironov, Faizliev and Sidorov (2020), *Testing a Heuristic "
    "Algorithm for Finding a Maximum Clique on DIMACS and Facebook Graphs*."
)
ERRATA = """
- **Table 1:** the three p_hat1000 runs under SCALE 1 were made at 0.1, so we compare them at 0.1.
- **Table 2:** five graphs appear twice, and here once. Mich67 has 3,748 vertices, not 67k. Its
  "known lower bounds" are far below the truth, so we show the proven maximum beside them.
- **Algorithm 1:** we end after the first round that fails, and go on while any vertex is live.
- **Algorithm 2:** we remove a vertex at trust ≤ 0, keep the updated candidates, and divide by
  degree + 1.
- **Section 2.3:** the least degree is no lower bound on the clique, so we start from 1.
"""
_TABLES = {1: "Table 1: DIMACS graphs", 2: "Table 2: Facebook graphs"}


@dataclass(eq=False)
class Choices:
    table: int = 1
    repeats: int = 10
    rivals: list[str] = field(default_factory=list)
    rival_seconds: float = 1.0
    downloads: int = 0
    """How often the missing graphs of this table were asked for."""
    finished: dict[int, pd.DataFrame] = field(default_factory=dict)
    """The latest rows of each table, since the claims need both."""

    def cells(self) -> list[Cell]:
        rivals = self.rivals if self.table == 1 else []
        return printed_cells(self.table, self.repeats, None, rivals, self.rival_seconds)

    def question(self) -> object:
        return self.table, self.repeats, tuple(self.rivals), self.rival_seconds, self.downloads

    def study(self) -> Study:
        return reproduce_study(self.cells(), self.downloads > 0, graphs.open_entry)

    def fill_in(self, finished: pd.DataFrame) -> pd.DataFrame:
        """Every printed figure, with our own where it has been made."""
        ready = graphs.ready_names()
        blank = [
            cell_row(cell, [], "not run" if cell.entry.name in ready else "missing")
            for cell in self.cells()
        ]
        made = finished.to_dict("index")
        rows = pd.DataFrame([made.get(place, row) for place, row in enumerate(blank)])
        self.finished[self.table] = rows
        return rows


def controls(visitor: Visitor) -> Choices:
    choices: Choices = visitor.pages.setdefault("paper choices", Choices())
    before = visitor.pages.get("paper table")
    st.radio(
        "Reproduce",
        format_func=_TABLES.__getitem__,
        help="Each printed size is one run. We make many, and see whether it lies among them.",
        **frame.bound(choices, "table", among=list(_TABLES)),
    )
    if before != choices.table:  # Asking for one table's graphs is no request for the other's.
        visitor.pages["paper table"], choices.downloads = choices.table, 0
    st.select_slider(
        "Seeds for each figure",
        (3, 5, 10, 30, 100),
        help="More seeds give a wider range, and take longer.",
        **frame.bound(choices, "repeats"),
    )
    if choices.table == 1:
        _choose_rivals(choices)
    names = {cell.entry.name for cell in choices.cells()}
    missing = len(names - graphs.ready_names())
    st.html(
        frame.tag("p", f"{len(names) - missing} of its {len(names)} graphs are at hand.", "note")
    )
    if missing:
        st.button(
            f"Download {counted(missing, 'graph')} and run",
            on_click=lambda: setattr(choices, "downloads", choices.downloads + 1),
            help="They are fetched one by one as the table fills in, and kept for next time.",
        )
    return choices


def _choose_rivals(choices: Choices) -> None:
    st.multiselect(
        "Also rerun",
        RIVALS,
        format_func=lambda name: METHODS[name].title,
        placeholder="No other column",
        help="The paper's rivals: ILS with up to five seeds, networkx once.",
        **frame.bound(choices, "rivals"),
    )
    if choices.rivals:
        st.select_slider(
            "Time for each of their runs",
            TIME_LIMITS,
            format_func=lambda seconds: f"{seconds:g} s",
            help="networkx needs minutes on the larger graphs, and is marked if it runs out.",
            **frame.bound(choices, "rival_seconds"),
        )


def _column_titles(rows: pd.DataFrame) -> pd.Series:
    titles = rows["method"].map(lambda method: METHODS[method].title)
    return titles + rows["printed_scale"].map(lambda at: f" at {at:g}" if pd.notna(at) else "")


def show_chart(rows: pd.DataFrame) -> None:
    titles = _column_titles(rows)
    options = sorted(titles.unique(), key=lambda title: title != "TrustCLQ at 1")
    column = st.radio("Column", options, horizontal=True, label_visibility="collapsed")
    done = rows[(titles == column) & (rows["status"] == "ok")]
    if done.empty:
        st.info("Nothing has been run for this column yet. A missing graph needs a download.")
    else:
        frame.show_figure(paper_figure(done), "paper")


def show_claims(choices: Choices) -> None:
    rows = pd.DataFrame(
        [row for done in choices.finished.values() for row in done.to_dict("records")]
    )
    marks = {True: "✓ Holds", False: "✗ Does not hold on these graphs", None: "Not judged"}
    for place, (claim, holds, evidence) in zip(
        st.columns(3, border=True), judge(rows), strict=True
    ):
        mark = frame.tag("span", marks[holds], "badge proven" if holds else "badge")
        place.html(f"{mark}{frame.tag('p', claim, 'claim')}{frame.tag('p', evidence, 'note')}")
    if (rows["status"] == "missing").any():
        partial = "A verdict needs half of its table's graphs, and the rest could still change it."
        st.html(frame.tag("p", partial, "note"))


def show_table(rows: pd.DataFrame) -> None:
    first_table = {printed["graph"]: printed for printed in table1()}

    def text(value: object) -> str:
        return f"{value:,g}" if pd.notna(value) else ""

    def line(row: pd.Series, column: str) -> dict[str, str]:
        is_done = row["status"] == "ok"
        rerun = row["method"] == "trustclq" and row["scale"] != row["printed_scale"]
        printed = first_table.get(row["graph"], {})
        printed_seconds = text(row["printed_seconds"])
        return {
            "Graph": row["graph"],
            "Vertices": text(row["vertices"]),
            "Column": f"{column} (really {row['scale']:g})" if rerun else column,
            "Printed": text(row["printed_size"]),
            "Ours": f"{row['smallest']:g} to {row['largest']:g}" if is_done else row["status"],
            "Inside": ("✓ yes" if row["inside"] else "✗ no") if is_done else "",
            "Printed bound": text(row["printed_lower_bound"]),
            "Proven" if pd.notna(row["printed_lower_bound"]) else "Best known": text(
                row["best_known"]
            ),
            "ILS": text(printed.get("size_ils")),
            "networkx": text(printed.get("size_networkx")),
            "Their hardware": printed_seconds and f"{printed_seconds} s",
            "This machine": duration(row["seconds"]) if is_done else "",
        }

    titles = _column_titles(rows)
    missing_last = rows.sort_values("status", key=lambda it: it == "missing", kind="stable")
    table = pd.DataFrame([line(row, titles[index]) for index, row in missing_last.iterrows()])
    is_first = rows["printed_lower_bound"].isna().all()
    table = table.drop(columns=["Printed bound"] if is_first else ["ILS", "networkx"])
    st.dataframe(table, hide_index=True, height=460, row_height=28)
    note = "Their times are from a 2-vCPU Xeon Platinum at 3.1 GHz; ours are medians."
    rivals = " The ILS and networkx columns are as printed." if is_first else ""
    st.html(frame.tag("p", note + rivals, "note"))
