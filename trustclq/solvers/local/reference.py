"""Local search in plain Python, written to be read beside a lesson's pseudocode.

The methods named ``lscc``, ``ils`` and ``trustclq-plus`` make the same two moves. They keep counts
so as not to scan the graph, and have finer rules for who may come back.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from trustclq.solvers.primitives.rng import SplitMix64


class Step(NamedTuple):
    """One thing that the search did, and its state afterwards."""

    kind: Literal["start", "add", "stuck", "swap", "end"]
    clique: frozenset[int]
    best: frozenset[int]
    resting: frozenset[int] = frozenset()
    """The vertices swapped out, barred until the next add or start so that no swap is undone."""
    offered: tuple[int, ...] = ()
    """When the search is stuck, the vertices that could be swapped in."""
    vertex: int = -1
    leaver: int = -1


def steps(adjacent: list[set[int]], seed: int, moves: int) -> Iterator[Step]:
    """Make ``moves`` moves, and yield each step. The last step holds the best clique.

    >>> triangle_with_tail = [{1, 2}, {0, 2}, {0, 1, 3}, {2}]
    >>> sorted(list(steps(triangle_with_tail, seed=1, moves=9))[-1].best)
    [0, 1, 2]
    """
    random, everyone = SplitMix64(seed), tuple(range(len(adjacent)))
    clique = best = resting = frozenset[int]()
    for _ in range(moves if everyone else 0):
        kind: Literal["start", "add", "swap"] = "add" if clique else "start"
        offered = missing(adjacent, clique, 0)
        if not offered:
            offered = tuple(it for it in missing(adjacent, clique, 1) if it not in resting)
            yield Step("stuck", clique, best, resting, offered)
            kind, offered = ("swap", offered) if offered else ("start", everyone)
        vertex = offered[random.below(len(offered))]
        leaving = clique if kind == "start" else clique - adjacent[vertex]
        clique = clique - leaving | {vertex}
        resting = resting | leaving if kind == "swap" else frozenset()
        best = max(best, clique, key=len)
        yield Step(kind, clique, best, resting, (), vertex, min(leaving, default=-1))
    yield Step("end", best, best)


def missing(adjacent: list[set[int]], clique: frozenset[int], edges: int) -> tuple[int, ...]:
    """Return the vertices outside the clique that lack exactly ``edges`` edges to its members."""
    outsiders = (vertex for vertex in range(len(adjacent)) if vertex not in clique)
    return tuple(vertex for vertex in outsiders if len(clique - adjacent[vertex]) == edges)
