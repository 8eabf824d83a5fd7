"""The header of a lesson: lines of ``name: value`` between two lines of ``---``."""

import re
from collections.abc import Callable, Collection
from typing import Any

from trustclq.course.activities import ACTIVITIES
from trustclq.course.faults import LessonError, one_of
from trustclq.solvers.trust.rules import OPTIONS
from trustclq.text import number_parser

_WISH = r"\s*(?:not? +)?[^\W_]{1,12}\s*"
_GUEST = f"{_WISH}(?:,{_WISH}){{0,2}}"
_WISHES = re.compile(f"{_GUEST}(?:;{_GUEST}){{0,7}};?")
_SWITCHES = {"yes": True, "no": False, "true": True, "false": False}


def _choice(known: Collection[str]) -> Callable[[str], str]:
    return lambda text: one_of(text.lower(), known, "option")


def _switch(text: str) -> bool:
    return _SWITCHES[_choice(_SWITCHES)(text)]


def _wishes(text: str) -> str:
    """Check the guests' wishes for the logic activity, and return the text unchanged."""
    if not _WISHES.fullmatch(text.lower()):
        raise LessonError(
            "Give up to 8 guests, with one to three wishes of a word each, as in "
            "'ham, no onion, corn; no ham, corn'."
        )
    return text


_FIELDS: dict[str, Callable[[str], Any]] = {
    "title": str,
    "part": str,
    "activity": _choice(ACTIVITIES),
    "edges": str,
    "graph": str,
    "mode": _choice(("try", "watch", "edit")),
    "quiz": _switch,
    "scale": number_parser(float, 1e-9, 1000),
    "rival": number_parser(float, 1e-9, 1000),
    "seed": number_parser(int, 0, 2**53 - 1),
    "independent_set": _switch,
    **{rule: _choice(options) for rule, options in OPTIONS.items()},
    "attempts": number_parser(int, 1, 10_000),
    "wishes": _wishes,
}


def split_header(text: str) -> tuple[dict[str, Any], str]:
    """Return the header's values, and the text with blank lines in the header's place.

    A value may go on in the lines below it, if they are indented.

    >>> split_header("---\\ntitle: A race: who wins?\\nseed: 7\\n---\\nText")
    ({'title': 'A race: who wins?', 'seed': 7}, '\\n\\n\\n\\nText')
    """
    lines = text.split("\n")
    rules = [at for at, line in enumerate(lines) if line.rstrip() == "---"]
    if not rules or any(line.strip() for line in lines[: rules[0]]):
        return {}, text
    if len(rules) < 2:
        raise LessonError("The header has no end. Close it with a line of ---.", rules[0] + 1)
    start, end = rules[:2]
    header = {}
    for name, (number, value) in _fields(lines[start + 1 : end], start + 2).items():
        is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "'\""
        try:
            one_of(name, _FIELDS, "setting")
            header[name] = _FIELDS[name](value[1:-1] if is_quoted else value)
        except ValueError as error:
            about = f"{name}: " if name in _FIELDS else ""
            raise LessonError(f"{about}{error}", number) from None
    return header, "\n" * (end + 1) + "\n".join(lines[end + 1 :])


def _fields(lines: list[str], first_number: int) -> dict[str, tuple[int, str]]:
    """Return the line number and the text of each field."""
    pieces: dict[str, tuple[int, list[str]]] = {}
    latest: list[str] = []
    for number, line in enumerate(lines, first_number):
        name, colon, value = line.partition(":")
        name = name.strip().lower()
        if not line.strip() or line.startswith("#"):
            continue
        if line[0].isspace() and latest:
            latest.append(line.strip())
        elif not colon:
            raise LessonError("A line of the header must read 'name: value'.", number)
        elif name in pieces:
            raise LessonError(f"The header gives {name[:40]!r} twice.", number)
        else:
            latest = [value.strip()]
            pieces[name] = number, latest
    return {name: (number, " ".join(parts).strip()) for name, (number, parts) in pieces.items()}
