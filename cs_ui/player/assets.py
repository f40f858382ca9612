"""The player's script and styles, and the copy of Plotly that ships with the plotly package."""

import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

_WEB = Path(__file__).parent / "web"
# The parts share one scope, so there is no bundler; each may use those before it.
_PARTS = (
    "dom",
    "numerals",
    "payload",
    "look",
    "run",
    "bands",
    "painter",
    "gif",
    "pictures",
    "point_cursor",
    "view",
    "inspector",
    "transport",
    "keys",
    "player",
)

PLOTLY_BUNDLE = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
SERVED = {PLOTLY_BUNDLE.name: PLOTLY_BUNDLE}
"""The files that the browser fetches for itself, by their names in ``served_folder()``."""


@cache
def served_folder() -> str:
    """Their URL, relative to a page so that it holds behind any proxy.

    It changes with their contents, so a browser may keep them for good.
    """
    digest = hashlib.sha256()
    for name, path in sorted(SERVED.items()):
        digest.update(name.encode() + path.read_bytes())
    return f"assets/{digest.hexdigest()[:12]}"


@cache
def web_file(name: str) -> str:
    return next(_WEB.parents[1].glob(f"**/web/{name}")).read_text(encoding="utf-8")


def player_script(host: str) -> str:
    """The whole player, ending with the part that mounts it in its host."""
    return "\n".join(web_file(f"{part}.js") for part in (*_PARTS, host))
