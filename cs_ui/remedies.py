"""The Debug page's searches. Each proposes a change of scenario, and says what it proved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cs_core import make_signal
from cs_core.arrays import Mask
from cs_core.budget import Budget
from cs_core.failures.search import search_failing_set
from cs_core.failures.shrink import shrink
from cs_core.mending.measurements import search_measurements
from cs_core.mending.swaps import search_mending
from cs_core.survey import load_kernels
from cs_ui.scenario.scenario import Scenario, nonzeros
from cs_ui.scenario.settings import MAX_EDITS, Edit
from cs_ui.text import counted

SECONDS = 10


@dataclass(frozen=True)
class Proposal:
    outcome: str
    changes: Mapping[str, Any] = field(default_factory=dict)
    """The settings to change; none if the search found nothing."""


def break_graph(scenario: Scenario, budget: Budget) -> Proposal:
    found = search_failing_set(scenario.graph, None, _timed(budget))
    if found.members is None:
        if found.exact:
            return Proposal("No signal defeats this graph.")
        return Proposal(f"Nothing found. Signals of up to {found.clear_up_to} nonzeros recover.")
    size = len(found.members)
    x = np.zeros(scenario.graph.n)
    x[list(found.members)] = make_signal("sparse", n=size, k=size)
    if found.exact:
        claim = "It is the smallest that does: a complete search found none with fewer."
    else:
        claim = f"Sparser ones may exist: the search ruled out only up to {found.clear_up_to}."
    return Proposal(
        f"<b>Broken</b> by a signal with {counted(size, 'nonzero')}. {claim}", {"x": nonzeros(x)}
    )


def shrink_signal(scenario: Scenario, budget: Budget) -> Proposal:
    assert scenario.x is not None
    found = shrink(scenario.graph, _support(scenario), _timed(budget))
    if found.members is None:
        return Proposal("Stopped before anything was dropped.")
    x = np.zeros(scenario.graph.n)
    x[list(found.members)] = scenario.x[list(found.members)]
    claim = "Take any one away, and it recovers." if found.minimal else "It may shrink further."
    sizes = f"from {int(_support(scenario).sum()):,} nonzeros to {len(found.members):,}"
    if len(found.members) == _support(scenario).sum():
        return Proposal(f"Nothing could be dropped. {claim}")
    return Proposal(f"<b>Shrunk</b> {sizes}, and it still stalls. {claim}", {"x": nonzeros(x)})


def mend_graph(scenario: Scenario, budget: Budget) -> Proposal:
    found = search_mending(scenario.graph, _support(scenario), _timed(budget))
    if not found.recovers:
        return Proposal("No swaps were found that cure it. Try “Add checks”, or a lower k.")
    claim = "It was not proved that no smaller failing set arose."
    if found.no_smaller:
        claim = "No smaller failing set arose."
    if found.clear_up_to:
        claim += f" Every signal of up to {counted(found.clear_up_to, 'nonzero')} now recovers."
    edits = [("swap", tuple(map(int, swap))) for swap in found.swaps]
    return _editing(scenario, edits, f"All degrees are kept. {claim}")


def add_measurements(scenario: Scenario, budget: Budget) -> Proposal:
    found = search_measurements(scenario.graph, _support(scenario), _timed(budget))
    if not found.recovers:
        return Proposal("No few extra checks were found that cure it. Try a lower k.")
    edits = [("check", tuple(map(int, check))) for check in found.checks]
    return _editing(
        scenario,
        edits,
        f"That is {counted(len(edits), 'extra check')}, the fewest found for this signal.",
    )


def _editing(scenario: Scenario, edits: list[Edit], outcome: str) -> Proposal:
    if len(scenario.settings.edits) + len(edits) > MAX_EDITS:
        return Proposal(f"The cure takes more than the {MAX_EDITS} edits a link holds. Lower k.")
    return Proposal(outcome, {"edits": (*scenario.settings.edits, *edits)})


def _timed(budget: Budget) -> Budget:
    load_kernels(budget)
    return budget.within(SECONDS, is_stage=True)


def _support(scenario: Scenario) -> Mask:
    assert scenario.x is not None
    return scenario.x > 0
