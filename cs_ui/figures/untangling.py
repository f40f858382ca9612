"""Lays a small graph out in the plane, with few crossings and no edge through a node."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from cs_core.arrays import Floats, Indices
from cs_ui.player.figure import Point

# Places are complex numbers in a box of this half-width and half-height 1, as most views are.
_WIDE = 1.5
_STARTS = 12
_MOST_WORK = 2500
"""The sweeps' budget, in nodes moved times edges, which keeps a layout to a moment."""


def untangled(nodes: Sequence[str], edges: Sequence[tuple[str, str]]) -> dict[str, Point]:
    """The same graph always gets the same places, in [−1, 1]²."""
    if len(nodes) < 3:
        return {node: (at - (len(nodes) - 1) / 2, 0.0) for at, node in enumerate(nodes)}
    number = {node: at for at, node in enumerate(nodes)}
    ends = np.array([(number[a], number[b]) for a, b in edges], dtype=int).reshape(-1, 2)
    gap = np.sqrt(4 * _WIDE / len(nodes))
    rng = np.random.default_rng(0)
    starts = [*map(_fill_box, _least_stress(_hops(len(nodes), ends), rng))]
    places = min(starts, key=lambda start: _crossings(*start[ends].T, *start[ends].T).sum())
    for _ in range(int(np.clip(_MOST_WORK // (len(nodes) * max(len(ends), 1)), 2, 5))):
        for node in range(len(nodes)):
            jumps = gap * rng.uniform(0.1, 1.3, 40) * np.exp(2j * np.pi * rng.random(40))
            tries = places[node] + np.r_[0, jumps]
            tries = tries.real.clip(-_WIDE, _WIDE) + 1j * tries.imag.clip(-1, 1)
            places[node] = tries[_clutter(tries, node, places, ends, gap).argmin()]
    return {
        node: (round(place.real / _WIDE, 3), round(place.imag, 3))
        for node, place in zip(nodes, _fill_box(places, turn=False).tolist(), strict=True)
    }


def _hops(count: int, ends: Indices) -> Floats:
    """Distances along edges. Separate parts count as just beyond the furthest joined pair."""
    network = nx.empty_graph(count)
    network.add_edges_from(ends.tolist())
    hops: Floats = nx.floyd_warshall_numpy(network)
    return np.minimum(hops, 1 + max(1, hops[np.isfinite(hops)].max()))


def _least_stress(hops: Floats, rng: np.random.Generator) -> np.ndarray:
    """Stress majorization from several random starts at once; near pairs count most."""
    weights = np.where(hops > 0, np.maximum(hops, 1) ** -2.5, 0)
    places = rng.normal(size=(_STARTS, len(hops), 2)) @ [1, 1j]
    for _ in range(40):
        apart = places[:, :, None] - places[:, None]
        wanted = places[:, None] + hops * apart / np.maximum(abs(apart), 1e-9)
        places = (weights * wanted).sum(axis=2) / weights.sum(axis=1)
    return np.asarray(places)


def _fill_box(places: np.ndarray, turn: bool = True) -> np.ndarray:
    """Stretch the drawing over the box, after turning its long side level."""
    places = places - places.mean()
    if turn:
        places = places * np.exp(-0.5j * np.angle((places**2).sum()))
    x, y = (
        (part - (part.min() + part.max()) / 2) / max(np.ptp(part) / 2, 0.5)
        for part in (places.real, places.imag)
    )
    return np.asarray(_WIDE * x + 1j * y)


def _clutter(tries: np.ndarray, node: int, places: np.ndarray, ends: Indices, gap: float) -> Floats:
    """What each of these places for one node would cost."""
    is_own = (ends == node).any(axis=1)
    partners = ends[is_own].sum(axis=1) - node
    others = np.delete(np.arange(len(places)), node)
    here, (a, b) = tries[:, None], places[ends[~is_own]].T

    def crowding(distances: Floats, wanted: float) -> Floats:
        shortfall = np.maximum(1 - distances / wanted, 0) ** 2
        return np.asarray(shortfall.reshape(len(tries), -1).sum(axis=1))

    passed = _to_segment(places[others], here[..., None], places[partners][:, None])
    passed = np.where(partners[:, None] == others, np.inf, passed)
    lengths = abs(here - places[partners]) / gap
    return np.asarray(
        _crossings(here, places[partners], a, b).sum(axis=(1, 2))
        + 14 * crowding(abs(here - places[others]), 1.1 * gap)
        + 4 * (crowding(_to_segment(here, a, b), gap / 2) + crowding(passed, gap / 2))
        + 0.25 * ((lengths - 1.2) ** 2).sum(axis=1)
    )


def _crossings(p: np.ndarray, q: np.ndarray, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Whether each segment pq crosses each segment ab, along a new last axis."""

    def side(start: np.ndarray, end: np.ndarray, point: np.ndarray) -> np.ndarray:
        return np.asarray(((end - start).conj() * (point - start)).imag)

    p, q = p[..., None], q[..., None]
    return np.asarray(
        (side(p, q, a) * side(p, q, b) < -1e-12) & (side(a, b, p) * side(a, b, q) < -1e-12)
    )


def _to_segment(point: np.ndarray, a: np.ndarray, b: np.ndarray) -> Floats:
    along = ((point - a) * (b - a).conj()).real / np.maximum(abs(b - a) ** 2, 1e-12)
    return np.asarray(abs(a + along.clip(0, 1) * (b - a) - point))
