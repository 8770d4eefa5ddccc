"""A call in a process and a folder of its own, for whatever runs Hypothesis.

Hypothesis writes caches to the current folder, and takes constants and settings from whatever is loaded. So
isolated, it leaves nothing behind, and a seed gives the same examples to every caller.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import TypeVar, cast

from reference import NswError

_Result = TypeVar("_Result")


def isolated(call: Callable[[], _Result]) -> _Result:
    """`call` and its result must be fit to pickle."""
    environment = {name: text for name, text in os.environ.items() if not name.startswith("HYPOTHESIS_")}
    environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
    with tempfile.TemporaryDirectory(prefix="nsw-audit-") as folder:
        command = [sys.executable, "-m", __name__]
        finished = subprocess.run(
            command, cwd=folder, env=environment, input=pickle.dumps(call), capture_output=True, check=False
        )
    if finished.returncode != 0:
        cause = finished.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise NswError(f"a search ended with status {finished.returncode}: {cause[:500]}")
    return cast(_Result, pickle.loads(finished.stdout))


if __name__ == "__main__":
    with contextlib.redirect_stdout(sys.stderr):
        result = pickle.load(sys.stdin.buffer)()
    pickle.dump(result, sys.stdout.buffer)
