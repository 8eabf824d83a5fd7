"""One sheet of an Excel workbook as CSV, which is then read like any other table."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from functools import partial
from typing import Any

from trustclq.formats import limits
from trustclq.formats.messages import listed, shown
from trustclq.formats.source import HEAD_LINES, Source
from trustclq.formats.text.parts import Picker, find_part, no_such_part
from trustclq.graph import GraphError

_EXCEL_ROWS = 2**20
_MOST_JUDGED = 30


@contextmanager
def _through_openpyxl() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles that it skips.
            yield
    except (GraphError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes.
        raise GraphError("The workbook is damaged. Save it again, as xlsx or CSV.") from error


def read_workbook(data: bytes, picker: Picker, head_only: bool) -> Source:
    import openpyxl

    with _through_openpyxl():
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        sheets = {sheet.title: sheet for sheet in book.worksheets}
    if picker.wanted is None:
        title = _best_sheet(sheets, picker)
    elif not (title := find_part(picker.wanted, list(sheets)) or ""):
        raise no_such_part("sheet", picker.wanted, list(sheets))
    source = _open_sheet(sheets[title], head_only)
    if others := [other for other in sheets if other != title]:
        source.notes.append(f"sheet {shown(title)} read, not {listed(others)}")
    source.parts = {name: partial(_open_sheet, sheet, False) for name, sheet in sheets.items()}
    return source


def _best_sheet(sheets: dict[str, Any], picker: Picker) -> str:
    """The first that is clearly a graph, taking those with a promising title first."""

    def promise(title: str) -> tuple[bool, bool, bool]:
        edges = re.search(r"(?i)edge|link|matrix|\bties", title)
        aside = re.search(r"(?i)node|vertices|read ?me|about|notes|info|cover", title)
        return sheets[title].sheet_state == "visible", bool(edges), not aside

    scores: dict[str, int] = {}
    for title in sorted(picker.candidates(list(sheets)), key=promise, reverse=True):
        if (head := _open_sheet(sheets[title], head_only=True)).data:
            scores[title] = picker.judge(head) if len(sheets) > 1 else 0
            if scores[title] + promise(title)[1] >= 2 or len(scores) == _MOST_JUDGED:
                return title if scores[title] else max(scores, key=scores.__getitem__)
    if not scores:
        raise GraphError("The workbook is empty.")
    return max(scores, key=scores.__getitem__)


def _open_sheet(sheet: Any, head_only: bool) -> Source:
    with _through_openpyxl():
        text = _as_csv(sheet, head_only)
        # In a sheet of one column, each cell is a whole line of some other format.
        cells = csv.reader(io.StringIO(text[:100_000].decode(errors="ignore")))
        one_column = all(len(row) <= 1 for row in cells)
    return Source(text, "", separator=None if one_column else ",", part=sheet.title)


def _as_csv(sheet: Any, head_only: bool) -> bytes:
    sheet.reset_dimensions()  # The declared size is often wrong, and can be vast.
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    filled = cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), start=1):
        cells += len(row)
        if number > _EXCEL_ROWS or cells > limits.MAX_CELLS:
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
