"""A list of cliques or groups as CSV."""

from collections.abc import Iterator
from itertools import islice

from trustclq.exports.spreadsheets import csv_bytes
from trustclq.solvers.listing.found import Cliques

_ROWS_A_PIECE = 10_000


def csv_pieces(found: Cliques) -> Iterator[bytes]:
    """Yield the CSV in pieces, with a row for each set and a cell for each member.

    Every row says whether the list is complete. A list that was cut off before its first set gets a
    row of size 0 to say so.
    """
    width = int(found.sizes.max(initial=0))
    header = ["size", "complete", *(f"member_{place + 1}" for place in range(width))]
    yield (head := csv_bytes(header, ()))
    sets = iter(found if len(found) or found.complete else [()])
    while piece := list(islice(sets, _ROWS_A_PIECE)):
        rows = ([len(each), found.complete, *each, *[""] * (width - len(each))] for each in piece)
        yield csv_bytes(header, rows).removeprefix(head)
