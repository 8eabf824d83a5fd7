"""The ``trustclq`` command."""

import re
import signal
import sys
from pathlib import Path

import typer

from trustclq.cli import graphs, listing, serve, solving, studies
from trustclq.cli.reading import tell_fixes
from trustclq.cli.terminal import allow_any_label, tell
from trustclq.notes import GraphError
from trustclq.solvers.search import SearchError

commands = typer.Typer(
    help="See, understand and use maximum-clique search.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    *(serve.app, solving.solve, listing.cliques, graphs.graphs),
    *(studies.sweep, studies.compare, studies.reproduce),
):
    commands.command()(command)


def _with_header_row(words: list[str]) -> list[str]:
    """Let ``--header 3`` stand for ``--header-row 3``. A Typer flag cannot take a value."""
    words = [re.sub(r"^--header=", "--header-row=", word) for word in words]
    return [
        "--header-row"
        if word == "--header" and after.isdigit() and not Path(after).exists()
        else word
        for word, after in zip(words, [*words[1:], ""], strict=False)
    ]


def main() -> None:
    """Bad input gets one message and status 2; a method that fails, status 1."""
    allow_any_label()
    try:
        commands(_with_header_row(sys.argv[1:]), prog_name="trustclq")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except (ValueError, OSError, SearchError) as error:
        tell(f"Error: {error.reason if isinstance(error, GraphError) else error}")
        tell_fixes(error.fixes if isinstance(error, GraphError) else ())
        sys.exit(1 if isinstance(error, SearchError) else 2)
