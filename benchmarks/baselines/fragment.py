"""Stepping the ordinary Streamlit way: a fragment reruns, and redraws three charts."""

import json
import os
from pathlib import Path
from typing import Any

import plotly.graph_objects as go
import streamlit as st


@st.cache_resource
def figures_by_step() -> list[list[Any]]:
    steps = json.loads(Path(os.environ["FIGURES"]).read_text())
    return [
        [go.Figure(figure).update_layout(meta=[step]) for figure in figures]
        for step, figures in enumerate(steps)
    ]


@st.fragment
def stepper() -> None:
    with st.container(horizontal=True):
        move = st.button("Forward", shortcut="Right") - st.button("Back", shortcut="Left")
    st.session_state.step = st.session_state.get("step", 0) + move
    figures = figures_by_step()[st.session_state.step]
    for at, (column, figure) in enumerate(zip(st.columns(3), figures, strict=True)):
        column.plotly_chart(figure, key=f"figure {at}", theme=None)


st.set_page_config(layout="wide")
stepper()
