"""Ties Streamlit's widgets to values that outlive the widget and its page."""

import weakref
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from trustclq.ui.state.setting import Setting
from trustclq.ui.state.visitor import current_visitor

Value = TypeVar("Value")


def bind(key: str, setting: Setting[Value], among: list[Value] | None = None) -> dict[str, Any]:
    """Return the arguments with which a widget shows a setting and changes it."""
    return bind_value(key, setting.value, setting.set, among)


def bind_value(
    key: str, value: Value, store: Callable[[Value], object], among: list[Value] | None = None
) -> dict[str, Any]:
    """Return the arguments with which a widget shows ``value`` and passes a new one to ``store``.

    ``among`` gives the options of a select box or of radio buttons.
    """
    # The session state updates a widget that is already on screen. The default is for one that the
    # browser has yet to draw, which would miss the session state if a second rerun came first.
    if st.session_state.get(key, value) != value:
        st.session_state[key] = value
    default: dict[str, Any] = {"default" if isinstance(value, list) else "value": value}
    if among is not None:
        default = {"options": among, "index": among.index(value)}
    on_change = weak_callback(lambda: store(st.session_state[key]))
    return {**default, "key": key, "on_change": on_change}


def weak_callback(function: Callable[..., Value]) -> Callable[..., Value | None]:
    """Wrap a widget's callback, so that it is freed once a page has been drawn without it.

    Streamlit keeps the callbacks of all the widgets that a visitor ever had, and with them any
    graph to which they refer.
    """
    current_visitor().callbacks.add(function)
    reference = weakref.ref(function)
    return lambda *arguments: alive(*arguments) if (alive := reference()) else None
