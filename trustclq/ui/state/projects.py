"""Opening a project file in the app, and making one of a visitor's graph."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from trustclq.catalog.entries import find_entry
from trustclq.exports.graph_files import graphml
from trustclq.formats.project import ProjectFile, read_project
from trustclq.notes import GraphError
from trustclq.ui.server import graphs
from trustclq.ui.state.open_graph import OpenGraph
from trustclq.ui.state.upload import Upload
from trustclq.ui.state.visitor import Visitor


def take_project(visitor: Visitor, data: bytes) -> None:
    """Open a project's graph. Its files may be as large as this server lets an upload be."""
    try:
        project = read_project(data, st.get_option("server.maxUploadSize") * 2**20)
        if project.data is None:
            entry = find_entry(project.name)
            visitor.open_graph = OpenGraph(graphs.open_entry(entry), entry)
            visitor.open_graph.restore(project)
            visitor.wanted, visitor.upload = entry.name, None
            return
    except GraphError as error:
        visitor.problems.append(("That project could not be opened.", str(error)))
        return
    saved: dict[str, Any] = {"nodes": project.vertex_table, "project": project}
    visitor.upload = Upload(project.name, project.data, project.options, picks_label=False, **saved)


def project_of(source: OpenGraph, view: Mapping[str, Any]) -> ProjectFile:
    """Return a project file that holds the graph, its threshold and the state of Explore."""
    if upload := source.upload:
        files = upload.name, upload.data, upload.nodes
        return ProjectFile(*files, upload.options, source.threshold, view)
    if source.entry:
        return ProjectFile(source.entry.name, threshold=source.threshold, view=view)
    return ProjectFile("graph.graphml", graphml(source.graph), view=view)
