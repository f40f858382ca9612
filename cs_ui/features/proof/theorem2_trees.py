"""The numbers for Theorem 2's trees: those that the viewer picks, and those of the whole head."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from cs_core.proofs.forest import Forest
from cs_ui.features.proof.theorem2_run import Proof, by_size

ITERATIONS = 4
MOST_ROOTS = 5
MOST_CHOICES = 5
MOST_BRANCHES, MOST_LEAVES = 3, 3
MOST_TREES, MOST_IN_BLOCK = 12, 7
MOST_HEAD_PILES, MOST_TAIL_PILES = 6, 48
MOST_ROUTES = 6


def roots_of(proof: Proof, node: str | None) -> list[int]:
    """A variable that the link names; then the head's, with the most error left first."""
    roots = by_size(proof.report.head, proof.errors(1))[:MOST_ROOTS]
    if node and node[0] == "v" and int(node[1:]) not in roots:
        roots.append(int(node[1:]))
    return roots


def trees_data(proof: Proof, roots: Sequence[int]) -> dict[str, Any]:
    return {"roots": roots, "trees": [_trees(proof, roots, t) for t in range(ITERATIONS)]}


def _trees(proof: Proof, roots: Sequence[int], t: int) -> list[dict[str, Any]]:
    """For each root, its tightest few checks; and for each of their branches, likewise."""
    graph, errors = proof.graph, proof.errors(t)
    loads = graph.rows @ errors
    lightest = graph.per_variable(np.minimum, loads[graph.edge_check], 0.0)
    excess = np.maximum(lightest - errors, 0)
    costs = graph.rows @ excess

    @cache
    def ranked(check: int) -> list[int]:
        return by_size(graph.variables_of(check), errors)

    def choice(variable: int, check: int) -> dict[str, Any]:
        others = [i for i in ranked(check) if i != variable]
        drawn = len(others) if len(others) <= MOST_LEAVES else MOST_LEAVES - 1
        leaves = [(i, errors[i], proof.head[i]) for i in others[:drawn]]
        rest = others[drawn:]
        return {"check": check, "leaves": leaves, "more": (len(rest), errors[rest].sum())}

    def branch(variable: int, parent: int) -> dict[str, Any]:
        # The way back to the root is a confusing pick, so it is offered only if it is the tightest.
        tightest, *others = by_size(graph.checks_of(variable), -loads)
        checks = [tightest, *(j for j in others if j != parent)][:MOST_CHOICES]
        own = {"variable": variable, "value": proof.x[variable], "isHead": proof.head[variable]}
        return own | {"choices": [choice(variable, j) for j in checks]}

    def trunk(root: int, check: int) -> dict[str, Any]:
        others = [i for i in by_size(graph.variables_of(check), excess) if i != root]
        drawn, rest = others[:MOST_BRANCHES], others[MOST_BRANCHES:]
        more = (len(rest), excess[rest].sum())
        return {"check": check, "branches": [branch(i, check) for i in drawn], "more": more}

    return [
        {
            "error": proof.errors(t + 1)[root],
            "isHead": proof.head[root],
            "trunks": [
                trunk(root, j) for j in by_size(graph.checks_of(root), -costs)[:MOST_CHOICES]
            ],
        }
        for root in roots
    ]


def forest_data(proof: Proof, forest: Forest) -> dict[str, Any]:
    """The first trees and the tallest piles. The totals cover them all."""
    graph, head, counts, share = proof.graph, proof.head, forest.counts, proof.matching.share
    owners = {j: i for i, own in (proof.matching.checks or {}).items() for j in own}

    def leaves(variable: int, check: int) -> list[tuple[int, bool]]:
        others = [i for i in by_size(graph.variables_of(check), proof.x) if i != variable]
        return [(i, bool(head[i])) for i in others[:MOST_IN_BLOCK]]

    def pile(leaf: int) -> dict[str, Any]:
        routes = [
            {
                "check": j,
                "size": graph.check_degrees[j],
                "owner": owners.get(j),
                "count": sum(i != leaf for i in forest.pickers.get(j, ())),
            }
            for j in graph.checks_of(leaf).tolist()
        ]
        if len(routes) > MOST_ROUTES:
            routes.sort(key=lambda route: -route["count"])
        own = {"variable": leaf, "isHead": head[leaf], "count": counts[leaf]}
        return own | {"degree": len(routes), "routes": routes[:MOST_ROUTES]}

    trees = [
        {
            "root": tree.root,
            "check": tree.check,
            "rows": [leaves(*pair) for pair in [*tree.branches.items()][:MOST_IN_BLOCK]],
        }
        for tree in forest.trees[: MOST_TREES // share * share or MOST_TREES]
    ]
    tail = np.flatnonzero(~head & (counts > 0))
    piles = by_size(proof.report.head, counts)[:MOST_HEAD_PILES]
    piles += by_size(tail, counts)[:MOST_TAIL_PILES]
    totals = [
        {
            "head": counts[head] @ proof.errors(t)[head],
            "tail": counts[~head] @ proof.errors(t)[~head],
            "after": proof.errors(t + 1)[head].sum(),
        }
        for t in range(ITERATIONS)
    ]
    return {
        "trees": trees,
        "piles": [*map(pile, piles)],
        "totals": totals,
        "sizes": {"trees": len(forest.trees), "leaves": counts.sum(), "piles": proof.k + len(tail)},
    }
