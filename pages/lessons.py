"""Lessons: predict, then see. The last two entries are games."""

from cs_ui.features.lessons.catalogue import LESSONS
from cs_ui.features.lessons.controls import show_lesson, show_lesson_list
from cs_ui.features.lessons.games.controls import show_game
from cs_ui.shell import frame

frame.enter_page()
name, instance = show_lesson_list()
(show_lesson if name in LESSONS else show_game)(name, instance)
