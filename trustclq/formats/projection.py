"""Turns people by events into a graph: two people are joined by the events that they share."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from trustclq.formats import limits
from trustclq.formats.edges import Collector, Direction, Edges
from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.graph import Events, Vertices
from trustclq.notes import GraphError, Note
from trustclq.text import counted

_PAIRS_AT_ONCE = 2**23
_MOST_MEETINGS = 20
"""The most pairs, summed over all events, as a multiple of the edge limit. It bounds the time."""


class Attendance(NamedTuple):
    """Who went to which event: person ``who[i]`` went to event ``what[i]``."""

    people: Sequence[str]
    events: Sequence[str]
    who: Vertices
    what: Vertices
    notes: list[Note]


def project(attendance: Attendance, options: ReadOptions, event_word: str = "event") -> Edges:
    """Join the people who share an event, or with ``transpose`` the events that share a person.

    The weight is the number shared, or the Jaccard similarity if that measure was chosen.
    """
    people, events, who, what, notes = attendance
    if options.transpose:
        people, events, who, what, event_word = events, people, what, who, "member"
    shape = len(people), len(events)
    present = scipy.sparse.csr_array((np.ones(len(who), np.int32), (who, what)), shape)
    present.data[:] = 1  # To be listed twice is to attend once.
    by_event = present.T.tocsr()
    sizes = np.diff(by_event.indptr).astype(np.int64)
    pairs = sizes * (sizes - 1) // 2
    if pairs.max(initial=0) > limits.MAX_EDGES or pairs.sum() > _MOST_MEETINGS * limits.MAX_EDGES:
        raise GraphError(
            f'The {event_word} "{shown(events[int(sizes.argmax())])}" alone joins {sizes.max():,} '
            f"people in {pairs.max():,} pairs, and all together are past the edge limit of "
            f"{limits.MAX_EDGES:,} edges. Leave out the largest.",
            "limit",
        )
    found = Collector(Direction.UNDIRECTED, options.band)
    is_jaccard, attended = options.measure == "jaccard", np.diff(present.indptr)
    work = (present @ sizes).cumsum() // _PAIRS_AT_ONCE
    starts = np.unique(work, return_index=True)[1].tolist()
    for start, stop in zip(starts, [*starts[1:], len(people)], strict=False):
        shared = scipy.sparse.triu(present[start:stop] @ by_event, start + 1)
        first, second, weights = shared.row + start, shared.col, shared.data.astype(np.float64)
        if is_jaccard:
            weights /= attended[first] + attended[second] - weights
        found.add(first, second, weights)
    kind = "groups" if event_word == "list" else "two-mode"
    text = f"read as {kind}: joined by how many of {counted(len(events), event_word)} they share"
    if is_jaccard:
        text += f", as a share of the {event_word}s of either (Jaccard)"
    edges = found.edges(people, [*notes, Note(text, "read-as")])
    edges.weight_name = "Jaccard similarity" if is_jaccard else f"shared {event_word}s"
    edges.small_is_close = False
    edges.events = Events(events, present.indptr.astype(np.int64), present.indices.astype(np.int32))
    return edges
