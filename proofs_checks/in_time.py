"""The kernel's check of a result within a time limit, with a cheaper bound where the best one takes too long."""

import json
import math
import time
from collections.abc import Callable
from typing import Any, TypeVar, cast

from proofs_checks.kernel import DEFAULT_WORK, Verdict, check
from reference import Optimum, Run
from reference.run import loosened_run
from reference.search.optimum import loosened_optimum
from reference.watch import Watch, closing_seconds

Result = TypeVar("Result", bound=Run | Optimum)

_LEAST_RESERVE = 0.4


def checked_in_time(
    result: Result, watch: Watch, work: int = DEFAULT_WORK, write: Callable[[dict[str, Any]], str] = json.dumps
) -> tuple[Result, str, Verdict]:
    """A result, its certificate's text, and the kernel's verdict on that text, by the deadline of `watch`.

    Start the watch just before the search, with the same limit. Under a limit, a result that the kernel cannot decide
    is replaced by one with the same allocation and a looser bound, whose `stopped` says so. The loosest is checked
    however late it is, which takes time in proportion to the table.
    """
    text = write(result.certificate())
    if watch.deadline == math.inf:
        return result, text, check(text, work=work)
    if isinstance(result, Run) and result.lp is None:
        return result, text, check(text, work=work, deadline=watch.deadline)
    reserve = _LEAST_RESERVE + closing_seconds(result.instance)  # no shorter check is worth giving up for another
    verdict = check(text, work=work, deadline=max(watch.deadline - reserve, time.monotonic() + reserve))
    if verdict.status != "undecided":
        return result, text, verdict
    for last in False, True:
        looser = _loosened(result, Watch(0 if last else watch.spare / 4))
        deadline = None if last else max(watch.deadline, time.monotonic() + reserve)
        second = check(second_text := write(looser.certificate()), work=work, deadline=deadline)
        if second.status != "undecided":
            return looser, second_text, second
    return result, text, verdict


def _loosened(result: Result, watch: Watch) -> Result:
    """By a narrow search, or by none if the watch has run out."""
    return cast(Result, loosened_run(result, watch) if isinstance(result, Run) else loosened_optimum(result, watch))
