(* Values (4, 1, 1) and (8, 1, 1), with weights 2/3 and 1/3, meet the hypotheses of Theorem 1. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics.
Import ListNotations.
Local Open Scope R_scope.

(* Each agent gets {0} or {1, 2}, with probability 1/2. *)
Definition y (_ : nat) : lottery bundle := example_y.

Definition alpha (j : nat) : R := nth j [4 / 3; 1 / 3; 1 / 3] 0 * ln 2.
Definition beta (i : nat) : R := nth i [0; - 1 / 3] 0 * ln 2.

Definition g := example_g.

(* One agent gets {0, 2} and the other {1}. *)
Definition outcome (owners : list nat) : matching :=
  {| owner := fun j => nth j owners 0%nat; slot := fun j => nth j [0; 0; 1]%nat 0%nat |}.
Definition D : lottery matching := [(1 / 2, outcome [0; 1; 0]%nat); (1 / 2, outcome [1; 0; 1]%nat)].

Lemma below_2 k : (k < 2 -> k = 0 \/ k = 1)%nat.
Proof. lia. Qed.

Lemma below_3 k : (k < 3 -> k = 0 \/ k = 1 \/ k = 2)%nat.
Proof. lia. Qed.

Ltac every_index :=
  repeat match goal with
  | H : (?k < 2)%nat |- _ => is_var k; destruct (below_2 k H) as [->| ->]; clear H
  | H : (?k < 3)%nat |- _ => is_var k; destruct (below_3 k H) as [->|[->| ->]]; clear H
  end.

(* Computes all but the arithmetic of the reals. *)
Ltac evaluate := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp IZR ln Rle Rlt].

(* Adds up the argument of each logarithm. *)
Ltac add_up :=
  repeat match goal with |- context [ln (?a + ?b)] => progress ring_simplify (a + b) end.

Lemma ln_product a b c : 0 < a -> 0 < b -> c = a * b -> ln c = ln a + ln b.
Proof. intros Ha Hb ->. now apply ln_mult. Qed.

Lemma logarithms :
  ln 1 = 0 /\ ln 4 = 2 * ln 2 /\ ln 8 = 3 * ln 2 /\ ln 32 = 5 * ln 2 /\
  ln 9 = 2 * ln 3 /\ ln 15 = ln 3 + ln 5 /\
  0 <= ln 2 /\ 2 * ln 5 <= 5 * ln 2 /\ ln 6 <= ln 8 /\ ln 9 <= 4 * ln 2 /\ ln 10 <= ln 32.
Proof.
  assert (ln 4 = ln 2 + ln 2) by (apply ln_product; lra).
  assert (ln 8 = ln 4 + ln 2) by (apply ln_product; lra).
  assert (ln 9 = ln 3 + ln 3) by (apply ln_product; lra).
  assert (ln 15 = ln 3 + ln 5) by (apply ln_product; lra).
  assert (ln 25 = ln 5 + ln 5) by (apply ln_product; lra).
  assert (ln 32 = ln 8 + ln 4) by (apply ln_product; lra).
  assert (ln 1 <= ln 2 /\ ln 3 <= ln 4 /\ ln 6 <= ln 8 /\ ln 10 <= ln 32 /\ ln 25 <= ln 32)
    by (repeat split; apply ln_monotone; lra).
  pose proof ln_1. repeat split; lra.
Qed.

Lemma halves {A} (a b : A) : distribution [(1 / 2, a); (1 / 2, b)].
Proof. split; [intros q c [[= <- _]|[[= <- _]|[]]]|simpl]; lra. Qed.

Lemma example_instance : instance 2 3 example_weights example_values.
Proof. unfold instance, nonnegative. repeat split; intros; every_index; evaluate; lra. Qed.

Lemma example_feasible : feasible 2 3 example_weights example_values y.
Proof.
  split; [|split].
  - intros. every_index; evaluate; lra.
  - intros. apply halves.
  - intros i S Hi [q [[= _ <-]|[[= _ <-]|[]]]]; every_index; evaluate; lra.
Qed.

Lemma example_prices : prices 2 3 example_weights example_values alpha beta.
Proof.
  pose proof logarithms. split.
  - intros j Hj. every_index; evaluate; lra.
  - intros i S Hi. every_index; evaluate; destruct (S 0%nat), (S 1%nat), (S 2%nat);
      intros Hfinite; add_up; lra.
Qed.

Lemma example_lp_value : lp_value 2 3 example_weights example_values y = ln 32 / 3.
Proof. pose proof logarithms. evaluate. add_up. lra. Qed.

Lemma example_groups i : (i < 2)%nat -> groups 3 (example_values i) (x (y i)) 2 g.
Proof.
  intros Hi. split; [|split; [|split; [|split]]].
  - intros t Ht j Hj. every_index; evaluate; lra.
  - intros t Ht. replace t with 0%nat by lia. evaluate. lra.
  - intros t Ht. replace t with 1%nat by lia. evaluate. lra.
  - intros j Hj. every_index; evaluate; lra.
  - intros t t' j j' Ht Hj Hj'. replace t with 0%nat by lia. replace t' with 1%nat by lia.
    every_index; evaluate; lra.
Qed.

Lemma example_star i : (i < 2)%nat -> star 3 i 2 g D.
Proof.
  intros Hi. split; [apply halves|split].
  - intros M [q [[= _ <-]|[[= _ <-]|[]]]];
      (split; [intros j Hj _|intros [|[|t]] j j' Hj Hj']); every_index; cbn; auto; discriminate.
  - intros t j Ht Hj. every_index; evaluate; lra.
Qed.

Lemma example_runs : worked_example.
Proof.
  exists y, alpha, beta, (fun _ => 2%nat), (fun _ => g), D. pose proof logarithms.
  split; [|split; [|split]].
  - refine (conj example_instance (conj (Rle_refl 0)
      (conj example_feasible (conj example_prices (conj _ _))))).
    + rewrite example_lp_value. evaluate. add_up. lra.
    + auto using example_groups, example_star.
  - intros. every_index; evaluate; lra.
  - exact example_lp_value.
  - evaluate. add_up. lra.
Qed.
