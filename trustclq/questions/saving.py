"""Choices as plain data, for project files. Vertices go by label."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from trustclq.graph import Graph
from trustclq.lookup import vertices_named
from trustclq.questions.question import Choices
from trustclq.questions.registry import find_question
from trustclq.studies.profiles import amounts

RANGES = {"missing": (0, 9), "min_size": (1, 100_000), "shared": (1, 10**6), "count": (1, 10**6)}
"""The least and the greatest value of each whole-number setting."""
_VERTEX_LISTS = ("include", "exclude")


def choices_as_data(graph: Graph, choices: Choices) -> dict[str, Any]:
    named = {name: vertices_as_data(graph, getattr(choices, name)) for name in _VERTEX_LISTS}
    return asdict(choices) | named


def choices_from_data(graph: Graph, data: Mapping[str, Any]) -> Choices:
    """Return the choices that were saved. Raise ValueError for one that does not suit the graph."""
    choices = Choices(str(data.get("question", "largest")))
    if not find_question(choices.question).suitability(graph):
        raise ValueError(f"The question {choices.question!r} does not suit this graph.")
    for name, (least, greatest) in RANGES.items():
        if (value := data.get(name)) is not None:
            if type(value) is not int or not least <= value <= greatest:
                raise ValueError(f"{name} must be a whole number from {least} to {greatest:,}.")
            choices = replace(choices, **{name: value})  # type: ignore[arg-type]
    weight, seconds = data.get("weight"), data.get("time_limit", choices.time_limit)
    if weight is not None and weight not in amounts(graph):
        raise ValueError(f"The graph has no column of amounts called {weight!r}.")
    if type(seconds) not in (int, float) or not 0 < seconds < 10**9:
        raise ValueError("time_limit must be a number of seconds above zero.")
    include, exclude = (vertices_from_data(graph, data.get(name, [])) for name in _VERTEX_LISTS)
    exclude = tuple(vertex for vertex in exclude if vertex not in include)
    return replace(choices, weight=weight, time_limit=seconds, include=include, exclude=exclude)


def vertices_as_data(graph: Graph, vertices: tuple[int, ...]) -> list[list[Any]]:
    """Return each vertex as its label and its place among those with that label, from 1."""
    labels = [graph.labels[vertex] for vertex in vertices]
    namesakes = vertices_named(graph.labels, labels)
    return [[it, namesakes[it].index(at) + 1] for it, at in zip(labels, vertices, strict=True)]


def vertices_from_data(graph: Graph, data: Any) -> tuple[int, ...]:
    """Return the vertices that :func:`vertices_as_data` wrote, or raise ValueError."""
    if not isinstance(data, list) or not all(map(_is_label_and_place, data)):
        raise ValueError('A list of vertices must have pairs such as ["Ann", 1].')
    namesakes = vertices_named(graph.labels, (label for label, _ in data))
    for label, place in data:
        if not 1 <= place <= len(namesakes[label]):
            raise ValueError(f"There are not {place} vertices called {label!r}.")
    return tuple(dict.fromkeys(namesakes[label][place - 1] for label, place in data))


def _is_label_and_place(entry: Any) -> bool:
    return isinstance(entry, list) and list(map(type, entry)) == [str, int]
