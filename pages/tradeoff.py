"""The Trade-off page: what SCALE buys on the current graph, over many seeds."""

import pandas as pd
import streamlit as st

from trustclq.catalog.published import paper_runs
from trustclq.studies import tradeoff_summary as reading
from trustclq.studies.tradeoff import sweep_study
from trustclq.ui import tradeoff
from trustclq.ui.widgets import frame, picker, study, upload
from trustclq.visuals import study_figures as figures

visitor = frame.open_page("Trade-off")

with st.sidebar:
    chosen = picker.choose_graph(visitor)
    choices = tradeoff.controls(visitor, chosen)
visitor.write_link()

with st.container():
    upload.reading_panel(visitor)
    frame.show_problems(visitor)


def draw(runs: pd.DataFrame) -> None:
    best, proven = chosen.best_known()
    size = choices.size or max(best or 0, int(runs["size"].max()))
    summary, pairs = reading.by_scale(runs, size), reading.equal_cost(runs)
    with st.container(horizontal=True, vertical_alignment="center"):
        study.heading(reading.answer(summary, size))
        tradeoff.offer_harder_graph(visitor, summary)

    left, right = st.columns((3, 2))
    with left:
        paper = paper_runs(chosen.name)
        tradeoff.show_runs(
            visitor, figures.size_by_scale(runs, summary, best, proven, paper), "size"
        )
    with right:
        frame.show_figure(figures.chance_by_scale(summary, size), "chance")
    time, attempts, value = st.columns(3)
    with time:
        frame.show_figure(figures.cost_by_scale(summary, "seconds"), "seconds")
    with attempts:
        frame.show_figure(figures.cost_by_scale(summary, "attempts"), "attempts")
    with value:
        tradeoff.show_runs(visitor, figures.size_by_time(runs, summary), "value")
    tradeoff.run_opener(visitor, runs)

    st.subheader("At equal cost, is one high run better than many low ones?", anchor=False)
    st.html(frame.tag("p", reading.equal_cost_answer(pairs)))
    frame.show_figure(figures.equal_cost_figure(runs, pairs), "equal cost")

    st.subheader("The numbers", anchor=False)
    tradeoff.show_summary(summary, size)
    with st.container(horizontal=True):
        study.offer_table("Every run", runs, "sweep-runs.csv")
        study.offer_table("By SCALE", summary, "sweep-summary.csv")
        study.offer_table("At equal cost", pairs, "sweep-equal-cost.csv")


run = study.current(
    visitor,
    (chosen, choices.scales(), choices.runs),
    lambda: sweep_study(chosen.graph, choices.scales(), choices.runs),
)
study.show(visitor, run, draw)
