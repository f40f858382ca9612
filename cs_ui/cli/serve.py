"""Serve the app from any folder. Streamlit is imported only once the address is known to work."""

import argparse
import errno
import os
import socket
import threading
import time
import tomllib
import webbrowser
from pathlib import Path

from cs_core import InputError
from cs_core.files.disk import read_bytes
from cs_ui.cli.files import with_flags

# Without --port, the first free one of these is taken.
DEFAULT_PORTS = range(8501, 8601)
MAX_PORT = 65535
LOOPBACK_OF_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def app_folder() -> Path:
    """Return the folder that holds app.py, pages/ and .streamlit/, installed or checked out."""
    package = Path(__file__).resolve().parents[1]
    bundled = package / "bundled"
    return bundled if bundled.is_dir() else package.parent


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


def is_free(host: str, port: int) -> bool:
    """Try the address as the server will, and refuse one that is worse than busy."""
    if not host.strip():  # An empty host would silently mean every interface.
        raise bad_host(host)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except PermissionError:
        raise InputError(
            f"you may not listen on port {port}: pick one above 1023 with --port."
        ) from None
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded.
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            return False
        raise bad_host(host) from None
    return True


def choose_port(host: str, wanted: int | None) -> int:
    for port in DEFAULT_PORTS if wanted is None else [wanted]:
        if is_free(host, port):
            return port
    busy = wanted or f"{DEFAULT_PORTS[0]}, like each one up to {DEFAULT_PORTS[-1]},"
    raise InputError(f"port {busy} is in use: stop what uses it, or pick another with --port.")


def announce(host: str, port: int, open_browser: bool) -> None:
    """Wait until the server listens, then say where it is."""
    local = LOOPBACK_OF_WILDCARD.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    url = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    print(f"Squeeze is at {url} (Ctrl+C stops it).", flush=True)
    if local != host:
        print(f"Anyone on your network can open it on port {port} of this machine.", flush=True)
    if open_browser:
        webbrowser.open(url)


def offer_file(name: str) -> None:
    """Check that the app can show the file, then tell the app where it is."""
    from cs_ui.scenario.own_data import OPEN_VARIABLE, open_file

    path = os.path.abspath(os.path.expanduser(name))
    if os.path.exists(path) and not os.path.isfile(path):  # The app reads it again.
        raise InputError(f"--open {name!r} is not an ordinary file. Name a file on disk.")
    try:
        open_file(read_bytes(name), name)
    except InputError as refusal:
        if with_flags(str(refusal)) == str(refusal):
            raise
        raise InputError(f"{refusal} The app's “Open your own data” has that setting.") from None
    os.environ[OPEN_VARIABLE] = path


def run(arguments: argparse.Namespace) -> None:
    """Serve until interrupted. All other settings come from the config.toml beside app.py."""
    if arguments.open is not None:
        offer_file(arguments.open)
    host = arguments.host
    port = choose_port(host, arguments.port)

    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit looks up this machine's addresses before it turns away a page from another
    # origin, and no setting stops that. The app's own pages pass without the look-up.
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)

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
    cli.main(["run", str(app_folder() / "app.py"), *flags], prog_name="streamlit")
