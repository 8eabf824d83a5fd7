"""Writes a graph as GraphML or GEXF, for programs such as Gephi and Cytoscape."""

import io
import re
from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import NDArray

from trustclq.formats.user_rows import Columns, column_names
from trustclq.graph import Graph, edge_array, edge_weights

_XML_START = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_CLIQUE_KEY = b"""<key id="clique_edge" for="edge" attr.name="in_clique" attr.type="boolean">\
<default>false</default></key>
"""
_NODE_KEY = '<key id="%s" for="node" attr.name="%s" attr.type="%s"/>\n'
_WEIGHT_KEY = b'<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
_IN_CLIQUE = b'<data key="clique_edge">true</data>'
_WEIGHT = b'<data key="weight">%r</data>'
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {"\t": "&#9;", "\n": "&#10;", "\r": "&#13;", '"': "&quot;"}
_EDGES_A_PIECE = 100_000


def graphml(
    graph: Graph, members: Sequence[int] | None = None, columns: Columns | None = None
) -> bytes:
    """Return the graph as GraphML, with its weights and attributes.

    ``members`` and the edges among them are marked ``in_clique``. ``columns`` are further
    attributes. Nodes go by number, since labels need not be unique.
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
    for mark, edges in ((_IN_CLIQUE, rows[marked]), (b"", rows[~marked])):
        inner = mark + _WEIGHT * weighted
        end = b">" + inner + b"</edge>\n" if inner else b"/>\n"
        _write_rows(out, b'<edge source="%d" target="%d"' + end, edges)
    out.write(b"</graph>\n</graphml>\n")
    return out.getvalue()


def gexf(
    graph: Graph, members: Sequence[int] | None = None, columns: Columns | None = None
) -> bytes:
    """Return the graph as GEXF 1.2, with the vertices and weights that :func:`graphml` writes."""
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
    """Return the columns' names and types, and each vertex's values, all escaped for XML.

    A vertex's values are (column, text) pairs. Column 0 has the labels.
    """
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
    """Write the template once for each row, filled in with that row's numbers."""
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
    return escape(NOT_IN_XML.sub("\ufffd", str(value)), _ESCAPES)
