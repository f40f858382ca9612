"""A report's figures, defects and failing sets. A part that has nothing to show is empty."""

from collections.abc import Sequence

from cs_core import Graph
from cs_core.expansion.verdicts import measure_set
from cs_core.failures.census import Census, Group
from cs_ui.exports.report.evidence import Evidence
from cs_ui.exports.report.still import chart_html, drawing_html
from cs_ui.exports.report.verdicts import unmeasured
from cs_ui.figures import census as failing_sets
from cs_ui.figures.expansion import (
    CURVE_LEGEND,
    MATRIX_CELLS,
    PROFILE_HEADER,
    curve,
    cycles_sentence,
    matrix_picture,
    profile_rows,
)
from cs_ui.figures.success import Mark, success_figure
from cs_ui.player.deck import Key
from cs_ui.text import listed, number, percent, table, variables

_FINE_CELLS, _FINE_EDGES = (360, 720), 30_000
_MOST_DRAWN, _MOST_LISTED, _MOST_NAMED = 4, 24, 12
"""Shapes; sets, orbits or groups of columns; and the members of each."""
_WHY = (
    '<h3>Why they fail</h3><p>Let the variables of a set, <b class="sq-lower">W</b>, be nonzero. '
    'Every check of a variable in <b class="sq-upper">U</b> holds a member of W besides it, so its '
    "upper bound stays loose. Every check of a variable in W holds a member of U besides it, so "
    "its lower bound stays loose too.</p>"
)


def pattern(found: Evidence) -> str:
    graph, structure, block = found.survey.graph, found.survey.structure, found.census.block
    # A fine picture of a crowded matrix is a large file, and shows no more than a coarse one.
    figure = matrix_picture(graph, (), _FINE_CELLS if graph.edges <= _FINE_EDGES else MATRIX_CELLS)
    words = [figure.note or "Each mark is a 1: that check’s sum includes that variable."]
    words = [cycles_sentence(structure), *words] if structure else words
    if block:
        words.append(
            f"The matrix is <b>quasi-cyclic</b>: it is made of {block:,} × {block:,} "
            "<b>circulants</b>, blocks in which each row is the one above, shifted by one place."
        )
    # About square cells, at any width of page.
    height = f"clamp(70px, min(640px, 70vw) * {graph.m / graph.n:.3f}, 280px)"
    return _figure(chart_html(figure, "The ones of the matrix", height), " ".join(words))


def expansion(found: Evidence) -> str:
    graph, profile = found.survey.graph, found.survey.profile
    if not any(entry.worst_is_exact for entry in profile[1:]):
        return ""
    figure = curve(profile, measure_set(graph, ()), {})
    picture = chart_html(figure, "The worst expansion ratio at each size; a table follows")
    caption = (
        "A set of variables <b>expands</b> when its edges go to different checks. Above a ratio "
        "of ½, some check sees just one member. At a stall none does, so the open variables are "
        "at ½ or below. On a regular graph, the paper’s Theorem 1 turns ratios above ½ into a "
        "guarantee."
    )
    rows = profile_rows(profile)
    halves = (rows[:10], rows[10:])
    tables = "".join(table(PROFILE_HEADER, half) for half in halves if half)
    return (
        _figure(picture + _legend(CURVE_LEGEND), caption)
        + "<p>The table has the fewest checks that a set reaches, and the worst ratio. A bracket "
        f'runs from a proved bound to the worst set found.</p><div class="pair">{tables}</div>'
    )


def success(found: Evidence) -> str:
    if len(found.success) < 2 or unmeasured(found):
        return ""
    trials = min(rate.trials for rate in found.success)
    caption = (
        f"Each point is the share recovered of {trials:,} signals with nonzeros in random places. "
        "The band is its 95% confidence interval."
    )
    marks = []
    if found.threshold is not None:
        k = found.threshold * found.survey.graph.n
        marks.append(Mark(k, "threshold", height=1.06))
        caption += (
            f" The <b>threshold</b>, k/n = {percent(found.threshold)} or k ≈ "
            f"{number(round(k, 1) if k < 10 else round(k))} here, is how far a very large graph of "
            "this pattern would get. A small graph can fail well before it"
        )
        typical = found.survey.typical
        caption += ", though this one gets further." if typical and typical.k > k else "."
    figure = success_figure({"": found.success}, marks)
    return _figure(chart_html(figure, "The share of signals recovered, against k"), caption)


