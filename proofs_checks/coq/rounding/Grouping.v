(* The groups of Section 2.2, for one agent. Masses count multiples of 1/Delta. *)

From Coq Require Import ZArith List.
From NSW Require Import checker.Primitives.
Import ListNotations.
Local Open Scope Z_scope.

(* The pairs (Delta * g_j, j) with g_j > 0. *)
Definition group := list (Z * nat).

Definition push {A} (share : A) (groups : list (list A)) : list (list A) :=
  match groups with
  | [] => [[share]]
  | first :: later => (share :: first) :: later
  end.

Definition room_after (Delta room : Z) (share : Z * nat) : Z :=
  if fst share <? room then room - fst share else Delta - (fst share - room).

(* Puts a share, which meets a group with this much [room], before the groups of the later shares. *)
Definition place (room : Z) (share : Z * nat) (later : list group) : list group :=
  let (mass, j) := share in
  if mass <? room then push share later
  else [(room, j)] :: (if room <? mass then push (mass - room, j) later else later).

(* Cuts the shares after a mass of [room], and then after every Delta. No share is above Delta. *)
Definition cut (Delta room : Z) (shares : list (Z * nat)) : list group :=
  fold_right (fun '(room, share) later => place room share later) []
    (combine (scan (room_after Delta) shares room) shares).

(* [x j] is Delta * x_ij. Of two items of equal [score], the lower index goes first. *)
Definition make_groups (Delta : Z) (m : nat) (score x : nat -> Z) : list group :=
  let items := sort_by (fun j => - score j) (filter (fun j => 0 <? x j) (seq 0 m)) in
  cut Delta Delta (map (fun j => (x j, j)) items).
