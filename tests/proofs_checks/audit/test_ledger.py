"""False variants are refuted, a fault of ours accuses nobody, and no verdict says more than its evidence."""

import math
from fractions import Fraction

import pytest

from proofs_checks.audit import Entry, Evidence
from proofs_checks.audit.claims import CLAIMS
from proofs_checks.audit.coq import THEOREMS, CoqResult, CoqStatus, ProvedTheorem
from proofs_checks.audit.findings.tightness import tight_run
from proofs_checks.audit.ledger import make_ledger
from proofs_checks.audit.trials import copies, exponentials, groups, lp, rotations, rounding
from proofs_checks.audit.trials.efforts import EFFORTS
from proofs_checks.audit.trials.plan import sweeps
from proofs_checks.audit.trials.search import check_ellipsoid, check_examples
from proofs_checks.audit.trials.tally import Trial, run_trials
from proofs_checks.audit.wording import AS_PUBLISHED, Wording
from reference import Instance, LogSum, Outcome, UndecidedError, feasible_y, ln, make_groups, solve
from reference.watch import Watch
from tests.oracles import decimal_sum, worth

HALF = Fraction(1, 2)
WORKED = Instance([[4, 1, 1], [8, 1, 1]], [2, 1])
WORKED_Y = feasible_y(WORKED, [(agent, bundle, HALF) for agent in (0, 1) for bundle in ([0], [1, 2])])
ONE_THIRD, RATIO_144 = LogSum(rational=Fraction(1, 3)), ln(Fraction("1.44"))


def ledger(wording=AS_PUBLISHED, sweep=None, examples=(), coq=None):
    trials = [trial for trial in sweeps(EFFORTS["quick"]) if trial.name == sweep]
    if examples:
        trials.append(Trial("examples", "searched", "given", (lambda used: check_examples(examples, used),)))
    return {entry.name: entry for entry in make_ledger(wording, run_trials(trials, wording, None, Watch()), coq)}


def refutation(entry):
    assert entry.verdict == "refuted"
    return next(piece.counterexample for piece in entry.evidence if piece.outcome == "refuted")


def coq_proving(names):
    status = CoqStatus.PROVED if set(names) == set(THEOREMS) else CoqStatus.FAILED
    return CoqResult(status, "8.16.1", tuple(ProvedTheorem(name, ()) for name in names))


