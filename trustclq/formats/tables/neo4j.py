"""The CSV of Neo4j's ``apoc.export.csv``: rows of nodes, then rows of relationships."""

from trustclq.formats.attributes import distinct_names
from trustclq.formats.edges import Direction, Edges
from trustclq.formats.named import Network
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Source
from trustclq.formats.text.cells import blocks
from trustclq.graph import GraphError

_OWN_COLUMNS = ("_id", "_start", "_end")


def _fit(source: Source) -> Fit:
    header = source.table.rows[0] if source.table.rows else []
    return Fit.LIKELY if {name.partition(":")[0] for name in header} >= {*_OWN_COLUMNS} else Fit.NO


def _read(source: Source, options: ReadOptions) -> Edges:
    if _fit(source) is Fit.NO:
        raise GraphError("An export from Neo4j has the columns _id, _start and _end.")
    table, network = source.table, Network(options, untyped=True)
    header = [name.partition(":")[0] for name in table.rows[0]]  # A type may follow.
    key, start, end = map(header.index, _OWN_COLUMNS)
    # Nodes and relationships may each have a column of the same name.
    of_nodes, of_edges = distinct_names(header[:start]), distinct_names(header[start:])
    for block in blocks(source.text, table.dialect, table.line_of(1)):
        is_edge = block.column(start).filled & block.column(end).filled
        block.require(is_edge | block.column(key).filled, "an _id, or a _start and an _end")
        for index, joins in enumerate(is_edge.tolist()):
            row = block.row(index)
            if joins:
                network.join(row[start], row[end], dict(zip(of_edges, row[start:], strict=False)))
            else:
                fields = dict(zip(of_nodes, row, strict=False))
                fields.pop("_id", None)
                network.declare(row[key], fields.get("name") or fields.get("title"), fields)
    network.notes.append("read as an export from Neo4j")
    return network.edges(Direction.DIRECTED)


FORMAT = Format("Neo4j export (APOC CSV)", (), _fit, _read, ("weight",))
