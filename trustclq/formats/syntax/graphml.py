"""GraphML, as written by Gephi, yEd, igraph, networkx and Cytoscape."""

from dataclasses import dataclass, field

from trustclq.formats.edges import Edges
from trustclq.formats.named import Network
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Source
from trustclq.formats.syntax.xml_events import Attributes, Fault, fit_root, required, walk


@dataclass
class _Item:
    """A node or an edge whose end tag is still to come."""

    attributes: Attributes
    data: dict[str, str] = field(default_factory=dict)


class _Handler:
    def __init__(self) -> None:
        self.network = Network()
        self._names: dict[str, str] = {}
        self._default_weight: str | None = None
        self._key = ""
        self._items: list[_Item] = []
        self._directed: list[bool] = []
        self.graphs = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "key":
            self._key = attributes.get("attr.name", attributes.get("id", "")).lower()
            self._names[attributes.get("id", "")] = self._key
        elif tag == "data":
            key = attributes.get("key", "")
            self._key = self._names.get(key, key.lower())
        elif tag == "graph":
            self.graphs += not self._directed
            self._directed.append(attributes.get("edgedefault") == "directed")
        elif tag in ("node", "edge"):
            self._items.append(_Item(attributes))
        elif tag == "hyperedge":
            raise Fault("hyperedges are not supported")

    def end(self, tag: str, text: str) -> None:
        if tag == "default" and self._key == "weight":
            self._default_weight = text
        elif tag in ("data", "nodelabel") and self._items and text.strip():
            self._items[-1].data.setdefault(self._key if tag == "data" else tag, text)
        elif tag == "graph":
            self._directed.pop()
        elif tag in ("node", "edge"):
            item = self._items.pop()
            if self.graphs == 1 and self._directed:
                self._add(tag, item.attributes, item.data)

    def _add(self, tag: str, attributes: Attributes, data: dict[str, str]) -> None:
        if tag == "node":
            label = data.get("label") or data.get("name") or data.get("nodelabel", "").strip()
            self.network.declare(required(attributes, tag, "id"), label)
            return
        directed = attributes.get("directed")
        self.network.join(
            required(attributes, tag, "source"),
            required(attributes, tag, "target"),
            data.get("weight", data.get("value", self._default_weight)),
            self._directed[-1] if directed is None else directed in ("true", "1"),
        )


def _fit(source: Source) -> Fit:
    return fit_root(source, "graphml")


def _read(source: Source, options: ReadOptions) -> Edges:
    handler = _Handler()
    walk(source, handler)
    if handler.graphs > 1:
        handler.network.notes.append(f"only the first of {handler.graphs:,} graphs read")
    return handler.network.edges()


FORMAT = Format("GraphML", ("graphml",), _fit, _read)
