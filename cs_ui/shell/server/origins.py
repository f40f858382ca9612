"""Turns away websockets from other sites, so that Streamlit need not.

Before Streamlit refuses one, it asks a web service for this machine's address, and no setting
stops that. Every origin let through here is one that Streamlit accepts without asking.
"""

import logging
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

_POLICY_VIOLATION = 1008


def refuse_other_origins(app: ASGIApp) -> ASGIApp:
    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            headers = Headers(scope=scope)
            origin, host = headers.get("Origin"), headers.get("Host")
            if not is_allowed(origin, host):
                logging.getLogger(__name__).warning(
                    "Refused a page at %r, which reached this server as %r. If that page is yours, "
                    "make its proxy pass the Host header on, or add it to "
                    "server.corsAllowedOrigins.",
                    origin,
                    host,
                )
                return await WebSocketClose(_POLICY_VIOLATION)(scope, receive, send)
        await app(scope, receive, send)

    return guarded


def is_allowed(origin: str | None, host: str | None) -> bool:
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    listed = [*st.get_option("server.corsAllowedOrigins"), st.get_option("browser.serverAddress")]
    names = {"localhost", "127.0.0.1", "0.0.0.0", *map(_hostname, listed)} - {None}
    try:
        return urlsplit(origin).netloc == host or _hostname(origin) in names
    except ValueError:  # No URL at all.
        return False


def _hostname(address: str) -> str | None:
    return urlsplit(address.strip() if "://" in address else f"//{address.strip()}").hostname
