(* The checker's theorem. *)

From Coq Require Import Bool.
From NSW Require Import Statements checker.Certificate checker.Checker checker.ServedFacts checker.SolvedFacts
  checker.TreeFacts.

Theorem accepts_sound : checker_sound.
Proof.
  intros c [Hserved H]%andb_prop. split; [now apply served_sound|].
  destruct (made_by c); [now apply solution_sound|now apply tree_sound with tree].
Qed.
