"""Below the player: the members, the downloads, and the graph at a glance."""

import re
from typing import Any
from weakref import WeakKeyDictionary

import pandas as pd
import streamlit as st

from trustclq.formats.export import graphml
from trustclq.graph import Graph
from trustclq.studies.overview import overview
from trustclq.ui.solve.run_view import fact
from trustclq.ui.solve.runs import Outcome, Run
from trustclq.ui.widgets import frame
from trustclq.visuals import exports
from trustclq.visuals.figures import degree_figure

_figures: WeakKeyDictionary[Graph, Any] = WeakKeyDictionary()


def file_stem(graph: Graph) -> str:
    return re.sub(r"[^\w.-]+", "_", graph.name).strip("._")[:60] or "graph"


def members_and_downloads(run: Run, outcome: Outcome) -> None:
    graph, result, stem = run.chosen.graph, outcome.result, file_stem(run.chosen.graph)
    st.subheader("Members", anchor=False)
    rows = exports.member_rows(graph, result)
    table = pd.DataFrame(rows, columns=[name.capitalize() for name in exports.MEMBER_COLUMNS])
    st.dataframe(table, hide_index=True, height=min(38 + 35 * len(rows), 250))
    with st.container(horizontal=True, gap="xsmall"):
        frame.offer(
            "Members (CSV)",
            lambda: exports.members_csv(graph, result),
            f"{stem}-members.csv",
            "This table.",
        )
        frame.offer(
            "Run (JSON)",
            lambda: exports.run_json(graph, result, run.settings, run.chosen.options),
            f"{stem}-run.json",
            "The result, the settings, and the command that repeats it.",
        )
        frame.offer(
            "Drawing (HTML)",
            lambda: outcome.player,
            f"{stem}-drawing.html",
            "The player above as one file, which works offline.",
        )
        frame.offer(
            "For Gephi (GraphML)",
            lambda: graphml(graph, result.indices),
            f"{stem}.graphml",
            "The whole graph, with the members marked.",
        )


def at_a_glance(graph: Graph) -> None:
    st.subheader("The graph at a glance", anchor=False)
    facts = overview(graph)
    figures = (
        ("Vertices", f"{graph.n_vertices:,}"),
        ("Edges", f"{graph.n_edges:,}"),
        ("Density", f"{facts.density:.3g}"),
        ("Components", f"{facts.components:,}"),
        ("Largest core", f"{facts.core_number:,}-core"),
    )
    bound = (
        f"The largest core has {facts.core_size:,} vertices, each with {facts.core_number:,} or "
        f"more neighbours in it. So no clique is larger than {facts.core_number + 1:,}."
    )
    row = "".join(fact(*figure) for figure in figures)
    st.html(f"<div class='headline glance'>{row}</div>{frame.tag('p', bound, 'note')}")
    if graph not in _figures:
        _figures[graph] = degree_figure(facts)
    frame.show_figure(_figures[graph], "degrees")
