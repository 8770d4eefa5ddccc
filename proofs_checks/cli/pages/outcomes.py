"""The picture of the distribution: its likeliest outcomes, by the items in which outcomes differ."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import figures
from proofs_checks.cli.pages.bars import Segment, segments
from reference import Run
from reference.distribution import Outcome
from reference.served import log_welfare

_MOST_OUTCOMES = 12


@dataclass(frozen=True)
class OutcomeCard:
    """`bundles` pairs each agent who has any uncertain item with those that it gets here."""

    number: int
    outcome: Outcome
    welfare_at_least: str | None
    bundles: list[tuple[int, list[int]]]


@dataclass(frozen=True)
class Outcomes:
    """In `strip`, a segment's item is an outcome's number. `left_out` is the probability of those without a card."""

    cards: list[OutcomeCard]
    strip: list[Segment]
    left_out: Fraction
    certain_items: int


def outcomes(run: Run) -> Outcomes:
    ranked = sorted(run.distribution, key=lambda outcome: -outcome.probability)
    uncertain = {(agent, item) for agent, bundle, _ in run.y for item in bundle if run.x[agent][item] < 1}
    agents = sorted({agent for agent, _ in uncertain})

    def card(number: int, outcome: Outcome) -> OutcomeCard:
        logarithm = log_welfare(run.instance, outcome.allocation, run.served) if run.served else None
        welfare = None if logarithm is None else figures.exponential(logarithm, up=False)
        bundles = [(agent, [j for j in outcome.allocation[agent] if (agent, j) in uncertain]) for agent in agents]
        return OutcomeCard(number, outcome, welfare, bundles)

    probabilities = [outcome.probability for outcome in ranked]
    return Outcomes(
        cards=[card(number, outcome) for number, outcome in enumerate(ranked[:_MOST_OUTCOMES], 1)],
        strip=segments(enumerate(probabilities, 1), Fraction(1)),
        left_out=sum(probabilities[_MOST_OUTCOMES:], Fraction(0)),
        certain_items=run.instance.item_count - len({item for _, item in uncertain}),
    )
