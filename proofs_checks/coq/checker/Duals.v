(* (5) and (6) of Appendix A, for one set of prices. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs checker.Bundles checker.Certificate checker.Tallies.
Import ListNotations.
Local Open Scope nat_scope.

Definition at_index (l : list logsum) (k : nat) : logsum := nth k l (ls_const 0).

(* The certificate has a bound for each of [agents]. This has one for each agent, and 0 for the others.
   The proofs use no property of it. *)
Definition spread (n : nat) (agents : list nat) (bounds : list logsum) : list logsum :=
  map (fun found => ls_sum (map (fun p => snd p) found)) (buckets n (fun p => fst p) (combine agents bounds)).

Definition common_denominator (l : list Q) : positive :=
  Z.to_pos (fold_left (fun common q => Z.lcm common (Zpos (Qden q))) l 1%Z).

(* An agent with its values as integers on a common denominator, and without the zeros. *)
Definition bidder_of (m : nat) (weight : Q) (row : list Q) (bound : logsum) : bidder :=
  let items := those_below m (fun j => negb (is_zero (nth j row 0%Q))) in
  let scale := common_denominator (map (fun j => nth j row 0%Q) items) in
  Bidder weight scale
    (map (fun j => let q := nth j row 0%Q in (j, (Qnum q * (Zpos scale / Zpos (Qden q)))%Z)) items) bound.

(* There are m items, and prices for [priced] >= m. *)
Definition duals_ok (n m priced : nat) (w : list Q) (row : nat -> list Q) (alpha beta : list logsum) : bool :=
  all_below priced (fun j => ls_nonneg (at_index alpha j)) &&                        (* (6) *)
  all_below n (fun i => above_zero (nth i w 0%Q) || ls_nonneg (at_index beta i)) &&  (* (5) without weight *)
  bundles_bounded (firstn m alpha)                                                   (* (5) *)
    (map (fun i => bidder_of m (nth i w 0%Q) (row i) (at_index beta i))
         (those_below n (fun i => above_zero (nth i w 0%Q)))).

Definition dual_value (n priced : nat) (alpha beta : list logsum) : logsum :=
  ls_add (total_below priced (fun j => at_index alpha j)) (total_below n (fun i => at_index beta i)).

Definition lengths_ok (priced : nat) (agents : list nat) (given : price_list) : bool :=
  (length (item_prices given) =? priced) && (length (agent_bounds given) =? length agents).
