"""Vertex weights, checked, and as the whole numbers that kernels add without rounding."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trustclq.graph import Graph, Vertices
from trustclq.text import hint

Units = NDArray[np.int64]

_TOTAL_BITS = 60  # All units together stay below 2**60, so that no sum overflows.
_SLACK = 1e-12  # A sum of fractions that falls short of a target by this share is on it.


@dataclass(frozen=True, eq=False)
class VertexWeights:
    units: Units
    fractions: NDArray[np.float64] | None = None
    """The weights, unless they are the units themselves."""
    shift: int = 0
    """A weight of 1 is ``2**shift`` units."""

    def total(self, members: Vertices) -> int | float:
        if self.fractions is None:
            return int(self.units[members].sum())
        return math.fsum(self.fractions[members])

    def to_units(self, weight: float) -> int:
        """The least that counts as reaching a weight."""
        if weight > self.from_units(1 << _TOTAL_BITS + 1):
            return 1 << _TOTAL_BITS + 1
        if self.fractions is None:
            return math.ceil(weight)
        return math.ceil(math.ldexp(weight * (1 - _SLACK), self.shift))

    def from_units(self, units: int) -> int | float:
        return units if self.fractions is None else math.ldexp(units, -self.shift)


def vertex_weights_of(graph: Graph, given: Any) -> VertexWeights:
    """From the name of an attribute, a mapping from labels, or a sequence in their order."""
    values = _in_vertex_order(graph, given)
    is_plain = isinstance(values, np.ndarray) and values.dtype.kind in "iuf"
    if not (is_plain and np.isfinite(values).all() and (values >= 0).all()):
        values = np.array(list(map(_checked, graph.labels, values)))
    fractions = values.astype(np.float64)
    with np.errstate(over="ignore"):
        total = float(fractions.sum())
    if total > 1e300:
        raise ValueError("The weights add up to more than 1e300. Scale them down.")
    exact_bits = _TOTAL_BITS if values.dtype.kind in "iu" else 53
    if total < 2**exact_bits and (fractions % 1 == 0).all():
        return VertexWeights(values.astype(np.int64))
    shift = _TOTAL_BITS - math.frexp(total)[1]
    return VertexWeights(np.ldexp(fractions, shift).round().astype(np.int64), fractions, shift)


def _in_vertex_order(graph: Graph, given: Any) -> Any:
    if isinstance(given, str):
        if given not in graph.attributes:
            advice = hint(given, graph.attributes) or " It has none."
            raise ValueError(f"The graph has no vertex attribute {given!r}.{advice}")
        return graph.attributes[given]
    if isinstance(given, Mapping) or hasattr(given, "keys"):  # A pandas Series has them too.
        by_label = given if isinstance(given, Mapping) else dict(given.items())
        return [_look_up(by_label, label) for label in graph.labels]
    if not hasattr(given, "__getitem__") or getattr(given, "ndim", 1) != 1:
        raise ValueError(
            "vertex_weights takes the name of an attribute, a mapping from labels, or a sequence."
        )
    if len(given) != graph.n_vertices:
        counts = f"{len(given):,} weights for {graph.n_vertices:,} vertices"
        lacking = graph.labels[len(given) : len(given) + 1]
        raise ValueError(f"There are {counts}." + "".join(f" {it!r} has none." for it in lacking))
    return given


def _look_up(by_label: Mapping[Any, Any], label: Any) -> Any:
    try:
        return by_label[label]
    except KeyError:
        alike = [key for key in by_label if str(key) == str(label)]
        advice = f" One is given for {alike[0]!r}, which is another label." if alike else ""
        raise ValueError(f"Vertex {label!r} has no weight.{advice}") from None


def _checked(label: Any, value: Any) -> int | float:
    if value is None or (isinstance(value, str) and not value.strip()):
        raise ValueError(f"Vertex {label!r} has no weight.")
    try:
        number = float(value) if isinstance(value, Real | Decimal | str | np.bool_) else math.nan
    except (ValueError, OverflowError):
        number = math.nan
    if not 0 <= number < math.inf:
        shown = value.item() if isinstance(value, np.generic) else value
        raise ValueError(
            f"Vertex {label!r} weighs {shown!r}. A weight must be a finite number, zero or more."
        )
    return int(value) if isinstance(value, Integral) and number < 2**_TOTAL_BITS else number
