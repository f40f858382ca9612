"""Plays the Playground's session in Node, with no page."""

import re

import numpy as np

from cs_core import Graph
from cs_ui.features.playground.boards import LIMITS, games, own_board
from cs_ui.figures.boards import board
from tests.gallery.reading import plain
from tests.node import evaluate

PLAY = """async ([opening, moves]) => {
    const { dropEdge } = await import("./cs_ui/features/playground/web/modes/rewire.js");
    const session = new Session(opening);
    const does = {
        click: (node) => session.apply(session.mode.pick(session.context(), node)),
        press: (action, argument = "") => session.apply(session.outcomeOf(action, argument)),
        drop: (...edge) => session.apply(dropEdge(session.context(), ...edge)),
        obey() {
            const { check, variable, side } = session.state.game.hint ?? {};
            if (side) does.press("send", `${check} ${variable} ${side}`);
        },
    };
    return [["go", session.step], ...moves].map(([name, ...rest]) => {
        if (does[name]) does[name](...rest);
        else session[name](...rest);
        const { mode, state, link, notice, step, timeline } = session;
        const [sentence, panel, scene] = ["sentence", "panel", "scene"].map((part) =>
            mode[part](session.context()));
        const { lower, upper } = timeline.bounds[step];
        const bounds = [lower, upper.map(String)];
        return { sentence, panel, scene, state, link, notice, step, bounds };
    });
}"""


def play(mode, moves=(), problem=None, instance=0):
    """What is on screen at first, and after each move."""
    opening = own_board(None) | {"mode": mode, "games": games(instance), "limits": LIMITS}
    if problem:
        opening["board"] = board(Graph.from_matrix(problem[0]), np.array(problem[1]))
    screens = evaluate("features/playground/web/session.js", PLAY, [opening, [*moves]])
    for screen in screens:
        screen |= {part: plain(screen[part]) for part in ("sentence", "panel", "notice")}
        screen["bounds"] = [[*map(float, side)] for side in screen["bounds"]]
    return screens


def matrix_of(screen):
    shown = screen["state"]["board"]
    return np.array([[i in row for i in range(shown["n"])] for row in shown["checks"]], dtype=int)


def integers(text):
    return [*map(int, re.findall(r"\d+", text))]


def ringed(screen, ring):
    return [int(node["name"][1:]) for node in screen["scene"]["nodes"] if node.get("ring") == ring]
