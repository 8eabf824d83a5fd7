"""Files for other programs, in which a label is only ever text."""

import csv
import io
import itertools
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Number
from operator import eq
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, edge_array, edge_weights

Columns = Mapping[str, Sequence[object]]
"""By name, a value for each vertex."""
Rows = Iterable[Sequence[object]]

_XML_START = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_CLIQUE_KEY = b"""<key id="clique_edge" for="edge" attr.name="in_clique" attr.type="boolean">\
<default>false</default></key>
"""
_NODE_KEY = '<key id="%s" for="node" attr.name="%s" attr.type="%s"/>\n'
_WEIGHT_KEY = b'<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
_IN_CLIQUE = b'<data key="clique_edge">true</data>'
_WEIGHT = b'<data key="weight">%r</data>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {"\t": "&#9;", "\n": "&#10;", "\r": "&#13;", '"': "&quot;"}
_EDGES_A_PIECE = 100_000
_ROWS_A_SHEET = 2**20 - 1

# A formula can start wherever a reader may start a cell: also after a semicolon, a tab or a line
# break, since one that does not split at commas does not heed our quotes. Spreadsheets skip blanks
# and quotes there, and some take the full-width signs for the plain ones.
_FORMULA = re.compile(
    '^(?=[\t\r\n])|(?:^|(?<=[;\t\r\n]))(?=(?:[^\\S\t\r\n]|")*[-+=@\uff0d\uff0b\uff1d\uff20])'
)
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def column_names(own: Sequence[str], graph: Graph) -> list[str]:
    """``own``, then the names of the attributes. One that is taken is marked as the file's."""
    names = list(own)
    for name in graph.attributes:
        while name in names:
            name = f"{name} (file)"
        names.append(name)
    return names


