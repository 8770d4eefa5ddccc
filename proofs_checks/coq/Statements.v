(* Definitions and statements, to hold against Feng and Li, "A Note on Approximating Weighted
   Nash Social Welfare with Additive Valuations", doi:10.4230/LIPIcs.ICALP.2024.63.

   This is the only file that a reader must check: Coq checks the others against it.
   Agents are i < n, items are j < m and an agent's groups are t < p, all counted from 0.
   Coq's [ln 0] is 0, so every logarithm below has an argument that is known to be positive,
   or is multiplied by a weight of 0. *)

From Coq Require Import Reals List.
Import ListNotations.
Local Open Scope R_scope.

(** * Sums and finite distributions *)

Definition e : R := exp 1.

Definition sum_over {A} (l : list A) (f : A -> R) : R := fold_right (fun a s => f a + s) 0 l.
Definition sum (n : nat) (f : nat -> R) : R := sum_over (seq 0 n) f.
Definition product (n : nat) (f : nat -> R) : R := fold_right (fun i s => f i * s) 1 (seq 0 n).

(* A list of (probability, outcome). As in Section 2.2, only non-zero entries are listed. *)
Definition lottery (A : Type) := list (R * A).
Definition possible {A} (d : lottery A) (a : A) : Prop := exists q, In (q, a) d.
Definition E {A} (d : lottery A) (f : A -> R) : R := sum_over d (fun qa => fst qa * f (snd qa)).
Definition Pr {A} (d : lottery A) (event : A -> bool) : R :=
  E d (fun a => if event a then 1 else 0).
Definition distribution {A} (d : lottery A) : Prop :=
  (forall q a, In (q, a) d -> 0 < q) /\ sum_over d fst = 1.

(** * Instances, allocations and welfare *)

Definition nonnegative (m : nat) (v : nat -> R) : Prop := forall j, (j < m)%nat -> 0 <= v j.
Definition instance (n m : nat) (w : nat -> R) (v : nat -> nat -> R) : Prop :=
  nonnegative n w /\ sum n w = 1 /\ forall i, (i < n)%nat -> nonnegative m (v i).

Definition bundle := nat -> bool.
Definition value (m : nat) (v : nat -> R) (S : bundle) : R :=
  sum m (fun j => if S j then v j else 0).

(* Item j goes to agent [sigma j], or to nobody if that is n or more. *)
Definition allocation := nat -> nat.
Definition bundle_of (sigma : allocation) (i : nat) : bundle := fun j => sigma j =? i.

