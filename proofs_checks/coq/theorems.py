"""What the Coq development must prove, and what it may assume."""

from collections.abc import Mapping
from types import MappingProxyType

#: Each name is a proposition in Statements.v, and its proof in Proofs.v.
THEOREMS: Mapping[str, str] = MappingProxyType(
    {
        "welfare_logarithm": (
            "Welfare is positive exactly when every agent of positive weight has positive value, "
            "and its logarithm is then Σ w_i ln v_i."
        ),
        "theorem_3": ("With identical additive values, an EF1 allocation is within e^(1/e) of every other."),
        "price_bound": ("Dual prices bound every feasible y, and every allocation of positive welfare, by Σα + Σβ."),
        "tangent_bound": ("A tangent to ln of any positive slope bounds what further items can add to a bundle."),
        "star_gives_one_from_each": (
            "Under (P1) and (⋆), every outcome has one item from each group, and at most one from the last."
        ),
        "groups_give_ef1": (
            "Two bundles with one item from each sorted group, and at most one from the last, are EF1."
        ),
        "lemma_4": (
            "Under (P1)-(P3) and (⋆), rounded bundles have positive value, and E[ln v(S)] ≥ Σ y_S ln v(S) - 1/e."
        ),
        "convexity_step": "E[exp X] ≥ exp E[X] for every finite distribution.",
        "theorem_1_in_logarithms": (
            "With a feasible y, its prices, (P1)-(P3) and (⋆), "
            "the expected log welfare is at least ln opt - ln(1+ε) - 1/e."
        ),
        "theorem_1": (
            "With a feasible y, its prices, (P1)-(P3) and (⋆), the expected welfare is at least e^(-1/e)·opt/(1+ε)."
        ),
        "epsilon_rescaling": "A run with ε/2 gives the ratio e^(1/e) + ε.",
        "worked_example": ("An instance with 2 agents, 3 items and a fractional y meets Theorem 1's hypotheses."),
    }
)

#: The axioms under the standard library's real numbers, by their full names.
STANDARD_AXIOMS: frozenset[str] = frozenset(
    {
        "Coq.Logic.Classical_Prop.classic",
        "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
        "Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
        "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
    }
)
