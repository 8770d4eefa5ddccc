"""Each primitive against Coq's own evaluation, at its edges."""

import pytest

from proofs_checks.verified.translation import translator
from proofs_checks.verified.translation.primitives import PRIMITIVES
from tests.proofs_checks.verified.translation.evaluation import by_coq, by_python, definitions, workspace_with

SAMPLES = """
Definition small := [-65; -7; -2; -1; 0; 1; 2; 3; 4; 6; 8; 9; 64].
Definition integers := small ++ [- 18446744073709551616; 18446744073709551615; 18446744073709551616].
Definition naturals := [0; 1; 2; 3; 4; 7; 12]%nat.
Definition positives := [1; 2; 3; 18446744073709551617]%positive.
Definition rationals := [0 # 1; 0 # 6; 1 # 1; -1 # 1; 4 # 6; -4 # 6; 2 # 3; -9 # 3; 7 # 2].
Definition lists := [[]; [0]; [5]; [1; 2]; [3; -1; 3; 0; 2; -4]; [-2; 0; 0; 1; 3; 3; 8]; [9; 4; 1; 0; -7]].
Definition table {A B C} (f : A -> B -> C) (l : list A) (r : list B) := map (fun a => map (f a) r) l.
Definition parts (q : Q) := (Qnum q, Qden q).
Definition listed {A} (o : option A) := match o with Some a => [a] | None => [] end.
"""
BINARY = ["add", "sub", "mul", "div", "modulo", "min", "max", "eqb", "ltb", "leb"]
CASES = [
    *(f"table Z.{name} integers integers" for name in [*BINARY, "gcd", "lcm"]),
    *(f"table Z.{name} integers small" for name in ["shiftl", "shiftr"]),
    *(f"map Z.{name} integers" for name in ["opp", "abs", "log2", "sqrt", "to_pos"]),
    "map Z.to_nat small",
    "map Z.of_nat naturals",
    "[Z.log2 8; Z.log2 (-8); Z.opp (-3); Z.shiftl 5 (-1); Z.shiftr (-5) 1]",
    *(f"table {module}.{name} naturals naturals" for module in ["Nat", "Init.Nat"] for name in BINARY),
    "table Pos.mul positives positives",
    "table Pos.eqb positives positives",
    "map (fun p => [Zpos p; Zneg p; Zpos (xO p); Zpos (xI p)]) positives",
    "map (fun n => match n with O => 9%nat | S n => S (S n) end) naturals",
    *(f"map (fun q => parts ({name} q)) rationals" for name in ["Qinv", "Qred"]),
    *(f"table (fun a b => parts ({name} a b)) rationals rationals" for name in ["Qminus", "Qdiv", "qadd"]),
    *(f"table {name} rationals rationals" for name in ["Qeq_bool", "Qle_bool"]),
    "map negb [true; false]",
    "map (fun p => [fst p; snd p]) [(1, 2)]",
    "map (@length Z) lists",
    "map zsum lists",
    "table (@app Z) lists lists",
    "table (@combine Z Z) lists lists",
    "table (fun k l => nth k l 99) naturals lists",
    *(f"table (@{name} Z) naturals lists" for name in ["firstn", "skipn"]),
    "table seq naturals naturals",
    "table (@repeat (list Z)) lists naturals",
    "map (fun k => concat (firstn k lists)) naturals",
    "map (flat_map (fun z => repeat z (Z.to_nat z))) lists",
    *(f"table (fun z => {name} (Z.ltb z)) small lists" for name in ["filter", "forallb", "existsb"]),
    "table (fun z l => listed (find (Z.ltb z) l)) small lists",
    *(f"map (fun l => {name} (fun a b => 3 * a - b) l 1) lists" for name in ["fold_left", "scan"]),
    "map (fold_right (fun a b => 3 * a - b) 1) lists",
    "table (fun fuel => loop fuel (fun z => z <? 9) (fun z => z + 2)) naturals small",
    "table (fun m => sort_by (fun z => z mod m)) small lists",
    "table (fun n => buckets n Z.to_nat) naturals lists",
    "table bisect lists small",
    "let square := memo (fun z => z * z) in map square (small ++ small)",
    "table spend small lists",
]


class Recording(dict):
    def __init__(self, table):
        super().__init__(table)
        self.used = set()

    def get(self, name):
        self.used.add(name)
        return super().get(name)


@pytest.fixture(scope="module")
def workspace(coq_workspace, tmp_path_factory):
    return workspace_with(coq_workspace, tmp_path_factory.mktemp("cases"), Cases=SAMPLES + definitions(CASES))


@pytest.fixture(scope="module")
def expected(workspace):
    return by_coq(workspace, "Cases", CASES)


def test_every_primitive_gives_what_coq_computes(workspace, expected, monkeypatch):
    """`undecided` is left to the tests of the budget, as it never returns."""
    monkeypatch.setattr(translator, "PRIMITIVES", recording := Recording(PRIMITIVES))
    found = by_python(workspace, "Cases", CASES)
    assert [case for case in CASES if repr(found[case]) != repr(expected[case])] == []
    assert PRIMITIVES.keys() - recording.used == {"Primitives.undecided"}


def test_a_primitive_that_is_wrong_at_an_edge_is_noticed(workspace, expected, monkeypatch):
    monkeypatch.setitem(PRIMITIVES, "BinInt.Z.modulo", "({0} % {1} if {1} else 0)")
    monkeypatch.setitem(PRIMITIVES, "PeanoNat.Nat.sub", "({0} - {1})")
    found = by_python(workspace, "Cases", CASES)
    wrong = {case for case in CASES if found[case] != expected[case]}
    assert wrong >= {"table Z.modulo integers integers", "table Nat.sub naturals naturals"}
