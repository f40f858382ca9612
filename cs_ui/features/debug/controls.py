"""The Debug page's controls: the cure that fits, then the tools for one signal."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cs_core import Graph, InputError
from cs_core.failures.census import Census
from cs_core.graphs.edits import apply_swaps
from cs_ui.exports.calls import calls_csv
from cs_ui.features.debug import finishing, remedies
from cs_ui.features.debug.account import Cure
from cs_ui.features.debug.deck import account_of, debug_deck
from cs_ui.features.debug.diagnosis import Case, Diagnosis, diagnose, finish_run, is_matrix_alone
from cs_ui.features.debug.hardening import controls as hardening
from cs_ui.features.debug.intervals import best_bounds
from cs_ui.features.debug.page import FINISH
from cs_ui.figures.pieces import index
from cs_ui.player.names import named_markdown
from cs_ui.scenario.scenario import Scenario
from cs_ui.scenario.settings import MAX_EDITS
from cs_ui.shell import options, progress, visit
from cs_ui.shell.playing import play, selected_node
from cs_ui.shell.reporting import show_report_button
from cs_ui.shell.widgets import toolbar
from cs_ui.text import code_span

MOST_LISTED = 1000
"""Names in a menu. Any other can be typed into it."""
_LETTERS_IN_COLUMN = 10
_ACTIONS = {
    "Break this graph": (remedies.break_graph, "Look for the sparsest signal that defeats it."),
    "Shrink": (remedies.shrink_signal, "Drop nonzeros for as long as it still stalls."),
    "Mend": (remedies.mend_graph, "Look for edges to swap so that this one signal recovers."),
    "Add checks": (remedies.add_measurements, "Take a few extra sums that cure this one signal."),
}


def show_page(scenario: Scenario) -> None:
    if hardening.show_hardening(scenario):
        return
    with toolbar("xsmall"):
        # The buttons depend on the diagnosis, but stand before its progress line.
        buttons = st.container(key="cures", horizontal=True, gap="xsmall", width="content")
        found, is_finishing = _follow_diagnosis(scenario)
        account = account_of(scenario, found, is_finishing)
        with buttons:
            if leads := _wants_hardening(scenario, found) and not is_finishing:
                hardening.show_button(scenario, is_primary=True)
            for at, cure in enumerate(account.cures):
                _show_cure(scenario, cure, is_primary=at == 0 and not leads)
            _show_tools(scenario, found, is_finishing, bool(account.cures))
        _follow_action(scenario)
    deck = debug_deck(scenario, account, visit.current().outcome)
    play(deck.encode(), "debug", scenario, len(deck.steps) - 1)


def _follow_diagnosis(scenario: Scenario) -> tuple[Diagnosis | None, bool]:
    """What is known so far, and whether to show the finished run. One search follows another."""
    settings = scenario.settings
    job = progress.start("diagnosis", ("diagnosis", settings), partial(diagnose, scenario))
    found, is_done = progress.follow(job, "diagnosis")
    if found is None:
        return None, False
    is_finishing = options.linked(FINISH) == "1" and finishing.can_finish(found)
    if is_done and is_finishing:
        finisher = progress.start("finish", ("finish", settings), partial(finish_run, scenario))
        found = replace(found, finish=progress.follow(finisher, "finish")[0] or found.finish)
    elif is_done and (found.case in (Case.HEALTHY, Case.FAILING_SET) or is_matrix_alone(scenario)):
        found = replace(found, census=_follow_census(scenario))
    return found, is_finishing


def _follow_census(scenario: Scenario) -> Census | None:
    """A generated graph is soon replaced by another, so it gets less time."""
    graph, seconds = scenario.whole_graph, remedies.SECONDS if scenario.settings.matrix else 2
    work = partial(remedies.count_sets, graph, seconds)
    return progress.follow(progress.start("census", ("census", graph.digest), work), "census")[0]


def _show_cure(scenario: Scenario, cure: Cure, is_primary: bool) -> None:
    st.button(
        named_markdown(scenario.graph, cure.label),
        help=cure.gloss,
        type="primary" if is_primary else "secondary",
        on_click=partial(visit.change_undoably, cure.outcome, **cure.changes),
    )


def _wants_hardening(scenario: Scenario, found: Diagnosis | None) -> bool:
    if found is None or found.case in (Case.DEFECT, Case.NOISE, Case.INCONSISTENT):
        return False
    return found.case is Case.FAILING_SET or is_matrix_alone(scenario)


def _show_tools(
    scenario: Scenario, found: Diagnosis | None, is_finishing: bool, has_cure: bool
) -> None:
    """Only those that this run has a use for."""
    case, stall = found and found.case, scenario.stall
    if found and finishing.can_finish(found):
        st.button(
            FINISH.labels["1" if is_finishing else "0"],
            help=None if is_finishing else "Solve a linear program on the variables left open.",
            type="primary" if case is Case.NOISE and not is_finishing else "secondary",
            on_click=options.set_value,
            args=(FINISH, "0" if is_finishing else "1"),
        )
    if found and case is not Case.INCONSISTENT and (is_finishing or scenario.is_pooled):
        bounds = best_bounds(scenario, found.finish if is_finishing else None)
        name = "calls" if scenario.is_pooled else "bounds"
        contents = partial(calls_csv, scenario.graph, *bounds)
        st.download_button(f"Save the {name}", contents, f"squeeze-{name}.csv", on_click="ignore")
    if not (is_finishing or case is Case.INCONSISTENT):
        if not _wants_hardening(scenario, found):
            hardening.show_button(scenario, is_primary=False)
        names = ["Break this graph", *(("Shrink", "Mend") if stall and stall.W else ())]
        # A diagnosis's own cure adds checks already.
        for name in [*names, *(["Add checks"] if stall and not has_cure else [])]:
            st.button(name, help=_ACTIONS[name][1], on_click=_begin, args=(name, scenario))
        if scenario.x is not None:
            with st.popover("Rewire", help="Swap two edges by hand."):
                _show_rewiring(scenario)
        show_report_button(scenario)
    if visit.can_undo():
        st.button("Undo", icon=":material/undo:", on_click=visit.undo)


def _begin(name: str, scenario: Scenario) -> None:
    progress.discard("action")
    st.session_state.action = (name, scenario.settings)


def _follow_action(scenario: Scenario) -> None:
    name, settings = st.session_state.get("action", ("", None))
    if settings != scenario.settings:
        _drop_action()
        return
    job = progress.start("action", (name, settings), partial(_ACTIONS[name][0], scenario))
    proposal, is_done = progress.follow(job, "action")
    if not is_done:
        return
    if proposal and proposal.cost:
        if not st.session_state.get("is_opening"):  # Streamlit allows one dialog at a time.
            _ask(proposal)
        return
    _drop_action()
    if proposal and proposal.changes:
        visit.change_undoably(proposal.outcome, **proposal.changes)
        st.rerun()
    elif proposal:
        st.caption(named_markdown(scenario.graph, proposal.outcome), unsafe_allow_html=True)


def _drop_action() -> None:
    st.session_state.pop("action", None)


@st.dialog("No harmless cure was found", on_dismiss=_drop_action)
def _ask(proposal: remedies.Proposal) -> None:
    rows = "".join(f"\n| {what} | {old} | {new} |" for what, old, new in proposal.cost)
    st.markdown(
        "The best swaps found recover this signal, at a cost to the graph.\n\n"
        f"| larger is better | before | after |\n| --- | --- | --- |{rows}\n\n"
        "The girth is the length of the shortest cycle. The smallest failing set is the fewest "
        "nonzeros that can stall the algorithm."
    )
    with st.container(horizontal=True):
        accepts = st.button("Swap anyway")
        declines = st.button("Keep the graph", type="primary")
    if accepts:
        visit.change_undoably(proposal.outcome, **proposal.changes)
    if accepts or declines:
        _drop_action()
        st.rerun()


def _pick_edge(graph: Graph, title: str, usual: int) -> tuple[int | None, int | None]:
    names, check_names = graph.names
    # Long names often differ only at the end, which half a row would cut off.
    is_wide = any(len(own[0]) > _LETTERS_IN_COLUMN for own in graph.names if own)
    left, right = (st.container(), st.container()) if is_wide else st.columns(2)
    v: int | None
    if names is None:
        v = left.number_input(f"{title} variable", 0, graph.n - 1, usual)
    else:
        listed = [*dict.fromkeys([*names[:MOST_LISTED], names[usual]])]
        name = left.selectbox(
            f"{title} variable",
            listed,
            listed.index(names[usual]),
            accept_new_options=len(listed) < graph.n,
        )
        v = names.index(name) if name in names else None
        if v is None:
            left.error(f"No variable is called {code_span(name)}.")
    checks = [] if v is None else graph.checks_of(v).tolist()
    write = check_names.__getitem__ if check_names else str
    return v, right.selectbox(f"{title} check", checks, format_func=write, filter_mode=None)


def _show_rewiring(scenario: Scenario) -> None:
    graph, stall, node = scenario.graph, scenario.stall, selected_node(scenario) or ""
    first = index(node) if node.startswith("v") else stall.members[0] if stall else 0
    st.caption("Two edges trade their checks, so every degree stays the same.")
    swap: list[Any] = []
    for name, usual in (("First", first), ("Second", (first + 1) % graph.n)):
        swap += _pick_edge(graph, name, usual)
    try:
        if None in swap or len(scenario.settings.edits) >= MAX_EDITS:
            raise InputError(f"A swap needs two edges, and a link holds {MAX_EDITS} edits at most.")
        rewired = apply_swaps(graph, [(swap[0], swap[1], swap[2], swap[3])])
    except InputError as refusal:
        st.warning(named_markdown(graph, str(refusal)))
    else:
        edits = (*scenario.settings.edits, ("swap", tuple(swap)))
        st.button(
            "Swap them",
            type="primary",
            on_click=lambda: visit.change_undoably(
                remedies.girth_lost(graph, rewired), edits=edits
            ),
        )