def defects(found: Evidence) -> str:
    structure = found.survey.structure
    if structure is None:
        return ""
    groups = [f"({variables(group, _MOST_NAMED)})" for group in structure.repeated_columns]
    empty = [f"check {j}" for j in structure.empty_checks]
    kinds = (
        ("Repeated columns", listed(groups, _MOST_LISTED), "No method can tell them apart."),
        ("In no check", variables(structure.unmeasured, _MOST_LISTED), "Any value would fit."),
        (
            "In only one check",
            variables(structure.measured_once, _MOST_LISTED),
            "One sum has to give both bounds.",
        ),
        ("Empty rows", listed(empty, _MOST_LISTED), "Such a check measures nothing."),
    )
    items = [f"<li><b>{name}:</b> {which}. {why}</li>" for name, which, why in kinds if which]
    if not items:
        return "<p>None: no repeated column, no variable in under two checks, and no empty row.</p>"
    return f"<ul>{''.join(items)}</ul>"


def failing(found: Evidence) -> str:
    graph, census = found.survey.graph, found.census
    if not census.size:
        return ""
    opening = f"<p><b>{failing_sets.census_sentence(census)}.</b></p>"
    return opening + _grouping(graph, census) + _drawings(graph, census) + _listing(census)


def _grouping(graph: Graph, census: Census) -> str:
    if census.count == 1:
        return ""
    gloss = "Sets have one <b>shape</b> if renumbering turns one, with its checks, into the other."
    if census.orbits:
        gloss += " An <b>orbit</b> is a set, and those made by shifting it round its blocks."
    tables = failing_sets.shapes_table(graph, census)
    if census.frequencies[0][1] > 1:
        tables += failing_sets.frequent_variables(census)
    else:
        gloss += " No variable is in two of these sets."
    return f'<p>{gloss}</p><div class="pair">{tables}</div>'


def _drawings(graph: Graph, census: Census) -> str:
    drawings = []
    for at, shape in enumerate(census.shapes[:_MOST_DRAWN], 1):
        if len(shape.example) <= _MOST_NAMED and graph.variable_degrees[shape.example[0]]:
            figure = failing_sets.failing_set_figure(graph, shape.example)
            name = f"A set of shape {at}" if census.count > 1 else "The set"
            picture, key = drawing_html(figure, name, graph.variable_names)
            named = key or variables(shape.example, _MOST_NAMED)
            drawings.append(_figure(picture, f"<b>{name}:</b> {named}. {figure.note}"))
    return _WHY + "".join(drawings) if drawings else ""


def _listing(census: Census) -> str:
    groups = census.orbits or [Group((S,)) for shape in census.shapes for S in shape.sets]
    most = _MOST_NAMED if len(groups) > 1 else 5 * _MOST_NAMED
    items = (
        variables(group.example, most) + (f" ({group.count:,} sets)" if group.count > 1 else "")
        for group in groups[:_MOST_LISTED]
    )
    title = "One set of each orbit" if census.orbits else "The sets found"
    html = f'<h3>{title}</h3><ol class="sets"><li>{"</li><li>".join(items)}</li></ol>'
    if len(groups) > _MOST_LISTED:
        html += (
            f"<p>These are the first {_MOST_LISTED} of {len(groups):,}. In Python, "
            "<code>cs_core.all_smallest_failing_sets</code> lists the rest.</p>"
        )
    return html


def _figure(picture: str, caption: str) -> str:
    return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"


def _legend(keys: Sequence[Key]) -> str:
    entries = (
        f'<span><b class="sq-{key.tone}">{key.glyph}</b> {key.meaning}</span>' for key in keys
    )
    return f'<p class="legend">{"".join(entries)}</p>'
