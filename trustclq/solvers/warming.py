"""Compiling the kernels of the rarer questions ahead of their first use."""

from collections.abc import Callable
from functools import partial

import numpy as np

from trustclq.graph import build_graph
from trustclq.solvers.driver import prepare
from trustclq.solvers.independent.search import compile_reductions
from trustclq.solvers.listing.cliques import compile_listing
from trustclq.solvers.listing.largest import compile_largest
from trustclq.solvers.listing.packing import compile_packing
from trustclq.solvers.listing.percolation import compile_percolation
from trustclq.solvers.registry import METHODS
from trustclq.solvers.settings import Settings
from trustclq.solvers.weighted.weights import VertexWeights


def listing_steps() -> list[Callable[[], object]]:
    """All that listings, groups and the vertex table need beside ``exact``."""
    listings = [partial(compile_listing, dense) for dense in (False, True)]
    return [*listings, compile_largest, compile_packing, compile_percolation]


def independent_steps() -> list[Callable[[], object]]:
    """What independent sets of sparse graphs need beside the methods."""
    return [compile_reductions]


def weighted_steps() -> list[Callable[[], object]]:
    able = [name for name, method in METHODS.items() if method.weighted_location]
    return [partial(_compile_weighted, name, size) for name in able for size in (2, 10)]


def _compile_weighted(method: str, size: int) -> None:
    """One edge makes two vertices a dense graph, and ten a sparse one."""
    weights = VertexWeights(np.ones(size, dtype=np.int64))
    prepare(build_graph(range(size), [0], [1]), Settings(method, weights=weights))
