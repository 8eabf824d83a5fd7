"""Pajek: ``*Vertices N``, then sections of edges, arcs, neighbour lists or matrices."""

import re
from collections.abc import Iterator

import numpy as np

from trustclq.formats.edges import Collector, Direction, Edges, numbered
from trustclq.formats.messages import bad_line, ends_early, no_such_vertex
from trustclq.formats.named import note_shared_labels
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Source
from trustclq.formats.text.cells import Block, Dialect, blocks
from trustclq.graph import GraphError

_SECTION = re.compile(rb"^[ \t]*\*([A-Za-z]+)(.*)$", re.MULTILINE)
_VERTEX = re.compile(r'(\d{1,18})(?:\s+(?:"(.*?)"(?!\S)|(\S+)).*)?')
_DIALECT = Dialect(comments=b"%#")
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")


def _fit(source: Source) -> Fit:
    start = re.search(rb"(?im)^[ \t]*\*vertices[ \t]+\d", source.head[:20_000])
    return Fit.SURE if start else Fit.NO


def _sections(text: bytes) -> Iterator[tuple[str, str, int, bytes]]:
    """The name of each section, the rest of that line, its number, and the text below it."""
    line, counted_to = 1, 0
    section = _SECTION.search(text)
    while section:
        following = _SECTION.search(text, section.end())
        line += text.count(b"\n", counted_to, section.start())
        counted_to = section.start()
        body = text[section.end() : following.start() if following else None]
        yield section[1].decode().lower(), section[2].decode(), line, body
        section = following


def _read(source: Source, options: ReadOptions) -> Edges:
    size, names, notes = -1, {}, []
    found = Collector(Direction.UNDIRECTED)
    undirected = [np.empty(0, dtype=bool)]
    for name, rest, line, body in _sections(source.text):
        if name == "vertices" and size < 0:
            if not (count := re.match(r"\s+(\d{1,30})(?:\s+(\d{1,30}))?", rest)):
                raise bad_line(line, f"*{name}{rest}", "the number of vertices")
            size, first_mode = len(numbered(min(int(count[1]), 2**62))), int(count[2] or 0)
            names = _read_names(body, line, size)
        elif name in _EDGE_SECTIONS and size >= 0:
            before = found.count
            rows = blocks(body, _DIALECT, numbered_from=line)
            if name == "matrix":
                _read_matrix(rows, size, first_mode, found)
            else:
                for block in rows:
                    (_read_lists if name.endswith("list") else _read_pairs)(block, size, found)
            undirected.append(np.full(found.count - before, name.startswith("edges")))
        elif name in ("network", "partition", "vector", "permutation", "cluster") and size >= 0:
            notes.append(f"only the first network read: the file goes on at line {line}")
            break
        elif size >= 0:
            raise bad_line(line, f"*{name}{rest}", "a section such as *Edges or *Arcs")
    if size < 0:
        raise GraphError('A Pajek file needs the line "*Vertices N".')
    if len(undirected) == 1:
        if 0 < len(names) < size:
            raise ends_early(f"{size:,} vertices promised, {len(names):,} found")
        notes.append("no *Edges or *Arcs section: the file may be cut off")

    labels = [names.get(vertex) or str(vertex) for vertex in range(1, size + 1)] if names else []
    edges = found.edges(labels or numbered(size), notes)
    if not (marks := np.concatenate(undirected)).all():
        edges.direction, edges.undirected = Direction.DIRECTED, marks
    note_shared_labels(edges, labels)
    return edges


def _read_names(body: bytes, first_line: int, size: int) -> dict[int, str]:
    names = {}
    for line, text in enumerate(map(str.strip, body.decode().split("\n")), start=first_line):
        if not text or text.startswith(("%", "#")):
            continue
        if not (vertex := _VERTEX.fullmatch(text)):
            raise bad_line(line, text, "the number of a vertex and its label")
        if not 1 <= int(vertex[1]) <= size:
            raise no_such_vertex(line, vertex[1], size)
        names[int(vertex[1])] = vertex[2] or vertex[3] or ""
    return names


def _read_pairs(block: Block, size: int, found: Collector) -> None:
    block.require(block.widths >= 2, "two vertices. The file may be cut off")
    sources, targets = (block.vertices(block.column(column), size) for column in (0, 1))
    found.add(sources, targets, block.column(2).numbers())


def _read_lists(block: Block, size: int, found: Collector) -> None:
    rows, columns = block.places
    vertices = block.vertices(block.at(rows, columns), size, rows)
    targets = vertices[columns > 0]
    found.add(vertices[columns == 0][rows[columns > 0]], targets, np.full(len(targets), np.nan))


def _read_matrix(body: Iterator[Block], size: int, first_mode: int, found: Collector) -> None:
    """A two-mode matrix has the first vertices as its rows, and the others as its columns."""
    width, entries = size - first_mode, 0
    for block in body:
        rows, columns = block.places
        values = block.at(rows, columns).numbers()
        block.require(~np.isnan(values), "a number", rows)
        sources, targets = np.divmod(entries + values.nonzero()[0], max(width, 1))
        found.add(sources, targets + min(first_mode, size), values[values != 0])
        entries += len(values)
    if entries != (needed := (first_mode or size) * width):
        raise GraphError(f"The matrix needs {needed:,} values and has {entries:,}. Is it cut off?")


FORMAT = Format("Pajek", ("net", "paj", "pajek"), _fit, _read)
