(* Section 2.2, "We can assume (1) holds with equalities". Masses count multiples of 1/Delta. *)

From Coq Require Import ZArith List.
From NSW Require Import checker.Primitives.
Import ListNotations.

(* The pairs (Delta * y_{i,S}, S) of one agent. *)
Definition bundles := list (Z * list nat).

Definition has (items : list nat) (j : nat) : bool := existsb (fun k => k =? j) items.

(* Delta * x_ij. *)
Definition marginal (y_i : bundles) (j : nat) : Z :=
  zsum (map (fun '(mass, items) => if has items j then mass else 0%Z) y_i).

(* Columns are numbered as they arise. The number only breaks ties. *)
Record column := Column { number : nat; agent : nat; entry : Z * list nat }.

(* How much of the slack of item j a column takes. *)
Definition taken (j : nat) (slack : Z) (c : column) : Z :=
  let (mass, items) := entry c in if has items j then 0%Z else Z.min mass slack.

(* Item j joins the given part of the column. What is split off gets the number [fresh]. *)
Definition join (j fresh : nat) (part : Z) (c : column) : list column :=
  let (mass, items) := entry c in
  if (part <=? 0)%Z then [c]
  else Column (number c) (agent c) (part, j :: items) ::
       (if (part <? mass)%Z then [Column fresh (agent c) ((mass - part)%Z, items)] else []).

(* The first columns that lack item j take its slack, so at most one is split. *)
Definition give (j fresh : nat) (slack : Z) (columns : list column) : list column :=
  let slacks := scan (fun slack c => (slack - taken j slack c)%Z) columns slack in
  flat_map (fun '(slack, c) => join j fresh (taken j slack c) c) (combine slacks columns).

(* The slack of item j goes first to the agents i with the greatest [liking i j]. *)
Definition fill_item (Delta : Z) (liking : nat -> nat -> Z) (columns : list column) (j : nat) : list column :=
  let slack := (Delta - marginal (map entry columns) j)%Z in
  if (slack <=? 0)%Z then columns else
  give j (length columns) slack
    (sort_by (fun c => (- liking (agent c) j)%Z) (sort_by (fun c => Z.of_nat (number c)) columns)).

Definition columns_of (n : nat) (y : list bundles) : list column :=
  let listed := flat_map (fun i => map (fun e => (i, e)) (nth i y [])) (seq 0 n) in
  map (fun '(k, (i, e)) => Column k i e) (combine (seq 0 (length listed)) listed).

Definition fill_slack (Delta : Z) (n m : nat) (liking : nat -> nat -> Z) (y : list bundles) : list bundles :=
  map (map entry) (buckets n agent (fold_left (fill_item Delta liking) (seq 0 m) (columns_of n y))).
