"""True certificates to forge from. They are frozen files or written out here, so no solver is involved."""

import copy
import json

from tests.oracles import ROOT

FROZEN = {path.stem: json.loads(path.read_text()) for path in sorted((ROOT / "tests/data/certificate-1").iterdir())}


def edited(certificate, changes):
    """A copy with changes such as {"y.0.mass": "1/3"}. The value ... removes a key or an entry."""
    result = copy.deepcopy(certificate)
    for path, value in changes.items():
        *parents, last = path.split(".")
        place = result
        for key in parents:
            place = place[int(key) if isinstance(place, list) else key]
        last = int(last) if isinstance(place, list) else last
        if value is ...:
            del place[last]
        else:
            place[last] = copy.deepcopy(value)
    return result


def places(data, prefix=""):
    """Every path that `edited` takes, with what is there."""
    for key, entry in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        if "." not in str(key):
            yield f"{prefix}{key}", entry
            yield from places(entry, f"{prefix}{key}.")


def outcomes(*allocations):
    return [{"probability": f"1/{len(allocations)}", "allocation": allocation} for allocation in allocations]


def shares(*groups):
    return [[{"item": item, "mass": mass} for item, mass in group.items()] for group in groups]


WORKED = FROZEN["from-y"]
SOLVED = FROZEN["solve"]
EXACT = FROZEN["exact"]
BEST = FROZEN["optimum"]

# The worked example with its optimal duals: A is indifferent between {0} and {1, 2}, and so is B.
PRICED = edited(
    WORKED,
    {
        "epsilon": "0",
        "prices": [{"rational": "0", "ln": {"2": share}} for share in ("4/3", "1/3", "1/3")],
        "bounds": ["0", {"rational": "0", "ln": {"2": "-1/3"}}],
    },
)

# Two alike agents and two items. One branch settles it, and its second side starves them both.
ALIKE = {
    "format": "nsw-certificate/1",
    "instance": {"values": [["1", "1"], ["1", "1"]], "weights": ["1/2", "1/2"]},
    "served": [0, 1],
    "allocation": [[0], [1]],
    "epsilon": "0",
    "tree": [
        {"item": 0, "agents": [0, 1]},
        {"prices": ["1", "1"], "bounds": ["-1", "-1"]},
        {"hall_violator": [0, 1]},
    ],
}
GENUINE = {**FROZEN, "priced": PRICED, "alike": ALIKE}
ALIKE_ONCE_BARRED = edited(  # agents 0 and 1 differ only in item 2, which the first branch takes from them
    ALIKE,
    {
        "instance": {"values": [[1, 1, "1/2"], [1, 1, "1/3"], [0, 0, 1]], "weights": ["1/3"] * 3},
        "served": [0, 1, 2],
        "allocation": [[0], [1], [2]],
        "tree": [
            {"item": 2, "agents": [2]},
            {"item": 0, "agents": [0, 1]},
            {"prices": [1, 1, 0], "bounds": [-1, -1, 0]},
            {"hall_violator": [0, 1]},
            {"hall_violator": [2]},
        ],
    },
)
