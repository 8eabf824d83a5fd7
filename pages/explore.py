"""The Explore page: pick a graph and a question, and see the groups that answer it."""

import streamlit as st

from trustclq.ui.explore import controls, curve, downloads, findings
from trustclq.ui.explore.address import state_for, write_link
from trustclq.ui.widgets import frame, picker, reading

with frame.page("Explore", has_player=True) as visitor:
    with st.sidebar:
        picker.choose_graph(visitor)
        state = state_for(visitor)
        controls.question(state)

    with st.container():
        controls.examples(visitor)
        reading.reading_panel(visitor)
        frame.show_problems(visitor)

    found = findings.find(visitor, state)
    write_link(visitor, state)
    with st.container(horizontal=True, vertical_alignment="center"):
        findings.show_headline(found)
        controls.search(visitor, state)
    with st.container(horizontal=True, vertical_alignment="center", key="meaning"):
        with st.container():
            findings.show_meaning(state, found)
        findings.show_next_step(visitor, state, found)
    findings.show_player(state, found)
    with st.container():
        curve.show(visitor, state, found.answer)

    common, files = st.columns(2, gap="large")
    with common:
        findings.show_profile(state, found)
    with files:
        downloads.show(visitor, state, found)
