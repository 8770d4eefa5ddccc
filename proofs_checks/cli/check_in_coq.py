"""`nsw check --coq`: Coq compiles the checker's proofs, and then evaluates the checker on this certificate."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from proofs_checks.cli.verified import DisagreementError
from proofs_checks.coq import CoqError, CoqStatus, Workspace
from proofs_checks.kernel import Claim
from proofs_checks.verified.in_coq import PROOFS, prove

_REFUSAL = 'has type "true = true" while it is expected to have type'


def coq_claim(theorem: str, verified: bool, progress: Callable[[str], None]) -> Claim:
    """For the theorem of a certificate that the kernel has proved. `verified` is the translated checker's answer."""
    try:
        with tempfile.TemporaryDirectory(prefix="nsw-coq-") as folder:
            workspace = Workspace(Path(folder), on_compiled=lambda file, _: progress(f"Coq: compiled {file}"))
            workspace.build(PROOFS)
            progress("Coq: evaluating the checker on this certificate")
            prove(theorem, workspace)
    except CoqError as error:
        if verified and error.status is CoqStatus.FAILED and _REFUSAL in " ".join(error.message.split()):
            raise DisagreementError("Coq's own evaluation refuses what the translated checker accepted") from None
        return Claim("Coq", "undecided", str(error))
    return Claim("Coq", "proved", f"Coq {workspace.version} checked these claims as a theorem, by its own evaluation")
