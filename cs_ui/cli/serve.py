"""Serve the app from any folder. Streamlit is imported only once the address is known to work."""

import argparse
import errno
import os
import runpy
import signal
import socket
import sys
import threading
import time
import tomllib
import webbrowser

from cs_core import InputError
from cs_core.files.disk import read_bytes
from cs_ui.shell.server.address import LOOPBACK_OF_WILDCARD, app_folder, local_url

# Without --port, the first free one of these is taken. Windows reserves them by the hundred.
DEFAULT_PORTS = range(8501, 9501)
MAX_PORT = 65535
FIRST_UNPRIVILEGED_PORT = 1024


def default_host() -> str:
    with (app_folder() / ".streamlit" / "config.toml").open("rb") as file:
        return str(tomllib.load(file)["server"]["address"])


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--open", metavar="FILE", help="start on this matrix or scenario file")
    parser.add_argument(
        "--port",
        type=port_number,
        metavar="P",
        help=f"port to listen on (default: the first free one from {DEFAULT_PORTS[0]})",
    )
    parser.add_argument(
        "--host",
        default=default_host(),
        metavar="H",
        help="address to listen on (default: %(default)s, this machine only; "
        "0.0.0.0 lets in anyone on your network)",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def port_number(text: str) -> int:
    if not (text.isdecimal() and len(text) <= 5 and 1 <= int(text) <= MAX_PORT):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a port: give a whole number from 1 to {MAX_PORT}."
        )
    return int(text)


def bad_host(host: str) -> InputError:
    return InputError(
        f"--host {host!r} is not an address of this machine: "
        "use 127.0.0.1, or 0.0.0.0 to let in anyone on your network."
    )


def port_error(host: str, port: int) -> str | None:
    """Try the address as the server will: say why the port cannot be had, or refuse the host."""
    if not host.strip():  # An empty host would silently mean every interface.
        raise bad_host(host)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except PermissionError:
        if port < FIRST_UNPRIVILEGED_PORT:
            return f"you may not listen on port {port}: pick one above 1023 with --port."
        # Windows keeps whole ranges of ports back, for Hyper-V among others.
        return f"port {port} is reserved by the system: pick another with --port."
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded.
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            return f"port {port} is in use: stop what uses it, or pick another with --port."
        raise bad_host(host) from None
    return None


def choose_port(host: str, wanted: int | None) -> int:
    if wanted is not None:
        if why := port_error(host, wanted):
            raise InputError(why)
        return wanted
    for port in DEFAULT_PORTS:
        if not port_error(host, port):
            return port
    raise InputError(
        f"every port from {DEFAULT_PORTS[0]} to {DEFAULT_PORTS[-1]} is in use or reserved: "
        "pick another with --port."
    )


def announce(host: str, port: int, open_browser: bool) -> None:
    """Wait until the server listens, then say where it is."""
    local = LOOPBACK_OF_WILDCARD.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    url = local_url(host, port)
    print(f"Squeeze is at {url} (Ctrl+C stops it).", flush=True)
    if local != host:
        print(f"Anyone on your network can open it on port {port} of this machine.", flush=True)
    if open_browser:
        webbrowser.open(url)


def offer_file(name: str) -> None:
    """Check that the app can show the file, then tell the app where it is."""
    from cs_ui.scenario.own_data import OPEN_VARIABLE, open_file
    from cs_ui.scenario.upload_wording import for_dialog, is_question, reason_of

    path = os.path.abspath(os.path.expanduser(name))
    if os.path.exists(path) and not os.path.isfile(path):  # The app reads it again.
        raise InputError(f"--open {name!r} is not an ordinary file. Name a file on disk.")
    try:
        open_file(read_bytes(name), name)
    except InputError as refusal:
        reason = for_dialog(reason_of(refusal))
        if reason == str(refusal) and not is_question(refusal):
            raise
        cure = "Start without --open, and settle it in “Open your own data”."
        raise InputError(f"{reason} {cure}") from None
    os.environ[OPEN_VARIABLE] = path


def run(arguments: argparse.Namespace) -> None:
    """Serve until interrupted. All other settings come from the config.toml beside app.py."""
    if arguments.open is not None:
        offer_file(arguments.open)
    host = arguments.host
    port = choose_port(host, arguments.port)
    threading.Thread(
        target=announce, args=(host, port, not arguments.no_browser), daemon=True
    ).start()
    flags = [
        f"--server.address={host}",
        f"--server.port={port}",
        # announce() takes the place of Streamlit's banner, tips and browser launch.
        "--server.headless=true",
        "--logger.hideWelcomeMessage=true",
        "--logger.level=warning",
    ]
    # Once it has stopped, the server raises Ctrl+C again, which Streamlit reports as a failure.
    signal.signal(signal.SIGINT, lambda *_: sys.exit(0))
    sys.argv = ["streamlit", "run", str(app_folder() / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")
