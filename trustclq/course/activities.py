"""What a lesson may ask of the player. ``web/learn/`` carries each of these out."""

from typing import NamedTuple


class Activity(NamedTuple):
    """The modes and tasks of the interactive figure beside a lesson's text."""

    modes: tuple[str, ...] = ()
    """The figure's modes. A lesson opens in the first, unless its header names another."""
    tasks: tuple[str, ...] = ()
    """The tasks that a lesson may set, because the figure can tell when a student has done them."""

    @property
    def needs_graph(self) -> bool:
        return "edit" in self.modes


_ALL_MODES = ("watch", "try", "edit")
_BUILDING = ("maximal", "maximum", "edit")
_WATCHING = ("watch", "predict")
_SEEDS = ("seeds", "limit")

ACTIVITIES = {
    "text": Activity(),
    "group": Activity(("try", "edit"), _BUILDING),
    "neighbours": Activity(("try", "edit"), ("busiest", "edit")),
    "clique": Activity(("try", "edit"), _BUILDING),
    "attempt": Activity(_ALL_MODES, (*_BUILDING, *_WATCHING, *_SEEDS)),
    "trust": Activity(_ALL_MODES, (*_BUILDING, *_WATCHING, *_SEEDS)),
    "race": Activity(("watch", "edit"), ("edit", "watch", *_SEEDS)),
    "challenge": Activity(("edit", "try", "watch"), (*_BUILDING, *_WATCHING, "fool")),
    "colouring": Activity(_ALL_MODES, ("colour", "edit", *_WATCHING)),
    "proof": Activity(_ALL_MODES, (*_BUILDING, *_WATCHING)),
    "swap": Activity(_ALL_MODES, (*_BUILDING, *_WATCHING, *_SEEDS)),
    "growth": Activity(("watch",), ("watch",)),
    "logic": Activity(("watch", "try"), ("watch", "maximal", "maximum")),
    "rules": Activity(tasks=("compare",)),
    "formulas": Activity(tasks=("beat",)),
}

EXERCISES = (
    *("degree", "maximum", "independent", "candidates", "cut"),
    *("penalty", "failures", "colouring", "bound", "doubling"),
)
"""The exercises that the player makes from each student's seed."""
