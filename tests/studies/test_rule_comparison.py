import networkx as nx
import numpy as np
import pandas as pd
import pytest

import trustclq
from trustclq.studies import compare_rules
from trustclq.studies.rule_summary import baseline_sentence, by_rules, rule_sentence, trust_finding


def test_every_set_of_rules_gets_the_attempts_of_the_papers_run():
    graph = trustclq.load("hamming8-4")
    rows = compare_rules(graph, runs=4, scale=0.3)
    assert rows["rules"].nunique() == 6
    for row in rows.itertuples():
        paper = trustclq.solve(graph, scale=0.3, seed=row.seed)
        assert (row.attempts, row.gain) == (paper.attempts, row.size - paper.size)
        if row.rules == "penalty=none":
            without = trustclq.solve(graph, "restarts", seed=row.seed, max_attempts=paper.attempts)
            assert row.size == without.size


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(3), nx.complete_graph(4)])
def test_a_graph_that_is_solved_at_once_shows_no_gain(graph):
    assert set(compare_rules(graph, runs=2)["gain"]) == {0}


def test_trust_gains_only_where_degrees_vary_widely(data_folder):
    rows = compare_rules(["brock400_2", "C250.9", "p_hat1000-2"], [{"penalty": "none"}], runs=30)
    table = by_rules(rows).set_index("graph")
    assert table["is_clear"].to_dict() == {"brock400_2": 0, "C250.9": 0, "p_hat1000-2": 1}
    assert -2.5 < table["gain"]["p_hat1000-2"] < -1
    claim, evidence = trust_finding(rows)
    assert claim == "Trust is mostly a rule for when to stop."
    assert "on 2 of 3 graphs. Trust gains vertices on 1: p_hat1000-2" in evidence


def rows_of(gains, graph="g", scale=1, seconds=1):
    shared = {"graph": graph, "scale": scale, "status": "ok"}
    return pd.DataFrame(
        {**shared, "seed": seed, "rules": rules, "size": 20 + gain, "gain": gain, "seconds": time}
        for seed, changed in enumerate(gains)
        for rules, gain, time in (("paper", 0, 1), ("penalty=none", changed, seconds))
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (rows_of([1, -1, 0, 2, 0, 0]), "no clear difference"),
        (rows_of([2, 2, 2]), "3 seeds cannot show a difference"),
        (rows_of([-2, -1] * 5), "about 1.5 vertices smaller."),
        (rows_of([2, 1] * 5, seconds=30), "1.5 vertices larger, but take 30 times as long."),
    ],
)
def test_the_sentence_on_a_rule_follows_its_interval(rows, words):
    (row,) = by_rules(rows).itertuples()
    assert words in rule_sentence(row)


def test_the_finding_comes_from_the_rows_and_can_be_another():
    helped = pd.concat(rows_of([-2, -1] * 5, graph) for graph in "abc")
    assert trust_finding(helped)[0] == "Trust finds larger cliques on most graphs."


def test_chance_alone_gives_no_finding_among_many_graphs():
    noise = np.random.default_rng(1).integers(-2, 3, (40, 30))
    rows = pd.concat(rows_of(gains, str(graph)) for graph, gains in enumerate(noise))
    assert by_rules(rows)["is_clear"].any()
    assert trust_finding(rows)[1].endswith("no clear difference on 40 of 40 graphs.")


def test_the_baseline_names_the_scales_at_which_it_differs():
    rows = pd.concat([rows_of([2, 1] * 5, scale=0.1), rows_of([1, -1] * 5, scale=1)])
    assert baseline_sentence(rows) == (
        "Without trust, the same attempts find 1.5 vertices more at SCALE 0.1, and show no clear "
        "difference elsewhere."
    )
