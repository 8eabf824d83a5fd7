"""The answer on the Explore page: its headline, its drawing, and what its members share."""

from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from trustclq.graph import Graph
from trustclq.solvers.listing.found import Cliques
from trustclq.studies.exploring import SIZED_KINDS, Answer, Question
from trustclq.studies.profiles import profile
from trustclq.text import counted
from trustclq.ui.chosen import Chosen
from trustclq.ui.explore import tasks
from trustclq.ui.explore.desk import Desk
from trustclq.ui.explore.tasks import Task
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame, player, status
from trustclq.ui.widgets.frame import tag
from trustclq.visuals.explorer import Focus, explore_view, table_key

_MEANINGS = {
    "largest": "{rule} These are the largest.",
    "maximal": "{rule} Nobody can be added to these.",
    "disjoint": "{rule} No two of these share a member.",
    "overlap": "A community is a chain of {noun}s of {size}, each one member away from the next.",
    "heaviest": "{rule} This one has the greatest total of {weight}.",
}


class Findings(NamedTuple):
    answer: Answer
    task: Task[Cliques]
    focus: Focus | None
    focus_task: Task[Cliques] | None
    lit: int | None

    @property
    def listed(self) -> Answer:
        return self.focus.cliques if self.focus else self.answer


def suggest_size(desk: Desk, graph: Graph) -> None:
    """In a dense graph, near the largest clique: from a small size up, it has millions."""
    task = desk.tasks.get("groups")
    if not desk.is_size_given and task and task.key == (graph, Question()) and task.job.value:
        largest, is_dense = int(task.job.value.sizes[0]), graph.n_edges > 12 * graph.n_vertices
        desk.min_size = max(largest * 3 // 4 * is_dense, min(largest, 3))


def find(visitor: Visitor, desk: Desk, graph: Graph) -> Findings:
    def ask(name: str, question: Question) -> tuple[Answer, Task[Cliques]]:
        make = partial(question.inquiry, graph, threads=1)
        task = tasks.current(visitor, desk.tasks, name, (graph, question), make)
        if not task.was_done:  # A list of 100,000 takes a while to index.
            desk.answers[name] = Answer(graph, question, task.look())
        return desk.answers[name], task

    question = desk.question(visitor.independent_set)
    (answer, task), focus, focus_task = ask("groups", question), None, None
    if desk.vertex is not None:
        cliques, focus_task = ask("vertex", question.around(desk.vertex))
        focus = Focus(desk.vertex, cliques)
    elif left := desk.tasks.pop("vertex", None):
        left.job.abandon()
    listed = focus.cliques if focus else answer
    desk.see_table(table_key(listed))
    lit = 0 if len(listed) and listed.question.kind not in SIZED_KINDS else None
    if desk.row and desk.row <= len(listed):
        lit = desk.row - 1
    return Findings(answer, task, focus, focus_task, lit)


def show_headline(findings: Findings) -> None:
    answer, task = findings.answer, findings.task
    words = "No answer" if task.job.error else answer.headline()
    if not task.was_done and not len(answer):
        words = "Searching"
    badge = ""
    if answer.complete and len(answer):
        proven = {"largest": "Proven maximum", "heaviest": "Proven heaviest"}
        text = proven.get(answer.question.kind, "Complete")
        text += ", with your choices" if answer.question.include or answer.question.exclude else ""
        badge = tag("span", f"✓ {text}", "badge proven")
    elif len(answer):
        badge = tag("span", "Incomplete" if task.was_done else "So far", "badge")
    st.html(f"<div class='headline groups' role='status'>{tag('h1', words)}{badge}</div>")


def show_state(desk: Desk, findings: Findings) -> None:
    """What the answer means, or what keeps it from being whole."""
    answer, task = findings.answer, findings.task
    if not task.was_done:
        tasks.show_progress(task, "Searching. This is what has been found so far.")
    elif isinstance(task.job.error, ValueError):
        st.html(tag("p", task.job.error, "trouble"))
    elif task.job.error:
        status.show_failure(task.job)
    elif answer.stopped_by == "limit":
        st.html(tag("p", "The list was cut off: there are too many. Narrow the question."))
    elif not answer.complete:
        with st.container(horizontal=True, vertical_alignment="center"):
            text = f"{status.why_stopped(task.job)} There may be more, or better ones."
            st.html(tag("p", text), width="content")
            st.button("Search again", type="tertiary", on_click=desk.tasks.clear)
    else:
        st.html(tag("p", _meaning(answer) + _strength(desk.source), "meaning"))
    if findings.focus_task and not findings.focus_task.was_done:
        tasks.show_progress(findings.focus_task, "Searching around this vertex.")


def _strength(source: Chosen) -> str:
    if source.threshold.min_weight is None:
        return ""
    whose = " (the app's pick)" if source.threshold == source.picked else ""
    return f" An edge needs {source.threshold}{whose}."


def _meaning(answer: Answer) -> str:
    question, noun = answer.question, answer.question.noun
    if not len(answer):
        size = f" of {question.min_size:,} or more" if question.min_size else ""
        advice = "Lower the least size." if (question.min_size or 0) > 2 else ""
        return f"There is no such {noun}{size}. {advice}"
    rule = "In a clique, every two are joined."
    if question.independent_set:
        rule = "In an independent set, no two are joined."
    words = {"rule": rule, "noun": noun, "size": question.min_size, "weight": question.weight}
    text = _MEANINGS[question.kind].format(**words)
    if question.weight and (gaps := answer.graph.attributes[question.weight].count(None)):
        text += f" For {counted(gaps, 'vertex', 'vertices')} with none, it counts as 0."
    return text


def show_player(desk: Desk, findings: Findings) -> None:
    colour = None if desk.colour is None else (desk.colour, desk.columns[desk.colour])
    view = explore_view(findings.answer, desk.atlas, findings.lit, findings.focus, colour)
    player.show(
        player.Showing(view | {"layout": desk.layout}),
        clicked=desk.look_at,
        lit=desk.light,
        included=partial(desk.restrict, "include"),
        excluded=partial(desk.restrict, "exclude"),
        released=desk.release,
        layout=desk.lay_out,
    )


def show_profile(desk: Desk, findings: Findings) -> None:
    st.subheader("What do they have in common?", anchor=False)
    listed, group = findings.listed, findings.lit or 0
    if not len(listed):
        st.html(tag("p", "There is no group to describe.", "note"))
        return
    traits = profile(listed.graph, listed.members(group), desk.columns)
    table = pd.DataFrame(traits, columns=["Attribute", f"Group {group + 1}", "Whole graph"])
    st.dataframe(table, hide_index=True, height=min(38 + 35 * len(table), 320))
    if not desk.columns:
        advice = "A table of the vertices, added under “Preview and choices”, would say more."
        st.html(
            frame.tag(
                "p", advice if desk.source.upload else "This graph has no attributes.", "note"
            )
        )
