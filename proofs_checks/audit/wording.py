"""The constants in the claims. The checks take them from here, so that false variants meet the same machinery."""

from dataclasses import dataclass
from fractions import Fraction

from reference import LogSum
from reference.logs import Interval, exp_bounds


@dataclass(frozen=True)
class Wording:
    """The defaults are the paper's, or ours where it says "a constant" or "small enough"."""

    loss: LogSum | None = None
    """In place of 1/e."""
    items_removed: int = 1
    """1 for EF1, and 0 for envy-freeness."""
    rescaling: Fraction = Fraction(2)
    """What ε is divided by at the start."""
    small_epsilon: Fraction = Fraction(2, 3)
    """The largest ε for the error sum."""
    oracle_share: Fraction = Fraction(1, 2)
    """The oracle loses a factor 1 + oracle_share·ε."""
    matching_power: Fraction = Fraction(1)
    """One item for each agent loses a factor m^matching_power."""

    def allows(self, loss: LogSum) -> bool:
        return loss.at_most_inverse_e() if self.loss is None else loss <= self.loss

    def loss_bounds(self, bits: int) -> Interval:
        return exp_bounds(-1, bits) if self.loss is None else self.loss.bounds(bits)


AS_PUBLISHED = Wording()
