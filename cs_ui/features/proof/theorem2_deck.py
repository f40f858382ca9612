"""Theorem 2 as a deck: which figure goes with which slide."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from cs_core.expansion.profile import ProfileEntry
from cs_core.proofs.forest import Forest
from cs_ui.features.proof import theorem2_count_words as count
from cs_ui.features.proof import theorem2_fine_print as fine_print
from cs_ui.features.proof import theorem2_words as words
from cs_ui.features.proof.claims import guaranteed, section, weak_set_view
from cs_ui.features.proof.picture import Picture, chain
from cs_ui.features.proof.theorem2_figures import handout_data
from cs_ui.features.proof.theorem2_run import Proof, runs_data, sums_data
from cs_ui.features.proof.theorem2_trees import forest_data, roots_of, trees_data
from cs_ui.player.assets import web_file
from cs_ui.player.deck import Deck, Grid, Key, LiveView, Panel, Step, View
from cs_ui.player.names import names_data
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number

GRID = Grid(("say say", "stage claims"), "69fr 31fr", "auto 1fr")
_WEB = "features/proof/web/theorem2"
# The two proofs look alike, and end on the same kind of slide.
_STYLES = ("features/proof/web/slides.css", f"{_WEB}/theorem2.css")
_HEAD, _TAIL = Key("●", "lower", "head"), Key("●", "muted", "tail")
_TOTAL = Key(
    "━", "lower", "the error of all variables. On this scale, every halving is the same drop"
)


class _Slides:
    """Each view is followed by the slides that show it."""

    def __init__(self, proof: Proof) -> None:
        self.proof = proof
        self.views: list[View | LiveView] = []
        self.steps: list[Step] = []
        self.panels: list[str] = []

    def show(self, module: str, title: str, data: Mapping[str, Any], *legend: Key) -> None:
        data = {**data, "firstSlide": len(self.steps)}
        name = f"{module}{len(self.steps)}"
        self.views.append(Picture(title, f"{_WEB}/{module}.js", data, legend).view(name))

    def say(self, slide: words.Slide) -> None:
        parts = {"Why": slide.why, "In this run": slide.in_this_run}
        panel = "".join(section(title, *body) for title, body in parts.items() if body)
        if slide.promised is not None:
            hypothesis = self.proof.report.hypothesis
            panel += guaranteed(hypothesis, slide.promised, in_full=not hypothesis.witness)
        if slide.in_symbols:
            panel += slide.in_symbols
        self.steps.append(Step(slide.label, _unbroken(slide.sentence), view=self.views[-1].name))
        self.panels.append(_unbroken(panel))


def _unbroken(html: str) -> str:
    """Keeps each piece of arithmetic on one line."""
    return re.sub(" ([=+−×÷]) ", "\u00a0\\1\u00a0", html)


def theorem2_deck(
    scenario: Scenario, profile: Sequence[ProfileEntry], node: str | None = None
) -> Deck:
    proof = Proof(scenario, profile)
    slides, runs, roots = _Slides(proof), runs_data(proof), roots_of(proof, node)
    slides.show("sums", "The signal, largest entry first, and its sums", sums_data(proof))
    slides.say(words.noise(proof))
    slides.show("errors", "Where the error ends", {"runs": runs["runs"], "factor": None}, _TOTAL)
    slides.say(words.idea(proof))
    flows = Key("━", "lower", "error of a lower bound"), Key("━", "upper", "excess of an upper one")
    slides.show("tree", "Error flows upward", trees_data(proof, roots), _HEAD, _TAIL, *flows)
    slides.say(words.one_check())
    slides.say(words.witness_tree())
    after_tree, factor = len(slides.steps), None
    if proof.forest:
        _count(slides, proof, proof.forest)
        factor = float(proof.factor(proof.epsilon))
    else:
        if obstacle := proof.matching.obstacle:
            slides.views.append(weak_set_view(proof.graph, "cut", "No matching", obstacle))
        slides.say(words.no_matching(proof))
    slides.show("errors", "Where the error ends", {"runs": runs["runs"], "factor": factor}, _TOTAL)
    slides.say(count.theorem(proof))
    key = Key("", "muted", "e is an error, and e′ the next. In line 5 they are the head’s.")
    slides.views.append(chain(2, count.CHAIN, key).view("chain"))
    slides.say(count.whole_proof(proof))
    if proof.forest:
        sizes = {"c": proof.c, "share": proof.matching.share, "k": proof.k}
        filled = Key("▮", "muted", "a variable’s edges, filled as far as they can reach new checks")
        title = "The head, with a growing boundary"
        slides.show("crowd", title, sizes | {"epsilon": number(proof.epsilon)}, filled)
        slides.say(fine_print.enough_checks(proof))
    slides.show("layers", "The layers, with each variable’s error", runs, _HEAD, _TAIL)
    slides.say(fine_print.layers(proof))
    for view in slides.views:
        if isinstance(view, View):
            view.figures[""].held_until(len(slides.steps), after_tree)
    return Deck(
        f"theorem 2 {scenario.settings}",
        slides.steps,
        slides.views,
        GRID,
        [Panel("claims", slides.panels)],
        selected=node if node and node[0] == "v" else f"v{roots[0]}",
        noun="Slide",
        styles="".join(map(web_file, _STYLES)),
        names=names_data(proof.graph),
    )


def _count(slides: _Slides, proof: Proof, forest: Forest) -> None:
    c, d, share = proof.c, proof.d, proof.matching.share
    data = forest_data(proof, forest)
    leaves = Key("●", "lower", "a leaf from the head"), Key("●", "muted", "a leaf from the tail")
    slides.show("forest", "The trees of the whole head", data | {"share": share}, *leaves)
    slides.say(words.all_trees(proof, forest))
    handout = handout_data(proof)
    boundary = [Key("●", "muted", "boundary")] * bool(handout["boundary"])
    owned = Key("■", "settled", "a check with an owner")
    slides.show("handout", "Hand out the checks", handout, _HEAD, *boundary, owned)
    slides.say(words.matching(proof))
    slides.show("picks", "A made-up variable with 5 checks", {}, _HEAD, _TAIL, owned)
    slides.say(words.picks(forest))
    head, tail = ([p for p in data["piles"] if p["isHead"] == part] for part in (True, False))
    regular = {"isRegular": bool(proof.graph.regular_degrees)}
    unused = Key("◌", "muted", "a way that no tree uses")
    slides.show(
        "routes",
        "The head’s piles",
        {"piles": head, "most": c - share} | regular,
        leaves[0],
        unused,
    )
    slides.say(count.head_piles(proof, forest))
    if tail:
        slides.show(
            "routes",
            "The tail’s piles",
            {"piles": tail, "most": c * d} | regular,
            leaves[1],
            unused,
        )
        slides.say(count.tail_piles(proof, forest))
    sizes = {"c": c, "d": d, "share": share, "tail": proof.report.tail}
    slides.show("shares", "One variable’s checks, and the two shares", sizes)
    slides.say(count.shares(proof))
    keys = (
        Key("▮", "lower", "the first error"),
        Key("▮", "muted", "doses of tail"),
        Key("╌", "settled", "d/(2ε) × tail"),
        Key("○", "ink", "this run"),
    )
    series = sizes | {"errors": proof.head_errors()}
    slides.show("series", "The most that the head’s error can be", series, *keys)
    slides.say(count.series(proof))
