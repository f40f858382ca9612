"""A picture, or a router's traffic, from few sums."""

import streamlit as st

from cs_ui.features.demos import controls as demos
from cs_ui.shell import frame
from cs_ui.shell import options as page_options

frame.enter_page()
with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="medium"):
    name = page_options.show_choice("demo", "Demo")
    build_deck = demos.picture() if name == "picture" else demos.flows()
demos.play(build_deck())
