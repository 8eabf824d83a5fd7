"""``trustclq app``."""

import os
import runpy
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from trustclq.cli.terminal import tell
from trustclq.warmup import preloading

_PACKAGE = Path(__file__).parent.parent


def app(
    port: Annotated[
        int | None,
        typer.Option(
            min=1, max=65535, help="The port. The default is the first free one from 8501."
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on. 0.0.0.0 lets other computers connect.")
    ] = "127.0.0.1",
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Do not open a browser.")
    ] = False,
    max_seconds: Annotated[
        float | None, typer.Option(help="The time limit of one run, proof or study.")
    ] = None,
    max_edges: Annotated[
        int | None, typer.Option(help="The most edges, or vertices, that a graph may have.")
    ] = None,
    max_upload_mb: Annotated[
        int | None,
        typer.Option(min=1, max=200, help="The largest upload, in MB. The default is 200."),
    ] = None,
    cores: Annotated[int | None, typer.Option(help="How many cores all searches share.")] = None,
    cache_mb: Annotated[int | None, typer.Option(help="The memory for open graphs, in MB.")] = None,
) -> None:
    """Start the web app."""
    limits = {
        "max-seconds": max_seconds,
        "max-edges": max_edges,
        "cores": cores,
        "cache-mb": cache_mb,
    }
    for flag, value in limits.items():
        if value is not None:
            from trustclq.solvers.settings import positive

            variable = "TRUSTCLQ_" + flag.upper().replace("-", "_")
            os.environ[variable] = str(positive(f"--{flag}", value))
    port = _free_port(host, [port] if port else list(range(8501, 8601)))
    everywhere = host in ("0.0.0.0", "::")
    local = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    tell(f"Starting TrustCLQ at http://{local}:{port}. Ctrl-C ends it.")
    if everywhere:
        tell(f"Others on this network reach it at this computer's name or address, port {port}.")
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": no_browser,
        "server.maxUploadSize": max_upload_mb,
        "browser.gatherUsageStats": False,
        # Without this, Streamlit would ask other hosts for this computer's addresses.
        "browser.serverAddress": os.environ.get("STREAMLIT_BROWSER_SERVER_ADDRESS", local),
    }
    # A flag overrules Streamlit's variables and its config file, so only what is set becomes one.
    flags = [f"--{name}={str(it).lower()}" for name, it in options.items() if it is not None]
    sys.argv = ["streamlit", "run", str(_script()), *flags]
    preloading.start("localhost" if everywhere else host, port)
    runpy.run_module("streamlit", run_name="__main__")


def _script() -> Path:
    """Return the path of ``app.py``: inside the package for a wheel, or atop a checkout."""
    packed = _PACKAGE / "_app" / "app.py"
    return packed if packed.is_file() else _PACKAGE.parent / "app.py"


def _free_port(host: str, ports: list[int]) -> int:
    """Return the first of the ports that is free, or raise ValueError if none is."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            cause = error.strerror
        else:
            return port
    raise ValueError(f"Cannot listen on {host}, port {ports[0]}: {cause}. Try --port or --host.")
