"""The Lessons page's widgets, and how far the visitor has got."""

from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from cs_ui.features.lessons.base import SMALL, Answer, Question
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.page import LESSON, TITLES
from cs_ui.features.lessons.worksheet import worksheet
from cs_ui.player import palette
from cs_ui.player.component import show_player
from cs_ui.player.events import Select
from cs_ui.shell import options
from cs_ui.shell.page import INSTANCE, INSTANCES, MODE
from cs_ui.shell.widgets import add_styles, bind


@dataclass
class Progress:
    lesson: str
    instance: int
    at: int = 0
    picks: list[int] = field(default_factory=list)
    answers: dict[int, Answer] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.lesson}_{self.instance}_{self.at}"

    def answer(self, given: Answer | None) -> None:
        if given is None:
            st.toast("Type a number first.")
        else:
            self.answers.setdefault(self.at, given)

    def advance(self) -> None:
        # A double click must not skip the next question.
        if self.at in self.answers:
            self.at, self.picks = self.at + 1, []


def show_page() -> None:
    if (name := options.value(LESSON)) not in LESSONS:
        # The games are modes of the Playground. Coming back here should show a lesson.
        progress = st.session_state.get("lesson_progress")
        options.set_value(LESSON, progress.lesson if progress else LESSON.default)
        options.set_value(MODE, name)
        st.switch_page("pages/playground.py")
    _show_lesson(*_show_lesson_list())


def _show_lesson_list() -> tuple[str, int]:
    """The sidebar. Returns the lesson and the instance."""
    name, instance = options.linked(LESSON), options.linked(INSTANCE)
    with st.sidebar:
        menu = bind("lesson_list", name, partial(options.set_value, LESSON))
        del menu["value"]
        st.radio("Lesson", TITLES, list(TITLES).index(name), TITLES.__getitem__, **menu)
        st.number_input(
            "Instance",
            0,
            INSTANCES - 1,
            help="The same number always gives the same exercises, here and on the worksheet.",
            **bind("instance", instance, partial(options.set_value, INSTANCE)),
        )
        st.download_button(
            "Worksheet and answer key",
            lambda: worksheet(instance, TITLES),
            f"squeeze-worksheet-{instance}.html",
            "text/html",
            on_click="ignore",
            width="stretch",
        )
    return name, instance


def _show_lesson(name: str, instance: int) -> None:
    progress = st.session_state.get("lesson_progress")
    if progress is None or (progress.lesson, progress.instance) != (name, instance):
        progress = st.session_state.lesson_progress = Progress(name, instance)
    questions = exercise(name, instance).questions
    question, given = questions[progress.at], progress.answers.get(progress.at)
    is_last = progress.at == len(questions) - 1
    status = f"Question {progress.at + 1} of {len(questions)}"
    if is_last and given is not None:
        right = sum(questions[at].is_right(answer) for at, answer in progress.answers.items())
        status = f"Finished: {right} of {len(questions)} right"

    _load_styles()
    with st.container(key="lesson", gap=None):
        _show_heading(progress, status, is_finished=is_last and given is not None)
        st.html(f'<p class="sq-prompt">{question.prompt}</p>')
        with st.container(key="lesson_answer", horizontal=True, vertical_alignment="center"):
            if given is None:
                _ask(question, progress)
            else:
                st.html(f'<p class="sq-response" role="status">{question.response(given)}</p>')
                if not is_last:
                    st.button("Next question", type="primary", on_click=progress.advance)

    def toggle(event: Select) -> None:
        clicked = {i for i in range(SMALL) if event.node == f"v{i}"}
        progress.picks = sorted({*progress.picks} ^ clicked)

    is_picking = given is None and isinstance(question.answer, frozenset)
    deck = (question.before if given is None else question.after)(frozenset(progress.picks))
    story = f"{progress.place} {'asked' if given is None else 'answered'}"
    show_player(
        replace(deck, story=story).encode(), "lesson_player", {Select: toggle} if is_picking else {}
    )


def _load_styles() -> None:
    # The player defines these colours only inside itself.
    colours = "".join(
        f"--sq-{tone}:light-dark({light},{dark});" for tone, (light, dark) in palette.THEMES.items()
    )
    st.html(f"<style>.st-key-lesson{{{colours}}}</style>")
    add_styles("features/lessons/web/lessons.css")


def _show_heading(progress: Progress, status: str, is_finished: bool) -> None:
    names = list(TITLES)
    with st.container(key="lesson_heading", horizontal=True, vertical_alignment="center"):
        st.html(f"<h1>{TITLES[progress.lesson]} <small>{status}</small></h1>")
        following = (INSTANCE, (progress.instance + 1) % INSTANCES)
        st.button("Another one", on_click=options.set_value, args=following)
        st.button(
            "Next lesson",
            key="next_lesson",
            type="primary" if is_finished else "secondary",
            on_click=options.set_value,
            args=(LESSON, names[names.index(progress.lesson) + 1]),
        )


def _ask(question: Question, progress: Progress) -> None:
    key = f"answer_{progress.place}"
    if question.options:
        for at, option in enumerate(question.options):
            st.button(option, key=f"{key}_{at}", on_click=progress.answer, args=(option,))
    elif isinstance(question.answer, frozenset):
        st.pills(
            "Your variables",
            range(SMALL),
            selection_mode="multi",
            label_visibility="collapsed",
            **bind(key, progress.picks, lambda picks: setattr(progress, "picks", picks), "default"),
        )
        st.button(
            "Check",
            type="primary",
            disabled=not progress.picks,
            on_click=lambda: progress.answer(frozenset(progress.picks)) if progress.picks else None,
        )
        st.caption("Or click the circles below.", width="content")
    else:
        with st.form(f"{key}_form", border=False), st.container(horizontal=True):
            st.number_input(
                "Your answer",
                value=None,
                step=1.0,
                format="%g",
                key=key,
                placeholder="Your answer",
                label_visibility="collapsed",
                width=280,
            )
            st.form_submit_button(
                "Check", type="primary", on_click=lambda: progress.answer(st.session_state.get(key))
            )
