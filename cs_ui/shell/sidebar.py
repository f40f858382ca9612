"""The sidebar that every page shares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cs_ui.exports.downloads import download
from cs_ui.scenario import link
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import MAX_N, Scenario, build
from cs_ui.scenario.settings import FAMILY_NAMES, MAX_NOISE, SIGNAL_NAMES, Settings
from cs_ui.shell import downloading, presenting, visit
from cs_ui.shell.address_bar import show_copy_link
from cs_ui.shell.opening import show_opener
from cs_ui.shell.widgets import bind, bind_menu
from cs_ui.text import code_span, counted, escape_markdown, number

_FAMILY_HELP = (
    "**Random**: edges placed at random. **PEG** (progressive edge growth): grown edge by edge "
    "to avoid short cycles. **Array**: algebraic; needs n = d², d prime and c ≤ d. "
    "**Designed**: rewired for a few seconds, to remove its smallest failing sets."
)
_SIGNAL_HELP = (
    "**Sparse**: k whole numbers from 1 to 9, and zeros. "
    "**Compressible**: about k large entries and a tail of small ones, none exactly 0. "
    "**Sparse + tail**: the sparse signal, with up to about 1% more spread over its zeros. "
    "**Flow counts**: packets in k network flows, most tiny and a few huge. "
    "**Adversarial**: sparse, and first fills a small failing set of the graph before any edits."
)
_K_HELP = "How many entries of a generated x are not 0, or, if it has a tail, how many are large."
_DECAY_HELP = "The power law’s exponent: the higher, the smaller the tail."
_NOISE_HELP = "Each sum in y is off by a random amount within ±δ."
_STATED_HELP = "The δ that the algorithm is told. Empty means Noise δ, or what came with your y."


def show_settings(scenario: Scenario, page: str) -> None:
    with st.sidebar:
        _show_presets()
        asked = visit.current().asked
        if asked.matrix is None:
            _show_sizes()
        else:
            _show_file("Matrix", asked.matrix.name, asked.matrix.notes, _without_matrix())
            if asked.vectors is None:
                _number("k, nonzeros", "k", _K_HELP)
        _show_size_or_refusal(scenario)
        if asked.matrix is None:
            _show_source("Graph", "family", FAMILY_NAMES, _FAMILY_HELP, "seed")
        if asked.vectors is None:
            _show_source("Signal", "signal", SIGNAL_NAMES, _SIGNAL_HELP, "signal_seed")
        else:
            title = "Only y" if asked.vectors.x is None else "Signal"
            _show_file(title, asked.vectors.name, (), {"vectors": None, "stated_noise": None})
        _show_noise(scenario)
        _show_dice()
        if scenario.settings.x is not None:
            count = counted(len(scenario.settings.x), "nonzero")
            size = "" if presenting.hides_truth(scenario) else f", with {count}"
            st.caption(f"This signal is fixed{size}. Changing k replaces it.")
        if scenario.settings.edits:
            st.caption(f"The graph has {counted(len(scenario.settings.edits), 'edit')}.")
        show_opener()
        parameters, save = link.write_settings(scenario.settings), None
        if parameters[link.OWN_DATA]:
            st.caption("A link cannot carry this data. A file can:")
            save = partial(_save_scenario, scenario.settings)
        show_copy_link(parameters, page, save)


def show_link_only(page: str) -> None:
    with st.sidebar:
        show_copy_link({}, page)


def _save_scenario(settings: Settings, step: int) -> None:
    downloading.offer(*download("scenario", build(settings), {"step": step}))


def _show_file(title: str, name: str, notes: Sequence[str], without: Mapping[str, Any]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        gloss = "\n\n".join(map(escape_markdown, notes)) or None
        st.markdown(f"**{title}** {code_span(name, 22)}", help=gloss, width="stretch")
        st.button(
            "",
            icon=":material/close:",
            type="tertiary",
            key=f"remove {title}",
            help="Go back to a generated one.",
            on_click=visit.change,
            kwargs=dict(without),
        )


def _without_matrix() -> dict[str, Any]:
    usual = vars(Settings())
    return {name: usual[name] for name in ("matrix", "vectors", "n", "k", "c", "d", "family")}


def _show_presets() -> None:
    asked = replace(visit.current().asked, x=None)
    current = next((name for name, preset in PRESETS.items() if preset.settings == asked), None)
    st.selectbox(
        "Example",
        placeholder="Your own settings",
        **bind_menu("preset", PRESETS, current, _choose_preset),
    )
    if current and visit.current().asked.x is None:
        st.caption(PRESETS[current].point)


def _choose_preset(name: str | None) -> None:
    if name:
        visit.set_settings(PRESETS[name].settings)


def _show_sizes() -> None:
    left, right = st.columns(2, gap="xsmall")
    with left:
        _number("n, variables", "n", f"The length of the signal x, up to {MAX_N:,}.")
        _number("c, checks each", "c", "How many checks (sums) each variable takes part in.")
    with right:
        _number("k, nonzeros", "k", _K_HELP)
        _number("d, check size", "d", "How many variables each check adds up.")


def _show_size_or_refusal(scenario: Scenario) -> None:
    refusal = visit.current().refusal
    if refusal is None:
        graph = scenario.graph
        size = f"**m = {graph.m:,}** {'check' if graph.m == 1 else 'checks'}"
        if scenario.settings.matrix is not None:
            size = f"**{graph.m:,} × {graph.n:,}**"
        st.markdown(f"{size}, m/n = {number(graph.m / graph.n)}")
        return
    st.error(f"{refusal} The last working setting is still shown.")
    if refusal.cure:
        advice = ", ".join(
            f"{name} = {value}" for name, value in refusal.cure.items() if value not in (None, ())
        )
        st.button(
            f"Use {advice}" if advice else "Drop what does not fit",
            type="primary",
            width="stretch",
            on_click=visit.change,
            kwargs=refusal.cure,
        )


def _show_source(title: str, name: str, kinds: Mapping[str, str], gloss: str, seed: str) -> None:
    left, right = st.columns([5, 3], gap="xsmall")
    with left:
        st.selectbox(
            title,
            format_func=kinds.__getitem__,
            help=gloss,
            **bind_menu(
                f"setting_{name}", kinds, getattr(visit.current().asked, name), _setter(name)
            ),
        )
    with right:
        _number("Seed", seed)


def _show_noise(scenario: Scenario) -> None:
    has_decay = visit.current().asked.signal == "compressible" and not scenario.settings.vectors
    *first, left, right = st.columns([5, 6, 6] if has_decay else 2, gap="xsmall")
    for column in first:
        column.number_input(
            "Decay", 0.5, 20.0, step=0.5, format="%g", help=_DECAY_HELP, **_bound("decay", float)
        )
    level: dict[str, Any] = {"min_value": 0.0, "max_value": MAX_NOISE, "step": 0.01, "format": "%g"}
    own = scenario.settings.vectors
    has_y = own is not None and own.y is not None and scenario.settings.x is None
    left.number_input(
        "Noise δ", help=_NOISE_HELP, disabled=has_y, **level, **_bound("noise", float)
    )
    # Only a field whose default is None can be cleared, so its value is set on every run.
    stated = _bound("stated_noise")
    st.session_state[stated["key"]], stated["value"] = stated["value"], None
    right.number_input(
        "Stated δ",
        placeholder=f"{own.noise:g}" if own and has_y else "same",
        help=_STATED_HELP,
        **level,
        **stated,
    )


def _show_dice() -> None:
    asked = visit.current().asked
    seeds = {"graph": "seed", "signal": "signal_seed"}
    for column, (name, seed) in zip(st.columns(2, gap="xsmall"), seeds.items(), strict=True):
        column.button(
            f"New {name}",
            width="stretch",
            disabled=bool(
                asked.matrix or asked.family == "array" if name == "graph" else asked.vectors
            ),
            on_click=visit.change,
            kwargs={seed: (getattr(asked, seed) + 1) % link.LARGEST_NUMBER},
        )


def _number(label: str, name: str, gloss: str | None = None) -> None:
    # Limits are left to the library, whose refusal explains itself and offers a cure.
    least = 0 if name == "k" or name.endswith("seed") else 1
    st.number_input(label, least, link.LARGEST_NUMBER, step=1, help=gloss, **_bound(name))


def _bound(name: str, kind: type | None = None) -> dict[str, Any]:
    """The arguments that tie a widget to a setting."""
    value = getattr(visit.current().asked, name)
    return bind(f"setting_{name}", kind(value) if kind else value, _setter(name))


def _setter(name: str) -> Callable[[Any], None]:
    return lambda new: visit.change(**{name: new})
