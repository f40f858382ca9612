"""The serving command: its refusals, its address and its settings."""

import errno
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest

from benchmarks import harness
from cs_ui.cli import serve
from cs_ui.cli.main import main
from cs_ui.scenario.own_data import OPEN_VARIABLE

pytestmark = pytest.mark.slow

LISTEN_STATE = "0A"


def refusal(capsys, *argv):
    with pytest.raises(SystemExit) as stop:
        main(argv)
    assert stop.value.code == 2
    (line,) = capsys.readouterr().err.splitlines()
    return line


def run_python(code):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=harness.ROOT, text=True, timeout=60)


def listening_addresses(port):
    """Read them from the kernel's tables, which print each 32-bit word in host order."""
    found = []
    for name, family in (("tcp", socket.AF_INET), ("tcp6", socket.AF_INET6)):
        table = Path("/proc/net", name)
        for row in table.read_text().splitlines()[1:] if table.exists() else []:
            _, local, _, state, *_ = row.split()
            digits, local_port = local.split(":")
            if state == LISTEN_STATE and int(local_port, 16) == port:
                words = [int(digits[i : i + 8], 16) for i in range(0, len(digits), 8)]
                packed = b"".join(word.to_bytes(4, sys.byteorder) for word in words)
                found.append(socket.inet_ntop(family, packed))
    return found


@pytest.mark.parametrize("port", ["0", "-1", "65536", "80.5", "http", "", "²", "1\n2"])
def test_bad_port(capsys, port):
    assert "from 1 to 65535" in refusal(capsys, f"--port={port}")


def test_busy_port(capsys):
    with socket.create_server((harness.LOOPBACK, 0)) as holder:
        port = holder.getsockname()[1]
        assert f"port {port} is in use" in refusal(capsys, f"--port={port}")


@pytest.mark.parametrize("host", ["", " ", "é" * 70])
def test_malformed_host(capsys, host):
    assert "not an address of this machine" in refusal(capsys, f"--host={host}")


def test_unknown_host(capsys, monkeypatch):
    def unknown(*_, **__):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "create_server", unknown)
    assert "'lectern' is not an address" in refusal(capsys, "--host=lectern")


def test_default_port_steps_past_a_busy_one(monkeypatch):
    with socket.create_server((harness.LOOPBACK, 0)) as holder:
        free = harness.free_port()
        monkeypatch.setattr(serve, "DEFAULT_PORTS", [holder.getsockname()[1], free])
        assert serve.choose_port(harness.LOOPBACK, None) == free


def reserve(monkeypatch, ports):
    """Refuse these ports as Windows does, and grant the rest without opening them."""

    def create_server(address, **_):
        if address[1] in ports:
            raise PermissionError(errno.EACCES, "Forbidden by its access permissions")
        return socket.socket()

    monkeypatch.setattr(socket, "create_server", create_server)


def test_default_port_steps_past_reserved_ranges(monkeypatch):
    reserve(monkeypatch, range(8450, 8750))
    assert serve.choose_port(harness.LOOPBACK, None) == 8750


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        (["--port=8501"], "port 8501 is reserved by the system: pick another"),
        (["--port=80"], "pick one above 1023"),
        ([], "is in use or reserved: pick another"),
    ],
)
def test_forbidden_port(capsys, monkeypatch, flags, reason):
    reserve(monkeypatch, range(65536))
    assert reason in refusal(capsys, *flags)


@pytest.mark.parametrize("opening", [[], ["--open", "A.csv"]])
def test_flags_reach_the_server(monkeypatch, tmp_path, opening):
    monkeypatch.chdir(tmp_path)
    Path("A.csv").write_text("1,1,0\n0,1,1\n")
    monkeypatch.setenv(OPEN_VARIABLE, "")
    monkeypatch.setattr(serve, "announce", lambda *_: None)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(sys, "argv", [])
    started = []
    monkeypatch.setattr("runpy.run_module", lambda *_, **__: started.extend(sys.argv))
    port = harness.free_port()
    main([*opening, f"--port={port}", "--no-browser"])
    assert {"--server.address=127.0.0.1", f"--server.port={port}"} <= set(started)
    assert os.environ[OPEN_VARIABLE] == (str(Path.cwd() / "A.csv") if opening else "")


def test_a_file_that_needs_a_setting_is_sent_to_the_dialog(capsys, tmp_path):
    np.savez(tmp_path / "two.npz", P=np.eye(3), Q=np.eye(4))
    (tmp_path / "shifts.txt").write_text("0 - 1 2\n- 3 0 1\n")
    for name in ("two.npz", "shifts.txt"):
        message = refusal(capsys, "--open", str(tmp_path / name))
        assert "Open your own data" in message
        assert not any(flag in message for flag in ("lift=", "--lift", "variable"))


def test_reading_the_command_line_does_not_import_streamlit():
    code = "import sys, cs_ui.cli.main as m; m.make_parser(); print('streamlit' in sys.modules)"
    assert run_python(code) == "False\n"


def test_settings_stop_the_address_look_up_on_every_interface():
    code = """
from streamlit import net_util
from streamlit.web import bootstrap
net_util.get_external_ip = net_util.get_internal_ip = lambda: print("looked up")
bootstrap.load_config_options({"server_address": "0.0.0.0", "server_headless": True})
bootstrap._print_url(False)
"""
    banner = run_python(code)
    assert "http://127.0.0.1:" in banner
    assert "looked up" not in banner


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc/net")
@pytest.mark.parametrize(
    "words",
    [
        "cs_ui.cli --port={port} --no-browser",
        "streamlit run app.py --server.port={port} --server.headless=true",
    ],
)
def test_listens_on_loopback_only(words):
    with harness.serve([sys.executable, "-m", *words.split()]) as url:
        assert listening_addresses(urlsplit(url).port) == ["127.0.0.1"]


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in browser is a shell script")
@pytest.mark.parametrize(
    ("words", "base_path"),
    [
        ("cs_ui.cli --port={port}", ""),
        ("cs_ui.cli --port={port}", "/course/squeeze"),
        ("streamlit run app.py --server.port={port} --server.headless=false", ""),
    ],
)
def test_opens_the_browser_on_the_app(tmp_path, words, base_path):
    opened = tmp_path / "opened"
    opened.touch()
    stand_in = tmp_path / "browser"
    stand_in.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    stand_in.chmod(0o755)
    command = [sys.executable, "-m", *words.split()]
    env = {"BROWSER": str(stand_in), "HOME": str(tmp_path)}
    with harness.serve(command, env=env, base_path=base_path) as url:
        deadline = time.monotonic() + 20
        while not opened.read_text() and time.monotonic() < deadline:
            time.sleep(0.05)
    assert opened.read_text() == f"{url}\n"


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_ctrl_c_is_no_failure():
    port = harness.free_port()
    command = [sys.executable, "-m", "cs_ui.cli", f"--port={port}", "--no-browser"]
    with harness.running(command, port, "/_stcore/health") as process:
        process.send_signal(signal.SIGINT)
        assert process.wait(harness.STOP_SECONDS) == 0
