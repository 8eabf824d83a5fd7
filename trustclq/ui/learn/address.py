"""The link that restores the Learn page."""

import streamlit as st

from trustclq.catalog.lessons import ACTIVITIES, LESSONS
from trustclq.graph import Graph
from trustclq.ui import links
from trustclq.ui.learn.room import FREE, Room
from trustclq.ui.visitor import Visitor, set_link
from trustclq.visuals.lessons import sketch
from trustclq.visuals.lessons.material import MAX_VERTICES
from trustclq.visuals.lessons.sketch import TYPED, Sketch
from trustclq.visuals.lessons.view import usual_places

LONGEST_TITLE, LONGEST_TEXT = 80, 500
_MATERIAL = {
    "lesson": ("lesson", links.one_of(LESSONS)),
    "graph": links.PARAMETERS["graph"],
    "typed": ("sketch", sketch.unpack),
}
_ALWAYS = {
    "scale": links.PARAMETERS["scale"],
    "seed": links.PARAMETERS["seed"],
    "rival": ("rival_scale", links.PARAMETERS["scale"][1]),
    "title": ("title", lambda text: text[:LONGEST_TITLE]),
    "text": ("text", lambda text: text[:LONGEST_TEXT]),
}
_ON_ANY_GRAPH = {
    "independent_set": links.PARAMETERS["independent_set"],
    "watch": ("activity", links.one_of(ACTIVITIES)),
}


def enter(visitor: Visitor) -> Room:
    room: Room | None = visitor.pages.get("room")
    # Only a link to this page names a lesson, as that on Trade-off does.
    named = st.query_params.get("lesson") if visitor.has_just_arrived else None
    if room is None or named not in (None, room.lesson):
        visitor.pages["room"] = room = Room(sheet=room.sheet if room else 0)
        _read(visitor, room)
        if named:
            room.seen = visitor.chosen
    # A graph that was chosen on another page comes along, if a lesson can hold it.
    if visitor.chosen and visitor.chosen is not room.seen:
        room.seen = visitor.chosen
        if room.lesson == FREE:
            room.turn_sheet()
        elif visitor.chosen.graph.n_vertices <= MAX_VERTICES:
            room.begin(FREE)
    return room


def _read(visitor: Visitor, room: Room) -> None:
    query = st.query_params.to_dict()
    found = links.read(query, visitor.problems, _MATERIAL)
    is_free = visitor.read_upload_link() or "wanted" in found or "sketch" in found
    visitor.read_threshold_link()
    visitor.wanted = found.get("wanted", visitor.wanted)
    room.begin(found.get("lesson", FREE if is_free else next(iter(LESSONS))))
    room.edit(visitor, found.get("sketch"))
    parameters = _ALWAYS | (_ON_ANY_GRAPH if room.lesson == FREE else {})
    vars(room).update(links.read(query, visitor.problems, parameters))


def write(visitor: Visitor, room: Room, graph: Graph) -> None:
    query = links.write(vars(room))
    if room.lesson != FREE:
        query.pop("independent_set", None)
        query["lesson"] = room.lesson
    elif room.activity != "trust":
        query["watch"] = room.activity
    if room.activity == "race":
        query["rival"] = f"{room.rival_scale:g}"
    # An uploaded file may be private, so only what was typed or drawn goes into the address bar.
    if room.sketch:
        query["typed"] = sketch.pack(room.sketch)
    elif graph.name == TYPED and graph.n_vertices <= MAX_VERTICES:
        query["typed"] = sketch.pack(Sketch(graph, usual_places(graph)))
    elif room.lesson == FREE:
        query |= visitor.graph_query()
    words = {"title": room.title, "text": room.text}
    set_link(query | {name: text for name, text in words.items() if text})
