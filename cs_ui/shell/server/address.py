"""Where the running app is, and opening a browser there."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

LOOPBACK_OF_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def app_folder() -> Path:
    """Return the folder that holds app.py, pages/ and .streamlit/, installed or checked out."""
    package = Path(__file__).resolve().parents[2]
    bundled = package / "bundled"
    return bundled if bundled.is_dir() else package.parent


def _option(name: str) -> str:
    # Imported here, so that reading the command line does not pay for Streamlit.
    import streamlit as st

    return str(st.get_option(name) or "")


def base_path() -> str:
    """``server.baseUrlPath`` as "/course/squeeze", or "" if there is none."""
    return f"/{_option('server.baseUrlPath').strip('/')}".rstrip("/")


def local_url(host: str, port: int) -> str:
    """The app's address for a browser on this machine."""
    local = LOOPBACK_OF_WILDCARD.get(host, host)
    scheme = "https" if _option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{local}]' if ':' in local else local}:{port}{base_path()}"


@asynccontextmanager
async def open_browser(_app: object) -> AsyncIterator[None]:
    """`streamlit run` opens a browser for a plain script, but not for an ``st.App``."""
    if not _option("server.headless"):
        url = local_url(_option("server.address"), int(_option("server.port")))
        # Some browsers return only when they are closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    yield
