"""What the browser's own script draws of a deck's graphs."""

import json
import zlib

from tests.node import evaluate

SCENES = """async ([deck, steps]) => {
    const { Run } = await import("./cs_ui/player/web/run.js");
    const { figures } = deck.views.find((view) => view.name === "graph");
    const [run, node] = [deck.run && new Run(deck.run), deck.selected];
    return Object.fromEntries(Object.entries(figures).map(([part, figure]) =>
        [part, steps.map((step) => figureScene(figure, run, { step, node }, true))]));
}"""


def graph_scenes(deck, steps=None):
    """For each of the graph view's figures, the nodes, edges and messages at each step."""
    plain = json.loads(zlib.decompress(deck.encode()))
    return evaluate(
        "player/web/graph/figure_scene.js", SCENES, [plain, steps or [*range(len(deck.steps))]]
    )
