"""What a report rests on: a survey of the graph, and three more searches on the same clock."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from cs_core.budget import Budget
from cs_core.experiments.graph_density import search_threshold
from cs_core.failures.census import Census, census_of, search_census
from cs_core.failures.search import UNSEARCHED
from cs_core.graphs.circulants import circulant_size
from cs_core.survey import Survey
from cs_ui.figures.success import Rates, success_curve


@dataclass(frozen=True)
class Evidence:
    survey: Survey
    census: Census
    """Of the survey's own failing set."""
    threshold: float | None = None
    """A share of the variables; None if time ran out."""
    success: Rates = ()

    @classmethod
    def of(cls, survey: Survey) -> "Evidence":
        graph, failing = survey.graph, survey.failing or UNSEARCHED
        return cls(survey, census_of(graph, failing, block=circulant_size(graph)))

    def with_survey(self, news: Survey) -> "Evidence":
        survey = self.survey.merged(news)
        census, failing = self.census, survey.failing or UNSEARCHED
        if failing != census.failing:
            census = census_of(survey.graph, failing, block=census.block)
        return replace(self, survey=survey, census=census)

    def with_census(self, census: Census) -> "Evidence":
        return replace(self, survey=replace(self.survey, failing=census.failing), census=census)


def gather(found: Evidence, budget: Budget, search: Callable[[Survey, Budget], Survey]) -> Evidence:
    """``search`` adds to a survey. The budget is told of the evidence so far."""
    graph = found.survey.graph

    def record(news: Evidence) -> None:
        nonlocal found
        found = news
        budget.report(budget.message, found)

    def add(**parts: Any) -> None:
        record(replace(found, **parts))

    def add_survey(news: Survey) -> None:
        record(found.with_survey(news))

    def add_census(census: Census) -> None:
        record(found.with_census(census))

    record(found)
    add_survey(search(found.survey, budget.part(0.35, add_survey)))
    add(success=success_curve(graph, budget.part(0.3)))
    add(threshold=search_threshold(graph, budget.part(0.4)))
    add_census(search_census(graph, budget.part(0.7, add_census), found.census.failing))
    # The profile takes all the time it is given, so it also gets what the others leave.
    add_survey(search(found.survey, budget.part(1, add_survey)))
    return found
