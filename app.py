"""Squeeze: navigation and the shared sidebar. Run it with `streamlit run app.py`."""

from cs_ui.controls import downloading, frame, opening, presenting, progress
from cs_ui.controls.sidebar import show_link_only, show_sidebar

frame.set_up_window()
page = frame.navigation()
frame.open_on_example(page.url_path)
if page.url_path not in frame.OWN_SIDEBAR:
    show_sidebar(page.title)
presenting.show_switches(page.url_path)
frame.show_notices()
opening.show_dialog_if_open()
page.run()
if page.url_path in frame.OWN_SIDEBAR:
    show_link_only(page.title)
downloading.deliver()
progress.discard_unwanted()
