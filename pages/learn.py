"""The Learn page: the reference implementation, one step at a time."""

import streamlit as st

from trustclq.ui.learn import room as learn
from trustclq.ui.widgets import controls, frame, player, reading

with frame.page("Learn", has_player=True) as visitor:
    room = learn.enter(visitor)

    with st.sidebar:
        graph = learn.choose_material(visitor, room)
        controls.scale_and_seed(room, graph)
        if room.lesson == learn.FREE:
            controls.independent_set(room)
    learn.write_link(visitor, room, graph)

    with st.container():
        if room.lesson == learn.FREE or visitor.upload:
            reading.reading_panel(visitor)
        frame.show_problems(visitor)

    if lesson := learn.current_lesson(visitor, room, graph):
        player.show(lesson)
        with st.sidebar:
            frame.offer(
                "Download this lesson",
                lesson.as_page,
                "trustclq-lesson.html",
                "One file that works offline, and inside slides or a course page.",
            )
