"""The command for those who edit the proofs."""

import pytest

from proofs_checks.coq.__main__ import main
from proofs_checks.coq.workspace import SHIPPED

pytestmark = pytest.mark.usefixtures("coq_workspace")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NSW_COQ_CACHE", raising=False)


def test_a_file_is_compiled_once_under_either_of_its_names(tmp_path, capsys):
    assert main(["checker/Primitives.v"]) == 0
    assert capsys.readouterr().out.endswith(" s  checker/Primitives.v\n")
    assert main([str(SHIPPED / "checker" / "Primitives.v")]) == 0
    assert capsys.readouterr().out == ""
    assert [path.name for path in (tmp_path / "build" / "coq" / "NSW").rglob("*.vo")] == ["Primitives.vo"]


def test_an_unknown_file_is_an_error(capsys):
    assert main(["Absent.v"]) == 1
    assert "there is no Absent.v" in capsys.readouterr().err
