"""The test vectors: plain JSON under a schema, for those who test without Python. See `docs/vectors.md`."""

import json
from fractions import Fraction
from importlib import resources
from typing import Any

from proofs_checks.conformance.programs.protocol import request_text
from proofs_checks.generators.hard_cases import hard_cases
from proofs_checks.layout import json_text
from proofs_checks.validation.answers.answer import STAGES
from proofs_checks.validation.answers.forms import SHAPES
from proofs_checks.validation.judging import validate
from proofs_checks.validation.optimum_bounds import Bracket, OptimumBounds
from proofs_checks.validation.rules import CLAIMS
from proofs_checks.vectors import answers_2
from proofs_checks.vectors.answers import ANSWER_CASES
from proofs_checks.vectors.cases import AnswerCase
from reference import InputError, Instance, LogSum, NswError
from reference.certificate import allocation_json, y_json

FORMATS = {1: "nsw-vectors/1", 2: "nsw-vectors/2"}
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


def vector_files(version: int = 1) -> dict[str, str]:
    """The text of each file. The kernel has checked every optimum in them, and `validate` every verdict."""
    instances = {case.name: (case.family, Instance(case.values, case.weights)) for case in hard_cases()}
    cases, schema = list(ANSWER_CASES), resources.files(__package__).joinpath(SCHEMA_FILE).read_text("utf-8")
    if version == 2:
        instances |= answers_2.INSTANCES
        cases += answers_2.ANSWER_CASES
        schema = json.dumps(_widened(json.loads(schema)), indent=2, ensure_ascii=False) + "\n"
    document: dict[str, Any] = {
        "format": FORMATS[version],
        "schema": SCHEMA_FILE,
        "flags": FLAGS,
        "instances": [
            _instance_vector(name, *instances[name]) for name in sorted(instances, key=lambda n: instances[n][0])
        ],
        "answers": [_answer_vector(case, instances[case.instance][1]) for case in cases],
    }
    return {"vectors.json": json_text(document), SCHEMA_FILE: schema}


def _widened(schema: dict[str, Any]) -> dict[str, Any]:
    """The schema of version 2, from that of version 1."""
    schema["title"] = schema["title"].replace(FORMATS[1], FORMATS[2])
    schema["properties"]["format"] = {"const": FORMATS[2]}
    parts, names, claim = schema["$defs"], {"type": "array", "items": {"type": "string"}}, f"({'|'.join(CLAIMS)})"
    parts["instance_vector"]["properties"]["instance"]["properties"].update(agents=names, items=names)
    parts["answer_vector"]["properties"].update(
        claim={"description": "All of these must hold.", "type": "string", "pattern": f"^{claim}(,{claim})*$"},
        ratio={"description": "In place of e^(1/e)·(1+ε). 2n is twice the number of agents.", "type": "string"},
        any_y={"description": "y need not be optimal, and the rounding is held to y.", "type": "boolean"},
        form={"description": "How an allocation is written.", "enum": list(SHAPES)},
        one_based={"description": "Indices count from 1.", "type": "boolean"},
        answer={"description": "In any form that a program may write.", "type": ["object", "array"]},
        result={"enum": [*_RESULTS.values(), "unreadable"]},
        stage={"enum": list(STAGES)},
    )
    parts["answer_vector"]["if"] = {"properties": {"result": {"enum": ["valid", "unreadable"]}}}
    return schema


def _instance_vector(name: str, family: str, instance: Instance) -> dict[str, Any]:
    optimum_bounds = OptimumBounds(instance)
    best = optimum_bounds.best(None)
    vector = {
        "id": name,
        "flags": [family],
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
    result = "unreadable" if case.unreadable else result
    options = {"epsilon": case.epsilon, "repair": case.repair, **case.options}
    try:
        found = validate(instance, json.dumps(case.answer), case.claim, **options)
        verdict, said = (_RESULTS[found.status], found.failure and (found.stage, found.failure.name)), str(found)
    except InputError as error:
        verdict, said = ("unreadable", None), str(error)
    if verdict != (result, case.fails):
        raise NswError(f"the test vector {case.name} should be {result}, but validate says: {said}")
    return {
        "id": case.name,
        "instance": case.instance,
        "claim": case.claim,
        **({"epsilon": case.epsilon} if case.epsilon else {}),
        "repair": case.repair,
        **case.options,
        "answer": case.answer,
        "result": result,
        **({"stage": case.fails[0], "property": case.fails[1]} if case.fails else {}),
        "reason": case.reason,
    }
