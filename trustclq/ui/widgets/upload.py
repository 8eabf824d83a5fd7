"""The visitor's own graph: the upload box, and typed edges."""

import streamlit as st

from trustclq.formats import FORMATS
from trustclq.ui.upload import TYPED, Upload
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets.reading import read_upload


def upload_box(visitor: Visitor) -> None:
    def take_file() -> None:
        if file := st.session_state["upload"]:
            visitor.upload = Upload(file.name, file.getvalue())

    def take_text() -> None:
        # A file that ends in mid-line may have been cut off. Typed text never was.
        text = st.session_state["typed"] + "\n"
        visitor.upload = Upload(TYPED, text.encode(errors="replace"))

    titles = ", ".join(known.title for known in FORMATS.values())
    st.file_uploader(
        "Or upload your own",
        key="upload",
        on_change=take_file,
        help=f"Read as it is, also from gz, bz2 or zip: {titles}.",
    )
    with st.popover("Type or paste edges", width="stretch"), st.form("edges", border=False):
        st.text_area(
            "One edge a line",
            placeholder="Ann Bob\nBob Cy\nAnn Cy",
            height=200,
            key="typed",
            persist_state="session",
            help="Two names with a space, comma or tab between them. Any text format works.",
        )
        st.form_submit_button("Use these edges", on_click=take_text)
    read_upload(visitor)
