"""Reading a file within the size limit, and writing one so that a failure loses nothing."""

import errno
import os
import re
import secrets
import sys
from contextlib import suppress
from pathlib import Path

from reference import limits
from reference.errors import InputError

_DESCRIPTOR = re.compile(r"/(?:dev|proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})")
_MOST_LINKS = 40


def read_bytes(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """The file's content, or standard input for "-"."""
    try:
        if path == "-":
            content = _standard_input(limit + 1)
        else:
            with open(path, "rb") as file:
                content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from None
    except ValueError as error:  # a path with a NUL in it, or a closed standard input
        raise InputError(f"{path!r}: cannot be read: {error}") from None
    if len(content) > limit:
        raise InputError(f"{path}: has more than {limit} bytes, the limit")
    return content


def _standard_input(size: int) -> bytes:
    if sys.stdin is None:
        raise OSError("standard input is closed")
    if hasattr(sys.stdin, "buffer"):
        return sys.stdin.buffer.read(size)
    return sys.stdin.read(size).encode()  # a program may have put text in its place


def write_atomically(path: str | os.PathLike[str], text: str) -> None:
    """The file has either its old content or all of the new. A link is followed, and a device is written to.

    A stream of this process, such as /dev/stdout, is written where it stands, so that a log behind it is kept.
    """
    content = text.encode("utf-8", "backslashreplace")
    try:
        if (descriptor := descriptor_behind(path)) is not None:
            _write_to_stream(descriptor, content)
        elif os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be written: {getattr(error, 'strerror', error)}") from None


def descriptor_behind(path: str | os.PathLike[str]) -> int | None:
    """The open stream that the path names, as /dev/stdout does, or that a shell has redirected to this file."""
    step = os.fspath(path)
    with suppress(OSError, ValueError):
        for _ in range(_MOST_LINKS):
            folder = os.path.realpath(os.path.dirname(step))
            named = _DESCRIPTOR.fullmatch(os.path.join(folder, os.path.basename(step)))
            if named and named[1] in (None, str(os.getpid())):
                return int(named[2])
            step = os.path.join(folder, os.readlink(step))
    for descriptor in (1, 2):
        with suppress(OSError, ValueError):
            if os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


def _write_to_stream(descriptor: int, content: bytes) -> None:
    for stream in (sys.stdout, sys.stderr):
        if stream is not None:
            stream.flush()
    with open(descriptor, "wb", closefd=False) as file:
        file.write(content)


def _replace(target: Path, content: bytes) -> None:
    if target.exists() and not os.access(target, os.W_OK):  # a rename would go round the file's protection
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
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
