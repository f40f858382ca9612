"""The "Your own data" dialog. Nothing changes until the files have been read and accepted."""

from dataclasses import replace
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_core.files.matrices import FORMATS, parse_matrix
from cs_core.files.scenario import is_scenario
from cs_core.files.vectors import parse_vector
from cs_ui.scenario.own_data import open_file, with_matrix
from cs_ui.scenario.scenario import build, graph_of
from cs_ui.scenario.settings import OwnMatrix, OwnVectors, Settings
from cs_ui.shell import visit
from cs_ui.text import escape_markdown

_ROLES = {"y": "the measurements y", "x": "the signal x"}
_DECIMALS = {None: "detect", ".": "point: 1.5", ",": "comma: 1,5"}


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


@st.dialog("Open your own data", width="large", on_dismiss=_close)
def _show_dialog() -> None:
    before = visit.current().working
    left, right = st.columns(2, gap="medium")
    with left:
        found = _read_matrix(before)
    settings, step = found or (before, 0)
    with right:
        chosen = _read_vector(settings, can_read=found is not None)
    is_ready = found is not None and chosen is not None and chosen != before
    if st.button("Use this data", type="primary", disabled=not is_ready) and chosen:
        try:
            build(chosen)
        except InputError as refusal:
            st.error(escape_markdown(refusal))
            return
        visit.set_settings(chosen)
        if step:
            visit.current().start = {"step": min(step, build(chosen).history.trace.last_step)}
        _close()
        st.rerun()


def _read_matrix(settings: Settings) -> tuple[Settings, int] | None:
    """The settings with the uploaded matrix, if any; None if it cannot be read."""
    file = st.file_uploader(
        "**A matrix of 0 and 1**, or a scenario file",
        help=f"{', '.join(FORMATS.values())}. With none, the current graph stays.",
    )
    if file is None:
        return settings, 0
    data = file.getvalue()
    try:
        if is_scenario(data):
            opened, step = open_file(data, file.name)
            graph = graph_of(opened)
            st.success(f"A scenario file: {graph.m:,} × {graph.n:,}, at step {step}.")
            return opened, step
        with st.container(horizontal=True, vertical_alignment="bottom"):
            labels: dict[Any, str] = {None: "detect"} | dict(FORMATS)
            chosen = st.selectbox("Format", labels, format_func=labels.__getitem__)
            variable = st.text_input(
                "Variable", placeholder="detect", help="Its name, if the file holds several."
            )
            transpose = st.toggle("Transpose", help="Rows must be checks, and columns variables.")
        found = parse_matrix(
            data, file.name, transpose=transpose, format=chosen, variable=variable.strip() or None
        )
        settings = with_matrix(settings, OwnMatrix(file.name, found.graph, found.notes))
    except InputError as refusal:
        st.error(escape_markdown(refusal))
        return None
    st.success(escape_markdown(found.description))
    for note in found.notes:
        st.caption(escape_markdown(note))
    return settings, 0


def _read_vector(settings: Settings, can_read: bool) -> Settings | None:
    """The settings with the uploaded or pasted vector, if any; None if it cannot be read."""
    file = st.file_uploader(
        "**A vector**, if you have one", help="With none, a signal is generated."
    )
    pasted = st.text_area(
        "Or paste it", height=68, disabled=file is not None, placeholder="0, 3, 0, 7"
    )
    first, second, third = st.columns([5, 3, 3], gap="xsmall")
    role = first.selectbox("It holds", _ROLES, format_func=_ROLES.__getitem__, filter_mode=None)
    column: Any = second.text_input("Column", placeholder="detect").strip() or None
    decimal = third.selectbox("Decimal", _DECIMALS, format_func=_DECIMALS.__getitem__)
    if not can_read or (file is None and not pasted.strip()):
        return settings
    name, data = (file.name, file.getvalue()) if file else ("the pasted text", pasted.encode())
    graph = graph_of(settings)
    try:
        vector = parse_vector(
            data,
            name,
            column=column,
            decimal=decimal,
            length=graph.m if role == "y" else graph.n,
            role=role,
        )
    except InputError as refusal:
        st.error(escape_markdown(refusal))
        return None
    st.success(escape_markdown(vector.description))
    if role == "x":
        own = OwnVectors(name, vector.values, None)
        k = int((vector.values > 0).sum())
        return replace(settings, vectors=own, x=None, k=k if k < graph.n else settings.k)
    if settings.edits:
        # y was measured with the graph as it now stands, edits and all.
        settings = with_matrix(settings, OwnMatrix("The edited graph", graph))
    st.caption("To override its noise, set “Stated δ” under “More settings” afterwards.")
    own = OwnVectors(name, None, vector.values, vector.noise)
    return replace(settings, vectors=own, x=None, noise=0.0, stated_noise=None)
