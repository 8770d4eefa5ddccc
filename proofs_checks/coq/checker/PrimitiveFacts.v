(* What proofs need to know of Primitives.v. *)

From Coq Require Import ZArith QArith Qreals Reals List Permutation Sorted Lia Lra.
From NSW Require Import checker.Primitives.
Import ListNotations.

Lemma loop_invariant {S} (P : S -> Prop) more step :
  (forall s, P s -> more s = true -> P (step s)) -> forall fuel s, P s -> P (loop fuel more step s).
Proof.
  intros H. induction fuel; intros s Hs; simpl; auto. destruct (more s) eqn:E; auto.
Qed.

Lemma scan_length {A B} (f : A -> B -> A) l : forall a, length (scan f l a) = S (length l).
Proof. induction l; intros; simpl; auto. Qed.

Lemma scan_nth {A B} (f : A -> B -> A) d l : forall a k, (k <= length l)%nat ->
  nth k (scan f l a) d = fold_left f (firstn k l) a.
Proof.
  induction l; intros b [|k] H; simpl in *; auto; try lia. apply IHl. lia.
Qed.

Lemma insert_by_permutation {A} (key : A -> Z) a l : Permutation (insert_by key a l) (a :: l).
Proof.
  induction l; simpl; auto. destruct (_ <=? _)%Z; auto. rewrite IHl. apply perm_swap.
Qed.

Lemma sort_by_permutation {A} (key : A -> Z) l : Permutation (sort_by key l) l.
Proof. induction l; simpl; auto. rewrite insert_by_permutation. auto. Qed.

Lemma sort_by_sorted {A} (key : A -> Z) l : StronglySorted (fun a b => (key a <= key b)%Z) (sort_by key l).
Proof.
  induction l as [|a l IH]; simpl; [constructor|].
  induction IH as [|b r Hr IH Hb]; simpl; [repeat constructor|].
  destruct (Z.leb_spec (key a) (key b)).
  - repeat constructor; auto. eapply Forall_impl; [|exact Hb]. simpl. lia.
  - constructor; auto. rewrite insert_by_permutation. constructor; auto. lia.
Qed.

Lemma buckets_nth {A} n (key : A -> nat) l i : (i < n)%nat ->
  nth i (buckets n key l) [] = filter (fun a => Nat.eqb (key a) i) l.
Proof.
  intros H. unfold buckets. set (f := fun i => filter _ l).
  rewrite (nth_indep _ [] (f O)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
Qed.

Lemma qadd_eq a b : qadd a b == a + b.
Proof.
  unfold qadd. destruct (Pos.eqb_spec (Qden a) (Qden b)) as [E|]; [|apply Qred_correct].
  unfold Qeq, Qplus. simpl. rewrite <- E, Pos2Z.inj_mul. ring.
Qed.

Lemma Q2R_qadd a b : Q2R (qadd a b) = (Q2R a + Q2R b)%R.
Proof. rewrite <- Q2R_plus. apply Qeq_eqR, qadd_eq. Qed.

Lemma Q2R_qsum l : Q2R (qsum l) = fold_right (fun q s => Q2R q + s)%R 0%R l.
Proof.
  assert (H : forall a, Q2R (fold_left qadd l a) = (Q2R a + fold_right (fun q s => Q2R q + s) 0 l)%R).
  { induction l; intros; simpl; [lra|]. rewrite IHl, Q2R_qadd. lra. }
  unfold qsum. rewrite H. unfold Q2R at 1. simpl. lra.
Qed.
