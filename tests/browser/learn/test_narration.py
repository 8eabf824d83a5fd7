"""What a figure says and asks is true of its graph, whichever graph that is."""

import random
import re
from itertools import product

import networkx as nx
import pytest

from tests.browser.learn.helpers import (
    LESSONS,
    PAPER_SETTINGS,
    as_data,
    as_networkx,
    clique_number,
    is_clique,
    neighbour_sets,
    play,
)
from trustclq.solvers.trust.reference import steps

ON_ANY_GRAPH = ("attempt", "trust", "race", "challenge", "colouring", "proof", "swap")


def run(js, graph, activity, **settings):
    return play(js, as_data(graph), PAPER_SETTINGS | {"activity": activity} | settings)


def outcome(graph, scale, seed):
    """Return the size that Python's run finds, and its number of attempts."""
    taken = list(steps(neighbour_sets(graph), scale, seed))
    return len(taken[-1].clique), sum(step.kind == "start" for step in taken)


def test_the_sentences_carry_the_real_numbers(js):
    lesson = LESSONS["trust"]
    said = [frame["text"] for frame in play(js, lesson["graph"], lesson["settings"])["frames"]]
    assert (
        "This attempt from A did not reach 4. Its trust falls by 4/(8+1), from 2.00 to 1.56."
        in said
    )
    assert "B has no trust left, so it is removed for good." in said


def test_a_vertex_named_i_is_not_the_speaker(js):
    graph = {"labels": ["A", "B", "C", "I"], "edges": [[0, 1], [0, 2], [1, 2]]}
    said = " ".join(frame["text"] for frame in play(js, graph, PAPER_SETTINGS)["frames"])
    assert "Vertex I has 0 live neighbours" in said


@pytest.mark.parametrize("activity", ON_ANY_GRAPH)
def test_every_graph_is_told_in_whole_sentences_and_its_quiz_takes_the_right_answers(js, activity):
    graphs = [*map(nx.empty_graph, (0, 1, 3)), nx.complete_graph(4), nx.gnp_random_graph(9, 0.5, 1)]
    for graph, is_set in product(graphs, (False, True)):
        frames = run(js, graph, activity, isSet=is_set)["frames"]
        assert [
            it["text"] for it in frames if re.search("undefined|NaN|null|false| [.,]", it["text"])
        ] == []
        assert {frame["verdict"] for frame in frames if frame.get("question")} <= {"right"}
        if activity in ("trust", "challenge", "proof", "swap"):
            searched = nx.complement(graph) if is_set else graph
            assert len(frames[-1]["maximum"]) == clique_number(searched)
            assert is_clique(searched, frames[-1]["maximum"])


def test_the_quizs_answers_follow_from_the_graph(js):
    asked = set()
    for seed in range(4):
        graph = nx.gnp_random_graph(11, 0.55, seed)
        for frame in run(js, graph, "trust", seed=seed)["frames"]:
            if question := frame["question"]:
                asked.add(frame["kind"])
                is_pick = frame["kind"] == "pick"
                assert question["answer"] == frame["candidates" if is_pick else "trust"]
    assert asked == {"pick", "distrust"}


def test_a_long_run_is_cut_short_with_a_notice_and_still_gives_the_whole_runs_answer(js):
    graph = nx.gnp_random_graph(20, 0.5, 1)
    *_, notice, reveal = run(js, graph, "trust", scale=100)["frames"]
    size, attempts = outcome(graph, 100, 1)
    assert f"In all it makes {attempts:,} attempts." in notice["text"]
    assert reveal["best"] == size


@pytest.mark.parametrize("seed", range(4))
def test_a_race_ends_as_pythons_runs_do(js, seed):
    graph = nx.gnp_random_graph(14, 0.5, seed)
    lanes = run(js, graph, "race", scale=3, rival=0.1, seed=seed)["frames"][-1]["lanes"]
    expected = [outcome(graph, scale, seed) for scale in (0.1, 3)]
    assert [(len(lane["best"]), lane["attempts"]) for lane in lanes] == expected


def test_the_challenge_counts_the_seeds_that_miss_and_plays_one(js):
    graph = as_networkx(LESSONS["decoys"]["graph"])
    script = run(js, graph, "challenge", scale=0.5)
    misses = sum(outcome(graph, 0.5, seed)[0] < 5 for seed in range(1, 201))
    assert script["report"]["share"] == misses / 200 > 0.25
    assert len(script["found"]) == 4


def test_the_colouring_is_the_greedy_one(js):
    graph = nx.gnp_random_graph(14, 0.5, 1)
    expected = nx.greedy_color(graph, lambda graph, _: list(graph))
    colours = run(js, graph, "colouring")["frames"][-1]["colours"]
    assert {vertex: colour - 1 for vertex, colour in colours} == expected


def test_wishes_have_a_full_clique_just_when_some_pizza_pleases_all(js):
    dice, verdicts = random.Random(1), set()
    for _ in range(30):
        guests = [
            [(dice.choice("abc"), dice.random() < 0.5) for _ in range(dice.randint(1, 3))]
            for _ in range(dice.randint(1, 8))
        ]
        pizzas = [set(zip("abc", it, strict=True)) for it in product((False, True), repeat=3)]
        pleasing = [pizza for pizza in pizzas if all(pizza & set(guest) for guest in guests)]
        wishes = ";".join(
            ",".join(name if wanted else f"no {name}" for name, wanted in guest) for guest in guests
        )
        script = play(js, None, PAPER_SETTINGS | {"activity": "logic", "wishes": wishes})
        end = script["frames"][-1]
        assert ("pleases every guest" in end["text"]) == bool(pleasing)
        granted = [script["wishes"][at] for at in end["clique"]]
        granted = {(wish["topping"], wish["isWanted"]) for wish in granted}
        assert not pleasing or any(granted <= pizza for pizza in pleasing)
        verdicts.add(bool(pleasing))
    assert verdicts == {False, True}
