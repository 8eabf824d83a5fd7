"""The three local searches side by side, at equal time and threads.

A run stops at the best-known size. A cell has the median size over the seeds, the median time,
and how many seeds reached the best-known size.
"""

import argparse
from pathlib import Path
from statistics import median, median_low
from typing import NamedTuple

import trustclq
from benchmarks.solver_tables import (
    best_known,
    facebook_names,
    files_at_hand,
    in_seconds,
    new_parser,
    print_head,
    print_row,
)
from trustclq.catalog.published import table1

OURS, RIVALS = "trustclq-plus", ("ils", "lscc")
BHOSLIB = ("frb30-15-1", "frb40-19-1", "frb45-21-1")
FACEBOOK_SECONDS = 1.0


class Cell(NamedTuple):
    size: int
    seconds: float
    hits: int


Table = dict[str, dict[str, Cell]]
"""By graph, then by method."""


def measure(title: str, files: dict[str, Path], limit: float, options: argparse.Namespace) -> Table:
    table: Table = {}
    if files:
        heading = f"{title}: {limit:g} s, {options.threads} threads, {options.seeds} seeds"
        print_head(heading, "Graph", "Best known", OURS, *RIVALS)
    for name, path in files.items():
        graph, target = trustclq.load(path), best_known(name)
        row = table[name] = {}
        for method in (OURS, *RIVALS):
            results = [
                trustclq.solve(
                    graph,
                    method,
                    seed=seed,
                    time_limit=limit,
                    target=target,
                    threads=options.threads,
                    independent_set=name in BHOSLIB,
                )
                for seed in range(options.seeds)
            ]
            row[method] = Cell(
                median_low(result.size for result in results),
                median(result.seconds for result in results),
                sum(result.size >= target for result in results),
            )
        cells = [
            f"{cell.size} in {in_seconds(cell.seconds)} ({cell.hits}/{options.seeds})"
            for cell in row.values()
        ]
        print_row(name, target, *cells)
    return table


def reaching(table: Table, method: str, sizes: dict[str, int] | None = None) -> str:
    """Say on how many graphs a method reached the given sizes, or else the best-known ones."""
    sizes = {name: best_known(name) for name in table} if sizes is None else sizes
    missed = [name for name, size in sizes.items() if table[name][method].size < size]
    summary = f"{len(sizes) - len(missed)} of {len(sizes)}"
    return f"{summary} (not {', '.join(missed)})" if missed else summary


def summarise(dimacs: Table, bhoslib: Table, facebook: Table) -> None:
    print_head("Summary", "Figure", "Goal", "Measured")
    print_row(f"{OURS} at the best-known size, Table 1", "48 of 49", reaching(dimacs, OURS))
    if "MANN_a45" in dimacs:
        print_row(f"{OURS} on MANN_a45", 344, dimacs["MANN_a45"][OURS].size)
    print_row(f"{OURS} at the optimum, BHOSLIB", "frb30 and frb40", reaching(bhoslib, OURS))
    print_row(f"{OURS} at the optimum, Facebook", "73 of 73", reaching(facebook, OURS))
    behind = [
        name
        for name, row in (dimacs | bhoslib | facebook).items()
        if row[OURS].size < max(row[rival].size for rival in RIVALS)
    ]
    print_row(f"Graphs where {OURS} is behind a rival", "2 at most", ", ".join(behind) or "none")
    printed = {row["graph"]: row["size_ils"] for row in table1() if row["size_ils"]}
    printed = {name: size for name, size in printed.items() if name in dimacs}
    print_row("ils at the paper's ILS size", "36 of 40", reaching(dimacs, "ils", printed))
    for rival in RIVALS:
        print_row(f"{rival} at the best-known size, Table 1", "", reaching(dimacs, rival))


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=10.0)
    options = parser.parse_args()
    groups = [
        ("Table 1", [row["graph"] for row in table1()], options.time_limit),
        ("BHOSLIB, as independent sets", BHOSLIB, options.time_limit),
        ("Facebook", facebook_names(), min(options.time_limit, FACEBOOK_SECONDS)),
    ]
    tables = [
        measure(title, files_at_hand(names, options.graphs), limit, options)
        for title, names, limit in groups
    ]
    summarise(*tables)


if __name__ == "__main__":
    main()
