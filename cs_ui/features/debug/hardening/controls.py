"""Harden's controls: its button, and its own toolbar for as long as it has the page."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from cs_core import Graph
from cs_core.files.matrices import matrix_bytes
from cs_core.graphs.circulants import circulant_size
from cs_core.hardening.result import Hardening
from cs_ui.features.debug.hardening.adopting import adoption
from cs_ui.features.debug.hardening.attempt import Attempt, go_on
from cs_ui.features.debug.hardening.deck import result_deck, working_deck
from cs_ui.figures.success import Rates, success_curves
from cs_ui.scenario import findings
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import progress, visit
from cs_ui.shell.playing import play
from cs_ui.shell.widgets import bind, toolbar

CURVE_SECONDS = 10
_FORMATS = {"qc": "Table of shifts", "alist": "alist", "mtx": "Matrix Market", "npz": "SciPy .npz"}


@dataclass
class _Bench:
    """One visitor's attempts on one graph. They outlast "Back", so that no work is lost."""

    graph: Graph
    circulants: int | None
    block: int | None
    """``circulants`` while they are kept."""
    attempts: dict[int | None, Attempt] = field(default_factory=dict)
    """The best so far, by block."""
    running: Attempt | None = None
    """What the round under way started from."""
    is_shown: bool = False

    def choose(self, block: int | None) -> None:
        self.block, self.is_shown, self.running = block, True, None
        if block not in self.attempts:
            self.attempts[block] = Attempt.on(self.graph, block)
        if self.attempts[block].can_go_on and not self.attempts[block].found.changes:
            self.go_on()

    def go_on(self) -> None:
        progress.discard("hardening")
        self.running = self.attempts[self.block]

    def close(self) -> None:
        self.is_shown, self.running = False, None


def show_button(scenario: Scenario, is_primary: bool) -> None:
    st.button(
        "Harden",
        help="Change the matrix to remove its smallest failing sets, whatever the signal.",
        type="primary" if is_primary else "secondary",
        on_click=_begin,
        args=(scenario.whole_graph,),
    )


def _begin(graph: Graph) -> None:
    bench = st.session_state.get("bench")
    if bench is None or bench.graph != graph:
        block = circulant_size(graph)
        bench = st.session_state.bench = _Bench(graph, block, block)
    bench.choose(bench.block)


def show_hardening(scenario: Scenario) -> bool:
    """Whether hardening has the page, and has drawn it."""
    bench: _Bench | None = st.session_state.get("bench")
    if bench and bench.graph != scenario.whole_graph:
        bench.close()
    if bench is None or not bench.is_shown:
        return False
    with toolbar("xsmall"):
        st.button("Back", icon=":material/arrow_back:", on_click=bench.close)
        if bench.circulants:
            _show_switch(bench)
        _follow_round(bench)
        attempt = bench.attempts[bench.block]
        if bench.running:
            deck = working_deck(scenario, attempt)
        else:
            _show_choices(scenario, bench, attempt)
            deck = result_deck(scenario, attempt, _follow_curves(attempt))
    play(deck.encode(), "hardening", scenario)
    return True


def _show_switch(bench: _Bench) -> None:
    st.toggle(
        "Keep the circulants",
        **bind(
            "keeps_circulants",
            bench.block is not None,
            lambda keeps: bench.choose(bench.circulants if keeps else None),
        ),
    )


def _follow_round(bench: _Bench) -> None:
    if bench.running is None:
        return
    if progress.current("hardening") is None:  # Leaving the page ended the job, but not its gains.
        bench.go_on()
    start = bench.running
    key = ("hardening", bench.graph.digest, bench.block, start.found.changes, start.seconds)
    best, is_done = progress.follow(
        progress.start("hardening", key, partial(go_on, start)), "hardening"
    )
    bench.attempts[bench.block] = best or start
    if is_done:
        bench.running = None


def _follow_curves(attempt: Attempt) -> list[Rates]:
    graphs = list(dict.fromkeys((attempt.original, attempt.found.graph)))
    job = progress.start(
        "curves",
        ("curves", *(graph.digest for graph in graphs)),
        lambda budget: success_curves(graphs, budget.within(CURVE_SECONDS)),
    )
    return progress.follow(job, "curves")[0] or []


def _show_choices(scenario: Scenario, bench: _Bench, attempt: Attempt) -> None:
    found = attempt.found
    if found.changes:
        st.button(
            "Use it",
            help="Put the hardened matrix in place of this one. It can be undone.",
            type="primary",
            on_click=_use,
            args=(scenario, found),
        )
        with st.popover("Save"):
            _show_downloads(found)
    if attempt.can_go_on:
        st.button(f"Go on for {attempt.seconds:g} s", on_click=bench.go_on)


def _use(scenario: Scenario, found: Hardening) -> None:
    findings.learn(found.graph, failing=found.after.failing)
    outcome, changes = adoption(scenario, found)
    visit.change_undoably(outcome, **changes)


def _show_downloads(found: Hardening) -> None:
    for kind, label in _FORMATS.items():
        if found.block or kind != "qc":
            contents = partial(matrix_bytes, found.graph, kind)
            st.download_button(
                label, contents, f"hardened.{kind}", on_click="ignore", width="stretch"
            )
