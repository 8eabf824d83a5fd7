"""Prints messages, tables and progress, with any control codes in a file's labels escaped."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def allow_any_label() -> None:
    """Write UTF-8 to a file or a pipe, for which Windows would take a code page such as cp1252.

    A terminal, or a user who chose an encoding, gets escapes for what that encoding lacks.
    """
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")


def printable(text: object) -> str:
    """Return the text with its control characters escaped, so that it cannot affect a terminal."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], str(text))


def tell(message: object) -> None:
    """Print a message to standard error, which keeps it out of results that are piped."""
    print(printable(message), file=sys.stderr)


def print_table(table: "pandas.DataFrame") -> None:
    import pandas

    def cell(value: object) -> str:
        if pandas.isna(value):
            return "-"
        if isinstance(value, float):
            return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
        return printable(value)

    print(table.map(cell).to_string(index=False))


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[..., None]]:
    """Yield a function of (done, total, remark). The bar shows once it is called, on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total, remark="": None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, visible=False)
        yield lambda done, total, remark="": bar.update(
            task, completed=done, total=total or None, visible=True, description=f"{title} {remark}"
        )
