import csv
import json

import trustclq

SITES = "site,lat,lon,worth\n=A,50,8,1\nB,50,8.5,5\nC,50,9,1\nD,,9,1\n"


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_pick_writes_the_users_rows_marked(run, tmp_path):
    (sites := tmp_path / "sites.csv").write_text(SITES)
    status, out, notes = run("pick", sites, "--max-weight", 50, "--csv", tmp_path / "kept.csv")
    assert (status, out) == (0, "Kept 2 of 3 (proven best)\n")
    assert "D has no value in lat" in notes
    marks = [
        (row["site"], row["kept"], row["ruled_out_by"]) for row in rows_of(tmp_path / "kept.csv")
    ]
    assert [mark[:2] for mark in marks] == [
        ("'=A", "True"),
        ("B", "False"),
        ("C", "True"),
        ("D", "False"),
    ]
    assert marks[1][2] in ("'=A", "C")


def test_pick_takes_weights_a_count_and_the_flags_of_a_measure(run, tmp_path):
    (sites := tmp_path / "sites.csv").write_text(SITES)
    found = json.loads(
        run("pick", sites, "--max-weight", 50, "--vertex-weights", "worth", "--json")[1]
    )
    assert (found["kept"], found["weight"], found["format_version"]) == (["B"], 5, 1)
    flags = "--measure", "euclidean", "--columns", "lon", "--rows", "lat > 0", "--count", 2
    found = json.loads(run("pick", sites, *flags, "--json")[1])
    assert (found["kept"], found["gap"], found["optimal"]) == (["=A", "C"], 1, True)
    status, _, message = run("pick", sites, "--count", 9)
    assert status == 2
    assert "only 3 rows" in message


def test_percentage_changes_can_be_asked_for_in_either_way(run, tmp_path):
    (table := tmp_path / "prices.csv").write_text(
        "a,b,c\n1.5,2.5,9.5\n2.5,4.5,8.5\n2.1,4.1,9.9\n3.3,6.5,7.5\n"
    )
    for flags in (["--percent-changes"], ["--changes", "percent"], ["--changes=percent"]):
        assert "percentage changes" in run("pick", table, *flags, "--min-weight", 0.5)[2]


def test_partition_gives_every_vertex_a_group(run, tmp_path):
    out = run(
        "partition", "karate", "--independent-set", "--csv", tmp_path / "slots.csv", "--json"
    )[1]
    found, graph = json.loads(out), trustclq.load("karate")
    assert (found["count"], found["lower_bound"], found["optimal"]) == (5, 5, True)
    slots = {row["vertex"]: int(row["group"]) for row in rows_of(tmp_path / "slots.csv")}
    assert list(slots) == list(graph.labels)
    assert slots == {it: at for at, group in enumerate(found["groups"], 1) for it in group}
