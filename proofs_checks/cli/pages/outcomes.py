"""The picture of the distribution: its likeliest outcomes, by the items in which outcomes differ."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.cli import figures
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
    """In `strip`, a segment's item is the index of a card. `left_out` is the probability of the other outcomes."""

    cards: list[OutcomeCard]
    strip: list[Segment]
    left_out: Fraction
    certain_items: int


def outcomes(run: Run) -> Outcomes:
    likeliest = sorted(run.distribution, key=lambda outcome: -outcome.probability)[:_MOST_OUTCOMES]
    uncertain = {(agent, item) for agent, own in enumerate(run.groups) for group in own for item, _ in group}
    uncertain = {(agent, item) for agent, item in uncertain if run.x[agent][item] < 1}
    agents = sorted({agent for agent, _ in uncertain})

    def card(number: int, outcome: Outcome) -> OutcomeCard:
        logarithm = log_welfare(run.instance, outcome.allocation, run.served) if run.served else None
        welfare = None if logarithm is None else figures.exponential(logarithm, up=False)
        bundles = [(agent, [j for j in outcome.allocation[agent] if (agent, j) in uncertain]) for agent in agents]
        return OutcomeCard(number, outcome, welfare, bundles)

    probabilities = [outcome.probability for outcome in likeliest]
    return Outcomes(
        cards=[card(number, outcome) for number, outcome in enumerate(likeliest, 1)],
        strip=segments(enumerate(probabilities), Fraction(1)),
        left_out=1 - sum(probabilities, Fraction(0)),
        certain_items=run.instance.item_count - len({item for _, item in uncertain}),
    )
