"""The state of the Learn page: which lesson, on which graph, and the work of making it."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from trustclq.catalog.lessons import LESSONS, Lesson
from trustclq.graph import Graph
from trustclq.notes import GraphError
from trustclq.ui.chosen import OWN, Chosen
from trustclq.ui.server.pool import Job
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame, status
from trustclq.ui.widgets.player import Showing
from trustclq.visuals.lessons import sketch
from trustclq.visuals.lessons.sketch import Sketch
from trustclq.visuals.lessons.view import lesson_view

FREE = "your graph"
"""In place of a lesson: whichever graph the visitor has chosen."""
TUNING = ("scale", "seed", "independent_set", "activity", "rival_scale")


@dataclass(eq=False)
class Room:
    lesson: str = ""
    scale: float = 1.0
    seed: int = 1
    independent_set: bool = False
    activity: str = "trust"
    rival_scale: float = 3.0
    title: str = ""
    text: str = ""
    """With the title, a teacher's own words in place of the lesson's."""
    sketch: Sketch | None = None
    """The graph, once it has been edited."""
    is_drawn: bool = False
    """Whether the last edit came from the browser's editor, which then needs no telling."""
    sheet: int = 0
    """Counts the graphs that were opened. Edits stay on one sheet."""
    seen: Chosen | None = None
    """The visitor's choice of graph when this page last looked."""
    asked: object = None
    job: Job[Showing] | None = None
    shown: tuple[int, Showing] | None = None

    def begin(self, name: str) -> None:
        lesson = LESSONS.get(name) or Lesson("", "", "")
        vars(self).update({setting: getattr(lesson, setting) for setting in TUNING})
        self.lesson, self.title, self.text = name, "", ""
        self.turn_sheet()

    def turn_sheet(self) -> None:
        self.sketch, self.is_drawn, self.sheet = None, False, self.sheet + 1

    def edit(self, visitor: Visitor, edited: Sketch | None, is_drawn: bool = False) -> None:
        if edited:
            self.sketch, self.is_drawn = edited, is_drawn
            if self.lesson == FREE:  # The other pages can then work on it.
                self.seen = visitor.chosen = Chosen(edited.graph, name=f"{OWN}drawn")
                visitor.adopt(self.seen)

    def as_lesson(self, graph: Graph) -> Lesson:
        written = LESSONS.get(self.lesson) or Lesson(graph.name, "", "")
        played = written._replace(**{setting: getattr(self, setting) for setting in TUNING})
        text = written.introduction
        if self.lesson != FREE and self.activity not in ("challenge", "growth", "race"):
            if self.sketch:
                text += " (Written for the graph before your edits.)"
            elif played != written:
                scale = f"SCALE {written.scale:g} and " * (self.activity == "trust")
                text += f" (Written for {scale}seed {written.seed}; this run differs.)"
        return played._replace(title=self.title or written.title, introduction=self.text or text)


def current_lesson(visitor: Visitor, room: Room, graph: Graph) -> Showing | None:
    """While a change is being worked out, the lesson as it was. None if there is none yet."""
    lesson, edited, sheet, is_drawn = room.as_lesson(graph), room.sketch, room.sheet, room.is_drawn

    def work(job: Job[Any]) -> Showing:
        job.checkpoint()
        view = lesson_view(lesson, graph, edited.places if edited else None, job.checkpoint)
        view["network"]["key"] = f"sheet {sheet}"
        return Showing(view | {"names": list(map(str, graph.labels)), "isDrawn": is_drawn})

    asked = lesson, sheet, graph if edited or room.lesson == FREE else None
    if room.job is None or room.job.is_abandoned or room.asked != asked:
        room.job, room.asked = visitor.start(work), asked
    is_same_sheet = room.shown and room.shown[0] == sheet
    if not room.job.is_done(wait=1):
        with st.sidebar if is_same_sheet else st.container():
            status.await_job(room.job, "Preparing the lesson.")
        return room.shown[1] if room.shown and is_same_sheet else None
    if isinstance(room.job.error, GraphError):
        frame.show_problem("This graph is too large for a lesson.", room.job.error)
    elif room.job.error:
        status.show_failure(room.job)
    elif room.job.value:
        room.shown = sheet, room.job.value
    return room.job.value


def hear_editor(visitor: Visitor, room: Room, sent: Any) -> None:
    room.edit(visitor, sketch.from_editor(sent), is_drawn=True)
