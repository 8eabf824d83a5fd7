"""Measures the memory that a graph takes, so that the caches can keep to their limits."""

import sys
from collections.abc import Mapping
from dataclasses import fields

import numpy as np

from trustclq.graph import Graph, NumberLabels


def bytes_held(graph: Graph) -> int:
    """Return the memory that a graph takes, with its labels, attributes and weights."""
    own = [getattr(graph, part.name) for part in fields(graph) if part.name != "_with_zeros"]
    zeros = graph._with_zeros
    own += [zeros.indptr, zeros.indices, zeros.weights, zeros._unsettled] if zeros else []
    return _bytes_of(tuple(own))


def _bytes_of(value: object) -> int:
    if isinstance(value, np.ndarray):
        return value.nbytes
    if isinstance(value, NumberLabels):
        return _bytes_of(value._numbers)
    if isinstance(value, Mapping):
        return sum(map(_bytes_of, value.values()))
    if not isinstance(value, tuple | list):
        return sys.getsizeof(value)
    # A long tuple holds labels or attributes. The same word may be one object in many places.
    distinct = {id(each): each for each in value}.values()
    return sys.getsizeof(value) + sum(
        map(sys.getsizeof if len(value) > 20 else _bytes_of, distinct)
    )
