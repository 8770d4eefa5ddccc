"""One audit, from start to end."""

from concurrent.futures import Executor

from proofs_checks.audit.coq import compile_proofs
from proofs_checks.audit.result import Audit
from proofs_checks.audit.trials.efforts import EFFORTS
from proofs_checks.audit.trials.plan import plan
from proofs_checks.audit.trials.tally import run_trials
from proofs_checks.audit.wording import AS_PUBLISHED
from reference import InputError
from reference.watch import Progress, Watch

SEEDS = range(2**64)


def run_audit(
    *,
    coq: bool = False,
    effort: str = "standard",
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Audit:
    """Check the paper's claims, and compute the findings.

    `coq` also compiles the Coq proofs. `effort` is "quick", "standard" or "deep", and sets the ranges of the
    sweeps and the size of the search. `executor` runs both, and is left open; the result does not depend on it.
    """
    # Imported here so that a worker, which only sweeps, does not load sympy.
    from proofs_checks.audit.findings import make_findings
    from proofs_checks.audit.ledger import make_ledger

    if not isinstance(effort, str) or effort not in EFFORTS:
        raise InputError(f"effort: expected one of {', '.join(EFFORTS)}")
    if type(seed) is not int or seed not in SEEDS:
        raise InputError("seed: expected a whole number from 0 to 2^64 − 1")
    if executor is not None and not isinstance(executor, Executor):
        raise InputError("executor: expected a concurrent.futures.Executor; for Dask, pass client.get_executor()")
    watch = Watch(progress=progress)
    watch.report("drawing examples")
    tallies = run_trials(plan(EFFORTS[effort], seed), AS_PUBLISHED, executor, watch)
    findings, tight_family = make_findings(EFFORTS[effort], watch)
    proofs = None
    if coq:
        watch.report("compiling the Coq proofs")
        proofs = compile_proofs()
    watch.report("symbolic checks")
    return Audit(make_ledger(AS_PUBLISHED, tallies, proofs), findings, tight_family, proofs, effort, seed)
