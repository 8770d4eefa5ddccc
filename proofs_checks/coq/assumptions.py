"""Ask Coq what each theorem states and assumes, and judge its answers."""

from collections.abc import Iterable, Mapping

from proofs_checks.coq.result import ProvedTheorem
from proofs_checks.coq.theorems import STANDARD_AXIOMS

#: Coq prints an axiom as Module.name.
_FULL_NAMES = {".".join(axiom.split(".")[-2:]): axiom for axiom in sorted(STANDARD_AXIOMS)}


def questions(names: Iterable[str]) -> str:
    """A Coq file that checks each proof's type, and writes its assumptions to NAME.out."""
    lines = [f"Require {axiom.rpartition('.')[0]}." for axiom in _FULL_NAMES.values()]
    lines += ["Require NSW.Statements NSW.Proofs.", "Set Printing Width 100000."]
    # A module of the development could otherwise give its own axiom a standard one's short name.
    lines += [f"Goal @{short} = @{full}. exact eq_refl. Abort." for short, full in _FULL_NAMES.items()]
    for name in names:
        lines += [
            f"Definition checked_{name} : NSW.Statements.{name} := NSW.Proofs.{name}.",
            f'Redirect "{name}" Print Assumptions checked_{name}.',
        ]
    return "\n".join(lines) + "\n"


def judge(answers: Mapping[str, str]) -> tuple[tuple[ProvedTheorem, ...], tuple[str, ...]]:
    """Sort each theorem's `Print Assumptions` output into the proved and the objections.

    Any line that is not understood is an objection.
    """
    proved = []
    objections = []
    for name, answer in answers.items():
        assumed = _assumptions(answer)
        if assumed is None:
            objections.append(f"{name} has unreadable assumptions: {answer!r}")
        elif foreign := [entry for entry in assumed if entry not in _FULL_NAMES]:
            objections.append(f"{name} assumes {', '.join(foreign)}")
        else:
            axioms = tuple(sorted(_FULL_NAMES[entry] for entry in assumed))
            proved.append(ProvedTheorem(name, axioms))
    return tuple(proved), tuple(objections)


def _assumptions(answer: str) -> list[str] | None:
    """The name of each axiom, or the whole line for a check that was switched off."""
    # An indented line continues the type of the entry above it.
    lines = [line for line in answer.splitlines() if line and not line[0].isspace()]
    if lines == ["Closed under the global context"]:
        return []
    if len(lines) < 2 or lines[0] != "Axioms:":
        return None
    return [line.partition(" :")[0].strip() for line in lines[1:]]
