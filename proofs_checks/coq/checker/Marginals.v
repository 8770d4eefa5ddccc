(* One agent's part of Section 2.2: its share of y, its groups, and the marginals (star). *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Certificate checker.Tallies.
Import ListNotations.
Local Open Scope nat_scope.

(** * y *)

(* One agent's columns as pairs of a mass and a bundle. With no column, it surely gets nothing. *)
Definition offer_of (own : list column) : list (Q * list nat) :=
  if is_empty own then [(1%Q, [])] else map (fun k => (column_mass k, column_bundle k)) own.

(* Positive, with the sum 1. *)
Definition chances_ok {A} (l : list (Q * A)) : bool :=
  forallb (fun p => above_zero (fst p)) l && Qeq_bool (qsum (map (fun p => fst p) l)) 1.

(* Each item with the mass of each bundle that holds it. An item's total is x_ij. *)
Definition x_entries (y_i : list (Q * list nat)) : list (nat * Q) :=
  flat_map (fun p => map (fun j => (j, fst p)) (snd p)) y_i.

Definition y_ok (m : nat) (weight : Q) (row : list Q) (y_i : list (Q * list nat)) : bool :=
  chances_ok y_i &&                                                                  (* (2), (3) *)
  forallb (fun p => distinct_below m (snd p) && (is_zero weight || above_zero (worth row (snd p)))) y_i.

(** * Groups *)

Definition size (g : group) : Q := qsum (map (fun share => snd share) g).
Definition full (g : group) : bool := Qeq_bool (size g) 1.

Definition p1_ok (m : nat) (own : list group) : bool :=
  all_below (length own) (fun t =>
    let g := nth t own [] in
    distinct_below m (map (fun share => fst share) g) && forallb (fun share => above_zero (snd share)) g &&
    (full g || ((t + 1 =? length own) && above_zero (size g) && Qle_bool (size g) 1))).

(* The least value in a group. The proofs use no property of it. *)
Definition least (row : list Q) (g : group) : Q :=
  let worths := map (fun share => nth (fst share) row 0%Q) g in
  fold_left (fun low q => if Qle_bool low q then low else q) worths (nth 0 worths 0%Q).

(* Falling thresholds lie between the groups. *)
Definition p3_ok (row : list Q) (own : list group) : bool :=
  let floors := map (fun g => least row g) own in
  all_below (length own) (fun t =>
    let floor := nth t floors 0%Q in
    forallb (fun share => Qle_bool floor (nth (fst share) row 0%Q)) (nth t own []) &&
    forallb (fun share => Qle_bool (nth (fst share) row 0%Q) floor) (nth (t + 1) own []) &&
    ((t + 1 =? length own) || Qle_bool (nth (t + 1) floors 0%Q) floor)).

Definition groups_ok (m : nat) (row : list Q) (y_i : list (Q * list nat)) (own : list group) : bool :=
  p1_ok m own && same_totals (concat own) (x_entries y_i) && p3_ok row own.

(** * Matchings *)

(* For each item, its first group's number plus its last one's. By (P3), a bundle that is sorted by
   this has its t-th item from the t-th group. The proofs use no property of it. *)
Definition ranks (m : nat) (own : list group) : list Z :=
  let places := flat_map (fun t => map (fun share => (fst share, t)) (nth t own [])) (seq 0 (length own)) in
  map (fun found => if is_empty found then 0%Z
                    else Z.of_nat (snd (nth 0 found (0, 0)) + snd (nth (length found - 1) found (0, 0))))
      (buckets m (fun place => fst place) places).

(* Distinct numbers that fall as the rank rises. If (P3) holds for any order of the ties, it holds for these. *)
Definition tie_breakers (m : nat) (rank : list Z) : list Q :=
  map (fun j => Qmake (- (nth j rank 0%Z * Z.of_nat m + Z.of_nat j)) 1) (seq 0 m).

Definition in_order (rank : list Z) (items : list nat) : list nat := sort_by (fun j => nth j rank 0%Z) items.

(* The masses of all groups in one list, where item j of group t has the key t m + j. *)
Definition by_place (m : nat) (own : list group) : list (nat * Q) :=
  flat_map (fun t => map (fun share => (t * m + fst share, snd share)) (nth t own [])) (seq 0 (length own)).

(* [drawn] has the agent's bundle in each outcome, in the order of the groups, with its probability. *)
Definition star_ok (m : nat) (own : list group) (drawn : list (Q * list nat)) : bool :=
  forallb (fun p => length (snd p) <=? length own) drawn &&
  same_totals (flat_map (fun p => by_place m (map (fun j => [(j, fst p)]) (snd p))) drawn) (by_place m own).

(* The t-th item is from the t-th group, and only a group that is not full goes without one. *)
Definition takes_one_each (own : list group) (items : list nat) : bool :=
  (length items <=? length own) &&
  all_below (length own) (fun t =>
    if t <? length items then existsb (fun share => fst share =? nth t items 0) (nth t own [])
    else negb (full (nth t own []))).
