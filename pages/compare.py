"""The Compare page: methods against each other, at equal time and threads."""

import pandas as pd
import streamlit as st

from trustclq.studies.comparison_summary import by_method
from trustclq.ui import compare
from trustclq.ui.widgets import frame, reading, study
from trustclq.visuals.study_figures import race_figures


def draw(runs: pd.DataFrame, tables: study.Tables) -> None:
    summary = by_method(runs)
    sentence, view = st.columns((2, 1), vertical_alignment="bottom")
    with view, st.container(horizontal=True, wrap=False, gap="xsmall"):
        name, target = compare.choose_view(contest, runs)
    with sentence:
        study.heading(compare.answer(summary[summary["graph"] == name]))

    best, proven = contest.graphs[name].best_known()
    limit = contest.settings.time_limit or 1
    sizes, shares = race_figures(runs[runs["graph"] == name], limit, target, best, proven)
    left, right = st.columns(2)
    with left:
        frame.show_figure(sizes, "sizes")
    with right:
        frame.show_figure(shares, "shares")

    compare.show_summary(contest, summary)
    with st.container(horizontal=True):
        tables.offer("Every run", runs, "compare-runs")
        tables.offer("This table", summary, "compare-summary")


with frame.page("Compare") as visitor:
    with st.sidebar:
        contest = compare.controls(visitor)
    visitor.write_link()

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)
        compare.show_thresholds(contest)

    if contest.graphs and contest.methods:
        run = study.current(visitor, contest, contest.study, contest.settings.threads or 1)
        study.show(visitor, run, draw)
    else:
        st.info("Choose at least one graph and one method.")
