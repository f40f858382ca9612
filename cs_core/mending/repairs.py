"""Extra checks that leave no column repeated, and no variable in fewer than two checks.

Checks are added rather than edges moved, so the sums already taken stay valid, and no new
failing set can arise.
"""

from dataclasses import replace

from cs_core.budget import Budget
from cs_core.graphs.graph import Graph
from cs_core.graphs.structure import Structure, structure

_OPEN_CHECKS = 16
"""Only the newest few take more members, which keeps the work linear."""


def flaws(graph: Graph) -> Structure:
    """With no cycles counted. A variable that has its one check to itself is no flaw."""
    shape = structure(graph, Budget(0))
    shared = (i for i in shape.measured_once if graph.check_degrees[graph.checks_of(i)[0]] > 1)
    return replace(shape, measured_once=tuple(shared))


def defective(shape: Structure) -> tuple[int, ...]:
    twins = (i for group in shape.repeated_columns for i in group)
    return tuple(sorted({*twins, *shape.unmeasured, *shape.measured_once}))


def repairing_checks(graph: Graph, shape: Structure) -> tuple[tuple[int, ...], ...]:
    """They are no heavier than the graph's own on average, and close no 4-cycle.

    >>> twins = Graph.from_matrix([[1, 1, 0], [1, 1, 1], [0, 0, 1]])
    >>> repairing_checks(twins, structure(twins))
    ((1,),)
    """
    lacking = {i: 1 for group in shape.repeated_columns for i in group[1:]}
    lacking |= dict.fromkeys(shape.measured_once, 1) | dict.fromkeys(shape.unmeasured, 2)
    most_members = max(1, graph.edges // graph.m)
    added: list[list[int]] = []
    reached: list[set[int]] = []  # By each new check's members: old checks and new.
    for variable, count in sorted(lacking.items()):
        own, joined = set(graph.checks_of(variable).tolist()), []
        for _ in range(count):
            recent = range(max(len(added) - _OPEN_CHECKS, 0), len(added))
            fitting = (j for j in recent if len(added[j]) < most_members and not own & reached[j])
            if (at := next(fitting, len(added))) == len(added):
                added.append([])
                reached.append(set())
            added[at].append(variable)
            joined.append(at)
            own.add(graph.m + at)
            for j in joined:
                reached[j] |= own
    return tuple(map(tuple, added))
