"""Time and memory to read and solve a large edge list, against ``networkx.read_edgelist``.

Run ``python -m benchmarks.reading``. Each figure comes from a fresh process on Linux or macOS.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import trustclq
from trustclq.formats import read_bytes, read_content

EDGES_A_VERTEX = 10
LINES = {"numbers": "%d %d\n", "text": "member_%d member_%d\n"}


class Figures(NamedTuple):
    read_seconds: float
    solve_seconds: float
    peak_megabytes: float
    edges: int


def write_edge_list(path: Path, vertices: int, line: str) -> None:
    """Write random edges in no order, which is the worst case for the processor's caches."""
    random = np.random.default_rng(0)
    with path.open("w") as file:
        for _ in range(100):
            count = vertices * EDGES_A_VERTEX // 100
            sources = random.integers(vertices, size=count)
            targets = (sources + random.integers(1, vertices, size=count)) % vertices
            file.write(line * count % tuple(np.column_stack((sources, targets)).ravel().tolist()))


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def with_trustclq(path: Path) -> Figures:
    # A small sparse graph first, to load the kernels, or on a first run to compile them.
    path_graph = "".join(f"{vertex} {vertex + 1} 1\n" for vertex in range(20_000))
    trustclq.solve(read_bytes(path_graph.encode()), seed=0)
    start = time.perf_counter()
    graph = read_content(path)
    read = time.perf_counter()
    trustclq.solve(graph, seed=0)
    return Figures(read - start, time.perf_counter() - read, peak_megabytes(), graph.n_edges)


def with_networkx(path: Path) -> Figures:
    import networkx

    start = time.perf_counter()
    graph = networkx.read_edgelist(path)
    return Figures(time.perf_counter() - start, 0, peak_megabytes(), graph.number_of_edges())


def in_fresh_process(function: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def measure(path: Path, vertices: int, labels: str, peer: bool) -> list[str]:
    write_edge_list(path, vertices, LINES[labels])
    ours = in_fresh_process(with_trustclq, path)
    cells = [labels, f"{vertices:,}", f"{ours.edges:,}", f"{ours.read_seconds:.2f} s"]
    cells += [f"{ours.solve_seconds:.2f} s", f"{ours.peak_megabytes:,.0f} MB"]
    if not peer:
        return [*cells, "", "", ""]
    theirs = in_fresh_process(with_networkx, path)
    if theirs.edges != ours.edges:
        raise SystemExit(f"networkx read {theirs.edges:,} edges, and TrustCLQ {ours.edges:,}.")
    cells += [f"{theirs.read_seconds:.1f} s", f"{theirs.peak_megabytes:,.0f} MB"]
    return [*cells, f"{theirs.read_seconds / ours.read_seconds:.1f}×"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--no-networkx", action="store_true", help="skip the slow half")
    arguments = parser.parse_args()
    header = ["Labels", "Vertices", "Edges", "Read", "Solve", "Peak memory"]
    header += ["networkx read", "networkx memory", "Speed-up"]
    print("|", " | ".join(header), "|")
    print("|" + " --- |" * len(header))
    with tempfile.TemporaryDirectory() as folder:
        for labels in LINES:
            for vertices in arguments.vertices:
                cells = measure(
                    Path(folder, "edges.txt"), vertices, labels, not arguments.no_networkx
                )
                print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
