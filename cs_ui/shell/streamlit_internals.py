"""Everything that the app knows about Streamlit's page and that Streamlit does not promise.

Styles name a part as ``:--sidebar``, and scripts are handed the names they need.
tests/ui/shell/test_streamlit_internals.py says which of them a new Streamlit has changed.
"""

import re
from functools import cache

from cs_ui.player.assets import web_file

SELECTORS = {
    "app": '[data-testid="stApp"]',
    "connected": '[data-test-connection-state="CONNECTED"]',
    "running": '[data-test-script-state="running"]',
    "header": '[data-testid="stHeader"]',
    "toolbar": '[data-testid="stToolbar"]',
    "nav": '[data-testid="stTopNav"]',
    "page-link": '[data-testid="stTopNavLink"]',
    "page-item": '[data-testid="stTopNavLinkContainer"]',
    "menu": '[data-testid="stMainMenu"]',
    "page": '[data-testid="stMainBlockContainer"]',
    "sidebar": '[data-testid="stSidebar"]',
    "sidebar-header": '[data-testid="stSidebarHeader"]',
    "sidebar-content": '[data-testid="stSidebarContent"]',
    "sidebar-widgets": '[data-testid="stSidebarUserContent"]',
    "sidebar-opener": '[data-testid="stExpandSidebarButton"]',
    "stack": '[data-testid="stVerticalBlock"]',
    "column": '[data-testid="stColumn"]',
    "container": '[data-testid="stLayoutWrapper"]',
    "element": '[data-testid="stElementContainer"]',
    # "true" while a rerun has yet to reach the element.
    "may-be-stale": "[data-stale]",
    "alert": '[data-testid="stAlertContainer"]',
    "button": '[data-testid="stButton"]',
    "caption": '[data-testid="stCaptionContainer"]',
    "label": '[data-testid="stWidgetLabel"]',
    "markdown": '[data-testid="stMarkdownContainer"]',
    "menu-field": '[data-testid="stSelectbox"] [role="group"]',
    "number-field": '[data-testid="stNumberInputContainer"]',
    "dialog": '[data-testid="stDialog"] [role="dialog"]',
    "dialog-title": '[data-testid="stDialog"] h2',
    "dialog-closer": '[data-testid="stDialog"] button[aria-label="Close"]',
}
CONNECTION_ERROR = "Connection error"
"""The title of the dialog that Streamlit opens when the server is gone."""


@cache
def styles(name: str) -> str:
    """The style sheet, with each ``:--part`` written out."""
    return re.sub(r":--([a-z-]+)", lambda part: SELECTORS[part[1]], web_file(name))
