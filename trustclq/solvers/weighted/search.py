"""``exact``, ``trustclq-plus`` and ``lscc`` with vertex weights, which changes their kernels."""

from functools import cache, partial
from typing import Any

import numpy as np

from trustclq.graph import Graph
from trustclq.solvers.exact.proof import Prover
from trustclq.solvers.exact.search import ExactSearch
from trustclq.solvers.local.plus import TakingTurns
from trustclq.solvers.local.search import LocalSearch, SimpleWalker, Walker
from trustclq.solvers.search import finish
from trustclq.solvers.subgraphs.source import Subgraph, SubgraphSource
from trustclq.solvers.subgraphs.whole import reordered
from trustclq.solvers.threads.parallel import ParallelSearch
from trustclq.solvers.threads.team import Steps
from trustclq.solvers.threads.worker import TURN, Worker
from trustclq.solvers.weighted import lscc, push, tree
from trustclq.solvers.weighted.sources import WeightedNeighbourhoods, WeightedWhole

_ESTIMATE_TURNS = (3, 12, 48, 96)  # The turns spent on each order, in each comparison of orders.


class _Weighted(ParallelSearch):
    """A mixin that gives a search subgraphs with weights."""

    is_weighted = True

    def _source_of(self, graph: Graph, weights: Any) -> SubgraphSource:
        if self.dense:
            return WeightedWhole(graph, self.settings.independent_set, weights.units)
        return WeightedNeighbourhoods(graph, weights.units)


class _Walker(SimpleWalker):
    """A walker that copies each subgraph's weights into its kernel's state."""

    def begin(self, subgraph: Subgraph) -> None:
        super().begin(subgraph)
        self.state.weights[: len(subgraph.vertices)] = subgraph.weights


class _Prover(Prover):
    """A prover that searches with the weighted tree and bound."""

    def __init__(self) -> None:
        self.advance, self._walk_down = tree.advance, tree.walk_down
        self._trees = cache(tree.new_tree)

    def tree_for(self, subgraph: Subgraph) -> Any:
        fitting = self._trees(subgraph.conflicts.shape[1])
        fitting.weights[: len(subgraph.vertices)] = subgraph.weights
        return fitting


def _plus_walker(worker: Worker) -> Walker:
    """Return a walker in which the two push searches and LSCC take turns."""
    return TakingTurns(
        _Walker(worker, push.advance, partial(push.new_state, climbs=False)),
        _Walker(worker, push.advance, partial(push.new_state, climbs=True)),
        _Walker(worker, lscc.advance, lscc.new_state),
    )


class WeightedExact(_Weighted, ExactSearch):
    """The method ``exact`` with vertex weights."""

    least_density = 0.1

    def _new_prover(self) -> Prover:
        return _Prover()

    def _new_walker(self, worker: Worker) -> Walker:
        return _plus_walker(worker)

    def _reorder(self, worker: Worker) -> Steps:
        """Compare the first order with that of rising weight, ever more carefully.

        The second is seldom the better, but it is by far where large sets of vertices all conflict.
        """
        source = worker.source
        assert isinstance(source, WeightedWhole)
        first = source.subgraph
        order = np.argsort(np.asarray(first.weights), kind="stable").astype(np.int32)
        by_weight = finish(reordered(first, order))
        for turns in _ESTIMATE_TURNS:
            other = by_weight if source.subgraph is first else first
            yield from self._restart_if_quicker(worker, source, other, turns * TURN)


class WeightedPlus(_Weighted, LocalSearch):
    """The method ``trustclq-plus`` with vertex weights."""

    def new_walker(self, worker: Worker) -> Walker:
        return _plus_walker(worker)


class WeightedLscc(_Weighted, LocalSearch):
    """The method ``lscc`` with vertex weights."""

    def new_walker(self, worker: Worker) -> Walker:
        return _Walker(worker, lscc.advance, lscc.new_state)
