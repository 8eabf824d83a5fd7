"""What the host of the app allows. ``trustclq app`` sets these variables from its flags."""

import os
from functools import cache
from typing import NamedTuple

from trustclq.formats.limits import EDGE_LIMIT
from trustclq.machine import usable_cores
from trustclq.notes import GraphError


class Limits(NamedTuple):
    cores: int
    seconds: float
    """Of one run, proof or study, not counting its waits."""
    graph_size: float
    """The most vertices, and the most edges."""
    cache_bytes: int
    """For the catalog's graphs, and again for each visitor's own."""


def _setting(name: str, default: float) -> float:
    text = os.environ.get(name) or str(default)
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"{name} must be a number above zero, not {text!r}.")


@cache
def limits() -> Limits:
    return Limits(
        cores=max(1, int(_setting("TRUSTCLQ_CORES", usable_cores()))),
        seconds=_setting("TRUSTCLQ_MAX_SECONDS", 600),
        graph_size=_setting("TRUSTCLQ_MAX_EDGES", 50_000_000),
        cache_bytes=int(_setting("TRUSTCLQ_CACHE_MB", 400) * 2**20),
    )


def check_size(vertices: int | None, edges: int | None) -> None:
    most = limits().graph_size
    for count, noun in ((edges, "edges"), (vertices, "vertices")):
        if count and count > most:
            raise GraphError(
                f"This server takes up to {most:,.0f} {noun}; the graph has {count:,}.",
                EDGE_LIMIT if noun == "edges" else "limit",
            )
