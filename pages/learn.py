"""The Learn page: the reference implementation, one step at a time."""

import streamlit as st

from trustclq.ui import learn
from trustclq.ui.widgets import controls, frame, upload

visitor = frame.open_page("Learn")
room = learn.enter(visitor)

with st.sidebar:
    graph = learn.choose_material(visitor, room)
    controls.scale_and_seed(room, graph)
    if room.lesson == learn.FREE:
        controls.independent_set(room)
learn.write_link(visitor, room, graph)

with st.container():
    if room.lesson == learn.FREE or (visitor.upload and visitor.upload.error):
        upload.reading_panel(visitor)
    frame.show_problems(visitor)

page = learn.lesson_page(visitor, room, graph)
if page:
    frame.show_player(page, "learn")
    with st.sidebar:
        frame.offer(
            "Download this lesson",
            lambda: page,
            "trustclq-lesson.html",
            "One file with the whole player. It works offline, and inside slides or a course page.",
        )
