"""Theorem 2 as slides: the claim, its four lemmas, and the conclusion."""

from collections.abc import Sequence
from dataclasses import replace

from cs_core import Graph, trace
from cs_core.arrays import Floats
from cs_core.expansion.profile import Entry
from cs_core.proofs.theorem2 import Theorem2, theorem2
from cs_core.proofs.witness import witness_tree
from cs_core.recovery.results import Trace
from cs_ui import palette
from cs_ui.decks.claims import claim, guaranteed, outcome, section, weak_set_view
from cs_ui.figures import theorem2 as figures
from cs_ui.figures.figure import Figure
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, number, table, toned, variable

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


def theorem2_deck(scenario: Scenario, profile: Sequence[Entry], node: str | None = None) -> Deck:
    graph, x = scenario.graph, scenario.x
    assert x is not None
    run = trace(graph, graph.rows @ x, max_iterations=MOST_ITERATIONS)
    report = theorem2(graph, x, min(max(scenario.settings.k, 1), graph.n), profile, run)
    root = int(node[1:]) if node and node[0] == "v" else report.head[0]
    slides = _Slides(report)
    _claim(slides, graph, x)
    _layers(slides, graph)
    _matching(slides, graph)
    _witness(slides, graph, x, run, root)
    _contraction(slides)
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
    slides.show("The signal", figures.head_and_tail(x, report.head), *keys)
    slides.say(
        "head and tail",
        f"Real signals are only nearly sparse. Call the {len(report.head):,} largest entries the "
        f"{toned('lower', 'head')}. The rest add up to {number(report.tail)}, the <b>tail</b>: "
        "even keeping the head perfectly would miss that much.",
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
        f"The error ends at {number(report.errors[-1])}.",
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
        "It needs every set of up to ⌊k/2ε + 1⌋ variables to reach ½ + ε checks an edge, "
        "for some ε above 0.",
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
    return claim("final", _BOUND, report.final) if report.final else ""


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
                "left. That check’s other variables are nearly right, so these soon are too."
            )
        remark = ""
        if depth == len(layers) - 1:
            later, stuck = len(report.layers.layers) - len(layers), len(report.layers.left_over)
            remark = f"{counted(later, 'more layer')} follow. " * bool(later)
            remark += (
                f"{counted(stuck, 'variable')} never peel off."
                if stuck
                else "Every variable peels off."
            )
        formula = f"error of {name} after step {2 * depth} ≤ (cd)<sup>{2 * depth}</sup> · tail"
        slides.say(f"layer {depth}", sentence, claim("layer", formula, layer.inequality), remark)


def _matching(slides: _Slides, graph: Graph) -> None:
    report, matching = slides.report, slides.report.matching
    keys = Key("▲", "lower", "head"), Key("●", "muted", "B(head)"), Key("━", "settled", "matched")
    slides.show("2. The matching", figures.matched(graph, report), *keys)
    slides.say(
        "B(head)",
        f"<b>B(head)</b> is the {counted(len(report.boundary), 'other variable')} with more than "
        "half their checks next to the head. The head’s errors can spill onto them.",
        "B(S) = {i ∉ S : |N(i) ∩ Γ(S)| > c/2}",
        f"|B(head)| = {len(report.boundary):,}",
    )
    share, takers = counted(matching.share, "check"), counted(len(matching.variables), "variable")
    if matching.obstacle is None:
        sentence = (
            f"A maximum flow gives each of these {takers} {toned('settled', share)} of its own, "
            "with no check given twice. That will keep errors from being counted too often."
        )
        local = claim("matching", f"{takers} get {share} each", True)
    else:
        slides.show_view(weak_set_view(graph, "", "2. No matching", matching.obstacle))
        sentence = (
            f"The {takers} cannot each have {share} of their own. The flow’s minimum cut shows "
            f"why: {toned('alarm', 'this set expands too little')}."
        )
        needed = matching.share * len(matching.obstacle)
        local = f"It needs {needed:,} checks, and has {matching.obstacle_neighbours:,}."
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
            continue
        key = Key("●", "lower", "a wrong lower bound, with its error below")
        slides.show(f"3. The witness tree of {variable(root)}", figures.witness(tree), key)
        rule = "as the proof does" if tree.follows_proof else "to make the sum least"
        slides.say(
            f"witness tree, t = {t}",
            f"The error of {variable(root)} after step {2 * t + 2} is inherited: through check "
            f"{tree.check} from its neighbours’ upper bounds, and through one check of each from "
            f"the lower bounds after step {2 * t}.",
            claim("witness", "its error ≤ the sum of the leaves’ errors", tree.inequality),
            f"The checks are chosen {rule}.",
            f"Click any variable for its tree. The head: {buttons}",
        )


def _contraction(slides: _Slides) -> None:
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
        Key("━", "lower", "the head’s error after iteration t"),
        Key("╌", "muted", "what the trees allow"),
    )
    slides.show("4. The contraction", figures.curves(lines, "error of the head"), *keys)
    first = rounds[0]
    slides.say(
        "the counting",
        "Add up the trees of the whole head. Thanks to the matching, an error in the head turns "
        f"up as a leaf only {number(first.shrink)} times on average, and one in the tail at most "
        f"{number(first.spill)} times.",
        f"The matching gives ε = {number(float(report.epsilon))}.",
        "Each head variable averages over its (½ + ε)c matched checks. A head leaf can be "
        "reached only through its other (½ − ε)c, hence (1−2ε)/(1+2ε). A tail leaf can be "
        "reached through all c, d times each, hence 2d/(1+2ε).",
    )
    rows = [
        (t, number(r.inequality.left), number(r.inequality.right), outcome(r.inequality.holds))
        for t, r in enumerate(rounds[:5])
    ]
    slides.say(
        "contraction",
        f"So each iteration multiplies the head’s error by at most {number(first.shrink)}, and "
        "adds a multiple of the tail’s. Repeating that leaves only the tail’s share.",
        f"{_CONTRACTION}, where e is an error before the iteration and e′ after.",
        table(("t", "left", "right", ""), rows),
    )


def _conclusion(slides: _Slides) -> None:
    report = slides.report
    _show_errors(slides)
    error = number(report.errors[-1])
    ratio = f", {number(report.errors[-1] / report.tail)} times the tail" if report.tail else ""
    promise = "The theorem promised no bound here."
    if report.bound is not None:
        promise = f"The theorem promised at most {number(report.bound)} in the limit."
    slides.say(
        "the conclusion",
        f"The lower bounds end with a total error of <b>{error}</b>{ratio}. {promise}",
        f"‖x − lower‖₁ = {error}",
        promised=_promised_bound(report),
    )
