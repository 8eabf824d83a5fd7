import itertools

import networkx as nx
import pytest

from tests.solvers.graphs import maximal_cliques, random_graph
from trustclq.solvers.listing import largest, probe
from trustclq.solvers.listing.largest import LargestCliques
from trustclq.solvers.threads import team
from trustclq.studies import vertex_table


def by_igraph(graph):
    sizes = [0] * graph.n_vertices
    for clique in sorted(maximal_cliques(graph), key=len):
        for vertex in clique:
            sizes[vertex] = len(clique)
    return sizes


@pytest.mark.parametrize("greedy", [True, False])
def test_the_sizes_agree_with_igraph_at_every_density(greedy, monkeypatch):
    if not greedy:  # On small graphs it would settle most vertices, and so hide a wrong search.
        largest.compile_largest()
        monkeypatch.setattr(largest, "_grow_greedily", lambda *given: len(given[3]))
    for seed in range(500):
        graph = (
            random_graph(seed, 0, 30) if seed % 30 else random_graph(seed, 130, 160, (0.3, 0.45))
        )
        sizes, proved = LargestCliques(graph, threads=seed % 3 + 1).run()
        assert (sizes.tolist(), proved.all()) == (by_igraph(graph), True), seed


def test_at_every_pause_a_size_is_reached_and_a_proved_one_is_final(monkeypatch):
    monkeypatch.setattr(probe, "TURN", 2000)
    monkeypatch.setattr(team, "SLICE_SECONDS", 0)
    graph = random_graph(1, 70, 70, (0.5, 0.5))
    inquiry, truth, shares = LargestCliques(graph, threads=2), by_igraph(graph), set()
    for _ in inquiry.slices():
        sizes, proved = inquiry.answer()
        assert (sizes <= truth).all()
        assert (sizes == truth)[proved].all()
        shares.add(proved.mean())
    assert len(shares) > 10


def test_the_table_is_that_of_networkx_with_the_attributes():
    graph = nx.karate_club_graph()
    graph.add_node(("alone", 1), degree="PhD")
    table = vertex_table(graph)
    facts = ["vertex", "degree", "core", "largest_clique", "optimal"]
    assert list(table) == [*facts, "club", "degree (attribute)"]
    cores, sizes = nx.core_number(graph), nx.node_clique_number(graph)
    expected = [[it, graph.degree[it], cores[it], sizes[it], True] for it in graph]
    assert table[facts].values.tolist() == expected
    assert table["club"][0] == "Mr. Hi"


def test_rows_that_a_time_limit_left_unproved_say_so():
    graph = random_graph(0, 300, 300, (0.9, 0.9))
    assert not vertex_table(graph, time_limit=0.02)["optimal"].any()
    asked = itertools.count()
    assert LargestCliques(graph).run(lambda: next(asked) == 20).sizes.min() > 20
