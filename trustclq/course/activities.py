"""What a lesson may ask of the player. ``web/learn/`` carries each of these out."""

from typing import NamedTuple


class Activity(NamedTuple):
    """What the figure beside a lesson's text does."""

    modes: tuple[str, ...] = ()
    """The first is the one that the lesson opens in, unless its header names another."""
    tasks: tuple[str, ...] = ()
    """What the figure can see a student do."""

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
