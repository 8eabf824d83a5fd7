"""The strip below the slider: what each SCALE tends to find on this graph, and at what cost."""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

from trustclq.graph import Graph
from trustclq.notes import GraphError, SearchError
from trustclq.studies.scale_preview import (
    SCALES,
    SEEDS,
    ScaleSample,
    sample_scales,
    sufficient_sample,
)
from trustclq.ui.server.pool import Job
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.state.visitor import HARD_GRAPH, Visitor
from trustclq.ui.widgets import status
from trustclq.ui.widgets.frame import tag
from trustclq.visuals.figures import short_number

_MOST_VERTICES_BESIDE_A_RUN = 10_000
"""On a larger graph the samples wait for the page's run, since two at once need much memory."""


@dataclass(eq=False)
class _SharedSamples:
    """The samples of one graph. All visitors share them, so they are made only once."""

    samples: list[ScaleSample] = field(default_factory=list)
    job: Job[None] | None = None

    def needs_start(self) -> bool:
        return self.job is None or self.job.is_abandoned


_previews: WeakKeyDictionary[Graph, dict[bool, _SharedSamples]] = WeakKeyDictionary()
"""Each graph's samples, for cliques (False) and for independent sets (True)."""
_starting = threading.Lock()


def samples_of(graph: Graph) -> list[ScaleSample]:
    """Return the samples for cliques that have been made so far, without making any."""
    return list(_previews.get(graph, {}).get(False, _SharedSamples()).samples)


def show(visitor: Visitor, open_graph: OpenGraph, search: Job[Any]) -> None:
    """Show the strip, and fill it in the background. ``search`` is the run that the page shows."""
    graph, independent_set = open_graph.graph, visitor.independent_set.value
    must_wait = graph.n_vertices > _MOST_VERTICES_BESIDE_A_RUN and not search.is_done()
    if visitor.method.value != "trustclq" or search.error or must_wait:
        return

    def fill(job: Job[Any]) -> None:
        samples = []
        # The page's own run reports a graph that is too large. An error kept here would hold the
        # graph in memory for good.
        with suppress(GraphError, SearchError):
            for sample in sample_scales(graph, independent_set, job.checkpoint):
                samples.append(sample)
                preview.samples = max(preview.samples, samples.copy(), key=len)

    with _starting:
        preview = _previews.setdefault(graph, {}).setdefault(independent_set, _SharedSamples())
        if preview.needs_start():
            preview.job = visitor.start_beside("scale strip", fill)
            preview.job.is_done(wait=0.1)
    assert preview.job
    if preview.job.is_done():
        st.html(_table(preview.samples, visitor.scale.value, "too slow"))
        _offer_harder_graph(visitor, open_graph, preview.samples)
    else:
        _show_while_filling(preview, visitor.scale.value, preview.job.is_done)


@status.refreshed
def _show_while_filling(preview: _SharedSamples, scale: float, is_done: Callable[[], bool]) -> None:
    st.html(_table(preview.samples, scale, "…"))
    if is_done():
        st.rerun()


def _table(samples: list[ScaleSample], scale: float, blank: str) -> str:
    """Return the strip as an HTML table. ``blank`` fills the columns that have no sample."""

    def row(name: str, cells: list[str], style: str = "") -> str:
        return f"<tr class='{style}'>{tag('th', name)}{''.join(cells)}</tr>"

    lowest = min((sample.size for sample in samples), default=0)
    rise = max((sample.size for sample in samples), default=0) - lowest

    def size_cell(sample: ScaleSample) -> str:
        share = 100 * (sample.size - lowest + 1) / (rise + 1)
        about = f"From {sample.smallest} to {sample.largest} with {sample.runs} of {SEEDS} seeds"
        return f"<td title='{about}' style='--share: {share:.0f}%'>{sample.size}</td>"

    scales = [tag("th", f"{it:g}", "current" if it == scale else "") for it in SCALES]
    sizes = [size_cell(sample) for sample in samples]
    if missing := len(SCALES) - len(samples):
        sizes.append(f"<td colspan='{missing}' rowspan='3' class='blank'>{blank}</td>")
    rows = (
        row("SCALE", scales),
        row("Finds", sizes, "sizes"),
        row("Attempts", [tag("td", short_number(it.attempts, 2)) for it in samples]),
        row("Time, ms", [tag("td", _milliseconds(it.seconds)) for it in samples]),
    )
    caption = tag("caption", "A typical run on this graph")
    return f"<table class='strip'>{caption}{''.join(rows)}</table>"


def _milliseconds(seconds: float) -> str:
    return short_number(max(round(1000 * seconds, 2), 0.01), 2)


def _offer_harder_graph(
    visitor: Visitor, open_graph: OpenGraph, samples: list[ScaleSample]
) -> None:
    """Offer a harder graph if the samples show that a higher SCALE gains nothing on this one."""
    best_known = None if visitor.independent_set.value else open_graph.best_known()[0]
    enough = sufficient_sample(samples, best_known)
    if enough is None or visitor.wanted == HARD_GRAPH:
        return
    if enough is samples[0]:
        text = f"This graph is too easy to show a trade-off: every SCALE finds {enough.size}."
    elif visitor.scale.value >= enough.scale or any(
        it.size >= enough.size for it in open_graph.history
    ):
        text = f"This graph is easy: from SCALE {enough.scale:g} up, the size stops growing."
    else:
        return
    st.html(tag("p", text, "note"))
    why = f"On {HARD_GRAPH}, ten times the SCALE keeps finding a larger clique."
    if st.button("Try a harder graph", help=why, width="stretch"):
        visitor.wanted, visitor.upload = HARD_GRAPH, None
        st.rerun()
