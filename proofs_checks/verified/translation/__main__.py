"""Write the generated modules anew, or check that they are what Coq's files give."""

import argparse
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from proofs_checks.coq import CoqError, Workspace

from .generation import generate
from .targets import TARGETS
from .translator import TranslationError

ROOT = Path(__file__).parents[3]


def main(words: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs_checks.verified.translation", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and exit 1 if a module would change")
    check, cache = parser.parse_args(words).check, os.environ.get("NSW_COQ_CACHE")
    try:
        with tempfile.TemporaryDirectory() as folder:
            workspace = Workspace(Path(folder), cache=Path(cache) if cache else None)
            texts = {ROOT / output: generate(workspace, source, roots).encode() for source, roots, output in TARGETS}
    except (CoqError, TranslationError) as error:
        print(error, file=sys.stderr)
        return 2
    except RecursionError:
        print("an expression is nested too deeply to translate, such as a large literal of nat", file=sys.stderr)
        return 2
    stale = [path for path, text in texts.items() if not path.exists() or path.read_bytes() != text]
    for path in texts:
        if path in stale and not check:
            path.with_suffix(".partial").write_bytes(texts[path])
            path.with_suffix(".partial").replace(path)
        print(f"{path.relative_to(ROOT)}: {'up to date' if path not in stale else 'differs' if check else 'written'}")
    return 1 if check and stale else 0


if __name__ == "__main__":
    sys.exit(main())
