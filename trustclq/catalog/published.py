"""Published figures: the benchmark graphs, and the paper's two tables as printed."""

import csv
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

RUN_AT_A_TENTH = ("p_hat1000-1", "p_hat1000-2", "p_hat1000-3")
"""Table 1 prints these under SCALE 1, but the authors' result files show runs at 0.1."""


class Benchmark(NamedTuple):
    """A row of ``catalog.csv``. A field is None where the fact could not be checked."""

    name: str
    family: str
    vertices: int | None
    edges: int | None
    best_known: int | None
    url: str
    sha256: str | None


class PaperRun(NamedTuple):
    """One run of TrustCLQ that the paper reports."""

    printed_scale: float
    scale: float
    """The SCALE that the run was really made at."""
    size: int
    seconds: float


def _parse(column: str, text: str) -> str | int | float | None:
    if not text:
        return None
    if column.startswith("seconds"):
        return float(text)
    is_count = column in ("vertices", "edges", "best_known") or column.startswith("size")
    return int(text) if is_count else text


def _read(file_name: str) -> list[dict[str, Any]]:
    lines = files(__package__).joinpath("data", file_name).read_text("utf-8").splitlines()
    return [{key: _parse(key, text) for key, text in row.items()} for row in csv.DictReader(lines)]


@cache
def benchmarks() -> dict[str, Benchmark]:
    return {row["name"]: Benchmark(**row) for row in _read("catalog.csv")}


@cache
def table1() -> list[dict[str, Any]]:
    return _read("table1.csv")


@cache
def table2() -> list[dict[str, Any]]:
    """Return Table 2 with one row a graph. Of a graph that is printed twice, the first is kept."""
    rows: dict[str, dict[str, Any]] = {}
    for row in _read("table2.csv"):
        rows.setdefault(row["graph"], row)
    return list(rows.values())


def paper_runs(name: str) -> list[PaperRun]:
    """Return the runs that the paper reports for a graph, by ascending SCALE."""
    return [
        PaperRun(scale, 0.1 if name in RUN_AT_A_TENTH else scale, size, row[f"seconds_scale_{key}"])
        for row in (*table1(), *table2())
        if row["graph"] == name
        for scale, key in ((0.1, "0.1"), (1.0, "1"))
        if (size := row.get(f"size_scale_{key}"))
    ]
