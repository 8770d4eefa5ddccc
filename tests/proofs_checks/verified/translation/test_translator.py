"""The translator's control flow against Coq's own evaluation, and what it refuses."""

import random
import sys

import pytest

from proofs_checks.verified.budget import OutOfBudget, budget
from proofs_checks.verified.translation.generation import generate
from proofs_checks.verified.translation.translator import TranslationError, translate
from tests.proofs_checks.verified.translation.evaluation import by_coq, by_python, definitions, loaded, workspace_with
from tests.proofs_checks.verified.translation.programs import GIVEN, expression

PROGRAMS = """
Record box := Box { content : Z }.
Record triple := Triple { first : Z; second : list Z; third : bool }.
Inductive tree (A : Type) := Leaf | Tip (a : A) | Fork (l : tree A) (a : A) (r : tree A).
Arguments Leaf {A}. Arguments Tip {A}. Arguments Fork {A}.
Inductive colour := Red | Green | Blue.
Module Inner. Definition x := 1. Definition Inner_x := 2. Definition y := x + 10. End Inner.
Definition Inner_x := 3.
Definition x' := 4. Definition x_ := 5. Definition x := 6.
Definition left_offset := let k := x * 2 in fun z => z + k.
Definition right_offset := let k := x * 3 in fun z => z + k.
Definition three (a b c : Z) := 100 * a + 10 * b + c.
Definition twice {A} (f : A -> A) (a : A) := f (f a).
Definition chosen (b : bool) := if b then Z.add else Z.sub.
Fixpoint grow (z : Z) (t : tree Z) : tree Z :=
  match t with
  | Leaf => Tip z
  | Tip a => if z <? a then Fork (Tip z) a Leaf else Fork Leaf a (Tip z)
  | Fork l a r => if z <? a then Fork (grow z l) a r else Fork l a (grow z r)
  end.
Fixpoint flatten {A} (t : tree A) : list A :=
  match t with Leaf => [] | Tip a => [a] | Fork l a r => flatten l ++ a :: flatten r end.
Fixpoint triangle (n : nat) : Z := match n with O => 0 | S k => Z.of_nat n + triangle k end.
Fixpoint nested (n : nat) (z : Z) : Z := match n with O => z + 1 | S k => nested k (2 * nested k z) end.
Definition paid (units : Z) (z : Z) := spend units z.
Definition lazy_and (b : bool) := b && undecided 0.
"""
CASES = [
    "map content [Box 1; Box (-2)]",
    "let t := Triple 1 [2] true in (first t, (second t, third t))",
    "flatten (fold_right grow Leaf [3; -1; 4; 1; 5; 9; 2; 6])",
    "map (fun c => match c with Green => 1 | _ => 2 end) [Red; Green; Blue]",
    "map (fun t => match t with Fork Leaf a _ => a | Tip a => - a | _ => 0 end) [Leaf; Tip 1; Fork Leaf 2 Leaf]",
    "map (fun l => match l with [] => 0 | [a] => a | a :: b :: r => a * b + zsum r end) [[]; [2]; [2; 3]; [2; 3; 4]]",
    "[Inner.x; Inner.Inner_x; Inner.y; Inner_x; x'; x_; x]",
    "[left_offset 1; right_offset 1; left_offset 2]",
    "map (fun f => f 0) (map (fun k => let d := k * k in fun z => z + d) [1; 2; 3])",
    "fold_left (fun f k z => k * f z + 1) [2; 3] (fun z => z) 5",
    "map (fun f => f 3) (map (three 1) [2; 4] ++ [three 7 8])",
    "[twice twice (Z.mul 2) 1; twice (three 1 2) 3; chosen true 5 3; chosen false 5 3]",
    "map (fun b => fold_left (chosen b) [1; 2] 10) [true; false]",
    "map (fun x => let x := x + 1 in let f := fun y => x * y in let x := x * x in f x + x) [1; 2]",
    "map (fun z => if (if z <? 0 then let d := z * z in d + d <? 5 else z =? 2) then 1 else z) [-2; -1; 1; 2]",
    "map (fun z => z + match z <? 0 with true => let d := z * z in d * d | false => 7 end) [-2; 2]",
    "map (fun lambda => let None_ := lambda + 1 in let len := [None_] in length len) [1]",
    "[triangle 0; triangle 10; nested 3 1]",
]
REFUSED = {
    "matches on BinNums.Z0": "Definition root (z : Z) := match z with Z0 => true | _ => false end.",
    "matches on BinNums.Coq_xI": "Definition root := Pos.succ.",
    "BinInt.Z.quotrem matches on": "Definition root := Z.quot.",
    "expr:fix": "Definition root (n : nat) := S ((fix f n := match n with O => O | S k => f k end) n).",
    "under a lambda": "Fixpoint root n := match n with O => [1] | S k => flat_map (fun z => z :: root k) [1; 2] end.",
    "mutually recursive": """Fixpoint root n := match n with O => true | S k => other k end
        with other n := match n with O => false | S k => root k end.""",
    "expr:axiom": "Axiom oracle : bool. Definition root := negb oracle.",
    "expr:coerce": "Definition root (b : bool) := if b return (if b then Z else bool) then 1 else true.",
    "expr:exception": "Definition root (p : False) : Z := match p with end.",
}


