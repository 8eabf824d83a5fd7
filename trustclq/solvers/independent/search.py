"""``exact``, ``trustclq-plus`` and ``ils`` on the independent sets of a sparse graph."""

import math
from contextlib import closing
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import cast

import numpy as np

from trustclq.graph import Graph, Vertices, build_graph, degrees
from trustclq.solvers.adjacency import MAX_BIT_ROWS, SortedArrays, suits_bit_rows
from trustclq.solvers.independent import swaps
from trustclq.solvers.independent.reduction import Reduction, by_degree, count_by_part, dive, reduce
from trustclq.solvers.independent.shrinking import Flags
from trustclq.solvers.local.search import LocalSearch, usual_budget
from trustclq.solvers.search import NEVER, Event, Pace, Search, Slices, Status, finish
from trustclq.solvers.settings import Settings
from trustclq.solvers.threads.parallel import ParallelSearch
from trustclq.solvers.verify import check_start

_MOST_ON_BIT_ROWS = 1024  # In a larger sparse rest, a move is quicker on lists.
_MOST_REDUCED = 300_000  # The vertices beyond which a local search keeps to the rules of degree.
_LEAST_SHARED = 100  # A smaller part is proved before a second thread has started.
_WORK_A_SLICE, _WORK_A_SWEEP = 2_000_000, 20_000_000
_HEAD_START = 2000  # The work of local search before a proof, for each vertex and arc.
_WORK_A_REPORT = 500  # For each vertex: lifting and naming a set is slow on a large graph.
# No reduction shrinks it, so it reaches every kernel.
_PETERSEN = build_graph(
    range(10), [*range(10), *range(5)], [1, 2, 3, 4, 0, 7, 8, 9, 5, 6, *range(5, 10)]
)


class _Later(Pace):
    """The pace of a search that begins after some attempts have been made."""

    def __init__(self, pace: Pace, made: int) -> None:
        super().__init__(improvements=True)
        self._pace, self._made = pace, made

    def next_attempt(self, attempts: int) -> int:
        return self._pace.next_attempt(self._made + attempts) - self._made


