"""Theorem 2 as slides: the claim, its four lemmas, and the conclusion."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cs_core import Graph, trace
from cs_core.arrays import Floats
from cs_core.expansion.profile import ProfileEntry
from cs_core.proofs.theorem2 import Theorem2, theorem2
from cs_core.proofs.witness import witness_tree
from cs_core.recovery.results import Trace
from cs_ui.features.proof import theorem2_figures as figures
from cs_ui.features.proof.claims import claim, guaranteed, outcome, section, sides, weak_set_view
from cs_ui.figures.signal import head_and_tail
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.player.figure import Figure
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, number, numbers, table, toned, variable

GRID = Grid(("say say", "stage claims"), "67fr 33fr", "auto 1fr")
MOST_LAYERS = 6
MOST_TREES = 3
MOST_TREE_CHECKS = 10_000
MOST_ITERATIONS = 40
_BOUND = "‖x − lower‖₁ ≤ (1 + d/2ε) · tail"
_CONTRACTION = "e′(head) ≤ (1−2ε)/(1+2ε) · e(head) + 2d/(1+2ε) · e(tail)"


class _Slides:
    """Each view is followed by the slides that show it."""

    def __init__(self, report: Theorem2) -> None:
        self.report = report
        self.views: list[tuple[int, View]] = []
        self.steps: list[Step] = []
        self.claims: list[str] = []

    def show(self, title: str, figure: Figure, *legend: Key) -> None:
        self.show_view(View("", title, {"": figure}, (), legend, area="stage"))

    def show_view(self, view: View) -> None:
        self.views.append((len(self.steps), replace(view, name=f"stage{len(self.views)}")))

    def say(
        self, label: str, sentence: str, *local: str, promised: str = "", in_full: bool = False
    ) -> None:
        self.steps.append(Step(label, sentence, view=self.views[-1][1].name))
        promise = guaranteed(self.report.hypothesis, promised, in_full=in_full)
        self.claims.append(section("In this run", *local) + promise)


def theorem2_deck(
    scenario: Scenario, profile: Sequence[ProfileEntry], node: str | None = None
) -> Deck:
    graph, x = scenario.graph, scenario.x
    assert x is not None
    run = trace(graph, graph.rows @ x, max_iterations=MOST_ITERATIONS)
    # A signal of the user's own may have fewer nonzeros than k, and a 0 is no part of its head.
    k = max(min(scenario.settings.k, int(np.count_nonzero(x))), 1)
    report = theorem2(graph, x, k, profile, run)
    root = int(node[1:]) if node and node[0] == "v" else report.head[0]
    slides = _Slides(report)
    _claim(slides, graph, x)
    _layers(slides, graph)
    _matching(slides, graph)
    _witness(slides, graph, x, run, root)
    _contraction(slides, graph)
    _conclusion(slides)
    for first, view in slides.views:
        view.figures[""].held_until(len(slides.steps), first)
    views, panel = [view for _, view in slides.views], Panel("claims", slides.claims)
    return Deck(
        f"theorem 2 {scenario.settings}", slides.steps, views, GRID, [panel], selected=f"v{root}"
    )


def _claim(slides: _Slides, graph: Graph, x: Floats) -> None:
    report = slides.report
    keys = Key("▮", "lower", "head: the k largest"), Key("▮", "muted", "tail: all the rest")
    pointer = Key("▼", "selected", "the selected variable")
    slides.show("The signal", head_and_tail(x, report.head), *keys, pointer)
    cost = "even keeping the head perfectly would miss that much"
    slides.say(
        "head and tail",
        f"Real signals are only nearly sparse. Call the "
        f"{counted(len(report.head), 'largest entry', 'largest entries')} the "
        f"{toned('lower', 'head')}. The rest add up to {number(report.tail)}, the <b>tail</b>: "
        f"{cost if report.tail else 'this signal is exactly sparse'}.",
        f"‖x‖₁, the sum of x, is {number(report.errors[0])}.",
        f"tail = {number(report.tail)}",
        in_full=True,
    )
    _show_errors(slides)
    slides.say(
        "the statement",
        "<b>Theorem 2.</b> On a good enough expander, the total error of the lower bounds falls "
        "to within a fixed multiple of the tail. The proof has four parts.",
        _BOUND,
        f"{_after(report)} the error is {number(report.errors[-1])}.",
        promised=_promised_bound(report),
    )
    if report.hypothesis.witness:
        slides.show_view(
            weak_set_view(graph, "", "The hypothesis fails", report.hypothesis.witness)
        )
    else:
        _show_errors(slides)
    slides.say(
        "the hypothesis",
        "It needs a regular graph, where every set of up to ⌊k/2ε + 1⌋ variables reaches ½ + ε "
        "checks an edge, for some ε above 0.",
        "Where that is not certified, each lemma is still evaluated on this run.",
        in_full=True,
    )


def _show_errors(slides: _Slides) -> None:
    report = slides.report
    flat = len(report.errors)
    lines = {"error": (report.errors, palette.LOWER, "solid")}
    lines["tail"] = ((report.tail,) * flat, palette.MUTED, "dot")
    keys = [Key("━", "lower", "‖x − lower‖₁"), Key("┈", "muted", "tail")]
    if report.bound is not None:
        lines["bound"] = ((report.bound,) * flat, palette.SETTLED, "dash")
        keys.append(Key("╌", "settled", "guaranteed: (1 + d/2ε) · tail"))
    slides.show("The error of the lower bounds", figures.curves(lines, "total error"), *keys)


def _promised_bound(report: Theorem2) -> str:
    if report.final is None:
        return ""
    not_yet = (
        "" if report.final.holds else "<p>The bound is for the limit, which is still ahead.</p>"
    )
    return claim("final", _BOUND, report.final) + not_yet


def _after(report: Theorem2) -> str:
    """A long run is cut short, so its last error need not be where it ends."""
    return f"After {counted(len(report.errors) - 1, 'iteration')}"


def _degrees(graph: Graph) -> str:
    if graph.regular_degrees:
        return ""
    c, d = graph.variable_degrees.max(), graph.check_degrees.max()
    return f"Here c = {c:,} and d = {d:,} are the largest degrees."


def _layers(slides: _Slides, graph: Graph) -> None:
    report = slides.report
    layers = report.layers.layers[:MOST_LAYERS]
    keys = (
        Key("●", "muted", "not yet peeled"),
        Key("●", "settled", "this layer, and its own checks"),
    )
    slides.show("1. Layers", figures.peeling(graph, report, len(layers)), *keys)
    for depth, layer in enumerate(layers):
        name, size = f"S<sub>{depth}</sub>", counted(len(layer.members), "variable")
        if depth == 0:
            sentence = (
                f"<b>{name}</b> is the {size} with a check that the head does not touch. They are "
                "all in the tail, so their error is at most the tail. The picture shows the rest."
            )
        else:
            sentence = (
                f"{toned('settled', name)} is the {size} that some check sees alone among those "
                "left. That check’s other variables are in earlier layers, which bound these."
            )
        remark = ""
        if depth == len(layers) - 1:
            later, stuck = len(report.layers.layers) - len(layers), len(report.layers.left_over)
            remark = f"After it, {counted(later, 'more layer')}. " if later else ""
            remark += (
                f"{counted(stuck, 'variable')} will never peel off."
                if stuck
                else "Every variable peels off."
            )
        formula = f"error of {name} after step {2 * depth} ≤ (cd)<sup>{2 * depth}</sup> · tail"
        lemma = claim("layer", formula, layer.inequality)
        slides.say(f"layer {depth}", sentence, lemma, _degrees(graph), remark)


def _matching(slides: _Slides, graph: Graph) -> None:
    report, matching = slides.report, slides.report.matching
    keys = Key("▲", "lower", "head"), Key("●", "muted", "B(head)"), Key("━", "settled", "matched")
    slides.show("2. The matching", figures.matched(graph, report), *keys)
    slides.say(
        "B(head)",
        f"<b>B(head)</b> is the {counted(len(report.boundary), 'other variable')} with more than "
        "half their checks next to the head. The head’s errors can spill onto them.",
        "B(S) = {i ∉ S : |N(i) ∩ Γ(S)| > |N(i)|/2}",
        f"|B(head)| = {len(report.boundary):,}",
    )
    share, takers = counted(matching.share, "check"), counted(len(matching.variables), "variable")
    takers += " of the head and B(head)"
    if not graph.edges:
        sentence, local = "No variable has a check, so there is nothing to match.", "c = 0"
    elif matching.obstacle is None:
        sentence = (
            f"A maximum flow gives each of the {takers} {toned('settled', share)} of its own, "
            "with no check given twice. That will keep errors from being counted too often."
        )
        local = claim("matching", f"{share} each, for the {takers}", True)
    else:
        slides.show_view(weak_set_view(graph, "", "2. No matching", matching.obstacle))
        sentence = (
            f"The {takers} cannot each have {share} of their own. The flow’s minimum cut shows "
            f"why: {toned('alarm', 'this set has too few checks')}."
        )
        needed = matching.share * len(matching.obstacle)
        local = f"It needs {counted(needed, 'check')}, and has {matching.obstacle_neighbours:,}."
    slides.say("the matching", sentence, local)


def _witness(slides: _Slides, graph: Graph, x: Floats, run: Trace, root: int) -> None:
    report = slides.report
    buttons = " ".join(f'<button data-node="v{i}">{variable(i)}</button>' for i in report.head[:10])
    if int(graph.check_degrees.max()) * int(graph.variable_degrees.max()) > MOST_TREE_CHECKS:
        slides.say("witness tree", "This matrix is too dense for its witness trees to be drawn.")
        return
    for t in range(min(MOST_TREES, len(report.errors) - 1)):
        tree = witness_tree(graph, x, len(report.head), root, t, run, report.matching)
        if tree is None:
            slides.say(
                "witness tree", f"No check measures {variable(root)}, so it has no tree.", buttons
            )
            return
        key = Key("●", "lower", "a wrong lower bound, with its error below")
        slides.show(f"3. The witness tree of {variable(root)}", figures.witness(tree), key)
        rule = "within the proof’s matching" if tree.follows_proof else "to make the sum least"
        slides.say(
            f"witness tree, t = {t}",
            f"The error of {variable(root)} after step {2 * t + 2} is inherited: through check "
            f"{tree.check} from its neighbours’ upper bounds, and through one check of each from "
            f"the lower bounds after step {2 * t}.",
            claim("witness", "its error ≤ the sum of the leaves’ errors", tree.inequality),
            f"The checks are chosen {rule}.",
            f"Click any variable for its tree. From the head: {buttons}",
        )


def _contraction(slides: _Slides, graph: Graph) -> None:
    report, rounds = slides.report, slides.report.contractions
    if report.epsilon is None or not rounds:
        _show_errors(slides)
        sentence = "Without a matching the trees cannot be added up, so the proof stops here."
        slides.say("contraction", sentence, "No ε above 0 has a matching.")
        return
    lines = {
        "left side": ([r.inequality.left for r in rounds], palette.LOWER, "solid"),
        "right side": ([r.inequality.right for r in rounds], palette.MUTED, "dash"),
    }
    keys = (
        Key("━", "lower", "the head’s error after step 2t + 2"),
        Key("╌", "muted", "what the trees allow"),
    )
    slides.show("4. The contraction", figures.curves(lines, "error of the head"), *keys)
    epsilon, d = report.epsilon, int(graph.check_degrees.max())
    shrink, spill = number((1 - 2 * epsilon) / (1 + 2 * epsilon)), number(2 * d / (1 + 2 * epsilon))
    source = "The matching" if report.hypothesis.epsilon is None else "The certificate"
    slides.say(
        "the counting",
        "Add up the trees of the whole head. Thanks to the matching, an error in the head turns "
        f"up as a leaf at most {shrink} times on average, and one in the tail at most "
        f"{spill} times.",
        f"{source} gives ε = {number(epsilon)}. {_degrees(graph)}",
        "Each head variable averages over its (½ + ε)c matched checks. A head leaf can be "
        "reached only through its other (½ − ε)c, hence (1−2ε)/(1+2ε). A tail leaf can be "
        "reached through all c, d times each, hence 2d/(1+2ε).",
    )
    rows = [
        (t, *sides(r.inequality), outcome(r.inequality.holds)) for t, r in enumerate(rounds[:5])
    ]
    slides.say(
        "contraction",
        f"So each iteration multiplies the head’s error by at most {shrink}, and "
        "adds a multiple of the tail’s. Repeating that leaves only the tail’s share.",
        f"{_CONTRACTION}, where e is an error before the iteration and e′ after.",
        table(("t", "left", "right", ""), rows),
    )


def _conclusion(slides: _Slides) -> None:
    report = slides.report
    _show_errors(slides)
    error = number(report.errors[-1])
    ratio = f", {number(report.errors[-1] / report.tail)} times the tail" if report.tail else ""
    promise = "No bound is certified here."
    if report.bound is not None:
        error, bound = numbers(report.errors[-1], report.bound)
        promise = f"The theorem’s bound, for the limit, is about {bound}."
    slides.say(
        "the conclusion",
        f"{_after(report)} the lower bounds have a total error of <b>{error}</b>{ratio}. {promise}",
        f"‖x − lower‖₁ = {error}",
        promised=_promised_bound(report),
    )
