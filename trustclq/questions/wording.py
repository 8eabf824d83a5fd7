"""The sentences that several questions share."""

import numpy as np

from trustclq.questions.question import Summary, one_group
from trustclq.result import Result
from trustclq.solvers.listing.found import Cliques, in_listed_order
from trustclq.text import counted, number


def tie_demand(missing: int) -> str:
    """Return a clause that says how fully the members of a group must be tied."""
    if missing:
        return f"each member is tied to all but at most {missing} of the others"
    return "every two members are tied"


def of_sizes(found: Cliques) -> str:
    """Return "of 5" or "of 3 to 8"."""
    least, most = found.sizes.min(), found.sizes.max()
    return f"of {most:,}" if least == most else f"of {least:,} to {most:,}"


def list_summary(found: Cliques, nouns: tuple[str, str], meaning: str, proof: str) -> Summary:
    """Describe a list of groups. ``proof`` says what holds if the list is whole."""
    headline = f"No {nouns[0]} found"
    if len(found):
        headline = f"{'' if found.complete else 'At least '}{counted(len(found), *nouns)}"
        headline += f" {of_sizes(found)}"
    if not found.complete:
        proof = "Each group was found in the data, but the list was cut off, so there may be more."
    badge = "Complete list" if found.complete else "Incomplete"
    groups = in_listed_order(found)
    return Summary(groups, headline, meaning, found.complete, badge, proof, found.complete)


def found_if_unproven(result: Result) -> str:
    """Return the word that turns "the largest group" into "the largest group found", if needed."""
    return "" if result.optimal else " found"


def best_group_summary(result: Result, headline: str, meaning: str) -> Summary:
    """Describe one best group, with the bound that its search has reached."""
    is_weighted, bound = result.weight is not None, result.upper_bound
    is_proven = result.optimal or bound == 0
    better = "is worth more" if is_weighted else "is larger"
    proof = f"It is proven that no such group {better}. Others may be as good."
    if not is_proven:
        limit = "" if bound is None else f" None exceeds {number(bound)}."
        proof = f"The group was checked, but the search ended before it proved that none {better}."
        proof += limit
    elif not result.size:
        proof = "It is proven that there is no such group."
    badge = ("Proven best" if is_weighted else "Proven maximum") if is_proven else "Best found"
    groups = one_group(np.array(result.indices, dtype=np.int32))
    headline = headline if result.size else "No such group found"
    return Summary(groups, headline, meaning, is_proven, badge, proof, is_proven)
