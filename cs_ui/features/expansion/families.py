"""The search behind “Compare families”."""

from dataclasses import replace

from cs_core import InputError
from cs_core.budget import Budget
from cs_core.graphs.families import check_shape
from cs_core.survey import Survey
from cs_ui.scenario.scenario import MAX_EDGES, MAX_N, graph_of
from cs_ui.scenario.searches import survey_graph
from cs_ui.scenario.settings import FAMILY_NAMES, Settings

FAMILY_SECONDS = 2.5


def compare_families(settings: Settings, budget: Budget) -> dict[str, Survey | str]:
    found: dict[str, Survey | str] = dict.fromkeys(FAMILY_NAMES.values(), "not searched yet")
    for family, name in FAMILY_NAMES.items():
        if budget.is_spent:
            break
        budget.report(f"Building the {name} graph", dict(found))
        try:
            check_shape(family, settings.n, settings.c, settings.d, MAX_N, MAX_EDGES)
            graph = graph_of(replace(settings, family=family, edits=()))
        except InputError as refusal:
            found[name] = str(refusal)
        else:
            found[name] = survey_graph(graph, FAMILY_SECONDS, budget.part(1))
    return found
