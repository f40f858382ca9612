"""Lessons: predict, then see. The last two entries are games."""

from cs_ui.controls import frame
from cs_ui.controls.games import show_game
from cs_ui.controls.lessons import show_lesson, show_lesson_list
from cs_ui.lessons.catalogue import LESSONS

frame.enter_page()
name, instance = show_lesson_list()
(show_lesson if name in LESSONS else show_game)(name, instance)
