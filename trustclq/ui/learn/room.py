"""The state of the Learn page: which lesson or graph, and the link that restores it."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np
import streamlit as st

from trustclq.catalog.lessons import LESSONS
from trustclq.graph import Graph, GraphError, build_graph, edge_array
from trustclq.solvers.settings import Settings
from trustclq.ui import links
from trustclq.ui.chosen import Chosen
from trustclq.ui.server.pool import Job
from trustclq.ui.upload import TYPED
from trustclq.ui.visitor import FIRST_GRAPH, Visitor, set_link
from trustclq.ui.widgets import frame, picker, reading, status, upload
from trustclq.ui.widgets.player import Showing
from trustclq.visuals.lessons.trust import MAX_VERTICES, lesson_view

FREE = "your graph"
"""In place of a lesson: whichever graph the visitor has chosen."""
_SMALL_GRAPH = "florentine-families"
_LINK_VERSION = "1"


@dataclass(eq=False)
class Room:
    lesson: str = ""
    scale: float = 1.0
    seed: int = 1
    independent_set: bool = False
    seen: object = None
    """The visitor's choice of graph when this page last looked."""
    shown: tuple[object, Settings] | None = None
    job: Job[Showing] | None = None

    def begin(self, name: str) -> None:
        self.lesson = name
        lesson = LESSONS.get(name)
        self.scale, self.seed = (lesson.scale, lesson.seed) if lesson else (1.0, 1)
        self.independent_set = bool(lesson and lesson.independent_set)


def enter(visitor: Visitor) -> Room:
    if "room" not in visitor.pages:
        visitor.pages["room"] = room = Room()
        room.begin(next(iter(LESSONS)))
        _read_link(visitor, room)
    room = visitor.pages["room"]
    # A graph that was chosen on another page comes along, if a lesson can hold it.
    if visitor.chosen and visitor.chosen is not room.seen:
        room.seen = visitor.chosen
        if visitor.chosen.graph.n_vertices <= MAX_VERTICES and room.lesson != FREE:
            room.begin(FREE)
    return room


def choose_material(visitor: Visitor, room: Room) -> Graph:
    titles = {name: f"{at}. {LESSONS[name].title}" for at, name in enumerate(LESSONS, 1)}
    titles[FREE] = "A graph of your choice"
    if reading.read_upload(visitor) and room.lesson != FREE:
        room.begin(FREE)
    st.selectbox(
        "Lesson",
        format_func=titles.__getitem__,
        help="Take them in order. Each sets its own SCALE and seed, which you can then change.",
        **frame.bound(room, "lesson", among=list(titles), store=room.begin),
    )
    if room.lesson != FREE:
        later = list(titles)[list(titles).index(room.lesson) + 1]
        st.button("Next lesson", on_click=room.begin, args=(later,), width="stretch")
        upload.upload_box(visitor)
        return LESSONS[room.lesson].graph()
    if visitor.wanted == FIRST_GRAPH:
        visitor.wanted = _SMALL_GRAPH
    graph = picker.choose_graph(visitor, MAX_VERTICES).graph
    room.seen = visitor.chosen
    return graph


def current_lesson(visitor: Visitor, room: Room, graph: Graph) -> Showing | None:
    """None while it is being made, or if it cannot be."""
    settings = Settings(scale=room.scale, seed=room.seed, independent_set=room.independent_set)
    lesson = LESSONS.get(room.lesson)
    title, text = (lesson.title, lesson.introduction) if lesson else (graph.name, "")
    if lesson and (lesson.scale, lesson.seed) != (room.scale, room.seed):
        text += f" (Written for SCALE {lesson.scale:g} and seed {lesson.seed}; this run differs.)"

    def work(job: Job[Any]) -> Showing:
        job.checkpoint()
        return Showing(lesson_view(graph, settings, title, text, job.checkpoint))

    if room.job is None or room.job.is_abandoned or room.shown != (lesson or graph, settings):
        room.job, room.shown = visitor.start(work), (lesson or graph, settings)
    if not room.job.is_done(wait=1):
        status.await_job(room.job, "Preparing the lesson.")
    elif isinstance(room.job.error, GraphError):
        frame.show_problem("This graph is too large for a lesson.", room.job.error)
    elif room.job.error:
        status.show_failure(room.job)
    return room.job.value


def _read_link(visitor: Visitor, room: Room) -> None:
    query = st.query_params.to_dict()
    material = {
        "lesson": ("lesson", links.one_of(LESSONS)),
        "graph": links.PARAMETERS["graph"],
        "typed": ("typed", unpack_graph),
    }
    found = links.read(query, visitor.problems, material)
    if "typed" in found:
        visitor.adopt(Chosen(found["typed"]))
    if "typed" in found or visitor.read_upload_link():
        found["wanted"] = visitor.wanted
    visitor.read_threshold_link()
    visitor.wanted = found.get("wanted", visitor.wanted)
    room.begin(found.get("lesson", FREE if "wanted" in found else room.lesson))
    tuning = {name: links.PARAMETERS[name] for name in ("scale", "seed", "independent_set")}
    if room.lesson != FREE:
        del tuning["independent_set"]
    vars(room).update(links.read(query, visitor.problems, tuning))


def write_link(visitor: Visitor, room: Room, graph: Graph) -> None:
    query = links.write(vars(room))
    if room.lesson != FREE:
        query.pop("independent_set", None)
        query["lesson"] = room.lesson
    # An uploaded file may be private, so only what was typed goes into the address bar.
    elif graph.name == TYPED and graph.n_vertices <= MAX_VERTICES:
        query["typed"] = pack_graph(graph)
    else:
        query |= visitor.graph_query()
    set_link(query)


def pack_graph(graph: Graph) -> str:
    """``version.edges.labels``: a hexadecimal bit for each pair of vertices, and a JSON list."""
    bits = sum(1 << (v * (v - 1) // 2 + u) for u, v in edge_array(graph).tolist())
    labels = json.dumps(list(graph.labels), ensure_ascii=False, separators=(",", ":"))
    return f"{_LINK_VERSION}.{bits:x}.{labels}"


def unpack_graph(text: str) -> Graph:
    damaged = ValueError("It is not a graph that this page wrote. Was the link cut short?")
    try:
        version, digits, names = text.split(".", 2)
        bits, labels = int(digits, 16), json.loads(names)
        "".join(labels).encode()
    except (ValueError, TypeError, RecursionError):
        raise damaged from None
    if version != _LINK_VERSION or not isinstance(labels, list) or len(labels) > MAX_VERTICES:
        raise damaged
    pairs = np.column_stack(np.tril_indices(len(labels), -1))
    if bits >> len(pairs):
        raise damaged
    edges = pairs[[at for at in range(len(pairs)) if bits >> at & 1]]
    return build_graph(labels, edges[:, 0], edges[:, 1], name=TYPED)
