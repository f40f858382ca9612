"""The pieces of the graph on which Theorem 1 shows its sets, and one variable's offers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

import numpy as np

from cs_core import Graph
from cs_core.proofs.sets import ProofSets
from cs_ui.features.proof.picture import Picture
from cs_ui.features.proof.theorem1_argument import Argument, note, script
from cs_ui.figures import pieces
from cs_ui.figures.pieces import Piece
from cs_ui.player.deck import Key
from cs_ui.text import number, rounded_up, summed

MOST_CHECKS = 20
MOST_ZEROS = 8
MOST_OUTSIDERS = 4
MOST_PARTNERS = 5
MOST_TRIED = 200
Looks = Mapping[str, Mapping[str, Any]]
"""By node, what player/web/graph/shapes.js is to draw."""


def on_graph(
    title: str,
    piece: Piece,
    looks: Looks,
    legend: Sequence[Key],
    bold: Iterable[tuple[str, str]] = (),
    messages: Sequence[Mapping[str, Any]] = (),
) -> Picture:
    """The ``bold`` edges are those that bring an exact bound."""
    exact = set(bold)
    nodes = [
        {"name": name, "home": home, "tone": "plain" if name[0] == "v" else "check"}
        | dict(looks.get(name, {}))
        for name, home in piece.positions.items()
    ]
    edges = [
        {"variable": v, "check": c} | ({"tone": "settled"} if (v, c) in exact else {})
        for v, c in piece.edges
    ]
    scene = {"nodes": nodes, "edges": edges, "messages": messages}
    keys = [*legend, note(piece.note)] if piece.note else legend
    return Picture(title, script("graph"), scene, keys)


def around_W(graph: Graph, sets: ProofSets) -> Piece:
    """Four rows: W, its checks, other variables of those, and checks that free some from T."""
    top, zeros = _members_drawn(graph, sets)
    checks = [*dict.fromkeys(j for i in zeros + top for j in _checks(graph, i))][:MOST_CHECKS]
    T, V = set(sets.T), set(sets.V)
    outsiders: dict[int, int] = {}
    for j in checks[:: max(len(checks) // MOST_OUTSIDERS, 1)][:MOST_OUTSIDERS]:
        for i in islice((i for i in _variables(graph, j) if i not in T), 1):
            outsiders[i] = next(far for far in _checks(graph, i) if far not in V)
    rows = (top, checks, [*zeros, *outsiders], dict.fromkeys(outsiders.values()))
    layers = [[f"{kind}{at}" for at in row] for kind, row in zip("vcvc", rows, strict=True) if row]
    layers = pieces.barycentre_sort(graph, layers)
    edges = pieces.edges_among(graph, chain(*layers))
    left_out = "Only part of the graph is drawn." if len(edges) < graph.edges else ""
    if len(top) < len(sets.W):
        left_out = f"{len(top)} of the {len(sets.W):,} nonzeros are drawn; the counts cover all."
    return Piece(pieces.rows(layers), edges, left_out)


def _members_drawn(graph: Graph, sets: ProofSets) -> tuple[list[int], list[int]]:
    """Of W, and of the rest of T. Each of the latter comes with the nonzeros that put it there."""
    W = set(sets.W)
    top = dict.fromkeys((sets.T1 or sets.W)[:1])

    def add(more: Iterable[int]) -> bool:
        wider = top | dict.fromkeys(more)
        fits = len({j for i in wider for j in _checks(graph, i)}) <= MOST_CHECKS >= len(wider)
        if fits:
            top.update(wider)
        return fits

    def causes(i: int) -> list[int]:
        held = ([w for w in _variables(graph, j) if w in W] for j in _checks(graph, i))
        return [max(members, key=top.__contains__) for members in held]

    waiting = [*islice((i for i in sets.T if i not in W), MOST_TRIED)]
    zeros: list[int] = []
    needs = {i: causes(i) for i in waiting}
    while waiting and len(zeros) < MOST_ZEROS:
        nearest = min(waiting, key=lambda i: len(set(needs[i]).difference(top)))
        if not add(causes(nearest)):
            break
        waiting.remove(nearest)
        zeros.append(nearest)
    for i in sets.W[:MOST_TRIED]:
        add([i])
    return [*top], zeros


def _checks(graph: Graph, i: int) -> list[int]:
    return [*map(int, graph.checks_of(i))]


def _variables(graph: Graph, j: int) -> list[int]:
    return [*map(int, graph.variables_of(j))]


@dataclass(frozen=True)
class Offer:
    check: int
    others: list[int]
    loose: list[int]
    """Those of the others whose bound is loose. Without any, the offer is exact."""
    taken: str
    value: str
    total: str


class Offers:
    """An exact offer and a loose one to one variable, if it has both, in the first iteration."""

    def __init__(self, argument: Argument, side: str, candidates: Iterable[int]) -> None:
        graph, x, sets = argument.graph, argument.x, argument.sets
        self.argument, self.side = argument, side
        self.loose = set(sets.W if side == "upper" else sets.U)
        self.bounds = np.zeros(graph.n)
        """Those that the offers are made from."""
        if side == "lower":
            self.bounds = graph.per_variable(np.minimum, (graph.matrix @ x)[graph.edge_check], 0.0)
        is_loose = np.isin(np.arange(graph.n), [*self.loose])
        seen = graph.count_at_checks(is_loose)

        def by_exactness(i: int) -> dict[bool, int]:
            fullest_first = sorted(_checks(graph, i), key=lambda j: -argument.tokens.held[j])
            return {bool(seen[j] == is_loose[i]): j for j in fullest_first}

        kinds = {i: by_exactness(i) for i in islice(candidates, MOST_TRIED)}
        self.variable = max(kinds, key=lambda i: (True in kinds[i], False in kinds[i]))
        self.offers = [self._offer(j) for _, j in sorted(kinds[self.variable].items())[::-1]]

    def _offer(self, j: int) -> Offer:
        x = self.argument.x
        others = [i for i in _variables(self.argument.graph, j) if i != self.variable]
        loose = [i for i in others if i in self.loose]
        # Subtracting from the sum itself would leave an exact offer with a float's rounding.
        value = x[self.variable] + (x[loose] - self.bounds[loose]).sum()
        return Offer(j, others, loose, *summed(float(self.bounds[others].sum()), float(value)))

    def picture(self, title: str, legend: Sequence[Key], looks: Looks) -> Picture:
        centre = f"v{self.variable}"
        sign, other_sign = "≤≥" if self.side == "upper" else "≥≤"
        groups = [[*dict.fromkeys(o.loose + o.others)][:MOST_PARTNERS] for o in self.offers]
        partners = [*dict.fromkeys(chain(*groups))]
        positions = pieces.rows([[f"v{i}" for i in partners]]) | {centre: (0.0, -0.9)}
        captions = {f"v{i}": other_sign + rounded_up(self.bounds[i]) for i in partners}
        captions[centre] = f"really {number(self.argument.x[self.variable])}"
        edges, exact, messages = [], [], []
        for at, (offer, group) in enumerate(zip(self.offers, groups, strict=True)):
            check = f"c{offer.check}"
            positions[check] = (0.9 * (at - (len(groups) - 1) / 2), 0.1)
            captions[check] = f"y={offer.total}"
            edges += [(f"v{i}", check) for i in (*group, self.variable)]
            exact += [] if offer.loose else [(centre, check)]
            tag = {"text": sign + offer.value, "tone": self.side if offer.loose else "settled"}
            kept = {"working": tag["text"], "wins": not offer.loose, "stays": True}
            messages.append({"variable": centre, "check": check, "offer": tag | kept})
        is_cut = any(len(offer.others) > MOST_PARTNERS for offer in self.offers)
        piece = Piece(positions, edges, "Not all their variables are drawn." if is_cut else "")
        drawn = {name: {**looks.get(name, {}), "caption": text} for name, text in captions.items()}
        return on_graph(title, piece, drawn, legend, exact, messages)
