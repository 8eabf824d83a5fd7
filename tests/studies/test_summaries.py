from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from trustclq import solve
from trustclq.convert import as_graph
from trustclq.studies import sweep
from trustclq.studies.overview import count_components, overview, with_core_bound
from trustclq.studies.tradeoff_summary import (
    answer,
    by_scale,
    equal_cost,
    equal_cost_answer,
    expected_best,
)
from trustclq.visuals.study_figures import equal_cost_figure

SIZES = {0.3: [9] * 8 + [12] * 2, 3.0: [12] * 9 + [10]}
RUNS = pd.DataFrame(
    {"scale": scale, "size": size, "seconds": scale / 3000, "attempts": 100 * scale}
    for scale, sizes in SIZES.items()
    for size in sizes
)


def test_the_interval_is_wilsons():
    for row in by_scale(RUNS, 12).itertuples():
        interval = binomtest(row.hits, row.runs).proportion_ci(method="wilson")
        assert (row.chance_low, row.chance_high) == pytest.approx(interval)


def test_the_answer_comes_from_the_data():
    assert (
        answer(by_scale(RUNS, 12), 12) == "SCALE 3 finds a clique of 12 in 9 runs of 10, in 1 ms."
    )
    assert answer(by_scale(RUNS, 13), 13).startswith("No SCALE tried finds a clique of 13.")
    assert answer(by_scale(RUNS[:10], 12), 12).endswith("0.1 ms. No SCALE tried does better.")


@given(sizes=st.lists(st.integers(1, 9), min_size=1, max_size=8), data=st.data())
def test_the_expected_best_equals_brute_force(sizes, data):
    draws = data.draw(st.integers(1, len(sizes)))
    brute_force = np.mean([max(picked) for picked in combinations(sizes, draws)])
    assert expected_best(sizes, draws) == pytest.approx(brute_force)


def test_equal_cost_pairs_one_run_with_as_many_as_cost_the_same():
    (pair,) = equal_cost(RUNS).itertuples()
    assert (pair.repeats, pair.one_run, pair.best_of_many) == pytest.approx((10, 11.8, 12))
    assert equal_cost_answer(equal_cost(RUNS)).startswith("No difference.")
    assert equal_cost_answer(equal_cost(RUNS.replace({"size": {10: 2}}))).startswith("No.")
    assert equal_cost_answer(equal_cost(RUNS[:10])).startswith("Too few")


@given(size=st.integers(1, 50), density=st.floats(0, 0.3), seed=st.integers(0, 99))
def test_the_overview_equals_networkx(size, density, seed):
    source = nx.gnp_random_graph(size, density, seed=seed)
    facts = overview(as_graph(source))
    assert count_components(as_graph(source)) == nx.number_connected_components(source)
    assert facts.density == pytest.approx(nx.density(source))
    assert facts.core_size == len(nx.k_core(source))
    assert np.repeat(facts.degrees, facts.counts).tolist() == sorted(dict(source.degree).values())


@pytest.mark.parametrize(
    ("leads", "verdict"),
    [
        ([1] * 4 + [0] * 7, "Mostly no difference."),
        ([1] * 6 + [0] * 5, "Yes."),
        ([1] * 6 + [-1] * 5, "Mostly, yes."),
        ([1] * 4 + [-1] * 4 + [0] * 3, "It depends."),
        ([-1] * 6 + [1], "Mostly not."),
    ],
)
def test_the_equal_cost_verdict_is_that_of_most_pairs(leads, verdict):
    pairs = pd.DataFrame({"one_run": leads}).assign(best_of_many=0, scale=1, low_scale=1, repeats=2)
    assert equal_cost_answer(pairs).startswith(verdict)


def test_every_pair_in_the_verdict_is_drawn():
    runs = sweep("keller4", [10 ** (power / 2) for power in range(-6, 5)], 12)
    pairs = equal_cost(runs)
    drawn = {trace.name for trace in equal_cost_figure(runs, pairs).data[1:]}
    assert drawn == {f"best of many at {low:g}" for low in pairs["low_scale"]} != set()


@given(size=st.integers(1, 12), density=st.floats(0, 1), seed=st.integers(0, 99))
def test_the_core_bound_proves_only_a_true_maximum(size, density, seed):
    source = nx.gnp_random_graph(size, density, seed=seed)
    graph = as_graph(source)
    result = with_core_bound(graph, solve(graph, scale=0.01, seed=seed))
    assert result.optimal == (result.size == max(nx.core_number(source).values()) + 1)
    assert not result.optimal or result.size == max(map(len, nx.find_cliques(source)))
