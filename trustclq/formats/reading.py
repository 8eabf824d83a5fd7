"""From a file to a graph: unpack, tell the format, read, simplify."""

import os
import stat
from pathlib import Path, PureWindowsPath

from trustclq.formats import limits
from trustclq.formats.detection import detect, suffixes
from trustclq.formats.edges import Edges, simplify
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.registry import FORMATS
from trustclq.formats.text.packing import unpack
from trustclq.graph import Graph, GraphError


def read_bytes(data: bytes, name: str = "", options: ReadOptions = GUESS) -> Graph:
    """Read the content of a file. ``Graph.notes`` says what was guessed or dropped.

    >>> read_bytes(b"from,to\\na,b\\nb,c\\n").labels
    ('a', 'b', 'c')
    """
    name = PureWindowsPath(name).name  # It knows both kinds of slash.
    return simplify(_read_edges(bytes(data), name, options), options, name)


def read_path(path: str | os.PathLike[str], options: ReadOptions = GUESS) -> Graph:
    path = Path(path)
    # Nothing holds on to the bytes, so their memory is free again when the graph is built.
    return simplify(_read_edges(_content(path), path.name, options), options, path.name)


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


def _read_edges(data: bytes, name: str, options: ReadOptions) -> Edges:
    source = unpack(data, name, suffixes())
    key, alternatives = detect(source, options)
    chosen = FORMATS[key]
    edges = chosen.read(source, options)
    edges.notes[:0] = source.notes
    for choice in ("header", "columns"):
        if getattr(options, choice) is not None and choice not in chosen.choices:
            edges.notes.append(f"the choice of {choice} does not apply to {chosen.title}")
    if options.format is None:
        edges.notes += [
            f'could also be read as {FORMATS[other].title}: choose the format "{other}"'
            for other in alternatives
        ]
    return edges
