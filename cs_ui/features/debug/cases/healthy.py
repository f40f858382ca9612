"""A run that no case explains: it ended well, or the fault is not the graph's."""

from cs_core.recovery.pools import to_retest
from cs_core.recovery.results import Status
from cs_ui.exports.calls import call_counts
from cs_ui.features.debug.account import Account, section
from cs_ui.features.debug.cases.failing_set import census_section
from cs_ui.features.debug.diagnosis import Diagnosis, is_matrix_alone
from cs_ui.features.debug.intervals import samples_view
from cs_ui.figures.census import frequent_variables, shapes_table, shapes_view
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import verdict
from cs_ui.figures.stated_error import stated_error
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, rounded_up, toned


def account(scenario: Scenario, found: Diagnosis) -> Account:
    history, views = scenario.history, [envelope_view(scenario.history)]
    lower, upper = history.trace.lower[-1], history.trace.upper[-1]
    sections = [census_section(scenario, found)]
    if scenario.is_pooled and history.x_fits:
        sentence = (
            f"{toned('settled', 'Every sample has its call')}, {stated_error(scenario)}: "
            f"{call_counts(lower, upper)}."
        )
        views = [samples_view(scenario, None)] if upper.any() else views
        return Account(sentence, views, sections, tone="settled")
    if not history.x_fits or history.trace.status not in (Status.RECOVERED, Status.BOUNDED):
        advice = f"For this signal the graph needs no mending: {_cure(scenario)}."
        if found.signal is None:
            advice = (
                "The cause was not found in time. <code>squeeze recover --finish</code> takes "
                "longer."
            )
        return Account(f"{verdict(history)} {advice}", views, sections)
    if scenario.x is None and (unsure := upper[to_retest(lower, upper)]).size:
        doubt = (
            f"The {counted(unsure.size, 'interval')} starting at 0 could hide a nonzero of up to "
            f"{rounded_up(unsure.max())}."
        )
        sections.insert(0, section("What y cannot tell", doubt))
    sentence, census = f"{verdict(history)} Nothing to debug in this run.", found.census
    if census and census.size and is_matrix_alone(scenario):
        sentence += f" But some signals with just {counted(census.size, 'nonzero')} stall."
        sections += [shapes_table(scenario.graph, census, 3), frequent_variables(census, 2)]
        views = [shapes_view(scenario.graph, census, "A failing set of this matrix"), *views]
    return Account(sentence, views, sections, tone="settled")


def _cure(scenario: Scenario) -> str:
    history = scenario.history
    if not history.x_fits:
        return "state the true δ" if scenario.settings.noise else "check x, y and the stated δ"
    if history.trace.status == Status.ITERATION_LIMIT:
        return "exact sums recover it, given enough iterations"
    return "rounding is what leaves it open"
