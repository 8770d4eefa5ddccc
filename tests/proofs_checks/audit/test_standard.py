"""The default audit: its verdicts, its findings replayed, and the page that shows them."""

import itertools
import runpy
import shlex
from decimal import Decimal, localcontext
from fractions import Fraction

from tests.oracles import decimal_sum
from tests.proofs_checks.audit.page import PAGE, filled

with localcontext(prec=60):
    INVERSE_E = Fraction(Decimal(-1).exp())


def figures(audit, name):
    return [Fraction(figure.value) for finding in audit.findings if finding.name == name for figure in finding.figures]


def test_nothing_is_refuted_and_only_complete_arguments_prove(standard):
    verdicts = {entry.name: entry.verdict for entry in standard.ledger}
    assert standard.status == "passed"
    assert {name for name in verdicts if verdicts[name] == "proved"} == {"rescaling", "error-sum"}
    assert {name for name in verdicts if verdicts[name] == "cited only"} == {"ellipsoid", "running-time"}


def test_every_search_saw_enough_examples(standard):
    for entry in standard.ledger:
        for piece in entry.evidence:
            assert piece.count != 0, entry.name
            if piece.kind == "searched":
                assert piece.count >= (3 if entry.name == "lp-solved" else 40), entry.name


def test_every_sweep_could_have_failed(standard):
    for entry in standard.ledger:
        assert all(piece.outcome == "passed" for piece in entry.evidence if piece.kind == "exhaustive"), entry.name


def test_most_hunts_come_more_than_half_way_to_their_bounds(standard):
    hunts = [piece.margin for entry in standard.ledger for piece in entry.evidence if "hunted" in piece.scope]
    shares = sorted(Fraction(margin.closest or 0) / {"1": 1, "1/e": INVERSE_E}[margin.bound] for margin in hunts)
    assert len(shares) == 9
    assert Fraction(1, 2) < shares[2] <= shares[-1] <= 1


def test_the_page_is_true(standard):
    text = PAGE.read_text("utf-8")
    assert text == filled(text, standard), "run: python -m tests.proofs_checks.audit.page"
    overstated = text.replace("| tested |", "| proved |")
    assert overstated != filled(overstated, standard)


def test_every_finding_is_replayed_by_its_commands(standard, nsw, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for finding in standard.findings:
        for name, text in finding.witness.files().items():
            (tmp_path / name).write_text(text, "utf-8")
        assert "assert " in finding.witness.script
        for command in finding.witness.commands:
            program, *words = shlex.split(command)
            if program == "nsw":
                assert nsw(*words).status == 0, command
            else:
                runpy.run_path(*words)


def test_the_tight_family_rises_to_one_over_e(standard):
    losses = []
    for point in standard.tight_family:
        p, k, large = point.probability, point.small_items, point.large_value
        planned = decimal_sum([(p, k), (1 - p, large)])
        losses.append(planned - decimal_sum([(p, p * k), (1 - p, large + p * k)]))
        assert abs(losses[-1] - point.loss.bounds(200)[0]) < Fraction(1, 10**50)
    assert all(one < other for one, other in itertools.pairwise([*losses, INVERSE_E]))
    assert INVERSE_E - losses[-1] < Fraction(1, 10**9)
    assert figures(standard, "tightness")[0] <= losses[-1]


def test_the_gap_is_that_of_its_formula(standard):
    gap, limit = figures(standard, "lp-gap")
    assert gap**11 <= Fraction(11, 4) ** 4 < (gap + Fraction(1, 10**6)) ** 11
    assert 0 < decimal_sum([(1, limit)]) - INVERSE_E < Fraction(1, 10**6)


def test_the_root_of_the_error_sum_is_enclosed(standard):
    low, high = figures(standard, "error-sum-limit")
    below, above = (decimal_sum([(1, 1 + end), (-1, 1 + end / 2)], -end / 3) for end in (low, high))
    assert below > 0 > above
    assert high - low == Fraction(1, 10**12)
    assert round(low, 4) == Fraction("0.6751")


def test_the_bad_draw_has_its_known_factor(standard):
    factor, probability = figures(standard, "one-draw")
    assert factor**3 <= Fraction(32, 9) < (factor + Fraction(1, 10**6)) ** 3
    assert probability == Fraction(1, 2)
