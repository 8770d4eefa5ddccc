"""Coq's own evaluation of the checker, against the Python that is generated from it."""

import itertools
import random
import re
from fractions import Fraction

import pytest

from proofs_checks.coq import CoqError
from proofs_checks.verified import verify
from proofs_checks.verified.in_coq import PREAMBLE, prove, term, theorem
from proofs_checks.verified.verification import claimed
from tests.proofs_checks.kernel.genuine import ALIKE, GENUINE, PRICED, edited
from tests.proofs_checks.kernel.test_forgeries import REFUTED
from tests.proofs_checks.kernel.test_optimality import certificates, instances


def test_coq_and_python_agree_on_true_and_false_certificates(coq_workspace):
    """A forgery by a hair needs logarithms of 1,000 bits, which take Coq minutes."""
    source, quick = random.Random(2), [name for name in sorted(REFUTED) if "hair" not in name]
    trees = [
        tree for instance in itertools.islice(instances(source), 6) for tree, _ in certificates(source, instance, False)
    ]
    forgeries = [edited(*REFUTED[name][:2]) for name in source.sample(quick, 30)]
    drawn = [*GENUINE.values(), *forgeries, *source.sample(trees, 12)]
    script = PREAMBLE + "".join(f"Eval vm_compute in Checker.accepts {term(claimed(one))}.\n" for one in drawn)
    answers = re.findall(r"= (true|false)\s+: bool", coq_workspace().run(script))
    assert answers == ["true" if verify(one) else "false" for one in drawn]
    assert min(answers.count("true"), answers.count("false")) >= 12


def test_the_theorem_is_about_the_certificates_own_numbers():
    text = theorem(claimed(edited(PRICED, {"epsilon": "0.125"}), Fraction(3, 2)))
    assert "values := [[(4 # 1); (1 # 1); (1 # 1)];\n       [(8 # 1); (1 # 1); (1 # 1)]];" in text
    assert "weights := [(2 # 3); (1 # 3)];" in text
    assert "result := [[1; 2]; [0]]%nat;" in text
    assert "(Gap (1 # 8) (3 # 2) " in text


def test_a_theorem_on_a_further_axiom_does_not_count(coq_workspace):
    text = theorem(claimed(ALIKE)).replace("Theorem claims_hold", "Axiom wish : False.\nTheorem claims_hold")
    with pytest.raises(CoqError, match="the theorem assumes wish"):
        prove(text.replace("vm_cast_no_check (eq_refl true)", "destruct wish"), coq_workspace())
