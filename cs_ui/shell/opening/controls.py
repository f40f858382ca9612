"""The ways to say how a file is read: a button for each reading, and the options behind them."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_core.files.matrices import FORMATS
from cs_core.files.request import Choice, ReadError
from cs_core.graphs.graph import MAX_NODES
from cs_core.recovery.measurements import MAX_FACTOR
from cs_core.recovery.pools import MAX_CT
from cs_ui.scenario.upload_wording import LIFT, OPTIONS, PART, choice_text
from cs_ui.scenario.uploads import Upload
from cs_ui.shell.widgets import bind, bind_menu
from cs_ui.text import escape_markdown

_MOST_CHOICES = 8
_FORMATS = {"": "detect", **FORMATS}
_DECIMALS = {"": "detect", ".": "point: 1.5", ",": "comma: 1,5"}
_LIMIT_HELP = "A Ct of 0, one at or above this, or a word such as “Undetermined”: nothing detected."
_FACTOR_HELP = "How far a pool’s load may be off, either way. 2 is one cycle, and 4 is two."


def show_matrix_controls(upload: Upload, key: str, refusal: InputError | None) -> None:
    _show_choices(upload, key, refusal)
    is_lift_asked = getattr(refusal, "needs_lift", False) or "lift" in upload.options
    asked = st.container(key=f"{key}_lift_notices")
    with _options(upload, key):
        _menu("Format", _FORMATS, upload, key, "format")
        _text(PART, "Its name, if the file holds several.", upload, key, "variable")
        (asked if is_lift_asked else st).number_input(
            LIFT,
            min_value=1,
            max_value=MAX_NODES,
            placeholder="none",
            help="For a table of shifts: each becomes a Z × Z block.",
            width=160,
            **_bound(upload, key, "lift", upload.options.get("lift")),
        )
        st.toggle(
            "Transpose",
            help="Rows must be checks (pools), and columns variables (samples).",
            **_bound(upload, key, "transpose", "transpose" in upload.options),
        )


def show_vector_controls(upload: Upload, key: str, refusal: InputError | None, role: str) -> None:
    _show_choices(upload, key, refusal, role=role)
    with _options(upload, key):
        gloss = "A heading, a position from 0, a variable, a sheet, or sheet!heading."
        _text("Column", gloss, upload, key, "column")
        _menu("Decimal", _DECIMALS, upload, key, "decimal")


def ask_limit_and_factor() -> tuple[float, float]:
    """What Ct values need, before they are sums with an error bound."""
    with st.container(horizontal=True):
        how: dict[str, Any] = {"format": "%g", "width": 160}
        limit = st.number_input("Ct limit", 1.0, float(MAX_CT), 40.0, 1.0, help=_LIMIT_HELP, **how)
        factor = st.number_input(
            "Within a factor", 1.0, MAX_FACTOR, 2.0, 0.5, help=_FACTOR_HELP, **how
        )
    return limit, factor


def _show_choices(upload: Upload, key: str, refusal: InputError | None, **how: str) -> None:
    """The questions answered so far, and any that the refusal asks."""
    questions: list[tuple[Sequence[Choice], Choice | None]] = [*upload.answers]
    choices = refusal.choices if isinstance(refusal, ReadError) else ()
    if choices:
        questions.append(([_worded(upload, each, how) for each in choices[:_MOST_CHOICES]], None))
    with st.container(key=f"{key}_choices_notices", gap="xsmall"):
        for at, (offered, taken) in enumerate(questions):
            for place, choice in enumerate(offered):
                is_taken = choice == taken
                st.button(
                    f"**{choice.label}**" if is_taken else choice.label,
                    icon=f":material/radio_button_{'checked' if is_taken else 'unchecked'}:",
                    key=f"{key}_choice_{at}_{place}",
                    width="stretch",
                    on_click=upload.answer,
                    args=(at, offered, choice),
                )
            if taken:
                st.button(
                    "Undo this choice",
                    icon=":material/undo:",
                    type="tertiary",
                    key=f"{key}_undo_{at}",
                    on_click=upload.answer,
                    args=(at, offered, None),
                )
        if len(choices) > _MOST_CHOICES:
            st.caption(f"{len(choices) - _MOST_CHOICES:,} more can be named under “{OPTIONS}”.")


def _worded(upload: Upload, choice: Choice, how: dict[str, str]) -> Choice:
    """The choice under its button's label. A small file is read that way, to say what comes."""
    result = None
    with suppress(InputError):
        result = upload.parse(**how, **choice.options) if upload.is_small else None
    meaning, gives = map(escape_markdown, choice_text(choice, result))
    return Choice(f"{meaning} :small[{gives}]" if gives else meaning, choice.options)


def _options(upload: Upload, key: str) -> Any:
    count = len(upload.overrides.keys() - {"lift", "ct"})
    label = f"{OPTIONS} ({count} set)" if count else OPTIONS
    folded = st.expander(label, key=f"{key}_options", type="compact")
    return folded.container(horizontal=True, vertical_alignment="bottom")


def _bound(upload: Upload, key: str, option: str, value: Any) -> dict[str, Any]:
    return bind(f"{key}_{option}", value, partial(upload.override, option))


def _text(label: str, gloss: str, upload: Upload, key: str, option: str) -> None:
    value = str(upload.options.get(option, ""))
    bound = bind(f"{key}_{option}", value, lambda text: upload.override(option, text.strip()))
    st.text_input(label, placeholder="detect", help=gloss, width=160, **bound)


def _menu(label: str, names: dict[str, str], upload: Upload, key: str, option: str) -> None:
    value, change = upload.options.get(option, ""), partial(upload.override, option)
    bound = bind_menu(f"{key}_{option}", names, value, change)
    st.selectbox(label, format_func=names.__getitem__, width=220, **bound)
