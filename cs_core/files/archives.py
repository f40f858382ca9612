"""Unpacking zip, gzip, bzip2 and xz data, without trusting the sizes they claim."""

import bz2
import gzip
import io
import lzma
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from cs_core.errors import InputError
from cs_core.files.disk import MAX_FILE_BYTES

MAX_UNPACKED_BYTES = MAX_FILE_BYTES
MAX_MEMBERS = 10_000
ZIP_MARK = b"PK\x03\x04"
_STREAMS = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ\0": lzma}


@contextmanager
def damage_refused(name: str, kind: str) -> Iterator[None]:
    """Other libraries meet a damaged file with errors of every type; this makes them one."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"{name} is cut short or damaged, and cannot be read as {kind}. Save it again."
        ) from error


def refuse_unpacked(size: int, name: str) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to over the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
            "Use a smaller file, or a sparse format."
        )


def decompressed(data: bytes, name: str) -> bytes | None:
    """The contents of gzip, bzip2 or xz data; None for anything else."""
    for mark, codec in _STREAMS.items():
        if data.startswith(mark):
            with damage_refused(name, codec.__name__), codec.open(io.BytesIO(data)) as stream:
                # A stream's size is known only by unpacking it, so it is counted before it is kept.
                size = 0
                while chunk := stream.read(1 << 20):
                    size += len(chunk)
                    refuse_unpacked(size, name)
                stream.seek(0)
                return stream.read()
    return None


def zip_members(data: bytes, name: str) -> dict[str, bytes]:
    """The files in a zip archive, by name."""
    with damage_refused(name, "a zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        if len(entries) > MAX_MEMBERS:
            raise InputError(f"{name} holds over {MAX_MEMBERS:,} files. Save the data by itself.")
        refuse_unpacked(sum(entry.file_size for entry in entries), name)
        members = {}
        for entry in entries:
            # zipfile can bound the output of these two methods only.
            bounded = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if entry.flag_bits & 1 or not bounded:
                raise InputError(f"{name} is encrypted or unusually packed. Unpack it first.")
            with archive.open(entry) as member:
                members[entry.filename] = member.read(entry.file_size + 1)
        return members
