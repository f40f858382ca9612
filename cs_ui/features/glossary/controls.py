"""Puts the Glossary on the page."""

from cs_ui.features.glossary.page import SCRIPT
from cs_ui.player.component import show_script
from cs_ui.shell.widgets import add_styles


def show_page() -> None:
    add_styles("shell/web/no_sidebar.css")
    show_script(SCRIPT, "glossary")
