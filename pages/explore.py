"""The Explore page: from a file to its groups, with no talk of SCALE or seeds."""

import streamlit as st

from trustclq.ui.explore import controls, findings, strength, takeaway
from trustclq.ui.explore.desk import desk_for, write_link
from trustclq.ui.widgets import frame, picker, reading

with frame.page("Explore", has_player=True) as visitor:
    with st.sidebar:
        chosen = picker.choose_graph(visitor)
        desk = desk_for(visitor)
        findings.suggest_size(desk, chosen.graph)
        controls.question(visitor, desk)

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)

    found = findings.find(visitor, desk, chosen.graph)
    write_link(visitor, desk)
    with st.container(horizontal=True, vertical_alignment="center"):
        findings.show_headline(found)
        controls.search(visitor, desk)
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            findings.show_state(desk, found)
        frame.link("Solve", "Watch it on Solve →", visitor.graph_query())
    findings.show_player(desk, found)
    with st.container():
        strength.show(visitor, desk)

    common, downloads = st.columns(2, gap="large")
    with common:
        findings.show_profile(desk, found)
    with downloads:
        takeaway.show(visitor, chosen, found.answer)