(* x^a, where x^0 = 1 and otherwise 0^a = 0. Coq's own [Rpower 0 a] is 1. *)
Definition power (x a : R) : R :=
  if Req_EM_T a 0 then 1 else if Req_EM_T x 0 then 0 else Rpower x a.

Definition welfare n m w (v : nat -> nat -> R) (sigma : allocation) : R :=
  product n (fun i => power (value m (v i) (bundle_of sigma i)) (w i)).
Definition log_welfare n m w (v : nat -> nat -> R) (sigma : allocation) : R :=
  sum n (fun i => w i * ln (value m (v i) (bundle_of sigma i))).

(* The term w_i ln v_i(S) is not minus infinity. *)
Definition finite_term m (w_i : R) (v_i : nat -> R) (S : bundle) : Prop :=
  0 < w_i -> 0 < value m v_i S.

Definition welfare_logarithm : Prop :=
  forall n m w v sigma, instance n m w v ->
    (0 < welfare n m w v sigma <->
     forall i, (i < n)%nat -> finite_term m (w i) (v i) (bundle_of sigma i)) /\
    (0 < welfare n m w v sigma -> ln (welfare n m w v sigma) = log_welfare n m w v sigma).

(** * Definition 2 and Theorem 3 *)

Definition without (S : bundle) (j : nat) : bundle := fun k => if k =? j then false else S k.

(* The holder of S does not envy the holder of S', up to one item. *)
Definition ef1 m v (S S' : bundle) : Prop :=
  (exists j, (j < m)%nat /\ S' j = true) ->
  exists j, (j < m)%nat /\ S' j = true /\ value m v (without S' j) <= value m v S.

Definition theorem_3 : Prop :=
  forall n m v (sigma : allocation), (0 < n)%nat -> nonnegative m v ->
    (forall j, (j < m)%nat -> (sigma j < n)%nat) ->
    (forall i i', (i < n)%nat -> (i' < n)%nat -> i <> i' ->
       ef1 m v (bundle_of sigma i) (bundle_of sigma i')) ->
    let nsw := welfare n m (fun _ => 1 / INR n) (fun _ => v) in
    forall tau, nsw tau <= exp (1 / e) * nsw sigma.

(** * Section 2.1: the Conf-LP, and the bounds that the kernel uses *)

(* [y i] lists the pairs (y_{i,S}, S), and [x (y i) j] is x_ij. *)
Definition x (y_i : lottery bundle) (j : nat) : R := Pr y_i (fun S => S j).

Definition feasible n m w (v : nat -> nat -> R) (y : nat -> lottery bundle) : Prop :=
  (forall j, (j < m)%nat -> sum n (fun i => x (y i) j) <= 1) /\                    (* (1) *)
  (forall i, (i < n)%nat -> distribution (y i)) /\                                 (* (2), (3) *)
  (forall i S, (i < n)%nat -> possible (y i) S -> finite_term m (w i) (v i) S).

Definition lp_value n m w (v : nat -> nat -> R) (y : nat -> lottery bundle) : R :=
  sum n (fun i => w i * E (y i) (fun S => ln (value m (v i) S))).

(* A solution of the dual LP of Appendix A. *)
Definition prices n m w (v : nat -> nat -> R) (alpha beta : nat -> R) : Prop :=
  nonnegative m alpha /\
  forall i S, (i < n)%nat -> finite_term m (w i) (v i) S ->
    w i * ln (value m (v i) S) - value m alpha S <= beta i.

Definition price_bound : Prop :=
  forall n m w v alpha beta, instance n m w v -> prices n m w v alpha beta ->
    (forall y, feasible n m w v y -> lp_value n m w v y <= sum m alpha + sum n beta) /\
    (forall sigma, 0 < welfare n m w v sigma ->
       log_welfare n m w v sigma <= sum m alpha + sum n beta).

(* A search holds items of value [held], and may add any set T of m others, at costs c. *)
Definition tangent_bound : Prop :=
  forall m v c held s T, 0 < s -> 0 < held + value m v T ->
    ln (held + value m v T) - value m c T <=
    - ln s - 1 + s * held + sum m (fun j => Rmax 0 (s * v j - c j)).

(** * Section 2.2: groups and rounding, for one agent *)

(* (P3), by value. The paper's (P3) implies it, however the ordering breaks ties. *)
Definition sorted m (v : nat -> R) p (g : nat -> nat -> R) : Prop :=
  forall t t' j j', (t < t' < p)%nat -> (j < m)%nat -> (j' < m)%nat ->
    0 < g t j -> 0 < g t' j' -> v j' <= v j.

(* [g t j] is g^t_j. The number p and the size of the last group follow from (P1) and (P2). *)
Definition groups m v (x_i : nat -> R) p (g : nat -> nat -> R) : Prop :=
  (forall t, (t < p)%nat -> nonnegative m (g t)) /\
  (forall t, (t + 1 < p)%nat -> sum m (g t) = 1) /\                                (* (P1) *)
  (forall t, (t + 1 = p)%nat -> 0 < sum m (g t) <= 1) /\                           (* (P1) *)
  (forall j, (j < m)%nat -> sum p (fun t => g t j) = x_i j) /\                     (* (P2) *)
  sorted m v p g.                                                                  (* (P3) *)

(* Item j is matched to group number [slot M j] of agent [owner M j]. *)
Record matching := { owner : allocation; slot : nat -> nat }.
Definition matched (M : matching) (i t j : nat) : bool := andb (owner M j =? i) (slot M j =? t).
Definition received (M : matching) (i : nat) : bundle := bundle_of (owner M) i.

(* Each item of agent i is matched to one of i's p groups, and no two to the same. *)
Definition is_matching m i p (M : matching) : Prop :=
  (forall j, (j < m)%nat -> owner M j = i -> (slot M j < p)%nat) /\
  (forall t j j', (j < m)%nat -> (j' < m)%nat ->
     matched M i t j = true -> matched M i t j' = true -> j = j').

(* D is a distribution of matchings with the marginals (star) for agent i. *)
Definition star m i p (g : nat -> nat -> R) (D : lottery matching) : Prop :=
  distribution D /\ (forall M, possible D M -> is_matching m i p M) /\
  forall t j, (t < p)%nat -> (j < m)%nat -> Pr D (fun M => matched M i t j) = g t j.

(** * Section 2.3: the analysis *)

(* Agent i gets exactly one item from each group, and at most one from the last. *)
Definition one_from_each m i p (g : nat -> nat -> R) (M : matching) : Prop :=
  is_matching m i p M /\
  (forall t j, (j < m)%nat -> matched M i t j = true -> 0 < g t j) /\
  (forall t, (t + 1 < p)%nat -> exists j, (j < m)%nat /\ matched M i t j = true).

Definition star_gives_one_from_each : Prop :=
  forall m v x_i i p g D, groups m v x_i p g -> star m i p g D ->
    forall M, possible D M -> one_from_each m i p g M.

Definition groups_give_ef1 : Prop :=
  forall m v i p g M M', nonnegative m v -> sorted m v p g ->
    one_from_each m i p g M -> one_from_each m i p g M' ->
    ef1 m v (received M i) (received M' i).

Definition lemma_4 : Prop :=
  forall m v y_i i p g D, nonnegative m v ->
    distribution y_i -> (forall S, possible y_i S -> 0 < value m v S) ->
    groups m v (x y_i) p g -> star m i p g D ->
    (forall M, possible D M -> 0 < value m v (received M i)) /\
    E D (fun M => ln (value m v (received M i))) >= E y_i (fun S => ln (value m v S)) - 1 / e.

Definition convexity_step : Prop :=
  forall A (d : lottery A) f, distribution d -> E d (fun a => exp (f a)) >= exp (E d f).

(* A run of the algorithm: prices put y within ln (1 + eps) of the LP's optimum, and D rounds y. *)
Definition run n m w v eps y alpha beta p g (D : lottery matching) : Prop :=
  instance n m w v /\ 0 <= eps /\ feasible n m w v y /\ prices n m w v alpha beta /\
  sum m alpha + sum n beta <= lp_value n m w v y + ln (1 + eps) /\
  forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i) /\ star m i (p i) (g i) D.

Definition theorem_1_in_logarithms : Prop :=
  forall n m w v eps y alpha beta p g D, run n m w v eps y alpha beta p g D ->
    let expected := E D (fun M => log_welfare n m w v (owner M)) in
    (forall M, possible D M -> 0 < welfare n m w v (owner M)) /\
    expected >= lp_value n m w v y - 1 / e /\
    forall sigma, 0 < welfare n m w v sigma ->
      expected >= log_welfare n m w v sigma - ln (1 + eps) - 1 / e.

Definition theorem_1 : Prop :=
  forall n m w v eps y alpha beta p g D, run n m w v eps y alpha beta p g D ->
    forall sigma,
      E D (fun M => welfare n m w v (owner M)) >=
      exp (- (1 / e)) * welfare n m w v sigma / (1 + eps).

(* "Scaling eps down by an absolute constant": 2 will do. *)
Definition epsilon_rescaling : Prop :=
  forall eps opt, 0 <= eps -> 0 <= opt ->
    exp (- (1 / e)) * opt / (1 + eps / 2) >= opt / (exp (1 / e) + eps).

(** * The hypotheses can be met, with a fractional y and eps = 0 *)

Definition example_weights (i : nat) : R := nth i [2 / 3; 1 / 3] 0.
Definition example_values (i j : nat) : R := nth j (nth i [[4; 1; 1]; [8; 1; 1]] []) 0.

Definition worked_example : Prop :=
  exists y alpha beta p g D,
    run 2 3 example_weights example_values 0 y alpha beta p g D /\
    (forall i j, (i < 2)%nat -> (j < 3)%nat -> x (y i) j = 1 / 2) /\
    lp_value 2 3 example_weights example_values y = ln 32 / 3 /\
    E D (fun M => log_welfare 2 3 example_weights example_values (owner M)) = ln 15 / 3.
