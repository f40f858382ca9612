"""The Playground, as the shell knows it."""

from cs_ui.shell.page import INSTANCE, MODE, Page

PAGE = Page("playground", "Playground", (MODE, INSTANCE), example=None)
