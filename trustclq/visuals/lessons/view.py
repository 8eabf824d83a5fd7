"""A lesson, or the whole course, as the data of its player."""

from collections.abc import Callable

import numpy as np

from trustclq.catalog.lessons import LESSONS, Lesson
from trustclq.graph import Graph, adjacency_among, edge_array
from trustclq.solvers.driver import Checkpoint
from trustclq.solvers.settings import Settings
from trustclq.visuals.document import View
from trustclq.visuals.layout import Points, open_layout
from trustclq.visuals.lessons import growth, proof, race, swapping, trust
from trustclq.visuals.lessons.material import Material, Script
from trustclq.visuals.network import network_data

_SCRIPTS: dict[str, Callable[[Material], Script]] = {
    "trust": trust.script,
    "challenge": trust.challenge,
    "race": race.script,
    "proof": proof.script,
    "swap": swapping.script,
}


def usual_places(graph: Graph) -> Points:
    return open_layout(adjacency_among(graph, np.arange(graph.n_vertices, dtype=np.int32)))


def lesson_view(
    lesson: Lesson,
    graph: Graph,
    places: Points | None = None,
    checkpoint: Checkpoint | None = None,
) -> View:
    """``graph`` is the lesson's own, or any other of up to ``MAX_VERTICES``."""
    script: Script
    if lesson.activity == "growth":
        graph, places = growth.growing_graph(lesson.seed), growth.spiral()
        script = growth.script(lesson.seed) | {"labels": list(map(str, graph.labels))}
    else:
        settings = Settings(
            scale=lesson.scale, seed=lesson.seed, independent_set=lesson.independent_set
        )
        material = Material(graph, settings, lesson.rival_scale, checkpoint)
        script = _SCRIPTS[lesson.activity](material)
        script |= {"labels": material.labels, "maximum": len(material.maximum)}
    places = usual_places(graph) if places is None else places
    return script | {
        "kind": "learn",
        "activity": lesson.activity,
        "title": lesson.title,
        "introduction": lesson.introduction,
        "network": network_data(graph, range(graph.n_vertices), places),
        "edges": edge_array(graph).tolist(),
        "isSet": lesson.independent_set and lesson.activity != "growth",
        "pseudocode": [(kind, *line) for kind, line in script["pseudocode"].items()],
    }


def course_view(checkpoint: Checkpoint | None = None) -> View:
    lessons = [lesson_view(it, it.graph(), None, checkpoint) for it in LESSONS.values()]
    return {"kind": "learn", "title": "TrustCLQ: finding the largest clique", "lessons": lessons}
