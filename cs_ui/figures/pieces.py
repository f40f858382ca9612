"""Pieces of a graph small enough to read, laid out with networkx.

A node is named "v3" (variable 3) or "c7" (check 7). Positions lie in [−1, 1]².
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import networkx as nx
import numpy as np

from cs_core.arrays import Indices
from cs_core.graphs.graph import Graph
from cs_ui.caching import lru_cached
from cs_ui.figures.untangling import untangled
from cs_ui.player.figure import Point
from cs_ui.text import counted

WHOLE_MAX_EDGES = 72
WHOLE_MAX_NODES = 24
RING_MAX_NODES = {1: (24,), 2: (10, 30), 3: (8, 16, 24), 4: (6, 14, 20, 28)}
"""For each radius, the most nodes in each ring."""
MOST_CROSS_EDGES = 8
MOST_IN_FUNNEL = 16


@dataclass(frozen=True)
class Piece:
    positions: dict[str, Point]
    edges: list[tuple[str, str]]
    """(variable, check) pairs."""
    note: str = ""
    """What is left out."""
    centre: str | None = None
    is_whole: bool = False
    """It is all of a small graph, so every message is shown."""
    row_names: tuple[tuple[str, str], ...] = ()
    """The (text, colour) of each row, from the top."""
    marked: tuple[tuple[str, str], ...] = ()
    """Edges to draw attention to."""

    def nodes(self, kind: str) -> list[str]:
        return [node for node in self.positions if node[0] == kind]


def index(node: str) -> int:
    return int(node[1:])


def node_name(node: str) -> str:
    return f"x<sub>{node[1:]}</sub>" if node[0] == "v" else f"check {node[1:]}"


def is_node(graph: Graph, text: object) -> bool:
    if not isinstance(text, str) or not (text.isascii() and text[1:].isdigit() and len(text) < 12):
        return False
    return text[1:] == str(index(text)) and index(text) < {"v": graph.n, "c": graph.m}.get(
        text[0], 0
    )


def neighbours(graph: Graph, node: str) -> list[str]:
    if node[0] == "v":
        return [f"c{j}" for j in graph.checks_of(index(node))]
    return [f"v{i}" for i in graph.variables_of(index(node))]


def edges_among(graph: Graph, nodes: Iterable[str]) -> list[tuple[str, str]]:
    shown = dict.fromkeys(nodes)
    return [(v, c) for v in shown if v[0] == "v" for c in neighbours(graph, v) if c in shown]


def unique_edges(
    graph: Graph, edges: Iterable[tuple[str, str]], among: set[int]
) -> list[tuple[str, str]]:
    """The edges whose variable is the only one of these that its check sees."""
    return [
        (v, c)
        for v, c in edges
        if among.intersection(graph.variables_of(index(c)).tolist()) == {index(v)}
    ]


def fits_whole(graph: Graph) -> bool:
    return graph.edges <= WHOLE_MAX_EDGES and max(graph.n, graph.m) <= WHOLE_MAX_NODES


@lru_cached(megabytes=40, weigh=lambda _: 0)
def whole(graph: Graph) -> Piece:
    nodes = [*(f"v{i}" for i in range(graph.n)), *(f"c{j}" for j in range(graph.m))]
    edges = edges_among(graph, nodes)
    return Piece(untangled(nodes, edges), edges, is_whole=True)


def rows(layers: list[list[str]]) -> dict[str, Point]:
    """Each layer spread along its own row, from the top down."""
    heights = np.linspace(1, -1, len(layers))
    positions = {}
    for layer, height in zip(layers, heights, strict=True):
        reach = min(1.0, 0.22 * max(len(layer) - 1, 0))
        for node, x in zip(layer, np.linspace(-reach, reach, len(layer)), strict=True):
            positions[node] = (float(x), float(height))
    return positions


def barycentre_sort(graph: Graph, layers: list[list[str]]) -> list[list[str]]:
    """Reorder each layer by where its neighbours lie, which undoes most crossings."""
    edges = edges_among(graph, chain(*layers))
    network = nx.Graph(edges)
    network.add_nodes_from(node for layer in layers for node in layer)
    best, fewest = layers, math.inf
    for _ in range(12):
        for turn in range(len(layers)):
            x = {node: point[0] for node, point in rows(layers).items()}
            pull = {a: np.mean([x[b] for b in network[a]] or [x[a]]) for a in layers[turn]}
            layers = [*layers[:turn], sorted(pull, key=pull.__getitem__), *layers[turn + 1 :]]
        if (slant := sum((x[a] - x[b]) ** 2 for a, b in edges)) < fewest:
            best, fewest = layers, slant
    return best


def around_checks(
    graph: Graph, variables: Sequence[int], top: Iterable[int], most_checks: int
) -> list[list[str]]:
    """Three untangled layers: the variables that are in ``top``, all their checks, the rest."""
    above = set(top)
    checks = sorted({int(j) for i in variables for j in graph.checks_of(i)})[:most_checks]
    layers = [
        [f"v{i}" for i in variables if i in above],
        [f"c{j}" for j in checks],
        [f"v{i}" for i in variables if i not in above],
    ]
    return barycentre_sort(graph, layers)


def in_rows(
    graph: Graph, layers: list[list[str]], note: str, names: tuple[tuple[str, str], ...]
) -> Piece:
    """A named row a layer."""
    return Piece(rows(layers), edges_among(graph, chain(*layers)), note, row_names=names)


def ball(graph: Graph, centre: str, radius: int, interest: Indices) -> Piece:
    """Rings around a node. A ring that would be crowded keeps the variables of most interest."""
    tree = nx.DiGraph()
    tree.add_node(centre)
    ring, dropped = [centre], set()
    for most in RING_MAX_NODES[radius]:
        waiting = {node: _by_interest(neighbours(graph, node), interest) for node in ring}
        ring = []
        # Parents take turns, so that each keeps a fair share of a crowded ring.
        for turn in range(max(map(len, waiting.values()), default=0)):
            for parent, children in waiting.items():
                if turn >= len(children) or children[turn] in tree:
                    continue
                if len(ring) < most:
                    tree.add_edge(parent, children[turn])
                    ring.append(children[turn])
                else:
                    dropped.add(children[turn])

    edges = edges_among(graph, tree)
    branches = [(v, c) for v, c in edges if tree.has_edge(v, c) or tree.has_edge(c, v)]
    left_out = []
    if hidden := len(dropped.difference(tree)):
        left_out.append(counted(hidden, "neighbour"))
    if len(edges) - len(branches) > MOST_CROSS_EDGES:
        left_out.append(f"{len(edges) - len(branches)} edges that close cycles")
        edges = branches
    drawn = [index(node) for node in tree if node[0] == "v"]
    note = f"Around {node_name(centre)}: {len(drawn)} of {graph.n:,} variables"
    note += f"; {' and '.join(left_out)} left out." if left_out else "."
    if not left_out and graph.variable_degrees[drawn].sum() > len(edges):
        note += " Offers also come from checks not drawn."
    if radius == 2 and len(ring) <= MOST_IN_FUNNEL and edges == branches:
        return Piece(_funnel(tree, centre), edges, note)
    return Piece(_radial(tree, centre), edges, note, centre)


def grow_connected(graph: Graph, interest: Indices, count: int) -> list[int]:
    """Variables of high interest that hang together, where the most interesting would not."""
    chosen = np.zeros(graph.n, dtype=bool)
    for _ in range(count):
        seen = graph.count_at_checks(chosen)[graph.edge_check] > 0
        links = graph.per_variable(np.add, seen.astype(np.int32), 0)
        score = interest * (1 + (links > 0)) + links / (links.max() + 1)
        chosen[np.argmax(np.where(chosen, -1, score))] = True
    return np.flatnonzero(chosen).tolist()


@lru_cached(megabytes=40, weigh=lambda _: 0, key=lambda graph, *more: (graph.digest, *more))
def cluster(graph: Graph, variables: tuple[int, ...], note: str) -> Piece:
    """Some variables, and the checks that at least two of them share."""
    chosen = np.zeros(graph.n, dtype=bool)
    chosen[list(variables)] = True
    nodes = [f"v{i}" for i in np.flatnonzero(chosen)]
    shared = graph.count_at_checks(chosen) >= (2 if len(nodes) > 4 else 1)
    nodes += [f"c{j}" for j in np.flatnonzero(shared)[: 2 * WHOLE_MAX_NODES]]
    edges = edges_among(graph, nodes)
    return Piece(untangled(nodes, edges), edges, note)


def _by_interest(nodes: list[str], interest: Indices) -> list[str]:
    return sorted(nodes, key=lambda node: -interest[index(node)] if node[0] == "v" else 0)


def _funnel(tree: nx.DiGraph, centre: str) -> dict[str, Point]:
    """Two rows over a node. A variable's messages all flow down it, so their way is plain."""
    positions, left = {centre: (0.0, -1.0)}, 0.0
    shares = {
        branch: max(tree.out_degree(branch), 1) + 0.3 for branch in sorted(tree[centre], key=index)
    }
    pitch = 2 / max(sum(shares.values()) - 1.3, 1)
    for branch, share in shares.items():
        middle = pitch * (left + (share - sum(shares.values())) / 2)
        positions[branch] = (middle, -0.1)
        for at, leaf in enumerate(sorted(tree[branch], key=index)):
            positions[leaf] = (middle + pitch * (at - (tree.out_degree(branch) - 1) / 2), 1.0)
        left += share
    return positions


