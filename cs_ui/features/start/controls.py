"""Puts the story on the page. All its controls are in the browser."""

from cs_ui.features.start.story import story_script
from cs_ui.player.component import show_script
from cs_ui.shell.widgets import add_styles


def show_page() -> None:
    add_styles("shell/web/no_sidebar.css")
    show_script(story_script(), "start")
