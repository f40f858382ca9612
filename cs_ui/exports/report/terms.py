"""The glossary's own meanings, for a page that runs none of its scripts."""

import re
from collections.abc import Iterable

from cs_ui.player.assets import web_file

_TERM = re.compile(r'term\(\s*"(.+?)",\s*/.+?/,\s*"(.+?)",?\s*\)')


def terms_html(wanted: Iterable[str]) -> str:
    meanings = dict(_TERM.findall(web_file("player/web/glossary/terms.js")))
    entries = (f"<div><dt>{name}</dt><dd>{meanings[name]}</dd></div>" for name in wanted)
    return f"<dl>{''.join(entries)}</dl>"
