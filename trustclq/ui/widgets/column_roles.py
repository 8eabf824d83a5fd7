"""The first rows of an uploaded table, with each column's role above it to change in place."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from trustclq.formats.previewing import UNUSED, Preview
from trustclq.ui.widgets import frame

_COLUMN_WIDTH = 124
_MOST_COLUMNS, _MOST_PLAIN_COLUMNS = 80, 12


def show(
    seen: Preview,
    width: int,
    arguments: Callable[[str, Callable[[str], Any]], dict[str, Any]],
    choose: Callable[[int, str], Any],
) -> None:
    """Show the first rows, with a select box above each column for its role.

    ``arguments(label, callback)`` returns the keywords that make a select box report its choice.
    ``choose(column, role)`` handles that choice.
    """
    if seen.plan is None:
        st.html(first_rows(seen), width=width)
        return
    with st.container(horizontal=True, wrap=False, gap="xxsmall", width=width, key="roles"):
        for place in range(min(seen.width, _MOST_COLUMNS)):
            with st.container(width=_COLUMN_WIDTH, gap="xxsmall"):
                roles = seen.roles_for(place)
                st.selectbox(
                    options=roles,
                    label_visibility="collapsed",
                    disabled=len(roles) == 1,
                    **arguments(f"Role of column {place + 1}", partial(choose, place)),
                )
                cells = [
                    frame.tag("b", seen.name(place)),
                    *(frame.tag("span", row[place]) for row in seen.rows),
                ]
                style = "cells unused" if roles[0] == UNUSED else "cells"
                st.html(f'<div class="{style}">{"".join(cells)}</div>')
    if seen.width * _COLUMN_WIDTH > width:
        part = f"the first {_MOST_COLUMNS} of " if seen.width > _MOST_COLUMNS else "all "
        text = f"Scroll sideways for {part}{seen.width:,} columns."
        st.html(frame.tag("p", text, "note"), width=width)


def first_rows(seen: Preview) -> str:
    """Return the first rows as an HTML table, with the header above them if there is one."""
    places = range(min(seen.width, _MOST_PLAIN_COLUMNS))
    more = ["…"] * (seen.width > len(places))
    rows = [[frame.tag("td", cell) for cell in (*row[: len(places)], *more)] for row in seen.rows]
    if seen.plan:
        rows.insert(0, [frame.tag("th", seen.name(place)) for place in places])
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<div class="first-rows"><table>{body}</table></div>'