def rows_with(
    graph: Graph, marks: Columns, set_aside: Mapping[str, object] | None = None
) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Return a header and the user's own rows in their order, with further columns.

    A row that was set aside for a gap is among them. It has the marks ``set_aside``, and a reason.
    """
    texts = list(map(str, graph.labels))
    has_labels = any(all(map(eq, map(str, it), texts)) for it in graph.attributes.values())
    own = {} if has_labels else {"vertex": graph.labels}
    if graph._set_aside and "reason" not in marks:
        marks = {**marks, "reason": [None] * len(texts)}
    rows = list(zip(*own.values(), *graph.attributes.values(), *marks.values(), strict=True))
    for place, reason, cells in graph._set_aside:
        ends = map({**(set_aside or {}), "reason": reason}.get, marks)
        rows.insert(place, (*[None] * len(own), *map(cells.get, graph.attributes), *ends))
    names = column_names([*own, *marks], graph)[len(own) + len(marks) :]
    return [*own, *names, *marks], rows


def graphml(
    graph: Graph, members: Sequence[int] | None = None, columns: Columns | None = None
) -> bytes:
    """GraphML with the weights and attributes, and ``in_clique`` for ``members`` and their edges.

    ``columns`` are further attributes. Nodes go by number, since labels need not be unique.
    """
    names, kinds, texts = _vertex_data(graph, members, columns)
    keys = ["label", *(f"a{number}" for number in range(1, len(names)))]
    weighted = graph.weights is not None
    out = io.BytesIO()
    out.write(_XML_START + b'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n')
    out.write(_CLIQUE_KEY * (members is not None) + _WEIGHT_KEY * weighted)
    out.writelines((_NODE_KEY % key).encode() for key in zip(keys, names, kinds, strict=True))
    out.write(b'<graph edgedefault="undirected">\n')
    for vertex, row in enumerate(texts):
        data = "".join(f'<data key="{keys[place]}">{text}</data>' for place, text in row)
        out.write(f'<node id="{vertex}">{data}</node>\n'.encode())
    rows = _edge_rows(graph)
    marked = np.isin(rows[:, :2], [] if members is None else members).all(axis=1)
    for mark, chosen in ((_IN_CLIQUE, rows[marked]), (b"", rows[~marked])):
        inner = mark + _WEIGHT * weighted
        end = b">" + inner + b"</edge>\n" if inner else b"/>\n"
        _write_rows(out, b'<edge source="%d" target="%d"' + end, chosen)
    out.write(b"</graph>\n</graphml>\n")
    return out.getvalue()


def gexf(
    graph: Graph, members: Sequence[int] | None = None, columns: Columns | None = None
) -> bytes:
    """GEXF 1.2, with the vertices and weights that :func:`graphml` writes."""
    names, kinds, texts = _vertex_data(graph, members, columns)
    out = io.BytesIO()
    out.write(_XML_START + b'<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n')
    out.write(b'<graph defaultedgetype="undirected">\n<attributes class="node">\n')
    for at in range(1, len(names)):
        out.write(f'<attribute id="a{at}" title="{names[at]}" type="{kinds[at]}"/>\n'.encode())
    out.write(b"</attributes>\n<nodes>\n")
    for vertex, ((_, label), *row) in enumerate(texts):
        data = "".join(f'<attvalue for="a{place}" value="{text}"/>' for place, text in row)
        data = data and f"<attvalues>{data}</attvalues>"
        out.write(f'<node id="{vertex}" label="{label}">{data}</node>\n'.encode())
    out.write(b"</nodes>\n<edges>\n")
    end = b"/>\n" if graph.weights is None else b' weight="%r"/>\n'
    rows = np.column_stack((np.arange(graph.n_edges), _edge_rows(graph)))
    _write_rows(out, b'<edge id="%d" source="%d" target="%d"' + end, rows)
    out.write(b"</edges>\n</graph>\n</gexf>\n")
    return out.getvalue()


def _vertex_data(
    graph: Graph, members: Sequence[int] | None, columns: Columns | None
) -> tuple[list[str], list[str], Iterable[list[tuple[int, str]]]]:
    """As XML: each column's name and type, and each vertex's values. Column 0 has the labels."""
    own: dict[str, Sequence[object]] = {"label": list(map(str, graph.labels))}
    if members is not None:
        own["in_clique"] = np.isin(np.arange(graph.n_vertices), members).tolist()
    own |= columns or {}
    values = [*own.values(), *graph.attributes.values()]
    kinds = list(map(_xml_type, values))
    texts = (
        [
            (at, str(value).lower() if kinds[at] == "boolean" else _xml_text(value))
            for at, value in enumerate(row)
            if value is not None
        ]
        for row in zip(*values, strict=True)
    )
    return list(map(_xml_text, column_names(list(own), graph))), kinds, texts


def _edge_rows(graph: Graph) -> NDArray:
    edges, weights = edge_array(graph), edge_weights(graph)
    return edges if weights is None else np.column_stack((edges, weights))


def _write_rows(out: io.BytesIO, template: bytes, rows: NDArray) -> None:
    for start in range(0, len(rows), _EDGES_A_PIECE):
        piece = rows[start : start + _EDGES_A_PIECE]
        out.write(template * len(piece) % tuple(piece.ravel().tolist()))


def _xml_type(values: Sequence[object]) -> str:
    kinds = set(map(type, values)) - {type(None)}
    if kinds & {bool, np.bool_}:
        return "boolean" if kinds <= {bool, np.bool_} else "string"
    if all(issubclass(kind, int | np.integer) for kind in kinds):
        return "long"
    numeric = all(issubclass(kind, int | float | np.integer | np.floating) for kind in kinds)
    return "double" if numeric else "string"


def _xml_text(value: object) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", str(value)), _ESCAPES)


def safe_cell(value: object) -> object:
    """Return the value, with an apostrophe wherever a spreadsheet could start a formula."""
    if value is None or isinstance(value, Number):
        return value
    text = str(value)
    return text if _NEGATIVE_NUMBER.fullmatch(text) else _FORMULA.sub("'", text)


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """CSV with the byte-order mark by which Excel knows UTF-8."""
    text = io.StringIO()
    plain, quoted = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in itertools.chain([header], rows):
        cells = [safe_cell(value) for value in row]
        words = "".join(cell for cell in cells if isinstance(cell, str))
        # Read as one cell, a line that starts with -1 is a formula. These signs could make it act.
        if cells and str(cells[0]).startswith("-") and re.search("[(|!]", words):
            cells[0] = f"'{cells[0]}"
        # Quotes keep a cell whole for a reader that splits at commas and at these too.
        (quoted if re.search("[;\t]", words) else plain).writerow(cells)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def xlsx_bytes(tables: Mapping[str, tuple[Sequence[str], Rows]]) -> bytes:
    """A workbook with a sheet for each header and its rows, or more if one cannot hold them."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)

    def cell(value: Any) -> Any:
        value = value.item() if isinstance(value, np.generic) else value
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return None
        # Excel keeps 15 digits, which would change a long id.
        if isinstance(value, int | float) and abs(value) < 1e15:
            return value
        text = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", str(value)))
        text.data_type = "s"  # Or "=1+1" would be a formula.
        return text

    for title, (header, rows) in tables.items():
        left = iter(rows)
        ahead = list(itertools.islice(left, 1))
        while True:
            sheet = book.create_sheet(title)  # A title that is taken gets a number.
            sheet.freeze_panes = "A2"
            for row in itertools.chain([header], ahead, itertools.islice(left, _ROWS_A_SHEET - 1)):
                sheet.append(list(map(cell, row)))
            if not (ahead := list(itertools.islice(left, 1))):
                break
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
