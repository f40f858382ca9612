"""The dialog's two columns and its button. Nothing changes until the files are accepted."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_core.files.matrices import FORMATS, parse_matrix
from cs_core.files.vectors import parse_vector
from cs_ui.player.palette import THEMES
from cs_ui.scenario import upload_wording as wording
from cs_ui.scenario.scenario import build
from cs_ui.scenario.uploads import Outcome, Upload, read_uploads
from cs_ui.shell import visit
from cs_ui.shell.opening.controls import ask_limit_and_factor
from cs_ui.shell.opening.readings import ROLE_KEY, show_bounds, show_matrix, show_vector
from cs_ui.shell.streamlit_internals import styles
from cs_ui.text import escape_markdown

_ROLES = {"y": "y, one for each pool", "ct": "Ct, one for each pool", "x": "x, one for each sample"}
_PASTED = "pasted"
# Halfway between the light and the dark colour, which suits both.
_COLOURS = "".join(
    f"--sq-{hue}: color-mix(in srgb, {', '.join(THEMES[hue])});"
    f"--sq-{hue}-tint: color-mix(in srgb, var(--sq-{hue}) 27%, transparent);"
    for hue in ("upper", "settled", "selected", "lower", "alarm", "series-3")
)


@dataclass
class _Draft:
    """What the open dialog holds between reruns."""

    uploads: dict[str, Upload] = field(default_factory=dict)
    """By the uploader's id for the file, so that a new file starts with no answers."""
    asked: Any = None
    outcome: Outcome = field(default_factory=Outcome)


def show_opener() -> None:
    st.button("Open your own data", icon=":material/upload_file:", width="stretch", on_click=_open)


def show_dialog_if_open() -> None:
    # A flag rather than the button's click, so that a search's rerun does not close it.
    if st.session_state.get("is_opening"):
        _show_dialog()


def _open() -> None:
    st.session_state.is_opening = True


def _close() -> None:
    st.session_state.is_opening = False
    st.session_state.pop("opening_draft", None)


@st.dialog("Open your own data", width="large", on_dismiss=_close)
def _show_dialog() -> None:
    draft: _Draft = st.session_state.setdefault("opening_draft", _Draft())
    st.html(f"<style>.st-key-opening {{ {_COLOURS} }} {styles('shell/web/opening.css')}</style>")
    with st.container(key="opening", gap="xsmall"):
        st.markdown(
            "Give a matrix, the measurements, or both: as CSV, Excel, text, MATLAB or NumPy. "
            "You will see how each was read before anything changes."
        )
        left, right = st.columns(2, gap="medium")
        matrix_file = left.file_uploader(
            "**The matrix**: which samples (variables) are in which pools (checks)",
            help=f"{', '.join(FORMATS.values())}; or a scenario file.",
        )
        vector_file = right.file_uploader(
            "**A vector**: a number for each pool, or for each sample"
        )
        pasted = right.text_area(
            "Or paste it", height=68, disabled=vector_file is not None, placeholder="0, 3, 0, 7"
        )
        holds = right.radio(
            "It holds", _ROLES, format_func=_ROLES.__getitem__, key=ROLE_KEY, horizontal=True
        )
        role = "x" if holds == "x" else "y"
        with right.container(key="opening_ct_notices"):
            limit, factor = ask_limit_and_factor() if holds == "ct" else (None, 1.0)
        matrix_key, matrix = _upload(draft, matrix_file, parse_matrix)
        vector_key, vector = _upload(draft, vector_file, parse_vector, pasted)
        if vector:
            vector.override("ct", limit)
        vector_place = right.container()
        bounds_place, bounds_file = _ask_bounds(right) if vector and holds == "y" else (None, None)
        bounds_key, bounds = _upload(draft, bounds_file, parse_vector)
        keyed = (matrix_key, matrix), (vector_key, vector), (bounds_key, bounds)
        draft.uploads = {key: upload for key, upload in keyed if upload}
        footer = st.container(key="opening_footer")
        with footer.container(key="opening_wait_notices"), st.spinner("Reading…"):
            outcome = _outcome(draft, matrix, vector, role, bounds, factor)
        with left:
            show_matrix(matrix, matrix_key, outcome)
        with vector_place:
            show_vector(vector, vector_key, outcome, role)
        if bounds_place:
            with bounds_place:
                show_bounds(bounds, bounds_key, outcome)
        with footer:
            _show_footer(outcome, role, has_files=bool(draft.uploads))


