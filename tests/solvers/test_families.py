import networkx as nx
import pytest

import trustclq


def by_the_rule(cliques):
    families = []
    for place, clique in enumerate(cliques):
        fitting = (it for it in families if 2 * len(cliques[it[0]] & clique) > len(clique))
        if family := next(fitting, None):
            family.append(place)
        else:
            families.append([place])
    return families


@pytest.mark.parametrize("include", [None, [0]])
def test_families_follow_the_rule_as_it_is_stated(include):
    for seed in range(60):
        graph = nx.gnp_random_graph(18, 0.2 + seed / 100, seed)
        graph.add_edges_from((0, other) for other in range(1, 18 * (seed % 2)))
        found = trustclq.cliques(graph, min_size=1, include=include)
        cliques, families = list(map(set, found)), found.families()
        assert [list(family.cliques) for family in families] == by_the_rule(cliques)
        for in_all, in_some, places in families:
            own = [cliques[place] for place in places]
            assert set(in_all) == set.intersection(*own)
            assert set(in_some) == set.union(*own) - set(in_all)


def test_an_empty_list_has_no_families():
    assert trustclq.cliques(nx.path_graph(3), min_size=3).families() == []
