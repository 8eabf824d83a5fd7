"""The files in ``program-exports``, in the shapes that real programs write."""

import csv
import gzip
import json
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trustclq
from tests.formats.helpers import preview
from trustclq.formats import FORMATS, ReadOptions, read_bytes

INPUTS = Path(__file__).parent / "program-exports"
ROWS = {
    row["file"]: row
    for row in csv.DictReader((INPUTS / "expected.csv").read_text("utf-8").splitlines())
}
TEXT = [name for name in ROWS if not name.endswith(("xlsx", "zip", "parquet", "npy", "npz", "mat"))]
NOTED = {"pandas-default-header.csv": "header", "two-mode-numeric-ids.csv": "two-mode"}
"""These could mean what they say, so they are read so, and a note gives the other reading."""
REFUSED = {"leda.gw": "LEDA.*GraphML"}


def choices(name):
    return json.loads(ROWS[name]["options"] or "{}")


def outcome(graph):
    weights = None if graph.weights is None else graph.weights.tolist()
    return tuple(graph.labels), graph.indices.tolist(), weights, dict(graph.attributes)


@pytest.mark.parametrize("name", sorted(ROWS.keys() - NOTED.keys() - REFUSED.keys()))
def test_the_graph_is_as_expected(name):
    graph, row = trustclq.load(INPUTS / name, **choices(name)), ROWS[name]
    clique = max(map(len, nx.find_cliques(graph.to_networkx())))
    expected = tuple(int(row[column]) for column in ("vertices", "edges", "clique_number"))
    assert (graph.n_vertices, graph.n_edges, clique) == expected
    assert set(filter(None, row["labels"].split("|"))) <= set(graph.labels)


@pytest.mark.parametrize(("name", "word"), NOTED.items())
def test_a_file_with_two_meanings_gets_a_note(name, word):
    assert word in "; ".join(trustclq.load(INPUTS / name).notes)


@pytest.mark.parametrize(("name", "cause"), REFUSED.items())
def test_a_known_format_that_is_not_read_is_refused_by_name(name, cause):
    with pytest.raises(trustclq.GraphError, match=cause):
        trustclq.load(INPUTS / name)


@pytest.mark.parametrize("name", [name for name in ROWS if "min_weight" in choices(name)])
def test_a_threshold_on_the_graph_is_one_on_the_file(name):
    options = choices(name)
    bound = options.pop("min_weight")
    later = trustclq.load(INPUTS / name, **options).where(min_weight=bound)
    assert outcome(later) == outcome(trustclq.load(INPUTS / name, **choices(name)))


@pytest.mark.parametrize("name", sorted(set(TEXT) - REFUSED.keys()))
def test_the_way_it_was_saved_makes_no_difference(read, name):
    text, options = (INPUTS / name).read_text("utf-8"), choices(name)
    clean = outcome(read(text, name, **options))
    for encoding in ("utf-8-sig", "utf-16"):
        windows = text.replace("\n", "\r\n").encode(encoding)
        assert outcome(read(windows, name, **options)) == clean, encoding
    assert outcome(read(gzip.compress(text.encode()), f"{name}.gz", **options)) == clean
    assert outcome(read(f"\n{text}\n\n", "data.txt", **options)) == clean


SIGNS = [bytes([char]) for char in b'\n",;\t -:#[]{}<>=*/0'] + [b"9" * 30, b"1e999", b"\xff"]
EDITS = st.tuples(
    st.floats(0, 1), st.integers(0, 9), st.binary(max_size=3) | st.sampled_from(SIGNS)
)
OPTIONS = st.builds(
    ReadOptions,
    format=st.none() | st.sampled_from(list(FORMATS)),
    header=st.none() | st.booleans(),
    columns=st.sampled_from([None, None, None, (2, 1)]),
    mutual=st.booleans(),
    min_weight=st.sampled_from([None, None, 0.5]),
    weight=st.sampled_from([None, None, None, 3, "weight", "repeats"]),
    sheet=st.sampled_from([None, None, None, 2]),
    label=st.sampled_from([None, None, None, "name"]),
    changes=st.sampled_from([False, False, False, True]),
)


@pytest.mark.parametrize("name", ROWS)
@settings(max_examples=25)
@given(edits=st.lists(EDITS, max_size=4), options=st.just(ReadOptions()) | OPTIONS)
def test_a_damaged_file_gives_a_graph_or_a_graph_error(name, edits, options):
    data = bytearray((INPUTS / name).read_bytes())
    for place, removed, inserted in edits:
        start = int(place * len(data))
        data[start : start + (removed if name in TEXT else len(inserted))] = inserted
    assert len({len(row) for row in preview(data, name, options).rows}) <= 1
    with suppress(trustclq.GraphError):
        graph = read_bytes(data, name, options)
        assert len(graph.labels) == graph.n_vertices > graph.indices.max(initial=0)
        assert all(len(values) == graph.n_vertices for values in graph.attributes.values())
        assert graph.weights is None or len(graph.weights) == len(graph.indices)
