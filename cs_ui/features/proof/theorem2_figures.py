"""The head and its boundary, with the checks that the viewer hands out among them."""

from typing import Any

from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.figures.pieces import barycentre_sort

MOST_CHECKS = 18


def handout_data(proof: Proof) -> dict[str, Any]:
    """As many of the variables as fit. Any part of a matching is a matching, so it can be found."""
    graph, own = proof.graph, proof.matching.checks or {}
    owners = {j: i for i, checks in own.items() for j in checks}
    drawn: list[int] = []
    takers: dict[int, list[int]] = {}
    for i in (*proof.report.head, *proof.report.boundary):
        checks = graph.checks_of(i).tolist()
        if drawn and len({*takers, *checks}) > MOST_CHECKS:
            break
        drawn.append(i)
        for j in checks:
            takers.setdefault(j, []).append(i)
    head, boundary = ([f"v{i}" for i in drawn if proof.head[i] == part] for part in (True, False))
    rows = barycentre_sort(graph, [head, [f"c{j}" for j in takers], boundary])
    top, middle, bottom = ([int(name[1:]) for name in row] for row in rows)
    return {
        "head": top,
        "boundary": bottom,
        "checks": [{"check": j, "takers": takers[j], "owner": owners.get(j)} for j in middle],
        "share": proof.matching.share,
        "everyone": len(own),
    }
