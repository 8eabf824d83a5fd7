"""The question "Is this the maximum?", put to the exact method."""

from dataclasses import dataclass, field, replace
from typing import Any

from trustclq.result import Result
from trustclq.solvers.driver import drive, prepare
from trustclq.solvers.search import Search
from trustclq.solvers.settings import Settings
from trustclq.studies.overview import with_core_bound
from trustclq.ui.server.pool import Job
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.state.visitor import Visitor, pool


@dataclass(eq=False)
class ProofJob:
    """An exact search in the background, which starts from the clique that a run found."""

    open_graph: OpenGraph
    settings: Settings
    so_far: Result
    """The largest clique and the lowest upper bound that are known so far."""
    job: Job[Result] = field(init=False)

    def perform(self, job: Job[Any]) -> Result:
        graph = self.open_graph.graph
        if known := self.open_graph.maximum.get(self.settings.independent_set):
            self.so_far = known
            return known
        search = prepare(graph, self.settings)

        def checkpoint() -> bool:
            self._note(search)
            return job.checkpoint()

        job.checkpoint()
        self.so_far = result = with_core_bound(graph, drive(search, checkpoint=checkpoint))
        if result.optimal:
            self.open_graph.maximum[result.independent_set] = result
        return result

    def _note(self, search: Search) -> None:
        """Update ``so_far`` with the search's best clique and its upper bound."""
        known, best = self.so_far, search.best
        if len(best) > known.size:
            indices = tuple(sorted(best.tolist()))
            clique = tuple(search.graph.labels[vertex] for vertex in indices)
            known = replace(known, method="exact", clique=clique, indices=indices, size=len(best))
        if search.upper_bound is not None:
            known = replace(known, upper_bound=search.upper_bound)
        self.so_far = known


def start(visitor: Visitor, open_graph: OpenGraph, largest: Result) -> ProofJob:
    """Start a proof from the clique ``largest``, as the visitor's main job."""
    threads = pool().threads_for(visitor.token)
    settings = Settings(
        "exact",
        seed=largest.seed,
        independent_set=largest.independent_set,
        threads=threads,
        start=largest.indices,
    )
    proof = ProofJob(open_graph, settings, largest)
    proof.job = visitor.start(proof.perform, threads)
    return proof
