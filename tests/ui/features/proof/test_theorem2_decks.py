import pytest

import cs_core as cs
from cs_core.survey import first_look
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.scenario.scenario import build
from tests.ui.deck_checks import check_deck
from tests.ui.features.debug.test_deck import LARGE_STALL
from tests.ui.features.step_through.test_deck import EXTREMES


@pytest.mark.slow
@pytest.mark.parametrize("chosen", [LARGE_STALL, *(s for s in EXTREMES if s.k)])
def test_the_decks_are_valid(chosen):
    scenario = build(chosen)
    check_deck(theorem2_deck(scenario, first_look(scenario.graph).profile))


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES["2"])
def test_only_the_certified_examples_print_a_guarantee(name):
    scenario = build(EXAMPLES["2"][name])
    deck = theorem2_deck(scenario, cs.expansion_profile(scenario.graph, 9))
    claims = "".join(check_deck(deck)["panels"][0]["html"])
    promises = 'data-claim="guaranteed' in claims or 'data-claim="final"' in claims
    assert promises == ("Hypothesis certified" in claims) == (name == "Certified")
    assert not (promises and "✗" in claims)
