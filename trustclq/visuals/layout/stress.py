"""The layout of Explore's network, in which distances on screen follow those in the graph."""

import numpy as np
import scipy
from numpy.typing import NDArray

from trustclq.visuals.layout.canvas import HALF_SIZE, Points, spread

_ROUNDS = 40


def _gap(size: int) -> float:
    """Return the distance to keep between vertices, in a drawing that has ``size`` of them."""
    return float(min(75, 385 / np.sqrt(size)))


def stress_layout(edges: NDArray[np.bool_]) -> Points:
    """Return positions for the vertices of an adjacency matrix, by stress majorization.

    networkx's layouts squeeze a clique into a dot, or take seconds.
    """
    size = len(edges)
    if size < 3:
        return np.array([[-120.0, 0], [120, 0]])[:size] * (size - 1)
    wanted = _distances(edges)
    squares = wanted**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, axes = np.linalg.eigh(-centred / 2)
    places = axes[:, -2:] * np.sqrt(np.abs(values[-2:])) @ [1j, 1]
    places += 0.3 * np.exp(2.4j * np.arange(size))  # Separates duplicates.
    pull = 1 / (squares + np.eye(size)) - np.eye(size)
    for _ in range(_ROUNDS):
        push = pull * wanted / np.maximum(np.abs(places[:, None] - places), 1e-9)
        places = (pull @ places + places * push.sum(axis=1) - push @ places) / pull.sum(axis=1)
    points = np.column_stack((places.real, places.imag))
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    points /= np.maximum(np.abs(points).max(axis=0), 1e-9)
    # Halfway to an even spacing on each axis, so that a few strays do not leave most of it empty.
    evenly = points.argsort(axis=0).argsort(axis=0) / (size - 1) * 2 - 1
    return 0.96 * spread((points + evenly) / 2 * HALF_SIZE * [0.94, 1], _gap(size), rounds=20)


def _distances(edges: NDArray[np.bool_]) -> Points:
    """Return the distance that each two vertices should have in the drawing.

    An edge is longer the more neighbours its ends have, which gives a clique room.
    """
    room = np.sqrt(edges.sum(axis=1) + 3)
    lengths = edges * np.minimum.outer(room, room)
    far = scipy.sparse.csgraph.shortest_path(scipy.sparse.csr_array(lengths), directed=False)
    is_apart = np.isinf(far)
    far[is_apart] = (np.add.outer(room, room) / 2 + 0.55 * far[~is_apart].max())[is_apart]
    return np.where(edges, lengths, far)


def place_new_vertices(
    points: Points, is_old: NDArray[np.bool_], edges: NDArray[np.bool_]
) -> Points:
    """Return the points with each new vertex at the free spot nearest to its neighbours."""
    across, up = np.meshgrid(np.linspace(-0.95, 0.95, 41), np.linspace(-0.95, 0.95, 27))
    spots = (across * HALF_SIZE[0] + 1j * up * HALF_SIZE[1]).ravel()
    places, is_placed, gap = points @ [1, 1j], is_old.copy(), _gap(len(points))
    clearance = np.abs(spots[:, None] - places[is_old]).min(axis=1)
    for new in np.flatnonzero(~is_old):
        near = places[edges[new] & is_placed]
        cost = np.abs(spots - near.mean()) if len(near) else -clearance
        places[new] = spots[(cost + 100 * np.maximum(gap - clearance, 0)).argmin()]
        is_placed[new], clearance = True, np.minimum(clearance, np.abs(spots - places[new]))
    return np.column_stack((places.real, places.imag))
