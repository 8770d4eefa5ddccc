"""SCIP, with an integer utility for each agent and z ≤ its logarithm."""

import pyscipopt  # type: ignore[import-not-found, import-untyped, unused-ignore]

from benchmarks.peers import RELATIVE_GAP, Counts, Table


def best_counts(table: Table, time_limit: float) -> Counts | None:
    """None if SCIP reports no optimum."""
    model = pyscipopt.Model()
    model.hideOutput()
    model.setParams({"limits/gap": RELATIVE_GAP, "limits/time": time_limit, "timing/clocktype": 1})  # 1 is CPU time
    sizes = [len(kind) for kind in table.kinds]
    x = [
        {j: model.addVar(vtype="I" if sizes[j] > 1 else "B", ub=sizes[j]) for j, value in enumerate(own) if value}
        for own in table.values
    ]
    for j, size in enumerate(sizes):
        if takers := [own[j] for own in x if j in own]:
            model.addCons(pyscipopt.quicksum(takers) == size)
    for agent, (own, weight) in enumerate(zip(table.values, table.weights, strict=True)):
        utility = model.addVar(vtype="I", lb=1, ub=table.total(agent))
        model.addCons(utility == pyscipopt.quicksum(own[j] * count for j, count in x[agent].items()))
        model.addCons(model.addVar(obj=weight / min(table.weights)) <= pyscipopt.log(utility))
    model.setMaximize()
    model.optimize()
    if model.getStatus() not in ("optimal", "gaplimit"):
        return None
    return [[round(model.getVal(own[j])) if j in own else 0 for j in range(len(sizes))] for own in x]
