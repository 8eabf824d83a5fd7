"""GML, read more leniently than by networkx, which refuses repeated edges, labels and UTF-8."""

import html
import re

from trustclq.formats import limits
from trustclq.formats.edges import Direction, Edges
from trustclq.formats.messages import ends_early, shown
from trustclq.formats.named import Network
from trustclq.formats.options import ReadOptions
from trustclq.formats.source import Fit, Format, Source
from trustclq.graph import GraphError

_TOKEN = re.compile(r'#.*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_START = re.compile(rb"(?im)^[ \t]*(?:creator\s+\".*\"\s+)?graph\s*\[")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|amp|quot|lt|gt|apos|[a-zA-Z]{3,8});")
_KEY = re.compile(r"[A-Za-z_]")


def _fit(source: Source) -> Fit:
    return Fit.SURE if _START.search(source.head[:20_000]) else Fit.NO


def _read(source: Source, options: ReadOptions) -> Edges:
    text = source.text.decode()
    network = Network()
    path: list[str] = []
    records: list[dict[str, str]] = [{}]
    key = graph = None

    def fault(token: re.Match[str], cause: str) -> GraphError:
        line = text.count("\n", 0, token.start()) + 1
        return GraphError(f"Cannot read line {line} of the GML file: {cause}.")

    for token in _TOKEN.finditer(text):
        word = token[0]
        if word[0] == "#":
            continue
        if word == "]" and key is None and path:
            kind, record = path.pop(), records.pop()
            if kind == "graph" and not path:
                graph = record
                if re.search(r"\bgraph\s*\[", text[token.end() :]):
                    network.notes.append("only the first graph in the file read")
                break
            if path == ["graph"] and not _add(network, kind, record):
                needs = "an id" if kind == "node" else "a source and a target"
                raise fault(token, f"each {kind} needs {needs}")
        elif key is None:
            if not _KEY.match(word):
                raise fault(token, f'expected a key, not "{shown(word)}"')
            key = word.lower()
        elif word == "]":
            raise fault(token, f'"{shown(key)}" has no value')
        else:
            if word == "[":
                path.append(key)
                records.append({})
                limits.check_nesting(len(path))
            else:
                records[-1].setdefault(key, _value(word))
            key = None
    if graph is None:
        raise ends_early(f"a bracket is still open on line {text.count(chr(10)) + 1}")
    return network.edges(Direction.DIRECTED if graph.get("directed") == "1" else None)


def _value(word: str) -> str:
    if word[0] != '"':
        return word
    # Whole entities only: "R&D" and "A&M" are meant as they stand.
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), word[1:-1])


def _add(network: Network, kind: str, record: dict[str, str]) -> bool:
    """Returns whether the record has what it needs."""
    if kind == "node":
        if (key := record.get("id", record.get("label"))) is None:
            return False
        network.declare(key, record.get("label") or record.get("name"))
    elif kind == "edge":
        if "source" not in record or "target" not in record:
            return False
        network.join(record["source"], record["target"], record.get("weight", record.get("value")))
    return True


FORMAT = Format("GML", ("gml",), _fit, _read)
