"""A visitor with no browser: it speaks Streamlit's websocket protocol, as the page would."""

import base64
import json
import socket
import time
import zlib
from contextlib import ExitStack
from typing import Any
from urllib.parse import urlencode, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.harness import LOOPBACK

PATIENCE_SECONDS = 180


class Visitor:
    def __init__(self, url: str, page: str, query: dict[str, Any]) -> None:
        self.page, self.query = page, urlencode(query)
        self.errors: list[str] = []
        self.buttons: dict[str, str] = {}
        """The widget id of each label on the page."""
        self.encoded_decks: list[str] = []
        self._page_hash = self._polled = ""
        self._poll_seconds = 0.0
        port = urlsplit(url).port
        connection = connect(
            f"ws://{LOOPBACK}:{port}/_stcore/stream",
            sock=socket.create_connection((LOOPBACK, port)),
            open_timeout=PATIENCE_SECONDS,
            ping_interval=None,
            max_size=None,
        )
        self._open = ExitStack()
        self._socket = self._open.enter_context(connection)

    def close(self) -> None:
        self._open.close()

    def load(self) -> None:
        self._run(self._request())

    def click(self, label: str) -> None:
        request = self._request()
        request.rerun_script.widget_states.widgets.add(id=self.buttons[label], trigger_value=True)
        self._run(request)

    def poll(self) -> None:
        """Ask after a search, at the interval that the page was told to."""
        time.sleep(self._poll_seconds)
        request = self._request()
        request.rerun_script.fragment_id = self._polled
        request.rerun_script.is_auto_rerun = True
        self._run(request)

    @property
    def is_searching(self) -> bool:
        return "Stop" in self.buttons

    def decks(self) -> list[dict[str, Any]]:
        return [json.loads(zlib.decompress(base64.b64decode(d))) for d in self.encoded_decks]

    def _request(self) -> BackMsg:
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name = self.query, self.page
        state.page_script_hash = self._page_hash
        return request

    def _run(self, request: BackMsg) -> None:
        self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS, decode=False))
            match message.WhichOneof("type"):
                case "new_session":
                    self.buttons = {}
                case "navigation":
                    self._page_hash = message.navigation.page_script_hash
                case "auto_rerun":
                    self._polled = message.auto_rerun.fragment_id
                    self._poll_seconds = message.auto_rerun.interval
                case "page_not_found":
                    self.errors.append(f"There is no page {self.page!r}.")
                case "delta":
                    self._read(message.delta.new_element)
                case "script_finished":
                    if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                        return

    def _read(self, element: Any) -> None:
        match element.WhichOneof("type"):
            case "exception":
                self.errors.append(f"{element.exception.type}: {element.exception.message}")
            case "alert" if element.alert.format in (element.alert.ERROR, element.alert.WARNING):
                self.errors.append(element.alert.body)
            case "button":
                self.buttons[element.button.label] = element.button.id
            case "bidi_component" if element.bidi_component.component_name == "squeeze_player":
                component = element.bidi_component
                self.encoded_decks.append(
                    json.loads(component.json or component.mixed.json)["deck"]
                )
