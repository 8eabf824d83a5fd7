"""Files for other programs, in which a label is only ever text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from numbers import Number
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, edge_array, edge_weights

_GRAPHML_START = b"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="clique_edge" for="edge" attr.name="in_clique" attr.type="boolean">\
<default>false</default></key>
"""
_NODE_KEY = '<key id="%s" for="node" attr.name="%s" attr.type="%s"/>\n'
_WEIGHT_KEY = b'<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
_IN_CLIQUE = b'<data key="clique_edge">true</data>'
_WEIGHT = b'<data key="weight">%r</data>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_EDGES_A_PIECE = 100_000

# Spreadsheets skip leading blanks, and some take the full-width signs for the plain ones.
_FORMULA = re.compile("[\t\r\n]|\\s*[-+=@\uff0d\uff0b\uff1d\uff20]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def column_names(own: Sequence[str], graph: Graph) -> list[str]:
    """``own``, then the names of the attributes. One that is taken is marked as the file's."""
    names = list(own)
    for name in graph.attributes:
        while name in names:
            name = f"{name} (file)"
        names.append(name)
    return names


def graphml(graph: Graph, members: Sequence[int]) -> bytes:
    """GraphML with the weights and attributes, and ``in_clique`` for ``members`` and their edges.

    Nodes are identified by number, since labels need not be unique.
    """
    inside = np.zeros(graph.n_vertices, dtype=bool)
    inside[list(members)] = True
    columns = [list(map(str, graph.labels)), inside.tolist(), *graph.attributes.values()]
    keys = ["label", "in_clique", *(f"a{number}" for number in range(len(graph.attributes)))]
    kinds = list(map(_graphml_type, columns))
    out = io.BytesIO()
    out.write(_GRAPHML_START + _WEIGHT_KEY * (graph.weights is not None))
    for key, name, kind in zip(keys, column_names(keys[:2], graph), kinds, strict=True):
        out.write((_NODE_KEY % (key, _xml_text(name), kind)).encode())
    out.write(b'<graph edgedefault="undirected">\n')
    for vertex, values in enumerate(zip(*columns, strict=True)):
        data = ""
        for key, kind, value in zip(keys, kinds, values, strict=True):
            if value is not None:
                text = str(value).lower() if kind == "boolean" else _xml_text(value)
                data += f'<data key="{key}">{text}</data>'
        out.write(f'<node id="{vertex}">{data}</node>\n'.encode())
    _write_edges(out, graph, inside)
    out.write(b"</graph>\n</graphml>\n")
    return out.getvalue()


def _write_edges(out: io.BytesIO, graph: Graph, inside: NDArray[np.bool_]) -> None:
    edges, weights = edge_array(graph), edge_weights(graph)
    marked = inside[edges].all(axis=1)
    rows = edges if weights is None else np.column_stack((edges, weights))
    for mark, chosen in ((_IN_CLIQUE, rows[marked]), (b"", rows[~marked])):
        data = mark + _WEIGHT * (weights is not None)
        template = b'<edge source="%d" target="%d"' + (
            b">" + data + b"</edge>\n" if data else b"/>\n"
        )
        for start in range(0, len(chosen), _EDGES_A_PIECE):
            piece = chosen[start : start + _EDGES_A_PIECE]
            out.write(template * len(piece) % tuple(piece.ravel().tolist()))


def _graphml_type(values: Sequence[object]) -> str:
    kinds = set(map(type, values)) - {type(None)}
    if kinds & {bool, np.bool_}:
        return "boolean" if kinds <= {bool, np.bool_} else "string"
    if all(issubclass(kind, int | np.integer) for kind in kinds):
        return "long"
    numeric = all(issubclass(kind, int | float | np.integer | np.floating) for kind in kinds)
    return "double" if numeric else "string"


def _xml_text(value: object) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", str(value)), {"\r": "&#13;", '"': "&quot;"})


def safe_cell(value: object) -> object:
    """The value, behind an apostrophe if a spreadsheet would run it as a formula."""
    if value is None or isinstance(value, Number):
        return value
    text = str(value)
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """CSV with the byte-order mark by which Excel knows UTF-8."""
    text = io.StringIO()
    plain, quoted = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    plain.writerow(map(safe_cell, header))
    for row in rows:
        cells = [safe_cell(value) for value in row]
        # Where Excel splits at semicolons, an unquoted "a;=1+1" would start a formula.
        splittable = any(isinstance(cell, str) and re.search("[;\t]", cell) for cell in cells)
        (quoted if splittable else plain).writerow(cells)
    return text.getvalue().encode("utf-8-sig", errors="replace")
