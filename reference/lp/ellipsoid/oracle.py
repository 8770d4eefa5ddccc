"""The approximate separation oracle of Appendix A, for one agent."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from reference.instance import Bundle
from reference.watch import Watch


def candidates(
    values: Mapping[int, int], prices: Sequence[int], epsilon: Fraction, watch: Watch | None = None
) -> Iterator[tuple[int, int, Bundle]]:
    """Bundles as (value, price, bundle). For every S, one of them costs no more and is worth over v(S)/(1+ε/2).

    Guess the most valuable item j* of S, and round the values of the lesser items down to multiples of
    v_{j*}·ε/(2m). A dynamic program finds the cheapest bundle with j* for each rounded total, of which there
    are at most 2m²/ε + 1. The one for the total of S has lost less than m multiples, that is ε/2·v_{j*},
    and it holds j* itself.
    """
    order = sorted(values, key=lambda item: -values[item])
    for rank, top in enumerate(order):
        step = values[top] * epsilon / (2 * len(order))
        cheapest: dict[int, tuple[int, int, Bundle]] = {0: (values[top], prices[top], (top,))}
        for item in (watch or Watch()).timed(order[rank + 1 :]):
            steps = values[item] * step.denominator // step.numerator
            for total, (value, price, bundle) in list(cheapest.items()):
                rival = cheapest.get(total + steps)
                if rival is None or price + prices[item] < rival[1]:
                    cheapest[total + steps] = value + values[item], price + prices[item], (*bundle, item)
        yield from cheapest.values()
