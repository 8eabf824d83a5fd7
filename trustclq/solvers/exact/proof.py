"""A proof that no clique beats the floor, shared among threads."""

import time
from collections import deque
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

from trustclq.solvers.exact.tree import Subtree, advance, new_tree, split_off_subtree, start_tree
from trustclq.solvers.subgraphs.source import Subgraph, SubgraphSource, Tour
from trustclq.solvers.threads.team import Steps
from trustclq.solvers.threads.worker import Kernel, Worker

_IDLE_SECONDS = 0.0002
_TRADES = 8  # In degeneracy order, they would gain nothing.


class Prover:
    """One thread's trees, and the kernel that searches them."""

    def __init__(self) -> None:
        self.advance: Kernel = advance
        self._trees: Callable[..., Any] = cache(new_tree)

    def tree_for(self, subgraph: Subgraph) -> Any:
        # Rounded up, so that a few trees serve all subgraphs.
        tree = self._trees(subgraph.bound // 64 * 64 + 128, subgraph.conflicts.shape[1])
        tree.colouring.trades[0] = _TRADES * subgraph.is_by_colour
        return tree

    def start(self, subgraph: Subgraph, subtree: Any) -> Any:
        """Return a tree that is set to search a part that was split off, or else all."""
        tree = self.tree_for(subgraph)
        start_tree(tree, subtree)
        return tree

    def split(self, tree: Any) -> Any:
        """Take some work from a tree for another thread. Return None if it has none to spare."""
        return split_off_subtree(tree)


class _Subproblem(NamedTuple):
    subgraph: Subgraph
    subtree: Subtree | None


class Proof:
    """Searches every subgraph for a clique larger than both ``floor`` and the best so far.

    Threads take subgraphs from one tour. When that is over, those still at work cut boughs from
    their trees for the others.
    """

    def __init__(
        self, source: SubgraphSource, threads: int, new_prover: Callable[[], Prover], floor: int = 0
    ) -> None:
        self._new_prover = new_prover
        self.floor = floor
        self._source = source
        self._threads = threads
        self._tour = Tour()
        self._tour_over = False
        self._spare: deque[_Subproblem] = deque()
        self._in_hand: dict[Worker, Subgraph] = {}
        self._only: Subgraph | None = None

    def start_again(self, subgraph: Subgraph) -> None:
        """Drop all that has been begun for this one subgraph, which holds the whole graph."""
        self._only = subgraph  # First, or a thread could take the new task and drop it.
        self._spare.append(_Subproblem(subgraph, None))

    def open_bound(self) -> int:
        """A size that no clique exceeds in what is still to be searched.

        Ask only while no thread runs: a task that is changing hands is in neither place.
        """
        begun = [*self._in_hand.values(), *(task.subgraph for task in self._spare)]
        untouched = self._source.bound(int(self._tour.next_ticket[0]))
        return max(untouched, self.floor, *(subgraph.bound for subgraph in begun))

    def join(self, worker: Worker) -> Steps:
        """Work on the proof until there is nothing more for this thread."""
        prover = self._new_prover()
        while True:
            if task := self._next_task(worker):
                subgraph = self._in_hand[worker] = task.subgraph
                tree = prover.start(subgraph, task.subtree)
                yield
                turn = partial(worker.take_turn, prover.advance, subgraph, tree, floor=self.floor)
                while self._is_current(subgraph) and not (yield from turn()):
                    is_wanted = self._tour_over and len(self._spare) < self._threads - 1
                    if is_wanted and (subtree := prover.split(tree)):
                        self._spare.append(_Subproblem(subgraph, subtree))
                del self._in_hand[worker]
                continue
            if self._tour_over:
                if not (self._in_hand or self._spare):
                    return
                time.sleep(_IDLE_SECONDS)
            yield

    def _is_current(self, subgraph: Subgraph) -> bool:
        return self._only is None or self._only is subgraph

    def _next_task(self, worker: Worker) -> _Subproblem | None:
        try:
            return self._spare.popleft()
        except IndexError:
            subgraph, _, _, tour_over = worker.visit(self._tour, self.floor)
        if tour_over:
            self._tour_over = True
        return _Subproblem(subgraph, None) if subgraph else None
