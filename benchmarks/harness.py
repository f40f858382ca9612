"""Start a Streamlit server and a Chromium, for the tests and the benchmarks alike.

``python -m benchmarks.harness`` prints the Chromium that would be used, or fails if there is none.
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
START_SECONDS = 60
STOP_SECONDS = 10
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
CHROMIUM_FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    # A stray request fails inside the browser instead of leaving the machine.
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}, EXCLUDE localhost",
)


class ChromiumMissingError(RuntimeError):
    """There is no Chromium to drive; the message says how to get one."""


def free_port() -> int:
    """Return a loopback port that nothing listens on now."""
    with socket.create_server((LOOPBACK, 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serve(
    target: str | Path | Sequence[str | Path] = ROOT / "app.py",
    *,
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    base_path: str = "",
) -> Iterator[str]:
    """Serve on a free loopback port, and yield the base URL (no trailing slash) once it answers.

    ``target`` is a Streamlit script, or a command in which ``{port}`` stands for the port.
    A script outside the project gets the project's settings too, as long as ``cwd`` is left alone.
    ``env`` is added to the environment. ``base_path``, as in "/course", is ``server.baseUrlPath``.
    """
    port = free_port()
    if isinstance(target, str | Path):
        flags = [f"--server.address={LOOPBACK}", "--server.port={port}", "--server.headless=true"]
        target = [sys.executable, "-m", "streamlit", "run", target, *flags]
    command = [str(word).replace("{port}", str(port)) for word in target]
    env = {"STREAMLIT_SERVER_BASE_URL_PATH": base_path, **(env or {})}
    with running(command, port, f"{base_path}/_stcore/health", cwd=cwd, env=env):
        yield f"http://{LOOPBACK}:{port}{base_path}"


@contextmanager
def serve_folder(folder: Path) -> Iterator[str]:
    """Serve static files on a free loopback port, and yield the base URL."""
    port = free_port()
    command = [sys.executable, "-m", "http.server", "--bind", LOOPBACK, str(port)]
    with running(command, port, "/", cwd=folder):
        yield f"http://{LOOPBACK}:{port}"


@contextmanager
def running(
    command: Sequence[str],
    port: int,
    health: str,
    *,
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
) -> Iterator[subprocess.Popen[bytes]]:
    """Run a web server, and yield its process once the path ``health`` answers."""
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            command,
            cwd=cwd,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            if not _comes_up(process, port, health):
                log.seek(0)
                output = log.read().decode(errors="replace")
                raise RuntimeError(f"{' '.join(command)} did not start:\n{output}")
            yield process
        finally:
            _stop(process)


def _comes_up(process: subprocess.Popen[bytes], port: int, health: str) -> bool:
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            with closing(HTTPConnection(LOOPBACK, port, timeout=5)) as connection:
                connection.request("GET", health)
                if connection.getresponse().status == 200:
                    return True
        except (OSError, HTTPException):
            pass  # Not listening yet.
        time.sleep(0.05)
    return False


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def find_chromium(playwright: Playwright) -> str:
    """Return the browser that CHROMIUM names, else one on PATH, else Playwright's own."""
    if named := os.environ.get("CHROMIUM"):
        if path := shutil.which(named):
            return path
        raise ChromiumMissingError(f"CHROMIUM is {named!r}, which is no program: mend or unset it.")
    for name in (*CHROMIUM_NAMES, playwright.chromium.executable_path):
        if path := shutil.which(name):
            return path
    raise ChromiumMissingError(
        "No Chromium found. Install it (`apt-get install chromium` or "
        "`python -m playwright install chromium`), or set CHROMIUM to its path."
    )


@contextmanager
def chromium() -> Iterator[Browser]:
    """Yield a headless Chromium that reaches loopback only."""
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        with closing(playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)) as one:
            yield one


def main() -> None:
    with sync_playwright() as playwright:
        try:
            print(find_chromium(playwright))
        except ChromiumMissingError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
