"""The method ``trustclq``: the kernel, behind the interface that the driver runs."""

from collections.abc import Generator
from functools import cache

from trustclq.graph import Graph, build_graph
from trustclq.solvers.adjacency import bit_rows, suits_bit_rows
from trustclq.solvers.search import NEVER, Event, Pace, Search, Status
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.candidates import Dense, Sparse, dense_layout, sparse_layout
from trustclq.solvers.trust.kernel import Slice, advance, new_state

_WORK_A_SLICE = 3_000_000  # Words or neighbours read: 2 to 20 ms.


class TrustSearch(Search):
    def __init__(self, graph: Graph, settings: Settings) -> None:
        super().__init__(graph, settings)
        self.dense = suits_bit_rows(graph, settings.independent_set)
        goal = max(settings.lower_bound or 1, 1)
        self.state = new_state(
            graph.n_vertices, settings.scale, settings.seed, goal, settings.target or NEVER
        )

    def stays_in_thread(self) -> bool:
        return True

    def compile(self) -> None:
        compile_trust(self.dense)

    def run(self, pace: Pace) -> Generator[Event, None, None]:
        layout: Dense | Sparse
        if self.dense:
            layout = dense_layout((yield from bit_rows(self.graph, self.settings.independent_set)))
        else:
            layout = sparse_layout(self.graph)
        now = self.state.counters[0]
        while True:
            due = pace.next_attempt(self.attempts)
            until = Slice(_WORK_A_SLICE, due, pace.sweeps, pace.improvements)
            event = Event(advance(layout, self.state, until))
            self.attempts = int(now["attempts"])
            if now["best_size"] > len(self.best):
                self.best = self.state.best[: now["best_size"]].copy()
            if event is Event.ENDED:
                break
            yield event
        if now["live"] == 0 and now["distrusted"] == 0:
            # The degree cut alone emptied the graph, and it never removes a vertex wrongly.
            self.upper_bound = min(int(now["goal"]) - 1, self.graph.n_vertices)

    def status(self) -> Status:
        _phase, round_, sweep, goal, _attempts, live, *_ = self.state.counters[0].item()
        return Status(round_, sweep, goal, live, self.state.trust.copy())


@cache
def compile_trust(dense: bool) -> None:
    search = TrustSearch(build_graph(range(2), [0], [1]), Settings())
    search.dense = dense
    list(search.run(Pace()))
