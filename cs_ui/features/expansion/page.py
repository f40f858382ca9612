"""The Expansion page, as the shell knows it."""

from cs_ui.scenario import link
from cs_ui.shell.page import LinkOption, Page

SET = LinkOption("set", link.Parameter(str, "a list such as 3,17,42"), None)
PAGE = Page("expansion", "Expansion", (SET,))
