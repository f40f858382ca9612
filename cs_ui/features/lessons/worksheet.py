"""Every lesson's exercise as one printable HTML file, with the answers on a page of their own."""

from collections.abc import Sequence

from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.page import TITLES
from cs_ui.features.lessons.questions import Choice, Diagram, Drawing, Question
from cs_ui.figures import pieces
from cs_ui.player import palette
from cs_ui.player.assets import web_file
from cs_ui.text import number, toned, variable

_TONES = "".join(
    f".sq-{name} {{ color: {palette.THEMES[name][0]}; }}"
    for name in ("lower", "upper", "settled", "selected", "muted")
)
_STYLE = f"""
@page {{ margin: 14mm; }}
body {{ max-width: 46em; margin: auto; font: 10pt/1.3 system-ui, sans-serif;
  color: {palette.INK}; background: {palette.PAPER}; }}
h1 {{ margin: 0 0 0.3em; font-size: 1.5em; }}
h2 {{ margin: 0.8em 0 0.2em; font-size: 1.15em; }}
p, ol {{ margin: 0.25em 0; }}
sub {{ line-height: 0; }}
h2 {{ break-after: avoid; }}
li, .given {{ break-inside: avoid; }}
.intro p {{ display: inline; margin-right: 0.3em; }}
.given {{ display: flex; align-items: center; gap: 1.5em; }}
.given > svg {{ flex: 1; min-width: 0; font-size: 12px; text-anchor: middle; }}
.given > svg text {{ stroke: {palette.PAPER}; stroke-width: 4px; paint-order: stroke; }}
.sq-equations {{ display: grid; white-space: nowrap; }}
.sq-chart {{ width: 26em; height: 14em; }}
.sq-tally {{ font-size: 0.85em; }}
li {{ margin-bottom: 0.35em; }}
.blank {{ display: inline-block; width: 11em; height: 1.5em; border-bottom: 1px solid; }}
.option {{ display: inline-block; margin-right: 1.2em; }}
.key {{ break-before: page; font-size: 8.5pt; }}
.key h2 {{ margin-top: 0.4em; }}
.key li {{ margin: 0; }}
{_TONES}
"""


def worksheet(instance: int) -> str:
    tasks, answers = [], []
    for name, lesson in LESSONS.items():
        questions, heading = exercise(name, instance), f"<h2>{TITLES[name]}</h2>"
        # The test's opening speaks of hints and tries.
        opening = "".join(f"<p>{text}</p>" for text in lesson.OPENING if name != "test")
        tasks.append(
            f'<section>{heading}<div class="intro">{opening}</div>'
            f"<ol>{''.join(map(_task, questions, _pictures(questions)))}</ol></section>"
        )
        answers.append(f"{heading}<ol>{''.join(map(_solution, questions))}</ol>")
    title, styles = f"Squeeze worksheet {instance}", web_file("features/lessons/web/diagrams.css")
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f'<style>{styles}{_STYLE}</style><h1>{title}</h1><p>Name <span class="blank"></span></p>'
        f'{"".join(tasks)}<div class="key"><h1>Answer key to worksheet {instance}</h1>'
        f"{''.join(answers)}</div></html>"
    )


def _task(question: Question, picture: str) -> str:
    options = question.reply.options if isinstance(question.reply, Choice) else ()
    boxes = " ".join(f'<span class="option">☐ {option}</span>' for option in options)
    space = f"<br>{boxes}" if boxes else ' <span class="blank"></span>'
    return f"<li>{question.idea} {question.prompt}{space}{picture}</li>"


def _solution(question: Question) -> str:
    return f"<li><b>{question.reply.written}.</b> {question.working}</li>"


def _pictures(questions: Sequence[Question]) -> list[str]:
    """Each graph once, with no bounds. A diagram that follows from an answer would give it away."""
    pictures, met = [], list[object]()
    for question in questions:
        picture, html = question.before, ""
        if isinstance(picture, Drawing) and picture.scenario not in met:
            html = f'<div class="given">{_graph(picture)}{_equations(picture)}</div>'
            met.append(picture.scenario)
        elif isinstance(picture, Diagram) and picture not in met:
            keys = (f"{toned(key.tone, key.glyph)} {key.meaning}" for key in picture.legend)
            html = f"{picture.html}<p>{' '.join(keys)}</p>"
        met += [picture, question.after]
        pictures.append(html)
    return pictures


def _equations(drawing: Drawing) -> str:
    graph, y = drawing.scenario.graph, drawing.scenario.y
    lines = (
        f"<span><small>check {j}:</small> {' + '.join(map(variable, graph.variables_of(j)))}"
        f"{f' = <b>{number(y[j])}</b>' if drawing.shows == 'bounds' else ''}</span>"
        for j in range(graph.m)
    )
    # A part of a graph does not hold the whole of each sum.
    heading = "<small>Drawn here:</small>" if drawing.places else ""
    return f'<div class="sq-equations">{heading}{"".join(lines)}</div>'


def _graph(drawing: Drawing) -> str:
    scenario = drawing.scenario
    piece = pieces.whole(scenario.graph)
    places, half = (drawing.places, 130) if drawing.places else (piece.positions, 86)
    at = {n: (round(240 + 222 * x), round(14 + half * (1 - y))) for n, (x, y) in places.items()}
    shapes = ['<path d="M{} {}L{} {}"/>'.format(*at[v], *at[c]) for v, c in piece.edges]
    labels = []
    for node, (x, y) in at.items():
        radius = 11 if node[0] == "v" else 0
        shapes.append(f'<rect x="{x - 11}" y="{y - 11}" width="22" height="22" rx="{radius}"/>')
        labels.append(f'<text x="{x}" y="{y + 4}">{node[1:]}</text>')
        if node[0] == "c" and drawing.shows == "bounds":
            total = number(scenario.y[pieces.index(node)])
            labels.append(f'<text x="{x}" y="{y + 26}">y={total}</text>')
        elif caption := drawing.captions.get(node):
            labels.append(f'<text x="{x}" y="{y + 24}">{caption}</text>')
    return (
        f'<svg viewBox="0 0 480 {2 * half + 46}" role="img" aria-label="The graph of these sums">'
        f'<g fill="{palette.PAPER}" stroke="{palette.MUTED}">{"".join(shapes)}</g>'
        f"{''.join(labels)}</svg>"
    )
