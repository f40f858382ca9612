"""Start here, as the shell knows it."""

from cs_ui.shell.page import Page

PAGE = Page("start", "Start here", example=None)
