import base64
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import trustclq
from tests.studies.test_exploring import ask, sets
from trustclq.convert import as_graph
from trustclq.formats import ReadOptions
from trustclq.studies.profiles import columns
from trustclq.visuals import group_exports
from trustclq.visuals.atlas import Atlas
from trustclq.visuals.explorer import Focus, explore_view
from trustclq.visuals.layout import HALF_SIZE


def places(view):
    return {node["id"]: (node["x"], node["y"]) for node in view["network"]["nodes"]}


def weighted(size):
    source = nx.powerlaw_cluster_graph(size, 6, 0.9, seed=1)
    nx.set_edge_attributes(source, {edge: 1 + sum(edge) % 9 for edge in source.edges}, "weight")
    return as_graph(source)


@pytest.mark.parametrize("size", [60, 900])
def test_vertices_keep_their_places_as_the_threshold_moves(size):
    graph = weighted(size)
    atlas = Atlas(graph)
    before, after = (
        places(explore_view(ask(graph.where(min_weight=least)), atlas, 0)) for least in (1, 3)
    )
    both = before.keys() & after.keys()
    assert both
    assert all(before[vertex] == after[vertex] for vertex in both)
    assert len(set(after.values())) == len(after)
    assert (np.abs(list(after.values())) <= HALF_SIZE).all()


def test_a_large_graph_draws_the_lit_group_and_counts_what_it_left_out():
    graph = weighted(3000)
    answer = ask(graph, kind="disjoint", min_size=3)
    view = explore_view(answer, Atlas(graph), 150)
    drawn = list(places(view))
    lit = [drawn[at] for at in view["table"]["rows"][150]["places"]]
    assert lit == answer.members(150).tolist()
    edges = graph.to_networkx().subgraph(drawn).number_of_edges()
    assert np.unpackbits(bytearray(base64.b64decode(view["matrix"]))).sum() == 2 * edges
    left_out = f"{3000 - len(drawn):,} vertices and {graph.n_edges - edges:,} edges"
    assert view["caption"].endswith(f"Left out: {left_out}.")


@pytest.mark.parametrize("size", [0, 1, 2, 5, 500])
@pytest.mark.parametrize("kind", ["largest", "disjoint", "overlap"])
def test_a_graph_with_no_edges_has_a_view(size, kind):
    graph = replace(as_graph(nx.empty_graph(size)), attributes={"x": [1] * size, "y": [2] * size})
    answer = ask(graph, kind=kind, min_size=None if kind == "largest" else 3)
    focus = Focus(0, ask(graph, include=(0,))) if size else None
    for colour in (None, *columns(graph).items()):
        for seen in (None, focus):
            view = explore_view(answer, Atlas(graph), None, seen, colour)
            assert view["table"]["total"] == (1 if seen else size * (kind == "largest"))
            assert np.isfinite(list(places(view).values())).all()


@pytest.mark.parametrize(
    "choices",
    [
        {"include": (0,), "exclude": (1,)},
        {"kind": "maximal", "min_size": 3, "independent_set": True},
        {"kind": "disjoint", "min_size": 2},
        {"kind": "overlap", "min_size": 3},
        {"kind": "heaviest", "weight": "thousand jobs in 2015", "independent_set": True},
    ],
)
def test_the_python_lines_repeat_the_answer(choices):
    graph = trustclq.load("us-employment").where(min_weight=0.5, absolute=True)
    answer, scope = ask(graph, **choices), {}
    exec(group_exports.python_lines(answer, ReadOptions().narrowed(0.5, None, True)), scope)
    found = [scope["found"].clique] if "weight" in choices else scope["found"]
    assert {frozenset(map(graph.labels.index, group)) for group in found} == sets(answer) != set()


def test_a_table_that_is_cut_off_says_so_in_every_row():
    answer = ask(trustclq.load("us-airports"))
    for most, rows, is_complete in ((975, 975, True), (974, 950, False)):
        header, table = group_exports.groups_table(answer, most)
        assert [row[header.index("complete")] for row in table] == [is_complete] * rows
