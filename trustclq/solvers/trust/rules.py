"""The three rules of TrustCLQ that can be switched, to find out what each of them adds."""

from collections.abc import Mapping
from typing import Any, NamedTuple

OPTIONS = {
    "penalty": ("paper", "flat", "none"),
    "cut": ("once", "repeated", "off"),
    "choice": ("random", "greedy"),
}
"""The options of each rule. The first is the paper's."""

METHODS_WITH_RULES = ("trustclq", "restarts")


class Rules(NamedTuple):
    """One option for each rule. The defaults are the paper's.

    Attributes:
        penalty: The trust that a vertex loses when its attempt fails. ``paper`` takes
            ``goal / (degree + 1)``. ``flat`` puts the mean live degree in place of the vertex's
            own. ``none`` takes nothing, so no vertex ever runs out of trust.
        cut: How a round starts. ``once`` makes one pass of the degree cut, ``repeated`` makes
            passes until one removes nothing, and ``off`` makes none.
        choice: Which candidate joins the clique. ``random`` takes any. ``greedy`` takes one with
            the most neighbours among the candidates, and breaks ties at random.
    """

    penalty: str = "paper"
    cut: str = "once"
    choice: str = "random"

    def changes(self) -> dict[str, str]:
        """Return the rules that differ from the paper's, as ``solve`` takes them."""
        return {rule: it for rule, it in self._asdict().items() if it != OPTIONS[rule][0]}


PAPER = Rules()


def as_rules(given: Any) -> Rules:
    """Check a caller's mapping from rules to options. A rule that is left out is the paper's.

    >>> as_rules({"choice": "greedy"})
    Rules(penalty='paper', cut='once', choice='greedy')
    """
    if given is None or isinstance(given, Rules):
        return given or PAPER
    if not isinstance(given, Mapping):
        raise ValueError(f"rules must be a mapping such as {{'penalty': 'flat'}}, not {given!r}.")
    for rule, option in given.items():
        if rule not in OPTIONS:
            raise ValueError(f"There is no rule {rule!r}. Choose from {', '.join(OPTIONS)}.")
        if not isinstance(option, str) or option not in OPTIONS[rule]:
            options = ", ".join(OPTIONS[rule])
            raise ValueError(f"The rule {rule} has no option {option!r}. Choose from {options}.")
    return Rules(**given)


def parse_rules(text: str) -> dict[str, str]:
    """Read rules as the command line takes them. The word ``paper`` changes none.

    >>> parse_rules("penalty=flat, cut=off")
    {'penalty': 'flat', 'cut': 'off'}
    """
    given: dict[str, str] = {}
    for part in [] if text.strip() == "paper" else text.replace(",", " ").split():
        rule, equals, option = part.partition("=")
        if not equals:
            raise ValueError(f"Write rules as in penalty=flat,cut=off, not as {text!r}.")
        if given.setdefault(rule, option) != option:
            raise ValueError(f"The rule {rule} is given two options in {text!r}.")
    as_rules(given)
    return given


def rules_text(changes: Mapping[str, str]) -> str:
    """Write changed rules so that :func:`parse_rules` reads them back."""
    return ",".join(f"{rule}={option}" for rule, option in changes.items()) or "paper"