class TestFalseVariants:
    @pytest.mark.parametrize(("claim", "sweep"), [("theorem-3", "identical"), ("lemma-4", "copies")])
    @pytest.mark.parametrize(
        ("loss", "value"), [(ONE_THIRD, Fraction(1, 3)), (RATIO_144, decimal_sum([(1, Fraction("1.44"))]))]
    )
    def test_a_smaller_constant(self, claim, sweep, loss, value):
        found = refutation(ledger(Wording(loss=loss), sweep)[claim])
        best, worst = ([worth(found.instance, 0, bundle) for bundle in each] for each in found.allocations)
        assert decimal_sum([(Fraction(1, len(best)), math.prod(best) / math.prod(worst))]) > value
        assert sorted(sum(found.allocations[0], ())) == sorted(sum(found.allocations[1], ()))
        for bundle, whole in zip(found.allocations[1], worst, strict=True):
            assert whole - max(found.instance.values[0][item] for item in bundle) <= min(worst)

    @pytest.mark.parametrize("loss", [ONE_THIRD, RATIO_144])
    def test_a_smaller_constant_on_a_whole_run(self, loss):
        run = tight_run(Fraction(1, 3), 10**6)
        entries = ledger(Wording(loss=loss), examples=[(run.instance.with_weights([1, 0]), run.y)])
        for claim in ("lemma-4", "weighted-sum", "potential-at-start"):
            assert refutation(entries[claim]).y == run.y

    @pytest.mark.parametrize("loss", [ONE_THIRD, RATIO_144])
    def test_a_smaller_constant_breaks_the_symbolic_proof_which_alone_refutes_nothing(self, loss):
        [piece] = ledger(Wording(loss=loss))["theorem-3"].evidence
        assert piece.outcome == "undecided"
        assert "false at z = 1" in piece.counterexample.reason

    def test_envy_freeness(self):
        wording = Wording(items_removed=0)
        found = refutation(ledger(wording, "copies")["ef1"])
        assert len({worth(found.instance, 0, bundle) for bundle in found.allocations[0]}) > 1
        assert refutation(ledger(wording, examples=[(WORKED, WORKED_Y)])["ef1"]).instance == WORKED

    @pytest.mark.parametrize(
        ("claim", "true", "false"),
        [
            ("rescaling", Wording(rescaling=Fraction("1.4447")), Wording(rescaling=Fraction("1.4446"))),
            ("error-sum", Wording(small_epsilon=Fraction("0.675")), Wording(small_epsilon=Fraction("0.6751"))),
        ],
    )
    def test_a_constant_just_past_its_limit(self, claim, true, false):
        assert ledger(true)[claim].verdict == "proved"
        assert "false at ε" in refutation(ledger(false)[claim]).reason

    @pytest.mark.parametrize("claim", ["matching-optimum", "matching-lp"])
    def test_a_better_matching_bound(self, claim):
        assert refutation(ledger(Wording(matching_power=Fraction(1, 4)), "instances")[claim]).instance

    def test_an_exact_oracle(self):
        symbolic, swept = ledger(Wording(oracle_share=Fraction(0)), "oracle")["oracle"].evidence
        assert symbolic.outcome == swept.outcome == "undecided"
        assert "no match" in swept.counterexample.reason

    def test_no_loss_in_theorem_1(self):
        [piece] = ledger(Wording(loss=LogSum()), examples=[(WORKED, WORKED_Y)])["theorem-1"].evidence
        assert "too far below" in piece.counterexample.reason

    def test_unique_groups_without_p3(self, monkeypatch):
        monkeypatch.setattr(groups, "is_sorted", lambda _: True)
        assert "both" in refutation(ledger(sweep="groups")["groups-unique"]).reason

    def test_another_allocation_as_the_worst(self, monkeypatch):
        in_order = copies.worst_allocation

        def crossed(values, hands, whole):
            return in_order(values, [hands[0][::-1], *hands[1:]], whole)

        monkeypatch.setattr(copies, "worst_allocation", crossed)
        assert refutation(ledger(sweep="copies")["sorted-is-worst"]).allocations

    def test_a_concave_potential(self, monkeypatch):
        convex = rotations.potential
        monkeypatch.setattr(rotations, "potential", lambda *arguments: -convex(*arguments))
        entries = ledger(examples=[(WORKED, WORKED_Y)])
        assert "falls in expectation" in refutation(entries["rotation"]).reason
        assert entries["derandomisation"].verdict == "undecided"

    @pytest.mark.parametrize(
        ("claim", "module", "name", "change"),
        [
            ("weak-duality", lp, "lp_value", lambda value: value + 1),
            ("scaling", lp, "lp_value", lambda value: 2 * value),
            ("sorted-is-worst", rounding, "agent_potential", lambda value: value + Fraction(1, 100)),
            ("convexity", exponentials, "exp_bounds", lambda ends: (ends[0] / 2, ends[1] / 2)),
        ],
    )
    def test_a_changed_quantity(self, claim, module, name, change, monkeypatch):
        assert ledger(examples=[(WORKED, WORKED_Y)])[claim].verdict == "tested"
        original = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *arguments: change(original(*arguments)))
        assert refutation(ledger(examples=[(WORKED, WORKED_Y)])[claim]).instance == WORKED

    def test_an_optimum_above_the_lp(self, monkeypatch):
        monkeypatch.setattr(lp, "best_allocation", lambda instance: lp.best_matching(instance) and ln(100))
        assert refutation(ledger(sweep="instances")["relaxation"]).instance


