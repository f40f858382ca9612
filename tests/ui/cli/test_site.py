"""What `squeeze site` refuses, before it builds anything. tests/ui/site/ has the rest."""

import pytest

from cs_ui.cli.main import main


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
