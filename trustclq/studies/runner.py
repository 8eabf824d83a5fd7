"""Spreads the runs of a study over workers, and hands back rows as they finish."""

import os
import queue
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

from trustclq.catalog.loading import load
from trustclq.convert import as_graph
from trustclq.graph import Graph
from trustclq.machine import usable_cores
from trustclq.notes import GraphError, SearchError
from trustclq.solvers.driver import Checkpoint, cost_clock, drive, prepare
from trustclq.solvers.settings import Settings

if TYPE_CHECKING:
    import pandas

Row = dict[str, Any]
OnRow = Callable[[Row], object]

RUN_COLUMNS = ("graph", "method", "scale", "seed", "size", "seconds", "attempts", "status")
_QUEUED_ELSEWHERE = 128


class Task(NamedTuple):
    name: str
    settings: Settings
    traced: bool = False


class Workers(NamedTuple):
    """Where runs go. A checkpoint needs an executor of threads."""

    executor: Executor | None = None
    checkpoint: Checkpoint | None = None


@dataclass(frozen=True)
class Study:
    """Rows still to be made. The library, the commands and the pages all run one of these."""

    columns: tuple[str, ...]
    length: int
    rows: Callable[[Workers], Generator[tuple[int, Row], None, None]]
    """Yields each row as it finishes, with its place in the table."""

    def run(self, workers: Workers, on_row: OnRow | None = None) -> "pandas.DataFrame":
        placed = {}
        with closing(self.rows(workers)) as rows:
            for place, row in rows:
                placed[place] = row
                if on_row and on_row(dict(row)) is True:
                    break
        return self.table(placed)

    def table(self, placed: dict[int, Row]) -> "pandas.DataFrame":
        import pandas

        places = sorted(placed)
        return pandas.DataFrame([placed[place] for place in places], places, list(self.columns))


def open_graph(source: Any) -> Graph:
    """Whatever ``load`` or ``solve`` takes."""
    return load(source) if isinstance(source, str | os.PathLike) else as_graph(source)


def compile_first(graphs: Iterable[Graph], methods: Iterable[str], workers: Workers) -> None:
    """If the runs are to be made in this process."""
    if isinstance(workers.executor, ThreadPoolExecutor | None):
        for graph, method in product(graphs, methods):
            prepare(graph, Settings(method))


def run_task(graph: Graph, task: Task, checkpoint: Checkpoint | None = None) -> Row | None:
    """One row. None if the run was stopped, since half a run would bias the study."""
    settings = task.settings
    row: Row = dict.fromkeys(RUN_COLUMNS)
    row.update(graph=task.name, method=settings.method, scale=settings.scale, seed=settings.seed)
    reached: dict[int, float] = {}

    def note(progress: Any) -> None:
        reached.setdefault(len(progress.best), progress.seconds)

    try:
        search = prepare(graph, settings)
        if checkpoint and checkpoint():
            return None
        result = drive(search, note if task.traced else None, None, checkpoint, cost_clock(search))
    except (SearchError, GraphError) as error:
        return {**row, "status": f"failed: {error}"}
    if result.stopped_by == "user":
        return None
    if result.size == 0 and result.stopped_by == "time_limit":
        return {**row, "seconds": result.seconds, "status": "timed out"}
    row.update(size=result.size, seconds=result.seconds, attempts=result.attempts, status="ok")
    if task.traced:
        trace = " ".join(f"{size}@{seconds:.6f}" for size, seconds in reached.items() if size)
        row.update(seconds_to_best=reached[result.size], optimal=result.optimal, trace=trace)
    return row


def run_tasks(
    tasks: Iterable[tuple[Graph, Task]], workers: Workers, threads_each: int = 1
) -> Generator[tuple[int, Row], None, None]:
    """Take tasks only as workers need them, so that graphs are not all in memory at once."""
    closed = threading.Event()
    width = max(1, usable_cores() // threads_each)
    executor = workers.executor or ThreadPoolExecutor(width)

    def checkpoint() -> bool:
        return closed.is_set() or bool(workers.checkpoint and workers.checkpoint())

    is_local = isinstance(executor, ThreadPoolExecutor)
    window = max(4 * width, 8) if is_local else _QUEUED_ELSEWHERE
    futures = (
        executor.submit(run_task, graph, task, checkpoint if is_local else None)
        for graph, task in tasks
    )
    pending: dict[Future[Row | None], int] = {}
    try:
        for place, row in _as_finished(futures, pending, window):
            if row is None:
                return
            yield place, row
    finally:
        closed.set()
        for future in pending:
            future.cancel()
        if workers.executor is None:
            executor.shutdown(wait=False)


def _as_finished(
    futures: Iterator[Future[Row | None]], pending: dict[Future[Row | None], int], window: int
) -> Iterator[tuple[int, Row | None]]:
    finished: queue.SimpleQueue[Future[Row | None]] = queue.SimpleQueue()
    numbered = enumerate(futures)
    while True:
        while len(pending) < window and finished.empty() and (more := next(numbered, None)):
            place, future = more
            pending[future] = place
            future.add_done_callback(finished.put)
        if not pending:
            return
        try:
            future = finished.get(timeout=0.1)  # On Windows, Ctrl-C cannot end an endless wait.
        except queue.Empty:
            continue
        yield pending.pop(future), future.result()
