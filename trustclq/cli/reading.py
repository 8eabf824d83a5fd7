"""The graph argument and the reading choices, which several commands share."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument, Option

from trustclq.catalog.loading import open_source
from trustclq.cli.terminal import progress_bar, tell
from trustclq.formats import FORMATS, ReadOptions
from trustclq.graph import Graph

_GRAPH_HELP = "A graph file, or a name that 'trustclq graphs' lists."
Source = Annotated[str, Argument(metavar="GRAPH", help=_GRAPH_HELP)]
Sources = Annotated[list[str], Argument(metavar="GRAPH...", help=_GRAPH_HELP)]


def comma_list(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]


def _read_options(
    format: Annotated[str | None, Option(help=f"Read the file as: {', '.join(FORMATS)}.")] = None,
    header: Annotated[bool | None, Option(help="Whether the first row names the columns.")] = None,
    columns: Annotated[
        str | None, Option(metavar="A,B", help="The two ends: names, or numbers from 1.")
    ] = None,
    mutual: Annotated[bool, Option("--mutual", help="Keep only edges listed both ways.")] = False,
    min_weight: Annotated[float | None, Option(help="Keep edges of this weight or more.")] = None,
    max_weight: Annotated[float | None, Option(help="Keep edges of this weight or less.")] = None,
    absolute: Annotated[bool, Option("--absolute", help="Compare weights without sign.")] = False,
    weight: Annotated[
        str | None, Option(metavar="COLUMN", help="With the weights. 'repeats' counts the rows.")
    ] = None,
    sheet: Annotated[
        str | None, Option(metavar="NAME", help="Of a workbook, or the file of an archive.")
    ] = None,
    nodes: Annotated[
        str | None, Option(metavar="TABLE", help="A file or sheet with a row for each vertex.")
    ] = None,
    label: Annotated[
        str | None, Option(metavar="COLUMN", help="The attribute to show in place of ids.")
    ] = None,
    changes: Annotated[
        bool, Option("--changes", help="For series: correlate the changes, as prices need.")
    ] = False,
) -> ReadOptions:
    pair = None
    if columns is not None:
        if len(names := comma_list(columns)) != 2:
            raise ValueError(f"--columns takes two columns with a comma between, not {columns!r}.")
        pair = names[0], names[1]
    band = min_weight, max_weight, absolute
    return ReadOptions(format, header, pair, mutual, *band, weight, sheet, nodes, label, changes)


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command a flag for each reading choice. It gets them as the keyword ``options``."""
    flags = inspect.signature(_read_options).parameters
    own = inspect.signature(command).parameters
    parameters = [*(each for each in own.values() if each.name != "options"), *flags.values()]

    @functools.wraps(command)
    def run(**given: Any) -> None:
        options = _read_options(**{name: given.pop(name) for name in flags})
        command(**given, options=options)

    # Typer reads both of these.
    run.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [each.replace(kind=each.KEYWORD_ONLY) for each in parameters]
    )
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run


def open_graph(source: str, options: ReadOptions) -> Graph:
    with progress_bar("Downloading") as progress:
        graph = open_source(source, options, progress)
    for note in graph.notes:
        tell(f"{graph.name}: {note}")
    return graph