@pytest.fixture(scope="module")
def workspace(coq_workspace, tmp_path_factory):
    files = {
        "Cases": PROGRAMS + definitions(CASES),
        "Refused": "".join(f"Module M{k}. {text} End M{k}.\n" for k, text in enumerate(REFUSED.values()))
        + "".join(f"Definition root{k} := M{k}.root.\n" for k in range(len(REFUSED))),
        "Zbool": "Definition root := 1.",
        "Replaced": 'Require Extraction. Definition root := false. Extract Constant root => "True".',
    }
    return workspace_with(coq_workspace, tmp_path_factory.mktemp("cases"), **files)


@pytest.fixture(scope="module")
def programs(workspace):
    return loaded(generate(workspace, "Cases.v", ["triangle", "three", "chosen", "twice", "paid", "lazy_and"]))


@pytest.fixture(scope="module")
def refused(workspace):
    """What Coq extracts for all the refused programs at once."""
    before = set(workspace.folder.glob("*/Refused.json"))
    with pytest.raises(TranslationError):
        generate(workspace, "Refused.v", [f"root{k}" for k in range(len(REFUSED))])
    [file] = set(workspace.folder.glob("*/Refused.json")) - before
    return {path.stem: path.read_text("utf-8") for path in file.parent.glob("*.json")}


def test_programs_give_what_coq_computes(workspace):
    assert by_python(workspace, "Cases", CASES) == by_coq(workspace, "Cases", CASES)


def test_random_programs_give_what_coq_computes(coq_workspace, tmp_path):
    source = random.Random(0)
    cases = [f"map {expression(source, 'F', 5, {})} [-2; 0; 3]" for _ in range(100)]
    workspace = workspace_with(coq_workspace, tmp_path, Random=GIVEN + definitions(cases))
    expected = by_coq(workspace, "Random", cases)
    assert by_python(workspace, "Random", cases) == expected
    assert len(set(expected.values())) > 25


def test_a_root_takes_all_its_arguments_at_once(programs):
    assert programs["three"](1, 2, 3) == 123
    assert programs["chosen"](False, 5, 3) == 2
    assert programs["twice"](lambda z: 3 * z, 1) == 9


def test_recursion_goes_past_the_limit_of_python_and_leaves_it_alone(programs):
    limit = sys.getrecursionlimit()
    assert programs["triangle"](20 * limit) == sum(range(20 * limit + 1))
    assert sys.getrecursionlimit() == limit


def test_the_budget_stops_a_program_and_changes_no_value(programs):
    with budget(10):
        assert programs["paid"](10, 7) == 7
        with pytest.raises(OutOfBudget, match="10 units"):
            programs["paid"](1, 7)
    assert programs["lazy_and"](False) is False
    with pytest.raises(OutOfBudget, match="precision"):
        programs["lazy_and"](True)


@pytest.mark.parametrize(("number", "reason"), list(enumerate(REFUSED)))
def test_code_outside_the_subset_is_refused(refused, number, reason):
    with pytest.raises(TranslationError, match=reason):
        translate(refused, "Refused", [f"root{number}"])


@pytest.mark.parametrize(
    ("source", "root", "reason"),
    [
        ("Zbool.v", "root", "taken for the library's module"),
        ("Replaced.v", "root", "could change what is extracted"),
        ("Cases.v", "sum", "leaves free"),
        ("Cases.v", "loop", "leaves free"),
        ("Cases.v", "x'", "lower case"),
    ],
)
def test_names_and_commands_that_would_change_a_meaning_are_refused(workspace, source, root, reason):
    with pytest.raises(TranslationError, match=reason):
        generate(workspace, source, [root])
