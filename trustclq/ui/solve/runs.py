"""The Solve page's run: started in the background whenever a setting changes."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph
from trustclq.result import Result
from trustclq.solvers.driver import cost_clock, drive, prepare
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.search import TrustSearch
from trustclq.studies.overview import with_core_bound
from trustclq.ui.server.pool import Job
from trustclq.ui.solve.proof import ProofJob
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.state.visitor import Visitor, pool
from trustclq.ui.widgets.controls import time_limit_of
from trustclq.ui.widgets.player import Showing
from trustclq.visuals.solve.player import run_view
from trustclq.visuals.solve.recording import Recorder

TRIAL_SECONDS = 0.05
_VERY_SHORT = 0.002
"""A run this short is timed three times: cold caches can make the first ten times as long."""


class RunOutcome(NamedTuple):
    """The result of a run that has ended, and its recording."""

    result: Result
    recorder: Recorder
    removed_at: NDArray[np.int64] | None
    """For TrustCLQ, the attempt count at which each vertex was removed."""


@dataclass(eq=False)
class Run:
    """One search on the Solve page, with its background job and any proof that follows it."""

    open_graph: OpenGraph
    settings: Settings
    job: Job[RunOutcome | None] = field(init=False)
    recorder: Recorder | None = None
    proof: ProofJob | None = None
    ties: Job[None] | None = None
    """The job that counts the cliques of the answer's size."""
    clicked: int | None = None
    _showing: tuple[object, Showing] | None = None

    def perform(self, job: Job[Any]) -> RunOutcome | None:
        """Run and record the search. Return None if the job was abandoned."""
        graph = self.open_graph.graph
        search = prepare(graph, self.settings)
        job.checkpoint()
        trial = _try_unrecorded(graph, self.settings, job)
        # Frames cost more than a short search does, so a busy server records fewer of them.
        frames = max(36, int(120 / job.pool.crowding()))
        known_length = trial.attempts if trial else 0
        self.recorder = recorder = Recorder(search, least_attempts=known_length, frames=frames)
        result = recorder.run(job.checkpoint)
        if job.is_abandoned:
            return None
        if trial and trial.stopped_by == result.stopped_by == "finished":
            result = trial
        result = with_core_bound(graph, result)
        self.open_graph.remember(result)
        removed_at = search.state.removed_at if isinstance(search, TrustSearch) else None
        outcome = RunOutcome(result, recorder, removed_at)
        self.showing(outcome, result)
        return outcome

    def answer(self, outcome: RunOutcome) -> Result:
        """Return the largest clique that the run or its proof has found, with the best bound."""
        found = outcome.result
        checked = self.proof and self.proof.so_far
        if checked and checked.size > found.size:
            return checked
        known = self.open_graph.maximum.get(found.independent_set) or checked
        if not known or known.upper_bound is None:
            return found
        bound = min(known.upper_bound, found.upper_bound or known.upper_bound)
        return replace(found, upper_bound=bound, optimal=bound == found.size)

    def showing(self, outcome: RunOutcome, answer: Result) -> Showing:
        """Return the player's data, which is made again only when the answer changes."""
        state = answer.indices, answer.optimal
        if not self._showing or self._showing[0] != state:
            is_larger = answer.size > outcome.result.size
            found, larger = (outcome.result, answer) if is_larger else (answer, None)
            view = run_view(self.open_graph.graph, found, outcome.recorder, larger)
            view["autoplay"] = not self._showing and found.stopped_by != "user"
            self._showing = state, Showing(view)
        return self._showing[1]

    def click(self, vertex: object) -> None:
        size = self.open_graph.graph.n_vertices
        self.clicked = vertex if isinstance(vertex, int) and 0 <= vertex < size else None


def _try_unrecorded(graph: Graph, settings: Settings, job: Job[Any]) -> Result | None:
    """Time TrustCLQ for a moment, with no pauses for frames.

    Frames take longer than a short search does, and would hide what SCALE costs.
    """
    if settings.method != "trustclq":
        return None

    def timed() -> Result:
        search = prepare(graph, replace(settings, time_limit=TRIAL_SECONDS))
        return drive(search, checkpoint=job.checkpoint, clock=cost_clock(search))

    trials = [timed()]
    if trials[0].seconds < _VERY_SHORT:
        trials += [timed(), timed()]
    return min(trials, key=lambda trial: (trial.stopped_by != "finished", trial.seconds))


def current_run(visitor: Visitor, open_graph: OpenGraph) -> Run:
    """Return the run for the visitor's settings, and start it if they have changed."""
    is_trustclq = visitor.method.value == "trustclq"
    settings = Settings(
        method=visitor.method.value,
        scale=visitor.scale.value if is_trustclq else 1.0,
        seed=visitor.seed.value,
        time_limit=None if is_trustclq else time_limit_of(visitor),
        independent_set=visitor.independent_set.value,
    )
    run: Run | None = visitor.pages.get("run")
    if (
        run is None
        or run.job.is_abandoned
        or (run.open_graph, replace(run.settings, threads=None)) != (open_graph, settings)
    ):
        threads = 1 if is_trustclq else pool().threads_for(visitor.token)
        clicked = run.clicked if run and run.open_graph is open_graph else None
        run = Run(open_graph, replace(settings, threads=threads), clicked=clicked)
        run.job = visitor.start(run.perform, threads)
        visitor.pages["run"] = run
    return run
