"""A question to the library, answered in the class's pool while the page looks on."""

from collections.abc import Callable
from time import monotonic
from typing import Any, Generic, Protocol, TypeVar

import streamlit as st

from trustclq.solvers.inquiry import Checkpoint
from trustclq.ui.server.pool import Job
from trustclq.ui.state.visitor import Visitor, pool
from trustclq.ui.widgets import status

Value = TypeVar("Value", covariant=True)

_REDRAW = 2.0
"""Seconds between drawings of a partial answer."""


class Watchable(Protocol[Value]):
    """Work that another thread can look at while it runs, as an ``Inquiry`` is."""

    @property
    def progress(self) -> float: ...

    @property
    def seconds(self) -> float: ...

    def run(self, checkpoint: Checkpoint | None = None) -> Value: ...

    def answer(self) -> Value: ...


class BackgroundInquiry(Generic[Value]):
    def __init__(
        self, visitor: Visitor, name: str, key: object, make: Callable[[], Watchable[Value]]
    ) -> None:
        self.key = key
        self.inquiry: Watchable[Value] | None = None
        self.was_done = False
        """Whether it had ended at the last rerun. All parts of the page go by this."""
        self._looked = 0.0

        def work(job: Job[Any]) -> Value:
            self.inquiry = make()
            return self.inquiry.run(job.checkpoint)

        self.job = visitor.start_beside(name, work)

    def look(self) -> Value | None:
        """The answer, or what there is of it."""
        self._looked, self.was_done = monotonic(), self.job.is_done()
        if self.was_done:
            return self.job.value
        return self.inquiry.answer() if self.inquiry and self.inquiry.seconds else None

    def is_stale(self) -> bool:
        has_begun = self.inquiry is not None and self.inquiry.seconds > 0
        is_due = monotonic() - self._looked > _REDRAW * pool().crowding()
        return self.job.is_done() or (has_begun and is_due)


def current(
    visitor: Visitor,
    tasks: dict[str, BackgroundInquiry[Any]],
    name: str,
    key: object,
    make: Callable[[], Watchable[Value]],
) -> BackgroundInquiry[Value]:
    """Return the task of this name, started anew if its key has changed."""
    task = tasks.get(name)
    if task is None or task.key != key or task.job.is_abandoned:
        tasks[name] = task = BackgroundInquiry(visitor, name, key, make)
        status.ends_soon(task.job)
    return task


@status.refreshed
def show_progress(task: BackgroundInquiry[Any], working: str) -> None:
    """``working`` is Markdown, and must be ours."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        share = min(task.inquiry.progress, 1.0) if task.inquiry else 0.0
        st.progress(share, status.activity(task.job, working))
        status.stop_button(task.job, "what has been found", key=f"stop {working}")
    if task.is_stale():
        st.rerun()
