"""Squeeze: the server, and what surrounds every page. Run it with `streamlit run app.py`.

Streamlit imports this file once to find `app`, and then runs it as the script of every page.
"""

import streamlit as st

if __name__ != "__main__":
    from starlette.middleware import Middleware

    from cs_ui.shell.server.address import open_browser
    from cs_ui.shell.server.origins import refuse_other_origins
    from cs_ui.shell.server.routes import routes

    middleware = [Middleware(refuse_other_origins)]
    app = st.App(__file__, routes=routes(), middleware=middleware, lifespan=open_browser)
else:
    from cs_ui.shell import downloading, frame, opening, presenting, progress
    from cs_ui.shell.sidebar import show_link_only, show_sidebar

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
