"""Threads that work only while a slice lasts, and rest between slices."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter

SLICE_SECONDS = 0.01

Steps = Iterator[None]
"""A piece of work as a generator that yields after each kernel call, a millisecond or so.

A progress report can split a kernel call in two, so the number of yields can vary. To keep results
repeatable, a job also yields after anything else that adds to its count of work, and its callers
decide by that count alone, never by the number of yields.
"""


class Team:
    """A thread for each job. The caller's thread runs the first, so one job needs no other."""

    def __init__(self, jobs: Sequence[Steps]) -> None:
        self._jobs = list(jobs)
        self._pool = ThreadPoolExecutor(len(jobs), thread_name_prefix="trustclq")
        self._deadline = 0.0

    @property
    def is_done(self) -> bool:
        return not self._jobs

    def run_slice(self, should_pause: Callable[[], bool]) -> None:
        """Step every job until the slice is over or ``should_pause``, and wait for them all."""
        self._deadline = perf_counter() + SLICE_SECONDS
        others = [self._pool.submit(self._step, job, should_pause) for job in self._jobs[1:]]
        unfinished = [self._step(self._jobs[0], should_pause)]
        unfinished += [other.result() for other in others]
        self._jobs = [job for job, goes_on in zip(self._jobs, unfinished, strict=True) if goes_on]

    def close(self) -> None:
        self._deadline = 0.0
        self._pool.shutdown()

    def _step(self, job: Steps, should_pause: Callable[[], bool]) -> bool:
        """Step a job until it must pause and return True, or until it ends and return False."""
        return any(should_pause() or perf_counter() >= self._deadline for _ in job)
