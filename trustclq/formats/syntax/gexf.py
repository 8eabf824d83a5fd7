"""GEXF, Gephi's own format, in any version."""

from trustclq.formats.edges import Edges
from trustclq.formats.named import Network
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Source
from trustclq.formats.syntax.xml_events import Attributes, fit_root, required, walk


class _Handler:
    def __init__(self) -> None:
        self.network = Network()
        self._edge_type = "undirected"

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "graph":
            self._edge_type = attributes.get("defaultedgetype", "undirected")
            if attributes.get("mode") == "dynamic":
                self.network.notes.append("times ignored: all edges are taken together")
        elif tag == "node":
            self.network.declare(required(attributes, tag, "id"), attributes.get("label"))
        elif tag == "edge":
            self.network.join(
                required(attributes, tag, "source"),
                required(attributes, tag, "target"),
                attributes.get("weight"),
                attributes.get("type", self._edge_type).lower() == "directed",
            )

    def end(self, tag: str, text: str) -> None:
        """All that is needed stands in attributes."""


def _fit(source: Source) -> Fit:
    return fit_root(source, "gexf")


def _read(source: Source, options: ReadOptions) -> Edges:
    handler = _Handler()
    walk(source, handler)
    return handler.network.edges()


FORMAT = Format("GEXF", ("gexf",), _fit, _read)
