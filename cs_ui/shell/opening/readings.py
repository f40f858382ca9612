"""How each file was read: its cells, what was understood or refused, and its controls."""

import streamlit as st

from cs_core import InputError
from cs_core.files.matrices import MatrixFile
from cs_core.files.vectors import VectorFile
from cs_core.files.vectors.cycles import look_likely
from cs_ui.scenario import upload_wording as wording
from cs_ui.scenario.scenario import graph_of
from cs_ui.scenario.uploads import Outcome, Upload
from cs_ui.shell import visit
from cs_ui.shell.opening.controls import show_matrix_controls, show_vector_controls
from cs_ui.shell.opening.preview import preview_html
from cs_ui.text import escape_markdown

ROLE_KEY = "opening_role"


def show_matrix(upload: Upload | None, key: str, outcome: Outcome) -> None:
    if upload is None:
        graph = graph_of(visit.current().working)
        st.caption(
            "A table of 0 and 1, lists of members, an edge list or a scenario file. With none, "
            f"the current graph stays: {escape_markdown(wording.sides(graph))}."
        )
    elif outcome.step is not None and outcome.graph:
        _show_understood(wording.sides(outcome.graph), f"A scenario file, at step {outcome.step}.")
    else:
        with st.container(gap="xsmall"):
            _show_reading(upload, outcome.matrix, outcome.matrix_refusal)
            if (found := outcome.matrix) and not outcome.matrix_refusal:
                reading = " ".join([f"{found.description}.", *found.interpretations])
                structure = found.notes[len(found.interpretations) :]
                _show_understood(wording.sides(found.graph), reading, *structure)
        show_matrix_controls(upload, key, outcome.matrix_refusal)


def show_vector(upload: Upload | None, key: str, outcome: Outcome, role: str) -> None:
    if upload is None:
        st.caption("If it and the matrix both have names, they are matched by name.")
        return
    with st.container(gap="xsmall"):
        _show_reading(upload, outcome.vector, outcome.vector_refusal)
        if found := outcome.vector:
            _show_understood(wording.understood(found))
        preview = getattr(outcome.vector or outcome.vector_refusal, "preview", None)
        if role == "y" and "ct" not in upload.options and look_likely(preview):
            st.button(
                "These look like PCR cycle thresholds. Read them as Ct",
                icon=":material/science:",
                type="primary",
                width="stretch",
                on_click=st.session_state.update,
                args=({ROLE_KEY: "ct"},),
            )
    show_vector_controls(upload, key, outcome.vector_refusal, role)


def show_bounds(upload: Upload | None, key: str, outcome: Outcome) -> None:
    if upload is None:
        st.caption("Or later, under “More settings”, state one δ or one factor for all.")
        return
    _show_reading(upload, outcome.bounds, outcome.bounds_refusal)
    if found := outcome.bounds:
        _show_understood(wording.understood(found), f"They are {wording.matching(found)}.")
    show_vector_controls(upload, key, outcome.bounds_refusal, "noise")


def _show_reading(
    upload: Upload, found: MatrixFile | VectorFile | None, refusal: InputError | None
) -> None:
    is_question = wording.is_question(refusal)
    if preview := getattr(found or refusal, "preview", None):
        st.html(preview_html(preview, upload.name, is_question))
    if refusal:
        text = escape_markdown(wording.refusal_text(refusal, upload.name))
        if is_question:
            st.warning(text, icon=":material/help:")
        else:
            st.error(text, icon=":material/error:")


def _show_understood(line: str, *notes: str) -> None:
    st.markdown(f"**{escape_markdown(line)}**")
    for note in notes:
        st.caption(escape_markdown(note))
