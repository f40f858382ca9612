"""The addresses that the app answers besides Streamlit's own."""

import gzip
from functools import cache
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from cs_ui.player.assets import SERVED, served_folder
from cs_ui.shell.server import summaries
from cs_ui.shell.server.address import base_path

# Named here, since on Windows `mimetypes` reads the registry, which may call a script plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


def routes() -> list[Route]:
    return [
        Route(f"{base_path()}/assets/{{version}}/{{name:path}}", _asset),
        Route(f"{base_path()}/{summaries.FOLDER}/{{digest}}", summaries.answer),
        Route(f"{base_path()}/{{page}}/", _without_slash),
    ]


def _asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in SERVED or f"assets/{request.path_params['version']}" != served_folder():
        return PlainTextResponse("This version of Squeeze has no such file. Reload the page.", 404)
    headers = {"Cache-Control": "public, max-age=31536000, immutable"}
    media_type = _MEDIA_TYPES[SERVED[name].suffix]
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return Response(SERVED[name].read_bytes(), 200, headers, media_type)
    headers |= {"Content-Encoding": "gzip", "Vary": "Accept-Encoding"}
    return Response(_compressed(name), 200, headers, media_type)


@cache
def _compressed(name: str) -> bytes:
    """Streamlit would compress the file again for every visitor."""
    return gzip.compress(SERVED[name].read_bytes(), compresslevel=6)


def _without_slash(request: Request) -> Response:
    """Streamlit's own redirect is to an absolute path, which loses a proxy's prefix."""
    query = request.scope["query_string"].decode("latin-1")
    page = f"../{quote(request.path_params['page'])}"
    return RedirectResponse(f"{page}?{query}" if query else page)
