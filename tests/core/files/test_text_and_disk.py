import os
import threading

import pytest

from cs_core.errors import InputError
from cs_core.files import disk
from cs_core.files.text import decode

WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252", "utf-8", *WIDE])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("text", ["Größe in €\n1,5\n\n2\n", "1\n2"])
def test_every_encoding_and_line_ending_gives_the_same_text(text, encoding, ending):
    assert decode(text.replace("\n", ending).encode(encoding), "f") == text


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "12".encode("utf-16")[:-1]])
def test_what_is_not_text_is_refused(data):
    with pytest.raises(InputError, match=r"^f .* UTF-8"):
        decode(data, "f")


def test_unreadable_paths_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "MAX_FILE_BYTES", 3)
    (tmp_path / "big").write_bytes(b"1234")
    for name, cause in [("big", "over the limit"), ("gone", "does not exist"), ("", "folder")]:
        with pytest.raises(InputError, match=cause):
            disk.read_bytes(tmp_path / name)


@posix
def test_pipes_work(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=disk.write_whole, args=(tmp_path / "pipe", b"1 2"), daemon=True).start()
    assert disk.read_bytes(tmp_path / "pipe") == b"1 2"


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    disk.write_whole(tmp_path / "f", b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space"):
        disk.write_whole(tmp_path / "f", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@posix
def test_permissions_are_the_usual_ones_and_links_are_followed(tmp_path):
    usual, ours, link = tmp_path / "usual", tmp_path / "ours", tmp_path / "link"
    usual.write_bytes(b"")
    disk.write_whole(ours, b"1")
    assert ours.stat().st_mode == usual.stat().st_mode
    ours.chmod(0o600)
    link.symlink_to(ours)
    disk.write_whole(link, b"2")
    assert (ours.read_bytes(), ours.stat().st_mode & 0o777) == (b"2", 0o600)
