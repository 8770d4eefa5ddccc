From Coq Require Import Reals List.
From NSW Require Import Statements.
Import ListNotations.
Local Open Scope R_scope.
(* CUT *)
(** * The verified checker

    checker/Certificate.v lists the fields of a certificate c, such as [weights c] and [result c].
    They hold fractions, which [Q2R] turns into reals, and lists, of which [nth k l d] is entry k
    (or d, past the end). [Permutation a b] says that two lists differ at most in their order. *)

From Coq Require Import QArith Permutation.
From NSW Require Import checker.Certificate.
From NSW Require checker.Checker.
Local Open Scope R_scope.

Definition listed (items : list nat) : bundle := fun j => existsb (Nat.eqb j) items.

(* Item j goes to the first agent in whose list it is. *)
Fixpoint allocation_of (A : handout) (j : nat) : nat :=
  match A with
  | [] => 0
  | items :: others => if listed items j then 0 else 1 + allocation_of others j
  end.

Definition weight_in (c : certificate) (i : nat) : R := Q2R (nth i (weights c) 0%Q).
Definition value_in (c : certificate) (i j : nat) : R := Q2R (nth j (nth i (values c) []) 0%Q).

Section Claims.
  Variable c : certificate.
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Notation v := (value_in c).
  Notation the_result := (allocation_of (result c)).

  (** ** Every certificate *)

  (* A has a list for each agent, and each item is in exactly one of them. *)
  Definition hands_out_all (A : handout) : Prop := length A = n /\ Permutation (concat A) (seq 0 m).

  (* Agent i has positive weight, and gets something of value. *)
  Definition serves (sigma : allocation) (i : nat) : bool :=
    if Rlt_dec 0 (w i * value m (v i) (bundle_of sigma i)) then true else false.
  Definition served_by (sigma : allocation) : list nat := filter (serves sigma) (seq 0 n).

  Definition all_are_served : Prop := forall i, (i < n)%nat -> 0 < w i -> In i (served c).

  Definition served_claims : Prop :=
    instance n m w v /\ length (values c) = n /\ (forall row, In row (values c) -> length row = m) /\
    hands_out_all (result c) /\
    Permutation (served_by the_result) (served c) /\
    (forall sigma, (length (served_by sigma) <= length (served c))%nat) /\
    (all_are_served -> 0 < welfare n m w v the_result) /\
    (~ all_are_served -> forall sigma, welfare n m w v sigma = 0).

  (** ** nsw optimum *)

  (* The welfare's product, over the agents that sigma serves. *)
  Definition served_welfare (sigma : allocation) : R :=
    product n (fun i => if serves sigma i then power (value m (v i) (bundle_of sigma i)) (w i) else 1).

  Definition optimum_claims (eps : R) : Prop :=
    0 <= eps /\
    (forall sigma, welfare n m w v sigma <= (1 + eps) * welfare n m w v the_result) /\
    (forall sigma, length (served_by sigma) = length (served c) ->
       served_welfare sigma <= (1 + eps) * served_welfare the_result).

  (** ** nsw solve *)

  Definition renormalised (i : nat) : R := if listed (served c) i then w i / sum_over (served c) w else 0.
  Notation w' := renormalised.

  (* An agent with no column surely gets the empty bundle. *)
  Definition y_in (s : solution) (i : nat) : lottery bundle :=
    match filter (fun k => column_agent k =? i) (columns s) with
    | [] => [(1, listed [])]
    | own => map (fun k => (Q2R (column_mass k), listed (column_bundle k))) own
    end.

  Definition group_count (s : solution) (i : nat) : nat := length (nth i (groups_of s) []).
  Definition mass_in (s : solution) (i t j : nat) : R :=
    sum_over (nth t (nth i (groups_of s) []) [])
      (fun share => if fst share =? j then Q2R (snd share) else 0).

  Section Solution.
    Variables (s : solution) (D : lottery matching).
    Notation y := (y_in s).
    Notation p := (group_count s).
    Notation g := (mass_in s).

    (* D is the certificate's distribution, with a group for each item of each outcome. *)
    Definition distribution_claims : Prop :=
      map (fun qM => (fst qM, owner (snd qM))) D =
        map (fun o => (Q2R (fst o), allocation_of (snd o))) (outcomes s) /\
      (forall q A, In (q, A) (outcomes s) -> hands_out_all A) /\
      (forall A, draw s = Some A -> exists q, In (q, A) (outcomes s)).

    Definition rounding_claims : Prop :=
      feasible n m w' v y /\
      (forall j, (j < m)%nat -> sum n (fun i => x (y i) j) = 1) /\            (* (1), with equality *)
      (forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i) /\ star m i (p i) (g i) D) /\
      (* Items of equal value also keep to one order in (P3). *)
      (forall i, (i < n)%nat -> exists order, one_to_one m order /\ sorted m order (p i) (g i)) /\
      (* The result takes one item from each group, and at most one from a last group that is not full. *)
      exists M, owner M = the_result /\
        forall i, (i < n)%nat -> one_from_each m i (p i) (g i) M /\
          forall t, (t < p i)%nat -> sum m (g i t) = 1 -> exists j, (j < m)%nat /\ matched M i t j = true.

    Definition analysis_claims : Prop :=
      instance n m w' v /\
      (forall i, In i (served c) ->
         (* EF1 *)
         (forall M M', possible D M -> possible D M' -> ef1 m (v i) (received M i) (received M' i)) /\
         (* Lemma 4 *)
         (forall M, possible D M -> 0 < value m (v i) (received M i)) /\
         E D (fun M => ln (value m (v i) (received M i))) >=
           E (y i) (fun S => ln (value m (v i) S)) - 1 / e) /\
      (* Theorem 1 *)
      E D (fun M => log_welfare n m w' v (owner M)) >= lp_value n m w' v y - 1 / e /\
      (* The derandomised result *)
      0 < welfare n m w' v the_result /\
      log_welfare n m w' v the_result >= lp_value n m w' v y - 1 / e.

    Definition ratio_claims (eps ratio : R) : Prop :=
      (exists alpha beta, run n m w' v eps y alpha beta p g D) /\
      forall sigma,
        welfare n m w' v sigma <= exp (1 / e) * (1 + eps) * E D (fun M => welfare n m w' v (owner M)) /\
        welfare n m w' v sigma <= exp (1 / e) * (1 + eps) * welfare n m w' v the_result /\
        welfare n m w' v sigma <= ratio * welfare n m w' v the_result.
  End Solution.

  (* Where nobody can be served there are no weights to renormalise, and no welfare to speak of. *)
  Definition solve_claims (s : solution) : Prop :=
    (all_are_served -> w' = w) /\
    exists D, distribution_claims s D /\ rounding_claims s D /\
      (served c <> [] ->
         analysis_claims s D /\
         forall claim, claimed_gap s = Some claim ->
           ratio_claims s D (Q2R (gap_epsilon claim)) (Q2R (gap_ratio claim))).

  Definition claims : Prop :=
    served_claims /\
    match made_by c with
    | Solve s => solve_claims s
    | Optimum eps _ => optimum_claims (Q2R eps)
    end.
End Claims.

Definition checker_sound : Prop := forall c, Checker.accepts c = true -> claims c.

(** ** The checker can say true, and the claims can be false *)

Definition about_the_example (c : certificate) : Prop :=
  agent_count c = 2%nat /\ item_count c = 3%nat /\ served c = [0; 1]%nat /\
  forall i j, (i < 2)%nat -> (j < 3)%nat ->
    weight_in c i = example_weights i /\ value_in c i j = example_values i j.

Definition checker_on_the_example : Prop :=
  (* A run with a fractional y, eps = 0 and the ratio 11/10. *)
  (exists c s proof, about_the_example c /\ made_by c = Solve s /\
     claimed_gap s = Some (Gap 0 (11 # 10) proof) /\
     x (y_in s 0) 0 = 1 / 2 /\ Checker.accepts c = true) /\
  (* An optimum. *)
  (exists c tree, about_the_example c /\ made_by c = Optimum 0 tree /\ Checker.accepts c = true) /\
  (* An allocation that is not optimal. *)
  (forall c tree, about_the_example c -> made_by c = Optimum 0 tree ->
     result c = [[1]; [0; 2]]%nat -> ~ claims c).
