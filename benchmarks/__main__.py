"""Print the benchmark's tables in Markdown."""

import argparse
import platform
from pathlib import Path

from benchmarks import peers
from benchmarks.families import FAMILIES
from benchmarks.markdown import print_table
from benchmarks.suites import Suites
from proofs_checks.layout import plain

_SUITES = ["optimum", "shapes", "solve", "methods", "reach"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--suites", nargs="*", choices=_SUITES, default=_SUITES, help="default: all")
    parser.add_argument("--families", nargs="+", choices=list(FAMILIES), default=list(FAMILIES), help="default: all")
    parser.add_argument("--folder", type=Path, help="also measure each instance in this folder")
    parser.add_argument("--seeds", type=int, default=3, help="instances for each row (default 3)")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each search (default 10)")
    arguments = parser.parse_args()
    if arguments.seeds < 1 or not arguments.time_limit > 0:
        parser.error("--seeds and --time-limit must be positive")
    if arguments.folder and not arguments.folder.is_dir():
        parser.error(f"--folder: {plain(str(arguments.folder))} is not a folder")
    suites = Suites(arguments.seeds, arguments.time_limit, arguments.families)
    print(f"Python {platform.python_version()} on {platform.machine()}; geometric means of {arguments.seeds} seeds.")
    print(f"Times are CPU seconds. The peers are {', '.join(peers.installed())}.")
    for name in arguments.suites:
        suite = getattr(suites, name)
        print_table(suite.__doc__, suite())
    if arguments.folder:
        print_table(suites.folder.__doc__, suites.folder(arguments.folder))


if __name__ == "__main__":
    main()
