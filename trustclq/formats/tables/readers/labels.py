"""Tidies the labels of a table once all are known, and notes those that look like mistakes."""

import re
import unicodedata

import numpy as np

from trustclq.formats import limits
from trustclq.formats.edges import Edges
from trustclq.formats.messages import listed, shown
from trustclq.formats.tables.plan import Plan
from trustclq.formats.text.cells import whole_numbers
from trustclq.notes import Fix, Note
from trustclq.text import counted

_ODD_SPACE = re.compile("[\xa0\u2002-\u200a\u202f\u3000]")


def tidy(edges: Edges, plan: Plan) -> None:
    """Drop the labels that mean "nobody", and merge those that are two spellings of one."""
    if gaps := sorted(set(plan.na_values).intersection(edges.labels)) if plan.na_values else []:
        edges.rename([None if label in gaps else label for label in edges.labels])
        fix = Fix(f"Read {listed(gaps)} as a label", {"na_values": ()})
        edges.notes.append(Note(f"{listed(gaps)} read as no vertex", "missing-labels", fixes=[fix]))
    if plan.float_ids:
        edges.rename([label.removesuffix(".0") for label in edges.labels])
        edges.notes.append(
            Note("ids such as 12.0 and 12 read as one vertex", "float-ids", "routine")
        )
    _merge_spacings(edges)


def _merge_spacings(edges: Edges) -> None:
    """Merge labels that differ only in the kind of space, such as a no-break space."""
    text = "\0".join(edges.labels)
    if text.isascii() or not _ODD_SPACE.search(text):
        return
    keys = _ODD_SPACE.sub(" ", text).split("\0")
    seen: set[str] = set()
    twins = {key: None for key in keys if key in seen or seen.add(key)}  # type: ignore[func-returns-value]
    if twins:
        edges.rename(
            [key if key in twins else it for key, it in zip(keys, edges.labels, strict=True)]
        )
        text = f"spellings of {listed(list(twins))} that differ in the kind of space merged"
        edges.notes.append(Note(text, "spacings-merged"))


def add_stated_vertices(edges: Edges, size: int) -> None:
    """Add the vertices without edges that a first line of counts implies, if they are numbered."""
    numbers, first = whole_numbers(list(edges.labels)), int("0" not in edges.labels)
    if numbers and max(numbers) < size + first:
        limits.check_vertices(size)
        unnamed = np.setdiff1d(np.arange(first, first + size), numbers)
        edges.labels = [*edges.labels, *map(str, unnamed.tolist())]


def note_oddities(edges: Edges) -> None:
    """Note labels that look like weights, and labels that look like each other."""
    decimals = (it for it in edges.labels[:100] if re.fullmatch(r"-?0[.,]\d*[1-9]\d*", it))
    if label := next(decimals, None):
        text = f"{label} read as a label: check the columns if it is a weight"
        edges.notes.append(Note(text, "decimal-labels"))
    note_lookalikes(edges)


def note_lookalikes(edges: Edges) -> None:
    """Note labels that may be meant as one, such as "Ann" and "ann". They are not merged."""
    text = "\0".join(edges.labels) + "\0"
    plain = (
        unicodedata.normalize("NFKC", text)
        .casefold()
        .replace(".0\0", "\0")
        .replace(" \0", "\0")
        .replace("\0 ", "\0")
    )
    if plain == text:
        return
    keys = plain.split("\0")[:-1]
    if len(set(keys)) == len(keys):
        return
    first: dict[str, str] = {}
    twins = [
        (first[key], label)
        for key, label in zip(keys, edges.labels, strict=True)
        if first.setdefault(key, label) != label
    ]
    if not twins:
        return
    one, other = map(shown, twins[0])
    text = (
        f'{counted(len(twins), "pair")} of similar labels kept apart, such as "{one}" and "{other}"'
    )
    edges.notes.append(Note(text, "similar-labels"))
