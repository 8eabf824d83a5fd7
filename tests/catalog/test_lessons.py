"""Each lesson's run shows what its introduction says."""

from itertools import combinations

import networkx as nx
import pytest

import trustclq
from trustclq.catalog.lessons import LESSONS
from trustclq.solvers.trust.reference import neighbour_sets, steps


def run(name):
    """The steps, with vertices as labels."""
    lesson = LESSONS[name]
    graph = lesson.graph()
    label = graph.labels
    adjacent = neighbour_sets(graph, lesson.independent_set)
    return [
        step._replace(vertex=label[step.vertex], clique={label[member] for member in step.clique})
        for step in steps(adjacent, lesson.scale, lesson.seed)
    ]


def only(kind, trace):
    return [step for step in trace if step.kind == kind]


def maximal_cliques(name, size):
    cliques = nx.find_cliques(LESSONS[name].graph().to_networkx())
    return [set(clique) for clique in cliques if len(clique) >= size]


@pytest.mark.parametrize("name", sorted(LESSONS.keys() - {"growth"}))
def test_a_lesson_is_small_and_clean(name):
    graph = LESSONS[name].graph()
    assert 6 <= graph.n_vertices <= 25
    assert graph.notes == ()


def test_a_maximal_clique_comes_before_the_maximum():
    assert [step.clique for step in only("best", run("clique"))] == [set("ABC"), set("DEFG")]
    assert set("ABC") in maximal_cliques("clique", 3)
    assert maximal_cliques("clique", 4) == [set("DEFG")]


def test_the_first_attempt_shrinks_its_candidates_as_told():
    attempt = [step for step in run("attempt") if step.kind in ("start", "pick")][:4]
    assert attempt[0].vertex == "A"
    assert [len(step.candidates) for step in attempt] == [5, 3, 1, 0]


def test_the_degree_cut_does_all_the_work():
    trace = run("degree-cut")
    assert only("distrust", trace) == []
    assert LESSONS["degree-cut"].graph().to_networkx().degree["C"] == 4
    assert ("C", 4) in [(step.vertex, step.goal) for step in only("cut", trace)]


def test_the_hub_loses_least_and_goes_last():
    trace = run("trust")
    first_sweep = only("distrust", trace)[:9]
    losses = {step.vertex: round(2 - step.trust, 2) for step in first_sweep if step.goal == 4}
    assert losses == {"A": 0.44, **dict.fromkeys("BCDEFGHI", 1.0)}
    assert only("remove", trace)[-1].vertex == "A"


def test_a_low_scale_loses_a_member_that_a_high_one_saves():
    low, high = run("low-scale"), run("high-scale")
    assert maximal_cliques("low-scale", 4) == [set("BEIJ")]
    assert next(step.vertex for step in only("remove", low) if step.vertex in "BEIJ") == "B"
    assert [step.vertex for step in only("distrust", low)].count("B") == 1
    assert len(low[-1].clique) == 3

    def first_try_of_b(trace):
        return next(step.clique for step in only("pick", trace) if "B" in step.clique)

    assert first_try_of_b(low) == first_try_of_b(high)
    assert (only("best", high)[-1].vertex, high[-1].clique) == ("J", set("BEIJ"))
    assert len(only("start", high)) > len(only("start", low))


def test_the_decoys_mislead_most_seeds_until_scale_is_raised():
    decoys = [clique for clique in maximal_cliques("decoys", 4) if len(clique) == 4]
    assert maximal_cliques("decoys", 5) == [set("ABCDE")]
    assert len(decoys) == 11
    assert all(decoy & set("ABCDE") for decoy in decoys)
    assert len(run("decoys")[-1].clique) == 4
    graph = LESSONS["decoys"].graph()
    low, high = (
        [trustclq.solve(graph, scale=scale, seed=seed).size for seed in range(400)]
        for scale in (0.5, 3)
    )
    assert low.count(4) > 200 > 10 > high.count(4)


def test_four_exams_fit_in_one_sitting():
    clashes = LESSONS["independent-set"].graph().to_networkx()
    exams = run("independent-set")[-1].clique
    assert len(exams) == max(map(len, nx.find_cliques(nx.complement(clashes)))) == 4
    assert not any(clashes.has_edge(*pair) for pair in combinations(exams, 2))
