"""Maximum-clique search, built around the trust-based heuristic of Balash et al. (2020).

The names in ``__all__``, and those of :mod:`trustclq.studies`, are the public interface. Every
other module is internal.
"""

from trustclq.catalog.loading import load, readings
from trustclq.formats.reading import Reading
from trustclq.graph import Graph
from trustclq.notes import GraphError, GuessWarning
from trustclq.result import Progress, Result
from trustclq.solvers.driver import solve
from trustclq.solvers.listing.cliques import cliques
from trustclq.solvers.listing.groups import groups
from trustclq.visuals.notebook import draw

__all__ = [
    "Graph",
    "GraphError",
    "GuessWarning",
    "Progress",
    "Reading",
    "Result",
    "cliques",
    "draw",
    "groups",
    "load",
    "readings",
    "solve",
]
