"""The scripts and styles in every web/ folder, and the Plotly that ships with its package.

A file is named by its path under cs_ui, as in "player/web/dom.js".
"""

import base64
import hashlib
import posixpath
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

_ROOT = Path(__file__).parents[1]
_IMPORT = re.compile(r'(?<= from ")\.\.?/[^"]+(?=";$)', re.MULTILINE)

PLOTLY_BUNDLE = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
SERVED = {path.relative_to(_ROOT).as_posix(): path for path in _ROOT.glob("**/web/**/*.js")}
"""The files that the browser fetches for itself, by their names in ``served_folder()``."""
SERVED[PLOTLY_BUNDLE.name] = PLOTLY_BUNDLE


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
    return (_ROOT / name).read_text(encoding="utf-8")


@cache
def modules_of(entry: str) -> tuple[str, ...]:
    """This module, and then all that it imports, directly or not."""
    found = [entry]
    for name in found:
        imported = (_resolve(name, path) for path in _IMPORT.findall(web_file(name)))
        found += [other for other in imported if other not in found]
    return tuple(found)


def import_map(*entries: str) -> dict[str, dict[str, str]]:
    """An import map that holds the modules themselves, for a page that can fetch nothing."""
    names = dict.fromkeys(name for entry in entries for name in modules_of(entry))
    return {"imports": {name: _data_url(name) for name in names}}


def _data_url(name: str) -> str:
    # No path is relative to a data: URL, so each import gives the map's name in its place.
    source = _IMPORT.sub(lambda path: _resolve(name, path[0]), web_file(name))
    encoded = base64.b64encode(f"{source}//# sourceURL={name}".encode()).decode()
    return f"data:text/javascript;base64,{encoded}"


def _resolve(importer: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))