def _radial(tree: nx.DiGraph, centre: str) -> dict[str, Point]:
    """Leaves evenly round the rim, and every other node in the middle of its descendants."""
    depth = nx.single_source_shortest_path_length(tree, centre)
    deepest = max(max(depth.values()), 1)
    order = list(nx.dfs_postorder_nodes(tree, centre))
    leaves = sum(tree.out_degree(node) == 0 for node in order)
    turn: dict[str, float] = {}
    placed = 0
    for node in order:
        if tree.out_degree(node):
            turn[node] = float(np.mean([turn[child] for child in tree[node]]))
        else:
            turn[node] = (placed + 0.5) / leaves
            placed += 1
    if deepest > 2:
        # Branches of unequal size would crowd a ring, so its nodes are spaced evenly instead.
        for ring in nx.bfs_layers(tree, centre):
            even = np.arange(len(ring)) / len(ring)
            even += np.mean([turn[node] for node in ring]) - even.mean()
            turn.update(zip(sorted(ring, key=turn.__getitem__), even % 1, strict=True))
    # The picture is wider than tall, so equal angles would crowd the two sides.
    angles = np.linspace(0, 2 * math.pi, 200)
    walked = np.cumsum(np.hypot(1.7 * np.cos(angles), np.sin(angles)))
    positions = {}
    for node in tree:
        angle = float(np.interp(turn[node] * walked[-1], walked, angles))
        reach = (depth[node] / deepest) ** (0.95 if deepest == 2 else 0.85)
        positions[node] = (reach * math.sin(angle), reach * math.cos(angle))
    return positions
