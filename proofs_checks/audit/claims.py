"""The claims that the algorithm and its analysis rest on, in the paper's order, and where their evidence comes from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class LossBound(NamedTuple):
    """A claim as an inequality about one number for each case: `loss` is `side` the `bound`.

    With `needs_loss`, a case in which nothing is lost could not have failed, and is no evidence.
    """

    loss: str
    side: Literal["at most", "at least"]
    bound: str
    needs_loss: bool = False


@dataclass(frozen=True)
class Claim:
    """`coq` names a theorem that covers the whole statement. `trials` says what each kind of trial counts for it.

    `by_construction` marks a claim whose trials run a construction of ours, or test something stronger. Their
    failure leaves it undecided, and accuses nobody. `loss_bound` says what the trials of an inequality measure.
    """

    name: str
    place: str
    statement: str
    trials: Mapping[str, str] = field(default_factory=dict)
    coq: str | None = None
    by_construction: bool = False
    cited: str | None = None
    loss_bound: LossBound | None = None


def _on_y(unit: str = "fractional y") -> dict[str, str]:
    return {"solutions": unit, "examples": unit}


def _hunted_on_y(unit: str = "fractional y") -> dict[str, str]:
    return {**_on_y(unit), "hunt": unit}


CLAIMS = (
    Claim(
        "relaxation",
        "2.1",
        "The optimum of (Conf-LP) is at least ln opt.",
        {"instances": "instances with a positive optimum"},
        coq="relaxation",
        loss_bound=LossBound("the LP optimum − ln opt", "at least", "0"),
    ),
    Claim(
        "equality",
        "2.2",
        "Any feasible y can be made to satisfy (1) with equality, at no loss of value.",
        dict.fromkeys(("slack", "examples"), "fractional y with slack"),
        coq="equality",
        by_construction=True,
        loss_bound=LossBound("the gain in value", "at least", "0"),
    ),
    Claim(
        "groups-exist",
        "2.2",
        "For every x there are groups with (P1), (P2) and (P3).",
        {"groups": "fractional x", **_on_y()},
        coq="groups_exist",
        by_construction=True,
    ),
    Claim(
        "groups-unique",
        "2.2",
        "Once the order of the items is fixed, (P1), (P2) and (P3) determine the groups.",
        {"groups": "x that (P1) and (P2) alone leave open"},
        coq="groups_unique",
    ),
    Claim(
        "star",
        "2.2, (⋆)",
        "Some distribution of matchings, with rational probabilities, matches item j to group g with probability g_j.",
        _on_y(),
        coq="star_exists",
        by_construction=True,
    ),
    Claim(
        "one-from-each",
        "2.3, proof of Lemma 4",
        "Under (⋆), every outcome gives an agent one item from each group, and at most one from the last.",
        _on_y(),
        coq="star_gives_one_from_each",
        by_construction=True,
    ),
    Claim(
        "copy-allocations",
        "2.3, proof of Lemma 4",
        "y and the rounding each give a valid allocation of the Δ-copy instance, whose log welfares are the two "
        "sums in Lemma 4.",
        _on_y(),
        coq="copy_allocations",
        by_construction=True,
    ),
    Claim(
        "ef1",
        "2.3, proof of Lemma 4",
        "Bundles with one item from each sorted group, and at most one from the last, are EF1.",
        {"copies": "allocations that the groups allow", **_hunted_on_y()},
        coq="groups_give_ef1",
        loss_bound=LossBound("a bundle without its best item ÷ the poorest", "at most", "1", needs_loss=True),
    ),
    Claim(
        "theorem-3",
        "2.3, Theorem 3, from Barman, Krishnamurthy and Vaish",
        "With identical additive values and equal weights, an EF1 allocation is within e^(1/e) of the optimum.",
        dict.fromkeys(("identical", "hunt"), "EF1 allocations, where the optimum is positive"),
        coq="theorem_3",
        loss_bound=LossBound("the loss of log welfare", "at most", "1/e", needs_loss=True),
    ),
    Claim(
        "lemma-4",
        "2.3, Lemma 4",
        "For each agent, E[ln v_i(S_i)] ≥ Σ_S y_{i,S} ln v_i(S) − 1/e.",
        {"copies": "allocations that the groups allow, each against the best y", **_hunted_on_y()},
        coq="lemma_4",
        loss_bound=LossBound("an agent's loss", "at most", "1/e", needs_loss=True),
    ),
    Claim(
        "weighted-sum",
        "2.3, proof of Theorem 1",
        "If prices put y within ln(1+ε) of the LP optimum, the expected log welfare is at least the value of y "
        "minus 1/e, and so at least ln opt − ln(1+ε) − 1/e.",
        _hunted_on_y("fractional y, each against its own value"),
        coq="theorem_1_in_logarithms",
        loss_bound=LossBound("the loss of expected log welfare", "at most", "1/e", needs_loss=True),
    ),
    Claim(
        "convexity",
        "2.3, proof of Theorem 1",
        "The expected welfare is at least the exponential of the expected log welfare.",
        _on_y("fractional y whose outcomes differ in welfare"),
        coq="convexity_step",
        loss_bound=LossBound("ln E[welfare] − E[ln welfare]", "at least", "0"),
    ),
    Claim(
        "theorem-1",
        "2.3, proof of Theorem 1",
        "If a rational y is within ln(1+ε) of the LP optimum, the expected welfare of its rounding is at least "
        "e^(−1/e)·opt/(1+ε).",
        _hunted_on_y("fractional y, each against its own value"),
        coq="theorem_1_for_the_rounding",
        by_construction=True,
        loss_bound=LossBound("the value of y − ln E[welfare]", "at most", "1/e", needs_loss=True),
    ),
    Claim(
        "rescaling",
        "2.3, proof of Theorem 1",
        "Dividing ε by 2 is enough: e^(1/e)·(1+ε/2) ≤ e^(1/e) + ε for every ε ≥ 0.",
        coq="epsilon_rescaling",
    ),
    Claim(
        "sorted-is-worst",
        "2.3, derandomisation",
        "Of the allocations that the groups allow, the worst gives the k-th copy the k-th best item of every group.",
        {"copies": "allocations that the groups allow", **_on_y()},
        coq="sorted_is_worst",
        loss_bound=LossBound("the log welfare − Φ_i", "at least", "0"),
    ),
    Claim(
        "rotation",
        "2.3, derandomisation",
        "A random rotation that keeps the marginals does not lower Φ in expectation.",
        {"solutions": "fractional y, with every cycle and path", "examples": "fractional y, with some cycles each"},
        coq="potential_under_rotation",
        loss_bound=LossBound("the expected rise of Φ", "at least", "0"),
    ),
    Claim(
        "potential-at-start",
        "2.3, derandomisation",
        "At the start, Φ is at least the value of y minus 1/e.",
        _hunted_on_y(),
        coq="potential_at_start",
        loss_bound=LossBound("the value of y − Φ", "at most", "1/e", needs_loss=True),
    ),
    Claim(
        "derandomisation",
        "2.3, derandomisation",
        "Rotations that never lower Φ lead to an allocation, and its log welfare is the final Φ.",
        _on_y(),
        coq="derandomisation",
        by_construction=True,
    ),
    Claim(
        "matching-optimum",
        "Appendix A",
        "The best allocation of one item to each agent is within a factor m of the optimum.",
        dict.fromkeys(("instances", "hunt"), "instances whose optimum beats every matching"),
        coq="matching_bounds_optimum",
        loss_bound=LossBound("the matching's loss ÷ ln m", "at most", "1", needs_loss=True),
    ),
    Claim(
        "matching-lp",
        "Appendix A",
        "The LP optimum is at most ln m above the log welfare of that allocation, which the guesses of o need.",
        {
            "instances": "instances whose LP optimum beats every matching",
            **_hunted_on_y("fractional y that beat every matching"),
        },
        coq="matching_bounds_lp",
        loss_bound=LossBound("the matching's loss ÷ ln m", "at most", "1", needs_loss=True),
    ),
    Claim(
        "weak-duality",
        "Appendix A, (4) to (6)",
        "If α and β satisfy (5) and (6), no feasible y is worth more than Σα + Σβ. So (4) to (6) have no solution "
        "for an o below the LP optimum.",
        {"examples": "fractional y, each at its own market prices"},
        coq="price_bound",
        loss_bound=LossBound("Σα + Σβ − the value of y", "at least", "0"),
    ),
    Claim(
        "oracle",
        "Appendix A",
        "Where (5) fails, coarsening and a dynamic program find i and S with α(S) + β_i < w_i ln((1+ε/2)·v_i(S)).",
        dict.fromkeys(("oracle", "hunt"), "bundles that the coarsening hides, each for all w and β"),
        coq="oracle_guarantee",
        by_construction=True,
        loss_bound=LossBound("the loss of ln v ÷ ln(1+ε/2)", "at most", "1", needs_loss=True),
    ),
    Claim(
        "ellipsoid",
        "Appendix A",
        "The ellipsoid method ends with polynomially many half spaces that have no common point, and the scaled LP "
        "on their columns is worth at least o.",
        cited="the theory of the ellipsoid method, and LP duality",
    ),
    Claim(
        "scaling",
        "Appendix A",
        "Multiplying all values by 1+ε/2 adds ln(1+ε/2) to the value of every y.",
        {"examples": "fractional y"},
        coq="scaling",
    ),
    Claim(
        "error-sum",
        "Appendix A",
        "ε/3 + ln(1+ε/2) ≤ ln(1+ε) for a small enough ε: for all 0 ≤ ε ≤ 2/3.",
        coq="error_sum",
    ),
    Claim(
        "lp-solved",
        "2.1 and Appendix A",
        "The method of Appendix A finds a y within ln(1+ε) of the LP optimum.",
        {"ellipsoid": "instances on which no matching is close enough"},
        by_construction=True,
        loss_bound=LossBound("the gap ÷ ln(1+ε)", "at most", "1"),
    ),
    Claim(
        "running-time",
        "Theorem 1, 2.2 and Appendix A",
        "The oracle, the LP and the rounding take time polynomial in the size of the input and 1/ε.",
        cited="the usual bounds for dynamic programs, the ellipsoid method and matchings",
    ),
)
