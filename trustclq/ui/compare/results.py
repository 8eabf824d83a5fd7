"""What the Compare page shows of its runs: the verdict, the charts and the table."""

import pandas as pd
import streamlit as st

from trustclq.studies.comparison_summary import by_method
from trustclq.studies.ranking import method_title, verdict
from trustclq.text import duration
from trustclq.ui.compare.controls import Comparison
from trustclq.ui.widgets import frame, study
from trustclq.visuals.studies.study_figures import race_figures


def show(comparison: Comparison, runs: pd.DataFrame, tables: study.Tables) -> None:
    sentences, view = st.columns((2, 1), vertical_alignment="bottom")
    with view, st.container(horizontal=True, wrap=False, gap="xsmall"):
        name, target = _choose_view(comparison, runs)
    shown = runs[runs["graph"] == name]
    with sentences:
        winner, place = verdict(shown)
        study.heading(winner)
        st.html(frame.tag("p", place and f"{place} {_early_end(shown)}"))

    limit = shown["time_limit"].astype(float).fillna(comparison.settings.time_limit).max()
    sizes, shares = race_figures(shown, limit, target, *comparison.best_known(name))
    left, right = st.columns(2)
    with left:
        frame.show_figure(sizes, "sizes")
    with right:
        frame.show_figure(shares, "shares")

    summary = by_method(runs)
    _show_summary(comparison, summary)
    study.note(
        "A method wins if its sizes are clearly larger over the seeds (a Mann-Whitney test at 5%). "
        "Where every run reaches the same size, it must be clearly quicker, and by half or more."
    )
    with st.container(horizontal=True):
        tables.offer("Every run", runs, "compare-runs")
        tables.offer("This table", summary, "compare-summary")


def _early_end(runs: pd.DataFrame) -> str:
    """Return a sentence if TrustCLQ usually ended well before its time limit, or else nothing."""
    ours = runs[(runs["method"] == "trustclq") & (runs["status"] == "ok")]
    seconds, limit = (ours[name].astype(float).dropna() for name in ("seconds", "time_limit"))
    if seconds.empty or limit.empty or seconds.median() > 0.8 * limit.max():
        return ""
    return f"It ended by itself after about {duration(seconds.median())} of its {limit.max():g} s."


def _choose_view(comparison: Comparison, runs: pd.DataFrame) -> tuple[str, int]:
    """Ask which graph the charts show, and which size counts as reaching the target."""
    names = list(runs["graph"].unique())
    name = st.selectbox("Charts for", names, help="The table has all the graphs.")
    found = runs.loc[runs["graph"] == name, "size"].dropna()
    best = max([comparison.best_known(name)[0] or 1, *map(int, found)])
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


def _show_summary(comparison: Comparison, summary: pd.DataFrame) -> None:
    def line(row: pd.Series) -> dict[str, str]:
        answered = pd.notna(row["best"])
        mark = " ✓ proven" if row["proven"] else ""
        return {
            "Graph": row["graph"],
            "Best known": str(comparison.best_known(row["graph"])[0] or ""),
            "Method": method_title(row["method"]),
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


def show_thresholds(comparison: Comparison) -> None:
    """Show a note for each graph whose edges a threshold has thinned."""
    for name, open_graph in comparison.graphs.items():
        if open_graph.applied.value is not None:
            where = "Change that on Solve or Explore."
            study.note(f"In {name}, only edges with {open_graph.applied} count. {where}")
