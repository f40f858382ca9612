"""The Debug page's controls: break, shrink, mend, rewire and undo."""

from functools import partial
from typing import Any

import streamlit as st

from cs_core import Graph, InputError
from cs_core.budget import Budget
from cs_core.failures.stall import Ambiguity, find_second_signal
from cs_core.graphs.edits import apply_swaps
from cs_ui.features.debug import remedies
from cs_ui.features.debug.deck import debug_deck
from cs_ui.features.debug.hardening import controls as hardening
from cs_ui.figures.pieces import index
from cs_ui.player.names import named_markdown
from cs_ui.scenario.scenario import Scenario
from cs_ui.scenario.settings import MAX_EDITS
from cs_ui.shell import progress, visit
from cs_ui.shell.playing import play, selected_node
from cs_ui.shell.widgets import toolbar
from cs_ui.text import code_span

LP_SECONDS = 30
MOST_LISTED = 1000
"""Names in a menu. Any other can be typed into it."""
_LETTERS_IN_COLUMN = 10
_ACTIONS = {
    "Break this graph": (remedies.break_graph, "Look for the sparsest signal that defeats it."),
    "Shrink": (remedies.shrink_signal, "Drop nonzeros for as long as it still stalls."),
    "Mend": (remedies.mend_graph, "Look for edges to swap so that it recovers, with no harm done."),
    "Add checks": (remedies.add_measurements, "Take the fewest extra measurements found."),
}


def show_page(scenario: Scenario) -> None:
    if hardening.show_hardening(scenario):
        return
    with toolbar("xsmall"):
        _show_actions(scenario)
        ambiguity = _ambiguity_of(scenario)
    deck = debug_deck(scenario, ambiguity, visit.current().outcome)
    play(deck.encode(), "debug", scenario, len(deck.steps) - 1)


def _show_actions(scenario: Scenario) -> None:
    stall = scenario.stall
    for name, (_, gloss) in _ACTIONS.items():
        is_break = name == "Break this graph"
        st.button(
            name,
            help=gloss,
            type="primary" if name == ("Mend" if stall else "Break this graph") else "secondary",
            disabled=not is_break and not (stall and (stall.W or name == "Add checks")),
            on_click=_begin,
            args=(name, scenario),
        )
    hardening.show_button(scenario, is_primary=False)
    with st.popover("Rewire", help="Swap two edges by hand.", disabled=scenario.x is None):
        _show_rewiring(scenario)
    st.button("Undo", icon=":material/undo:", disabled=not visit.can_undo(), on_click=visit.undo)
    _follow_action(scenario)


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


def _ambiguity_of(scenario: Scenario) -> Ambiguity | None:
    if scenario.stall is None:
        return None

    def solve(budget: Budget) -> Ambiguity:
        return find_second_signal(scenario.graph, scenario.x, budget.within(LP_SECONDS))

    job = progress.start("ambiguity", ("ambiguity", scenario.settings), solve)
    return progress.follow(job, "ambiguity")[0]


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
