"""Branch and bound in plain Python, written to be read beside a lesson's pseudocode.

The colouring bound is that of Tomita and Seki (2003). The method named ``exact`` adds a good first
clique, a tighter bound and bit sets.
"""

from collections.abc import Generator, Iterator
from typing import Literal, NamedTuple

Clique = tuple[int, ...]


class Step(NamedTuple):
    """One step of the search, as the lesson shows it."""

    kind: Literal["colour", "cut", "branch", "best", "end"]
    clique: Clique
    colours: dict[int, int]
    """The colour of each candidate, counted from 1."""
    best: Clique
    vertex: int = -1
    """The vertex that joins the clique, in a ``branch`` step."""


def steps(adjacent: list[set[int]]) -> Iterator[Step]:
    """Find a maximum clique, and yield each step.

    >>> triangle_with_tail = [{1, 2}, {0, 2}, {0, 1, 3}, {2}]
    >>> sorted(list(steps(triangle_with_tail))[-1].best)
    [0, 1, 2]
    """
    busiest_first = sorted(range(len(adjacent)), key=lambda vertex: -len(adjacent[vertex]))
    best = yield from search(adjacent, (), busiest_first, ())
    yield Step("end", best, {}, best)


def search(
    adjacent: list[set[int]], clique: Clique, candidates: list[int], best: Clique
) -> Generator[Step, None, Clique]:
    """Return ``best``, or a larger clique that extends ``clique`` with candidates."""
    if not candidates:
        if len(clique) > len(best):
            best = clique
            yield Step("best", clique, {}, best)
        return best
    colours = colouring(adjacent, candidates)
    yield Step("colour", clique, dict(colours), best)
    while colours:
        # A clique holds at most one vertex of each colour.
        if len(clique) + max(colours.values()) <= len(best):
            yield Step("cut", clique, dict(colours), best)
            break
        vertex = next(reversed(colours))
        yield Step("branch", clique, dict(colours), best, vertex)
        del colours[vertex]
        remaining = [
            other for other in candidates if other in colours and other in adjacent[vertex]
        ]
        best = yield from search(adjacent, (*clique, vertex), remaining, best)
    return best


def colouring(adjacent: list[set[int]], vertices: list[int]) -> dict[int, int]:
    """Give each vertex the first colour that no neighbour has. Return them in order of colour."""
    classes: list[list[int]] = []
    for vertex in vertices:
        for alike in classes:
            if adjacent[vertex].isdisjoint(alike):
                alike.append(vertex)
                break
        else:
            classes.append([vertex])
    return {vertex: colour for colour, alike in enumerate(classes, 1) for vertex in alike}
