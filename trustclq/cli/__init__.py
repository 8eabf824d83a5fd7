"""The ``trustclq`` command."""

import signal
import sys

import typer

from trustclq.cli import graphs, listing, serve, solving, studies
from trustclq.cli.terminal import allow_any_label, tell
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


def main() -> None:
    """Bad input gets one message and status 2; a method that fails, status 1."""
    allow_any_label()
    try:
        commands(prog_name="trustclq")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except (ValueError, OSError, SearchError) as error:
        tell(f"Error: {error}")
        sys.exit(1 if isinstance(error, SearchError) else 2)
