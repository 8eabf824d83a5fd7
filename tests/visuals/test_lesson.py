import json
from itertools import combinations

import networkx as nx
import pytest

import trustclq
from trustclq.catalog.lessons import ACTIVITIES, LESSONS, Lesson
from trustclq.convert import as_graph
from trustclq.solvers.local.reference import steps as local_steps
from trustclq.solvers.settings import Settings
from trustclq.visuals.lessons import growth, proof, race, swapping, trust
from trustclq.visuals.lessons.material import MAX_STEPS, Material
from trustclq.visuals.lessons.view import lesson_view


def lesson_frames(graph, settings):
    return trust.frames_of(Material(graph, settings))


def view_of(name):
    return lesson_view(LESSONS[name], LESSONS[name].graph())


def test_the_sentences_carry_the_real_numbers():
    texts = [frame["text"] for frame in lesson_frames(LESSONS["attempt"].graph(), Settings(seed=1))]
    assert "No clique of 5 from A: its trust falls by 5/(5+1), from 1.00 to 0.17." in texts
    assert "G has 2 live neighbours, but a member of a clique of 5 needs 4. It is removed." in texts
    assert (
        texts[-2] == "No vertex is live, so the search ends. Its answer is A, C, D and E: size 4."
    )


@pytest.mark.parametrize("seed", range(8))
def test_answers_follow_from_the_graph_and_the_reveal_is_a_true_maximum(seed):
    source = nx.gnp_random_graph(16, 0.5, seed=seed)
    frames = lesson_frames(as_graph(source), Settings(seed=seed))
    kinds = set()
    for before, frame in zip(frames, frames[1:], strict=False):  # noqa: RUF007
        question = frame.get("question", {})
        kinds.add(question.get("kind"))
        if question.get("kind") == "vertices":
            assert set(question["answer"]) == set(question["options"]) & set(
                source[frame["vertex"]]
            )
        elif question.get("kind") == "choice":
            assert (question["options"][question["answer"]] == "Yes") == (before["trust"] <= 0)
    assert kinds == {None, "vertices", "trust", "choice"}
    cliques = list(map(sorted, nx.find_cliques(source)))
    assert frames[-1]["maximum"] in cliques
    assert len(frames[-1]["maximum"]) == max(map(len, cliques))


def test_a_long_trace_is_cut_with_a_notice_and_still_gives_the_whole_runs_answer():
    graph = trustclq.load("hamming6-2")
    frames = lesson_frames(graph, Settings(scale=100, seed=2))
    result = trustclq.solve(graph, scale=100, seed=2)
    assert len(frames) == MAX_STEPS + 3
    assert f"In all it makes {result.attempts:,} attempts" in frames[-2]["text"]
    assert frames[-1]["clique"] == result.indices


@pytest.mark.parametrize("independent_set", [False, True])
@pytest.mark.parametrize("size", [0, 1, 2, 3, 9])
@pytest.mark.parametrize("activity", ACTIVITIES)
def test_edgeless_graphs_make_a_lesson(size, independent_set, activity):
    lesson = Lesson("Title", "", "", independent_set=independent_set, activity=activity)
    view = json.loads(
        json.dumps(lesson_view(lesson, as_graph(nx.empty_graph(size))), allow_nan=False)
    )
    assert view["maximum"] == (size if independent_set else min(size, 1))
    assert view["frames"][-1]["kind"] == "reveal"


def test_a_graph_too_large_is_refused():
    with pytest.raises(trustclq.GraphError, match="171 vertices, and a lesson takes up to 64"):
        lesson_frames(trustclq.load("keller4"), Settings())


