"""The lessons as the plain data that web/mount.js takes, in the app and on the course site."""

import json
import zlib
from collections.abc import Sequence
from typing import Any

from cs_ui.caching import lru_cached
from cs_ui.features.lessons.base import signal_of
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.exam import GOALS
from cs_ui.features.lessons.page import GAMES, TITLES
from cs_ui.features.lessons.questions import Diagram, Drawing, Question
from cs_ui.features.lessons.worksheet import worksheet
from cs_ui.figures.boards import board
from cs_ui.player.script import Script
from cs_ui.shell.page import INSTANCES

_STYLES = ("features/lessons/web/lessons.css", "features/lessons/web/diagrams.css")


def lessons_script(
    lesson: str = "coins", instance: int = 0, instances: Sequence[int] = (), connected: str = ""
) -> Script:
    """Opens on this lesson and instance.

    Given ``instances``, it holds every lesson and worksheet for those, and needs no server.
    Otherwise it holds this exercise and the two that a button leads to. It asks for more while
    the selector ``connected`` matches.
    """
    if instances:
        wanted = [(name, number) for name in LESSONS for number in instances]
    else:
        onward = [*LESSONS][[*LESSONS].index(lesson) :][:2]
        wanted = [*((name, instance) for name in onward), (lesson, (instance + 1) % INSTANCES)]
    data = {
        "lesson": lesson,
        "instance": instance,
        "titles": TITLES,
        "games": GAMES,
        "goals": [goal._asdict() for goal in GOALS],
        "exercises": {f"{name}/{number}": exercise_data(name, number) for name, number in wanted},
        "instances": list(instances),
        "instanceCount": INSTANCES,
        "worksheets": {str(number): worksheet(number) for number in instances},
        "connected": connected,
    }
    return Script("features/lessons/web/mount.js", data, _STYLES)


@lru_cached(megabytes=20, weigh=lambda _: 0)
def exercise_data(name: str, instance: int) -> dict[str, Any]:
    lesson, boards = LESSONS[name], list[Drawing]()
    questions = [_question_data(question, boards) for question in exercise(name, instance)]
    cover = exercise(name, instance)[0].before
    if isinstance(cover, Drawing):
        cover = Drawing(cover.scenario, cover.shows)
    marked = json.dumps([[question["prompt"], question["answers"]] for question in questions])
    return {
        # Answers that were stored for other questions are dropped.
        "edition": zlib.crc32(marked.encode()),
        "opening": list(lesson.OPENING),
        "cover": _picture_data(cover, boards),
        "learnt": list(lesson.LEARNT),
        "further": dict(lesson.FURTHER),
        "boards": [_board_data(drawing) for drawing in boards],
        "questions": questions,
    }


def _board_data(drawing: Drawing) -> dict[str, Any]:
    data = board(drawing.scenario.graph, signal_of(drawing.scenario))
    for node, home in drawing.places.items():
        data["places"][node[0]][int(node[1:])] = {"home": home}
    return data


def _question_data(question: Question, boards: list[Drawing]) -> dict[str, Any]:
    return {
        **{part: getattr(question, part) for part in ("idea", "prompt", "hint", "working", "goal")},
        **question.reply.data,
        "written": question.reply.written,
        "before": _picture_data(question.before, boards),
        "after": _picture_data(question.after, boards),
    }


def _picture_data(
    picture: Drawing | Diagram | None, boards: list[Drawing]
) -> dict[str, Any] | None:
    """A drawing names its board by its place in ``boards``, to which it is added if new."""
    if picture is None:
        return None
    legend = [[key.tone, key.glyph, key.meaning] for key in picture.legend]
    if isinstance(picture, Diagram):
        return {"html": picture.html, "legend": legend}
    scenarios = [drawing.scenario for drawing in boards]
    if picture.scenario not in scenarios:
        boards.append(picture)
    return {
        "board": [*scenarios, picture.scenario].index(picture.scenario),
        "shows": picture.shows,
        "step": picture.step,
        "about": None if picture.about is None else f"v{picture.about}",
        "spread": picture.spread if picture.spread == "picks" else list(picture.spread),
        "isCounted": picture.is_counted,
        "bold": list(picture.bold),
        "tones": dict(sorted(picture.tones.items())),
        "captions": dict(sorted(picture.captions.items())),
        "isSwapped": picture.is_swapped,
        "legend": legend,
    }
