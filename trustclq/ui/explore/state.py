"""What an analyst has asked about one graph, and how they are looking at the answer."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from trustclq.questions.answer import Answer
from trustclq.questions.question import Choices, Question
from trustclq.questions.registry import find_question, suited_to
from trustclq.questions.saving import choices_as_data, choices_from_data
from trustclq.studies.profiles import amounts, columns
from trustclq.ui.explore.tasks import BackgroundInquiry
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.widgets.player import Showing
from trustclq.visuals.explore.display import (
    LAYOUTS,
    Display,
    checked_arrangement,
    display_from_data,
)
from trustclq.visuals.layout.cache import LayoutCache


class ExploreState:
    """The question, display and tasks of Explore for one graph.

    Each graph gets a new state, so that no setting leaks into the next upload.
    """

    def __init__(self, source: OpenGraph) -> None:
        self.source = source
        """The open graph, before any threshold."""
        self.columns, self.amounts = columns(source.graph), amounts(source.graph)
        self.suited = suited_to(source.graph)
        self.choices = Choices(max(self.suited, key=self.suited.__getitem__))
        self.is_question_chosen = False
        self.display = Display()
        self.layouts = LayoutCache(source.graph)
        self.table_key = ""
        """The key of the table that was last shown, to which the highlighted group belongs."""
        self.tasks: dict[str, BackgroundInquiry[Any]] = {}
        self.answers: dict[str, Answer] = {}
        """What each task had found at the last rerun."""
        self.shown: tuple[object, Showing] | None = None
        """The inputs from which the player's data was made, and that data."""

    @property
    def question(self) -> Question:
        return find_question(self.choices.question)

    @property
    def asked(self) -> OpenGraph:
        """Return the graph to search, after its threshold if the question uses one."""
        return self.source.narrowed() if self.question.uses_threshold else self.source

    def ask(self, key: str) -> None:
        """Switch to another question, and reset the settings that might not suit it."""
        self.change(question=key, min_size=None, weight=None, time_limit=Choices.time_limit)
        self.display = Display(self.display.colour)
        self.is_question_chosen = True
        self.layouts.forget()

    def change(self, **settings: Any) -> None:
        self.choices = replace(self.choices, **settings)

    def look_at(self, vertex: Any) -> None:
        """Select a vertex. Any value that is not a vertex clears the selection."""
        self.display.vertex = vertex if self._is_vertex(vertex) else None
        self.layouts.forget()

    def release(self, vertex: Any) -> None:
        """Stop including or excluding a vertex."""
        lists = {name: getattr(self.choices, name) for name in ("include", "exclude")}
        self.change(**{name: tuple(it for it in lists[name] if it != vertex) for name in lists})

    def include(self, vertex: Any) -> None:
        """Require a vertex in the answer. The least size is reset, as its groups may be smaller."""
        if self._is_vertex(vertex):
            self.release(vertex)
            self.change(include=(*self.choices.include, vertex), min_size=None)
            self.look_at(None)

    def exclude(self, vertex: Any) -> None:
        if self._is_vertex(vertex):
            self.release(vertex)
            self.change(exclude=(*self.choices.exclude, vertex))
            self.look_at(None)

    def see_table(self, key: str) -> None:
        """Record which table is shown, and highlight its first group if the table has changed.

        The first table to be shown keeps the group that a link or a project asked for.
        """
        if self.table_key not in ("", key):
            self.display.group = 0
            self.display.arrangement.pop("open", None)
        self.table_key = key

    def hear_player(self, report: Any) -> None:
        """Note what the user has done in the browser, which may send any value."""
        match report:
            case {"key": self.table_key, "lit": int(group), "layout": layout, **arrangement}:
                self.display.group = max(group, 0)
                self.display.layout = layout if layout in LAYOUTS else self.display.layout
                self.display.arrangement = checked_arrangement(arrangement)

    def lay_out_again(self, _event: Any = None) -> None:
        self.layouts = LayoutCache(self.asked.graph)

    def as_data(self) -> dict[str, Any]:
        """Return the choices and the display as plain data, for a project file."""
        graph = self.source.graph
        return choices_as_data(graph, self.choices) | self.display.as_data(graph)

    def restore(self, data: Mapping[str, Any]) -> None:
        """Restore what :meth:`as_data` returned.

        Raise ValueError if it does not suit this graph.
        """
        graph = self.source.graph
        self.choices, self.display = choices_from_data(graph, data), display_from_data(graph, data)
        self.is_question_chosen = True

    def carry_over(self, earlier: "ExploreState") -> None:
        """Keep the question when the same upload is read in another way, if it still suits."""
        if earlier.source.name == self.source.name and earlier.is_question_chosen:
            with suppress(ValueError):
                self.restore(choices_as_data(earlier.source.graph, earlier.choices))

    def _is_vertex(self, value: object) -> bool:
        return type(value) is int and 0 <= value < self.source.graph.n_vertices
