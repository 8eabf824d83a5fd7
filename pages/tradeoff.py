"""The Trade-off page: what SCALE buys on the current graph, and what each rule adds."""

import streamlit as st

from trustclq.ui.tradeoff import controls, curve, race, rules
from trustclq.ui.widgets import frame, picker, reading

VIEWS = {"curve": curve.show, "rules": rules.show, "race": race.show}

with frame.page("Trade-off") as visitor:
    controls.prefer_a_rising_curve(visitor)
    with st.sidebar:
        chosen = picker.choose_graph(visitor)
    choices = controls.choices_for(visitor, chosen)
    controls.write_link(visitor, choices)

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)
        controls.choose_view(choices)

    VIEWS[choices.view](visitor, choices)
    with st.sidebar:
        frame.link("Learn", "Lesson: two SCALEs race →", {"lesson": "race"})
