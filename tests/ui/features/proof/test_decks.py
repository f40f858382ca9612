import pytest

import cs_core as cs
from cs_core.survey import first_look
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem1_deck import theorem1_deck
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.scenario.scenario import build
from tests.ui.deck_checks import check_deck
from tests.ui.features.debug.test_deck import LARGE_STALL
from tests.ui.features.step_through.test_deck import EXTREMES

DECKS = {"1": lambda *given: theorem1_deck(*given)[0], "2": theorem2_deck}


@pytest.mark.slow
@pytest.mark.parametrize("theorem", DECKS)
@pytest.mark.parametrize("chosen", [LARGE_STALL, *(s for s in EXTREMES if s.k)])
def test_the_decks_are_valid(theorem, chosen):
    scenario = build(chosen)
    check_deck(DECKS[theorem](scenario, first_look(scenario.graph).profile))


@pytest.mark.slow
@pytest.mark.parametrize(("theorem", "name"), [(t, name) for t in DECKS for name in EXAMPLES[t]])
def test_only_the_certified_examples_print_a_guarantee(theorem, name):
    scenario = build(EXAMPLES[theorem][name])
    deck = DECKS[theorem](scenario, cs.expansion_profile(scenario.graph, 9))
    claims = "".join(check_deck(deck)["panels"][0]["html"])
    promises = 'data-claim="guaranteed' in claims or 'data-claim="final"' in claims
    assert promises == ("Hypothesis certified" in claims) == (name == "Certified")
    assert not (promises and "✗" in claims)
