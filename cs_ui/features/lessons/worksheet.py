"""Every lesson's exercise as one printable HTML file, with the answers on a page of their own."""

from collections.abc import Mapping

from cs_ui.features.lessons.arithmetic import equations
from cs_ui.features.lessons.base import Question, written
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.figures import pieces
from cs_ui.player import palette
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number

_STYLE = f"""
@page {{ margin: 14mm; }}
body {{ max-width: 46em; margin: auto; font: 10pt/1.3 system-ui, sans-serif;
  color: {palette.INK}; background: {palette.PAPER}; }}
h1 {{ margin: 0 0 0.3em; font-size: 1.5em; }}
h2 {{ margin: 0.8em 0 0.2em; font-size: 1.15em; }}
p, ol {{ margin: 0.25em 0; }}
sub {{ line-height: 0; }}
section {{ break-inside: avoid; }}
.intro p {{ display: inline; margin-right: 0.3em; }}
.given {{ display: flex; align-items: center; gap: 1.5em; }}
svg {{ flex: 1; min-width: 0; font-size: 12px; text-anchor: middle; }}
svg text {{ stroke: {palette.PAPER}; stroke-width: 4px; paint-order: stroke; }}
.sq-equations {{ display: grid; white-space: nowrap; }}
table {{ margin: 0.3em 0; border-collapse: collapse; }}
th, td {{ padding: 0.05em 0.6em; text-align: center; border: 1px solid {palette.EDGE}; }}
li {{ margin-bottom: 0.35em; }}
.blank {{ display: inline-block; width: 11em; height: 1.5em; border-bottom: 1px solid; }}
.option {{ margin-right: 1.2em; white-space: nowrap; }}
.key {{ break-before: page; font-size: 8.5pt; }}
.key h2 {{ margin-top: 0.4em; }}
.key li {{ margin: 0; }}
"""


def worksheet(instance: int, titles: Mapping[str, str]) -> str:
    tasks, answers = [], []
    for name, lesson in LESSONS.items():
        found, heading = exercise(name, instance), f"<h2>{titles[name]}</h2>"
        with_sums = name != "expander"
        tasks.append(
            f'<section>{heading}<div class="intro">{lesson.INTRO}</div><div class="given">'
            f"{_picture(found.scenario, with_sums)}{equations(found.scenario, with_sums)}</div>"
            f"{found.givens}<ol>{''.join(map(_task, found.questions))}</ol></section>"
        )
        answers.append(f"{heading}<ol>{''.join(map(_solution, found.questions))}</ol>")
    title = f"Squeeze worksheet {instance}"
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f'<style>{_STYLE}</style><h1>{title}</h1><p>Name <span class="blank"></span></p>'
        f'{"".join(tasks)}<div class="key"><h1>Answer key to worksheet {instance}</h1>'
        f"{''.join(answers)}</div></html>"
    )


def _task(question: Question) -> str:
    options = " ".join(f'<span class="option">☐ {option}</span>' for option in question.options)
    space = f"<br>{options}" if options else ' <span class="blank"></span>'
    return f"<li>{question.prompt}{space}</li>"


def _solution(question: Question) -> str:
    lead = "For example, " if question.accepts else ""
    return f"<li>{lead}<b>{written(question.answer)}.</b> {question.working}</li>"


def _picture(scenario: Scenario, with_sums: bool) -> str:
    piece = pieces.whole(scenario.graph)
    at = {n: (round(240 + 222 * x), round(100 - 86 * y)) for n, (x, y) in piece.positions.items()}
    shapes = ['<path d="M{} {}L{} {}"/>'.format(*at[v], *at[c]) for v, c in piece.edges]
    labels = []
    for node, (x, y) in at.items():
        radius = 11 if node[0] == "v" else 0
        shapes.append(f'<rect x="{x - 11}" y="{y - 11}" width="22" height="22" rx="{radius}"/>')
        labels.append(f'<text x="{x}" y="{y + 4}">{node[1:]}</text>')
        if node[0] == "c" and with_sums:
            total = number(scenario.y[pieces.index(node)])
            labels.append(f'<text x="{x}" y="{y + 26}">y={total}</text>')
    return (
        '<svg viewBox="0 0 480 218" role="img" aria-label="The graph of these sums">'
        f'<g fill="{palette.PAPER}" stroke="{palette.MUTED}">{"".join(shapes)}</g>'
        f"{''.join(labels)}</svg>"
    )
