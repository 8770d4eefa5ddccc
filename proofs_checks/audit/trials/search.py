"""The claims on drawn examples, which are larger and wilder than a sweep's."""

from collections.abc import Sequence

from proofs_checks.audit.trials import lp
from proofs_checks.audit.trials.drawing import Example
from proofs_checks.audit.trials.rounding import check_rounding, equality
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording
from reference import Instance, lp_value
from reference.configuration import Solution, merged

MOST_CYCLES = 6


def check_examples(examples: Sequence[Example], wording: Wording) -> Tally:
    tally = Tally()
    for instance, y in examples:
        check_rounding(instance, y, wording, tally, MOST_CYCLES)
        tally.observe("matching-lp", lp.near_matching(instance, lp_value(instance, y), wording), instance, y)
        tally.observe("weak-duality", lp.weak_duality(instance, y), instance, y)
        tally.observe("scaling", lp.scaling(instance, y), instance, y)
        loose = _with_slack(instance, y)
        if any(column.mass != 1 for column in loose):
            tally.observe("equality", equality(instance, loose), instance, loose)
    return tally


def check_ellipsoid(instance: Instance, _: Wording) -> Tally:
    tally = Tally()
    tally.observe("lp-solved", lp.lp_solved(instance), instance)
    return tally


def _with_slack(instance: Instance, y: Solution) -> Solution:
    """Each bundle of several items loses its least valuable one."""
    return merged(
        (agent, sorted(bundle, key=instance.values[agent].__getitem__)[len(bundle) > 1 :], mass)
        for agent, bundle, mass in y
    )
