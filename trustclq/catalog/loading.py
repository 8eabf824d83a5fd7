"""``trustclq.load``: a catalog name or a path, to a graph."""

import os
from pathlib import Path

from trustclq.catalog.download import DownloadProgress
from trustclq.catalog.entries import Entry, UnknownNameError, find_entry
from trustclq.formats import ReadOptions, adjust, read_path
from trustclq.graph import Graph, GraphError

Source = str | os.PathLike[str]


def load(
    source: Source,
    *,
    format: str | None = None,
    header: bool | None = None,
    columns: tuple[str | int, str | int] | None = None,
    mutual: bool = False,
    min_weight: float | None = None,
    max_weight: float | None = None,
    absolute: bool = False,
    weight: str | int | None = None,
    sheet: str | int | None = None,
    nodes: Source | None = None,
    label: str | None = None,
    changes: bool = False,
) -> Graph:
    """Open a graph file, or a catalog graph, which is downloaded on first use if need be.

    The labels are text. ``Graph.notes`` says what was guessed or dropped; the keywords overrule
    the guesses. A catalog graph takes a threshold, ``nodes`` and ``label``, and no others.

    Args:
        source: A path, or a name that ``trustclq graphs`` lists. An existing file comes first.
        format: The file's format, such as ``"dimacs"``.
        header: Whether a table's first row holds column names.
        columns: The two columns with an edge's ends: names, or numbers counted from 1.
        mutual: Keep only the edges that are listed in both directions.
        min_weight: Keep only the edges with at least this weight.
        max_weight: Keep only the edges with at most this weight.
        absolute: Compare weights without their sign.
        weight: The column or edge attribute with the weights. ``"repeats"`` counts how often each
            edge is listed.
        sheet: The sheet of a workbook or the file of an archive: a name, or a number from 1.
        nodes: A table with a row for each vertex, whose columns become ``Graph.attributes``: a
            path, or the name of another sheet or of another file in the archive.
        label: The attribute to show in place of ids.
        changes: For the format ``"series"``: correlate the changes from row to row.

    Raises:
        GraphError: With the cause, if the graph cannot be found or read.

    >>> load("keller4")
    <Graph 'keller4': 171 vertices, 9,435 edges>
    """
    options = ReadOptions(
        *(format, header, columns, mutual, min_weight, max_weight, absolute, weight, sheet),
        nodes=os.fspath(nodes) if isinstance(nodes, os.PathLike) else nodes,
        label=label,
        changes=changes,
    )
    return open_source(source, options)


def catalog_entry(source: Source) -> Entry | None:
    """The entry that ``source`` names, or None if it is a path."""
    if not isinstance(source, str | os.PathLike):
        raise GraphError(f"Give a catalog name or a path, not a {type(source).__name__}.")
    # Unlike Path.is_file, this answers False for a name that the system cannot hold.
    if not isinstance(source, str) or os.path.isfile(source):  # noqa: PTH113
        return None
    try:
        return find_entry(source)
    except UnknownNameError as error:
        if Path(source).name != source or os.path.exists(source):  # noqa: PTH110
            return None
        raise GraphError(f"There is no such file. {error}") from None


def open_source(
    source: Source, options: ReadOptions, progress: DownloadProgress | None = None
) -> Graph:
    entry = catalog_entry(source)
    if entry is None:
        return read_path(Path(source), options)
    if options != options.for_any_graph():
        raise GraphError(
            f"{entry.name} is a catalog graph, and those reading choices are for files. It takes "
            "a threshold, a vertex table and a label."
        )
    return adjust(entry.load(progress), options)
