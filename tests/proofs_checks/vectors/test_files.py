import json
import math
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest

from proofs_checks import validate
from proofs_checks.generators.lp_gaps import LP_GAPS
from proofs_checks.vectors import files as vectors
from reference import InputError, Instance, NswError, feasible_y
from tests import oracles
from tests.proofs_checks.zoo import parts

FROZEN = json.loads((Path(__file__).parent / "vectors-1.json").read_text())
FROZEN_2 = json.loads((Path(__file__).parent / "vectors-2.json").read_text())


@pytest.fixture(scope="module")
def files():
    return {name: json.loads(text) for name, text in vectors.vector_files().items()}


def logarithm(number):
    exact = oracles.decimal_sum([(Fraction(factor), Fraction(base)) for base, factor in number["ln"].items()])
    assert Fraction(number["at_least"]) <= exact <= Fraction(number["at_most"]) <= exact + Fraction(1, 10**19)
    return float(exact)


def test_the_schema_accepts_the_vectors_and_refuses_damage(files):
    schema = jsonschema.Draft202012Validator(files["vectors.schema.json"])
    schema.check_schema(schema.schema)
    schema.validate(files["vectors.json"])
    schema.validate(FROZEN)
    answer = FROZEN["answers"][0]
    for damage in (
        {"format": "nsw-vectors/2"},
        *({"answers": [answer | d]} for d in ({"answer": {}}, {"result": "invalid"})),
    ):
        assert not schema.is_valid(FROZEN | damage)


def test_version_2_has_version_1_and_more(files):
    document, schema = map(json.loads, vectors.vector_files(2).values())
    schema = jsonschema.Draft202012Validator(schema)
    schema.validate(document)
    schema.validate(FROZEN_2)
    assert not schema.is_valid(FROZEN_2 | {"answers": [FROZEN_2["answers"][0] | {"claim": "ef1,fair"}]})
    for part in ("instances", "answers"):
        ids = [vector["id"] for vector in document[part]]
        assert len(set(ids)) == len(ids) > len(files["vectors.json"][part])
        assert all(vector in document[part] for vector in files["vectors.json"][part])


def test_ids_are_unique_and_flags_are_explained(files):
    document = files["vectors.json"]
    for part in ("instances", "answers"):
        assert len({vector["id"] for vector in document[part]}) == len(document[part])
    assert {flag for vector in document["instances"] for flag in vector["flags"]} == document["flags"].keys()


def test_the_exact_answers_against_enumeration_and_a_float_lp(files):
    gaps = 0
    for vector in files["vectors.json"]["instances"]:
        instance, request = Instance(**vector["instance"]), json.loads(vector["request"])
        values, weights, best = request["values"], request["weights"], vector["optimum"]
        assert [[Fraction(value) for value in row] for row in values] == [list(row) for row in instance.values]
        assert oracles.score(instance, best["allocation"]) == oracles.score(
            instance, parts.exact_optimum(values, weights)
        )
        assert (len(best["served"]), pytest.approx(logarithm(best["ln_welfare"]))) == parts.score(
            values, weights, best["allocation"]
        )
        assert ("lp" in vector) != (vector["flags"] == ["zero-optimum"])
        if "lp" in vector:
            value = logarithm(vector["lp"]["value"])
            assert value == pytest.approx(oracles.full_lp_value(instance, best["served"]), abs=1e-7)
            y = [column for column in feasible_y(instance, vector["lp"]["y"]) if weights[column.agent]]
            assert value == pytest.approx(
                sum(instance.weights[i] * mass * math.log(instance.value(i, s)) for i, s, mass in y)
            )
            gaps += vector["flags"] == ["lp-gap"] and value > logarithm(best["ln_welfare"]) + 1e-3
    assert gaps == len(LP_GAPS)


@pytest.mark.parametrize("frozen", [FROZEN, FROZEN_2], ids=["1", "2"])
def test_the_frozen_samples_keep_their_verdicts(frozen):
    instances = {vector["id"]: Instance(**vector["instance"]) for vector in frozen["instances"]}
    for vector in frozen["answers"]:
        options = {
            key: vector[key] for key in vector.keys() & {"epsilon", "repair", "ratio", "any_y", "form", "one_based"}
        }
        if vector["result"] == "unreadable":
            with pytest.raises(InputError):
                validate(instances[vector["instance"]], vector["answer"], vector["claim"], **options)
            continue
        found = validate(instances[vector["instance"]], vector["answer"], vector["claim"], **options)
        assert found.status == {"valid": "proved", "invalid": "refuted", "undecided": "undecided"}[vector["result"]]
        assert (found.stage, found.failure and found.failure.name) == (vector.get("stage"), vector.get("property"))


def test_a_vector_with_a_wrong_verdict_is_never_written(monkeypatch):
    first = next(vectors.hard_cases())
    monkeypatch.setattr(vectors, "hard_cases", lambda: [first])
    monkeypatch.setattr(vectors, "ANSWER_CASES", [vectors.ANSWER_CASES[0]._replace(fails=("y", "(1)"))])
    with pytest.raises(NswError, match="should be invalid"):
        vectors.vector_files()
