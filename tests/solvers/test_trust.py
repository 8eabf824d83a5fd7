import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import trustclq
from trustclq.convert import as_graph
from trustclq.solvers.bitsets.bits import has_fast_deposit
from trustclq.solvers.driver import drive
from trustclq.solvers.rng import SplitMix64
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.reference import neighbour_sets, steps
from trustclq.solvers.trust.search import TrustSearch

random_graphs = st.builds(
    nx.gnp_random_graph,
    n=st.sampled_from([0, 1, 2, 5, 12, 30, 63, 64, 65, 130]),
    p=st.sampled_from([0, 0.05, 0.3, 0.6, 0.9, 1]),
    seed=st.integers(0, 1000),
)


def assert_kernel_follows_reference(graph, settings, dense):
    adjacent = neighbour_sets(graph, settings.independent_set)
    attempts, removed_at = 0, {}
    for step in steps(adjacent, settings.scale, settings.seed, settings.lower_bound or 1):
        attempts += step.kind == "start"
        if step.kind in ("cut", "remove"):
            removed_at[step.vertex] = attempts
    search = TrustSearch(graph, settings)
    search.dense = dense
    result = drive(search)
    assert (result.indices, result.attempts) == (tuple(sorted(step.clique)), attempts)
    assert dict(enumerate(search.state.removed_at)) == removed_at


def test_the_generator_gives_the_published_splitmix64_sequence():
    generator = SplitMix64(1234567)
    assert [generator.word() for _ in range(2)] == [6457827717110365317, 3203168211198807973]


@pytest.mark.parametrize("dense", [True, False])
@given(
    source=random_graphs,
    scale=st.sampled_from([0.01, 0.5, 1, 3]),
    seed=st.integers(0, 2**64 - 1),
    lower_bound=st.sampled_from([None, None, 3, 8]),
)
def test_each_kernel_equals_the_reference(dense, source, scale, seed, lower_bound):
    settings = Settings(scale=scale, seed=seed, lower_bound=lower_bound)
    assert_kernel_follows_reference(as_graph(source), settings, dense)


@pytest.mark.parametrize("words", range(1, 11))
def test_the_dense_kernel_equals_the_reference_at_every_width(words):
    graph = as_graph(nx.gnp_random_graph(64 * words - words % 3, 0.4, seed=words))
    assert_kernel_follows_reference(graph, Settings(scale=0.1, seed=words), dense=True)


def test_a_processor_without_pdep_makes_the_same_runs(tmp_path):
    program = """
import networkx, trustclq
for size in (60, 200, 600):
    result = trustclq.solve(networkx.gnp_random_graph(size, 0.6, seed=1), seed=1)
    print(result.indices, result.attempts)
"""
    plain = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": "", "TRUSTCLQ_CACHE": str(tmp_path)}
    here, without = (
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | variables)
        for variables in ({}, plain)
    )
    assert here == without != b""


@pytest.mark.parametrize(
    ("processor", "features", "is_fast"),
    [
        ("znver3", "+avx2,+bmi2", True),
        ("skylake", "+bmi2,+sse2", True),
        ("znver2", "+avx2,+bmi2", False),
        ("ivybridge", "+avx,-bmi2", False),
        ("apple-m1", "+neon", False),
    ],
)
def test_pdep_is_used_only_where_it_is_fast(processor, features, is_fast):
    assert has_fast_deposit(processor, features) == is_fast


def test_the_sparse_kernel_equals_the_reference_around_hubs():
    graph = as_graph(nx.powerlaw_cluster_graph(1500, 4, 0.7, seed=1))
    assert_kernel_follows_reference(graph, Settings(seed=5), dense=False)


@given(source=random_graphs, seed=st.integers(0, 99))
def test_an_independent_set_is_the_clique_of_the_complement(source, seed):
    independent = trustclq.solve(source, seed=seed, independent_set=True)
    clique = trustclq.solve(nx.complement(source), seed=seed)
    assert (independent.clique, independent.attempts) == (clique.clique, clique.attempts)


@given(size=st.integers(1, 14), density=st.floats(0, 1), seed=st.integers(0, 999))
def test_optimal_is_claimed_only_for_a_true_maximum(size, density, seed):
    source = nx.gnp_random_graph(size, density, seed=seed)
    maximum = max(map(len, nx.find_cliques(source)))
    result = trustclq.solve(source, scale=0.1, seed=seed)
    assert result.size <= maximum
    assert result.upper_bound in (None, maximum)
    assert not result.optimal or result.size == maximum


@pytest.mark.parametrize(
    ("source", "size"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(1), 1),
        (nx.empty_graph(900), 1),
        (np.ones((1100, 1100)), 1100),
    ],
)
def test_empty_edgeless_and_complete_graphs_are_solved_and_proven(source, size):
    result = trustclq.solve(source)
    assert (result.size, result.optimal, result.stopped_by) == (size, True, "finished")
