"""The formats that can be read. Of two that fit a file equally well, the earlier is taken."""

from trustclq.formats.source import Format
from trustclq.formats.syntax import (
    dimacs,
    dimacs_binary,
    gexf,
    gml,
    graph6,
    graphml,
    matlab,
    matrix_market,
    metis,
    node_link,
    pajek,
    typed,
)
from trustclq.formats.tables import adjacency_list, edge_list, matrix

# Binary formats come first, since the others refuse what is not text. Then come those that
# announce themselves, and last those that must be guessed.
FORMATS: dict[str, Format] = {
    "mat": matlab.FORMAT,
    "dimacs-binary": dimacs_binary.FORMAT,
    "graphml": graphml.FORMAT,
    "gexf": gexf.FORMAT,
    "json": node_link.FORMAT,
    "dimacs": dimacs.FORMAT,
    "mtx": matrix_market.FORMAT,
    "gml": gml.FORMAT,
    "pajek": pajek.FORMAT,
    "graph6": graph6.FORMAT,
    "metis": metis.FORMAT,
    "matrix": matrix.FORMAT,
    "typed": typed.FORMAT,
    "adjlist": adjacency_list.FORMAT,
    "edgelist": edge_list.FORMAT,
}
