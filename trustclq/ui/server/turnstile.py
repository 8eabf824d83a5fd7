"""Draws pages one at a time, in the order in which they were asked for.

Threads that all want the GIL share it evenly, so in a crowd every page would be as late as the
last, and a search that lets go of the GIL between frames would wait to get it back each time.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_has_turn = ContextVar("has_turn", default=False)


class Turnstile:
    def __init__(self, patience: float) -> None:
        """After ``patience`` seconds, as when a page reads a large file, the next one goes too."""
        self._patience = patience
        self._lock = threading.Lock()
        self._last: tuple[threading.Event, threading.Event] | None = None

    @contextmanager
    def turn(self) -> Iterator[None]:
        """A thread that has its turn keeps it."""
        if _has_turn.get():
            yield
            return
        began, ended = threading.Event(), threading.Event()
        with self._lock:
            before, self._last = self._last, (began, ended)
        token = _has_turn.set(True)
        try:
            if before:
                before[0].wait()
                before[1].wait(self._patience)
            began.set()
            yield
        finally:
            _has_turn.reset(token)
            began.set()
            ended.set()


pages = Turnstile(patience=0.1)
