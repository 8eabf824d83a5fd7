"""Weights such as correlations join every pair, and make a graph only with a threshold."""

import numpy as np

from trustclq.graph import Graph
from trustclq.notes import WEIGHTS_UNUSED, Note

_NEARLY_COMPLETE = 0.9
_CUSTOMARY_CORRELATION = 0.7
_STOPS = 40
_FEWEST_KEPT, _KEPT, _MOST_KEPT = 0.01, 0.2, 0.4


def needs_threshold(graph: Graph) -> bool:
    """Whether nearly every two vertices are joined, some more strongly than others."""
    if graph.weights is None or graph.n_edges < 3:
        return False
    joined = int(np.count_nonzero(np.diff(graph.indptr)))
    if graph.n_edges < _NEARLY_COMPLETE * joined * (joined - 1) / 2:
        return False
    return bool(graph.weights.min() < graph.weights.max())


def threshold_notes(graph: Graph, detail: str = "") -> tuple[Note, ...]:
    """Return a note that asks for a threshold, if the graph needs one."""
    text = (
        f"weights not used{detail}, so nearly every pair is an edge: a threshold is needed, such "
        "as a minimum weight"
    )
    return (Note(text, WEIGHTS_UNUSED),) if needs_threshold(graph) else ()


def pick_threshold(graph: Graph) -> float | None:
    """A round minimum weight to start from, or None if the graph needs none.

    It is 0.7 for correlations, unless that keeps very few edges or very many. Otherwise it keeps
    about the strongest fifth.
    """
    if graph.weights is None or not needs_threshold(graph):
        return None
    weights = graph.weights[:: 1 + len(graph.weights) // 10**6]

    def kept(bound: float) -> float:
        return float(np.mean(weights >= bound))

    if np.abs(weights).max() <= 1 and _FEWEST_KEPT <= kept(_CUSTOMARY_CORRELATION) <= _MOST_KEPT:
        return _CUSTOMARY_CORRELATION
    weakest = graph.weights.min()
    exact = float(np.quantile(weights, 1 - _KEPT, method="higher"))
    if exact == weakest:
        exact = float(graph.weights[graph.weights > weakest].min())
    for digits in range(1, 16):
        rounded = float(f"{exact:.{digits}g}")
        if rounded > weakest and 0.7 * kept(exact) <= kept(rounded) <= 1.3 * kept(exact):
            return rounded
    return exact


def round_thresholds(graph: Graph, absolute: bool = False) -> list[float]:
    """Stops for a slider: even steps over the weights, and more where most of them lie."""
    if graph.weights is None:
        return []
    weights = np.abs(graph.weights) if absolute else graph.weights
    weights = weights[np.isfinite(weights)]
    sample = weights[:: 1 + len(weights) // 10**5]
    if not len(sample):
        return []
    low, high = float(weights.min()), float(weights.max())
    if low == high or (len(np.unique(sample)) <= _STOPS and (sample % 1 == 0).all()):
        return np.union1d(sample, [low, high]).tolist()
    rough = high / _STOPS - low / _STOPS
    power = 10.0 ** np.floor(np.log10(rough))
    step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
    even = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step
    stops = {float(f"{value:.12g}") + 0.0 for value in even}
    if np.quantile(sample, 0.75) < low + (high - low) / 4:  # A few heavy edges, as with counts.
        stops |= {float(f"{value:.1g}") for value in np.quantile(sample, np.arange(1, 10) / 10)}
    return sorted(stops)
