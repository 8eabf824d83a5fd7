"""The choices of how an upload is read, above a preview of its rows."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from trustclq.formats import FORMATS, ReadOptions
from trustclq.ui.chosen import OWN
from trustclq.ui.upload import Upload
from trustclq.ui.visitor import Visitor
from trustclq.ui.widgets import frame

_FIELD_WIDTH = 180


class Choices:
    """Each choice hands the visitor a changed copy of the upload, to be read."""

    WIDTH = 3 * _FIELD_WIDTH + 32

    def __init__(self, visitor: Visitor, upload: Upload) -> None:
        self._visitor, self._upload = visitor, upload
        self._options, self._seen = upload.options, upload.preview
        # After a choice that failed, the reading before it still knows what can be chosen.
        before = visitor.shelf.graphs.get(OWN + upload.token)
        self._reading = upload.reading or (
            before.upload.reading if before and before.upload else None
        )

    def show(self) -> None:
        with st.container(horizontal=True, vertical_alignment="bottom", width=self.WIDTH):
            self._format()
            self._sheet()
            self._ends()
            self._weight()
            self._vertex_table()
            self._names()
            self._minimum()
        with st.container(horizontal=True, width=self.WIDTH):
            self._switches()
        self._vertex_upload()
        self._rows()

    def _on(self, label: str, choose: Callable[[Any], Upload]) -> dict[str, Any]:
        """Widget arguments. A new key after each reading lets the widgets show the new guesses."""
        key = f"{label} {self._upload.version}"

        def apply() -> None:
            self._visitor.upload = choose(st.session_state[key])

        return {"label": label, "key": key, "on_change": frame.fleeting(apply)}

    def _changed(self, **change: Any) -> Upload:
        return self._upload.with_options(replace(self._options, **change))

    def _select(
        self,
        label: str,
        titles: Mapping[Any, str],
        now: Any,
        choose: Callable[[Any], Upload],
        help: str,
    ) -> None:
        titles = {**titles, now: titles.get(now, str(now))}
        # Streamlit tells options apart by their titles, and reads None as no choice.
        values, shown = list(titles), list(titles.values())
        shown = [t if shown.index(t) == at else f"{t} ({at + 1})" for at, t in enumerate(shown)]
        st.selectbox(
            options=range(len(values)),
            index=values.index(now),
            format_func=shown.__getitem__,
            help=help,
            width=_FIELD_WIDTH,
            **self._on(label, lambda place: choose(values[place])),
        )

    def _format(self) -> None:
        keys = [self._seen.format, *self._seen.alternatives, *FORMATS]
        self._select(
            "Format",
            {key: FORMATS[key].title if key else "Unknown" for key in keys},
            self._seen.format,
            lambda key: self._upload.with_options(self._options.in_format(key)),
            "Told from the content. Change it if the guess is wrong.",
        )

    def _sheet(self) -> None:
        if sheets := self._seen.sheets or (self._reading.sheets if self._reading else ()):
            now = self._seen.sheet or self._options.sheet
            nodes = self._options.nodes if self._upload.nodes else None
            self._select(
                "Sheet",
                ({} if now else {None: "Automatic"}) | {name: name for name in sheets},
                now,
                lambda name: self._upload.with_options(ReadOptions(sheet=name, nodes=nodes)),
                "The part of the file that holds the graph.",
            )

    def _column_titles(self, count: int) -> dict[int, str]:
        names = self._seen.column_names if self._seen.header else ()
        return {
            number: f"{number}: {names[number - 1]}" if number <= len(names) else f"Column {number}"
            for number in range(1, count + 1)
        }

    def _column(self, number: int) -> int | str:
        """On the command line, a bare number would mean the column that has it as its name."""
        return f"Column {number}" if str(number) in self._seen.column_names else number

    def _ends(self) -> None:
        if not (self._seen.column_names and (ends := self._seen.columns)):
            return
        titles = self._column_titles(max(len(self._seen.column_names), *ends))
        labels = ("People", "Events") if self._seen.format == "two-mode" else ("From", "To")

        def choose(end: int, number: int) -> Upload:
            # To choose the other end's column is to swap them.
            other = ends[end] if number == ends[1 - end] else ends[1 - end]
            pair = (other, number) if end else (number, other)
            return self._changed(columns=tuple(map(self._column, pair)))

        for end, label in enumerate(labels):
            text = "The column with this end of each tie."
            self._select(label, titles, ends[end], partial(choose, end), text)

    def _weight(self) -> None:
        seen, reading, now = self._seen, self._reading, self._options.weight
        used = reading.weight if reading and now is None else ""
        titles: dict[Any, str] = {name: name for name in reading.weight_choices} if reading else {}
        label, text = "Weight", "How strong each edge is. A threshold keeps the strong ones."
        if seen.format == "series":
            label, text, used = "Values", "Which of its numbers stand for each vertex.", ""
        elif seen.format == "edgelist":
            columns = self._column_titles(len(seen.column_names))
            spare = [number for number in columns if number not in (seen.columns or ())]
            titles = {self._column(number): columns[number] for number in spare}
        if seen.format not in (None, "series", "two-mode", "matrix"):
            titles["repeats"] = "Number of repeats"
        if titles or now is not None:
            titles = {None: f"Automatic: {used}" if used else "Automatic", **titles}
            self._select(label, titles, now, lambda name: self._changed(weight=name), text)

    def _vertex_table(self) -> None:
        others = [name for name in self._seen.sheets if name != self._seen.sheet]
        if others or self._options.nodes:
            self._select(
                "Vertex table",
                {None: "Automatic" if others else "None"} | {name: name for name in others},
                self._options.nodes,
                self._upload.with_vertex_table,
                "The sheet or file with a row for each vertex.",
            )

    def _names(self) -> None:
        def choose(name: str | None) -> Upload:
            options = replace(self._options, label=name)
            return replace(self._upload, options=options, picks_label=False)

        names = self._reading.graph.attributes if self._reading else {}
        if names or self._options.label is not None:
            titles = {None: "As in the file"} | {name: name for name in names}
            text = "The column or attribute to show for each vertex."
            self._select("Names", titles, self._options.label, choose, text)

    def _minimum(self) -> None:
        """Pages have their own threshold, but it needs a graph that was small enough to read."""
        if self._options.min_weight is not None or "edge" in self._upload.error:
            st.number_input(
                value=self._options.min_weight,
                step=0.1,
                format="%g",
                placeholder="keep all",
                help="Weaker edges are left out on reading, which makes a large file fit.",
                width=_FIELD_WIDTH,
                **self._on("Minimum weight", lambda low: self._changed(min_weight=low)),
            )

    def _switches(self) -> None:
        def switch(label: str, option: str, value: bool, text: str) -> None:
            on = self._on(label, lambda value: self._changed(**{option: value}))
            st.checkbox(value=value, help=text, **on)

        if self._seen.header is not None:
            text = "The first row names the columns, and is not an edge."
            switch("Header", "header", self._seen.header, text)
        if self._seen.format == "series":
            text = "Correlate the steps from one time to the next, as prices need."
            switch("Changes", "changes", self._options.changes, text)
        elif self._seen.format != "two-mode":
            text = "Join two vertices only if each names the other."
            switch("Mutual edges only", "mutual", self._options.mutual, text)

    def _vertex_upload(self) -> None:
        def choose(file: Any) -> Upload:
            given = (file.name, file.getvalue()) if file else (None, None)
            return self._upload.with_vertex_table(*given)

        st.file_uploader(
            help="A row for each vertex, such as a list of staff. One column has the graph's ids.",
            width=self.WIDTH,
            **self._on("Upload a vertex table, for names and attributes", choose),
        )

    def _rows(self) -> None:
        if rows := self._seen.rows:
            width = len(rows[0])
            titles = list(self._column_titles(width).values()) if width > 1 else ["First lines"]
            table = pd.DataFrame(rows, columns=titles)
            st.dataframe(table, hide_index=True, width=self.WIDTH, row_height=26, height=143)
