"""The way from Solve to Explore. Where the answer is a maximum, it says how many there are."""

from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

from trustclq.cli import warming
from trustclq.graph import Graph
from trustclq.result import Result
from trustclq.solvers.listing.cliques import Listing
from trustclq.ui.chosen import Chosen
from trustclq.ui.server.pool import Job
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame, status

_SECONDS, _MOST = 1.0, 1000
_labels: WeakKeyDictionary[Graph, str] = WeakKeyDictionary()
_PLAIN = "Explore this graph →"


def link(visitor: Visitor, chosen: Chosen, answer: Result) -> None:
    graph, (best, is_proven) = chosen.graph, chosen.best_known()
    is_maximum = answer.optimal or (is_proven and answer.size == best)
    is_wanted = is_maximum and not answer.independent_set and answer.size > 0
    if is_wanted and graph not in _labels:
        counted_graph, job = visitor.pages.get("ties", (None, None))
        if counted_graph is not graph or job.is_abandoned:
            job = visitor.start_beside("ties", lambda job: _count(graph, job))
            visitor.pages["ties"] = graph, job
        if not job.is_done(wait=0.03):
            _await(visitor, job)
            return
    frame.link(
        "Explore", _labels.get(graph, _PLAIN) if is_wanted else _PLAIN, visitor.graph_query()
    )


@status.refreshed
def _await(visitor: Visitor, job: Job[None]) -> None:
    frame.link("Explore", _PLAIN, visitor.graph_query())
    if job.is_done():
        st.rerun()


def _count(graph: Graph, job: Job[Any]) -> None:
    # To compile here would hold up the page.
    while not warming.listing_is_ready.wait(0.2):
        if job.is_stopped:
            return
    found = Listing(graph, limit=_MOST, time_limit=_SECONDS, threads=1).run(job.checkpoint)
    if len(found) > 1:
        count = f"{'' if found.complete else 'at least '}{len(found):,}"
        _labels[graph] = f"One of {count}: explore →"
    elif not job.is_stopped:
        _labels[graph] = "The only one: explore →" if found.complete else _PLAIN
