"""Writes the site's folder whole or not at all, and never over anybody else's files."""

import hashlib
import json
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from cs_core import InputError
from cs_ui.text import listed

MANIFEST = "squeeze-site.json"
"""Lists each file with its digest, by which a later run knows its own."""
_LEFT_BY_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini"}


def check_folder(path: str) -> Path:
    """The real folder, if it is new, empty, or holds only an earlier site as it was written."""
    if not path.strip():
        raise InputError("-o is empty. Name a folder for the site.")
    folder = Path(os.path.realpath(os.path.expanduser(path)))
    with _explained(path):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"-o {path} is a file, and the site is a folder. Pick another name.")
        if not folder.parent.is_dir():
            raise InputError(
                f"-o {path}: there is no folder {folder.parent}. Create it, or pick another."
            )
        if Path.cwd().is_relative_to(folder):
            raise InputError(
                f"-o {path} would replace the folder that you are in. Name a new one inside it."
            )
        if others := _other_files(folder):
            raise InputError(
                f"-o {path} holds files that are not the site’s, or that were changed: "
                f"{listed(others, 3)}. Move them, or name a new folder."
            )
    return folder


def write_folder(path: str, files: Iterable[tuple[str, bytes]]) -> int:
    """Returns the bytes written. The files go into a draft beside the folder, which replaces it."""
    folder = check_folder(path)
    # Not tempfile, whose folders only their owner may read.
    draft, old = (folder.with_name(f".squeeze-{secrets.token_hex(8)}.tmp") for _ in range(2))
    with _explained(path):
        draft.mkdir()
        try:
            size = _fill(draft, files)
            check_folder(path)  # A file may have been put there meanwhile.
            if folder.exists():
                shutil.copymode(folder, draft)
                folder.rename(old)
            draft.rename(folder)
        finally:
            if old.exists() and not folder.exists():
                old.rename(folder)
            for leftover in (draft, old):
                shutil.rmtree(leftover, ignore_errors=True)
    return size


def _fill(draft: Path, files: Iterable[tuple[str, bytes]]) -> int:
    digests, size = {}, 0
    for name, data in files:
        (draft / name).parent.mkdir(exist_ok=True)
        size += (draft / name).write_bytes(data)
        digests[name] = hashlib.sha256(data).hexdigest()
    return size + (draft / MANIFEST).write_text(json.dumps({"sha256": digests}, indent=1))


def _other_files(folder: Path) -> list[str]:
    if not folder.exists():
        return []
    try:
        digests = dict(json.loads((folder / MANIFEST).read_bytes())["sha256"])
    except (FileNotFoundError, ValueError, TypeError, KeyError):
        digests = {}
    return [*_unlisted(folder, "", digests)]


def _unlisted(folder: Path, prefix: str, digests: dict[str, str]) -> Iterator[str]:
    """A stranger's folder is named and not entered, so that even a huge one is refused at once."""
    for entry in sorted(folder.iterdir()):
        name = prefix + entry.name
        if entry.is_symlink():
            yield name
        elif entry.is_dir() and any(str(known).startswith(f"{name}/") for known in digests):
            yield from _unlisted(entry, f"{name}/", digests)
        elif not (entry.is_file() and _may_replace(entry, name, digests)):
            yield name


def _may_replace(file: Path, name: str, digests: dict[str, str]) -> bool:
    if name in digests:
        return hashlib.sha256(file.read_bytes()).hexdigest() == digests[name]
    return file.name in _LEFT_BY_FILE_MANAGERS or (name == MANIFEST and bool(digests))


@contextmanager
def _explained(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise InputError(f"Cannot write {path}: {reason}. Choose another place.") from None
