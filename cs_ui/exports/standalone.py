"""The player as one HTML file, which needs neither Python nor a network."""

import base64
import json
import zlib
from collections.abc import Mapping
from functools import cache
from html import escape
from typing import Any

from cs_ui.player import palette
from cs_ui.player.assets import PLOTLY_BUNDLE, import_map, web_file

_ENTRY = "player/web/standalone.js"
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 10px 10px 0; background: {light}; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {dark}; }} }}
{styles}
</style>
</head>
<body>
<main aria-label="{title}"><noscript>This page needs JavaScript.</noscript></main>
<!-- Includes Plotly.js, copyright Plotly, Inc., under the MIT licence. -->
<script type="application/json" id="squeeze-data">{data}</script>
<script>
const modules = {{ type: "importmap", textContent: JSON.stringify({modules}) }};
document.head.append(Object.assign(document.createElement("script"), modules));
import("{entry}");
</script>
</body>
</html>
"""


def deck_html(deck: bytes, start: Mapping[str, Any], name: str = "") -> str:
    data = {"deck": base64.b64encode(deck).decode(), "plotly": _plotly(), "start": dict(start)}
    light, dark = palette.THEMES["paper"]
    return _PAGE.format(
        title=escape(f"Squeeze: {name}" if name else "Squeeze"),
        light=light,
        dark=dark,
        styles=web_file("player/web/player.css"),
        data=json.dumps(data).replace("<", "\\u003c"),
        modules=json.dumps(import_map(_ENTRY)),
        entry=_ENTRY,
    )


@cache
def _plotly() -> str:
    # Deflated, the bundle makes a file of 2 MB rather than 5: small enough to email.
    return base64.b64encode(zlib.compress(PLOTLY_BUNDLE.read_bytes())).decode()
