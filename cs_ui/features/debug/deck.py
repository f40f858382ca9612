"""The Debug page's deck: the run, ending on its diagnosis."""

from dataclasses import replace

from cs_ui.features.debug import finishing
from cs_ui.features.debug.account import Account, section
from cs_ui.features.debug.cases import defect, failing_set, healthy, inconsistent, noise, too_dense
from cs_ui.features.debug.diagnosis import Case, Diagnosis, is_matrix_alone
from cs_ui.features.debug.intervals import best_bounds, calls_section
from cs_ui.features.debug.mended import before_the_cure, mended_deck
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import narrate
from cs_ui.player.deck import Deck, Grid, Panel
from cs_ui.player.names import names_data
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario

_ACCOUNTS = {
    Case.HEALTHY: healthy.account,
    Case.DEFECT: defect.account,
    Case.FAILING_SET: failing_set.account,
    Case.TOO_DENSE: too_dense.account,
    Case.NOISE: noise.account,
    Case.INCONSISTENT: inconsistent.account,
}


def account_of(scenario: Scenario, found: Diagnosis | None, is_finishing: bool = False) -> Account:
    if found is None:
        ending = narrate(scenario.history)[-1]
        sections = [section("The diagnosis", "It is not known yet.")]
        return Account(
            ending.sentence, [envelope_view(scenario.history)], sections, tone=ending.tone
        )
    account = _ACCOUNTS[found.case](scenario, found)
    if found.case not in (Case.HEALTHY, Case.FAILING_SET) and is_matrix_alone(scenario):
        account = replace(
            account, sections=[failing_set.census_section(scenario, found), *account.sections]
        )
    if is_finishing:
        account = finishing.account(scenario, found, account)
    elif finishing.can_finish(found):
        account = replace(account, sections=[*account.sections, finishing.outlook(scenario, found)])
    if scenario.is_pooled and found.case is not Case.INCONSISTENT:
        bounds = best_bounds(scenario, found.finish if is_finishing else None)
        account = replace(account, sections=[calls_section(*bounds), *account.sections])
    return account


def debug_deck(scenario: Scenario, account: Account, outcome: str = "") -> Deck:
    before = before_the_cure(scenario)
    deck = mended_deck(before, scenario, outcome) if before else _deck(scenario, account, outcome)
    return replace(deck, names=names_data(scenario.graph))


def _deck(scenario: Scenario, account: Account, outcome: str) -> Deck:
    steps = narrate(scenario.history)
    steps[-1] = replace(steps[-1], sentence=account.sentence, tone=account.tone)
    for view in account.views:
        for figure in view.figures.values():
            figure.held_until(len(steps))
    panel = (f"<p>{outcome}</p>" if outcome else "") + "".join(account.sections)
    names = [view.name for view in account.views] + (["inspector"] if account.selected else [])
    # The envelopes need the width, where they come second.
    rows = [
        f"{name} {name if at and name == 'envelopes' else 'diagnosis'}"
        for at, name in enumerate(names)
    ]
    heights = "auto 1fr" if len(names) == 1 else "auto 64fr 36fr"
    return Deck(
        f"debug {scenario.settings}",
        steps,
        account.views,
        Grid(("say say", *rows), "64fr 36fr", heights),
        [Panel("diagnosis", [panel])],
        run=run_data(scenario.history),
        selected=account.selected,
        opens_at=len(steps) - 1,
        cramped_grid=Grid(("say say", rows[0]), "64fr 36fr", "auto 1fr")
        if account.views[1:]
        else None,
    )
