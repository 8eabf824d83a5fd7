"""The other readings of a file that are worth one click."""

from dataclasses import replace
from typing import NamedTuple

from trustclq.formats.messages import COUNT_REPEATS, DRIFT, OTHER_FORMAT
from trustclq.formats.options import ReadOptions
from trustclq.formats.registry import FORMATS


class Suggestion(NamedTuple):
    title: str
    options: ReadOptions


_TITLES = {"two-mode": "Join those who share an event", "series": "Correlate the columns"}


def suggestions(said: str, options: ReadOptions) -> list[Suggestion]:
    """The choices that a file's notes, or its refusal, advise."""
    found = [
        Suggestion(_TITLES.get(key, f"Read as {each.title}"), options.in_format(key))
        for key, each in FORMATS.items()
        if OTHER_FORMAT.format(key) in said.lower() and key != options.format
    ]
    if DRIFT in said and not options.changes:
        found.append(Suggestion("Correlate the changes", replace(options, changes=True)))
    if COUNT_REPEATS in said and not options.counts_repeats:
        found.append(Suggestion("Weigh by repeats", replace(options, weight="repeats")))
    return found
