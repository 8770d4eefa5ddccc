"""A sequential test of E[welfare / opt] ≥ μ, for programs that show one draw at a time.

A gambler starts with 1 and bets against the claim: a draw X in [0, 1] multiplies the stake by 1 + λ(μ − X), where
0 ≤ λ ≤ 1/(1 − μ). If the claim is true and the draws are independent, the stake is a non-negative supermartingale,
and so is the mean over several λ. By Ville's inequality it ever reaches 1/α with probability at most α, wherever we
choose to stop. The k-th test of a search has α = FALSE_ALARMS / (k(k+1)), and these sum to less than FALSE_ALARMS.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

FALSE_ALARMS = Fraction(1, 10**6)
_BOLDNESS = (Fraction(1, 8), Fraction(1, 4), Fraction(1, 2), Fraction(3, 4), Fraction(63, 64))
"""Each λ, as a part of the largest allowed."""
_GRID = 2**64
_SCREENING_DRAWS = 12
_PATIENCE = 24


class Sample(NamedTuple):
    """So many draws had a mean welfare / opt of at most `mean`."""

    draws: int
    mean: Fraction
    convicts: bool = False


def screen(shares: Iterable[Fraction], promised: Fraction, least: int) -> tuple[Sample, bool]:
    """A few draws, and whether they make the instance worth a test. They are no evidence, and are not used again."""
    total, draws = Fraction(0), 0
    for draws, share in enumerate(shares, 1):
        total += share
        benefit = Fraction(max(_SCREENING_DRAWS - draws, 0), 4 * _SCREENING_DRAWS)
        if draws >= _SCREENING_DRAWS or (draws >= least and total / draws >= promised + benefit):
            break
    return Sample(draws, total / max(draws, 1)), draws >= _SCREENING_DRAWS and total / draws < promised


def bet(shares: Iterable[Fraction], promised: Fraction, number: int, most_draws: int) -> Sample:
    """The `number`-th test of a search. Shares may be rounded up and `promised` down, which only favours the claim."""
    goal = number * (number + 1) / FALSE_ALARMS
    stakes = [_GRID] * len(_BOLDNESS)
    total, draws = Fraction(0), 0
    for draws, share in enumerate(shares, 1):
        total += share
        edge = (promised - share) / (1 - promised)
        stakes = [math.floor(stake * (1 + boldness * edge)) for stake, boldness in zip(stakes, _BOLDNESS, strict=True)]
        if sum(stakes) >= goal * _GRID * len(stakes):
            return Sample(draws, total / draws, convicts=True)
        pace = (math.log(max(*stakes, 1) / _GRID) + 1) / draws  # floats only decide when to give up
        if draws >= most_draws or (draws >= _PATIENCE and pace * most_draws < math.log(goal)):
            break
    return Sample(draws, total / max(draws, 1))
