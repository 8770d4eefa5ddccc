(* An integer for each sum of logarithms in a list, such that two selections from the list with the same
   total of keys have exactly the same total. A key has the sum's coefficients as its digits, in a base
   so large that nothing carries. KeyFacts.v has the proof. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs.
Import ListNotations.
Local Open Scope Z_scope.

(* The argument 0 marks the rational term. *)
Definition coefficients (s : logsum) : list (Q * Z) :=
  (rational s, 0) :: map (fun t => (fst t, Zpos (snd t))) (terms s).

Definition distinct_sorted (l : list Z) : list Z :=
  let l := sort_by (fun z => z) l in
  map fst (filter (fun pair => negb (fst pair =? snd pair)) (combine l (-1 :: l))).

Definition place (arguments : list Z) (t : Q * Z) : nat := bisect arguments (snd t - 1).

Definition digit (common : Z) (t : Q * Z) : Z := Qnum (fst t) * (common / Zpos (Qden (fst t))).

Definition key_in (arguments : list Z) (common width : Z) (s : logsum) : Z :=
  zsum (map (fun t => Z.shiftl (digit common t) (width * Z.of_nat (place arguments t))) (coefficients s)).

(* The function that gives the keys, and their length in bits. The test never fails: it spares a proof. *)
Definition keys (sums : list logsum) : option ((logsum -> Z) * Z) :=
  let all := flat_map coefficients sums in
  let arguments := distinct_sorted (map snd all) in
  let common :=
    fold_left (fun common bottom => Z.lcm (spend (effort (Z.log2 common)) common) bottom)
      (distinct_sorted (map (fun t => Zpos (Qden (fst t))) all)) 1 in
  let all := spend (Z.of_nat (length all) / 4 * effort (Z.log2 common)) all in
  let width := Z.log2 (zsum (map (fun t => Z.abs (digit common t)) all)) + 2 in
  if (0 <? common) &&
     forallb (fun t => (common mod Zpos (Qden (fst t)) =? 0) && (nth (place arguments t) arguments 0 =? snd t)) all
  then Some (key_in arguments common width, width * Z.of_nat (length arguments))
  else None.
