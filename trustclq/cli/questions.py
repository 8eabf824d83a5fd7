"""What ``solve`` and ``cliques`` share: the flags that narrow a question, and Ctrl-C."""

import signal
import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Annotated

from typer import Option

from trustclq.cli.reading import comma_list
from trustclq.graph import Graph
from trustclq.solvers.driver import Checkpoint

_SEVERAL = "Repeat it, or put commas between labels."
Include = Annotated[
    list[str] | None, Option(metavar="LABEL", help=f"A vertex that must be in. {_SEVERAL}")
]
Exclude = Annotated[
    list[str] | None, Option(metavar="LABEL", help=f"A vertex to leave out. {_SEVERAL}")
]
IndependentSet = Annotated[bool, Option("--independent-set", help="Search the complement.")]
TimeLimit = Annotated[float | None, Option(help="In seconds.")]
Threads = Annotated[int | None, Option(help="All cores, if not given.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]

INTERRUPTED = 128 + signal.SIGINT


def labels_in(graph: Graph, texts: list[str] | None) -> list[Hashable]:
    """A text is split at its commas, unless the whole of it is a label."""
    by_text = {str(label): label for label in graph.labels} if texts else {}
    parts = (
        part
        for text in texts or ()
        for part in ([text] if text in by_text else comma_list(text) or [text])
    )
    return [by_text.get(part, part) for part in parts]


@contextmanager
def ctrl_c() -> Iterator[Checkpoint]:
    """Yields a checkpoint that says whether it was pressed."""
    pressed = threading.Event()
    usual = signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, usual)
