"""A certificate as a theorem that Coq checks by evaluation, so that the translation to Python is not trusted."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from proofs_checks.coq import CoqError, CoqStatus, Workspace
from proofs_checks.coq.assumptions import judge

from .feeder import Certificate, Handout, LogSum, PriceList, Q

T = TypeVar("T")

PROOFS = "checker/Soundness.v"
PREAMBLE = """\
From Coq Require Import QArith List.
From NSW Require Import checker.Logs checker.Certificate.
From NSW Require checker.Checker.
Import ListNotations.
"""
_THEOREM = """\
(* One certificate of nsw-reference, and the theorem that its claims hold. Statements.v defines [claims]. *)

{}From NSW Require Statements checker.Soundness.

Definition this : certificate :=
  {}.

Theorem claims_hold : Statements.claims this.
Proof. apply Soundness.accepts_sound. vm_cast_no_check (eq_refl true). Qed.

Set Printing Width 100000.
Print Assumptions claims_hold.
"""


def theorem(certificate: Certificate) -> str:
    """The text of a Coq file. It compiles only if the checker accepts the certificate."""
    return _THEOREM.format(PREAMBLE, term(certificate))


def prove(text: str, workspace: Workspace) -> None:
    """Returns only if Coq accepts this theorem on the standard library's axioms. Otherwise raises `CoqError`."""
    _, objections = judge({"the theorem": workspace.run(text)})
    if objections:
        raise CoqError(CoqStatus.FAILED, "; ".join(objections))


def term(certificate: Certificate) -> str:
    fields = {
        "item_count": f"{certificate.item_count}%nat",
        "values": _list(lambda row: _list(_fraction, row), certificate.values, ";\n       "),
        "weights": _list(_fraction, certificate.weights),
        "served": _indices(certificate.served),
        "hall_violator": _indices(certificate.hall_violator),
        "result": _handout(certificate.result),
        "made_by": _command(*certificate.made_by),
    }
    return "{| " + ";\n     ".join(f"{name} := {text}" for name, text in fields.items()) + " |}"


def _command(kind: str, first: Any, tree: Iterable[tuple[Any, ...]] = ()) -> str:
    if kind == "Optimum":
        return f"Optimum {_fraction(first)}\n      " + _list(lambda node: _node(*node), tree, ";\n       ")
    columns, groups, outcomes, draw, gap = first
    parts = (
        _list(lambda column: f"Column {column[0]} {_indices(column[1])} {_fraction(column[2])}", columns),
        _list(lambda own: _list(_group, own), groups),
        _list(lambda outcome: f"({_fraction(outcome[0])}, {_handout(outcome[1])})", outcomes),
        _option(_handout, draw),
        _option(lambda claim: f"(Gap {_fraction(claim[0])} {_fraction(claim[1])} {_prices(claim[2])})", gap),
    )
    return "Solve (Solution\n      " + "\n      ".join(parts) + ")"


def _node(kind: str, first: Any, agents: Iterable[int] = ()) -> str:
    if kind == "Branch":
        return f"Branch {first} {_indices(agents)}"
    return f"Starved {_indices(first)}" if kind == "Starved" else f"Priced {_prices(first)}"


def _prices(given: PriceList) -> str:
    return f"(PriceList {_list(_logsum, given[0])} {_list(_logsum, given[1])})"


def _logsum(number: LogSum) -> str:
    return f"Logsum {_fraction(number[0])} " + _list(lambda t: f"({_fraction(t[0])}, {t[1]}%positive)", number[1])


def _group(group: Iterable[tuple[int, Q]]) -> str:
    return _list(lambda share: f"({share[0]}%nat, {_fraction(share[1])})", group)


def _handout(bundles: Handout) -> str:
    return _list(lambda bundle: _list(str, bundle), bundles) + "%nat"


def _indices(indices: Iterable[int]) -> str:
    return _list(str, indices) + "%nat"


def _fraction(number: Q) -> str:
    return f"({number[0]} # {number[1]})"


def _option(write: Callable[[Any], str], option: tuple[Any, ...]) -> str:
    return f"(Some {write(option[1])})" if option[0] == "Some" else "None"


def _list(write: Callable[[T], str], entries: Iterable[T], separator: str = "; ") -> str:
    return "[" + separator.join(map(write, entries)) + "]"
