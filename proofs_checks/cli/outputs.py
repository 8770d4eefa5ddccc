"""The check that a command's outputs can be written, and replace none of its other files."""

import os
import stat
import sys
from collections.abc import Iterable

from reference import InputError
from reference.formats.files import descriptor_behind


def check_destinations(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    """Refuse, before any work, an output that has no folder or that would replace another file of this run.

    The input "-" is standard input, which the shell may have opened from a file.
    """
    read = {_identity(path) for path in inputs if path} - {None}
    replaced = set()
    for path in outputs:
        if path is None:
            continue
        if path == "-":
            raise InputError("-: an output needs a file name; /dev/stdout is standard output")
        if "\0" in path:
            raise InputError(f"{path!r}: cannot be written: a path holds no NUL")
        real, identity = os.path.realpath(path), _identity(path)
        is_stream = descriptor_behind(path) is not None
        if os.path.isdir(real) or not (is_stream or os.path.isdir(os.path.dirname(real))):
            raise InputError(f"{path}: cannot be written: it is a folder, or its folder does not exist")
        if identity in read or identity in replaced:
            raise InputError(f"{path}: is also another file of this run, and would be replaced")
        if identity is not None and not is_stream:
            replaced.add(identity)


def _identity(path: str) -> tuple[int, int] | str | None:
    """The same for all the names of one file. None for a device or a pipe, which holds nothing to lose."""
    try:
        found = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError):
        return None if path == "-" or "\0" in path else os.path.realpath(path)
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None
