"""The question "Is this the maximum?", put to the exact method."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from trustclq.result import Result
from trustclq.solvers.driver import drive, prepare
from trustclq.solvers.explain import removals
from trustclq.solvers.search import Search
from trustclq.solvers.settings import Settings
from trustclq.text import duration
from trustclq.ui.server.pool import Job
from trustclq.ui.solve.runs import Outcome, Run
from trustclq.ui.visitor import Chosen, Visitor, pool
from trustclq.ui.widgets import status
from trustclq.ui.widgets.frame import tag


@dataclass(eq=False)
class Proof:
    chosen: Chosen
    settings: Settings
    job: Job[Result] = field(init=False)
    search: Search | None = None

    def perform(self, job: Job[Any]) -> Result:
        self.search = search = prepare(self.chosen.graph, self.settings)
        job.checkpoint()
        result = drive(search, checkpoint=job.checkpoint)
        self.search = None
        if result.optimal:
            self.chosen.proven_size[result.independent_set] = result.size
        return result


def button(visitor: Visitor, run: Run, outcome: Outcome) -> None:
    def start() -> None:
        found = outcome.result
        threads = pool().threads_for(visitor.token)
        settings = Settings(
            "exact",
            seed=found.seed,
            independent_set=found.independent_set,
            threads=threads,
            start=found.indices,
        )
        run.proof = proof = Proof(run.chosen, settings)
        proof.job = visitor.start(proof.perform, threads)
        status.ends_soon(proof.job)

    if not outcome.result.optimal:
        st.button(
            "Is this the maximum?",
            on_click=start,
            disabled=run.proof is not None and not run.proof.job.is_stopped,
            help="Search every possibility. Quick on real networks, slow on large dense graphs.",
        )


def show_verdict(run: Run, outcome: Outcome) -> None:
    proof: Proof | None = run.proof
    if proof is None:
        return
    if not proof.job.is_done():
        _show_running(proof, outcome.result.size)
    elif proof.job.value is None:
        status.show_failure(proof.job)
    else:
        exact, found = proof.job.value, outcome.result
        style = "answer proven" if exact.optimal and exact.size == found.size else "answer"
        st.html(tag("p", f"{verdict(found, exact)} {status.why_stopped(proof.job)}", style))
        if exact.size > found.size:
            _show_larger(run, outcome, exact)


def verdict(found: Result, exact: Result) -> str:
    larger = f"No: here is a larger one, of {exact.size}. " if exact.size > found.size else ""
    if exact.optimal:
        proven = f"proven in {duration(exact.seconds)}"
        return f"{larger}That is the maximum, {proven}." if larger else f"Yes: {proven}."
    return (larger or "Not settled. ") + _between(max(found.size, exact.size), exact.upper_bound)


def _between(least: int, most: int | None) -> str:
    return f"The maximum is {f'between {least} and {most}' if most else f'at least {least}'}."


@status.refreshed
def _show_running(proof: Proof, found: int) -> None:
    search = proof.search
    bounds = _between(max(found, len(search.best)), search.upper_bound) if search else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("p", f"{status.activity(proof.job, 'Checking.')} {bounds}"))
        status.stop_button(proof.job, "what is known so far")
    if proof.job.is_done():
        st.rerun()


def _show_larger(run: Run, outcome: Outcome, exact: Result) -> None:
    labels = run.chosen.graph.labels
    st.html(tag("p", f"Members: {', '.join(map(str, exact.clique))}", "note larger"))
    if outcome.removed_at is None:
        return
    gone = removals(exact.indices, outcome.removed_at, outcome.improved_at)
    if not gone:
        st.html(tag("p", "TrustCLQ had removed none of them when it was stopped."))
        return
    first = gone[0]
    lost = (
        f"TrustCLQ lost it for good at attempt {first.attempt:,}, in round {first.round}, "
        f"when vertex {labels[first.vertex]} ran out of trust."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("p", lost))
        rows = [
            (str(labels[vertex]), attempt, round_, "degree cut" if by_cut else "out of trust")
            for attempt, round_, by_cut, vertex in gone
        ]
        table = pd.DataFrame(rows, columns=["Member", "Removed at attempt", "Round", "Why"])
        st.popover("When each member went").dataframe(table, hide_index=True, width=480)
