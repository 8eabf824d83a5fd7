"""The Learn page: the course, with a graph picker beside its last page."""

from functools import partial

import streamlit as st

from trustclq.ui.learn.state import enter
from trustclq.ui.widgets import frame, player, reading

with frame.page("Learn", has_player=True) as visitor:
    state = enter(visitor)

    if state.is_choosing:
        with st.sidebar:
            state.choose_graph(visitor)

    with st.container():
        if state.is_choosing:
            reading.reading_panel(visitor)
        frame.show_problems(visitor)

    player.show(
        state.showing, choosing=state.hear_choosing, drawn=partial(state.hear_drawn, visitor)
    )
