(* The worked example meets the hypotheses of the later statements too. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Welfare Sums Copies Worst Potential Derandomisation Example.
Import ListNotations.
Local Open Scope R_scope.

Lemma half_multiple : multiple 2 (1 / 2).
Proof. exists 1%nat. simpl. lra. Qed.

Lemma halves_multiples {A} (a b : A) : multiples 2 [(1 / 2, a); (1 / 2, b)].
Proof. intros q c [[= <- _]|[[= <- _]|[]]]; apply half_multiple. Qed.

Lemma halves_rational {A} (a b : A) : rational [(1 / 2, a); (1 / 2, b)].
Proof. intros q c H%halves_multiples. exists 2%nat. auto. Qed.

(* The first copy gets items 0 and 2, and the second item 1. *)
Definition picks : lottery pick :=
  [(1 / 2, fun t => (nth t [0; 2] 3)%nat); (1 / 2, fun t => (nth t [1] 3)%nat)].

Lemma picks_sorted i : (i < 2)%nat -> let v := example_values i in
  allowed 3 v (x example_y) 2 picks /\ in_order 3 v 2 picks /\ forall s, possible picks s -> 0 < worth 3 v 2 s.
Proof.
  intros Hi. split; [split; [apply halves|]|split].
  - exists example_g. split; [now apply example_groups|]. intros. clear Hi. every_index; evaluate; lra.
  - repeat apply FOP_cons; try apply FOP_nil; repeat apply Forall_cons; try apply Forall_nil.
    intros. every_index; evaluate; lra.
  - intros s [q [[= _ <-]|[[= _ <-]|[]]]]; every_index; evaluate; lra.
Qed.

Lemma example_analysis : analysis_example.
Proof.
  pose proof logarithms. split; [split|split; [|split]].
  - intros j k _ _ Heq. apply INR_eq. lra.
  - destruct (example_groups 0) as (? & ? & ? & ? & _); [auto|]. do 4 (split; [auto|]).
    intros t t' j j' Ht Hj Hj'. replace t with 0%nat by lia. replace t' with 1%nat by lia.
    every_index; evaluate; lra.
  - exists D. split; [|repeat split; try apply Pr_multiple, halves_multiples; try apply halves_rational].
    + split; [apply example_instance; auto|]. split; [apply halves|].
      split; [|split; [apply (example_groups 0)|apply example_star]; auto].
      intros S [q [[= _ <-]|[[= _ <-]|[]]]]; evaluate; lra.
    + rewrite ln_quotient by lra. evaluate. add_up. lra.
  - intros j Hj. exists 1%nat. every_index; evaluate; lra.
  - exists picks. destruct (picks_sorted 0) as (? & ? & ?); [auto|]. do 3 (split; [auto|]).
    evaluate. add_up. lra.
Qed.

Definition as_shares (M : matching) : shares := fun i t j => indicator (matched M i t j).

Lemma example_derandomisation : derandomisation_example.
Proof.
  cbv beta delta [derandomisation_example]. intros w v p g.
  assert (Hitems : forall j, (j < 3)%nat -> sum 2 (fun _ => x example_y j) = 1)
    by (intros; every_index; evaluate; lra).
  destruct (groups_at_start 2 3 w v (fun _ => x example_y) p g Hitems example_groups) as [Hg Hsame].
  assert (Hfractional : ~ integral 2 3 p g).
  { intros H. generalize (H _ _ _ Nat.lt_0_2 Nat.lt_0_2 (Nat.lt_0_succ _)). evaluate. lra. }
  assert (Hstart : potential 2 3 w v (assigned p g) (ln 15 / 3)).
  { apply Hsame. exists (fun i => mean_log 3 (v i) 2 picks). split.
    - pose proof logarithms. evaluate. add_up. lra.
    - intros i Hi _. destruct (picks_sorted i Hi) as (? & ? & ?).
      apply sorted_allocation_is_worst; auto. now apply example_instance. }
  assert (Hr : keeps_marginals 2 3 v p g (image as_shares D)).
  { split; [apply halves|]. unfold p. split; [|intros; every_index; evaluate; lra].
    intros h [q [[= _ <-]|[[= _ <-]|[]]]]; (split; [intros; every_index; evaluate; lra|]); intros i Hi; split.
    1,3: intros t t' j j' Ht Hj Hj'; replace t with 0%nat by lia; replace t' with 1%nat by lia;
      every_index; evaluate; lra.
    all: intros t Ht; split; [intros j _; apply indicator_range|]; every_index;
      (split; [|intros Hlater; try lia]); evaluate; lra. }
  split; [exact (conj example_instance (conj example_feasible (conj Hitems example_groups)))|].
  split; [do 2 (split; [auto|])|split; [auto|]].
  - destruct (rotation_exists _ _ v p g Hg Hfractional) as (r & [Hd _] & Hrotation).
    destruct (least_outcome r Hd (fun _ => 0)) as (h & Hh & _). eauto.
  - exists (image as_shares D). split; [auto|]. intros h Hh. split.
    + destruct Hh as [q [[= _ <-]|[[= _ <-]|[]]]]; intros i t j _ _ _; unfold as_shares; destruct matched; auto.
    + destruct (rotation_keeps_potential _ _ w v p g _ _ example_instance Hg Hstart Hr) as (after & _ & H). eauto.
Qed.

Lemma example_appendix : appendix_example.
Proof.
  split.
  - split; [exact example_instance|]. split; [exact example_feasible|]. exists (fun j => j).
    apply welfare_positive; [exact example_instance|]. intros i Hi. every_index; evaluate; lra.
  - pose proof ln_lt_2. exists (fun _ => 1 / 10), (fun j => negb (j =? 0)).
    split; [intros j _; lra|]. split; [exists (1 / 2); simpl; auto|]. evaluate. add_up. lra.
Qed.
