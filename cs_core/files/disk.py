"""Reading a file within a size limit, and writing one whole or not at all."""

import contextlib
import os
import secrets
import stat
from pathlib import Path

from cs_core.errors import InputError

MAX_FILE_BYTES = 200_000_000

FilePath = str | os.PathLike[str]


def read_bytes(path: FilePath) -> bytes:
    """The contents of a file or pipe."""
    source = _as_path(path)
    try:
        if source.is_dir():
            raise InputError(f"{source} is a folder. Name a file inside it.")
        with source.open("rb") as file:
            stated = os.fstat(file.fileno()).st_size
            refuse_oversize(stated, str(source))
            # A pipe states no size, so it is counted as it comes.
            chunks, size = [], 0
            while chunk := file.read(max(stated + 1 - size, 1 << 16)):
                size += len(chunk)
                refuse_oversize(size, str(source))
                chunks.append(chunk)
    except FileNotFoundError:
        raise InputError(f"{source} does not exist. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"Cannot read {source}: {_reason(error)}. Check its path and permissions."
        ) from None
    return b"".join(chunks)


def refuse_oversize(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{name} is over the limit of {MAX_FILE_BYTES // 10**6} MB. Use a smaller file."
        )


def write_whole(path: FilePath, data: bytes) -> None:
    """Write a file. If that fails, whatever was there before stays."""
    target = _as_path(path)
    try:
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            raise InputError(f"{target} names a folder. Add a file name to it.")
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # A pipe or device cannot be swapped for a new file.
        else:
            _swap_in(Path(os.path.realpath(target)), data)
    except FileNotFoundError:
        raise InputError(
            f"Cannot write {target}: its folder does not exist. Create it, or choose another."
        ) from None
    except OSError as error:
        raise InputError(
            f"Cannot write {target}: {_reason(error)}. Choose another place."
        ) from None


def _swap_in(target: Path, data: bytes) -> None:
    replacing = target.exists()
    if replacing and not os.access(target, os.W_OK):
        raise PermissionError(0, "the file is read-only")
    # Not tempfile, whose files only their owner may read.
    draft = target.with_name(f".squeeze-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            if replacing:
                with contextlib.suppress(OSError):  # Some file systems have no permissions.
                    draft.chmod(stat.S_IMODE(target.stat().st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _as_path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected a file's path, not {type(path).__name__}. Give its name.")
    if not os.fspath(path) or "\0" in os.fspath(path):
        raise InputError(f"{os.fspath(path)!r} is not a file name. Give the path of a file.")
    return Path(os.path.expanduser(path))


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
