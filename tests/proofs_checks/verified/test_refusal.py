"""The kernel's forgeries, and corrupted certificates, with the verified checker as the only judge."""

import itertools
import json
import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import check
from proofs_checks.verified import verify
from tests import oracles
from tests.proofs_checks.kernel.genuine import ALIKE, GENUINE, WORKED, edited
from tests.proofs_checks.kernel.plain import ln
from tests.proofs_checks.kernel.test_corruption import corrupted
from tests.proofs_checks.kernel.test_forgeries import MALFORMED, REFUTED
from tests.proofs_checks.kernel.test_optimality import certificates, instances, tall
from tests.proofs_checks.kernel.test_rounding import cut, thirds


@pytest.mark.parametrize("name", REFUTED)
def test_a_forgery_is_refused(name):
    answer = verify(edited(*REFUTED[name][:2]))
    assert (answer.status, bool(answer), answer.conclusion, answer.ratio) == ("refused", False, (), None)


@pytest.mark.parametrize("name", MALFORMED)
def test_a_malformed_certificate_gets_no_yes(name):
    assert verify(edited(*MALFORMED[name][:2])).status in ("malformed", "refused")


def test_neither_the_kernel_nor_any_package_is_loaded():
    script = """if True:
        import sys
        from proofs_checks.verified import verify
        for line in sys.stdin:
            print(verify(line).status)
        ours = ("proofs_checks.verified", *sys.stdlib_module_names)
        print(*sorted(name for name in sys.modules if not any(f"{name}.".startswith(f"{own}.") for own in ours)))
    """
    lines = "\n".join(map(json.dumps, [GENUINE["exact"], edited(*REFUTED["worse allocation"][:2])]))
    command = [sys.executable, "-S", "-c", script]
    finished = subprocess.run(command, input=lines, cwd=oracles.ROOT, capture_output=True, text=True, check=True)
    assert finished.stdout.splitlines() == ["verified", "refused", "__main__ proofs_checks"]


def test_calling_agents_alike_proves_nothing_false():
    source, false = random.Random(1), 0
    for instance in itertools.islice(instances(source), 60):
        for certificate, best in certificates(source, instance, cheat=True):
            assert best or verify(certificate).status == "refused", certificate
            false += not best
    assert false >= 50


@pytest.mark.parametrize(
    "changes",
    [
        {"tree": [{"prices": [1, 1], "bounds": [0, -2]}]},
        {"instance.values.1.0": 2, "tree": [{"prices": [1, 1], "bounds": [-1, -1]}]},
        {"tree.1.prices.0": {"rational": "1", "ln": {"2": "1"}}, "epsilon": "0." + "9" * 60},
    ],
    ids=["alike agents with two bounds", "unlike agents with one bound", "ε short by a hair"],
)
def test_false_leaves(changes):
    assert verify(edited(ALIKE, changes)).status == "refused"


@pytest.mark.parametrize(
    ("prices", "bound", "tree"),
    [
        ([2, 1, 1], "-1.01", []),
        ([1, 1, "0.99"], -1, []),
        ([1, "0.1", "0.1"], "-0.1", []),
        ([2, 1, 1], "-1.01", [{"item": 1, "agents": [1]}]),
    ],
    ids=["alike", "a cheaper one", "cheap enough to take two", "the first is barred"],
)
def test_no_stand_in_hides_behind_the_first(prices, bound, tree):
    assert verify(tall(3, prices, bound, tree)).status == "refused"
    assert verify(tall(3, prices, "1/2", tree))


def test_two_tied_items_cannot_both_straddle_two_groups():
    groups = [[{0: 1, 1: 1, 2: 1}, {1: 1, 2: 1}], [{0: 2, 1: 1}, {2: 1}]]
    assert verify(thirds([1, 1, 1], [[0, 1], [1, 2], [2]], groups, [[0, 1], [1, 2], [2]])).status == "refused"


def test_groups_and_star_under_ties_as_the_kernel_has_them():
    source, seen = random.Random(0), Counter()
    for _ in range(300):
        values = [source.choice([1, 1, 1, 2]) for _ in range(4)]
        y = source.choices(oracles.bundles(4)[1:-1], k=3)
        x = Counter(itertools.chain(*y))
        orders = [sorted(source.sample(range(4), 4), key=lambda j: -values[j] * (source.random() < 0.9)) for _ in "AB"]
        groups = [cut(orders[0], x), cut(orders[1], {item: 3 - x[item] for item in range(4)})]
        owners = {item: source.sample(range(3), x[item]) for item in range(4)}
        drawn = [[item for item in range(4) if outcome in owners[item]] for outcome in range(3)]
        certificate = thirds(values, y, groups, drawn)
        certificate["allocation"] = source.choice(certificate["distribution"])["allocation"]
        verdict = check(certificate)
        assert verify(certificate).status == ("verified" if verdict else "refused"), certificate
        seen[verdict.failure and verdict.failure.name] += 1
    assert min(seen[None], seen["groups"], seen["(⋆)"]) >= 20, seen


@pytest.mark.parametrize(("loss", "status"), [("0.3678794411714", "verified"), ("0.3678794411715", "refused")])
def test_a_result_that_loses_nearly_exactly_inverse_e(loss, status):
    """1/e is 0.36787944117144…. With A's weight w, the bad draw loses w·ln(8)/2 + (1 − w)·ln(4/9)."""
    weight = (Fraction(loss) - ln(4) + ln(9)) / (ln(8) / 2 - ln(4) + ln(9))
    changes = {"instance.weights": [str(weight), str(1 - weight)], "allocation": [[1], [0, 2]]}
    assert verify(edited(WORKED, changes)).status == status


def test_on_corrupted_certificates_the_two_checkers_agree():
    seen = Counter()

    @settings(max_examples=500)
    @given(corrupted())
    def judge(certificate):
        answer, verdict = verify(certificate, work=200_000), check(certificate, work=200_000)
        seen[answer.status] += 1
        assert str(answer).isprintable()
        assert bool(answer) == bool(verdict) or "undecided" in (answer.status, verdict.status)

    judge()
    assert min(seen[status] for status in ("verified", "refused", "malformed")) >= 20, seen


@settings(max_examples=300)
@given(st.sampled_from(sorted(GENUINE)), st.integers(0, 2000), st.integers(0, 5), st.binary(max_size=4))
def test_corrupted_text_never_crashes_it(name, start, length, insert):
    text = json.dumps(GENUINE[name]).encode()
    start %= len(text)
    assert str(verify(text[:start] + insert + text[start + length :], work=200_000)).isprintable()
