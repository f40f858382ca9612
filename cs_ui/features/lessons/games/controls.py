"""The two games on a page: a row of buttons over the player, and each visitor's game."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from cs_core.recovery.by_hand import Message
from cs_ui.features.lessons.games.adversary import Attack
from cs_ui.features.lessons.games.adversary_deck import adversary_deck
from cs_ui.features.lessons.games.decoder import Decoding
from cs_ui.features.lessons.games.decoder_deck import GLYPHS, decoder_deck
from cs_ui.features.lessons.games.instances import puzzle, target
from cs_ui.features.lessons.page import INSTANCE, INSTANCES
from cs_ui.player.component import show_player
from cs_ui.player.events import Handlers, Select
from cs_ui.shell import options
from cs_ui.shell.widgets import bind, toolbar


def show_game(name: str, instance: int) -> None:
    """Draw "decoder" or "adversary". A visitor has one game, begun afresh when either changes."""
    state = st.session_state
    is_decoder = name == "decoder"
    if state.get("game_is") != (name, instance):
        state.game_is = name, instance
        state.game = Decoding(puzzle(instance)) if is_decoder else Attack(target(instance))
    with toolbar("xsmall"):
        (_decoder_buttons if is_decoder else _adversary_buttons)(state.game)
        show_another_one(instance, icon=":material/casino:")
    if not is_decoder:
        _show_nonzeros(state.game)
    deck = decoder_deck(state.game) if is_decoder else adversary_deck(state.game)
    handlers: Handlers = {Select: _select, Message: partial(_move, Decoding, Decoding.sending)}
    # Only the page's linked player takes the keys and a clicker, and the decoder has no steps.
    show_player(deck.encode(), f"game_{name}", handlers, in_link=not is_decoder)


def show_another_one(instance: int, icon: str | None = None) -> None:
    following = (INSTANCE, (instance + 1) % INSTANCES)
    st.button("Another one", icon=icon, on_click=options.set_value, args=following)


def _decoder_buttons(game: Decoding) -> None:
    for side, glyph in GLYPHS.items():
        can_send = game.has_edge and not game.is_over
        _button(f"{glyph} Send {side} bound", can_send, Decoding, Decoding.sending_picked, side)
    _button("Hint", not game.is_over, Decoding, Decoding.hinted)
    _button("Undo", bool(game.sent), Decoding, Decoding.undone)
    _button("Start again", bool(game.sent), Decoding, Decoding.restarted)


def _adversary_buttons(game: Attack) -> None:
    _button("Clear", bool(game.support), Attack, Attack.cleared)
    _button("Give up and show me", True, Attack, Attack.revealed)


def _show_nonzeros(game: Attack) -> None:
    """The keyboard's way to do what a click on the graph does."""

    def choose(support: list[int]) -> None:
        _move(Attack, Attack.choosing, support)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption("Nonzeros", width="content")
        st.pills(
            "Nonzeros",
            range(game.target.graph.n),
            selection_mode="multi",
            wrap=True,
            label_visibility="collapsed",
            **bind("game_nonzeros", list(game.support), choose, "default"),
        )


def _button(label: str, is_on: bool, *move: Any) -> None:
    st.button(label, disabled=not is_on, on_click=_move, args=move)


def _move(kind: type, move: Callable[..., Any], *arguments: Any) -> None:
    # A click can arrive after the visitor has switched to the other game.
    if isinstance(st.session_state.game, kind):
        st.session_state.game = move(st.session_state.game, *arguments)


def _select(event: Select) -> None:
    st.session_state.game = st.session_state.game.picking(event.node)
