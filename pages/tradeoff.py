"""The Trade-off page: what SCALE buys on the current graph, over many seeds."""

import pandas as pd
import streamlit as st

from trustclq.catalog.published import paper_runs
from trustclq.studies import tradeoff_summary as summaries
from trustclq.studies.tradeoff import sweep_study
from trustclq.ui import tradeoff
from trustclq.ui.widgets import frame, picker, reading, study
from trustclq.visuals import study_figures as figures


def draw(runs: pd.DataFrame, tables: study.Tables) -> None:
    best, proven = chosen.best_known()
    size = choices.size or max(best or 0, int(runs["size"].max()))
    summary, pairs = summaries.by_scale(runs, size), summaries.equal_cost(runs)
    with st.container(horizontal=True, vertical_alignment="center"):
        study.heading(summaries.answer(summary, size))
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
    st.html(frame.tag("p", summaries.equal_cost_answer(pairs)))
    frame.show_figure(figures.equal_cost_figure(runs, pairs), "equal cost")

    st.subheader("The numbers", anchor=False)
    tradeoff.show_summary(summary, size)
    with st.container(horizontal=True):
        tables.offer("Every run", runs, "sweep-runs")
        tables.offer("By SCALE", summary, "sweep-summary")
        tables.offer("At equal cost", pairs, "sweep-equal-cost")


with frame.page("Trade-off") as visitor:
    tradeoff.prefer_a_rising_curve(visitor)
    with st.sidebar:
        chosen = picker.choose_graph(visitor)
        choices = tradeoff.controls(visitor, chosen)
        frame.link("Learn", "See two SCALEs race →", {"lesson": "race"})
    visitor.write_link()

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)

    run = study.current(
        visitor,
        (chosen, choices.scales(), choices.runs),
        lambda: sweep_study(chosen.graph, choices.scales(), choices.runs),
    )
    study.show(visitor, run, draw)
