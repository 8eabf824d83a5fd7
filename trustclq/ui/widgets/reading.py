"""Reads an upload, says how it was read, and offers the choices that change it."""

import re
import threading

import streamlit as st

from trustclq.formats import FORMATS
from trustclq.formats.describing import describes
from trustclq.formats.messages import UNRELATED
from trustclq.formats.suggestions import suggestions
from trustclq.graph import WEIGHTS_UNUSED, GraphError
from trustclq.ui.chosen import Chosen
from trustclq.ui.server import host
from trustclq.ui.upload import Upload
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame
from trustclq.ui.widgets.choices import Choices

_one_reader = threading.Lock()
_LARGE_BYTES = 5 * 2**20
_ROUTINE = re.compile(
    r"first row read as a header|columns? .* not used( as ends)?|labels taken from .*"
    r"|[\d,]+ repeated edges? merged"
)
"""Notes that call for no second look. They stand below the preview."""


def read_upload(visitor: Visitor) -> bool:
    """Read the upload that is waiting, if there is one. True if it gave a graph."""
    upload = visitor.upload
    if upload is None or upload.error:
        return False
    # Reading takes several times a file's size in memory, so large files queue.
    queue = _one_reader if upload.n_bytes > _LARGE_BYTES else threading.Lock()
    try:
        with st.spinner("Reading."), queue:
            graph = upload.read()
        host.check_size(graph.n_vertices, graph.n_edges)
    except GraphError as error:
        upload.error, upload.reading = str(error), None
        return False
    visitor.upload = None
    visitor.adopt(Chosen(graph, upload=upload))
    return True


def reading_panel(visitor: Visitor) -> None:
    """How the upload was read, or why it was not, and the choices that change it."""
    upload = visitor.upload or (visitor.own and visitor.own.upload)
    if not upload:
        return
    notes = upload.reading.graph.notes if upload.reading else ()
    # The page has a threshold of its own, and says what it does.
    notes = tuple(note for note in notes if not note.startswith(WEIGHTS_UNUSED))
    with st.container(horizontal=True, vertical_alignment="center", key="reading"):
        with st.container():
            if upload.error:
                frame.show_problem(
                    "That could not be read. The previous graph stays.", upload.error
                )
            else:
                st.html(frame.tag("p", _how_it_was_read(upload, notes), "note"))
        # As one piece, the buttons go below the text on a phone.
        with st.container(horizontal=True, width="content", gap="xsmall"):
            with st.popover("Preview and choices", key=f"choices {upload.token}"):
                Choices(visitor, upload).show()
                if routine := "; ".join(filter(_ROUTINE.fullmatch, notes)):
                    st.html(frame.tag("p", routine, "note"), width=Choices.WIDTH)
            for title, other in _other_readings(visitor, upload, notes):
                st.button(title, type="primary", on_click=setattr, args=(visitor, "upload", other))
            if upload.error:
                st.button("Dismiss", on_click=setattr, args=(visitor, "upload", None))


def _how_it_was_read(upload: Upload, notes: tuple[str, ...]) -> str:
    title = FORMATS[key].title.partition(" (")[0] if (key := upload.preview.format) else "Read"
    told = "; ".join(note for note in notes if not _ROUTINE.fullmatch(note))
    return " · ".join(filter(None, (upload.name, title, told if notes else "nothing dropped")))


def _other_readings(
    visitor: Visitor, upload: Upload, notes: tuple[str, ...]
) -> list[tuple[str, Upload]]:
    if (upload.error or UNRELATED in notes) and (described := _as_vertex_table(visitor, upload)):
        return [("Use as the vertex table of the last file", described)]
    advised = suggestions(upload.error or "; ".join(notes), upload.options)
    return [(title, upload.with_options(options)) for title, options in advised[:2]]


def _as_vertex_table(visitor: Visitor, upload: Upload) -> Upload | None:
    """A list of staff is easily dropped into the box for graphs, after the graph itself."""
    earlier = [it for it in visitor.shelf.graphs.values() if it.upload is not upload]
    if not earlier or upload.n_bytes > _LARGE_BYTES or not (last := earlier[-1].upload):
        return None
    if last.token == upload.token or not describes(upload.data, upload.name, earlier[-1].graph):
        return None
    return last.with_vertex_table(upload.name, upload.data)
