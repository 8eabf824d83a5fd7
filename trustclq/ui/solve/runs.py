"""The Solve page's run: started in the background whenever a setting changes."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trustclq.result import Result
from trustclq.solvers.driver import cost_clock, drive, prepare
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.search import TrustSearch
from trustclq.ui.server.pool import Job
from trustclq.ui.visitor import Chosen, Visitor, pool
from trustclq.visuals.player import player_html
from trustclq.visuals.recording import Recorder

TRIAL_SECONDS = 0.05


class Outcome(NamedTuple):
    result: Result
    player: str
    improved_at: list[int]
    removed_at: NDArray[np.int64] | None
    """For TrustCLQ, the attempt count at which each vertex went."""


@dataclass(eq=False)
class Run:
    chosen: Chosen
    settings: Settings
    autoplay: bool
    job: Job[Outcome | None] = field(init=False)
    recorder: Recorder | None = None
    """Set while the search is going."""
    proof: Any = None

    def perform(self, job: Job[Any]) -> Outcome | None:
        graph = self.chosen.graph
        search = prepare(graph, self.settings)
        job.checkpoint()
        trial = self._try_unrecorded(job)
        self.recorder = recorder = Recorder(search, least_attempts=trial.attempts if trial else 0)
        result = recorder.run(job.checkpoint)
        if job.is_abandoned:
            return None
        if trial and trial.stopped_by == result.stopped_by == "finished":
            result = trial
        self.chosen.history.appendleft(result)
        if result.optimal:
            self.chosen.proven_size[result.independent_set] = result.size
        return Outcome(
            result,
            player_html(graph, result, recorder, self.autoplay and not job.is_stopped),
            [attempts for attempts, _size in recorder.improvements],
            search.state.removed_at if isinstance(search, TrustSearch) else None,
        )

    def _try_unrecorded(self, job: Job[Any]) -> Result | None:
        """TrustCLQ for a moment, with no pauses for frames.

        They take longer than a short search does, and would hide what SCALE costs.
        """
        if self.settings.method != "trustclq":
            return None
        search = prepare(self.chosen.graph, replace(self.settings, time_limit=TRIAL_SECONDS))
        return drive(search, checkpoint=job.checkpoint, clock=cost_clock(search))


def current_run(visitor: Visitor, chosen: Chosen) -> Run:
    is_trustclq = visitor.method == "trustclq"
    settings = Settings(
        method=visitor.method,
        scale=visitor.scale if is_trustclq else 1.0,
        seed=visitor.seed,
        time_limit=None if is_trustclq else visitor.time_limit,
        independent_set=visitor.independent_set,
    )
    run: Run | None = visitor.pages.get("run")
    if (
        run is None
        or run.job.is_abandoned
        or (run.chosen, replace(run.settings, threads=None)) != (chosen, settings)
    ):
        threads = 1 if is_trustclq else pool().threads_for(visitor.token)
        # The first screen opens on the answer; after a change, the search plays.
        run = Run(chosen, replace(settings, threads=threads), autoplay=run is not None)
        run.job = visitor.start(run.perform, threads)
        visitor.pages["run"] = run
    elif run.job.is_done():
        run.recorder = None
    return run
