"""Reads a folder of Markdown lessons, in the order of their files' names."""

import re
from functools import partial
from pathlib import Path
from typing import Any

from trustclq.catalog.entries import UnknownNameError, find_entry
from trustclq.catalog.loading import load
from trustclq.course.activities import ACTIVITIES
from trustclq.course.faults import LessonError, one_of
from trustclq.course.header import split_header
from trustclq.course.markup import Markup
from trustclq.graph import Graph, edge_array
from trustclq.notes import GraphError
from trustclq.solvers.trust.rules import PAPER
from trustclq.visuals.learn.sketch import MAX_VERTICES

Lesson = dict[str, Any]
"""A lesson in the player's format."""

_LARGEST_FILE = 100_000
_NUMBERING = re.compile(r"^\d+[-_. ]+(?=.)")
_HEADING = re.compile(r"\A(\s*)# +(\S.*)")


def read_lessons(folder: Path) -> list[Lesson]:
    """Return the folder's lessons. One without a ``part`` stays in that of the lesson before.

    Raises:
        ValueError: With the file, the line and the cause, if a lesson cannot be read.
    """
    if not folder.is_dir():
        raise ValueError(f"There is no folder {folder}.")
    files = sorted(filter(_is_lesson, folder.iterdir()), key=lambda file: _in_order(file.name))
    if not files:
        raise ValueError(f"The folder {folder} has no lessons. Each is a file that ends in .md.")
    names: dict[str, str] = {}
    for file in files:
        if (name := _name_of(file)) in names.values():
            raise ValueError(f"Two lessons in {folder} are named {name!r}. Rename {file.name}.")
        names[file.name] = name
    lessons: list[Lesson] = []
    for file in files:
        lessons.append(read_lesson(file, names, lessons[-1]["part"] if lessons else ""))
    return lessons


def read_lesson(file: Path, names: dict[str, str], part: str = "") -> Lesson:
    """Return one lesson. ``names`` has the lessons that it may link to, by their files' names."""
    try:
        return _lesson(file, names, part)
    except LessonError as error:
        where = f", line {error.line}" if error.line else ""
        raise ValueError(f"{file.name}{where}: {error}") from None
    except RecursionError:
        raise ValueError(f"{file.name}: The text is nested too deeply.") from None


def graph_data(graph: Graph) -> dict[str, Any]:
    """Return a graph in the player's format, or raise GraphError if it is too large."""
    _check_size(graph.n_vertices)
    return {"labels": list(map(str, graph.labels)), "edges": edge_array(graph).tolist()}


def _is_lesson(file: Path) -> bool:
    is_other = file.name.startswith((".", "_")) or file.stem.lower() == "readme"
    return file.suffix.lower() == ".md" and file.is_file() and not is_other


def _in_order(name: str) -> list[str]:
    """Return a key by which 2 comes before 10."""
    return [it.zfill(20) if it.isdigit() else it for it in re.split(r"(\d+)", name.casefold())]


def _name_of(file: Path) -> str:
    """Return a lesson's name for links, which is its file's name without the number in front."""
    return re.sub(r"[^\w.-]+", "-", _NUMBERING.sub("", file.stem))


def _lesson(file: Path, names: dict[str, str], part: str) -> Lesson:
    header, text = split_header(_text_of(file))
    if "title" not in header and (heading := _HEADING.match(text)):
        header["title"], text = heading[2].strip(), heading[1] + text[heading.end() :]
    has_graph = "edges" in header or "graph" in header
    kind = header.get("activity", "trust" if has_graph else "text")
    activity = ACTIVITIES[kind]
    if activity.needs_graph and not has_graph:
        raise LessonError(f"The activity {kind} needs a graph. Give 'edges' or 'graph'.")
    if "mode" in header:
        one_of(header["mode"], activity.modes, "mode in this lesson's activity named")
    markup = Markup(
        activity.tasks,
        partial(_file_beside, file),
        lambda name: names[one_of(name, names, "lesson")],
    )
    return {
        "name": _name_of(file),
        "title": header.get("title") or _name_of(file),
        "part": header.get("part", part),
        "mode": header.get("mode", next(iter(activity.modes), "")),
        "isQuiz": header.get("quiz", False),
        "settings": _settings(kind, header),
        "graph": _graph(file, header),
        "sections": markup.sections(text),
    }


def _text_of(file: Path) -> str:
    if file.stat().st_size > _LARGEST_FILE:
        raise LessonError(f"A lesson may have up to {_LARGEST_FILE:,} bytes. Split it.")
    is_utf16 = file.read_bytes().startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        return file.read_text("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeError:
        raise LessonError("It is not in UTF-8. Save it again with that encoding.") from None


def _settings(activity: str, header: dict[str, Any]) -> dict[str, Any]:
    rules = {rule: header.get(rule, option) for rule, option in PAPER._asdict().items()}
    if rules["penalty"] == "none" and "attempts" not in header:
        raise LessonError("With 'penalty: none' a search may never end. Give 'attempts' too.")
    if activity == "logic" and "wishes" not in header:
        raise LessonError("The activity logic needs 'wishes'.")
    return {
        "activity": activity,
        "scale": header.get("scale", 1),
        "rival": header.get("rival", 3),
        "seed": header.get("seed", 1),
        "isSet": header.get("independent_set", False) and ACTIVITIES[activity].needs_graph,
        "wishes": header.get("wishes", ""),
        "rules": rules,
        **({"maxAttempts": header["attempts"]} if "attempts" in header else {}),
    }


def _graph(file: Path, header: dict[str, Any]) -> dict[str, Any]:
    """Return the header's graph: typed edges, a file beside the lesson, or a catalog graph."""
    if "graph" not in header:
        return _typed_graph(header.get("edges", ""))
    if "edges" in header:
        raise LessonError("Give either 'edges' or 'graph', not both.")
    try:
        try:
            return graph_data(load(_file_beside(file, header["graph"])))
        except LessonError as no_file:
            try:
                entry = find_entry(header["graph"])
            except UnknownNameError:
                raise no_file from None
        _check_size(entry.vertices or 0)
        return graph_data(entry.load())
    except GraphError as error:
        raise LessonError(f"graph: {error.reason}") from None


def _typed_graph(text: str) -> dict[str, Any]:
    """Read pairs such as ``A-B``, and lone vertices. The vertices go in alphabetical order."""
    rows = [word.split("-") for word in re.split(r"[\s,;]+", text) if word]
    for row in rows:
        if len(row) > 2 or not all(row) or len(set(row)) < len(row):
            fault = "-".join(row)[:40]
            raise LessonError(f"edges: {fault!r} is not two different names, such as A-B.")
    labels = sorted(dict.fromkeys(label for row in rows for label in row), key=_in_order)
    try:
        _check_size(len(labels))
    except GraphError as error:
        raise LessonError(f"edges: {error.reason}") from None
    edges = {tuple(sorted(map(labels.index, row))) for row in rows if len(row) == 2}
    return {"labels": labels, "edges": sorted(map(list, edges))}


def _check_size(vertices: int) -> None:
    if vertices > MAX_VERTICES:
        raise GraphError(f"It has {vertices:,} vertices, and a lesson takes up to {MAX_VERTICES}.")


def _file_beside(lesson: Path, name: str) -> Path:
    """Return a file in the lesson's folder. One outside it might be private, and is refused."""
    folder = lesson.parent.resolve()
    try:
        if (file := (folder / name).resolve()).is_relative_to(folder) and file.is_file():
            return file
    except (OSError, ValueError, RuntimeError):
        pass
    raise LessonError(f"There is no file {name[:80]!r} in the lessons' folder.")
