"""The threshold on the Explore page, beside a chart of what each value would give."""

from functools import partial

import streamlit as st

from trustclq.studies.thresholding import Thresholds
from trustclq.ui.explore import tasks
from trustclq.ui.explore.desk import Desk
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame, threshold
from trustclq.visuals.figures import threshold_figure

_SECONDS = 30


def show(visitor: Visitor, desk: Desk) -> None:
    source = desk.source
    graph, (least, absolute) = source.graph, source.threshold
    if graph.weights is None:
        return
    stops = threshold.stops(source)
    make = partial(Thresholds, graph, stops, absolute, _SECONDS, threads=1)
    with st.container(key="strength"):
        control, chart = st.columns((2, 3), gap="medium")
    with control, st.container(gap="xxsmall"):
        threshold.control(source)
        st.html(frame.tag("p", threshold.sentence(source), "note"))
    with chart:
        task = tasks.current(visitor, desk.tasks, "thresholds", absolute, make)
        rows = task.look()
        with st.container():
            if rows is not None:
                frame.show_figure(threshold_figure(rows, least), "thresholds")
        if not task.was_done:
            tasks.show_progress(task, "Trying each threshold.")
        notes = [
            "The chart is about cliques of the whole graph, whatever else you have asked."
            if desk.include or desk.exclude or visitor.independent_set or desk.kind == "heaviest"
            else "",
            "" if rows is None or rows["optimal"].all() else "A hollow mark may be too low.",
        ]
        if any(notes):
            st.html(frame.tag("p", " ".join(notes), "note"))
