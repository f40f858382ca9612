"""`squeeze site` on awkward input. tests/ui/site/ has the rest."""

import pytest

from cs_ui.cli.main import main
from cs_ui.features.glossary.page import SCRIPT
from cs_ui.site.markup import SitePage, site_files


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "mine"], "notes.txt"),
        (["missing.json", "-o", "new"], "missing.json does not exist"),
        (["mine/notes.txt", "-o", "new"], "scenario"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "notes.txt").write_text("1 0")
    with pytest.raises(SystemExit, match="2"):
        main(["site", *words])
    printed = capsys.readouterr()
    (line,) = printed.err.splitlines()
    assert cause in line
    assert not printed.out
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["mine", "notes.txt"]


def test_a_file_name_in_another_encoding_can_be_a_title():
    _, html = next(site_files([SitePage("own", "Scenarios", "Gr\udcf6n.json", lambda: SCRIPT)]))
    assert "<title>Gr?n.json" in html.decode()
