"""Reads an upload, says how it was read, and offers the choices that change it."""

import threading
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from trustclq.formats import FORMATS, Preview, ReadOptions, read_bytes
from trustclq.graph import GraphError
from trustclq.ui.chosen import Chosen
from trustclq.ui.server import host
from trustclq.ui.upload import Upload
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame

_one_reader = threading.Lock()
_LARGE_BYTES = 5 * 2**20


def read_upload(visitor: Visitor) -> bool:
    """Read the upload that is waiting, if there is one. True if it gave a graph."""
    upload = visitor.upload
    if upload is None or upload.error:
        return False
    # Reading takes several times a file's size in memory, so large files queue.
    queue = _one_reader if len(upload.data) > _LARGE_BYTES else threading.Lock()
    try:
        with st.spinner("Reading."), queue:
            graph = read_bytes(upload.data, upload.name, upload.options)
        host.check_size(graph.n_vertices, graph.n_edges)
    except GraphError as error:
        upload.error = str(error)
        return False
    visitor.upload = None
    visitor.adopt(Chosen(graph, upload=upload))
    return True


def reading_panel(visitor: Visitor) -> None:
    """How the upload was read, or why it was not, and the choices that change it."""
    upload = visitor.upload or (visitor.own and visitor.own.upload)
    if not upload:
        return
    seen = upload.preview
    with st.container(horizontal=True, vertical_alignment="center", key="reading"):
        with st.container():
            if upload.error:
                frame.show_problem(
                    "That could not be read. The previous graph stays.", upload.error
                )
            elif visitor.own:
                st.html(frame.tag("p", _how_it_was_read(visitor.own, seen), "note"))
        label = "It can be read two ways: choose" if seen.alternatives else "Preview and choices"
        with st.popover(label, type="primary" if seen.alternatives else "secondary"):
            _choices(visitor, upload, seen)
            _show_rows(seen)
        if upload.error:
            st.button("Dismiss", on_click=setattr, args=(visitor, "upload", None))


def _how_it_was_read(own: Chosen, seen: Preview) -> str:
    title = FORMATS[seen.format].title if seen.format else "Read"
    return f"{own.graph.name} · {title} · {'; '.join(own.graph.notes) or 'nothing dropped'}"


def _choices(visitor: Visitor, upload: Upload, seen: Preview) -> None:
    def choose(option: str, *widgets: str) -> dict[str, Any]:
        """Widget arguments. A new key after each reading lets the widgets show the new guesses."""
        keys = [f"{name} {upload.token} {upload.options}" for name in widgets or (option,)]

        def apply() -> None:
            values = tuple(st.session_state[key] for key in sorted(keys))
            # Another format makes the choices about header and columns meaningless.
            before = ReadOptions() if option == "format" else upload.options
            change: dict[str, Any] = {option: values if widgets else values[0]}
            visitor.upload = replace(upload, options=replace(before, **change))

        return {"key": keys[0], "on_change": apply}

    options = upload.options
    formats = list(dict.fromkeys([seen.format, *seen.alternatives, *FORMATS]))
    with st.container(horizontal=True, vertical_alignment="bottom", width=560):
        st.selectbox(
            "Format",
            formats,
            format_func=lambda key: FORMATS[key].title if key else "Unknown",
            help="Told from the content. Change it if the guess is wrong.",
            **choose("format"),
        )
        if seen.column_names and seen.columns:
            ends = (("From", "end 1", "end 2"), ("To", "end 2", "end 1"))
            for (label, *widgets), used in zip(ends, seen.columns, strict=True):
                st.selectbox(
                    label,
                    range(1, max(len(seen.column_names), *seen.columns) + 1),
                    used - 1,
                    format_func=lambda number: _column_title(seen, number),
                    help="The column with this end of each edge.",
                    **choose("columns", *widgets),
                )
    with st.container(horizontal=True, vertical_alignment="bottom", width=560):
        st.number_input(
            "Minimum weight",
            value=options.min_weight,
            step=0.1,
            format="%g",
            placeholder="keep all",
            help="Keep only edges this strong. It turns a correlation matrix into a graph.",
            **choose("min_weight"),
        )
        if seen.header is not None:
            header_help = "The first row names the columns, and is not an edge."
            st.checkbox("Header", seen.header, help=header_help, **choose("header"))
        mutual_help = "Join two vertices only if each names the other."
        st.checkbox("Mutual edges only", options.mutual, help=mutual_help, **choose("mutual"))


def _column_title(seen: Preview, number: int) -> str:
    name = "".join(seen.column_names[number - 1 : number])
    return f"{number}: {name}" if seen.header else f"Column {number}"


def _show_rows(seen: Preview) -> None:
    if seen.rows:
        width = len(seen.rows[0])
        titles = [_column_title(seen, number) for number in range(1, width + 1)]
        table = pd.DataFrame(seen.rows, columns=titles if width > 1 else ["First lines"])
        st.dataframe(table, hide_index=True, width=560, row_height=26)
