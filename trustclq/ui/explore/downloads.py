"""The downloads of the Explore page, and the Python that repeats its answer."""

from functools import partial

import streamlit as st

from trustclq.exports import groups as tables
from trustclq.exports.graph_files import gexf, graphml
from trustclq.exports.report import report_page
from trustclq.exports.spreadsheets import csv_bytes, xlsx_bytes
from trustclq.formats.project import SUFFIX
from trustclq.questions.answer import Answer
from trustclq.solvers.listing.largest import LargestCliques
from trustclq.ui.explore.findings import Findings, view_of
from trustclq.ui.explore.state import ExploreState
from trustclq.ui.state.projects import project_of
from trustclq.ui.state.visitor import Visitor, pool
from trustclq.ui.widgets import frame

_SECONDS = 15
_WORKBOOK_ROWS = 200_000  # A million would take minutes to write.


def show(visitor: Visitor, state: ExploreState, findings: Findings) -> None:
    answer, options = findings.answer, state.asked.options
    stem = frame.file_stem(answer.graph)
    st.subheader("Take it with you", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if answer.found is not None:
            frame.download_button(
                "Report",
                lambda: report_page(answer, options, view_of(state, findings)),
                f"{stem}-report.html",
                "One file that works offline: the question, the picture, the table and the proof.",
            )
        frame.download_button(
            "Save project",
            lambda: project_of(state.source, state.as_data()).to_bytes(),
            stem + SUFFIX,
            "Your data and all your choices. Upload it to this app later to carry on.",
        )
        if answer.found is not None:
            _offer_tables(visitor, answer, stem)
    if answer.found is not None:
        for warning in _warnings(answer):
            st.html(frame.tag("p", warning, "note"))
        st.code(tables.python_lines(answer, options), wrap_lines=True)


def _offer_tables(visitor: Visitor, answer: Answer, stem: str) -> None:
    graph, shared_pool, has_groups = answer.graph, pool(), answer.question.form == "rows"
    name = f"{stem}-{'groups' if has_groups else 'rows'}{'-incomplete' * _is_cut(answer)}"

    def vertices() -> tables.Table:
        inquiry = LargestCliques(graph, _SECONDS, threads=1)
        job = shared_pool.start(visitor.token, lambda job: inquiry.run(job.checkpoint))
        job.is_done(wait=4 * _SECONDS)
        job.stop()
        return tables.vertices_table(answer, inquiry.answer())

    def workbook() -> bytes:
        table = tables.answer_table(answer, _WORKBOOK_ROWS)
        return xlsx_bytes(
            {"Groups": table, "Vertices": vertices()} if has_groups else {"Rows": table}
        )

    frame.download_button(
        "Groups (CSV)" if has_groups else "Your rows (CSV)",
        lambda: csv_bytes(*tables.answer_table(answer)),
        f"{name}.csv",
        "A row for each member of each group, with the file's own columns."
        if has_groups
        else "A row for each vertex, with the file's own columns and what became of it.",
    )
    if has_groups:
        frame.download_button(
            "Vertices (CSV)",
            lambda: csv_bytes(*vertices()),
            f"{stem}-vertices.csv",
            "A row for each vertex: its largest clique, its groups, and the file's own columns.",
        )
    frame.download_button(
        "Excel (xlsx)", workbook, f"{name}.xlsx", "The same tables, a sheet each."
    )
    for title, write, programs in (
        ("GraphML", graphml, "Gephi or Cytoscape"),
        ("GEXF", gexf, "Gephi"),
    ):
        frame.download_button(
            title,
            partial(lambda write: write(graph, columns=tables.membership(answer)), write),
            f"{stem}.{title.lower()}",
            f"The graph with each vertex's groups, for {programs}.",
        )


def _is_cut(answer: Answer) -> bool:
    """Return whether the search was cut off, so that the answer is incomplete."""
    return not answer.summary.is_whole


def _warnings(answer: Answer) -> list[str]:
    """Return a sentence for each way in which a download may be less than the whole answer."""
    if answer.question.form != "rows":
        return []
    warnings = ["The search was cut off, so these files are incomplete."] * _is_cut(answer)
    if (fitting := tables.groups_that_fit(answer, _WORKBOOK_ROWS)) < len(answer):
        warnings.append(f"The Excel file has only the first {fitting:,} of {len(answer):,} groups.")
    warnings.append(
        f"The search for every vertex's largest clique gets {_SECONDS} s in all. The column "
        "“optimal” says which sizes are proven."
    )
    return warnings
