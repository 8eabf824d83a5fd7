"""Compiles every method and reader ahead of its first use in the app.

Numba compiles under a lock and holds the GIL, so a thread would slow the pages. A process of the
lowest priority fills the disk cache instead, and the server loads each part when it is ready.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial

_lock = threading.Lock()
_compiler: "subprocess.Popen[bytes] | None" = None
_loader: threading.Thread | None = None
listing_is_ready = threading.Event()
"""Set once cliques can be counted with no wait, or when nothing more will be compiled ahead."""


def start_compiling() -> None:
    global _compiler
    with _lock, suppress(OSError):  # A host may forbid new processes.
        _compiler = _compiler or subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
        )


def start_loading() -> None:
    """Once the first page is out."""
    global _loader
    start_compiling()
    with _lock:
        if _loader is None:
            _loader = threading.Thread(target=_load, daemon=True)
            _loader.start()


def _load() -> None:
    try:
        if _compiler and _compiler.stdout:
            for step, _is_ready in zip(steps(), _compiler.stdout, strict=False):
                step()
            _compiler.wait()
    finally:
        listing_is_ready.set()


def steps() -> list[Callable[[], object]]:
    """A small use of each part, in the order in which visitors tend to need them."""
    from trustclq.catalog.entries import find_entry
    from trustclq.formats import read_bytes
    from trustclq.solvers.driver import prepare
    from trustclq.solvers.registry import METHODS
    from trustclq.solvers.settings import Settings
    from trustclq.solvers.warming import independent_steps, listing_steps, weighted_steps
    from trustclq.studies.overview import overview

    def compile_method(method: str) -> None:
        # Dense and sparse graphs take different kernels.
        for name in ("us-airports", "hamming6-2", "scale-free-n5000-m3-seed1"):
            graph = find_entry(name).load()
            prepare(graph, Settings(method))
            overview(graph)

    files = {
        "numbers.txt": b"1 2\n2 3\n",
        "names.csv": b'source,target,weight\n"a",b,0.5\nb,c,2\n',
        "graph.clq": b"p edge 3 2\ne 1 2\ne 2 3\n",
        "graph.mtx": b"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n",
        "matrix.csv": b",a,b,c\na,1,0.5,0\nb,0.5,1,0.2\nc,0,0.2,1\n",
        "graph.adjlist": b"a b c\nb c\nc\n",
    }
    others = [method for method in METHODS if method not in ("exact", "networkx")]
    return [
        partial(compile_method, "exact"),
        *listing_steps()[:2],
        listing_is_ready.set,
        *(partial(read_bytes, data, name) for name, data in files.items()),
        *(partial(compile_method, method) for method in others),
        *listing_steps()[2:],
        *weighted_steps(),
        *independent_steps(),
    ]


def _end_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(19)
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    for part in steps():
        part()
        print(flush=True)