class TestFaultsOfOurs:
    @pytest.mark.parametrize(
        ("claims", "name", "faulty"),
        [
            (["equality"], "fill_slack", lambda _, y: y),
            (["groups-exist"], "make_groups", lambda _, x: make_groups(Instance([[1, 2, 3]] * 2), x)),
            (["star", "one-from-each"], "make_distribution", lambda _: (Outcome(Fraction(1), ((0, 1, 2), ())),)),
            (["copy-allocations"], "copy_instance", lambda *_: solve(WORKED).analysis.agents[0].copies),
        ],
    )
    def test_a_faulty_stage_leaves_its_claim_undecided(self, claims, name, faulty, monkeypatch):
        monkeypatch.setattr(rounding, name, faulty)
        entries = ledger(examples=[(WORKED, WORKED_Y)])
        for claim in claims:
            assert entries[claim].verdict == "undecided"
            assert entries[claim].evidence[-1].counterexample.instance == WORKED
        assert not any(entry.verdict == "refuted" for entry in entries.values())

    def test_faulty_groups_in_the_sweep(self, monkeypatch):
        by_value = groups.agent_groups
        monkeypatch.setattr(groups, "agent_groups", lambda values, x: by_value(values[::-1], x))
        assert "constructed" in ledger(sweep="groups")["groups-exist"].evidence[0].counterexample.reason

    def test_an_lp_without_a_proof(self, monkeypatch):
        monkeypatch.setattr(lp, "solve", lambda *_, **__: solve(WORKED, from_y=WORKED_Y))
        assert "not proved" in ledger(sweep="instances")["relaxation"].evidence[0].counterexample.reason
        assert "lp-solved" in check_ellipsoid(WORKED, AS_PUBLISHED).failures

    def test_a_limit_of_precision(self, monkeypatch):
        def undecided(*_):
            raise UndecidedError("too close")

        monkeypatch.setattr(Wording, "allows", undecided)
        assert ledger(examples=[(WORKED, WORKED_Y)])["weighted-sum"].verdict == "undecided"


class TestVerdicts:
    def test_a_search_in_which_nothing_could_fail_is_undecided(self):
        instance = Instance([[1, 1], [1, 1]])
        y = feasible_y(instance, [(agent, [item], HALF) for agent in (0, 1) for item in (0, 1)])
        entry = ledger(examples=[(instance, y)])["convexity"]
        assert (entry.verdict, entry.evidence[-1].count) == ("undecided", 0)

    def test_no_evidence_is_undecided_and_a_citation_is_no_more_than_that(self):
        assert Entry("claim", "2.1", "", ()).verdict == "undecided"
        assert Entry("claim", "2.1", "", (Evidence("cited only", "not checked", "", True),)).verdict == "cited only"

    def test_coq_counts_only_for_the_theorems_that_it_proved(self):
        entries = ledger(coq=coq_proving(["lemma_4"]))
        proved = [name for name, entry in entries.items() for piece in entry.evidence if piece.kind == "proved in Coq"]
        assert proved == ["lemma-4"]
        assert (entries["lemma-4"].verdict, entries["theorem-3"].verdict) == ("proved", "undecided")

    def test_coq_does_not_count_for_a_variant(self):
        entries = ledger(Wording(loss=ONE_THIRD), coq=coq_proving(THEOREMS))
        assert not any(piece.kind == "proved in Coq" for entry in entries.values() for piece in entry.evidence)

    @pytest.mark.parametrize("effort", EFFORTS)
    def test_each_claim_names_trials_and_theorems_that_exist(self, effort):
        names = {trial.name for trial in sweeps(EFFORTS[effort])} | {"examples", "ellipsoid", "hunt"}
        assert {name for claim in CLAIMS for name in claim.trials} == names
        assert {claim.coq for claim in CLAIMS} <= {None, *THEOREMS}

    def test_no_failure_is_dropped_for_want_of_an_entry(self):
        trials = [
            *sweeps(EFFORTS["quick"]),
            Trial("examples", "searched", "", (lambda used: check_examples([(WORKED, WORKED_Y)], used),)),
        ]
        for trial, tally in run_trials(trials, AS_PUBLISHED, None, Watch()):
            assert tally.counts.keys() == {claim.name for claim in CLAIMS if trial.name in claim.trials}
