"""Squeeze: its pages, and its server. Run it with `streamlit run app.py`.

Streamlit imports this file once to find `app`, and then runs it as the script of every page.
"""

import os

import streamlit as st
from starlette.middleware import Middleware

from cs_ui.features.debug.page import PAGE as DEBUG
from cs_ui.features.demos.page import PAGE as DEMOS
from cs_ui.features.expansion.page import PAGE as EXPANSION
from cs_ui.features.experiments.page import PAGE as EXPERIMENTS
from cs_ui.features.glossary.page import PAGE as GLOSSARY
from cs_ui.features.lessons.page import PAGE as LESSONS
from cs_ui.features.playground.page import PAGE as PLAYGROUND
from cs_ui.features.proof.page import PAGE as PROOF
from cs_ui.features.start.page import PAGE as START
from cs_ui.features.step_through.page import PAGE as STEP_THROUGH
from cs_ui.shell import frame
from cs_ui.shell.server.address import open_browser
from cs_ui.shell.server.origins import refuse_other_origins
from cs_ui.shell.server.routes import routes

PAGES = (
    START,
    STEP_THROUGH,
    PLAYGROUND,
    LESSONS,
    PROOF,
    EXPANSION,
    DEBUG,
    EXPERIMENTS,
    DEMOS,
    GLOSSARY,
)

if __name__ == "__main__":
    frame.run(PAGES, home=STEP_THROUGH)
else:
    # Set before any page loads SciPy's BLAS. Its idle threads spin, which for our tiny problems
    # only takes the processor from other visitors and their searches.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    middleware = [Middleware(refuse_other_origins)]
    app = st.App(__file__, routes=routes(), middleware=middleware, lifespan=open_browser)
