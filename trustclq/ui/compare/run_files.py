"""Files of runs that a visitor made with ``compare``. They are only read: no code in them runs."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from trustclq.catalog.entries import find_entry
from trustclq.notes import GraphError
from trustclq.studies.saved_runs import MOST_BYTES, MOST_METHODS, MOST_ROWS, read_runs
from trustclq.text import counted, in_words
from trustclq.ui.state.visitor import Visitor
from trustclq.ui.widgets import study
from trustclq.ui.widgets.binding import weak_callback

_HOW = """
Write a Python function `search(graph, seed)` that yields cliques, and run it on your own machine:

```
trustclq compare keller5 --methods mine.py:search --csv runs.csv
```

Open that file here, and our methods run beside it. This server runs none of your code.
"""


def file_box(visitor: Visitor, files: dict[str, pd.DataFrame], opened: Callable[[], None]) -> None:
    """Show the box that adds to ``files``. A file replaces an earlier one of its name."""
    # The box is emptied after each use, by a new key, since it would forget its files anyway.
    key = f"runs {visitor.pages.setdefault('run files opened', 0)}"

    def take_files() -> None:
        visitor.pages["run files opened"] += 1
        for file in st.session_state[key]:
            try:
                files[file.name] = _within_limits(read_runs(file.getvalue()), files, file.name)
            except ValueError as error:
                visitor.problems.append(
                    ("That file of runs was not opened.", f"{file.name}: {error}")
                )
            else:
                opened()

    st.markdown(_HOW)
    st.file_uploader(
        "Files of runs (CSV)",
        accept_multiple_files=True,
        max_upload_size=MOST_BYTES // 10**6,
        key=key,
        on_change=weak_callback(take_files),
    )


def _within_limits(runs: pd.DataFrame, files: dict[str, pd.DataFrame], name: str) -> pd.DataFrame:
    """Return ``runs``, or raise ValueError if the open files would then hold too much."""
    kept = [runs, *(other for other_name, other in files.items() if other_name != name)]
    if sum(map(len, kept)) > MOST_ROWS or sum(it["method"].nunique() for it in kept) > MOST_METHODS:
        raise ValueError(
            f"The open files may hold {MOST_ROWS:,} runs and {MOST_METHODS} methods in all."
        )
    return runs


def is_at_hand(graph_name: str) -> bool:
    """Return whether a file's graph is one of the catalog that needs no download."""
    try:
        return find_entry(graph_name).is_ready()
    except GraphError:
        return False


def show_open_files(
    files: dict[str, pd.DataFrame], time_limit: float, close: Callable[[], None]
) -> None:
    """Say which runs come from files, and how far they can be set beside those made here."""
    if not files:
        return
    text = (
        f"{counted(sum(map(len, files.values())), 'run')} from {in_words(list(files), 4)}. They "
        "were timed on another machine, and their sizes cannot be checked here."
    )
    limits = {limit for runs in files.values() for limit in runs["time_limit"].dropna()}
    if limits - {time_limit}:
        listed = in_words([f"{limit:g} s" for limit in sorted(limits | {time_limit})])
        text += f" The time limits differ ({listed}), so this is not a fair race."
    with st.container(horizontal=True, vertical_alignment="center"):
        study.note(text)
        st.button("Close the files", type="tertiary", on_click=weak_callback(close))
