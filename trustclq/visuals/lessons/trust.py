"""A run of the reference as one HTML page that a class can step through."""

from itertools import islice

import networkx
import numpy as np

from trustclq.graph import Graph, GraphError, adjacency_among
from trustclq.solvers.driver import Checkpoint, drive, prepare
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.reference import neighbour_sets, steps
from trustclq.visuals.document import View
from trustclq.visuals.layout import open_layout
from trustclq.visuals.lessons.narration import PSEUDOCODE, Frame, Narrator, listed
from trustclq.visuals.lessons.quiz import add_questions
from trustclq.visuals.network import network_data

MAX_VERTICES = 64
MAX_STEPS = 3000


def lesson_frames(
    graph: Graph, settings: Settings, checkpoint: Checkpoint | None = None
) -> list[Frame]:
    """The steps of the reference, between an opening and the reveal of the true maximum."""
    if graph.n_vertices > MAX_VERTICES:
        raise GraphError(
            f"This graph has {graph.n_vertices:,} vertices, and a lesson takes up to "
            f"{MAX_VERTICES}. Pick a smaller one, or watch this one on the Solve page."
        )
    labels = _labels(graph)
    adjacent = neighbour_sets(graph, settings.independent_set)
    trace = Narrator(labels).frames(steps(adjacent, settings.scale, settings.seed))
    frames = list(islice(trace, MAX_STEPS))
    still = {"vertex": -1, "clique": (), "candidates": ()}
    found = frames[-1]["clique"]
    if frames[-1]["kind"] != "end":
        # The kernel makes the same run, and is fast enough to finish it.
        result = drive(prepare(graph, settings), checkpoint=checkpoint)
        found = result.indices
        text = (
            f"The run is too long to play, so it is cut here, after {MAX_STEPS:,} steps. In all it "
            f"makes {result.attempts:,} attempts. A lower SCALE gives a shorter run."
        )
        frames.append({**frames[-1], **still, "kind": "cut short", "text": text})
    add_questions(frames, labels)
    start = {**frames[0], **still, "kind": "opening", "round": 0, "live": graph.n_vertices}
    reveal = {**frames[-1], **still, **_reveal(adjacent, found, labels, settings.independent_set)}
    reveal.pop("question", None)
    return [*_opening(start, settings.independent_set), *frames, reveal]


def _labels(graph: Graph) -> list[str]:
    return [text if len(text) <= 24 else f"{text[:23]}…" for text in map(str, graph.labels)]


def _opening(frame: Frame, independent_set: bool) -> list[Frame]:
    if not independent_set:
        return [{**frame, "text": "Every vertex is live: none has been removed yet."}]
    return [
        {**frame, "original": True, "text": "We want many vertices with no edge between them."},
        {**frame, "text": "The complement: an edge just where there was none. We want a clique."},
    ]


def _reveal(
    adjacent: list[set[int]], found: tuple[int, ...], labels: list[str], independent_set: bool
) -> Frame:
    maximum, size = networkx.max_weight_clique(networkx.Graph(dict(enumerate(adjacent))), None)
    check = "A search of every possibility shows"
    if size == len(found):
        maximum, text = found, f"{check} that {size} is the true maximum. TrustCLQ found it."
    else:
        names = listed([labels[vertex] for vertex in sorted(maximum)])
        text = f"{check} that the true maximum is {size}: {names}. TrustCLQ found {len(found)}."
    if independent_set:
        text += " Back in the original graph, no edge joins them."
    return {
        "kind": "reveal",
        "text": text,
        "clique": found,
        "best": len(found),
        "maximum": sorted(maximum),
        "original": independent_set,
    }


def lesson_view(
    graph: Graph,
    settings: Settings,
    title: str,
    introduction: str,
    checkpoint: Checkpoint | None = None,
) -> View:
    frames = lesson_frames(graph, settings, checkpoint)
    original = adjacency_among(graph, np.arange(graph.n_vertices, dtype=np.int32))
    searched = ~original if settings.independent_set else original
    np.fill_diagonal(searched, False)
    network = network_data(graph, range(graph.n_vertices), open_layout(original))
    return {
        "kind": "learn",
        "network": network,
        "labels": _labels(graph),
        "edges": np.argwhere(np.triu(searched)).tolist(),
        "title": title,
        "introduction": introduction,
        "settings": f"SCALE {settings.scale:.3g} · seed {settings.seed}",
        "scale": settings.scale,
        "isCut": frames[-2]["kind"] == "cut short",
        "pseudocode": [(kind, *line) for kind, line in PSEUDOCODE.items()],
        "frames": frames,
        "originalEdges": np.argwhere(np.triu(original)).tolist(),
    }
