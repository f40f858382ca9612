"""Everything the searches can find out about one graph in a given time."""

from dataclasses import dataclass, replace
from typing import Any

from cs_core.budget import Budget
from cs_core.expansion.profile import Entry, search_profile
from cs_core.expansion.verdicts import Certificate, certified_k
from cs_core.experiments.typical import TypicalK, typical_k
from cs_core.failures.search import FailingSet, search_failing_set
from cs_core.graphs.array import array_graph
from cs_core.graphs.graph import Graph
from cs_core.graphs.structure import Structure, structure

LARGEST_SET = 20


@dataclass(frozen=True)
class Survey:
    """A part is None until it has been looked at."""

    graph: Graph
    profile: tuple[Entry, ...]
    structure: Structure | None = None
    failing: FailingSet | None = None
    typical: TypicalK | None = None

    @property
    def is_complete(self) -> bool:
        """A longer search could add nothing."""
        is_searched = self.typical and self.failing and self.failing.exact
        return bool(is_searched) and all(entry.exact for entry in self.profile)

    @property
    def certificate(self) -> Certificate | None:
        return certified_k(self.graph, self.profile)


def first_look(graph: Graph) -> Survey:
    """What is known before any search."""
    return Survey(graph, search_profile(graph, LARGEST_SET, Budget(0)))


def survey(graph: Graph, budget: Budget) -> Survey:
    """The budget must be finite: the profile takes all the time it is given."""
    found = first_look(graph)

    def record(**parts: Any) -> None:
        nonlocal found
        found = replace(found, **parts)
        budget.report(budget.message, found)

    budget.report("Counting short cycles")
    record(structure=structure(graph, budget.part(0.15)))
    budget.report("Trying random signals")
    record(typical=typical_k(graph, budget.part(0.4)))
    stage = budget.part(0.5, lambda best: record(failing=best))
    record(failing=search_failing_set(graph, None, stage))
    stage = budget.part(1, lambda best: record(profile=best))
    record(profile=search_profile(graph, LARGEST_SET, stage))
    return found


def load_kernels(budget: Budget) -> None:
    """Compile or load the searches' kernels, so that their own time goes to searching."""
    budget.report("Preparing the search (slow the first time only)")
    small = array_graph(5, 3)
    # What is found in this stand-in must not be shown as news of the user's graph.
    search_failing_set(small, 4, budget.silent())
    search_profile(small, 5, budget.silent())
    typical_k(small, budget.silent())