class ReducedSearch(Search):
    """The method itself searches only what is small or dense enough for bit rows."""

    def __init__(self, graph: Graph, settings: Settings, method: type[Search]) -> None:
        super().__init__(graph, settings)
        self.best = np.array(settings.start, dtype=np.int32)
        self._method, self._proves = method, not issubclass(method, LocalSearch)
        self._reduction: Reduction | None = None
        self._in_rest: Flags = np.zeros(0, dtype=bool)
        self._size = 0  # Of ``_in_rest`` once lifted. ``best`` may lag behind it.
        self._round = self._sweep = 1
        self._work = self._lifted_at = self._swept_at = 0

    def stays_in_thread(self) -> bool:
        return self.settings.threads == 1

    def compile(self) -> None:
        check_start(self.graph, self.settings.start, True)
        compile_reductions()
        cast(type[ParallelSearch], self._method).compile_for(dense=True)

    def run(self, pace: Pace) -> Slices:
        self.upper_bound = self.graph.n_vertices
        graph, improved = self.graph, Event.IMPROVED if pace.improvements else Event.WORKING
        order = by_degree(degrees(graph))
        if self._offer(self._maximal(np.zeros(len(order), dtype=bool), order)):
            yield improved
        # The slower reductions take seconds on a large graph, and a good set must not wait.
        may_wait = self._proves or graph.n_vertices <= _MOST_REDUCED
        if may_wait and self._offer(self._maximal((yield from dive(graph)), order)):
            yield improved
        reduction = yield from reduce(graph, NEVER if self._proves else _MOST_REDUCED)
        self._reduction = reduction
        self.upper_bound = reduction.gain + int(reduction.bounds.sum())
        self._in_rest = yield from dive(reduction.rest)
        self._size = reduction.gain + int(np.count_nonzero(self._in_rest))
        try:
            yield self._report(pace, _WORK_A_REPORT * self.graph.n_vertices)
            yield from self._prove(reduction, pace) if self._proves else self._walk(reduction, pace)
        finally:
            # Whatever reports have lifted, so that the answer does not depend on them.
            has_improved = self._offer(self._maximal(reduction.lift(self._in_rest), order))
        if has_improved:
            yield improved

    def status(self) -> Status:
        """A vertex that a reduction has ruled out is no longer live."""
        goal = max(len(self.best) + 1, self.settings.least_worth())
        trust = np.ones(self.graph.n_vertices)
        if self.upper_bound is not None and self.upper_bound < goal:
            trust[:] = np.nan
        elif reduction := self._reduction:
            is_live = reduction.is_taken.copy()
            is_live[reduction.vertices] = is_live[reduction.folds] = True
            trust[~is_live] = np.nan
        return Status(self._round, self._sweep, goal, int(np.isfinite(trust).sum()), trust)

    def _walk(self, reduction: Reduction, pace: Pace) -> Slices:
        rest = reduction.rest
        if rest.n_vertices <= _MOST_ON_BIT_ROWS or suits_bit_rows(rest, False):
            bound = int(reduction.bounds.sum())
            yield from self._search(rest, self._in_rest, bound, pace)
        else:
            yield from self._swap(rest, usual_budget(rest, self.settings), pace)

    def _prove(self, reduction: Reduction, pace: Pace) -> Slices:
        rest, firsts, sizes = reduction.rest, reduction.firsts, np.diff(reduction.firsts)
        budget = usual_budget(rest, replace(self.settings, time_limit=None))
        head_start = _HEAD_START * (rest.n_vertices + len(rest.indices))
        yield from self._swap(rest, min(budget, head_start), pace)
        is_open = count_by_part(self._in_rest, firsts) < reduction.bounds
        parts = np.flatnonzero(is_open & (sizes <= MAX_BIT_ROWS))
        for part in parts[sizes[parts].argsort(kind="stable")]:
            chosen = self._in_rest[firsts[part] : firsts[part + 1]]
            yield from self._search(reduction.part(part), chosen, reduction.bounds[part], pace)
        if self.settings.time_limit:  # For the parts that are too large for a proof.
            yield from self._swap(rest, math.inf, pace)

    def _search(self, graph: Graph, chosen: Flags, bound: int, pace: Pace) -> Slices:
        """Run the method on some of the rest, and keep ``chosen`` at its best."""
        if self._is_over():
            return
        search = self._inner(graph, tuple(np.flatnonzero(chosen).tolist()))
        made, elsewhere = self.attempts, self._size - len(search.best)
        bound_elsewhere = (self.upper_bound or 0) - int(bound)
        with closing(search.run(_Later(pace, made))) as events:
            for event in chain(events, [Event.WORKING]):
                if elsewhere + len(search.best) > self._size:
                    chosen[:] = False
                    chosen[search.best] = True
                self._size, self.attempts = elsewhere + len(search.best), made + search.attempts
                self.upper_bound = bound_elsewhere + min(int(bound), search.upper_bound or NEVER)
                is_long = graph.n_vertices >= _LEAST_SHARED
                yield self._report(pace, _WORK_A_SLICE * is_long + 20_000, event is Event.DUE)
                if self._is_over():
                    return

    def _inner(self, graph: Graph, start: tuple[int, ...]) -> Search:
        threads = self.settings.threads if graph.n_vertices >= _LEAST_SHARED else 1
        settings = replace(self.settings, target=None, lower_bound=None, threads=threads)
        return self._method(graph, replace(settings, start=start))

    def _swap(self, rest: Graph, budget: float, pace: Pace) -> Slices:
        state = swaps.new_swaps(self._in_rest, self.settings.seed)
        now, arrays = state.counters[0], SortedArrays(rest.indptr, rest.indices)
        gain = self._size - int(now["size"])
        while budget > 0 and (now["work"] > 0 or not self._is_over()):
            # A turn that a report cut short is resumed, so that reports change nothing.
            if now["work"] <= 0:
                now["work"] = min(budget, _WORK_A_SLICE)
            allowed = now["attempts"] = pace.next_attempt(self.attempts) - self.attempts
            before = int(now["work"])
            swaps.advance(arrays, state)
            self.attempts += allowed - int(now["attempts"])
            self._size = gain + int(now["best_size"])
            budget -= (work := before - int(now["work"]))
            yield self._report(pace, work, now["attempts"] == 0)

    def _is_over(self) -> bool:
        floor = max(self._size, len(self.best), self.settings.least_worth() - 1)
        return self.upper_bound is not None and floor >= self.upper_bound

    def _report(self, pace: Pace, work: int, is_due: bool = False) -> Event:
        self._work += work
        gap = _WORK_A_REPORT * self.graph.n_vertices
        is_urgent = is_due or self._size >= self.settings.target_worth()
        is_time = is_urgent or self._work >= self._lifted_at + gap
        if self._reduction and is_time and self._size > len(self.best):
            self._lifted_at = self._work
            self._offer(self._reduction.lift(self._in_rest))
            if pace.improvements:
                return Event.IMPROVED
        if is_due:
            return Event.DUE
        if self._work < self._swept_at + max(_WORK_A_SWEEP, 4 * gap):
            return Event.WORKING
        self._sweep, self._swept_at = self._sweep + 1, self._work
        return Event.SWEPT

    def _maximal(self, chosen: Flags, order: Vertices) -> Flags:
        swaps.make_maximal(SortedArrays(self.graph.indptr, self.graph.indices), order, chosen)
        return chosen

    def _offer(self, chosen: Flags) -> bool:
        """Keep a set that is no smaller than the best, and say whether it is larger."""
        gained = int(np.count_nonzero(chosen)) - len(self.best)
        if gained >= 0:
            self.best = np.flatnonzero(chosen).astype(np.int32)
        if gained > 0:
            self._round, self._sweep = self._round + 1, 1
        return gained > 0


@cache
def compile_reductions() -> None:
    graph = _PETERSEN
    finish(reduce(graph))
    chosen, arrays = finish(dive(graph)), SortedArrays(graph.indptr, graph.indices)
    swaps.advance(arrays, swaps.new_swaps(chosen, 0))
    swaps.make_maximal(arrays, by_degree(degrees(graph)), chosen)
