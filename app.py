"""Squeeze: navigation and the shared sidebar. Run it with `streamlit run app.py`."""

from cs_ui.controls import frame, progress, state
from cs_ui.controls.sidebar import show_sidebar
from cs_ui.scenario.presets import opening_example

frame.set_up_window()
page = frame.navigation()
state.open_on(opening_example(page.url_path))
show_sidebar(page.title)
frame.show_notices()
page.run()
progress.discard_unwanted()
