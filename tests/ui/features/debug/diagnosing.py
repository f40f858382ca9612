"""The Debug page's searches, run to their end without the app."""

from dataclasses import replace
from functools import cache

from cs_core.budget import Budget
from cs_ui.features.debug import finishing, remedies
from cs_ui.features.debug.deck import account_of, debug_deck
from cs_ui.features.debug.diagnosis import diagnose, finish_run
from tests.gallery.reading import sentences
from tests.gallery.scenarios import own
from tests.ui.deck_checks import check_deck

MOST_COUNTED = 100
"""Variables. A larger graph's census would run until its time is up."""


@cache
def diagnosis_of(scenario):
    found = diagnose(scenario, Budget())
    if scenario.graph.n > MOST_COUNTED:
        return found
    return replace(found, census=remedies.count_sets(scenario.whole_graph, 60, Budget()))


def account_for(scenario, is_finishing=False):
    found = diagnosis_of(scenario)
    if is_finishing:
        assert finishing.can_finish(found)
        found = replace(found, finish=finish_run(scenario, Budget()))
    return account_of(scenario, found, is_finishing)


def deck_for(scenario, is_finishing=False):
    return debug_deck(scenario, account_for(scenario, is_finishing))


def undiagnosed_deck(scenario):
    return debug_deck(scenario, account_of(scenario, None))


def text_for(scenario, is_finishing=False):
    deck = deck_for(scenario, is_finishing)
    check_deck(deck)
    return " ".join(sentences(deck))


def without_x(scenario):
    return own(scenario.graph.matrix, y=scenario.y, noise=scenario.noise)
