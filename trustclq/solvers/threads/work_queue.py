"""A queue that hands out ranges of numbered roots to threads, and keeps their finds in order."""

import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from trustclq.solvers.search import NEVER, Event
from trustclq.solvers.threads.team import Steps, Team

Find = TypeVar("Find")
Runner = Callable[[range], Iterator[tuple[Find, int]]]
"""One thread's search of some roots. After each turn it yields what it found, and how many."""

_IDLE_SECONDS = 0.0002
_RANGES_A_THREAD = 64  # A minimum, so that no thread is left alone with much of the work.


@dataclass
class _RootRange(Generic[Find]):
    """Consecutive roots that one thread searches, and what it has found in them."""

    roots: range
    finds: list[Find] = field(default_factory=list)
    count: int = 0
    is_done: bool = False


class WorkQueue(Generic[Find]):
    """A search of all roots by several threads, with one runner for each thread.

    It ends when all roots are done, or when the first ``enough`` finds in root order are known.
    Those finds therefore do not depend on the threads. It never holds more than twice ``enough``
    finds, plus one turn's worth for each thread.
    """

    def __init__(self, n_roots: int, runners: Sequence[Runner[Find]], enough: int = NEVER) -> None:
        self.n_roots = n_roots
        self.roots_done = 0
        """All roots before this one are done."""
        self.count = 0
        self._runners, self._enough = runners, enough
        self._ranges: list[_RootRange[Find]] = []
        self._front = 0  # The index of the first range that is not done.
        self._count_before_front = 0
        self._lock = threading.Lock()

    def run(self) -> Generator[Event, None, None]:
        """Run the threads to the end, yielding between slices."""
        with closing(Team([self._job(runner) for runner in self._runners])) as team:
            while True:
                team.run_slice(self._has_enough)
                if team.is_done or self._has_enough():
                    return
                yield Event.WORKING

    def finds(self) -> list[Find]:
        """Return what has been found so far, in the order of the roots."""
        with self._lock:
            return [find for root_range in self._ranges for find in root_range.finds]

    def _has_enough(self) -> bool:
        """Return whether there are enough finds with no unsearched root before them."""
        with self._lock:
            front = self._ranges[self._front : self._front + 1]
            return self._count_before_front + sum(each.count for each in front) >= self._enough

    def _job(self, runner: Runner[Find]) -> Steps:
        """Search range after range. Ranges grow while they take one turn, and shrink otherwise."""
        length, longest = 1, self.n_roots // (_RANGES_A_THREAD * len(self._runners)) + 1
        while root_range := self._take(length):
            turns = 0
            for find, count in runner(root_range.roots):
                turns += 1
                if count:
                    with self._lock:
                        root_range.finds.append(find)
                        root_range.count += count
                        self.count += count
                yield
                while self.count >= self._enough and self.roots_done < root_range.roots.start:
                    time.sleep(_IDLE_SECONDS)
                    yield
            self._finish(root_range)
            length = min(2 * length, longest) if turns <= 1 else max(length // 2, 1)

    def _take(self, length: int) -> _RootRange[Find] | None:
        """Claim up to ``length`` further roots. Return None if none are left or needed."""
        with self._lock:
            first = self._ranges[-1].roots.stop if self._ranges else 0
            if first == self.n_roots or self.count >= self._enough:
                return None
            self._ranges.append(_RootRange(range(first, min(first + length, self.n_roots))))
            return self._ranges[-1]

    def _finish(self, root_range: _RootRange[Find]) -> None:
        """Mark a range as done, and move the front past the ranges that are done."""
        with self._lock:
            root_range.is_done = True
            while self._front < len(self._ranges):
                if not (front := self._ranges[self._front]).is_done:
                    return
                self._front, self.roots_done = self._front + 1, front.roots.stop
                self._count_before_front += front.count
