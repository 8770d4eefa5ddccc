import dataclasses
import json
import math
import pickle
from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import check, in_time, strategies, validate
from proofs_checks.generators.hard_cases import hard_cases
from proofs_checks.generators.lp_gaps import LP_GAPS
from proofs_checks.kernel import Claim, Verdict
from proofs_checks.validation import optimum_bounds
from proofs_checks.vectors import answers_2
from proofs_checks.vectors.answers import ANSWER_CASES
from reference import InputError, Instance, NswError, feasible_y, lp_value, optimum, solve
from tests import oracles
from tests.proofs_checks.zoo import parts

INSTANCES = {case.name: Instance(case.values, case.weights) for case in hard_cases()}
INSTANCES |= {name: instance for name, (_, instance) in answers_2.INSTANCES.items()}
CASES = {case.name: case for case in (*ANSWER_CASES, *answers_2.ANSWER_CASES) if not case.unreadable}
WORKED = INSTANCES["worked-example"]
SMALL = {"max_agents": 3, "max_items": 5, "max_value": 50}


def judged(name, **options):
    case = CASES[name]
    options = {"epsilon": case.epsilon, "repair": case.repair, **case.options, **options}
    return validate(INSTANCES[case.instance], case.answer, case.claim, **options)


def refuted(validation):
    return [claim.name for claim in validation.claims if claim.status == "refuted"]


@pytest.mark.parametrize("case", CASES.values(), ids=lambda case: case.name)
def test_each_way_to_be_right_or_wrong(case):
    found = judged(case.name)
    assert found.status == ("undecided" if case.undecided else "refuted" if case.fails else "proved")
    assert (found.failure and (found.stage, found.failure.name)) == case.fails
    assert found.witness or found.status != "refuted"
    json.dumps(dict(found.witness))


def test_the_claims_after_star_can_say_no_by_themselves():
    assert refuted(judged("all-or-nothing")) == ["(⋆)", "copies EF1", "Lemma 4", "expected"]
    assert refuted(judged("two-items-of-one-group")) == ["(⋆)"]


def test_lemma4_says_no_to_a_finite_loss():
    instance = Instance([[100, 100, 1, 1]] * 2)
    y = [(agent, bundle, "1/2") for agent in (0, 1) for bundle in ([0, 2], [1, 3])]
    lumps = [("1/2", [[0, 1], [2, 3]]), ("1/2", [[2, 3], [0, 1]])]
    found = validate(instance, {"y": y, "distribution": lumps})
    loss = next(claim for claim in found.claims if claim.name == "Lemma 4").witness["loss_at_least"]
    assert float(loss) == pytest.approx(math.log(101 / 20))


def test_the_earliest_stage_is_named_and_the_allocation_is_still_judged():
    answer = CASES["y-not-optimal"].answer | {"groups": [[], []], "allocation": [[1], [0, 2]]}
    assert refuted(found := validate(WORKED, answer)) == ["y optimal", "(P2)", "approx"]
    assert found.stage == "y"


def test_a_better_y_is_feasible_and_better():
    instance = Instance(*LP_GAPS[0])
    y = [(agent, bundle, 1) for agent, bundle in enumerate(optimum(instance).allocation)]
    better = feasible_y(instance, validate(instance, {"y": y}).witness["better_y"])
    assert float(lp_value(instance, better)) == pytest.approx(oracles.full_lp_value(instance, range(3)))
    assert lp_value(instance, better) > lp_value(instance, feasible_y(instance, y))


def test_epsilon_is_the_exact_border_for_y():
    """This y is (ln 2)/6 below the optimum, and 2^(1/6) = 1.122462048…"""
    assert judged("y-not-optimal", epsilon="0.12246205")
    assert judged("y-not-optimal", epsilon="0.12246204").status == "refuted"
    assert judged("other-optimal-y", epsilon=0)


def test_optimal_allows_epsilon_only_where_it_is_given():
    assert judged("a-hair-from-optimal").witness["ln_ratio_at_least"] == "4.99e-13"
    assert judged("a-hair-from-optimal", epsilon="1e-12")
    assert not judged("a-hair-from-optimal", epsilon="1e-13")


