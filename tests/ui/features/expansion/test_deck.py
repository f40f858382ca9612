"""The Expansion page’s headline numbers."""

from cs_core.budget import Budget
from cs_core.experiments.trials import ranks
from cs_core.experiments.typical import typical_k
from cs_core.recovery.supports import recovers
from cs_core.survey import survey
from cs_ui.features.expansion.deck import three_numbers
from cs_ui.scenario.scenario import build
from tests.ui.features.debug.test_deck import LARGE_STALL, STALL


def test_an_unfinished_search_claims_no_exact_guarantee():
    found = survey(build(LARGE_STALL).graph, Budget(0.3))
    assert not found.failing.exact
    assert "every signal this sparse recovers" not in three_numbers(found)


def test_typical_k_is_where_the_success_rate_drops():
    graph = build(STALL).graph
    found = typical_k(graph, Budget())
    table = ranks(graph.n, range(found.trials))
    assert recovers(graph, table < found.k).mean() >= 0.9
    assert recovers(graph, table <= found.k).mean() < 0.9
