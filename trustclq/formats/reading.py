"""From a file to a graph: unpack, tell the format, read, simplify, describe the vertices."""

import os
import stat
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from trustclq.formats import limits
from trustclq.formats.describing import VertexTable, describe, pick_label, tables_beside, tables_in
from trustclq.formats.detection import detect, picker
from trustclq.formats.edges import Edges
from trustclq.formats.messages import OTHER_FORMAT
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.registry import FORMATS
from trustclq.formats.simplifying import simplify
from trustclq.formats.text.packing import unpack
from trustclq.graph import Graph, GraphError


class Reading(NamedTuple):
    """A graph, and what the app needs to offer other choices."""

    graph: Graph
    options: ReadOptions
    weight: str
    """What the file calls the weights that the graph has."""
    weight_choices: tuple[str, ...]
    sheets: tuple[str, ...]


def read_for_app(
    data: bytes, name: str, options: ReadOptions, nodes: bytes | None, picks_label: bool
) -> Reading:
    """As :func:`read_bytes`. With ``picks_label``, names take the place of mere ids."""
    name = PureWindowsPath(name).name  # It knows both kinds of slash.
    edges, tables = _read_edges(data, name, options, nodes)
    bare = simplify(edges, options, name)
    options = replace(options, label=None) if picks_label else options
    graph = describe(bare, edges.ids, tables, options)
    if picks_label and (label := pick_label(graph)):
        options = replace(options, label=label)
        graph = describe(bare, edges.ids, tables, options)
    weight = "" if edges.weights is None else edges.weight_name
    return Reading(graph, options, weight, edges.weight_choices, edges.sheets)


def read_bytes(
    data: bytes, name: str = "", options: ReadOptions = GUESS, nodes: bytes | None = None
) -> Graph:
    """Read the content of a file. ``Graph.notes`` says what was guessed or dropped.

    ``nodes`` is the content of the file that ``options.nodes`` names. Nothing is read from disk.

    >>> read_bytes(b"from,to\\na,b\\nb,c\\n").labels
    ('a', 'b', 'c')
    """
    return read_for_app(bytes(data), name, options, nodes, picks_label=False).graph


def read_path(path: str | os.PathLike[str], options: ReadOptions = GUESS) -> Graph:
    path = Path(path)
    # Unlike Path.is_file, this answers False for a name that the system cannot hold.
    on_disk = options.nodes and os.path.isfile(options.nodes)  # noqa: PTH113
    nodes = _content(Path(str(options.nodes))) if on_disk else None
    # Nothing holds on to the bytes, so their memory is free again when the graph is built.
    edges, tables = _read_edges(_content(path), path.name, options, nodes)
    return describe(simplify(edges, options, path.name), edges.ids, tables, options)


def adjust(graph: Graph, options: ReadOptions) -> Graph:
    """Apply the choices that need no file: the threshold, a vertex table on disk, the label."""
    tables = tables_in(_content(Path(options.nodes)), options.nodes) if options.nodes else []
    low, high, absolute = options.band
    graph = graph.where(min_weight=low, max_weight=high, absolute=absolute)
    return describe(graph, None, tables, options)


def _content(path: Path) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise GraphError(f"{path} is a folder. Name a graph file in it.")
        limits.check_bytes(status.st_size)
        with path.open("rb") as file:
            # A pipe has no size to check beforehand.
            return file.read(-1 if status.st_size else limits.MAX_UNPACKED_BYTES + 1)
    except GraphError:
        raise
    except FileNotFoundError:
        raise GraphError(f"There is no file {path}.") from None
    except (OSError, ValueError) as error:
        raise GraphError(f"Cannot open {path}: {getattr(error, 'strerror', error)}.") from None


def _read_edges(
    data: bytes, name: str, options: ReadOptions, nodes: bytes | None
) -> tuple[Edges, list[VertexTable]]:
    source = unpack(data, name, picker(options))
    if nodes is None:
        tables = tables_beside(source, options.nodes)
    else:
        tables = tables_in(nodes, options.nodes or "the vertex table")
    key, alternatives = detect(source, options)
    chosen = FORMATS[key]
    edges = chosen.read(source, options)
    edges.notes[:0] = source.notes
    made = {
        "header": options.header is not None,
        "columns": options.columns,
        "weight": options.weight is not None and not options.counts_repeats,
        "changes": options.changes,
        "sheet": options.sheet is not None and not source.parts,
    }
    edges.notes += [
        f"the choice of {choice} does not apply to {chosen.title}"
        for choice, given in made.items()
        if given and choice not in chosen.choices
    ]
    if options.format is None:
        edges.notes += [
            f"could also be read as {FORMATS[other].title}: {OTHER_FORMAT.format(other)}"
            for other in alternatives
        ]
    return edges, tables
