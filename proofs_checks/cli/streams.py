"""Standard streams that are closed, or that lead to a full disk, are the user's to mend and no fault of ours."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO, cast

from proofs_checks.cli.console import UsageError


class _Closed(io.TextIOBase):
    """In place of a standard stream that the process was started without."""

    @property
    def buffer(self) -> "_Closed":
        return self

    def read(self, size: int | None = -1) -> str:
        raise UsageError("standard input cannot be read: it is closed")

    def write(self, text: str) -> int:
        raise OSError(0, "it is closed")


class _Output:
    """Passes everything on to a stream. A failure to write is a `UsageError`, or with no `name` is passed over."""

    def __init__(self, stream: Any, name: str | None) -> None:
        self._stream, self._name = stream, name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(self._stream, attribute)

    def write(self, text: str) -> int:
        with self._guarded():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._guarded():
            self._stream.flush()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # or Python's flush at exit fails again
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._name and isinstance(error, BrokenPipeError):
                raise
            if self._name:
                raise UsageError(f"{self._name} cannot be written: {error.strerror}") from None


@contextmanager
def guarded() -> Iterator[None]:
    """Also, a character that the terminal's encoding lacks is written as an escape, and is no error."""
    before = sys.stdin, sys.stdout, sys.stderr
    for stream in before[1:]:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    sys.stdin = sys.stdin or cast(TextIO, _Closed())
    sys.stdout = cast(TextIO, _Output(sys.stdout or _Closed(), "standard output"))
    sys.stderr = cast(TextIO, _Output(sys.stderr or _Closed(), None))
    try:
        yield
    finally:
        sys.stdin, sys.stdout, sys.stderr = before
