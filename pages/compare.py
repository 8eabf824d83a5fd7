"""The Compare page: methods against each other, at equal time and threads."""

import pandas as pd
import streamlit as st

from trustclq.studies.saved_runs import joined_runs
from trustclq.ui.compare import controls, results, run_files
from trustclq.ui.widgets import frame, reading, study


def draw(made_here: pd.DataFrame, tables: study.Tables) -> None:
    results.show(comparison, joined_runs(made_here, choices.files), tables)


with frame.page("Compare") as visitor:
    choices = visitor.pages.setdefault("compare choices", controls.Choices())
    with st.sidebar:
        comparison = controls.controls(visitor, choices)
    visitor.write_link()

    with st.container():
        reading.reading_panel(visitor)
        frame.show_problems(visitor)
        results.show_thresholds(comparison)
        run_files.show_open_files(choices.files, choices.seconds, choices.close_files)

    if comparison.graphs and comparison.methods:
        run = study.current(visitor, comparison, comparison.study, comparison.settings.threads or 1)
        study.show(visitor, run, draw, even_if_empty=bool(choices.files))
    elif choices.files:
        visitor.leave()
        draw(pd.DataFrame(columns=["method"]), study.Tables(is_running=False, done=0, total=0))
    else:
        st.info("Choose at least one graph and one method.")
