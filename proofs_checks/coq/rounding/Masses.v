(* Sums over lists, and integer masses read as multiples of 1/Delta. *)

From Coq Require Import Reals List Permutation Lra Lia.
From NSW Require Import Statements Basics checker.Primitives.
Import ListNotations.
Local Open Scope R_scope.

Definition one_if (b : bool) : R := if b then 1 else 0.

Lemma one_if_range b : 0 <= one_if b <= 1.
Proof. destruct b; simpl; lra. Qed.

(** * Sums *)

Lemma sum_over_permuted {A} (l l' : list A) f : Permutation l l' -> sum_over l f = sum_over l' f.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_over_flat {A B} (h : A -> list B) l f :
  sum_over (flat_map h l) f = sum_over l (fun a => sum_over (h a) f).
Proof. induction l; simpl; [|rewrite sum_over_app]; lra. Qed.

Lemma sum_over_kept {A} (keep : A -> bool) l f :
  sum_over (filter keep l) f = sum_over l (fun a => one_if (keep a) * f a).
Proof. induction l; simpl; [|destruct (keep a); simpl]; lra. Qed.

Lemma sum_over_by_index {A} (d : A) l f : sum_over l f = sum (length l) (fun k => f (nth k l d)).
Proof. induction l; [easy|]. simpl length. rewrite sum_first. simpl. lra. Qed.

Lemma sum_over_at_least_0 {A} (l : list A) f : (forall a, In a l -> 0 <= f a) -> 0 <= sum_over l f.
Proof. intros H. rewrite <- (sum_over_0 l) at 1. now apply sum_over_le. Qed.

Lemma sum_pick n k f : sum n (fun i => one_if (k =? i) * f i) = one_if (k <? n) * f k.
Proof.
  rewrite (sum_ext _ _ (fun i => if k =? i then f k else 0)), sum_at.
  - destruct (k <? n); simpl; lra.
  - intros i _. destruct (Nat.eqb_spec k i) as [->|]; simpl; lra.
Qed.

Lemma sum_pick_below n k f : (k < n)%nat -> sum n (fun i => one_if (k =? i) * f i) = f k.
Proof. intros H%Nat.ltb_lt. rewrite sum_pick, H. simpl. lra. Qed.

Lemma sum_count n k : sum n (fun i => one_if (i =? k)) = one_if (k <? n).
Proof. unfold one_if. rewrite <- sum_at. apply sum_ext. intros. now rewrite Nat.eqb_sym. Qed.

Lemma sum_changed_at n k f f' : (k < n)%nat -> (forall i, (i < n)%nat -> i <> k -> f' i = f i) ->
  sum n f' = sum n f + (f' k - f k).
Proof.
  intros Hk H. rewrite <- (sum_pick_below n k (fun _ => f' k - f k)), <- sum_plus by auto.
  apply sum_ext. intros i Hi. destruct (Nat.eqb_spec k i) as [->|]; simpl; [|rewrite H by auto]; lra.
Qed.

Lemma term_below_sum n k f : (k < n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> f k <= sum n f.
Proof.
  intros Hk H. rewrite <- (sum_pick_below n k f) by auto. apply sum_le. intros i Hi%H.
  pose proof (one_if_range (k =? i)). nra.
Qed.

Lemma nth_tabulated {A} (f : nat -> A) d n k : (k < n)%nat -> nth k (map f (seq 0 n)) d = f k.
Proof.
  intros H. rewrite (nth_indep _ d (f O)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
Qed.

Lemma nth_mapped {A B} (f : A -> B) d d' l k : (k < length l)%nat -> nth k (map f l) d' = f (nth k l d).
Proof. intros H. rewrite (nth_indep _ d' (f d)), map_nth; auto. now rewrite map_length. Qed.

(** * Multiples of 1/Delta *)

Definition real (Delta z : Z) : R := IZR z / IZR Delta.

Lemma E_over {A B} Delta (read : A -> B) l f :
  E (over Delta read l) f = sum_over l (fun za => real Delta (fst za) * f (read (snd za))).
Proof. unfold E, over. now rewrite sum_over_map. Qed.

Lemma possible_over {A B} Delta (read : A -> B) l b :
  possible (over Delta read l) b <-> exists z a, In (z, a) l /\ b = read a.
Proof.
  unfold possible, over. setoid_rewrite in_map_iff. split.
  - intros (q & [z a] & [= _ <-] & H). eauto.
  - intros (z & a & H & ->). eexists. now exists (z, a).
Qed.

Lemma total_as_E {A} (d : lottery A) : sum_over d fst = E d (fun _ => 1).
Proof. apply sum_over_ext. intros. ring. Qed.

Lemma real_0 Delta : real Delta 0 = 0.
Proof. unfold real. lra. Qed.

Lemma real_minus Delta a b : real Delta (a - b) = real Delta a - real Delta b.
Proof. unfold real. rewrite minus_IZR. lra. Qed.

Lemma real_zsum {A} Delta (f : A -> Z) l : real Delta (zsum (map f l)) = sum_over l (fun a => real Delta (f a)).
Proof. induction l; simpl; [apply real_0|]. rewrite <- IHl. unfold real. rewrite plus_IZR. lra. Qed.

Section Order.
  Variable Delta : Z.
  Hypothesis HDelta : (0 < Delta)%Z.

  Lemma real_whole : real Delta Delta = 1.
  Proof. unfold real. apply IZR_lt in HDelta. field. lra. Qed.

  Lemma real_lt a b : (a < b)%Z <-> real Delta a < real Delta b.
  Proof.
    pose proof (Rinv_0_lt_compat _ (IZR_lt _ _ HDelta)). unfold real, Rdiv.
    split; [intros ?%IZR_lt|intros ?; apply lt_IZR]; nra.
  Qed.

  Lemma real_le a b : (a <= b)%Z <-> real Delta a <= real Delta b.
  Proof. rewrite Z.le_ngt, real_lt. lra. Qed.

  Lemma real_positive a : (0 < a)%Z <-> 0 < real Delta a.
  Proof. now rewrite real_lt, real_0. Qed.

  Lemma real_ltb a b : BoolSpec (real Delta a < real Delta b) (real Delta b <= real Delta a) (a <? b)%Z.
  Proof. destruct (Z.ltb_spec a b); constructor; [now apply real_lt|now apply real_le]. Qed.

  Lemma real_leb a b : BoolSpec (real Delta a <= real Delta b) (real Delta b < real Delta a) (a <=? b)%Z.
  Proof. destruct (Z.leb_spec a b); constructor; [now apply real_le|now apply real_lt]. Qed.

  Lemma distribution_over {A B} (read : A -> B) l : distribution (over Delta read l) <->
    (forall za, In za l -> (0 < fst za)%Z) /\ sum_over l (fun za => real Delta (fst za)) = 1.
  Proof.
    unfold distribution, over. rewrite sum_over_map. setoid_rewrite in_map_iff. setoid_rewrite real_positive.
    split; intros [H ?]; (split; [|auto]); [intros za ?; eapply H; now exists za|].
    intros q b (za & [= <- _] & ?). now apply H.
  Qed.
End Order.
