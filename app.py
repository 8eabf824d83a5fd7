"""The Solve page: pick a graph, set SCALE, watch the search, see the clique."""

import streamlit as st

from trustclq.ui.solve import details, proof, run_view, runs
from trustclq.ui.widgets import controls, frame, picker, status, upload

visitor = frame.open_page("Solve")

with st.sidebar:
    chosen = picker.choose_graph(visitor)
    controls.scale_and_seed(visitor, chosen.graph, uses_scale=visitor.method == "trustclq")
    controls.method(visitor)
visitor.write_link()

with st.container():
    upload.reading_panel(visitor)
    frame.show_problems(visitor)

run = runs.current_run(visitor, chosen)
is_done = status.ends_soon(run.job)
with st.sidebar:
    run_view.show_history(chosen)

if is_done:
    if outcome := run_view.outcome_or_problem(visitor, run):
        with st.container(horizontal=True, vertical_alignment="center"):
            run_view.show_headline(run, outcome)
            proof.button(visitor, run, outcome)
        with st.container():
            proof.show_verdict(run, outcome)
        frame.show_player(outcome.player, "solve")
        members, glance = st.columns((2, 3), gap="large")
        with members:
            details.members_and_downloads(run, outcome)
        with glance:
            details.at_a_glance(chosen.graph)
else:
    run_view.show_live(run)
