import io
import os

import pytest

from reference import InputError
from reference.formats import read_instance
from reference.formats.files import read_bytes, write_atomically


def test_the_size_limit_is_exact(save):
    assert read_bytes(save("1234"), limit=4) == b"1234"
    with pytest.raises(InputError, match="more than 3 bytes"):
        read_bytes(save("1234"), limit=3)


@pytest.mark.parametrize("path", ["no such file", ".", "a\0b", 0, [[1]]])
def test_what_cannot_be_read(path):
    with pytest.raises(InputError, match=r"cannot be read|expected the path"):
        read_instance(path)


def test_a_write_follows_a_link_and_keeps_the_mode(tmp_path):
    (target := tmp_path / "target").write_text("old")
    target.chmod(0o600)
    (link := tmp_path / "link").symlink_to(target)
    write_atomically(link, "new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o600)


def test_a_failed_write_loses_nothing(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (target := tmp_path / "target").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(target, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("target", "old")]


def test_a_protected_file_is_not_replaced(tmp_path, monkeypatch):
    (target := tmp_path / "target").write_text("old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write to any file
    with pytest.raises(InputError, match="Permission denied"):
        write_atomically(target, "new")
    assert target.read_text() == "old"


def test_standard_input_that_a_program_replaced_or_closed(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("4 1\n8 1\n"))
    assert read_instance("-").instance.values == ((4, 1), (8, 1))
    monkeypatch.setattr("sys.stdin", None)
    with pytest.raises(InputError, match="standard input is closed"):
        read_instance("-")
