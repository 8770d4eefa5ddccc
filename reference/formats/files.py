"""Reading a file within the size limit, and writing one so that a failure loses nothing."""

import os
import secrets
import sys
from pathlib import Path

from reference import limits
from reference.errors import InputError


def read_bytes(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """The file's content, or standard input for "-"."""
    try:
        if path == "-":
            content = sys.stdin.buffer.read(limit + 1)
        else:
            with open(path, "rb") as file:
                content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except ValueError as error:  # a path with a NUL in it, or a closed standard input
        raise InputError(f"{path!r}: cannot be read: {error}") from None
    if len(content) > limit:
        raise InputError(f"{path}: has more than {limit} bytes, the limit")
    return content


def write_atomically(path: str | os.PathLike[str], text: str) -> None:
    """The file has either its old content or all of the new. A link is followed, and a device is written to."""
    content = text.encode("utf-8", "backslashreplace")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(content)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{secrets.token_hex(8)}.draft")
        try:
            with draft.open("xb") as file:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
