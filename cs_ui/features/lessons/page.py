"""The Lessons page, as the shell knows it."""

from cs_ui.shell.page import INSTANCE, Page, one_of

TITLES = {
    "coins": "1. Weighing coins",
    "turns": "2. Bounds take turns",
    "shrinking": "3. Why W shrinks",
    "expander": "4. What an expander is",
    "mending": "5. Failing, and mending",
    "tails": "6. Nearly sparse signals",
    "threshold": "7. The threshold",
    "test": "8. Test yourself",
}
GAMES = {
    "decoder": "Game: be the decoder (send the messages)",
    "adversary": "Game: be the adversary (cause a stall)",
}
"""Modes of the Playground, which a lesson's link may name."""
LESSON = one_of("lesson", TITLES | GAMES)
PAGE = Page("lessons", "Lessons", (LESSON, INSTANCE), example=None)
