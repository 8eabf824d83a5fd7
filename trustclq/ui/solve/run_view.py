"""A run on the page: live while it goes, then its headline and the runs before it."""

from typing import Any

import streamlit as st

from trustclq.catalog.published import paper_runs
from trustclq.result import Result, headline
from trustclq.solvers.registry import METHODS
from trustclq.text import duration
from trustclq.ui.solve.runs import Outcome, Run
from trustclq.ui.visitor import Chosen, Visitor
from trustclq.ui.widgets import status
from trustclq.ui.widgets.frame import tag
from trustclq.visuals.document import web_file
from trustclq.visuals.player import chart_data


def fact(name: str, value: object) -> str:
    return f"<dl>{tag('dt', name)}{tag('dd', value)}</dl>"


def outcome_or_problem(visitor: Visitor, run: Run) -> Outcome | None:
    if run.job.error:
        status.show_failure(run.job)
    elif reason := status.why_stopped(run.job):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(tag("p", f"{reason} This is the best so far."), width="content")
            st.button("Run again", type="tertiary", on_click=visitor.pages.pop, args=("run", None))
    return run.job.value


def show_headline(run: Run, outcome: Outcome) -> None:
    result, chosen = outcome.result, run.chosen
    maximum = chosen.proven_size.get(result.independent_set)
    parts = [tag("h1", headline(result))]
    if maximum == result.size:
        parts.append(tag("span", "✓ Proven maximum", "badge proven"))
    else:
        parts.append(tag("span", "Best found", "badge"))
        if maximum:
            parts.append(fact("Proven maximum", maximum))
        elif result.upper_bound is not None:
            parts.append(fact("At most", result.upper_bound))
    if chosen.entry and not result.independent_set:
        if chosen.entry.best_known:
            parts.append(fact("Best known", chosen.entry.best_known))
        if printed := paper_runs(chosen.entry.name):
            nearest = printed[0] if result.scale < 0.3 else printed[-1]
            parts.append(fact(f"Paper, SCALE {nearest.scale:g}", nearest.size))
    parts += [fact("Time", duration(result.seconds)), fact("Attempts", f"{result.attempts:,}")]
    st.html(f"<div class='headline' role='status'>{''.join(parts)}</div>")


def show_history(chosen: Chosen) -> None:
    def row(result: Result) -> str:
        is_trustclq = result.method == "trustclq"
        setting = f"{result.scale:.4g}" if is_trustclq else METHODS[result.method].title
        size = f"{'set of ' if result.independent_set else ''}{result.size}"
        time = duration(result.seconds) + (", cut" if result.stopped_by == "user" else "")
        return "".join(tag("td", cell) for cell in (setting, result.seed, size, time))

    if not chosen.history:
        return
    head = "".join(tag("th", name) for name in ("SCALE", "Seed", "Size", "Time"))
    rows = "".join(f"<tr>{row(result)}</tr>" for result in list(chosen.history))
    caption = tag("caption", "Runs on this graph, newest first")
    st.html(f"<table class='history'>{caption}<tr>{head}</tr>{rows}</table>")


def _live_charts() -> Any:
    """Unlike ``st.plotly_chart``, a component takes new data without being drawn afresh."""
    return st.components.v2.component(
        "trustclq_live",
        html="<div class='charts'></div>",
        css=web_file("charts.css", "live.css"),
        js=web_file("dom.js", "charts.js", "run-charts.js", "live.js"),
    )


@status.refreshed
def show_live(run: Run) -> None:
    recorder = run.recorder
    with st.container(horizontal=True, vertical_alignment="center"):
        so_far = recorder.frames[-1] if recorder else None
        parts = [tag("h1", f"Searching: {so_far.best} so far" if so_far else "Searching")]
        parts.append(fact("Time", duration(run.job.used)) if run.job.used else "")
        parts.append(fact("Attempts", f"{so_far.attempts:,}") if so_far else "")
        st.html(f"<div class='headline running'>{''.join(parts)}</div>")
        status.stop_button(run.job, "the best so far")
    if run.job.is_done():
        st.rerun()
    st.html(tag("p", status.activity(run.job, "The drawing follows when the search ends.")))
    if recorder:
        data = chart_data(run.chosen.graph, recorder, run.settings.method, latest_only=True)
        _live_charts()(data=data, key="live")
