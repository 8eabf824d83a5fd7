"""A study on a page: run in the background, shown as it fills in, and stoppable."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from trustclq.formats.export import csv_bytes
from trustclq.studies.runner import Row, Study, Workers
from trustclq.ui.server.pool import Job
from trustclq.ui.visitor import Visitor, pool
from trustclq.ui.widgets import frame, status


@dataclass(eq=False)
class StudyRun:
    question: object
    """The settings that it was started for."""
    study: Study
    job: Job[None] = field(init=False)
    placed: list[tuple[int, Row]] = field(default_factory=list)

    def perform(self, job: Job[Any]) -> None:
        with job.executor() as executor:
            for placed in self.study.rows(Workers(executor, job.checkpoint)):
                self.placed.append(placed)

    def rows(self) -> pd.DataFrame:
        return self.study.table(dict(self.placed.copy()))


def current(
    visitor: Visitor, question: object, plan: Callable[[], Study], width: int = 1
) -> StudyRun:
    """This page's study, started anew if the question has changed."""
    run: StudyRun | None = visitor.pages.get(visitor.page)
    if run is None or run.question != question:
        visitor.pages[visitor.page] = run = StudyRun(question, plan())
        run.job = visitor.start(run.perform, width)
        run.job.is_done(wait=0.7)
    return run


def show(
    visitor: Visitor,
    run: StudyRun,
    draw: Callable[[pd.DataFrame], None],
    even_if_empty: bool = False,
) -> None:
    was_running = not run.job.is_done()

    @st.fragment(run_every=pool().crowding() if was_running else None)
    def refresh() -> None:
        with st.container(horizontal=True, vertical_alignment="center", key="progress"):
            _show_progress(visitor, run)
        if was_running and run.job.is_done():
            st.rerun()
        if run.placed or even_if_empty:
            draw(run.rows())

    refresh()


def _show_progress(visitor: Visitor, run: StudyRun) -> None:
    job, done, total = run.job, len(run.placed), run.study.length
    count = f"{done:,} of {total:,} rows."
    if not job.is_done():
        st.progress(done / total, f"{status.activity(job, 'Running.')} {count}")
        status.stop_button(job, "the finished rows")
    elif job.error:
        status.show_failure(job)
    elif done < total:
        st.html(frame.tag("p", f"{status.why_stopped(job)} Kept: {count}"), width="content")
        if st.button("Run again", type="tertiary"):
            del visitor.pages[visitor.page]
            st.rerun()


def offer_table(label: str, table: pd.DataFrame, file_name: str) -> None:
    def as_csv() -> bytes:
        cells = table.convert_dtypes().astype(object)
        return csv_bytes(list(table.columns), cells.where(cells.notna(), None).to_numpy().tolist())

    frame.offer(f"{label} (CSV)", as_csv, file_name)


def heading(text: str) -> None:
    st.html(frame.tag("p", text, "answer"))
