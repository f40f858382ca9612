"""Squeeze: navigation and the shared sidebar. Run it with `streamlit run app.py`."""

from cs_ui.controls import downloading, frame, opening, progress
from cs_ui.controls.sidebar import show_sidebar

frame.set_up_window()
page = frame.navigation()
frame.open_on_example(page.url_path)
show_sidebar(page.title)
frame.show_notices()
opening.show_dialog_if_open()
page.run()
downloading.deliver()
progress.discard_unwanted()
