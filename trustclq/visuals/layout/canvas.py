"""The area in which every layout places its vertices."""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
HALF_SIZE = np.array([310.0, 195.0])
"""Half the width and height of a drawing, in pixels on a projector."""


def spread(points: Points, gap: float, rounds: int = 12) -> Points:
    """Push apart any two points that are closer than ``gap``."""
    places = points @ [1, 1j] + 0.01 * np.exp(1j * np.arange(len(points)))  # Separates duplicates.
    for _ in range(rounds):
        offsets = places[:, None] - places
        distances = np.maximum(np.abs(offsets), 1e-9)
        places += (offsets * np.maximum(gap - distances, 0) / distances).sum(axis=1) / 2
        points = np.clip(np.column_stack((places.real, places.imag)), -HALF_SIZE, HALF_SIZE)
        places = points @ [1, 1j]
    return points
