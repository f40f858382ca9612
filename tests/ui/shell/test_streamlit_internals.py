"""Streamlit still has each private name that the app leans on, and they are all in one file."""

import re
from contextlib import suppress
from pathlib import Path

import streamlit
from playwright.sync_api import TimeoutError

from benchmarks.harness import ROOT
from cs_ui.shell import streamlit_internals
from cs_ui.shell.streamlit_internals import CONNECTION_ERROR, SELECTORS

CHANGED = f"Streamlit {streamlit.__version__} has changed what streamlit_internals.py calls"
PRIVATE = re.compile(
    r"data-test|dataset\.test|data-stale|data-variant|data-baseweb|st-emotion|\.st[A-Z]"
    r"|(from|import) streamlit\.|from streamlit import|components\.v1"
)
# Notes each part as it appears, since no one screen has them all.
NOTE_PARTS = """(selectors) => {
  window.unseen = new Map(Object.entries(selectors));
  function look() {
    for (const [name, css] of unseen) if (document.querySelector(css)) unseen.delete(name);
  }
  const everything = { childList: true, subtree: true, attributes: true };
  new MutationObserver(look).observe(document, everything);
  look();
}"""
# A busy browser reads the start and the end of a run at once, and never draws the state between.
ONE_MESSAGE_A_TASK = """{
  const listen = WebSocket.prototype.addEventListener;
  let turn = Promise.resolve();
  WebSocket.prototype.addEventListener = function (type, listener, options) {
    const inTurn = (event) => {
      turn = turn.then(() => listener(event)).then(() => new Promise((go) => setTimeout(go, 5)));
    };
    listen.call(this, type, type === "message" ? inTurn : listener, options);
  };
}"""


def test_every_selector_finds_its_part(page):
    page.add_init_script(ONE_MESSAGE_A_TASK)
    page.goto("/?family=moon")  # A bad link brings an alert.
    page.evaluate(NOTE_PARTS, SELECTORS)
    page.get_by_role("button", name="Open your own data").click()
    page.get_by_role("dialog").wait_for()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Open your own data").hover()
    page.get_by_role("button", name=re.compile("collapse|double_arrow_left", re.I)).click()
    with suppress(TimeoutError):
        page.wait_for_function("!unseen.size", timeout=5000)
    unseen = page.evaluate("Object.fromEntries(unseen)")
    assert not unseen, f"{CHANGED} {unseen}."


def test_the_connection_error_keeps_its_title():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    quoted = re.compile(f"[`'\"]{CONNECTION_ERROR}[`'\"]".encode())
    is_kept = any(quoted.search(script.read_bytes()) for script in scripts)
    assert is_kept, f"{CHANGED} CONNECTION_ERROR."


def test_no_other_file_uses_a_private_name():
    sources = [ROOT / "app.py", *ROOT.glob("pages/*"), *ROOT.glob("cs_ui/**/*")]
    users = {
        path.name
        for path in sources
        if path.suffix in (".py", ".js", ".css") and PRIVATE.search(path.read_text("utf-8"))
    }
    assert users - {"player.js"} == {Path(streamlit_internals.__file__).name}
