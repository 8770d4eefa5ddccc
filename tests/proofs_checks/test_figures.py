from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks import figures
from reference import ln


@given(
    st.fractions(Fraction(1, 1000), 1000) | st.sampled_from([1 - Fraction(1, 10**30), 1, 1 + Fraction(1, 10**30)]),
    st.integers(-300, 300),
    st.integers(1, 5),
)
def test_a_printed_bound_is_safe_and_close(number, exponent, root):
    number *= Fraction(10) ** exponent
    low, high = (Fraction(figures.exponential(ln(number) / root, up=up)) for up in (False, True))
    assert low**root <= number <= high**root
    assert high <= low * (1 + Fraction(1, 10**6))


def test_the_papers_bound_is_rounded_up():
    assert figures.guarantee(Fraction(0)) == "1.444668"  # e^(1/e) = 1.4446678…


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ("0", "0"),
        ("12.5", "12.5"),
        ("-2/3", "-2/3"),
        ("1e150", "1e+150"),
        ("1e-150", "1e-150"),
        (f"1/{3**40}", "≈8.225263e-20"),
    ],
)
def test_an_amount_is_exact_or_marked(number, text):
    assert figures.number_text(Fraction(number)) == text
