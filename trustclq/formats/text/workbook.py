"""One sheet of an Excel workbook as CSV, which is then read like any other table."""

import csv
import io
import re
import warnings
from contextlib import closing
from datetime import datetime, time
from typing import Any

from trustclq.formats import limits
from trustclq.formats.messages import listed, shown
from trustclq.formats.source import HEAD_LINES, Source
from trustclq.graph import GraphError

_EXCEL_ROWS = 2**20


def read_workbook(data: bytes, head_only: bool) -> Source:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles that it skips.
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            with closing(book):
                return _best_sheet(book.worksheets, head_only)
    except (GraphError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes.
        raise GraphError("The workbook is damaged. Save it again, as xlsx or CSV.") from error


def _best_sheet(sheets: list[Any], head_only: bool) -> Source:
    def promise(sheet: Any) -> tuple[bool, bool, bool]:
        edges = re.search(r"(?i)edge|link|matrix|\bties", sheet.title)
        aside = re.search(r"(?i)node|vertices|read ?me|about|notes|info|cover", sheet.title)
        return sheet.sheet_state == "visible", bool(edges), not aside

    for sheet in sorted(sheets, key=promise, reverse=True):
        if text := _as_csv(sheet, head_only):
            others = [other.title for other in sheets if other is not sheet]
            notes = [f"sheet {shown(sheet.title)} read, not {listed(others)}"] if others else []
            # In a sheet of one column, each cell is a whole line of some other format.
            cells = csv.reader(io.StringIO(text[:100_000].decode(errors="ignore")))
            one_column = all(len(row) <= 1 for row in cells)
            return Source(text, "", notes, separator=None if one_column else ",")
    raise GraphError("The workbook is empty.")


def _as_csv(sheet: Any, head_only: bool) -> bytes:
    sheet.reset_dimensions()  # The declared size is often wrong, and can be vast.
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    filled = cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), start=1):
        cells += len(row)
        if number > _EXCEL_ROWS or cells > 2 * limits.MAX_EDGES:
            raise GraphError("The sheet is past the limit on its rows or cells.")
        values = ["" if value is None else _as_text(value) for value in row]
        limits.check_bytes(text.tell() + sum(map(len, values)))
        writer.writerow(values)
        filled += any(values)
        if head_only and filled > HEAD_LINES:
            break
    return text.getvalue().encode() if filled else b""


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)
