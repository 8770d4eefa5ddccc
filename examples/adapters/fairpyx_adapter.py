"""Runs an algorithm of fairpyx for `nsw conform`: python fairpyx_adapter.py round_robin

Use the Python of an environment that has fairpyx. It does not need nsw. The weights are not passed on.
"""

import json
import sys

import fairpyx

algorithm = getattr(fairpyx.algorithms, sys.argv[1])

for line in sys.stdin:
    allocation = fairpyx.divide(algorithm, valuations=json.loads(line)["values"])
    print(json.dumps({"allocation": allocation}), flush=True)
