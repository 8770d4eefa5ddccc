(* What every certificate has: the instance, the result, the served agents and their Hall violator. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs checker.Certificate checker.Tallies.
Import ListNotations.
Local Open Scope nat_scope.

Definition row_of (c : certificate) (i : nat) : list Q := nth i (values c) [].
Definition has_weight (c : certificate) (i : nat) : bool := above_zero (nth i (weights c) 0%Q).
Definition weighted (c : certificate) : list nat := those_below (agent_count c) (fun i => has_weight c i).

Definition instance_ok (c : certificate) : bool :=
  forallb (fun q => (0 <=? Qnum q)%Z) (weights c) && Qeq_bool (qsum (weights c)) 1 &&
  (length (values c) =? agent_count c) &&
  forallb (fun row => (length row =? item_count c) && forallb (fun q => (0 <=? Qnum q)%Z) row) (values c).

(* Each item is in exactly one bundle. *)
Definition handout_ok (c : certificate) (A : handout) : bool :=
  let items := concat A in
  (length A =? agent_count c) && (length items =? item_count c) && distinct_below (item_count c) items.

(* Distinct agents of positive weight. *)
Definition agents_ok (c : certificate) (agents : list nat) : bool :=
  distinct_below (agent_count c) agents && forallb (fun i => has_weight c i) agents.

(* The items that have value in one of these rows. *)
Definition valued (m : nat) (rows : list (list Q)) : list nat :=
  those_below m (fun j => existsb (fun row => above_zero (nth j row 0%Q)) rows).

(* d, the number of agents of positive weight who go without. *)
Definition left_out (c : certificate) : nat := length (weighted c) - length (served c).

Definition violator_ok (c : certificate) : bool :=
  let H := hall_violator c in
  agents_ok c H && (length H =? length (valued (item_count c) (map (fun i => row_of c i) H)) + left_out c) &&
  (is_empty H || (0 <? left_out c)).

Definition served_ok (c : certificate) : bool :=
  instance_ok c && handout_ok c (result c) && agents_ok c (served c) && violator_ok c &&
  forallb (fun i => above_zero (worth (row_of c i) (nth i (result c) []))) (served c).

(* The sum of w_i ln v_i(S_i) over the result's bundles. *)
Definition log_result (c : certificate) (w : list Q) : logsum :=
  total_below (agent_count c) (fun i => ls_ln (nth i w 0%Q) (worth (row_of c i) (nth i (result c) []))).

Definition ln_one_plus (epsilon : Q) : logsum := ls_ln 1 (Qplus 1 epsilon).
