"""Runs Explore's searches in the shared pool, while the page shows their progress."""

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
"""Seconds between redraws of a partial answer."""


class Watchable(Protocol[Value]):
    """Work whose partial answer another thread can read while it runs, such as an ``Inquiry``."""

    @property
    def progress(self) -> float: ...

    @property
    def seconds(self) -> float: ...

    def run(self, checkpoint: Checkpoint | None = None) -> Value: ...

    def answer(self) -> Value: ...


class BackgroundInquiry(Generic[Value]):
    """An inquiry that runs as a background job. ``key`` holds what it was started for."""

    def __init__(
        self, visitor: Visitor, name: str, key: object, make: Callable[[], Watchable[Value]]
    ) -> None:
        self.key = key
        self.inquiry: Watchable[Value] | None = None
        self.was_done = False
        """True if it had ended at the last :meth:`look`. All parts of the page go by this."""
        self._looked = 0.0

        def work(job: Job[Any]) -> Value:
            self.inquiry = make()
            return self.inquiry.run(job.checkpoint)

        self.job = visitor.start_beside(name, work)

    def look(self) -> Value | None:
        """Return the answer so far, or None if there is none yet, and update ``was_done``."""
        self._looked, self.was_done = monotonic(), self.job.is_done()
        if self.was_done:
            return self.job.value
        return self.inquiry.answer() if self.inquiry and self.inquiry.seconds else None

    def is_stale(self) -> bool:
        """Return whether the page should be redrawn to show a newer answer."""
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
    """Show a progress bar and a Stop button, and rerun the page when there is more to show.

    ``working`` is Markdown, so it must hold no visitor's text.
    """
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        share = min(task.inquiry.progress, 1.0) if task.inquiry else 0.0
        st.progress(share, status.activity(task.job, working))
        status.stop_button(task.job, "what has been found", key=f"stop {working}")
    if task.is_stale():
        st.rerun()