@settings(max_examples=80)
@given(strategies.instances(**SMALL), st.data())
def test_verdicts_on_any_allocation_agree_with_enumeration(instance, data):
    agents = st.integers(0, instance.agent_count - 1)
    allocation = parts.allocation_of([data.draw(agents) for _ in range(instance.item_count)], instance.agent_count)
    own, best = oracles.score(instance, allocation), oracles.best_score(instance)
    assert validate(instance, allocation, "optimal").status == ("proved" if own == best else "refuted")
    if best[0] == sum(map(bool, instance.weights)):
        power = math.lcm(*(weight.denominator for weight in instance.weights))
        ratio = math.exp(oracles.decimal_sum([(Fraction(1, power), Fraction(best[1]) / own[1])]))
        ratio = ratio if own[0] == best[0] else math.inf
        found = validate(instance, allocation)
        assert found.status == ("proved" if ratio < 1.444669 else "refuted")
        assert float(found.ratio) == pytest.approx(ratio)


def test_any_rounding_of_any_y_is_accepted_and_a_disturbed_one_is_not():
    seen = Counter()

    @settings(max_examples=50)
    @given(strategies.fractional_solutions(**SMALL), st.integers(0, 99), st.booleans())
    def run(pair, seed, with_slack):
        (instance, y), random = pair, Random(seed)
        if with_slack:
            y = [(i, tuple(j for j in bundle if instance.values[i][j]), mass) for i, bundle, mass in y]
        ties = random.sample(range(instance.item_count), instance.item_count)
        x = parts.marginals(instance.values, y)
        groups = parts.cut_groups(instance.values, x, key=lambda row, item: (-row[item], ties[item]), dust=0)
        outcomes = parts.decompose(groups, instance.item_count, random, dust=0)
        for shown in (groups, None):
            assert validate(instance, {"y": y, "groups": shown, "distribution": outcomes}, any_y=True)
        counted = [(i, j) for i, row in enumerate(x) for j, mass in enumerate(row) if 0 < mass < 1]
        if counted := [(i, j) for i, j in counted if instance.weights[i] and instance.values[i][j]]:
            agent, item = random.choice(counted)
            source, target = (next(o for _, o in outcomes if (item in o[agent]) is has) for has in (True, False))
            tilted = [(p - (o is source) * Fraction(1, 10**30), o) for p, o in outcomes] + [("1/1" + "0" * 30, target)]
            assert validate(instance, {"y": y, "distribution": tilted}, any_y=True).failure.name == "(⋆)"
            seen["fractional"] += 1

    run()
    assert seen["fractional"] >= 15


def test_star_agrees_with_the_kernel_on_exchanges_that_keep_the_marginals():
    seen = Counter()

    @settings(max_examples=60)
    @given(strategies.fractional_solutions(min_items=4, positive_values=True, positive_weights=True), st.randoms())
    def run(pair, random):
        instance, y = pair
        certificate = solve(instance, from_y=y).certificate()
        outcomes = [(Fraction(o["probability"]), o["allocation"]) for o in certificate["distribution"]]
        if len(outcomes) < 2:
            return
        (p, first), (q, second), *rest = random.sample(outcomes, len(outcomes))
        items = set(random.sample(range(instance.item_count), 2))
        crossed = [
            (min(p, q), [sorted({*a} - items | {*b} & items) for a, b in zip(one, other, strict=True)])
            for one, other in ((first, second), (second, first))
        ]
        mixed = [*crossed, (p - min(p, q), first), (q - min(p, q), second), *rest]
        certificate["distribution"] = [{"probability": str(p), "allocation": own} for p, own in mixed if p]
        ours, kernels = (
            next(claim.status for claim in verdict.claims if claim.name == "(⋆)")
            for verdict in (validate(instance, certificate, any_y=True), check(certificate))
        )
        assert ours == kernels
        seen[ours] += 1

    run()
    assert min(seen["proved"], seen["refuted"]) >= 5


def test_any_y_holds_the_allocation_to_y():
    poor = {"y": [(0, [1], 1), (1, [0, 2], 1)], "allocation": [[1], [0, 2]]}
    assert not validate(WORKED, poor)
    assert validate(WORKED, poor, any_y=True)
    for allocation in ([[1], [0, 2]], [[], [0]]):
        answer = CASES["other-optimal-y"].answer | {"allocation": allocation}
        assert refuted(validate(WORKED, answer, any_y=True)) == ["derandomised"]


def test_a_distribution_alone_is_judged_outcome_by_outcome_for_other_claims():
    best, poor = [[0], [1, 2]], [[1], [0, 2]]
    assert validate(WORKED, {"distribution": [("1/2", best), ("1/2", [[1, 2], [0]])]}, "optimal")
    found = validate(WORKED, {"distribution": [("999/1000", best), ("1/1000", poor)]}, "optimal")
    assert found.witness["outcome"] == poor
    assert validate(WORKED, {"distribution": [(1.0, best), (1e-9, poor)]}, "optimal", repair=True)


