"""Why TrustCLQ missed a clique: when, and by which rule, it removed each member."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Removal(NamedTuple):
    """When a vertex was removed, and whether by the degree cut or for lack of trust."""

    attempt: int
    round: int
    by_degree_cut: bool
    vertex: int


def removals(
    members: Iterable[int], removed_at: NDArray[np.int64], improved_at: Sequence[int]
) -> list[Removal]:
    """Return the removal of each member that was removed, earliest first.

    ``improved_at`` holds the attempts that found a new best. Such an attempt costs no trust, so a
    vertex that was removed at that count was removed by the degree cut that followed.
    """
    round_starts = [0, *improved_at]
    return sorted(
        Removal(attempt, bisect_right(round_starts, attempt), attempt in round_starts, member)
        for member in members
        if (attempt := int(removed_at[member])) >= 0
    )
