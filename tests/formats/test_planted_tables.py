"""A graph that is planted among other columns is found again, in every container."""

import io
import random
from collections import Counter

import numpy as np
import pandas as pd
import pytest

from tests.formats import planting
from tests.formats.helpers import edges_of, outcome

SEEDS = range(1000, 1040)
"""The points of the evidence were set on other seeds."""


def test_nearly_all_planted_graphs_are_found_and_the_rest_are_on_offer():
    found = Counter()
    for kind in planting.KINDS:
        for seed in SEEDS:
            planted, source = planting.plant(kind, seed)
            found[outcome(source, has_edges(planted.edges), **planted.choices)] += 1
    assert found["right"] >= 0.95 * found.total()
    assert found["wrong in silence"] + found["not on offer"] <= 0.01 * found.total()


def has_edges(edges):
    return lambda graph: graph is not None and edges_of(graph) == edges


def plain_table(kind, seed):
    """Return a table without other columns, with its labels or dates first."""
    rng = random.Random(seed)
    graph = planting.random_graph(rng, numbers=seed % 2 == 0)
    for edge in graph.edges:
        graph.edges[edge]["weight"] = rng.uniform(100, 9000)
    strong = planting.edge_set(edge for edge in graph.edges if graph.edges[edge]["weight"] >= 2000)
    if kind == "edge list":
        rows = list(graph.edges(data="weight"))
        return pd.DataFrame(rows, columns=["lender", "debtor", "amount"]), strong, 2000
    if kind == "matrix":
        matrix = planting.nx.to_pandas_adjacency(graph)
        return matrix.rename_axis("name").reset_index(), strong, 2000
    planted = planting.series(rng)
    numbers = planted.table.select_dtypes("number") * 20
    dates = pd.bdate_range("2022-01-03", periods=len(numbers), name="day").strftime("%d.%m.%Y")
    return numbers.set_index(dates).reset_index(), planted.edges, 0.6


def with_totals(table, kind):
    numbers = table.iloc[:, 2 if kind == "edge list" else 1 :]
    if kind != "edge list":
        table = table.assign(Total=numbers.sum(axis=1))
        numbers = table.iloc[:, 1:]
    table = table.astype(object)
    table.loc[len(table)] = ["Total", *[None] * (kind == "edge list"), *numbers.sum()]
    return table


def text_of(table, **style):
    return table.to_csv(index=False, **{"float_format": "%.2f", **style})


def german(value):
    return f"{value:,.2f}".translate(str.maketrans(",.", ".,"))


SAVINGS = {
    "thousands": lambda table, kind: text_of(table, float_format="{:,.2f}".format),
    "German thousands": lambda table, kind: text_of(table, sep=";", float_format=german),
    "bars": lambda table, kind: text_of(table, sep="|"),
    "a title": lambda table, kind: "Loans, by quarter\nPrinted on 3 March\n\n" + text_of(table),
    "totals": lambda table, kind: text_of(with_totals(table, kind)),
    "a remark below": lambda table, kind: text_of(table) + "\nSource: the annual report\n",
    "the first column last": lambda table, kind: text_of(
        table.iloc[:, np.roll(range(table.shape[1]), -1)]
    ),
    "an index": lambda table, kind: table.to_csv(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", ["edge list", "matrix", "series"])
def test_a_table_that_is_saved_another_way_gives_the_same_graph(kind, saving):
    for seed in range(3):
        table, edges, least = plain_table(kind, seed)
        data = SAVINGS[saving](table, kind).encode(["utf-8-sig", "utf-16", "cp1252"][seed])
        assert outcome(io.BytesIO(data), has_edges(edges), min_weight=least) == "right"
