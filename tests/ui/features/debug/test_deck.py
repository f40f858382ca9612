import pytest

from cs_core.budget import Budget
from cs_core.survey import first_look, survey
from cs_ui.features.debug import remedies
from cs_ui.features.expansion.deck import expansion_deck
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import Settings, build
from tests.ui.deck_checks import check_deck
from tests.ui.features.debug.diagnosing import deck_for, undiagnosed_deck
from tests.ui.features.step_through.test_deck import EXTREMES

STALL = PRESETS["A stall"].settings
LARGE_STALL = Settings(n=1000, k=250, c=4, d=8, family="random")


@pytest.mark.slow
@pytest.mark.parametrize("chosen", [STALL, LARGE_STALL, *EXTREMES])
def test_the_decks_are_valid(chosen):
    scenario = build(chosen)
    check_deck(undiagnosed_deck(scenario))
    if scenario.graph.n <= LARGE_STALL.n:
        check_deck(deck_for(scenario))
    found = survey(scenario.graph, Budget(0.2))
    check_deck(expansion_deck(found, found.profile[-1].witness, None))
    check_deck(expansion_deck(found, (), {"Other": first_look(build(STALL).graph), "No": "why"}))


@pytest.mark.parametrize("remedy", [remedies.mend_graph, remedies.add_measurements])
def test_a_cure_is_shown_before_and_after(remedy):
    stalled = build(STALL)
    check_deck(deck_for(stalled))
    cured = build(Settings(**vars(STALL) | remedy(stalled, Budget()).changes))
    assert cured.history.trace.status == "recovered"
    assert [view["name"] for view in check_deck(undiagnosed_deck(cured))["views"]] == [
        "before",
        "after",
    ]
