"""Whatever is done to a certificate, the kernel gives a verdict, and what it proves is true."""

import json
from collections import Counter
from fractions import Fraction
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import check
from reference import Instance
from tests.oracles import best_score, score
from tests.proofs_checks.kernel.genuine import GENUINE, edited, places
from tests.proofs_checks.kernel.test_forgeries import MALFORMED

SCHEMA = jsonschema.Draft202012Validator(
    json.loads(files("reference.formats").joinpath("certificate-1.schema.json").read_text())
)
numbers = st.sampled_from(["0", "1", "2", "1/2", "-1", "1/3", "1e-300", "1e300", "9" * 4000, "1/" + "9" * 4000])
scalars = st.none() | st.booleans() | st.integers(-1, 6) | st.floats() | st.text(max_size=3) | numbers
junk = st.recursive(scalars, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner))


@st.composite
def corrupted(draw):
    certificate = GENUINE[draw(st.sampled_from(sorted(GENUINE)))]
    for _ in range(draw(st.integers(1, 2))):
        every = list(places(certificate))
        path, old = draw(st.sampled_from(every))
        alike = st.sampled_from([entry for _, entry in every if type(entry) is type(old)])
        certificate = edited(
            certificate, {path: draw(draw(st.sampled_from([alike, alike, numbers, junk, st.just(...)])))}
        )
    return certificate


def test_a_corrupted_certificate_never_crashes_the_kernel():
    seen = Counter()

    @settings(max_examples=1000)
    @given(corrupted())
    def judge(certificate):
        verdict = check(certificate, work=200_000)
        seen[verdict.status] += 1
        assert str(verdict).startswith(verdict.status.upper())
        assert str(verdict).isprintable()
        if verdict.status in ("proved", "refuted"):
            SCHEMA.validate(certificate)
        if verdict and "tree" in certificate and Fraction(certificate["epsilon"]) == 0:
            values = certificate["instance"]["values"]
            if all(len(str(value)) < 9 for row in values for value in row):
                instance = Instance(values, certificate["instance"]["weights"])
                assert score(instance, certificate["allocation"]) == best_score(instance)

    judge()
    assert min(seen[status] for status in ("proved", "refuted", "malformed")) >= 20, seen


@settings(max_examples=300)
@given(st.sampled_from(sorted(GENUINE)), st.integers(0, 2000), st.integers(0, 5), st.binary(max_size=4))
def test_corrupted_text_never_crashes_the_kernel(name, start, length, insert):
    text = json.dumps(GENUINE[name]).encode()
    start %= len(text)
    assert str(check(text[:start] + insert + text[start + length :], work=200_000)).isprintable()


@pytest.mark.parametrize("name", GENUINE)
def test_the_schema_accepts_genuine_certificates(name):
    SCHEMA.check_schema(SCHEMA.schema)
    assert SCHEMA.is_valid(GENUINE[name])


@pytest.mark.parametrize(
    "name",
    [
        "unknown version",
        "unknown key",
        "epsilon without prices",
        "prices without epsilon",
        "tree beside y",
        "division by zero",
        "logarithm of zero",
    ],
)
def test_the_schema_refuses_wrong_shapes(name):
    genuine, changes, _ = MALFORMED[name]
    assert not SCHEMA.is_valid(edited(genuine, changes))
