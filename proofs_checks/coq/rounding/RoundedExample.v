(* The worked example meets the hypotheses of the theorems on the rounding. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Relaxation Example AlgorithmProofs.
Import ListNotations.
Local Open Scope R_scope.

Lemma example_order : same_order 2 3 example_values example_score.
Proof.
  intros i j j' Hi Hj Hj'.
  assert (H : forall k, (k < 3)%nat -> example_values i k = IZR (example_score i k)) by (intros; now every_index).
  rewrite !H by auto. split; [apply IZR_le|apply le_IZR].
Qed.

Ltac two_halves :=
  split; [|split]; [intros; every_index; evaluate; lra|intros; every_index; apply halves|];
  intros i S Hi; every_index; intros [q [[= _ <-]|[[= _ <-]|[]]]]; evaluate; lra.

Lemma example_rounds : rounding_example.
Proof.
  cbv beta delta [rounding_example]. intros optimal loose G_i. pose proof logarithms.
  assert (Hfeasible : feasible 2 3 example_weights example_values (y_of 2 optimal)) by two_halves.
  assert (Hround : Algorithm.rounding 2 2 3 example_score example_score optimal = Algorithm.Rounded optimal [G_i; G_i]
    [(1%Z, [(0, 0); (1, 0); (0, 1)]); (1%Z, [(1, 0); (0, 0); (1, 1)])]%nat) by reflexivity.
  refine (conj example_instance (conj example_order (conj _ (conj _ (conj _ (conj _ (conj _ Hround))))))).
  - split; [lra|split; [auto|]]. intros y' Hy'%(weak_duality _ _ _ _ _ _ _ example_prices).
    eapply Rle_trans; [exact Hy'|]. evaluate. add_up. lra.
  - two_halves.
  - evaluate. lra.
  - assert (Hright := round_right 2%nat 3%nat _ _ example_score 2%Z optimal Nat.lt_0_2 example_order eq_refl
                        (proj1 Hfeasible) (proj1 (proj2 Hfeasible))).
    rewrite Hround in Hright. intros i Hi. destruct Hright as (_ & _ & Hagents).
    destruct (Hagents i Hi) as [Hgroups _]. every_index; exact Hgroups.
  - intros. every_index; evaluate; lra.
Qed.
