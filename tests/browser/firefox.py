"""Stock Firefox, driven through WebDriver BiDi. Playwright needs a patched build of its own."""

import json
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from websockets.sync.client import connect

from benchmarks import harness
from tests.browser.watch import REPORT_EXCEPTION_BOXES, TIMEOUT_MS, leaves_loopback
from tests.programs import find_program

# With no name resolved and no proxy, Firefox's own services cannot leave the machine.
OFFLINE = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "app.normandy.enabled": False,
}
_POLL_ON_LEAVING = "Cannot send rerun backMessage when disconnected from server."
"""Logged, perhaps late, by a page that polls just as Firefox closes its websocket to leave it."""


class Tab:
    """A 1280×720 tab. ``faults`` collects errors, and requests that leave loopback."""

    def __init__(self, socket):
        self._socket, self.faults = socket, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded", "network.beforeRequestSent"])
        self.send("script.addPreloadScript", functionDeclaration=f"() => {REPORT_EXCEPTION_BOXES}")
        self.context = self.send("browsingContext.create", type="tab")["context"]
        size = {"width": 1280, "height": 720}
        self.send("browsingContext.setViewport", context=self.context, viewport=size)

    def send(self, method, **params):
        # One command is under way at a time, so any reply is its reply.
        self._socket.send(json.dumps({"id": 0, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(TIMEOUT_MS / 1000)))["type"] == "event":
            event = reply["params"]
            if event.get("level") == "error" and event["text"] != _POLL_ON_LEAVING:
                self.faults.append(event["text"])
            elif "request" in event and leaves_loopback(event["request"]["url"]):
                self.faults.append(f"request that leaves loopback: {event['request']['url']}")
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="interactive")

    def evaluate(self, expression):
        done = self.send(
            "script.evaluate",
            expression=f"(async () => JSON.stringify((await ({expression})) ?? null))()",
            target={"context": self.context},
            awaitPromise=True,
        )
        assert done["type"] == "success", done["exceptionDetails"]["text"]
        return json.loads(done["result"]["value"])

    def wait_for(self, selector, timeout_ms=TIMEOUT_MS):
        self.wait_until(f"{element(selector)}?.checkVisibility()", timeout_ms)

    def wait_until(self, condition, timeout_ms=TIMEOUT_MS):
        deadline = time.monotonic() + timeout_ms / 1000
        while not self.evaluate(condition):
            assert not self.faults
            assert time.monotonic() < deadline, f"Never true: {condition}"
            time.sleep(0.05)

    def press(self, key):
        self._act("key", {"type": "keyDown", "value": key}, {"type": "keyUp", "value": key})

    def click(self, x, y):
        """Arrive, then aim: a plot renews its points as the mouse enters, and hovers slowly."""
        self._act(
            "pointer",
            {"type": "pointerMove", "x": round(x) + 9, "y": round(y)},
            {"type": "pause", "duration": 400},
            {"type": "pointerMove", "x": round(x), "y": round(y)},
            {"type": "pause", "duration": 150},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerUp", "button": 0},
        )

    def _act(self, device, *actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])


def element(selector):
    """The script that finds this element."""
    return f"document.querySelector({json.dumps(selector)})"


@contextmanager
def firefox():
    """Yield a tab of a headless Firefox with a new profile."""
    program, port = find_program("firefox-esr", "firefox"), harness.free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in OFFLINE.items())
        Path(home, "user.js").write_text("".join(lines))
        flags = ["--headless", "--no-remote", "--profile", home, f"--remote-debugging-port={port}"]
        with (
            harness.running([program, *flags], port, "/", env={"HOME": home}),
            connect(f"ws://{harness.LOOPBACK}:{port}/session", max_size=None, proxy=None) as socket,
        ):
            yield Tab(socket)
