"""The site's folder is replaced whole or not at all, and nobody else's file is ever lost."""

import errno
from pathlib import Path

import pytest

from cs_core import InputError
from cs_ui.site.folder import MANIFEST, check_folder, write_folder

OLD = {"index.html": b"old", "gone.html": b"gone", "assets/a.js": b"a"}
NEW = {"index.html": b"new", "assets/b.js": b"b"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def site(tmp_path):
    write_folder(str(tmp_path / "site"), OLD.items())
    yield tmp_path / "site"
    assert not [*tmp_path.glob(".squeeze-*")]


def test_an_earlier_site_is_replaced(site):
    (site / "assets" / ".DS_Store").write_bytes(b"")
    write_folder(f"{site}/", NEW.items())
    assert contents(site) == NEW


def test_a_link_to_the_folder_stays_a_link(site):
    link = site.with_name("public")
    link.symlink_to(site)
    write_folder(str(link), NEW.items())
    assert link.is_symlink()
    assert contents(site) == NEW


@pytest.mark.parametrize("name", ["notes.txt", "index.html", "assets/mine.js", ".git/HEAD"])
def test_a_file_that_was_added_or_changed_is_named_and_kept(site, name):
    (site / name).parent.mkdir(exist_ok=True)
    (site / name).write_bytes(b"mine")
    with pytest.raises(InputError, match=f"changed: {name.removesuffix('/HEAD')}. Move them"):
        write_folder(str(site), NEW.items())
    assert contents(site) == OLD | {name: b"mine"}


@pytest.mark.parametrize("manifest", [b"", b"[]", b'{"sha256": 3}', b"\xff"])
def test_a_damaged_manifest_vouches_for_nothing(site, manifest):
    (site / MANIFEST).write_bytes(manifest)
    with pytest.raises(InputError, match="not the site’s"):
        check_folder(str(site))


def test_a_file_that_arrives_during_the_build_is_kept(site):
    def files():
        yield from NEW.items()
        (site / "late.txt").write_bytes(b"late")

    with pytest.raises(InputError, match=r"late\.txt"):
        write_folder(str(site), files())
    assert contents(site) == OLD | {"late.txt": b"late"}


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space"), InputError)],
)
def test_a_build_cut_short_leaves_the_old_site(site, fault, seen):
    def files():
        yield "index.html", b"new"
        raise fault

    with pytest.raises(seen):
        write_folder(str(site), files())
    assert contents(site) == OLD


def test_a_swap_that_fails_halfway_is_undone(site, monkeypatch):
    rename = Path.rename

    def refuse_the_draft(source, target):
        if (source / "assets" / "b.js").exists():
            raise PermissionError(errno.EACCES, "Permission denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", refuse_the_draft)
    with pytest.raises(InputError, match="permission denied"):
        write_folder(str(site), NEW.items())
    assert contents(site) == OLD


@pytest.mark.parametrize(
    ("path", "cause"),
    [("", "empty"), (".", "you are in"), ("site/index.html", "is a file"), ("a/b", "no folder")],
)
def test_a_path_that_cannot_be_a_site(site, monkeypatch, path, cause):
    monkeypatch.chdir(site.parent)
    with pytest.raises(InputError, match=cause):
        check_folder(path)
