"""Parses and applies the ``rows`` argument, whose comparisons choose the rows of a table.

The text is never run as code.
"""

import operator
import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from trustclq.formats.messages import shown
from trustclq.formats.text import numbers
from trustclq.formats.text.cells import Column
from trustclq.formats.text.table import is_missing
from trustclq.notes import GraphError
from trustclq.weights import Mask

_ORDERS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_QUOTED = r"""(?:"[^"]*"|'[^']*'|`[^`]*`)"""
_SEVERAL = rf"""[(\[](?:{_QUOTED}|[^()\[\]"'`])*[)\]]"""
_COMPARISON = re.compile(
    rf"""\s*({_QUOTED}|[^<>=!"'`]+?)\s*(<=|>=|==|!=|<>|=|<|>|\s(?:not\s+)?in(?=\s*[(\[]))\s*"""
    rf"""({_QUOTED}|{_SEVERAL}|[^<>=!()"`]+?)(?:\s+(and|or)\s+|\s*(&&?)\s*(?=[^<>=]*[<>=])|\s*$)""",
    re.IGNORECASE,
)
_DAY = re.compile(r"(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?)(?:[ T](\d\d:\d\d(?::\d\d)?).*)?)?")


class CellTest(NamedTuple):
    """One comparison of a column with a value, or with a list of values."""

    column: str
    sign: str
    """One of <, <=, >, >=, "in" and "not in". Equality is "in" with one value."""
    values: tuple[str, ...]


Condition = tuple[tuple[CellTest, ...], ...]
"""Groups of comparisons. A row is chosen if it passes all the comparisons of any one group."""


def parse(text: str) -> Condition:
    """Parse the text of the ``rows`` argument. Each "or" starts a new group of comparisons."""
    groups: list[list[CellTest]] = [[]]
    position, link = 0, "and"
    while link:
        found = _COMPARISON.match(text, position) if len(text) < 20_000 else None
        sign = " ".join(found[2].lower().split()) if found else ""
        is_list = bool(found and found[3][0] in "([")
        if not found or is_list != sign.endswith("in"):
            raise GraphError(
                f'rows cannot be understood from "{shown(text[position:])}" on. Write comparisons '
                "such as rating >= 4, date < 2020-01-01 or state in (TX, OK), joined by and or or. "
                "Put quotes around a name or a value that has signs in it.",
                "bad-argument",
            )
        listed = (
            re.findall(rf"\s*({_QUOTED}|[^,]+)\s*,?", found[3][1:-1]) if is_list else [found[3]]
        )
        sign = {"=": "in", "==": "in", "!=": "not in", "<>": "not in"}.get(sign, sign)
        groups[-1].append(CellTest(_bare(found[1]), sign, tuple(map(_bare, listed))))
        position, link = found.end(), (found[4] or found[5] or "").lower()
        groups += [[]] * (link == "or")
    return tuple(map(tuple, groups))


def _bare(text: str) -> str:
    text = text.strip()
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text


def passes(comparison: CellTest, cells: Column, mark: str = "") -> Mask:
    """Return which cells pass a comparison. An empty cell passes none but ``== ""``.

    ``mark`` is the thousands separator.
    """
    sign, values = comparison.sign, comparison.values
    if sign in _ORDERS:
        return _compare(comparison, _ORDERS[sign], values[0], cells, mark)
    is_among = np.zeros(len(cells), dtype=bool)
    for value in values:
        is_among |= cells.equals(value, any_case=value.lower() in ("true", "false"))
        if _DAY.fullmatch(value) or not (re.match(r"0\d", value) or np.isnan(numbers.parse(value))):
            is_among |= _compare(comparison, operator.eq, value, cells, mark)
    return is_among if sign == "in" else ~is_among & cells.filled


def _compare(comparison: CellTest, order: Any, value: str, cells: Column, mark: str) -> Mask:
    """Return which cells stand in the relation ``order`` to a value, as numbers or as dates."""
    amounts, number = numbers.read(cells, mark), numbers.parse(value)
    is_date = np.isnan(number)
    bound = (
        _date(value) if is_date else np.datetime64(value) if re.fullmatch(r"\d{4}", value) else None
    )
    if is_date and bound is None:
        raise GraphError(
            f'rows can order numbers, and dates such as 2020-01-31, but not "{shown(value)}".',
            "bad-argument",
        )
    passed = np.asarray(order(amounts, number))
    others = np.flatnonzero(cells.filled & (is_date | np.isnan(amounts)))
    known: dict[str, bool] = {}
    for place, text in zip(others.tolist(), cells[others].texts(), strict=True):
        if text not in known:
            date = None if bound is None else _date(text)
            if date is None and not (is_missing(text) or order is operator.eq):
                kind = "a date that starts with its year" if is_date else "a number"
                raise GraphError(
                    f"rows compares column {shown(comparison.column)} with {shown(value)}, but "
                    f'"{shown(text)}" there is not {kind}.',
                    "bad-argument",
                )
            # A day is compared as a whole, whatever the hour, and so is a month or a year.
            known[text] = date is not None and bool(
                order(date.astype(np.asarray(bound).dtype), bound)
            )
        passed[place] = known[text]
    return passed


def _date(text: str) -> np.datetime64 | None:
    """Read a date that starts with its year, a year, or seconds since 1970."""
    if re.fullmatch(r"[0-9]{1,10}", text):
        return np.datetime64(text) if len(text) == 4 else np.datetime64(int(text), "s")
    if not (found := _DAY.fullmatch(text)):
        return None
    day = "-".join(part.zfill(2) for part in found.groups()[:3] if part)
    try:
        return np.datetime64(f"{day}T{found[4]}" if found[4] else day)
    except ValueError:
        return None
