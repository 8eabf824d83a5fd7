"""Reads the CSV of runs that ``compare`` gives, so that a page can show runs made elsewhere."""

import csv
import io
import math
from typing import Any

import pandas as pd

from trustclq.studies.comparison import COLUMNS
from trustclq.studies.runner import Row, trace_cells

MOST_BYTES, MOST_ROWS, MOST_METHODS = 5_000_000, 10_000, 60
_NEEDED = ("graph", "method", "size", "status", "trace")
_LONGEST_NAME, _LONGEST_STATUS = 60, 300
_LARGEST_NUMBER = 1e9


def read_runs(data: bytes) -> pd.DataFrame:
    """Read runs that ``trustclq compare --csv``, ``to_csv`` or the Compare page has written.

    The file is only ever read as numbers and text. Sizes are taken on trust, since it does not hold
    the cliques.

    Raises:
        ValueError: If it is no such file. The message names the column or the line at fault.
    """
    if len(data) > MOST_BYTES:
        raise ValueError(f"A file of runs may have up to {MOST_BYTES // 10**6} MB.")
    text = data.decode("utf-8-sig", errors="replace")
    reader = csv.DictReader(io.StringIO(text, newline=""), restval="")
    rows = []
    try:
        if missing := [name for name in _NEEDED if name not in (reader.fieldnames or ())]:
            raise ValueError(
                f"it has no column {', '.join(missing)}. This box takes the CSV of runs that "
                "compare writes for methods, and not a graph"
            )
        for cells in reader:
            rows.append(_run_from(cells))
            if len(rows) > MOST_ROWS:
                raise ValueError(f"a file may have up to {MOST_ROWS:,} runs")
    except (ValueError, csv.Error) as error:
        raise ValueError(f"Line {max(reader.line_num, 1)}: {error}.") from None
    if not rows:
        raise ValueError("The file has a header, but no runs.")
    if len({row["method"] for row in rows}) > MOST_METHODS:
        raise ValueError(f"A file may have up to {MOST_METHODS} methods.")
    return pd.DataFrame(rows, columns=list(COLUMNS))


def _run_from(cells: dict[str, Any]) -> Row:
    """Return the row for one line of the file, or raise ValueError if a cell is invalid."""
    row: Row = {name: cells[name].strip()[:_LONGEST_NAME] for name in ("graph", "method")}
    row["status"] = cells["status"].strip()[:_LONGEST_STATUS]
    if not all(row.values()):
        raise ValueError("a run needs a graph, a method and a status")
    for name in ("scale", "seed", "seconds", "attempts", "time_limit"):
        greatest = _LARGEST_NUMBER if name in ("seconds", "time_limit") else math.inf
        row[name] = _number(name, cells[name], greatest) if cells.get(name) else None
    if row["status"] != "ok":
        return row
    reached = {}
    for point in cells["trace"].split():
        size, _, seconds = point.partition("@")
        reached[int(_number("trace", size))] = _number("trace", seconds)
    sizes, times = list(reached), list(reached.values())
    row["size"] = max(sizes, default=0)
    if (sizes, times) != (sorted(sizes), sorted(times)):
        raise ValueError("the sizes and times of a trace must rise")
    if _number("size", cells["size"]) != row["size"]:
        raise ValueError(f"the size is {cells['size'][:20]}, but the trace ends at {row['size']}")
    return row | trace_cells(reached or {0: 0.0}) | {"optimal": False}


def _number(column: str, text: str, greatest: float = _LARGEST_NUMBER) -> float:
    try:
        if 0 <= (value := float(text)) < greatest:
            return value
    except ValueError:
        pass
    raise ValueError(f"the column {column} needs a number of zero or more, not {text[:20]!r}")


def joined_runs(made_here: pd.DataFrame, files: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Put runs from several sources into one table, without pooling two methods of one name.

    Where a method's name is in several sources, its runs from a file get that file's name.
    """
    sources = [made_here, *files.values()]
    counts = pd.Series([name for it in sources for name in it["method"].unique()]).value_counts()
    rows = made_here.to_dict("records")
    for file_name, runs in files.items():
        is_shared = runs["method"].map(counts) > 1
        methods = runs["method"].mask(is_shared, runs["method"] + f" ({file_name})")
        rows += runs.assign(method=methods).to_dict("records")
    return pd.DataFrame(rows, columns=list(COLUMNS))
