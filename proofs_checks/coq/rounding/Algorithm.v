(* The rounding of Section 2.2, from y to a distribution of matchings.

   Every mass is an integer that counts multiples of 1/Delta. None is above Delta, and nothing
   loops over Delta. *)

From Coq Require Import ZArith List.
From NSW Require Import checker.Primitives Slack Grouping Birkhoff.
Import ListNotations.

(* For each item, its agent and the number of that agent's group. *)
Definition outcome := list (nat * nat).

(* The [size] groups are the rows, and the m items the first columns. The room left in the groups
   is cut, as an agent's items are, into placeholder items that make the matrix square. *)
Definition padded (Delta : Z) (m size : nat) (row : nat -> group) : list cell :=
  let placeholders := make_groups Delta size (fun _ => 0%Z) (fun r => (Delta - zsum (map fst (row r)))%Z) in
  flat_map (fun r => map (fun '(mass, j) => (mass, (r, j))) (row r)) (seq 0 size) ++
  flat_map (fun k => map (fun '(mass, r) => (mass, (r, m + k))) (nth k placeholders []))
    (seq 0 (length placeholders)).

Definition places (n : nat) (G : list (list group)) : list (nat * nat) :=
  flat_map (fun i => map (fun t => (i, t)) (seq 0 (length (nth i G [])))) (seq 0 n).

Definition make_distribution (Delta : Z) (n m : nat) (G : list (list group)) : list (Z * outcome) :=
  let all := places n G in
  let place r := nth r all (0, 0) in
  let row r := nth (snd (place r)) (nth (fst (place r)) G []) [] in
  map (fun '(mass, rows) => (mass, map place (firstn m rows)))
    (decompose Delta (length all) (padded Delta m (length all) row)).

Record rounded := Rounded { filled : list bundles; grouped : list (list group); outcomes : list (Z * outcome) }.

(* [score i] orders the items as v_i does. [liking] chooses who gets slack, and may be anything. *)
Definition rounding (Delta : Z) (n m : nat) (score liking : nat -> nat -> Z) (y : list bundles) : rounded :=
  let y' := fill_slack Delta n m liking y in
  let G := map (fun i => make_groups Delta m (score i) (marginal (nth i y' []))) (seq 0 n) in
  Rounded y' G (make_distribution Delta n m G).
