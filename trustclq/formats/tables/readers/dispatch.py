"""Hands a plan to the reader for its kind of table."""

from trustclq.formats.edges import Edges
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Source
from trustclq.formats.tables.plan import Kind, Plan
from trustclq.formats.tables.readers import edge_list, matrix, neighbours, rows, series, two_mode

_READERS = {
    Kind.EDGES: edge_list.read,
    Kind.NEIGHBOURS: neighbours.read,
    Kind.MATRIX: matrix.read,
    Kind.TICKS: two_mode.read_ticks,
    Kind.MEMBERSHIPS: two_mode.read_memberships,
    Kind.GROUPS: two_mode.read_groups,
    Kind.SERIES: series.read,
    Kind.LONG_SERIES: series.read,
}


def read_table(source: Source, plan: Plan, options: ReadOptions) -> Edges:
    edges = _READERS[plan.kind](source, plan, options)
    edges.notes[:0] = rows.layout_notes(plan.layout)
    return edges
