"""Runs the float baseline of the benchmarks for `nsw conform`. It needs whole values and a positive optimum."""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from benchmarks.baseline import best_allocation

for line in sys.stdin:
    instance = json.loads(line)
    print(json.dumps({"allocation": best_allocation(instance["values"], instance["weights"])}), flush=True)
