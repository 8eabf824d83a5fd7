"""Why proof is hard: the search tree of a random graph, measured as the graph grows."""

from functools import lru_cache

import numpy as np

from trustclq.graph import Graph, build_graph
from trustclq.solvers.exact.reference import steps
from trustclq.solvers.rng import SplitMix64
from trustclq.solvers.trust.reference import neighbour_sets
from trustclq.visuals.layout import HALF_SIZE, Points
from trustclq.visuals.lessons.material import STILL, Frame, Script
from trustclq.visuals.lessons.proof import Tree
from trustclq.visuals.lessons.quiz import choice

SIZES = range(10, 101, 10)
PSEUDOCODE = {
    "grow": (0, "add 10 vertices, joined at random"),
    "measure": (0, "prove the maximum; count the cliques tried"),
}
REAL = "The app's Exact method makes smaller trees, far faster. They still multiply."
_FACTORS = ("Less than double", "2 to 4 times", "Over 4 times")


def growing_graph(seed: int) -> Graph:
    random, size = SplitMix64(seed), SIZES[-1]
    pairs = [(u, v) for v in range(size) for u in range(v) if random.below(5)]
    return build_graph(range(1, size + 1), *zip(*pairs, strict=True))


def spiral() -> Points:
    """Later vertices lie further out."""
    turns = np.arange(SIZES[-1])
    places = np.sqrt((turns + 0.5) / len(turns)) * np.exp(2.39996j * turns)
    return np.column_stack((places.real, places.imag)) * HALF_SIZE


@lru_cache(maxsize=16)
def script(seed: int) -> Script:
    whole, frames, trees = neighbour_sets(growing_graph(seed)), [], []
    counts: list[int] = []
    for size in SIZES:
        tree, adjacent = Tree(), [{it for it in near if it < size} for near in whole[:size]]
        for step in steps(adjacent):
            tree.follow(step)
        blank = {**STILL, "size": size, "measured": len(counts)}
        grown = f"Ten more vertices make {size}." if counts else f"We start with {size} vertices."
        frames.append({**blank, "kind": "grow", "text": f"{grown} How large will the tree be?"})
        counts.append(tree.tried)
        trees.append(tree.nodes)
        measured = {"kind": "measure", "clique": step.best, "measured": len(counts)}
        frames.append(blank | measured | _words(size, len(step.best), counts))
    frames.append({**frames[-1], "kind": "reveal", "text": _outlook(counts), "question": None})
    script = {"frames": frames, "pseudocode": PSEUDOCODE, "trees": trees, "counts": counts}
    return script | {"sizes": list(SIZES), "real": REAL, "settings": f"seed {seed}"}


def _words(size: int, best: int, counts: list[int]) -> Frame:
    text = f"With {size} vertices the maximum is {best}. The proof tried {counts[-1]:,} cliques"
    if len(counts) == 1:
        return {"text": f"{text}."}
    factor = counts[-1] / counts[-2]
    text += f", {factor:.2g} times as many as before."
    text += " This one was lucky: it found a large clique early, and cut more." * (factor < 1)
    asked = f"The last proof tried {counts[-2]:,} cliques. Guess how many this one tries."
    return {"text": text, "question": choice(asked, _FACTORS, (factor >= 2) + (factor > 4))}


def _outlook(counts: list[int]) -> str:
    factor = (counts[-1] / counts[0]) ** (1 / (len(counts) - 1))
    return (
        f"The graph grew {SIZES[-1] // SIZES[0]} times, and the tree {counts[-1] / counts[0]:,.0f} "
        f"times: about {factor:.2g} times for each ten vertices. No known method escapes such "
        "growth on every graph, which is why we also use quick searches that prove nothing."
    )
