(* Tests on lists of indices and of masses, which all parts of the checker use. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs.
Import ListNotations.
Local Open Scope nat_scope.

Definition all_below (k : nat) (test : nat -> bool) : bool := forallb test (seq 0 k).
Definition those_below (k : nat) (test : nat -> bool) : list nat := filter test (seq 0 k).
Definition total_below (k : nat) (term : nat -> logsum) : logsum := ls_sum (map term (seq 0 k)).

(* [a], after paying for so many units of work. *)
Definition pay {A} (units : nat) (a : A) : A := spend (Z.of_nat units) a.

Definition above_zero (q : Q) : bool := (0 <? Qnum q)%Z.
Definition is_zero (q : Q) : bool := (Qnum q =? 0)%Z.
Definition is_empty {A} (l : list A) : bool := length l =? 0.

(* The value of a bundle, from an agent's row. *)
Definition worth (row : list Q) (items : list nat) : Q := qsum (map (fun j => nth j row 0%Q) items).

(* For each i < k, whether it is listed. *)
Definition marks (k : nat) (l : list nat) : list bool :=
  map (fun found => negb (is_empty found)) (buckets k (fun i => i) l).

Definition increasing (l : list nat) : bool := forallb (fun p => fst p <? snd p) (combine l (tl l)).

Definition distinct_below (k : nat) (l : list nat) : bool :=
  forallb (fun i => i <? k) l && increasing (sort_by (fun i => Z.of_nat i) l).

Definition same_list {A} (same : A -> A -> bool) (a b : list A) : bool :=
  (length a =? length b) && forallb (fun p => same (fst p) (snd p)) (combine a b).

(* The state is: whether all earlier keys came to 0, the present key, and its total so far. *)
Definition add_entry (state : bool * nat * Q) (entry : nat * Q) : bool * nat * Q :=
  let '(cancelled, key, total) := state in
  if fst entry =? key then (cancelled, key, qadd total (snd entry))
  else (cancelled && is_zero total, fst entry, snd entry).

(* Whether each key has the same total mass in both lists. *)
Definition same_totals (a b : list (nat * Q)) : bool :=
  let entries := sort_by (fun entry => Z.of_nat (fst entry)) (a ++ map (fun e => (fst e, Qopp (snd e))) b) in
  let '(cancelled, _, total) := fold_left (fun state entry => add_entry state entry) entries (true, 0, 0%Q) in
  cancelled && is_zero total.
