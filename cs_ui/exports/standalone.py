"""The player as one HTML file, which needs neither Python nor a network."""

import base64
import json
import zlib
from collections.abc import Mapping
from functools import cache
from html import escape
from typing import Any

from cs_ui.player import palette
from cs_ui.player.assets import PLOTLY_BUNDLE, import_map
from cs_ui.player.deck import live_modules
from cs_ui.player.script import player_css

_ENTRY = "player/web/standalone.js"
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 10px 10px 0; }}
{styles}
</style>
</head>
<body>
<main aria-label="{title}"><noscript>This page needs JavaScript.</noscript></main>
<!-- Includes Plotly.js, copyright Plotly, Inc., under the MIT licence. -->
<script type="application/json" id="squeeze-data">{data}</script>
<script>
{modules}
import("{entry}");
</script>
</body>
</html>
"""


def deck_html(deck: bytes, start: Mapping[str, Any], name: str = "") -> str:
    data = {"deck": base64.b64encode(deck).decode(), "plotly": _plotly(), "start": dict(start)}
    return _PAGE.format(
        title=escape(f"Squeeze: {name}" if name else "Squeeze"),
        styles=paper_css() + player_css(),
        data=json_in_html(data),
        modules=import_map_script(_ENTRY, *live_modules(deck)),
        entry=_ENTRY,
    )


def paper_css() -> str:
    light, dark = palette.THEMES["paper"]
    return (
        f"body {{ background: {light}; }}\n"
        f"@media (prefers-color-scheme: dark) {{ body {{ background: {dark}; }} }}\n"
    )


def json_in_html(data: object) -> str:
    """No text in it can close the script element around it."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def import_map_script(*entries: str) -> str:
    """A classic script that lets a page import these by name. From disk, none can be fetched."""
    text = f"JSON.stringify({json.dumps(import_map(*entries))})"
    script = f'{{ type: "importmap", textContent: {text} }}'
    return f'document.head.append(Object.assign(document.createElement("script"), {script}));'


@cache
def _plotly() -> str:
    # Deflated, the bundle makes a file of 2 MB rather than 5: small enough to email.
    return base64.b64encode(zlib.compress(PLOTLY_BUNDLE.read_bytes())).decode()
