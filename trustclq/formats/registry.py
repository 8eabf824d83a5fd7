"""The formats that can be read. Of two that fit a file equally well, the earlier is taken."""

from trustclq.formats.source import Format
from trustclq.formats.syntax import (
    arrays,
    dimacs,
    dimacs_binary,
    dot,
    gdf,
    gexf,
    gml,
    graph6,
    graphml,
    lgl,
    matlab,
    matrix_market,
    metis,
    networkx_lists,
    node_link,
    pajek,
    tgf,
    typed,
    ucinet,
    xgmml,
)
from trustclq.formats.tables import adjacency_list, edge_list, matrix, neo4j, series, sif, two_mode

# Binary formats come first, since the others refuse what is not text. Then come those that
# announce themselves, and last those that must be guessed.
FORMATS: dict[str, Format] = {
    "mat": matlab.FORMAT,
    "numpy": arrays.FORMAT,
    "dimacs-binary": dimacs_binary.FORMAT,
    "graphml": graphml.FORMAT,
    "gexf": gexf.FORMAT,
    "xgmml": xgmml.FORMAT,
    "dot": dot.FORMAT,
    "gdf": gdf.FORMAT,
    "dl": ucinet.FORMAT,
    "json": node_link.FORMAT,
    "dimacs": dimacs.FORMAT,
    "mtx": matrix_market.FORMAT,
    "gml": gml.FORMAT,
    "pajek": pajek.FORMAT,
    "graph6": graph6.FORMAT,
    "lgl": lgl.FORMAT,
    "tgf": tgf.FORMAT,
    "networkx": networkx_lists.FORMAT,
    "neo4j": neo4j.FORMAT,
    "metis": metis.FORMAT,
    "two-mode": two_mode.FORMAT,
    "series": series.FORMAT,
    "matrix": matrix.FORMAT,
    "sif": sif.FORMAT,
    "typed": typed.FORMAT,
    "adjlist": adjacency_list.FORMAT,
    "edgelist": edge_list.FORMAT,
}
