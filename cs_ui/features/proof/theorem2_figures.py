"""The head and its boundary on the graph, with the checks that each owns."""

from cs_ui.features.proof.rows import three_rows
from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.figures.drawing import Scene, spotlight
from cs_ui.player.deck import Key, View


def matching_view(proof: Proof) -> View:
    """Two scenes: the boundary beside the head, then the checks that each is given."""
    head, boundary = proof.report.head, proof.report.boundary
    piece = three_rows(proof.graph, head, boundary, ("head", "checks", "boundary"))
    near = {c for v, c in piece.edges if proof.head[int(v[1:])]}
    tones = {v: "lower" if proof.head[int(v[1:])] else "ink" for v in piece.nodes("v")}
    tones |= {c: "lower" if c in near else "plain" for c in piece.nodes("c")}
    pairs = {(f"v{i}", f"c{j}") for i, js in (proof.matching.checks or {}).items() for j in js}
    own = [edge for edge in piece.edges if tuple(edge) in pairs]
    given = tones | dict.fromkeys(piece.nodes("c"), "plain") | {c: "settled" for _, c in own}
    figure = spotlight(piece, [Scene(tones), Scene(given, own)])
    keys = [Key("●", "lower", "the head, and checks next to it")]
    keys += [Key("━", "settled", "a variable’s own check")] * bool(own)
    return View("matching", "The head’s checks", {"": figure}, (), keys, area="stage")
