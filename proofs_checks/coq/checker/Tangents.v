(* Upper bounds on w ln v(S) - alpha(S) - beta in fixed point, over all completions S of a set of decisions.

   The logarithm lies below its tangents: for each slope s > 0, w ln V - beta <= peak s + s V. So with value v
   and cost c so far, a completion by the items T is at most

       peak s + s v - c + the sum over T of (s v_j - cost_j).

   That sum is at most the sum of all its positive terms, and for k items at most that of the k greatest.
   Any s > 0 is sound, so the code that chooses s needs no proof. TangentFacts.v has the proofs. *)

From Coq Require Import ZArith List Bool.
From NSW Require Import checker.Primitives checker.Logs.
Import ListNotations.
Local Open Scope Z_scope.

(* An item for one agent. In fixed point, its price lies between [cheapest] and [dearest].
   The slope is [cheapest / worth], rounded down. *)
Record offer := Offer { worth : Z; slope : Z; cheapest : Z; dearest : Z; price : logsum }.

Definition gain (s : Z) (x : offer) : Z := (s - slope x) * worth x.

(** * The bound by the positive terms *)

(* For offers by rising slope: the slopes, the greatest slope, value and cost of each initial part,
   and minus the value held at which each offer stops being worth its price. *)
Record ladder := Ladder { slopes : list Z; parts : list (Z * (Z * Z)); turns : list Z }.

Definition climb (part : Z * (Z * Z)) (x : offer) : Z * (Z * Z) :=
  (Z.max (fst part) (slope x), (fst (snd part) + worth x, snd (snd part) + slope x * worth x)).

(* [weight] is w in fixed point. *)
Definition ladder_of (weight : Z) (offers : list offer) : ladder :=
  let sorted := sort_by slope offers in
  let parts := scan climb sorted (1, (0, 0)) in
  Ladder (map slope sorted) parts (map (fun part => fst (snd part) - weight / fst part) (skipn 1 parts)).

(* The slope at the fractional optimum, for one who holds this value, and the bound that it gives. *)
Definition relaxed (weight : Z) (peak : Z -> Z) (l : ladder) (held : Z) : Z * option Z :=
  let taken := Nat.min (bisect (turns l) (- held)) (length (slopes l)) in
  let part := nth taken (parts l) (1, (0, 0)) in
  let total := held + fst (snd part) in
  let level := weight / Z.max total 1 in
  let s := Z.max (fst part) (Z.min level (nth taken (slopes l) level)) in
  (s, if s <=? nth taken (slopes l) s then Some (peak s + s * total - snd (snd part)) else None).

(** * The bound by size, for items so alike that no bundle is near the fractional optimum *)

Definition ranked (s : Z) (offers : list offer) : list offer := sort_by (fun x => - gain s x) offers.

(* For each k, the peak plus the k greatest terms. *)
Definition by_size (peak : Z -> Z) (s : Z) (offers : list offer) : list Z :=
  scan Z.add (map (gain s) (ranked s (spend (1 + Z.of_nat (length offers) / 8) offers))) (peak s).

(* The sizes that are not ruled out, those for which the best slope is known, and a bisection for the next. *)
Record survey := Survey { open : list nat; known : list (nat * Z); flat : Z; steep : Z; tries : Z }.

Definition slope_for (v : survey) (size : nat) : option (nat * Z) := find (fun k => Nat.eqb (fst k) size) (known v).

Definition next_size (v : survey) : option nat :=
  find (fun size => match slope_for v size with None => true | _ => false end) (open v).

Definition survey_step (weight : Z) (peak : Z -> Z) (held : Z) (offers : list offer) (v : survey) : survey :=
  let size := match next_size v with Some size => size | None => O end in
  let s := Z.max 1 (Z.sqrt (flat v * steep v)) in
  let table := by_size peak s offers in
  let left := filter (fun k => 0 <? s * held + nth k table 0) (open v) in
  let known := filter (fun k => existsb (Nat.eqb (fst k)) left) (known v) in
  if negb (existsb (Nat.eqb size) left) then Survey left known 1 weight 1
  else if 48 <=? tries v then Survey left ((size, s) :: known) 1 weight 1
  else if s * (held + zsum (map worth (firstn size (ranked s offers)))) <? weight
       then Survey left known s (steep v) (tries v + 1)
       else Survey left known (flat v) s (tries v + 1).

(* Each number of these offers that may lift the value held past the bound, with a slope. None if there are many. *)
Definition sizes (weight : Z) (peak : Z -> Z) (held : Z) (offers : list offer) : option (list (nat * Z)) :=
  let count := S (length offers) in
  let v := loop (48 * count)
             (fun v => Nat.ltb (length (known v)) 8 && match next_size v with None => false | _ => true end)
             (survey_step weight peak held offers) (Survey (seq 0 count) [] 1 weight 1) in
  match next_size v with
  | Some _ => None
  | None => Some (map (fun size => (size, match slope_for v size with Some k => Z.max 1 (snd k) | None => 1 end))
                      (open v))
  end.
