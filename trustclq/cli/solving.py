"""``trustclq solve``."""

import json
import signal
import threading
from typing import Annotated

import typer

from trustclq.cli import reading
from trustclq.cli.terminal import printable, tell
from trustclq.formats import ReadOptions
from trustclq.result import Result
from trustclq.solvers.driver import drive, prepare
from trustclq.solvers.registry import METHODS, find_method
from trustclq.solvers.search import Search
from trustclq.solvers.settings import Settings, draw_seed
from trustclq.visuals.exports import summary


@reading.with_flags
def solve(
    source: reading.Source,
    method: Annotated[str, typer.Option(help=f"One of: {', '.join(METHODS)}.")] = "trustclq",
    scale: Annotated[float, typer.Option(help="More is slower and more accurate.")] = 1.0,
    seed: Annotated[int | None, typer.Option(help="Repeats a run.")] = None,
    time_limit: Annotated[float | None, typer.Option(help="In seconds.")] = None,
    target: Annotated[int | None, typer.Option(help="End on reaching this size.")] = None,
    lower_bound: Annotated[int | None, typer.Option(help="Ignore smaller cliques.")] = None,
    independent_set: Annotated[
        bool, typer.Option("--independent-set", help="Search the complement.")
    ] = False,
    threads: Annotated[int | None, typer.Option(help="All cores, if not given.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    *,
    options: ReadOptions,
) -> None:
    """Find a large clique. Ctrl-C prints the best so far."""
    find_method(method)
    seed = draw_seed() if seed is None else seed
    settings = Settings(
        method, scale, seed, time_limit, target, lower_bound, independent_set, threads
    )
    graph = reading.open_graph(source, options)
    result = _until_interrupted(prepare(graph, settings))
    if as_json:
        print(json.dumps(summary(graph, result)))
    else:
        print(result, *map(printable, result.clique), sep="\n")
    if result.stopped_by in ("user", "time_limit"):
        tell("Stopped early: this is the best so far.")
    if result.stopped_by == "user":
        raise typer.Exit(128 + signal.SIGINT)


def _until_interrupted(search: Search) -> Result:
    interrupted = threading.Event()
    usual = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        return drive(search, checkpoint=interrupted.is_set)
    finally:
        signal.signal(signal.SIGINT, usual)
