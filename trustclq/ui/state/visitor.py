"""The state of one browser tab, which follows the visitor from page to page."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from trustclq.solvers.baseline.search import limit_memory
from trustclq.ui.server import host, housekeeping
from trustclq.ui.server.downloads import Downloads
from trustclq.ui.server.pool import Job, Pool
from trustclq.ui.state import links
from trustclq.ui.state.open_graph import OWN, OpenGraph
from trustclq.ui.state.setting import Setting, setting
from trustclq.ui.state.tab_uploads import TabUploads
from trustclq.ui.state.upload import Upload

Value = TypeVar("Value")

FIRST_GRAPH = "us-airports"
HARD_GRAPH = "keller5"
"""A graph that needs no download, and on which methods and values of SCALE differ clearly."""


@dataclass(eq=False)
class Visitor:
    """One browser tab's graph, uploads, settings and background jobs."""

    token: str = field(default_factory=lambda: secrets.token_hex(8))
    page: str = ""
    menu: Any = None
    """The container of the row of links in this rerun. A page may add to it."""
    has_just_arrived: bool = False
    """True during the first rerun after the visitor comes to a page."""
    wanted: str = FIRST_GRAPH
    """The name of the graph that the visitor has asked for, which may not be open yet."""
    open_graph: OpenGraph | None = None
    upload: Upload | None = None
    """An upload that is yet to be read, or that could not be read."""
    uploads: TabUploads = field(default_factory=TabUploads)
    downloads: Downloads = field(default_factory=Downloads)
    has_heard_tab: bool = False
    """True once the browser has reported which secret for uploads it holds, if any."""
    scale: Setting[float] = setting(1.0)
    seed: Setting[int] = setting(1)
    method: Setting[str] = setting("trustclq")
    independent_set: Setting[bool] = setting(False)
    time_limit: Setting[float | None] = setting(None)
    problems: list[tuple[str, str]] = field(default_factory=list)
    """The errors to show once. Each is our heading and a cause that may quote the visitor."""
    pages: dict[str, Any] = field(default_factory=dict)
    """The state that each page keeps for itself, under keys of its own choice."""
    job: Job[Any] | None = None
    callbacks: set[Callable[..., Any]] = field(default_factory=set)
    """The callbacks of the current widgets, kept alive here. See ``binding.weak_callback``."""
    side_jobs: dict[str, Job[Any]] = field(default_factory=dict)
    linked_threshold: dict[str, Any] = field(default_factory=dict)
    """The threshold that the link asks for, kept until its graph is open."""

    @property
    def own(self) -> OpenGraph | None:
        """Return the wanted graph if it is one of the visitor's own, or else None."""
        return self.uploads.graphs.get(self.wanted)

    def adopt(self, open_graph: OpenGraph) -> None:
        """Store a graph of the visitor's own, and make it the wanted graph."""
        self.wanted = open_graph.name
        if dropped := self.uploads.put(open_graph):
            names = ", ".join(other.graph.name for other in dropped)
            self.problems.append(("To make room, earlier uploads were closed.", names))

    def start(self, work: Callable[[Job[Any]], Value], width: int = 1) -> Job[Value]:
        """Start the visitor's main job on ``width`` cores, and abandon the previous one."""
        if self.job:
            self.job.abandon()
        self.job = job = pool().start(self.token, work, width)
        return job

    def start_beside(self, name: str, work: Callable[[Job[Any]], Value]) -> Job[Value]:
        """Start a job beside the main one, and abandon the previous job of this name."""
        if name in self.side_jobs:
            self.side_jobs[name].abandon()
        self.side_jobs[name] = job = pool().start(self.token, work)
        return job

    @property
    def jobs(self) -> list[Job[Any]]:
        return list(filter(None, (self.job, *self.side_jobs.values())))

    def leave(self) -> None:
        """Abandon all of the visitor's jobs."""
        for job in self.jobs:
            job.abandon()

    def note_connection(self, is_connected: bool) -> None:
        for job in self.jobs:
            job.is_unwatched = not is_connected

    def close(self) -> None:
        """Release what a closed tab held. Only its uploads are kept, in case it comes back."""
        self.leave()
        self.uploads.leave()
        self.downloads.release_all()

    def read_link(self) -> None:
        """Take the graph, the threshold and the settings of a run from the URL."""
        linked = links.read(st.query_params.to_dict(), self.problems)
        self.wanted = linked.pop("wanted", self.wanted)
        for name, value in linked.items():
            self._run_settings()[name].set(value)
        self.read_upload_link()
        self.read_threshold_link()

    def read_threshold_link(self) -> None:
        query = st.query_params.to_dict()
        self.linked_threshold = links.read(query, self.problems, links.THRESHOLD)

    def apply_linked_threshold(self) -> None:
        """Set the link's threshold on the open graph, or report that the graph has no weights."""
        wanted, self.linked_threshold = self.linked_threshold, {}
        if self.open_graph and self.open_graph.graph.weights is not None:
            if wanted.keys() - {"absolute"}:
                wanted = {"min_weight": None, "max_weight": None} | wanted
            self.open_graph.threshold = self.open_graph.threshold._replace(**wanted)
            return
        for name in ("min_weight", "max_weight"):
            if wanted.get(name) is not None:
                cause = "The edges of this graph have no weights."
                self.problems.append((f"The link's `{name}` was ignored.", cause))

    def read_upload_link(self) -> bool:
        """Select the upload that the link names, and return whether this tab has it."""
        if token := st.query_params.get("upload"):
            if OWN + token in self.uploads.graphs:
                self.wanted = OWN + token
                return True
            cause = "An upload stays with the browser tab that made it, and only for a while."
            self.problems.append(("The link's upload is not here. Upload the file again.", cause))
        return False

    def write_link(self) -> None:
        """Write the graph to the URL, and on the Solve page the settings of the run too."""
        settings = self._run_settings() if self.page == "Solve" else {}
        values = {name: each.value for name, each in settings.items()}
        set_link(self.graph_query() | links.write(values))

    def _run_settings(self) -> dict[str, Setting[Any]]:
        """Return the settings of the Solve page, by the names that ``links`` gives them."""
        return {
            "scale": self.scale,
            "seed": self.seed,
            "method": self.method,
            "independent_set": self.independent_set,
            "time_limit": self.time_limit,
        }

    def graph_query(self) -> dict[str, str]:
        """Return the query that names the graph, and its threshold if the visitor changed it."""
        query = {"upload": self.wanted.removeprefix(OWN)} if self.own else {"graph": self.wanted}
        if self.open_graph and self.open_graph.threshold != self.open_graph.picked:
            threshold = self.open_graph.threshold
            name = "min_weight" if threshold.max_weight is None else "max_weight"
            query[name] = str("all" if threshold.value is None else threshold.value)
            query[name] = query[name].removesuffix(".0")
            query |= {"absolute": "1"} if threshold.absolute else {}
        return query


def set_link(query: dict[str, str]) -> None:
    """Set the query of the page's URL, unless it is already the same."""
    if st.query_params.to_dict() != query:
        st.query_params.from_dict(query)


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    """Return the pool of cores that all visitors share."""
    limit_memory(host.limits().cache_bytes)
    return Pool(host.limits().cores, host.limits().seconds)


def current_visitor() -> Visitor:
    """Return the visitor whose page is being drawn, creating one for a new tab."""
    if "visitor" not in st.session_state:
        st.session_state["visitor"] = Visitor()
    visitor: Visitor = st.session_state["visitor"]
    housekeeping.watch(visitor)
    return visitor
