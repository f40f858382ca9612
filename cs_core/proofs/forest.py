"""Theorem 2's count: the witness trees of the whole head, and how often each variable is a leaf.

Let each member of the head and its boundary own a > c/2 checks. Every head variable has a tree
through each of its own. No variable picks the same check for two of its branches, so:

- A head variable is a leaf at most c − a times. A check next to the head is picked only by its
  owner, once, and the owner is no leaf of it.
- Any variable is a leaf at most c(d − 1) times: once for each other member of each of its checks.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from cs_core.arrays import Indices, Mask, members
from cs_core.graphs.graph import Graph


@dataclass(frozen=True)
class Tree:
    root: int
    check: int
    branches: Mapping[int, int]
    """Each other variable of the check, and the check that it picks."""


@dataclass(frozen=True)
class Forest:
    trees: tuple[Tree, ...]
    pickers: Mapping[int, list[int]]
    """For each check that a branch picks, the variables that pick it."""
    counts: Indices
    """How often each variable is a leaf."""


def grow_forest(graph: Graph, head: Mask, own: Mapping[int, tuple[int, ...]]) -> Forest:
    """``own`` is the ``checks`` of a matching of the head, with a share above c/2."""
    misses_head = graph.count_at_checks(head) == 0
    unpicked: dict[int, Iterator[int]] = {}
    pickers: dict[int, list[int]] = {}
    counts = np.zeros(graph.n, dtype=np.int64)

    def pick(variable: int) -> int:
        # They never run out: it is a branch at most once for each check outside this list.
        if variable not in unpicked:
            checks = graph.checks_of(variable)
            unpicked[variable] = iter(own.get(variable) or checks[misses_head[checks]].tolist())
        check = next(unpicked[variable])
        pickers.setdefault(check, []).append(variable)
        return check

    trees = tuple(
        Tree(root, j, {i: pick(i) for i in sorted(graph.variables_of(j).tolist()) if i != root})
        for root in members(head)
        for j in own[root]
    )
    for check, variables in pickers.items():
        counts[graph.variables_of(check)] += len(variables)
        counts[variables] -= 1
    return Forest(trees, pickers, counts)