def _ask_bounds(column: Any) -> tuple[Any, Any]:
    """A fold for the error bounds, and the file in it."""
    fold = column.expander("Measurement errors", key="opening_bounds", type="compact")
    return fold, fold.file_uploader("A file with the most by which each value of y can be off")


def _upload(
    draft: _Draft, file: Any, parser: Callable[..., Any], pasted: str = ""
) -> tuple[str, Upload | None]:
    """A file's key, and the file with the answers given about it so far."""
    if file is not None:
        known = draft.uploads.get(file.file_id)
        return file.file_id, known or Upload(file.name, file.getvalue(), parser)
    if not pasted.strip():
        return "", None
    known, fresh = draft.uploads.get(_PASTED), Upload("the pasted text", pasted.encode(), parser)
    if known:  # Correcting a number must not clear the options.
        fresh.overrides = known.overrides
    return _PASTED, known if known and known.data == fresh.data else fresh


def _outcome(draft: _Draft, *given: Any) -> Outcome:
    """``given`` are the arguments of ``read_uploads``, after the settings."""
    before = visit.current().working
    asked = (before, given, [each.options for each in draft.uploads.values()])
    if asked != draft.asked:
        draft.outcome, draft.asked = read_uploads(before, *given), asked
    return draft.outcome


def _show_footer(outcome: Outcome, role: str, has_files: bool) -> None:
    """How the values were matched stands beside the button, which stays in view."""
    with st.container(key="opening_verdict", horizontal=True, vertical_alignment="center"):
        verdict = st.container(key="opening_match", gap="xsmall")
        is_ready = has_files and outcome.settings is not None
        is_pressed = st.button("Use this data", type="primary", disabled=not is_ready)
    with verdict:
        _show_verdict(outcome, role, has_files)
        if is_pressed and is_ready and outcome.settings:
            try:
                last_step = build(outcome.settings).history.trace.last_step
            except InputError as refusal:
                st.error(escape_markdown(refusal))
                return
            visit.set_settings(outcome.settings)
            if outcome.step:
                visit.current().start = {"step": min(outcome.step, last_step)}
            _close()
            st.rerun()


def _show_verdict(outcome: Outcome, role: str, has_files: bool) -> None:
    graph, vector = outcome.graph, outcome.vector
    refusals = {
        "The matrix": outcome.matrix_refusal,
        "The vector": outcome.vector_refusal,
        "The file of errors": outcome.bounds_refusal,
    }
    if any(refusals.values()):
        needs = ("cannot be used as it is", "needs your answer")
        faults = (
            f"{what} {needs[wording.is_question(why)]}." for what, why in refusals.items() if why
        )
        st.markdown(f"{' '.join(faults)} See above.")
    elif graph and vector:
        pairs = escape_markdown(wording.first_pairs(graph, vector, role))
        text = f"**{role} is {wording.matching(vector)}**: {pairs}."
        if vector.is_matched and not outcome.is_turned:
            st.success(text, icon=":material/check_circle:")
        else:
            st.warning(f"{text} Is that right?", icon=":material/warning:")
        if outcome.is_turned:
            other = _ROLES["x" if role == "y" else "y"]
            st.warning(
                f"**The matrix was transposed** to fit the names in {role}. "
                f"If the vector holds {other}, choose that above.",
                icon=":material/swap_horiz:",
            )
    elif has_files and outcome.step is None:
        st.markdown("With no vector, a signal is generated.")
