"""The method ``exact``: a proof, with a little time for what makes an early stop informative."""

from collections.abc import Generator
from itertools import count

from trustclq.solvers.exact.proof import Proof, Prover
from trustclq.solvers.exact.tree import plant
from trustclq.solvers.local.plus import plus_walker
from trustclq.solvers.local.search import Itinerary, Walker
from trustclq.solvers.subgraphs.source import Source, Subgraph
from trustclq.solvers.threads.parallel import ParallelSearch
from trustclq.solvers.threads.team import Steps
from trustclq.solvers.threads.worker import TURN, Worker

_SIDE_SHARE = 16  # Each side line gets one part in so many of the first thread's work.
_QUICK_PROOF = 100 * TURN  # A proof that ends within this much work needs no interim bounds.


class ExactSearch(ParallelSearch):
    least_density = 0.3
    prover_class = Prover
    _proof: Proof

    def compile_kernels(self, worker: Worker, subgraph: Subgraph) -> None:
        self._new_walker(worker).compile(subgraph)
        prover = self.prover_class()
        tree = prover.tree_for(subgraph)
        plant(tree, None)
        list(worker.take_turn(prover.advance, subgraph, tree, 0))

    def jobs(self, source: Source) -> list[Steps]:
        self._proof = Proof(source, len(self.workers), self.prover_class)
        first, *others = self.workers
        return [self._lead(first), *map(self._proof.join, others)]

    def open_bound(self, source: Source) -> int:
        return self._proof.open_bound()

    def _new_walker(self, worker: Worker) -> Walker:
        # In small neighbourhoods, exchanges would not repay the time to compile them.
        return plus_walker(worker, with_exchanges=self.dense)

    def _lead(self, worker: Worker) -> Steps:
        """Join the proof, and now and then look for a larger clique or for a lower ceiling."""
        walking = Itinerary(worker.source).follow(self._new_walker(worker))
        probing = self._lower_ceiling(worker)
        proving = self._proof.join(worker)
        for turns in count():
            # A larger clique saves most while the proof is young: after 0, 1, 4, 9... turns.
            if turns % _SIDE_SHARE == 0 or turns**0.5 % 1 == 0:
                yield from _for_a_turn(walking, worker)
            if turns % _SIDE_SHARE == 0 and worker.work > _QUICK_PROOF:
                yield from _for_a_turn(probing, worker)
            if not (yield from _for_a_turn(proving, worker)):
                return

    def _lower_ceiling(self, worker: Worker) -> Steps:
        """Prove ever lower bounds. One far above the maximum takes next to no search."""
        board = self.board
        while (gap := board.ceiling - board.floor) > 1:
            probe = Proof(worker.source, 1, self.prover_class, board.ceiling - max(gap // 8, 1))
            yield from probe.join(worker)
            board.lower_ceiling(max(probe.floor, board.floor))


def _for_a_turn(steps: Steps, worker: Worker) -> Generator[None, None, bool]:
    """Take steps for a turn's worth of work, and return whether any are left."""
    until = worker.work + TURN
    for _ in steps:
        yield
        if worker.work >= until:
            return True
    return False
