"""What app.py adds to Streamlit's server, and that it is still an ordinary script."""

import asyncio
import gzip
import runpy
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from streamlit import config, net_util
from streamlit.testing.v1 import AppTest
from streamlit.testing.v1.util import patch_config_options
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed

from benchmarks import harness
from cs_ui.player.assets import PLOTLY_BUNDLE, served_folder
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from cs_ui.shell.server.origins import is_allowed

PLOTLY = f"/{served_folder()}/{PLOTLY_BUNDLE.name}"


@pytest.fixture(scope="module")
def get():
    with harness.serve() as url:

        def fetch(path, **headers):
            with closing(HTTPConnection(urlsplit(url).netloc, timeout=30)) as connection:
                connection.request("GET", path, headers=headers)
                response = connection.getresponse()
                return response.status, response.headers, response.read()

        yield fetch


@pytest.mark.slow
def test_plotly_comes_compressed_and_may_be_kept(get):
    status, headers, body = get(PLOTLY, **{"Accept-Encoding": "gzip, br"})
    assert (status, headers["Content-Encoding"]) == (200, "gzip")
    assert headers.get_content_type() == "text/javascript"
    assert "immutable" in headers["Cache-Control"]
    assert gzip.decompress(body) == PLOTLY_BUNDLE.read_bytes() == get(PLOTLY)[2]


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", [f"/{served_folder()}/datasets/iris.csv.gz", f"/assets/older/{PLOTLY_BUNDLE.name}"]
)
def test_nothing_else_is_served(get, path):
    status, headers, _ = get(path)
    assert (status, headers["Cache-Control"]) == (404, None)


@pytest.fixture
def look_ups(monkeypatch):
    """The look-ups that Streamlit tries. None is made."""
    tried = []
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, lambda name=name: tried.append(name))
    return tried


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"server.enableCORS": False},
        {"server.corsAllowedOrigins": [" https://other.example"]},
        {"server.corsAllowedOrigins": ["other.example:8000"]},
    ],
)
@pytest.mark.parametrize(
    "origin",
    [None, "null", "http://localhost:1", "https://course.example:8443", "https://other.example"],
)
def test_origins_pass_as_in_streamlit_and_without_its_look_up(
    look_ups, monkeypatch, settings, origin
):
    monkeypatch.setattr("streamlit.get_option", lambda name: config.get_option(name))
    with patch_config_options(settings):
        passes = is_allowed(origin, "course.example:8443")
        assert passes == _is_origin_allowed(origin, "course.example:8443")
    assert bool(look_ups) != passes


@pytest.mark.parametrize("origin", [b"https://other.example", b"http://["])
def test_the_app_refuses_another_site_before_streamlit_sees_it(monkeypatch, caplog, origin):
    reached, sent = [], []

    def stand_in(_script, *, middleware, **_):
        (guard,) = middleware
        return guard.cls(lambda *call: reached.append(call))

    async def send(message):
        sent.append(message["type"])

    monkeypatch.setattr("streamlit.App", stand_in)
    app = runpy.run_path(str(harness.ROOT / "app.py"))["app"]
    headers = [(b"origin", origin), (b"host", b"127.0.0.1:8501")]
    # On a thread of its own, since Playwright may have an event loop running on this one.
    with ThreadPoolExecutor() as pool:
        pool.submit(
            asyncio.run, app({"type": "websocket", "headers": headers}, None, send)
        ).result()
    assert (sent, reached) == (["websocket.close"], [])
    assert "pass the Host header on" in caplog.text


def test_app_test_runs_the_app():
    app = AppTest.from_file(harness.ROOT / "app.py", default_timeout=60).run()
    assert not app.exception
    assert "New graph" in [button.label for button in app.sidebar.button]


@pytest.mark.slow
@pytest.mark.parametrize("page", ["step_through", "proof", "expansion", "debug"])
def test_a_rerun_builds_its_scenario_once(monkeypatch, page):
    app = AppTest.from_file(harness.ROOT / "app.py", default_timeout=60)
    app.query_params.update(n="12", k="3", c="2", d="3")
    app.run()
    built = []
    for module in [*sys.modules.values()]:
        if module.__name__.startswith("cs_ui.") and vars(module).get("build") is build:
            monkeypatch.setattr(
                module, "build", lambda chosen: built.append(chosen) or build(chosen)
            )
    assert not app.switch_page(f"pages/{page}.py").run().exception
    assert (app.session_state.visit.page, built) == (page, [Settings(n=12, k=3, c=2, d=3)])
