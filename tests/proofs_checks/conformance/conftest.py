import pytest


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Counterexamples are saved in the current folder."""
    monkeypatch.chdir(tmp_path)
