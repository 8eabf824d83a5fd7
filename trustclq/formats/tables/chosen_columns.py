"""Finds the columns that the user chose, by their names or their numbers."""

import re

from trustclq.formats.messages import listed, shown
from trustclq.formats.tables import vocabulary
from trustclq.formats.tables.profile import Profile, ProfiledTable
from trustclq.notes import GraphError


def find_column(wanted: str | int, names: tuple[str, ...], width: int) -> int:
    """Return the place of the column that the user chose by its name or its number from 1."""
    text = str(wanted).strip()
    if (
        isinstance(wanted, str)
        and text
        and (place := vocabulary.find_name(text, names)) is not None
    ):
        return place
    number = re.fullmatch(r"(?:Column )?([0-9]{1,9})", text)  # As the preview names it.
    if number and 1 <= int(number[1]) <= width:
        return int(number[1]) - 1
    named = f", or named {listed([name for name in names if name], 12)}" if names else ""
    raise GraphError(
        f'There is no column "{shown(text)}". The columns are numbered 1 to {width}{named}.',
        "no-such-column",
    )


def chosen_columns(table: ProfiledTable) -> list[Profile]:
    """Return the columns that the user chose, in their order."""
    names, columns = table.layout.names, table.columns
    places = [find_column(each, names, len(columns)) for each in table.options.columns or ()]
    if len(set(places)) < len(places):
        raise GraphError("Choose different columns: one is named twice.", "bad-argument")
    return [columns[place] for place in places]


def chosen_weight(table: ProfiledTable) -> int | None:
    """Return the place of the column that the user chose as the weight."""
    options, names = table.options, table.layout.names
    if options.weight is None:
        return None
    if options.counts_repeats:
        return vocabulary.find_name(str(options.weight), names)
    return find_column(options.weight, names, len(table.columns))
