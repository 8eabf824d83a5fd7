"""The Paper page: the printed tables, beside runs made now."""

import pandas as pd
import streamlit as st

from trustclq.studies.claims import agreement
from trustclq.ui import paper
from trustclq.ui.widgets import frame, study


def draw(finished: pd.DataFrame, tables: study.Tables) -> None:
    rows = choices.fill_in(finished)
    study.heading(agreement(rows))
    paper.show_chart(rows)
    paper.show_claims(choices)

    st.subheader(f"Table {choices.table}, as printed and as run now", anchor=False)
    paper.show_table(rows)
    tables.offer("This table", rows, f"table{choices.table}")

    st.subheader("Errata", anchor=False)
    st.markdown(paper.ERRATA)


with frame.page("Paper") as visitor:
    with st.sidebar:
        choices = paper.controls(visitor)
    visitor.write_link()

    with st.container():
        frame.show_problems(visitor)
        st.caption(paper.CITATION)

    run = study.current(visitor, choices.question(), choices.study)
    study.show(visitor, run, draw, even_if_empty=True)
