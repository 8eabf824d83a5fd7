"""What every activity of a lesson starts from, and the frames that open and close one."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from trustclq.graph import Graph
from trustclq.notes import GraphError
from trustclq.solvers.driver import Checkpoint
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.reference import neighbour_sets
from trustclq.text import in_words

MAX_VERTICES = 64
MAX_STEPS = 3000
LONGEST_LABEL = 24

Frame = dict[str, Any]
"""One step: its ``kind`` names a line of pseudocode, and its ``text`` says what happened."""
Script = dict[str, Any]
"""An activity's part of a view: ``frames``, ``pseudocode``, and what else its scene needs."""
STILL = {"vertex": -1, "clique": (), "candidates": ()}


@dataclass(eq=False)
class Material:
    graph: Graph
    settings: Settings
    rival_scale: float = 1.0
    checkpoint: Checkpoint | None = None

    def __post_init__(self) -> None:
        if self.graph.n_vertices > MAX_VERTICES:
            raise GraphError(
                f"This graph has {self.graph.n_vertices:,} vertices, and a lesson takes up to "
                f"{MAX_VERTICES}. Pick a smaller one, or watch this one on the Solve page."
            )
        self.adjacent = neighbour_sets(self.graph, self.settings.independent_set)
        self.labels = [
            text if len(text) <= LONGEST_LABEL else f"{text[: LONGEST_LABEL - 1]}…"
            for text in map(str, self.graph.labels)
        ]

    def names(self, vertices: Iterable[int]) -> str:
        return in_words([self.labels[vertex] for vertex in sorted(vertices)])

    def largest_among(self, vertices: Iterable[int]) -> list[int]:
        import networkx

        searched = networkx.Graph(dict(enumerate(self.adjacent))).subgraph(vertices)
        return sorted(networkx.max_weight_clique(networkx.Graph(searched), None)[0])

    @cached_property
    def maximum(self) -> list[int]:
        return self.largest_among(range(len(self.adjacent)))

    def opening(self, blank: Frame, who: str) -> list[Frame]:
        """On the first frame the student has a turn."""
        frame = {**blank, **STILL, "kind": "opening"}
        is_set = self.settings.independent_set
        sought = "a set with no edge inside it" if is_set else "a clique"
        text = f"Your turn: click vertices to build {sought}. Then press Play to watch {who}."
        swapped = "The complement: an edge just where there was none. We want a clique."
        return [{**frame, "text": text, "original": is_set}, *[{**frame, "text": swapped}] * is_set]

    def reveal(self, found: Iterable[int], who: str) -> Frame:
        found, size = sorted(found), len(self.maximum)
        check = "A search of every possibility shows"
        if size == len(found):
            text = f"{check} that {size} is the true maximum. {who} found it."
        else:
            names = self.names(self.maximum)
            text = f"{check} that the true maximum is {size}: {names}. {who} found {len(found)}."
        if self.settings.independent_set:
            text += " Back in the original graph, no edge joins them."
        return {
            **STILL,
            "kind": "reveal",
            "text": text,
            "clique": tuple(found),
            "best": len(found),
            "maximum": found if size == len(found) else self.maximum,
            "original": self.settings.independent_set,
        }
