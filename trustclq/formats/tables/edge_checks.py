"""An edge list declares nothing, so these look for signs that it is not what it seemed."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from trustclq.formats import limits
from trustclq.formats.edges import Edges
from trustclq.formats.messages import UNRELATED, ends_early, listed, shown, unclear_labels
from trustclq.formats.source import Source
from trustclq.formats.text.cells import whole_numbers
from trustclq.formats.text.table import Row, Table, column, is_number
from trustclq.graph import GraphError, Vertices
from trustclq.text import counted
from trustclq.weights import Mask, absent_pairs

_ODD_SPACE = re.compile("[\xa0\u2002-\u200a\u202f\u3000]")
_KONECT_COUNT = re.compile(rb"\A% *a?sym\b.*\n% *(\d{1,18}) +\d+ +\d+ *\n")
_SNAP_COUNT = re.compile(rb"^# Nodes: \d+,? Edges: (\d{1,18}) *$", re.MULTILINE)


def refuse_two_mode(source: Source) -> None:
    if re.match(rb"% *bip\b", source.head):
        raise GraphError(
            'Line 1 says "bip": each column numbers its own kind of vertex, so no clique is larger '
            'than one edge. Choose the format "two-mode" to join those of the first column that '
            "share one of the second."
        )


def refuse_cut_line(source: Source) -> None:
    """For a file whose last row alone is short."""
    start = source.text.rfind(b"\n") + 1
    last = source.text[start:].decode().strip()
    if last and not last.startswith(("#", "%")) and not last.endswith((",", ";")):
        line = source.text.count(b"\n") + 1
        raise GraphError(
            f'The file ends early: line {line}, "{shown(last)}", stops short. '
            "If it is meant so, end it with a line break."
        )


def refuse_spaced_names(table: Table) -> None:
    """Between blanks, ``Ann Lee Bob`` and ``Bob Mary Jo Ray`` would give an edge to Lee."""
    rows = [
        [cell for cell in row if not (is_number(cell) or cell[:1] == "{")] for row in table.rows
    ]
    words = [word for row in rows for word in row]
    widths = {len(row) for row in rows if len(row) > 1}
    if len(widths) < 2 or sum(word[:1].isupper() for word in words) < 0.8 * len(words):
        return
    firsts, seconds = set(column(rows, 0)), set(column(rows, 1))
    for row, line in zip(rows, table.lines, strict=True):
        if len(row) > 2 and row[1] not in firsts and not (firsts | seconds).isdisjoint(row[2:]):
            raise unclear_labels(line, " ".join(row))


def check_promise(source: Source, rows: int) -> None:
    """SNAP and KONECT state the number of edges in a comment."""
    count = _KONECT_COUNT.match(source.head) or _SNAP_COUNT.search(source.head[:2000])
    if count and rows < int(count[1]) != 2 * rows:
        raise ends_early(f"a comment promises {counted(int(count[1]), 'edge')}, {rows:,} found")


def _joined(edges: Edges, ends: Sequence[Vertices]) -> Mask:
    joined = np.zeros(len(edges.labels), dtype=bool)
    for vertices in ends:
        joined[vertices] = True
    return joined


def note_lone_vertices(edges: Edges, lone: Vertices, source: Source) -> None:
    lone = lone[lone >= 0]
    if not len(lone):
        return
    joined = _joined(edges, (edges.sources, edges.targets))
    names = [edges.labels[vertex] for vertex in lone[~joined[lone]].tolist()]
    if not names:
        return
    known = set(edges.labels)
    for name in names[:1000]:
        parts = re.split(r"[\s,;|]+", name)
        if len(parts) == 2 and all(part in known or part.isdigit() for part in parts):
            line = source.text.count(b"\n", 0, max(source.text.find(name.encode()), 0)) + 1
            raise GraphError(
                f'The edge on line {line}, "{shown(name)}", has another separator than the rest. '
                "Use the same one throughout."
            )
    kind = "a vertex" if len(names) == 1 else "vertices"
    edges.notes.append(f"{listed(names)} kept as {kind} with no edges")


def review_first_row(edges: Edges, row: Row) -> None:
    """The first row was read as an edge. With the whole file known, is it one?"""
    if len(edges.sources) < 3 or (edges.sources[0], edges.labels[0]) != (0, row[0]):
        return
    counts = whole_numbers(row)
    is_name = not is_number(row[0]) or counts == list(range(len(row)))  # As pandas numbers them.
    if counts and len(counts) == 2 and counts[1] == len(edges.sources) - 1:
        _review_counts(edges, counts[0], counts[1])
    elif is_name and min(edges.sources[1:].min(), edges.targets[1:].min()) > 1:
        edges.notes.append(
            f"first row read as an edge, though {listed(edges.labels[:2])} appear nowhere else: "
            "choose a header if they name the columns"
        )


def _review_counts(edges: Edges, size: int, count: int) -> None:
    """Programming exercises and many solvers put "VERTICES EDGES" above the edges."""
    joined = _joined(edges, (edges.sources[1:], edges.targets[1:]))
    kept = joined | (np.arange(len(joined)) > edges.targets[0])
    labels = [edges.labels[vertex] for vertex in kept.nonzero()[0].tolist()]
    numbers = whole_numbers(labels)
    first = 0 if "0" in labels else 1
    if not numbers or max(numbers) >= size + first:
        return
    could_be_an_edge = size != count and kept.all()
    if could_be_an_edge or size > 10 * len(labels):
        edges.notes.append(
            "first row read as an edge: choose a header if it counts the vertices and edges"
        )
        return
    limits.check_vertices(size)
    edges.keep(np.arange(len(edges.sources)) > 0)
    renumbered = (kept.cumsum() - 1).astype(np.int32)
    edges.sources, edges.targets = renumbered[edges.sources], renumbered[edges.targets]
    unnamed = np.setdiff1d(np.arange(first, first + size), numbers)
    edges.labels = [*labels, *map(str, unnamed.tolist())]
    edges.notes.append("first row read as the counts of vertices and edges")


def merge_spacings(edges: Edges, lone: list[Vertices]) -> None:
    """Nobody can see that one "Ann Lee" has a no-break space, so it is the same vertex."""
    text = "\0".join(edges.labels)
    if text.isascii() or not _ODD_SPACE.search(text):
        return
    keys = _ODD_SPACE.sub(" ", text).split("\0")
    first: dict[str, int] = {}
    twins = np.array([first.setdefault(key, vertex) for vertex, key in enumerate(keys)])
    if len(first) == len(keys):
        return
    kept = twins == np.arange(len(keys))
    merged = np.unique(twins[~kept]).tolist()
    labels = list(edges.labels)
    for vertex in merged:
        labels[vertex] = keys[vertex]
    number = (kept.cumsum() - 1).astype(np.int32)[twins]
    edges.labels = [labels[vertex] for vertex in first.values()]
    edges.sources, edges.targets = number[edges.sources], number[edges.targets]
    lone[:] = [number[vertices[vertices >= 0]] for vertices in lone]
    names = listed([keys[vertex] for vertex in merged])
    edges.notes.append(f"spellings of {names} that differ in the kind of space merged")


def drop_absent_pairs(edges: Edges) -> None:
    if edges.weights is None:
        return
    absent = absent_pairs(len(edges.labels), edges.sources, edges.targets, edges.weights)
    if absent is not None:
        rows = counted(int(absent.sum()), "row")
        edges.notes.append(f"every pair is listed, so {rows} of weight zero read as no edge")
        edges.keep(~absent)


def note_unrelated_columns(edges: Edges) -> None:
    if len(edges.sources) >= 3 and not _joined(edges, [edges.sources])[edges.targets].any():
        edges.notes.append(UNRELATED)


def note_measurements(edges: Edges) -> None:
    for label in edges.labels[:100]:
        if re.fullmatch(r"-?0[.,]\d*[1-9]\d*", label):
            edges.notes.append(f"{label} read as a label: check the columns if it is a weight")
            return


def note_lookalikes(edges: Edges) -> None:
    """Labels are kept as written, but "Ann" and "ann", or "7" and "7.0", may be meant as one."""
    text = "\0".join(edges.labels) + "\0"
    plain = (
        unicodedata.normalize("NFKC", text)
        .casefold()
        .replace(".0\0", "\0")
        .replace(" \0", "\0")
        .replace("\0 ", "\0")
    )
    if plain == text:
        return
    keys = plain.split("\0")[:-1]
    if len(set(keys)) == len(keys):
        return
    first: dict[str, str] = {}
    twins = [
        (first[key], label)
        for key, label in zip(keys, edges.labels, strict=True)
        if first.setdefault(key, label) != label
    ]
    if not twins:
        return
    one, other = map(shown, twins[0])
    edges.notes.append(
        f'{counted(len(twins), "pair")} of similar labels kept apart, such as "{one}" and "{other}"'
    )
