"""The Learn page: a student tries a small graph, and then watches a search one step at a time."""

from functools import partial

import streamlit as st

from trustclq.ui.learn import address, controls
from trustclq.ui.learn.room import FREE, current_lesson, hear_editor
from trustclq.ui.widgets import frame, player, reading

with frame.page("Learn", has_player=True) as visitor:
    room = address.enter(visitor)

    with st.sidebar:
        graph = controls.choose_material(visitor, room)
        controls.tuning(room, graph)
        controls.own_words(room)
    address.write(visitor, room, graph)

    with st.container():
        if room.lesson == FREE or visitor.upload:
            reading.reading_panel(visitor)
        frame.show_problems(visitor)

    if lesson := current_lesson(visitor, room, graph):
        player.show(lesson, edited=partial(hear_editor, visitor, room))
        with st.sidebar:
            controls.downloads(lesson)
