"""Lets a tab get its uploads back after a reload.

The tab keeps the secret of its uploads in session storage. The URL holds only a token, which means
nothing without the secret.
"""

from pathlib import Path

import streamlit as st

from trustclq.ui.state.visitor import Visitor

_SCRIPT = Path(__file__).with_suffix(".js").read_text("utf-8")


def keep_in_touch(visitor: Visitor, is_waiting: bool = False) -> None:
    """Store the secret of the uploads in the tab, and recover those of an earlier secret.

    With ``is_waiting``, the tab answers even if it holds no secret.
    """

    def hear() -> None:
        visitor.uploads.take_over(str(st.session_state["tab"].get("held")))
        visitor.has_heard_tab = True

    data = {
        "secret": visitor.uploads.secret if visitor.uploads.graphs else None,
        "isNew": not visitor.has_heard_tab,
        "isWaiting": is_waiting,
    }
    component = st.components.v2.component("trustclq_tab", js=_SCRIPT, isolate_styles=False)
    component(data=data, key="tab", on_held_change=hear)
