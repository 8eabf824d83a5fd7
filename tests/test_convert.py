"""Data frames, igraph graphs and matrices as graphs."""

import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import trustclq
from trustclq.convert import as_graph

SOURCE = nx.les_miserables_graph()
EDGES, MATRIX = nx.to_pandas_edgelist(SOURCE), nx.to_pandas_adjacency(SOURCE)
FORMS = {
    "edges": EDGES,
    "edges in another order": EDGES[["weight", "target", "source"]],
    "edges with other names": EDGES.set_axis(["who", "whom", "scenes"], axis=1),
    "edges with an index": EDGES.set_axis(["who", "whom", "scenes"], axis=1).reset_index(),
    "categories": EDGES.astype({"source": "category", "weight": "Int64"}),
    "matrix": MATRIX,
    "matrix with columns in another order": MATRIX[sorted(MATRIX)],
    "matrix with gaps": MATRIX.replace(0, np.nan),
    "matrix with labels in a column": MATRIX.reset_index(),
    "matrix with labels above only": MATRIX.reset_index(drop=True),
    "melted matrix": MATRIX.reset_index(names="from").melt("from", var_name="to"),
    "igraph": igraph.Graph.from_networkx(SOURCE, vertex_attr_hashable="name"),
}


def weights(graph):
    return {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_each_form_gives_the_same_weighted_graph(form):
    assert weights(as_graph(form).to_networkx()) == weights(SOURCE)


def test_solve_answers_in_the_labels_that_it_was_given():
    frame = pd.DataFrame({"u": [10, 20, 10, 30, 40], "v": [20, 30, 30, 40, None]})
    assert sorted(trustclq.solve(frame, "exact").clique) == [10, 20, 30]
    assert {type(label) for label in as_graph(frame).labels} == {int}
    assert sorted(trustclq.solve(igraph.Graph.Full(3), "exact").clique) == [0, 1, 2]


def test_a_few_edges_are_not_taken_for_a_matrix():
    assert as_graph(pd.DataFrame([[1, 2], [2, 3]])).labels == (1, 2, 3)
    assert as_graph(pd.DataFrame([[1, 2, 5], [2, 3, 6], [3, 4, 7]])).labels == (1, 2, 3, 4)


def test_correlations_need_a_threshold_and_measurements_are_refused():
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 5)), columns=list("abcde"))
    assert any("threshold is needed" in note for note in as_graph(frame.corr()).notes)
    with pytest.raises(trustclq.GraphError, match=r"frame\.corr"):
        as_graph(frame)


def test_igraph_is_never_imported():
    script = (
        "import sys, pandas, trustclq.convert as convert;"
        "convert.as_graph(pandas.DataFrame({'a': [1], 'b': [2]})); print('igraph' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_a_melted_matrix_keeps_its_index_as_an_end():
    matrix = nx.to_pandas_adjacency(nx.path_graph("abcd"))
    graph = as_graph(matrix.reset_index().melt("index"))
    assert sorted(map(sorted, graph.to_networkx().edges)) == [[*"ab"], [*"bc"], [*"cd"]]
