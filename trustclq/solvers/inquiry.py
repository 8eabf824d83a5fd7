"""A question that is answered in slices, so that it can be stopped, timed and watched."""

import math
from abc import ABC, abstractmethod
from contextlib import closing
from time import perf_counter
from typing import Generic, Literal, TypeVar

from trustclq.graph import Graph
from trustclq.machine import usable_cores
from trustclq.solvers.driver import Checkpoint
from trustclq.solvers.search import Slices
from trustclq.solvers.settings import positive, whole

Answer = TypeVar("Answer")
EndedBy = Literal["finished", "limit", "time_limit", "user"]


class Inquiry(ABC, Generic[Answer]):
    """The constructor checks the arguments, and :meth:`run` does the work, once.

    Meanwhile another thread may read ``progress`` and ask for the :meth:`answer` so far.
    """

    def __init__(self, graph: Graph, time_limit: float | None, threads: int | None) -> None:
        self.graph = graph
        self.time_limit = math.inf if time_limit is None else positive("The time limit", time_limit)
        self.threads = usable_cores() if threads is None else whole("threads", threads, 1, 1024)
        self.progress = 0.0
        """From 0 to 1. It measures what is settled, not time."""
        self.seconds = 0.0
        self.stopped_by: EndedBy | None = None

    @abstractmethod
    def compile(self) -> None:
        """Compile or load the kernels, before the clock starts."""

    def begin(self) -> None:
        """Do the little that every answer needs, however soon the work is stopped."""

    @abstractmethod
    def slices(self) -> Slices:
        """Work, yielding every 20 ms or so. Set ``stopped_by`` to end short of the answer."""

    @abstractmethod
    def answer(self) -> Answer:
        """What is known, marked as incomplete or unproved where it is."""

    def standing(self) -> str:
        """Return a few words on what has been found so far, for a progress bar."""
        return ""

    def run(self, checkpoint: Checkpoint | None = None) -> Answer:
        self.compile()
        began = perf_counter()
        self.begin()
        self.seconds += perf_counter() - began
        with closing(self.slices()) as slices:
            while self.stopped_by is None:
                if checkpoint and checkpoint():
                    self.stopped_by = "user"
                elif self.seconds >= self.time_limit:
                    self.stopped_by = "time_limit"
                else:
                    began = perf_counter()
                    has_ended = next(slices, None) is None
                    self.seconds += perf_counter() - began
                    if has_ended and self.stopped_by is None:
                        self.progress, self.stopped_by = 1.0, "finished"
        return self.answer()