def test_the_border_of_expected_is_exact():
    """e^(-1/e) = 0.69220062755534635…"""

    def status(chance):
        outcomes = [(chance, [[0], [1, 2]]), (1 - chance, [[], []])]
        return validate(WORKED, {"distribution": outcomes}, "expected", epsilon=0).status

    assert status(Fraction("0.69220062755534636")) == "proved"
    assert status(Fraction("0.69220062755534635")) == "refuted"


@pytest.mark.parametrize("claim", ["optimal", "ef1"])
def test_y_alone_leaves_a_claim_on_the_allocation_undecided(claim):
    assert validate(WORKED, CASES["other-optimal-y"].answer, claim).status == "undecided"


def test_an_lp_bound_alone_convicts_no_one(monkeypatch):
    """The allocation is within the bound of the optimum, but not of the LP."""
    instance = Instance(*LP_GAPS[25])
    bound, best = oracles.full_lp_value(instance, range(3)), float(optimum(instance).log_welfare)
    levels = {a: parts.score(instance.values, instance.weights, a) for a in oracles.allocations(3, 5)}
    between = next(a for a, (count, level) in levels.items() if count == 3 and best < level + 1 / math.e < bound)
    monkeypatch.setattr(optimum_bounds, "_SMALL", 0)
    assert validate(instance, between)
    assert validate(instance, between, time_limit=0).status == "undecided"


def test_a_bound_counts_only_once_the_kernel_has_proved_it(monkeypatch):
    monkeypatch.setattr(in_time, "check", lambda *_, **__: Verdict((Claim("tree", "undecided", "out of work"),)))
    assert validate(WORKED, [[0], [1, 2]]).status == "undecided"
    assert validate(WORKED, [[1], [0, 2]]).status == "refuted"
    monkeypatch.setattr(in_time, "check", lambda *_, **__: Verdict((Claim("tree", "refuted", "wrong"),)))
    with pytest.raises(NswError, match="the kernel refuses"):
        validate(WORKED, [[0], [1, 2]])


def test_a_larger_instance():
    random = Random(1)
    instance = Instance([[random.randint(0, 99) for _ in range(30)] for _ in range(8)], range(1, 9))
    run = solve(instance)
    assert validate(instance, run.certificate()).notes == ()
    found = validate(instance, [list(range(7, 30)), *([item] for item in range(7))])
    assert found.witness["better_allocation"] == [list(bundle) for bundle in run.allocation]


def test_a_predicate_of_the_users_own():
    def first_has_the_house(instance, allocation):
        assert instance.value(0, allocation[0]) >= 4, "no house"
        return len(allocation[0]) == 1

    assert repr(validate(WORKED, [[0], [1, 2]], ["ef1", first_has_the_house])).endswith("first_has_the_house() hold")
    assert validate(WORKED, [[0, 1], [2]], first_has_the_house).witness == {"allocation": [[0, 1], [2]]}
    assert "no house" in validate(WORKED, [[1], [0]], first_has_the_house).failure.detail


def test_only_what_the_verdict_needs_is_worked_out(monkeypatch):
    calls = []
    monkeypatch.setattr(in_time, "check", lambda text, **_: calls.append(1) or check(text))
    found = validate(WORKED, [[1], [0, 2]], "ef1")
    assert (bool(found), calls) == (True, [])
    assert (str(found.ratio), str(found.ratio), calls) == ("between 1.526285 and 1.526286",) * 2 + ([1],)
    assert dataclasses.replace(found, notes=()).fairness == found.fairness != ()


def test_the_result_prints_and_pickles():
    found = judged("bad-allocation")
    assert repr(found).startswith("REFUTED at allocation: approx: ")
    assert str(found.ratio) == "between 1.526285 and 1.526286"
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"claim": "fair"}, "claim: expected one of"),
        ({"claim": "ef1,"}, "found ''"),
        ({"claim": []}, "found nothing"),
        ({"claim": lambda allocation: True}, "should take"),
        ({"claim": lambda instance, allocation: None}, "returned NoneType"),
        ({"ratio": 0.69}, "1 or more"),
        ({"ratio": "2m"}, "ratio: '2m' is not a number"),
        ({"ratio": 2, "claim": "ef1"}, "belongs to the claims approx and expected"),
        ({"form": "table"}, "form: expected one of"),
        ({"epsilon": -1}, "epsilon"),
        ({"tolerance": 0.5}, "tolerance"),
        ({"time_limit": -1}, "time limit"),
        ({"any_y": True}, "has no y"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        validate(WORKED, [[0], [1, 2]], **options)
