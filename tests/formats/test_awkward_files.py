"""The awkward files in ``awkward-files``, as they are and as other programs would save them."""

import bz2
import csv
import gzip
import io
import lzma
import tarfile
import zipfile
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.helpers import preview
from trustclq import GraphError
from trustclq.formats import FORMATS, ReadOptions, read_bytes, read_content

INPUTS = Path(__file__).parent / "awkward-files"
ROWS = list(csv.DictReader((INPUTS / "expected.csv").read_text().splitlines()))
GOOD = {row["file"]: row for row in ROWS if row["vertices"]}
REFUSALS = {
    "empty.txt": "file is empty",
    "prose.txt": "not a graph.*GraphML.*Edge list",
    "out-of-range.clq": "line 3 names vertex 9 of 3",
    "cut-short.clq.b": "file ends early",
    "cut-short.mtx": "20 entries promised, 2 found",
    "not-square.mtx": "2 x 5 is not square",
    "huge-claim.clq": "past the vertex limit",
}
LABELS = {
    "na-and-zeros.csv": ("NA", "007", "7"),
    "excel-unicode.txt": ("Köln", "Zürich", "東京"),
    "excel-windows.csv": ("Köln", "Zürich", "Málaga"),
    "markup-labels.csv": ("<b>href</b>", "</script>", "=1+1", "**x**", "![y](y.png)"),
    "same-label.gml": ("Köln", "Köln", "A&M"),
    "snap.txt": ("0", "9000000000", "17", "5"),
    "no-vertex-lines.net": ("1", "2", "3", "4"),
}
NOT_UTF8 = {
    "excel-unicode.txt",
    "excel-windows.csv",
    "packed.txt.gz",
    "with-readme.zip",
    "sheet.xlsx",
}


def outcome(graph):
    return tuple(graph.labels), graph.indptr.tolist(), graph.indices.tolist()


def measures(graph):
    clique = max(map(len, nx.find_cliques(graph.to_networkx())))
    return graph.n_vertices, graph.n_edges, clique


@pytest.mark.parametrize("name", GOOD)
def test_the_graph_and_its_notes_are_as_expected(name):
    graph, row = read_content(INPUTS / name), GOOD[name]
    assert measures(graph) == (int(row["vertices"]), int(row["edges"]), int(row["clique_number"]))
    assert graph.name == name
    notes = "; ".join(graph.notes)
    if name == "same-label.gml":
        assert "2 vertices share a label" in notes
    elif name not in LABELS:
        for phrase in row["user_is_told_or_sees"].split("; "):
            assert phrase in notes


@pytest.mark.parametrize("name", LABELS)
def test_labels_come_back_as_written(name):
    assert tuple(read_content(INPUTS / name).labels) == LABELS[name]


@pytest.mark.parametrize("name", [row["file"] for row in ROWS if not row["vertices"]])
def test_a_broken_file_is_refused_with_its_cause(name):
    with pytest.raises(GraphError, match=REFUSALS[name]):
        read_content(INPUTS / name)


@pytest.mark.parametrize("name", sorted(GOOD.keys() - NOT_UTF8))
def test_encoding_line_ends_spaces_and_name_make_no_difference(name):
    text = (INPUTS / name).read_text(encoding="utf-8")
    clean = outcome(read_content(INPUTS / name))
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252"):
        assert outcome(read_bytes(text.encode(encoding), name)) == clean, encoding
    for line_end in ("\r\n", "\r", "  \n", "\n ", *([] if name == "metis.graph" else ["\n\n"])):
        assert outcome(read_bytes(text.replace("\n", line_end).encode(), name)) == clean, line_end
    assert outcome(read_bytes(f"\n{text}\n\n".encode(), "data.txt")) == clean


def zipped(data, name):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "Read me first.")
        archive.writestr(f"__MACOSX/._{name}", "\0")
        archive.writestr(f"data/{name}", data)
    return packed.getvalue()


def tarred(data, name):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        member = tarfile.TarInfo(name)
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return packed.getvalue()


@pytest.mark.parametrize("name", GOOD)
def test_packing_makes_no_difference(name):
    data, clean = (INPUTS / name).read_bytes(), outcome(read_content(INPUTS / name))
    packed = {"gz": gzip.compress(data), "bz2": bz2.compress(data), "xz": lzma.compress(data)}
    packed |= {"zip": zipped(data, name), "tar.gz": tarred(data, name)}
    for suffix, content in packed.items():
        assert outcome(read_bytes(content, f"{name}.{suffix}")) == clean, suffix
        assert preview(content, f"{name}.{suffix}") == preview(data, name), suffix
        with pytest.raises(GraphError, match=r"ends early|cut off"):
            read_bytes(content[:-9])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("socfb-Caltech36.mtx", (769, 16656, 20)),
        ("Caltech36.mat", (769, 16656, 20)),
        ("football.gml", (115, 613, 9)),
        ("airlines.graphml", (235, 1297, 11)),
        ("les-miserables.gexf", (77, 254, 10)),
        ("divided-they-blog.gexf", (1224, 16715, 20)),
    ],
)
def test_real_files(data_folder, name, expected):
    assert measures(read_content(data_folder / name)) == expected


@pytest.mark.parametrize("name", ["keller4", "p_hat300-3"])
def test_dimacs_text_and_binary_agree(data_folder, name):
    text, binary = (read_content(data_folder / f"{name}.{end}") for end in ("clq", "clq.b"))
    assert outcome(text) == outcome(binary)


EDITS = st.tuples(
    st.floats(0, 1),
    st.integers(0, 6),
    st.binary(max_size=3)
    | st.sampled_from([*(bytes([c]) for c in b'\n",;\t -:#[]{}0'), b"9" * 30]),
)
OPTIONS = st.builds(
    ReadOptions,
    format=st.none() | st.sampled_from(list(FORMATS)),
    header=st.none() | st.booleans(),
    columns=st.sampled_from([None, None, (1, 3), ("to", "from")]),
    mutual=st.booleans(),
    min_weight=st.sampled_from([None, None, 0.5]),
)


@settings(max_examples=500)
@given(st.sampled_from([row["file"] for row in ROWS]), st.lists(EDITS, max_size=4), OPTIONS)
def test_a_damaged_file_gives_a_graph_or_a_graph_error(name, edits, options):
    data = bytearray((INPUTS / name).read_bytes())
    for place, removed, inserted in edits:
        start = int(place * len(data))
        data[start : start + removed] = inserted
    assert len({len(row) for row in preview(data, name, options).rows}) <= 1
    with suppress(GraphError):
        graph = read_bytes(data, name, options)
        assert len(graph.labels) == graph.n_vertices > graph.indices.max(initial=0)
