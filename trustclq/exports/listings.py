"""A list of cliques or groups as CSV."""

from collections.abc import Iterator
from itertools import islice

from trustclq.exports.spreadsheets import csv_bytes
from trustclq.solvers.listing.found import Cliques

_ROWS_A_PIECE = 10_000


def csv_pieces(found: Cliques) -> Iterator[bytes]:
    """A row a set, and a cell a member. Every row says whether the list is complete.

    So that a list that was cut off before its first set can say so, it gets a row of size 0.
    """
    width = int(found.sizes.max(initial=0))
    header = ["size", "complete", *(f"member_{place + 1}" for place in range(width))]
    yield (head := csv_bytes(header, ()))
    sets = iter(found if len(found) or found.complete else [()])
    while piece := list(islice(sets, _ROWS_A_PIECE)):
        rows = ([len(each), found.complete, *each, *[""] * (width - len(each))] for each in piece)
        yield csv_bytes(header, rows).removeprefix(head)
