"""What the Coq development must prove, and what it may assume."""

from collections.abc import Mapping
from types import MappingProxyType

#: Each name is a proposition in Statements.v, and its proof in Proofs.v.
THEOREMS: Mapping[str, str] = MappingProxyType(
    {
        "welfare_logarithm": (
            "Welfare is positive exactly when every agent of positive weight has positive value, and its logarithm is "
            "then Σ w_i ln v_i."
        ),
        "relaxation": "Every allocation of positive welfare gives a feasible y whose value is its log welfare.",
        "price_bound": "Dual prices bound every feasible y, and every allocation of positive welfare, by Σα + Σβ.",
        "tangent_bound": "A tangent to ln of any positive slope bounds what further items can add to a bundle.",
        "equality": "Every feasible y can be made to satisfy (1) with equality, at no loss of value.",
        "groups_exist": "Every x in [0,1]^m has groups with (P1), (P2) and (P3).",
        "groups_unique": "For an order without ties, (P1), (P2) and (P3) determine the groups and their number.",
        "star_exists": (
            "Rational groups that use up every item have a distribution of matchings with (⋆), in multiples of the "
            "same 1/Δ."
        ),
        "same_order_exists": (
            "Any real values have integers in the same order, which is all that the rounding function needs."
        ),
        "rounding_is_right": (
            "From any rational y with (1) to (3), the rounding function fills the slack and ends with (P1)-(P3) and "
            "(⋆)."
        ),
        "theorem_3": "With identical additive values, an EF1 allocation is within e^(1/e) of every other.",
        "theorem_3_is_tight": (
            "For every c < 1/e, some EF1 allocation with identical values is not within e^c of the optimum."
        ),
        "star_gives_one_from_each": (
            "Under (P1) and (⋆), every outcome has one item from each group, and at most one from the last."
        ),
        "groups_give_ef1": "Two bundles with one item from each sorted group, and at most one from the last, are EF1.",
        "lemma_4": (
            "Under (P1)-(P3) and (⋆), rounded bundles have positive value, and E[ln v(S)] ≥ Σ y_S ln v(S) - 1/e."
        ),
        "lemma_4_is_tight": (
            "For every c < 1/e there is a rational y that has a rounding, and of which every rounding loses more than "
            "c."
        ),
        "copy_allocations": (
            "y and the rounding each give a valid allocation of the Δ-copy instance. The second is EF1, and their log "
            "welfares are the two sums in Lemma 4."
        ),
        "lemma_4_by_copies": (
            "For rational y and probabilities, Lemma 4 holds with any constant for which Theorem 3 does."
        ),
        "convexity_step": "E[exp X] ≥ exp E[X] for every finite distribution.",
        "theorem_1_in_logarithms": (
            "With a feasible y, its prices, (P1)-(P3) and (⋆), the expected log welfare is at least ln opt - ln(1+ε) "
            "- 1/e."
        ),
        "theorem_1": (
            "With a feasible y, its prices, (P1)-(P3) and (⋆), the expected welfare is at least e^(-1/e)·opt/(1+ε)."
        ),
        "theorem_1_for_the_rounding": (
            "From a y within ln(1+ε) of the LP optimum, the rounding function's expected welfare, and that of some "
            "outcome, is at least opt/(e^(1/e)·(1+ε))."
        ),
        "epsilon_rescaling": "A run with ε/2 gives the ratio e^(1/e) + ε.",
        "sorted_is_worst": (
            "Δ copies can take the items of every group in order, and no allocation that the groups allow is worse."
        ),
        "potential_at_start": "For every feasible y, Φ is finite and at least the value of y minus 1/e.",
        "potential_under_rotation": (
            "Any random change of the fractional matching that keeps its marginals leaves Φ finite, and no lower in "
            "expectation."
        ),
        "rotation_at_hand": (
            "A matching that is not integral has a random rotation, along a cycle or a path, that keeps its marginals."
        ),
        "rotations_end": "No sequence of rotations is longer than m + 1 times the number of groups.",
        "potential_at_end": "An integral matching is an allocation, and its log welfare is Φ.",
        "derandomisation": (
            "From the groups of any feasible y with equality in (1), rotations that never lower Φ lead to an "
            "allocation. Its log welfare is the final Φ, and at least the value of y minus 1/e."
        ),
        "matching_bounds_optimum": "Every allocation is within a factor m of one that gives nobody two items.",
        "matching_bounds_lp": (
            "Every feasible y is worth at most ln m more than the log welfare of an allocation that gives nobody two "
            "items."
        ),
        "oracle_guarantee": (
            "Where (5) fails for an agent, the table of the dynamic program on coarsened values has an S with α(S) + "
            "β_i < w_i ln((1+ε/2)·v_i(S))."
        ),
        "scaling": "Multiplying all values by 1+ε/2 keeps the feasible y, and adds ln(1+ε/2) to the value of each.",
        "error_sum": "ε/3 + ln(1+ε/2) ≤ ln(1+ε) for all 0 ≤ ε ≤ 2/3.",
        "worked_example": "An instance with 2 agents, 3 items and a fractional y meets Theorem 1's hypotheses.",
        "rounding_example": (
            "The worked example, and a y with slack, meet the hypotheses of the theorems on the rounding function."
        ),
        "analysis_example": (
            "The worked example meets the hypotheses of the theorems on unique groups, the Δ copies and the sorted "
            "allocation."
        ),
        "derandomisation_example": (
            "The worked example meets the hypotheses of the theorems on Φ and rotations, with Φ = (ln 15)/3 at the "
            "start."
        ),
        "appendix_example": (
            "The worked example meets the hypotheses of the relaxation and of the theorems of Appendix A."
        ),
        "checker_sound": (
            "If the verified checker accepts a certificate, then every claim of that certificate holds of its instance."
        ),
        "checker_on_the_example": (
            "The checker accepts a run and an optimum of the worked example, and the claims of a worse allocation are "
            "false."
        ),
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
