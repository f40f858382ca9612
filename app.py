"""Squeeze: navigation and the shared sidebar. Run it with `streamlit run app.py`."""

import streamlit as st

from cs_ui.controls.frame import set_up_window, show_notices
from cs_ui.controls.sidebar import show_sidebar

set_up_window()
page = st.navigation(
    [st.Page("pages/step_through.py", title="Step through", default=True)],
    position="top",
)
show_sidebar(page.title)
show_notices()
page.run()
