"""The generated modules."""

from typing import NamedTuple


class Target(NamedTuple):
    """`source` is a file of the Coq development, and `output` a path from the folder that holds `proofs_checks`."""

    source: str
    roots: tuple[str, ...]
    output: str


TARGETS = [
    Target(
        "checker/Checker.v",
        ("accepts", "log_ratio", "ends_of", "ratio_suffices"),
        "proofs_checks/verified/generated.py",
    ),
    Target("rounding/Algorithm.v", ("rounding",), "proofs_checks/rounding/generated.py"),
]
