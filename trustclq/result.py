"""What a search reports: while it runs, and when it ends."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from trustclq.text import counted, duration

StoppedBy = Literal["finished", "target", "time_limit", "max_attempts", "callback", "user"]
Amount = Any
"""A size or, in a run with vertex weights, a weight: an int or a float."""


@dataclass(frozen=True, eq=False)
class Progress:
    """The state of a search, as the callback gets it. The callback may keep it."""

    round: int
    """Counted from 1. A round looks for a clique of size ``goal``."""
    sweep: int
    """The sweep within this round, counted from 1."""
    attempts: int
    seconds: float
    goal: int
    live: int
    """How many vertices have not been removed."""
    trust: NDArray[np.float64] = field(repr=False)
    """One value a vertex, in the order of ``Graph.labels``; NaN once the vertex is removed."""
    best: tuple[Hashable, ...]
    """The largest clique so far, as labels."""
    weight: int | float | None = None
    """Its weight, in a run with vertex weights. Such a run has no ``goal``, and gives 0."""


@dataclass(frozen=True)
class Result:
    """A clique, checked against the graph, and how it was found."""

    clique: tuple[Hashable, ...]
    """The members' labels, in vertex order."""
    size: int
    seconds: float
    """Search only: no reading, compiling or callbacks."""
    attempts: int
    seed: int
    """The seed given, or the one drawn if none was."""
    optimal: bool
    """True only when it is proved that no clique is larger or, with weights, heavier."""
    upper_bound: Amount | None
    """No clique is larger or, with weights, heavier than this. None if nothing was proved."""
    stopped_by: StoppedBy
    method: str
    scale: float
    independent_set: bool
    lower_bound: Amount | None
    indices: tuple[int, ...] = field(repr=False)
    """The members' positions in ``Graph.labels``."""
    weight: int | float | None = None
    """The sum of the members' weights. None in a run without vertex weights."""
    include: tuple[Hashable, ...] = ()
    exclude: tuple[Hashable, ...] = ()
    """``optimal`` and ``upper_bound`` speak only of the cliques that these two allow."""
    shared: int | None = None
    """How many events the members had to share, if that was asked."""
    events: tuple[str, ...] = ()
    """With ``shared``, every event that all members went to."""
    rules: dict[str, str] = field(default_factory=dict, hash=False)
    """The rules that were changed from the paper's, as ``solve`` takes them. Empty if none was."""
    max_attempts: int | None = None
    missing: int | None = None
    """How many ties each member was allowed to lack, if that was asked."""
    missing_ties: tuple[tuple[Hashable, Hashable], ...] = ()
    """With ``missing``, the pairs of members that are not joined."""

    def __str__(self) -> str:
        effort = f"{counted(self.attempts, 'attempt')} in {duration(self.seconds)}"
        changes = ", ".join(f"{rule}={option}" for rule, option in self.rules.items())
        method = f"{self.method} with changed rules ({changes})" if changes else self.method
        return f"{headline(self)} ({standing(self)}): {effort}, {method}, seed {self.seed}"

    def _repr_html_(self) -> str:
        members = ", ".join(str(label) for label in self.clique)
        return f"<p><strong>{escape(str(self))}</strong></p><p>{escape(members)}</p>"


def headline(result: Result) -> str:
    kind = "independent set" if result.independent_set else "clique"
    is_weighted = result.weight is not None
    if result.shared:
        if result.size == 0:
            least = f" of {result.lower_bound} or more" if result.lower_bound else ""
            return f"No group{least} that shares {counted(result.shared, 'event')} found"
        return f"Group of {result.size} who all share {counted(len(result.events), 'event')}"
    if result.missing:
        if result.size == 0:
            fewest = max(result.lower_bound or 0, 2 * result.missing + 1)
            return f"No near-clique of {fewest} or more found"
        return f"Near-clique of {result.size} that lacks {counted(len(result.missing_ties), 'tie')}"
    if result.size == 0 and result.lower_bound:
        least = f"weight {_amount(result.lower_bound)}" if is_weighted else result.lower_bound
        return f"No {kind} of {least} or more found"
    weighing = f" weighing {_amount(result.weight)}" if is_weighted else ""
    return f"{kind.capitalize()} of {result.size}{weighing}"


def standing(result: Result) -> str:
    """What is known about the answer."""
    maximum = "maximum" if result.weight is None else "maximum weight"
    if result.include or result.exclude:
        counts = {"included": len(result.include), "excluded": len(result.exclude)}
        maximum += " with " + " and ".join(f"{n:,} {how}" for how, n in counts.items() if n)
    if result.optimal:
        return f"proven {maximum}"
    if result.upper_bound == 0:
        return "proven: there is none"
    if result.upper_bound is None:
        return "best found"
    return f"best found; the {maximum} is at most {_amount(result.upper_bound)}"


def _amount(amount: Amount) -> str:
    return f"{amount:.12g}" if isinstance(amount, float) else str(amount)
