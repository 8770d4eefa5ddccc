"""The test vectors: plain JSON under a schema, for those who test without Python. See `docs/vectors.md`."""

import json
from fractions import Fraction
from importlib import resources
from typing import Any

from proofs_checks.conformance.programs.protocol import request_text
from proofs_checks.generators.hard_cases import HardCase, hard_cases
from proofs_checks.layout import json_text
from proofs_checks.validation.judging import validate
from proofs_checks.validation.optimum_bounds import Bracket, OptimumBounds
from proofs_checks.vectors.answers import ANSWER_CASES, AnswerCase
from reference import Instance, LogSum, NswError
from reference.certificate import allocation_json, y_json

FORMAT = "nsw-vectors/1"
SCHEMA_FILE = "vectors.schema.json"
_PLACES = 20
_RESULTS = {"proved": "valid", "refuted": "invalid", "undecided": "undecided"}
FLAGS = {
    "plain": "Small whole values, with a trap for a simple heuristic.",
    "fractions": "Values below 1, whose logarithms are negative.",
    "local-optimum": "A greedy or local search tends to end more than e^(1/e) below the optimum.",
    "ties": "Many allocations are equally good.",
    "near-ties": "Two allocations, or a ratio and the bound, differ only in a late digit.",
    "zeros": "Some values are 0.",
    "zero-weights": "An agent has weight 0, and is left out of the product.",
    "skewed-weights": "The weights are far apart, or large when they are used as powers.",
    "huge-ranges": "The values are so large, small or far apart that machine numbers overflow or lose them.",
    "identical-agents": "All agents have the same values.",
    "one-big-item": "One item is worth more than all the others together.",
    "lp-gap": "The optimum of (Conf-LP) is above ln opt, so every optimal y is fractional.",
    "zero-optimum": "Every allocation has welfare 0. As many agents as possible are served, and only they count.",
}


def vector_files() -> dict[str, str]:
    """The text of each file. The kernel has checked every optimum in them, and `validate` every verdict."""
    cases = {case.name: (case, Instance(case.values, case.weights)) for case in hard_cases()}
    document: dict[str, Any] = {
        "format": FORMAT,
        "schema": SCHEMA_FILE,
        "flags": FLAGS,
        "instances": [_instance_vector(*cases[name]) for name in sorted(cases, key=lambda n: cases[n][0].family)],
        "answers": [_answer_vector(case, cases[case.instance][1]) for case in ANSWER_CASES],
    }
    schema = resources.files(__package__).joinpath(SCHEMA_FILE).read_text("utf-8")
    return {"vectors.json": json_text(document), SCHEMA_FILE: schema}


def _instance_vector(case: HardCase, instance: Instance) -> dict[str, Any]:
    optimum_bounds = OptimumBounds(instance)
    best = optimum_bounds.best(None)
    vector = {
        "id": case.name,
        "flags": [case.family],
        "instance": instance.to_json(),
        "request": request_text(instance, 0).strip(),
        "optimum": {
            "served": list(optimum_bounds.served_by(best.found)),
            "allocation": allocation_json(best.found),
            "ln_welfare": _exact(best),
        },
    }
    if optimum_bounds.zero_optimum:
        return vector
    lp = next(optimum_bounds.solutions(optimum_bounds.weighted, Fraction(0)))
    return {**vector, "lp": {"y": y_json(lp.found), "value": _exact(lp)}}


def _exact(bracket: Bracket[Any]) -> dict[str, Any]:
    if bracket.high is None or bracket.high != bracket.low:
        raise NswError("the optimum of a test vector could not be proved")
    number: LogSum = bracket.low.reduced()
    return {
        "ln": {str(argument): str(factor) for argument, factor in sorted(number.terms.items())},
        "at_least": number.decimal(_PLACES),
        "at_most": number.decimal(_PLACES, up=True),
    }


def _answer_vector(case: AnswerCase, instance: Instance) -> dict[str, Any]:
    result = "undecided" if case.undecided else "invalid" if case.fails else "valid"
    found = validate(instance, json.dumps(case.answer), case.claim, epsilon=case.epsilon, repair=case.repair)
    if (_RESULTS[found.status], found.failure and (found.stage, found.failure.name)) != (result, case.fails):
        raise NswError(f"the test vector {case.name} should be {result}, but validate says: {found}")
    return {
        "id": case.name,
        "instance": case.instance,
        "claim": case.claim,
        **({"epsilon": case.epsilon} if case.epsilon else {}),
        "repair": case.repair,
        "answer": case.answer,
        "result": result,
        **({"stage": case.fails[0], "property": case.fails[1]} if case.fails else {}),
        "reason": case.reason,
    }
