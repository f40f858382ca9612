"""The Glossary, as the shell knows it, and its script."""

from cs_ui.player.script import Script
from cs_ui.shell.page import Page

PAGE = Page("glossary", "Glossary", example=None)
SCRIPT = Script("features/glossary/web/glossary.js", {}, ("features/glossary/web/glossary.css",))
