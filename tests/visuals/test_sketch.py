import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trustclq.convert import as_graph
from trustclq.visuals.lessons.sketch import Sketch, as_text, from_editor, pack, retyped, unpack


def sketch_of(labels, seed):
    source = nx.relabel_nodes(nx.gnp_random_graph(len(labels), 0.3, seed), dict(enumerate(labels)))
    places = np.random.default_rng(seed).integers(-200, 200, (len(labels), 2))
    return Sketch(as_graph(source), places.astype(float))


def assert_same(first, second):
    assert list(first.graph.labels) == list(second.graph.labels)
    assert nx.utils.edges_equal(first.graph.to_networkx().edges, second.graph.to_networkx().edges)
    assert np.array_equal(first.places, second.places)


@given(labels=st.lists(st.text(), unique=True, max_size=12), seed=st.integers(0, 99))
def test_a_sketch_survives_its_link(labels, seed):
    assert_same(unpack(pack(sketch_of(labels, seed))), sketch_of(labels, seed))


@pytest.mark.parametrize("link", ['1.5.["a","b","c"]', '2.5.1f41f41f41f4258190.["a","b","c"]'])
def test_links_of_each_version_open(link):
    assert list(unpack(link).graph.to_networkx().edges) == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize(
    "link", ['2.1.1f4.["a","b"]', '2.0.ffffff.["a"]', "2.0..7", "3.0..[]", '1.0."ab"']
)
def test_a_damaged_link_is_refused(link):
    with pytest.raises(ValueError, match="not a graph that this page wrote"):
        unpack(link)


@pytest.mark.parametrize(
    "change",
    [
        {"labels": [1, 2]},
        {"edges": [[0, 2]]},
        {"edges": [[0, 2**70]]},
        {"places": [[0, "nan"]] * 2},
    ],
)
def test_nonsense_from_a_browser_is_ignored(change):
    sent = {"labels": ["a", "b"], "edges": [[0, 1]], "places": [[0, 0], [9, 9]]}
    assert from_editor(sent).graph.n_edges == 1
    assert from_editor(sent | change) is None


@pytest.mark.parametrize("labels", ["ABCDEFG", ["Ann Lee", "Bo, Jr", 'say "hi"', "#1", "to", "7"]])
@pytest.mark.parametrize("seed", range(6))
def test_the_typing_box_holds_the_graph_and_one_more_edge_moves_nothing(labels, seed):
    before = sketch_of(list(labels), seed)
    assert_same(retyped(before, as_text(before.graph)), before)
    after = retyped(before, as_text(before.graph) + f"{labels[-1]} Zed")
    assert after.graph.n_edges == before.graph.n_edges + 1
    assert np.array_equal(after.places[:-1], before.places)
    assert np.linalg.norm(before.places - after.places[-1], axis=1).min() > 50


@pytest.mark.parametrize("text", ["", "x y", "source,target\nA,B", "p edge 2 1\ne A B"])
def test_other_text_is_left_to_the_readers(text):
    assert retyped(sketch_of(list("ABC"), 1), text) is None
