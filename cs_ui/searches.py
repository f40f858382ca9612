"""The pages' searches, each as work for a job, with its time limit."""

from dataclasses import replace

from cs_core import Graph, InputError
from cs_core.budget import Budget
from cs_core.expansion.profile import Entry, search_profile
from cs_core.graphs.families import check_shape
from cs_core.survey import LARGEST_SET, Survey, load_kernels, survey
from cs_ui.scenario.scenario import MAX_EDGES, MAX_N, graph_of
from cs_ui.scenario.settings import FAMILY_NAMES, Settings

SURVEY_SECONDS = 6
LONG_SURVEY_SECONDS = 60
PROFILE_SECONDS = 6
FAMILY_SECONDS = 2.5


def survey_graph(graph: Graph, seconds: float, budget: Budget) -> Survey:
    load_kernels(budget)
    return survey(graph, budget.within(seconds))


def profile_graph(graph: Graph, budget: Budget) -> tuple[Entry, ...]:
    load_kernels(budget)
    return search_profile(graph, LARGEST_SET, budget.within(PROFILE_SECONDS))


def compare_families(settings: Settings, budget: Budget) -> dict[str, Survey | str]:
    found: dict[str, Survey | str] = dict.fromkeys(FAMILY_NAMES.values(), "not searched yet")
    load_kernels(budget)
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
            found[name] = survey(graph, budget.within(FAMILY_SECONDS, is_stage=True))
    return found
