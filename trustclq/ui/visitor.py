"""All that belongs to one browser tab. It follows the visitor from page to page."""

import secrets
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from trustclq.catalog.entries import Entry
from trustclq.formats import ReadOptions
from trustclq.graph import Graph
from trustclq.result import Result
from trustclq.ui import links
from trustclq.ui.server import host
from trustclq.ui.server.pool import Job, Pool

Value = TypeVar("Value")

FIRST_GRAPH = "les-miserables"
HARD_GRAPH = "keller5"
"""Needs no download, and tells methods and values of SCALE apart, which the first graph cannot."""
OWN_GRAPH = "your graph"
"""Stands for the upload wherever a catalog name could stand."""


@dataclass(eq=False)
class Chosen:
    """A graph, and where it came from."""

    graph: Graph
    entry: Entry | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    history: deque[Result] = field(default_factory=lambda: deque(maxlen=5))
    proven_size: dict[bool, int] = field(default_factory=dict)
    """What this visitor has proved, for cliques (False) and for independent sets (True)."""

    @property
    def name(self) -> str:
        return self.entry.name if self.entry else OWN_GRAPH

    def best_known(self) -> tuple[int | None, bool]:
        """The size of the largest clique known, and whether it is proven to be the maximum."""
        if False in self.proven_size:
            return self.proven_size[False], True
        return (self.entry.best_known, self.entry.proven) if self.entry else (None, False)


@dataclass(eq=False)
class Upload:
    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    token: str = field(default_factory=lambda: secrets.token_hex(4))
    is_read: bool = False
    error: str = ""


@dataclass(eq=False)
class Visitor:
    token: str = field(default_factory=lambda: secrets.token_hex(8))
    page: str = ""
    wanted: str = FIRST_GRAPH
    chosen: Chosen | None = None
    upload: Upload | None = None
    own: Chosen | None = None
    """The last upload that could be read."""
    scale: float = 1.0
    seed: int = 1
    method: str = "trustclq"
    independent_set: bool = False
    time_limit: float | None = None
    problems: list[tuple[str, str]] = field(default_factory=list)
    """To show once: a heading of ours, and a cause that may quote the visitor."""
    pages: dict[str, Any] = field(default_factory=dict)
    """What each page keeps for itself."""
    job: Job[Any] | None = None

    def start(self, work: Callable[[Job[Any]], Value], width: int = 1) -> Job[Value]:
        """Start a job in place of the one that is running."""
        self.leave()
        self.job = job = pool().start(self.token, work, width)
        return job

    def leave(self) -> None:
        if self.job:
            self.job.abandon()

    def read_link(self) -> None:
        for name, value in links.read(st.query_params.to_dict(), self.problems).items():
            setattr(self, name, value)

    def write_link(self) -> None:
        names = links.PARAMETERS if self.page == "Solve" else ("graph",)
        query = {name: text for name, text in links.write(vars(self)).items() if name in names}
        if self.wanted == OWN_GRAPH:
            del query["graph"]
        set_link(query)


def set_link(query: dict[str, str]) -> None:
    if st.query_params.to_dict() != query:
        st.query_params.from_dict(query)


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    return Pool(host.limits().cores, host.limits().seconds)


@st.cache_resource(scope="session", on_release=Visitor.leave, show_spinner=False)
def _until_disconnected(_visitor: Visitor) -> Visitor:
    """Streamlit's one hook for a closed tab is the release of a session's cache."""
    return _visitor


def current_visitor() -> Visitor:
    visitor: Visitor = st.session_state.setdefault("visitor", Visitor())
    _until_disconnected(visitor)
    return visitor
