from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import trustclq
from trustclq.convert import as_graph
from trustclq.cutoff import round_thresholds
from trustclq.studies.exploring import Answer, Question, numeric_attributes
from trustclq.studies.profiles import columns, find_vertex, profile


def ask(graph, **choices):
    question = Question(**choices)
    return Answer(graph, question, question.inquiry(graph, threads=1).run())


def sets(answer):
    return {frozenset(answer.members(group).tolist()) for group in range(len(answer))}


@pytest.mark.parametrize("seed", range(12))
def test_answers_agree_with_networkx_though_all_vertices_share_a_name(seed):
    source = nx.gnp_random_graph(16, 0.5, seed)
    graph, independent = replace(as_graph(source), labels=("Ann",) * 16), seed % 2 == 1
    searched = nx.complement(source) if independent else source.copy()
    searched.remove_node(3)
    maximal = [frozenset(it) for it in nx.find_cliques(searched) if 0 in it]
    choices = {"include": (0,), "exclude": (3,), "independent_set": independent}
    largest = ask(graph, **choices)
    assert sets(largest) == {it for it in maximal if len(it) == max(map(len, maximal))}
    answer = ask(graph, kind="maximal", min_size=3, **choices)
    assert sets(answer) == {it for it in maximal if len(it) >= 3}
    for vertex in source:
        holding = [group for group in range(len(answer)) if vertex in answer.members(group)]
        assert answer.groups_of(vertex).tolist() == holding
        assert answer.counts[vertex] == len(holding)


@pytest.mark.parametrize("independent", [False, True])
def test_the_heaviest_counts_a_gap_as_nothing(independent):
    source, worth = nx.gnp_random_graph(10, 0.5, 1), [5, None, 2.5, 9, 1, None, 4, 4, 7, 3]
    graph = replace(as_graph(source), attributes={"worth": worth})
    best = max(
        sum(worth[vertex] or 0 for vertex in chosen)
        for size in range(1, 8)
        for chosen in combinations(source, size)
        if all(source.has_edge(*pair) != independent for pair in combinations(chosen, 2))
    )
    answer = ask(graph, kind="heaviest", weight="worth", independent_set=independent)
    assert answer.headline().endswith(f"worth {best:g}")


def test_a_list_that_was_cut_off_says_at_least():
    moon_moser = as_graph(nx.complete_multipartite_graph(*[3] * 12))
    assert ask(moon_moser).headline() == "At least 100,000 cliques of 12"
    assert ask(trustclq.load("us-airports")).headline() == "39 cliques of 25"


def test_two_included_vertices_that_are_not_joined_are_named():
    with pytest.raises(ValueError, match="'a' and 'c' are not joined"):
        ask(as_graph(nx.path_graph("abc")), include=(0, 2))


STAFF = {
    "id": range(8),
    "name": ["Ann Lee", "Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus"],
    "team": ["red"] * 3 + ["blue"] * 4 + [None],
    "pay": [1, 2, 30, 4, 5, 6, 7, None],
}


def test_a_profile_sets_a_group_beside_the_graph_and_leaves_out_names_and_ids():
    graph = replace(as_graph(nx.lollipop_graph(3, 5)), attributes=STAFF)
    assert numeric_attributes(graph) == ["pay"]
    assert profile(graph, np.arange(3), columns(graph)) == [
        ("team: red", "100% (3 of 3)", "38% (3 of 8)"),
        ("pay, median", "2", "5"),
        ("edges, median", "2", "2"),
    ]


def test_a_whole_name_is_found_before_part_of_one():
    graph = replace(as_graph(nx.path_graph(8)), attributes=STAFF)
    assert [find_vertex(graph, text) for text in ("ann", "lee", "7")] == [1, 0, 7]
    with pytest.raises(ValueError, match="No vertex is called 'Zed'"):
        find_vertex(graph, "Zed")


def test_the_stops_of_the_threshold_are_round_and_span_the_weights():
    assert {1000, 2000} <= set(round_thresholds(trustclq.load("us-airports")))
    jobs = trustclq.load("us-employment")
    stops = round_thresholds(jobs)
    assert 0.7 in stops
    assert jobs.weights.min() <= stops[0] < 0 <= min(round_thresholds(jobs, absolute=True))
