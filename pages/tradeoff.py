"""The Trade-off page: what SCALE buys on the current graph, and what each rule adds."""

import streamlit as st

from trustclq.ui.tradeoff import controls, curve, race, rules
from trustclq.ui.widgets import frame, picker, reading

VIEWS = {"curve": curve.show, "rules": rules.show, "race": race.show}

with frame.page("Trade-off") as visitor:
    controls.prefer_a_rising_curve(visitor)
    with st.sidebar:
        open_graph = picker.choose_graph(visitor)
    state = controls.state_for(visitor, open_graph)
    controls.write_link(visitor, state)

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)
        controls.choose_view(state)

    VIEWS[state.view.value](visitor, state)
    with st.sidebar:
        frame.link("Learn", "Lesson: two SCALEs race →", {"lesson": "race"})
