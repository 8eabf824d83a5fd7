"""Reads settings from the query of a URL, and writes them to it.

An invalid value is reported and ignored.
"""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from trustclq.catalog.entries import find_entry
from trustclq.solvers.registry import METHODS
from trustclq.text import number_parser

MAX_SEED = 2**53 - 1  # The largest whole number that a browser holds exactly.
LEAST_SCALE, GREATEST_SCALE = 1e-9, 1000.0


def one_of(choices: Collection[str]) -> Callable[[str], str]:
    """Return a parser that raises ValueError unless the text is one of the choices."""

    def parse(text: str) -> str:
        if text not in choices:
            listed = ", ".join(choices)
            raise ValueError(f"It must be one of {listed}." if choices else "There is no choice.")
        return text

    return parse


def _switch(text: str) -> bool:
    return one_of(("0", "1", "false", "true"))(text.lower()) in ("1", "true")


def _bound(text: str) -> float | None:
    """Parse a bound on the weights. The word "all" means no bound, and gives None."""
    return None if text == "all" else float(number_parser(float, -1e300, 1e300)(text))


Parameters = Mapping[str, tuple[str, Callable[[str], Any]]]
"""Maps each name in a URL to the setting that it stands for and the parser of its value."""

PARAMETERS: Parameters = {
    "graph": ("wanted", lambda text: find_entry(text).name),
    "scale": ("scale", number_parser(float, LEAST_SCALE, GREATEST_SCALE)),
    "seed": ("seed", number_parser(int, 0, MAX_SEED)),
    "method": ("method", one_of(METHODS)),
    "independent_set": ("independent_set", _switch),
    "time_limit": ("time_limit", number_parser(float, 0.01, 3600)),
}
THRESHOLD: Parameters = {
    "min_weight": ("min_weight", _bound),
    "max_weight": ("max_weight", _bound),
    "absolute": ("absolute", _switch),
}


def read(
    query: Mapping[str, str], problems: list[tuple[str, str]], parameters: Parameters = PARAMETERS
) -> dict[str, Any]:
    """Return the valid settings in a query, and add each invalid one to ``problems``."""
    settings = {}
    for name, (setting, parse) in parameters.items():
        if name in query:
            try:
                settings[setting] = parse(query[name])
            except ValueError as error:
                problems.append((f"The link's `{name}` was ignored.", str(error)))
    return settings


def write(settings: Mapping[str, Any]) -> dict[str, str]:
    """Return the query for these settings, leaving out the default method and what is off."""
    query = {}
    for name, (setting, _parse) in PARAMETERS.items():
        value = settings.get(setting)
        if value is not None and value is not False and value != "trustclq":
            query[name] = "1" if value is True else str(value).removesuffix(".0")
    return query
