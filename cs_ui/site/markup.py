"""The site's files: a short HTML page around each script or deck, and their shared assets."""

import base64
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from cs_ui.exports.standalone import import_map_script, json_in_html, paper_css
from cs_ui.player import palette
from cs_ui.player.assets import PLOTLY_BUNDLE, web_file
from cs_ui.player.deck import Deck, LiveView
from cs_ui.player.script import Script

_ENTRY = "site/web/page.js"
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · Squeeze</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/site.css">
<style>{styles}</style>
</head>
<body>
<header class="sq-site">{navigation}</header>
<main aria-label="{title}"><noscript>This page needs JavaScript.</noscript></main>
<script type="application/json" id="squeeze-data">{data}</script>
<script src="assets/modules.js"></script>
<script>import("{entry}");</script>
</body>
</html>
"""


@dataclass(frozen=True)
class Decks:
    """A deck; and, if the true signal can be hidden, the same deck without it."""

    shown: Deck
    hidden: Deck | None = None


@dataclass(frozen=True)
class SitePage:
    name: str
    """Of its file, without .html."""
    section: str
    title: str
    """Plain text."""
    make: Callable[[], Script | Decks]
    links: Sequence[str] = ()
    """The app's links that lead here: see player/web/links.js."""
    options: Mapping[str, Sequence[str | int]] = field(default_factory=dict)
    """The entries of a script's data that the address may set, and the values that each takes."""


def site_files(pages: Sequence[SitePage]) -> Iterator[tuple[str, bytes]]:
    """Each file's path and contents, made as it is asked for."""
    modules = {_ENTRY}
    for page in pages:
        made = page.make()
        script = made if isinstance(made, Script) else _deck_script(made)
        views = made.shown.views if isinstance(made, Decks) else ()
        modules |= {script.module, *(view.module for view in views if isinstance(view, LiveView))}
        # A title that is a file's name need not be valid Unicode.
        yield f"{page.name}.html", _page_html(page, script, pages).encode(errors="replace")
    files = {link: f"{page.name}.html" for page in pages for link in page.links}
    site_map = f"window.squeezePages = {json_in_html(files)};\n"
    yield "assets/modules.js", (site_map + import_map_script(*sorted(modules))).encode()
    yield "assets/site.css", _site_css().encode()
    yield f"assets/{PLOTLY_BUNDLE.name}", PLOTLY_BUNDLE.read_bytes()


def _deck_script(decks: Decks) -> Script:
    data = {
        truth: base64.b64encode(deck.encode()).decode()
        for truth, deck in vars(decks).items()
        if deck
    }
    run = decks.shown.run
    sizes = run and {"v": run["n"], "c": run["m"]}
    plotly = f"assets/{PLOTLY_BUNDLE.name}"
    return Script("site/web/deck.js", {"decks": data, "plotly": plotly, "sizes": sizes})


def _page_html(page: SitePage, script: Script, pages: Sequence[SitePage]) -> str:
    options = {name: [*values] for name, values in page.options.items()}
    data = {"module": script.module, "data": script.payload, "options": options}
    return _PAGE.format(
        title=escape(page.title),
        styles=script.css,
        navigation=_navigation(page, pages),
        data=json_in_html(data),
        entry=_ENTRY,
    )


def _navigation(here: SitePage, pages: Sequence[SitePage]) -> str:
    """The sections; and under them, the pages of this one."""

    def anchor(page: SitePage, text: str, is_current: bool) -> str:
        current = ' aria-current="page"' if is_current else ""
        return f'<a href="{page.name}.html"{current}>{escape(text)}</a>'

    sections = {name: [*own] for name, own in groupby(pages, lambda page: page.section)}
    top = "".join(anchor(own[0], name, name == here.section) for name, own in sections.items())
    html = f'<nav aria-label="Course">{top}</nav><span class="sq-switches"></span>'
    if (siblings := sections[here.section]) != [here] or here.title != here.section:
        inner = "".join(anchor(page, page.title, page is here) for page in siblings)
        html += f'<nav class="sq-siblings" aria-label="{escape(here.section)}">{inner}</nav>'
    return html


def _site_css() -> str:
    colours = "".join(
        f"--sq-{name}:light-dark({light},{dark});" for name, (light, dark) in palette.THEMES.items()
    )
    return f":root{{{colours}}}\n{_font_css()}{paper_css()}{web_file('site/web/site.css')}"


def _font_css() -> str:
    """The app's own typeface, for which the layouts are made. Without it, the system's stands in.

    It is inlined, since a sandboxed frame may not fetch a font even from beside its page.
    """
    spec = find_spec("streamlit")
    folder = Path(spec.origin).parent if spec and spec.origin else None
    font = folder and next(folder.glob("static/**/SourceSansVF-Upright*.woff2"), None)
    if not font:
        return ""
    return (
        "/* Source Sans, copyright Adobe, under the SIL Open Font License 1.1: "
        "openfontlicense.org */\n"
        '@font-face { font-family: "Source Sans"; font-weight: 200 900; '
        f"src: url(data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()}); }}\n"
    )
