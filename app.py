"""Squeeze: navigation and the shared sidebar. Run it with `streamlit run app.py`."""

from cs_ui.controls import frame, progress
from cs_ui.controls.sidebar import show_sidebar

frame.set_up_window()
page = frame.navigation()
frame.open_on_example(page.url_path)
show_sidebar(page.title)
frame.show_notices()
page.run()
progress.discard_unwanted()
