"""The report itself, from its title to its glossary."""

from base64 import b64encode

from cs_core import Graph
from cs_ui.exports.report import sections
from cs_ui.exports.report.claims import claims_html
from cs_ui.exports.report.evidence import Evidence
from cs_ui.exports.report.naming import as_text, with_names
from cs_ui.exports.report.origin import Origin
from cs_ui.exports.report.terms import terms_html
from cs_ui.exports.report.verdicts import commands_html, verdicts_html
from cs_ui.player import palette
from cs_ui.player.assets import web_file
from cs_ui.text import counted, span
from cs_ui.version import __version__

_TERMS = (
    *("signal, x", "sparse, k", "variable", "check", "edge", "regular, c and d"),
    *("bound", "loose", "settled", "stall", "failing set", "expansion ratio"),
    *("threshold", "density evolution", "girth"),
)
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · Squeeze report</title>
<link rel="icon" href="data:,">
<style>
:root {{ {light} }}
@media screen and (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}
{styles}</style>
</head>
<body>
<main>
<h1><small>Squeeze report</small> <bdi>{title}</bdi></h1>
{sections}
</main>
</body>
</html>
"""


def report_html(
    graph: Graph, found: Evidence, origin: Origin, seconds: float, was_stopped: bool = False
) -> str:
    """``graph`` is that of the evidence, with its names. ``seconds`` is the time it was given."""
    findings = {
        "The matrix": sections.pattern(found),
        "Expansion": sections.expansion(found),
        "Random signals": sections.success(found),
        "Defects": sections.defects(found),
        "Failing sets": sections.failing(found),
        "What is proved, and what is not": claims_html(found),
    }
    parts = [
        _opening(graph, was_stopped),
        with_names(graph, verdicts_html(found, origin, seconds)),
        *(f"<h2>{title}</h2>{with_names(graph, html)}" for title, html in findings.items() if html),
        f'<h2 id="again">To make this report again</h2>{_again(graph, origin, seconds)}',
        f'<h2 id="terms">Terms</h2><div class="terms">{terms_html(_TERMS)}</div>',
    ]
    light, dark = (
        " ".join(f"--{name}: {pair[side]};" for name, pair in palette.THEMES.items())
        for side in (0, 1)
    )
    return _PAGE.format(
        title=as_text(origin.title),
        light=light,
        dark=dark,
        styles=web_file("exports/report/web/report.css"),
        sections="\n".join(parts),
    )


def _opening(graph: Graph, was_stopped: bool) -> str:
    c, d = (
        f"{span(own.min(), own.max())} {noun}{'' if own.min() == own.max() == 1 else 's'}"
        for own, noun in ((graph.variable_degrees, "check"), (graph.check_degrees, "variable"))
    )
    stopped = "<p><b>The search was stopped early.</b> This is what it had found.</p>"
    return (
        "<p>Which signals x&nbsp;≥&nbsp;0 does the message-passing algorithm of Chandar, Shah and "
        "Wornell recover from exact sums y&nbsp;=&nbsp;Ax? This matrix A has "
        f"{counted(graph.m, 'check')} (rows) and {counted(graph.n, 'variable')} (columns). "
        f"A variable is in {c}, and a check adds up {d}. Indices count from 0, and "
        f'<a href="#terms">terms</a> are explained at the end.</p>{stopped if was_stopped else ""}'
    )


def _again(graph: Graph, origin: Origin, seconds: float) -> str:
    file = as_text(origin.file)
    first = "Run"
    if origin.contents:
        address = "data:application/octet-stream;base64," + b64encode(origin.contents).decode()
        link = f'<a download="{file}" href="{address}">Save {file}</a>'
        first = f"This page holds the matrix. {link}, and run"
    elif origin.sha256:
        first = f"In the folder that holds <bdi>{file}</bdi>, run"
    facts = {
        "Made by": f"Squeeze {__version__}",
        "SHA-256 of the file": origin.sha256 and f"<code>{origin.sha256}</code>",
        "Fingerprint of the matrix": f"<code>{graph.digest[:16]}</code>, the same in any format",
        "How it was read": " ".join(map(as_text, origin.notes)),
    }
    rows = (f"<div><dt>{name}</dt><dd>{fact}</dd></div>" for name, fact in facts.items() if fact)
    return (
        f"<p>{first}:</p>{commands_html(*origin.commands(seconds))}"
        "<p>The search is timed, so another run may get further or less far, and pick other "
        f"examples. What is proved here stays true.</p><dl>{''.join(rows)}</dl>"
    )