@pytest.mark.parametrize("seed", range(20))
def test_every_cut_of_the_proof_is_safe_and_its_answer_is_that_of_the_real_method(seed):
    source = nx.gnp_random_graph(14, 0.2 + seed / 30, seed=seed)
    script = proof.script(Material(as_graph(source), Settings()))
    for frame in script["frames"]:
        colours = dict(frame["colours"])
        assert all(colours[u] != colours[v] for u, v in source.subgraph(colours).edges)
        if frame["kind"] == "cut":
            unseen = nx.max_weight_clique(source.subgraph(colours), None)[1]
            assert len(frame["clique"]) + unseen <= frame["best"]
        if frame["kind"] in ("colour", "best"):
            path, node = [], frame["node"]
            while node:
                node, vertex = script["tree"][node]
                path.insert(0, vertex)
            assert tuple(path) == frame["clique"]
    assert script["frames"][-1]["best"] == trustclq.solve(source, "exact").size


@pytest.mark.parametrize("seed", range(10))
def test_local_search_keeps_a_clique_and_reaches_what_the_real_method_does(seed):
    source = nx.gnp_random_graph(18, 0.5, seed=seed)
    size, before = trustclq.solve(source, "exact").size, None
    for step in local_steps([set(source[vertex]) for vertex in source], seed, 400):
        assert all(source.has_edge(*pair) for pair in combinations(step.clique, 2))
        if step.kind == "swap":
            assert step.clique ^ before.clique == {step.vertex, step.leaver}
            assert step.vertex not in before.resting
        before = step
    assert len(step.best) == size == trustclq.solve(source, "lscc", seed=1, target=size).size
    frames = swapping.script(Material(as_graph(source), Settings(seed=seed)))["frames"]
    assert len(frames[-1]["maximum"]) == size


def test_the_new_lessons_show_what_they_promise_and_each_has_a_quiz():
    kinds = [frame["kind"] for frame in view_of("swap")["frames"]]
    assert kinds[-4:] == ["swap", "add", "end", "reveal"]
    assert kinds.count("start") == 1
    bests = [frame["best"] for frame in view_of("proof")["frames"] if frame["kind"] == "best"]
    assert bests == [3, 4]
    counts = view_of("growth")["counts"]
    assert counts == sorted(counts)
    assert counts[-1] > 100 * counts[0]
    for name in ("swap", "proof", "growth"):
        assert sum(bool(frame.get("question")) for frame in view_of(name)["frames"]) >= 3


def test_the_growing_graph_has_the_maximum_that_is_told():
    whole = nx.convert_node_labels_to_integers(growth.growing_graph(5).to_networkx())
    for frame in growth.script(5)["frames"][1::2]:
        assert (
            len(frame["clique"])
            == trustclq.solve(whole.subgraph(range(frame["size"])), "exact").size
        )


@pytest.mark.parametrize("seed", range(12))
def test_a_race_ends_as_the_real_runs_do_and_marks_the_loss(seed):
    graph, scales = LESSONS["decoys"].graph(), (0.1, 300 if seed == 0 else 2)
    script = race.script(Material(graph, Settings(scale=scales[1], seed=seed), scales[0]))
    results = [trustclq.solve(graph, scale=scale, seed=seed) for scale in scales]
    ends = [(len(lane["best"]), lane["attempts"]) for lane in script["frames"][-1]["lanes"]]
    assert ends == [(result.size, result.attempts) for result in results]
    marks = {mark["name"]: mark["at"] for mark in script["marks"]}
    assert ("The maximum is lost" in marks) == (results[0].size < 5)
    if at := marks.get("The maximum is lost"):
        before, after = (
            frame["lanes"][0]["trust"][:5] for frame in script["frames"][at - 1 : at + 1]
        )
        assert None not in before  # A to E are the only clique of 5.
        assert None in after


def test_the_challenge_counts_the_seeds_that_miss_and_plays_one():
    graph = LESSONS["decoys"].graph()
    script = trust.challenge(Material(graph, Settings(scale=0.5)))
    missing = [
        seed for seed in range(1, 201) if trustclq.solve(graph, scale=0.5, seed=seed).size < 5
    ]
    assert f"with {len(missing)} of 200 seeds" in script["report"]["text"]
    assert script["settings"].endswith(f"seed {missing[0]}")
    assert script["frames"][-1]["best"] < 5
