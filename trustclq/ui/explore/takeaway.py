"""The downloads of the Explore page, and the Python that repeats its answer."""

from functools import partial

import streamlit as st

from trustclq.formats.export import csv_bytes, gexf, graphml, xlsx_bytes
from trustclq.solvers.listing.largest import LargestCliques
from trustclq.studies.exploring import Answer
from trustclq.ui.chosen import Chosen
from trustclq.ui.visitor import Visitor, pool
from trustclq.ui.widgets import frame
from trustclq.visuals import group_exports as tables

_SECONDS = 15
_WORKBOOK_ROWS = 200_000  # A million would take minutes to write.


def show(visitor: Visitor, chosen: Chosen, answer: Answer) -> None:
    graph, stem, shared_pool = chosen.graph, frame.file_stem(chosen.graph), pool()

    def vertices() -> tables.Table:
        inquiry = LargestCliques(graph, _SECONDS, threads=1)
        job = shared_pool.start(visitor.token, lambda job: inquiry.run(job.checkpoint))
        job.is_done(wait=4 * _SECONDS)
        job.stop()
        return tables.vertices_table(answer, inquiry.answer())

    def workbook() -> bytes:
        groups = tables.groups_table(answer, _WORKBOOK_ROWS)
        return xlsx_bytes({"Groups": groups, "Vertices": vertices()})

    st.subheader("Take it with you", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        frame.offer(
            "Groups (CSV)",
            lambda: csv_bytes(*tables.groups_table(answer)),
            f"{stem}-groups.csv",
            "A row for each member of each group, with the file's own columns.",
        )
        frame.offer(
            "Vertices (CSV)",
            lambda: csv_bytes(*vertices()),
            f"{stem}-vertices.csv",
            "A row for each vertex: its largest clique, its groups, and the file's own columns. "
            f"The search gets {_SECONDS} s, and `optimal` says where that was enough.",
        )
        frame.offer(
            "Both (xlsx)",
            workbook,
            f"{stem}-groups.xlsx",
            f"A sheet each, for Excel. The groups are cut off after {_WORKBOOK_ROWS:,} rows.",
        )
        for name, write, programs in (
            ("GraphML", graphml, "Gephi or Cytoscape"),
            ("GEXF", gexf, "Gephi"),
        ):
            frame.offer(
                name,
                partial(lambda write: write(graph, columns=tables.membership(answer)), write),
                f"{stem}.{name.lower()}",
                f"The graph with each vertex's groups, for {programs}.",
            )
    st.code(tables.python_lines(answer, chosen.options), wrap_lines=True)
