"""The settings that a newcomer does not need, folded away."""

import numpy as np
import streamlit as st

from cs_core.arrays import Floats
from cs_core.recovery.measurements import MAX_FACTOR
from cs_ui.scenario.settings import Settings
from cs_ui.shell import fields, visit

_LABELS = {
    "seed": "graph seed",
    "signal_seed": "signal seed",
    "stated_noise": "stated δ",
    "within_factor": "within a factor",
    "decay": "decay",
}
_DECAY_HELP = "The power law’s exponent: the higher, the smaller the tail."
_STATED_HELP = "The δ that the algorithm is told. Empty means Noise δ, or what came with your y."
_FACTOR_HELP = (
    "For errors that scale, as a laboratory’s do. With 3, each true sum lies from a third of "
    "its y to three times it, and a 0 is exact. With 1, only δ counts."
)


def show_more_settings(own_noise: float | Floats | None) -> None:
    """``own_noise`` is the δ that came with the visitor's y, if that y is in use."""
    asked = visit.current().asked
    names = _names_in_use(asked)
    fold = st.expander("More settings", key="more_settings", type="compact", on_change="rerun")
    if fold.open:
        seeds = [name for name in names if name.endswith("seed")]
        others = [name for name in names if name not in seeds]
        with fold:
            for row in filter(None, (seeds, others[:2], others[2:])):
                for column, name in zip(st.columns(2, gap="xsmall"), row, strict=False):
                    with column:
                        _show_field(name, own_noise)
    # Always present, so that its coming or going does not remount what is below it.
    with st.container(key="unusual_notices"):
        if not fold.open and (unusual := _unusual(asked, names)):
            st.caption(unusual)


def _names_in_use(asked: Settings) -> list[str]:
    is_used = {
        "seed": asked.matrix is None,
        "signal_seed": asked.vectors is None,
        "stated_noise": True,
        "within_factor": True,
        "decay": asked.vectors is None and asked.signal == "compressible",
    }
    return [name for name in _LABELS if is_used[name]]


def _unusual(asked: Settings, names: list[str]) -> str:
    values, usual = vars(asked), vars(Settings())
    return ", ".join(
        f"{_LABELS[name]} = {values[name]:.15g}".replace(" ", "\N{NO-BREAK SPACE}")
        for name in names
        if values[name] != usual[name]
    )


def _show_field(name: str, own_noise: float | Floats | None) -> None:
    if name == "decay":
        arguments = fields.bound(name, float)
        st.number_input("Decay", 0.5, 20.0, step=0.5, format="%g", help=_DECAY_HELP, **arguments)
    elif name == "within_factor":
        arguments = fields.bound(name, float) | {"step": 0.5, "format": "%g"}
        st.number_input("Within a factor", 1.0, MAX_FACTOR, help=_FACTOR_HELP, **arguments)
    elif name == "stated_noise":
        # Only a field whose default is None can be cleared, so its value is set on every run.
        stated = fields.bound(name)
        st.session_state[stated["key"]], stated["value"] = stated["value"], None
        usual = (
            "same" if own_noise is None else "per check" if np.ndim(own_noise) else f"{own_noise:g}"
        )
        st.number_input(
            "Stated δ", placeholder=usual, help=_STATED_HELP, **fields.NOISE_LEVEL, **stated
        )
    else:
        st.caption("The graph’s" if name == "seed" else "The signal’s")
        fields.whole_number("Seed", name)
