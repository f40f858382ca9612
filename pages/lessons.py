"""Lessons: predict, then see. The last two entries lead to the Playground's games."""

from cs_ui.features.lessons.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()
