"""Lessons, marked in the browser. An old link to a game leads to the Playground."""

from cs_ui.features.lessons.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()
