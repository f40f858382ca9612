"""The home page, as the shell knows it."""

from cs_ui.shell.page import Page

PAGE = Page("step_through", "Step through", can_hide_truth=True)
