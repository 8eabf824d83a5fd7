import itertools
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import trustclq
from trustclq.studies import claims, compare, compare_rules, reproduce, sweep
from trustclq.studies.claims import judge
from trustclq.studies.comparison_summary import by_method, sizes_at


def untimed(rows):
    return rows.drop(columns="seconds")


def test_each_row_of_a_sweep_is_the_run_with_that_scale_and_seed():
    graph = trustclq.load("keller4")
    rows = sweep(graph, [1, 0.1], runs=4)
    assert len(rows) == 8
    for row in rows.itertuples():
        result = trustclq.solve(graph, scale=row.scale, seed=row.seed)
        assert (row.graph, row.size, row.attempts) == ("keller4", result.size, result.attempts)


@pytest.mark.parametrize(
    "make",
    [
        lambda: ThreadPoolExecutor(1),
        lambda: ThreadPoolExecutor(7),
        lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
    ],
    ids=["one thread", "seven threads", "processes"],
)
def test_the_rows_do_not_depend_on_the_workers(make):
    with make() as executor:
        rows = sweep("hamming8-4", runs=6, executor=executor)
    pd.testing.assert_frame_equal(untimed(rows), untimed(sweep("hamming8-4", runs=6)))


def test_stopping_keeps_the_finished_rows_and_ends_the_runs_under_way():
    seen = []
    with ThreadPoolExecutor(2) as executor:  # Leaving it waits for its threads.
        rows = sweep(
            "keller4", [1, 1e12], executor=executor, on_row=lambda row: not seen.append(row)
        )
    assert rows.to_dict("records") == seen
    assert len(seen) == 1


def test_a_method_that_fails_or_times_out_is_a_marked_row():
    rows = compare(["keller5"], ["networkx", "trustclq"], runs=1, time_limit=0.2)
    assert rows["status"].tolist() == ["timed out", "ok"]
    table = by_method(rows)
    assert table["problem"].tolist() == ["1 timed out", ""]
    assert table["best"].isna().tolist() == [True, False]
    (failed,) = compare([np.ones((1100, 1100))], ["networkx"], runs=1, time_limit=200)["status"]
    assert failed.startswith("failed: ")


def test_a_trace_rises_to_the_size_found_and_graphs_of_one_name_stay_apart():
    graphs = [nx.gnp_random_graph(60, density, seed=1) for density in (0.3, 0.8)]
    rows = compare(graphs, ["trustclq", "exact"], runs=2, time_limit=60)
    assert rows["graph"].nunique() == 2
    curves = sizes_at(rows, np.r_[0, np.geomspace(1e-6, 60, 30)])
    assert (np.diff(curves) >= 0).all()
    assert curves[:, -1].tolist() == rows["size"].tolist()
    proven = by_method(rows).query("method == 'exact' and proven")
    assert proven["best"].tolist() == [max(map(len, nx.find_cliques(it))) for it in graphs]


def test_a_reproduction_sets_our_range_beside_the_print_and_marks_missing_graphs(
    monkeypatch, tmp_path
):
    monkeypatch.delenv("TRUSTCLQ_DATA", raising=False)
    monkeypatch.setenv("TRUSTCLQ_CACHE", str(tmp_path))
    rows = reproduce(1, 5, graphs=["C125.9", "keller4"], rivals=["ils", "networkx"], time_limit=60)
    assert rows["status"].tolist() == ["missing"] * 3 + ["ok"] * 4
    assert rows["printed_size"].tolist() == [30, 31, 26, 11, 11, 11, 9]
    sizes = sweep("keller4", [0.1], 5)["size"]
    first = rows.iloc[3]
    assert (first.smallest, first.largest, first.inside) == (
        min(sizes),
        max(sizes),
        11 in set(sizes),
    )


def test_the_claims_are_judged_from_the_rows_and_can_fail(data_folder, monkeypatch):
    first = reproduce(1, 5, graphs=["brock400_1", "C250.9", "keller5"])
    second = reproduce(2, 3, graphs=["Caltech36", "Amherst41"])
    rows = pd.DataFrame([*first.to_dict("records"), *second.to_dict("records")])
    for few in (rows, rows.assign(median=5)):
        assert [verdict.holds for verdict in judge(few)] == [None] * 3
    assert judge(rows)[1].evidence.startswith("3 of 50 graphs are too few to judge.")
    assert "Left out" not in judge(rows)[1].evidence
    gap = first[first["scale"] == 0.1].head(1).assign(graph="keller6")
    for verdict in judge(pd.concat([first, gap]))[:2]:
        assert verdict.evidence.endswith("keller6, for which the paper lacks a figure.")

    misprinted = first[first["scale"] == 0.1].head(1).assign(graph="p_hat1000-2")
    evidence = judge(pd.concat([first, misprinted]))[0].evidence
    assert evidence.endswith("p_hat1000-2, whose printed runs were all made at 0.1.")

    # As if the tables held only these graphs.
    for name, table in (("table1", claims.table1()), ("table2", claims.table2())):
        short = [line for line in table if line["graph"] in set(rows["graph"])]
        monkeypatch.setattr(claims, name, short.copy)
    assert [verdict.holds for verdict in judge(second)] == [None, None, True]
    assert [verdict.holds for verdict in judge(rows)] == [True] * 3
    assert [verdict.holds for verdict in judge(rows.assign(median=5))] == [False] * 3


def test_the_gap_to_the_printed_times_is_computed_and_explained():
    rows = pd.DataFrame({"printed_seconds": [10, 2015, 0], "seconds": [0.001, 0.026, 0.001]})
    note = claims.speed_note(rows.assign(status="ok", method="trustclq"))
    assert "typically 44,000 times shorter" in note
    assert "our own plain Python" in note


@pytest.mark.parametrize(
    ("study", "cause"),
    [
        (lambda: sweep("karate", []), "at least one SCALE"),
        (lambda: sweep("karate", [0]), "SCALE must be"),
        (lambda: sweep("karate", runs=0), "runs must be"),
        (lambda: compare(["karate"], ["magic"]), "no method 'magic'"),
        (lambda: compare(["karate"], [3]), "no method 3"),
        (lambda: compare_rules("karate", [{"trust": "off"}]), "no rule 'trust'"),
        (lambda: compare_rules("karate", [{"cut": "once"}]), "other than the paper's"),
        (lambda: reproduce(3), "no Table 3"),
        (lambda: reproduce(2, graphs=["keller4"]), "no row for keller4"),
        (lambda: reproduce(2, rivals=["ils"]), "Only Table 1"),
    ],
)
def test_a_bad_argument_is_named(study, cause):
    with pytest.raises(ValueError, match=cause):
        study()


@pytest.mark.parametrize(
    ("method", "threads", "by_cpu"),
    [("trustclq", 2, True), ("ils", 1, True), ("ils", 2, False), ("networkx", 1, False)],
)
def test_only_a_run_in_one_thread_goes_by_its_cpu_clock(method, threads, by_cpu, monkeypatch):
    monkeypatch.setattr("trustclq.solvers.driver.thread_time", itertools.count(step=1000).__next__)
    (seconds,) = compare(["karate"], [method], runs=1, threads=threads)["seconds"]
    assert (seconds == 1000) == (by_cpu and sys.platform != "win32")
