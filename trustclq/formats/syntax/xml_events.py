"""Walks XML without building a tree, expanding an entity or opening any other file."""

import re
from typing import NoReturn, Protocol
from xml.parsers import expat

from trustclq.formats import limits
from trustclq.formats.messages import ends_early
from trustclq.formats.source import Fit, Source
from trustclq.graph import GraphError

Attributes = dict[str, str]


class Handler(Protocol):
    """Tags come in lower case and without a namespace, of which every program has its own."""

    def start(self, tag: str, attributes: Attributes) -> None: ...

    def end(self, tag: str, text: str) -> None: ...


class Fault(Exception):
    """Raised by a handler, which does not know the line."""


def fit_root(source: Source, root: str) -> Fit:
    head = source.head.lstrip()
    found = head.startswith(b"<") and re.search(rb"(?i)<(\w+:)?%s(\s|>|$)" % root.encode(), head)
    return Fit.SURE if found else Fit.NO


def required(attributes: Attributes, tag: str, name: str) -> str:
    if name not in attributes:
        raise Fault(f"each {tag} needs the attribute {name}")
    return attributes[name]


def _refuse_entity(*declaration: object) -> NoReturn:
    raise Fault("it uses XML entities of its own, which are not expanded")


def walk(source: Source, handler: Handler) -> None:
    parser = expat.ParserCreate("utf-8")  # Whatever the file declares, it is decoded by now.
    tags: list[str] = []
    text: list[str] = []
    leads: list[str] = []  # For each open element, the text before its children.

    def start(name: str, attributes: Attributes) -> None:
        tags.append(name.rpartition(":")[2].lower())
        limits.check_nesting(len(tags))
        if leads and not leads[-1].strip():
            leads[-1] = "".join(text)
        leads.append("")
        text.clear()
        handler.start(tags[-1], attributes)

    def end(name: str) -> None:
        lead = leads.pop()
        handler.end(tags.pop(), lead if lead.strip() else "".join(text))
        text.clear()

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text.append
    parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entity
    content = source.text.lstrip()
    skipped = source.text.count(b"\n", 0, len(source.text) - len(content))
    try:
        parser.Parse(content, False)
    except (Fault, expat.ExpatError) as error:
        cause = expat.ErrorString(error.code) if isinstance(error, expat.ExpatError) else error
        line = parser.CurrentLineNumber + skipped
        raise GraphError(f"Cannot read line {line} of the XML file: {cause}.") from None
    try:
        parser.Parse(b"", True)
    except (Fault, expat.ExpatError):
        line = parser.CurrentLineNumber + skipped
        raise ends_early(f"an XML element is still open on line {line}") from None
