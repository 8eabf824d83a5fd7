import json

import networkx as nx
import pytest

import trustclq
from trustclq.catalog.lessons import LESSONS
from trustclq.convert import as_graph
from trustclq.solvers.settings import Settings
from trustclq.visuals.lessons.trust import MAX_STEPS, lesson_frames, lesson_view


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
        if question.get("kind") == "candidates":
            assert set(question["answer"]) == set(question["options"]) & set(
                source[frame["vertex"]]
            )
        elif question.get("kind") == "removed":
            assert question["answer"] == (before["trust"] <= 0)
    assert kinds == {None, "candidates", "trust", "removed"}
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
def test_edgeless_graphs_make_a_lesson(size, independent_set):
    graph = as_graph(nx.empty_graph(size))
    view = lesson_view(graph, Settings(independent_set=independent_set), "Title", "")
    page = json.dumps(view, allow_nan=False)
    assert f"shows that {size if independent_set else min(size, 1)} is the true maximum" in page


def test_a_graph_too_large_is_refused():
    with pytest.raises(trustclq.GraphError, match="171 vertices, and a lesson takes up to 64"):
        lesson_frames(trustclq.load("keller4"), Settings())
