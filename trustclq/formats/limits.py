"""The limits on input. Readers check a claimed size here before they act on it."""

from trustclq.notes import GraphError

EDGE_LIMIT = "edge-limit"
"""The code of the error for too many edges, which a threshold may avoid."""

MAX_UPLOAD_BYTES = 200 * 2**20
MAX_UNPACKED_BYTES = 2**30
MAX_LINE_BYTES = 64 * 2**20
MAX_VERTICES = 10_000_000
MAX_EDGES = 50_000_000
MAX_CELLS = 100_000_000
"""The most cells in a table that is held whole: a sheet, a vertex table or series."""
MAX_NESTING = 100
"""The most levels of XML elements, or of brackets in JSON, GML or DOT."""
MAX_PACKING = 3
"""The most layers of archives within archives."""


def check_bytes(count: int) -> None:
    if count > MAX_UNPACKED_BYTES:
        limit = f"{MAX_UNPACKED_BYTES / 2**30:g} GB"
        raise GraphError(f"The file is past the size limit of {limit} unpacked.", "limit")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise GraphError(
            f"The graph is past the vertex limit of {MAX_VERTICES:,} vertices.", "limit"
        )


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise GraphError(f"The graph is past the edge limit of {MAX_EDGES:,} edges.", EDGE_LIMIT)


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise GraphError(f"The table is past the limit of {MAX_CELLS:,} cells.", "limit")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise GraphError(
            f"The file is nested past the depth limit of {MAX_NESTING} levels.", "limit"
        )
