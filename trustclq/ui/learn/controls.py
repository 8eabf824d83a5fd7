"""The sidebar of the Learn page."""

from functools import cache

import streamlit as st

from trustclq.catalog.lessons import ACTIVITIES, LESSONS
from trustclq.graph import Graph
from trustclq.ui.learn.address import LONGEST_TEXT, LONGEST_TITLE
from trustclq.ui.learn.room import FREE, Room
from trustclq.ui.visitor import FIRST_GRAPH, Visitor
from trustclq.ui.widgets import controls, frame, picker, reading, upload
from trustclq.ui.widgets.player import Showing
from trustclq.visuals.document import offline_page
from trustclq.visuals.lessons import sketch
from trustclq.visuals.lessons.material import MAX_VERTICES
from trustclq.visuals.lessons.view import course_view, usual_places

_SMALL_GRAPH = "florentine-families"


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
        graph = room.sketch.graph if room.sketch else LESSONS[room.lesson].graph()
        upload.file_box(visitor)
    else:
        if visitor.wanted == FIRST_GRAPH:
            visitor.wanted = _SMALL_GRAPH
        graph = picker.choose_graph(visitor, MAX_VERTICES, can_type=False).graph
        if visitor.chosen is not room.seen:
            room.seen = visitor.chosen
            room.turn_sheet()
    _typing_box(visitor, room, graph)
    return graph


def _typing_box(visitor: Visitor, room: Room, graph: Graph) -> None:
    def take(text: str) -> bool:
        edited = sketch.retyped(room.sketch or sketch.Sketch(graph, usual_places(graph)), text)
        room.edit(visitor, edited)
        return edited is not None

    if graph.n_vertices <= MAX_VERTICES:
        upload.typing_box(visitor, sketch.as_text(graph), take)
    else:
        upload.typing_box(visitor)


def tuning(room: Room, graph: Graph) -> None:
    if room.lesson == FREE:
        st.selectbox(
            "Watch",
            format_func=ACTIVITIES.__getitem__,
            help="Any of the lessons' searches can run on your graph.",
            **frame.bound(room, "activity", among=list(ACTIVITIES)),
        )
    if room.activity in ("trust", "race", "challenge"):
        controls.scale(room, graph)
    if room.activity == "race":
        st.select_slider(
            "Against SCALE",
            sorted({*controls.SCALES, room.rival_scale}),
            format_func=lambda scale: f"{scale:g}",
            help="That of the other run. The lower of the two is drawn on the left.",
            **frame.bound(room, "rival_scale"),
        )
    if room.activity not in ("challenge", "proof"):
        controls.seed(room)
    if room.lesson == FREE:
        controls.independent_set(room)
    if room.activity == "race":
        frame.link("Trade-off", "Many seeds, on Trade-off →", {})


def own_words(room: Room) -> None:
    def take() -> None:
        room.title, room.text = (st.session_state[f"own {it}"].strip() for it in ("title", "text"))

    with st.popover("Write your own lesson", width="stretch"), st.form("words", border=False):
        st.text_input("Title", room.title, LONGEST_TITLE, key="own title", width=360)
        st.text_area(
            "Text",
            room.text,
            max_chars=LONGEST_TEXT,
            key="own text",
            help="Shown over the graph as plain text. The link and the download keep it.",
        )
        st.form_submit_button("Use these words", on_click=take)


def downloads(lesson: Showing) -> None:
    frame.offer(
        "Download this lesson",
        lesson.as_page,
        "trustclq-lesson.html",
        "One file that works offline, and inside slides or a course page.",
    )
    frame.offer(
        "Download all lessons",
        _course_page,
        "trustclq-course.html",
        "The whole course as one file that works offline.",
    )


@cache
def _course_page() -> str:
    return offline_page(course_view())
