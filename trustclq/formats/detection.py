"""Tells the format of a file: by its content first, and by its name second."""

import re
from functools import partial

from trustclq.formats import foreign
from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.registry import FORMATS
from trustclq.formats.source import Fit, Source
from trustclq.formats.tables import edge_list, matrix
from trustclq.formats.text.parts import Picker
from trustclq.graph import GraphError

_BY_MEANING = ("two-mode", "series")
"""Tables that are no graph until one is made from them."""


def picker(options: ReadOptions) -> Picker:
    suffixes = {suffix for each in FORMATS.values() for suffix in each.suffixes}
    judge = partial(_judge, options)
    return Picker(options.sheet, suffixes | {"xlsx", "parquet"}, judge, options.nodes)


def _judge(options: ReadOptions, source: Source) -> int:
    """Nearly any table can be read as an edge list, so those need a closer look."""
    try:
        ranked = _ranked(source)
    except GraphError:
        return 0
    if not ranked:
        return 0
    if (chosen := _named(options.format)) in _BY_MEANING:
        return 1 + (chosen in dict(ranked))
    if ranked[0][0] == "edgelist":
        return 1 + edge_list.is_convincing(source, options)
    if ranked[0][0] == "matrix":
        return 1 + matrix.is_square(source)
    return 1 + (ranked[0][0] not in _BY_MEANING and ranked[0][1] >= Fit.LIKELY)


def detect(source: Source, options: ReadOptions) -> tuple[str, tuple[str, ...]]:
    """The format to read the file in, and the others that it could truly be."""
    chosen = _named(options.format)
    try:
        ranked = _ranked(source)
    except GraphError:
        if chosen is None:
            raise
        ranked = []
    sure = ranked[0][0] if ranked and ranked[0][1] is Fit.SURE else None
    if chosen in _BY_MEANING and sure and FORMATS[sure].layout is None:
        if chosen in FORMATS[sure].choices:
            return sure, ()
        raise GraphError(f'The format "{chosen}" is for tables, and this is {FORMATS[sure].title}.')
    if chosen is None and not sure and (options.columns or options.changes):
        # Whoever makes these choices knows that they apply.
        chosen = "series" if options.changes else "edgelist"
    if chosen is None:
        if not ranked:
            raise _not_a_graph("This is not a graph in any known format")
        chosen = ranked[0][0]
    if chosen == "series" and dict(ranked).get(chosen) is Fit.LIKELY:
        return chosen, ()  # Measurements are no neighbours, however a row with gaps may look.
    if chosen == "two-mode" and dict(ranked).get(chosen) is Fit.LIKELY:
        ranked = [each for each in ranked if each[0] != "matrix"]  # It is not square.
    return chosen, tuple(key for key, fit in ranked if key != chosen and fit is not Fit.FALLBACK)


def _named(name: str | None) -> str | None:
    """A format goes by its key or by a suffix. A table can still be one of several."""
    if name is None:
        return None
    name = name.strip().lower().removeprefix(".")
    if name in ("csv", "tsv", "xlsx", "parquet"):
        return None
    known = {suffix: key for key, each in FORMATS.items() for suffix in (*each.suffixes, key)}
    if name not in known:
        raise GraphError(f'There is no format "{shown(name)}". Choose from {", ".join(FORMATS)}.')
    return known[name]


def _ranked(source: Source) -> list[tuple[str, Fit]]:
    foreign.check(source)
    fits = {}
    for key, each in FORMATS.items():
        fit = each.fit(source)
        if fit is Fit.SURE:
            return [(key, fit)]
        if fit is not Fit.NO:
            fits[key] = fit
    if not source.text or source.text.isspace():
        raise GraphError("The file is empty.")

    if re.match(rb"\s*<(\?xml|[\w:]+\s+[\w:]+=[\"'][^\n]*>\n)", source.head):
        raise _not_a_graph("This is XML, but not a graph in GraphML, GEXF or XGMML")
    named = [key for key, each in FORMATS.items() if source.suffix in each.suffixes]
    if not fits and len(named) == 1:  # Its reader can say best what is wrong with the file.
        return [(named[0], Fit.FALLBACK)]

    def rank(key: str) -> tuple[Fit, bool]:
        return fits[key], named == [key]

    return [(key, fits[key]) for key in sorted(fits, key=rank, reverse=True)]


def _not_a_graph(cause: str) -> GraphError:
    titles = ", ".join(each.title for each in FORMATS.values())
    return GraphError(f"{cause}. These formats can be read, also in gz, bz2 or zip: {titles}.")
