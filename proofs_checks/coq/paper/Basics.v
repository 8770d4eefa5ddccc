(* Finite sums, expectations, ln and exp: nothing here is about allocations. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements.
Local Open Scope R_scope.

(** * Sums over lists *)

Section SumOver.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> R).

  Lemma sum_over_cons a l f : sum_over (a :: l) f = f a + sum_over l f.
  Proof. reflexivity. Qed.

  Lemma sum_over_le l f g : (forall a, In a l -> f a <= g a) -> sum_over l f <= sum_over l g.
  Proof.
    induction l; simpl; intros H; [lra|]. apply Rplus_le_compat; auto.
  Qed.

  Lemma sum_over_lt l f g a :
    (forall a, In a l -> f a <= g a) -> In a l -> f a < g a -> sum_over l f < sum_over l g.
  Proof.
    induction l; simpl; intros H Ha Hlt; [tauto|]. destruct Ha as [->|Ha].
    - apply Rplus_lt_le_compat; auto using sum_over_le.
    - apply Rplus_le_lt_compat; auto.
  Qed.

  Lemma sum_over_ext l f g : (forall a, In a l -> f a = g a) -> sum_over l f = sum_over l g.
  Proof. intros H. apply Rle_antisym; apply sum_over_le; intros a Ha; rewrite (H a Ha); lra. Qed.

  Lemma sum_over_0 l : sum_over l (fun _ => 0) = 0.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_over_plus l f g : sum_over l (fun a => f a + g a) = sum_over l f + sum_over l g.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_over_scale l c f : sum_over l (fun a => c * f a) = c * sum_over l f.
  Proof. induction l; simpl; [|rewrite IHl]; ring. Qed.

  Lemma sum_over_app l l' f : sum_over (l ++ l') f = sum_over l f + sum_over l' f.
  Proof. induction l; simpl; lra. Qed.
End SumOver.

Lemma sum_over_map {A B} (h : A -> B) l f : sum_over (map h l) f = sum_over l (fun a => f (h a)).
Proof. induction l; simpl; lra. Qed.

Lemma sum_over_swap {A B} (l : list A) (l' : list B) f :
  sum_over l (fun a => sum_over l' (f a)) = sum_over l' (fun b => sum_over l (fun a => f a b)).
Proof.
  induction l; simpl; [now rewrite sum_over_0|]. now rewrite sum_over_plus, IHl.
Qed.

(** * Sums over k < n *)

Lemma in_range n k : In k (seq 0 n) <-> (k < n)%nat.
Proof. rewrite in_seq. lia. Qed.

Lemma sum_le n f g : (forall k, (k < n)%nat -> f k <= g k) -> sum n f <= sum n g.
Proof. intros H. apply sum_over_le. intros k Hk. apply H, in_range, Hk. Qed.

Lemma sum_ext n f g : (forall k, (k < n)%nat -> f k = g k) -> sum n f = sum n g.
Proof. intros H. apply sum_over_ext. intros k Hk. apply H, in_range, Hk. Qed.

Lemma sum_0 n f : (forall k, (k < n)%nat -> f k = 0) -> sum n f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H). apply sum_over_0. Qed.

Lemma sum_nonneg n f : (forall k, (k < n)%nat -> 0 <= f k) -> 0 <= sum n f.
Proof. intros H. rewrite <- (sum_0 n (fun _ => 0)) at 1 by auto. now apply sum_le. Qed.

Lemma sum_plus n f g : sum n (fun k => f k + g k) = sum n f + sum n g.
Proof. apply sum_over_plus. Qed.

Lemma sum_scale n c f : sum n (fun k => c * f k) = c * sum n f.
Proof. apply sum_over_scale. Qed.

Lemma sum_swap n m f : sum n (fun i => sum m (f i)) = sum m (fun j => sum n (fun i => f i j)).
Proof. apply sum_over_swap. Qed.

Lemma sum_last n f : sum (S n) f = sum n f + f n.
Proof. unfold sum. rewrite seq_S, sum_over_app. simpl. lra. Qed.

Lemma sum_first n f : sum (S n) f = f 0%nat + sum n (fun k => f (S k)).
Proof. unfold sum. simpl. now rewrite <- seq_shift, sum_over_map. Qed.

Lemma sum_const n c : sum n (fun _ => c) = INR n * c.
Proof. induction n; [cbn|rewrite sum_last, S_INR]; lra. Qed.

Lemma sum_single n f k :
  (k < n)%nat -> (forall l, (l < n)%nat -> l <> k -> f l = 0) -> sum n f = f k.
Proof.
  induction n; intros Hk H; [lia|]. rewrite sum_last. destruct (Nat.eq_dec k n) as [->|].
  - rewrite sum_0; [lra|]. intros. apply H; lia.
  - rewrite IHn, (H n); auto; (lia || lra).
Qed.

Lemma sum_at n k c : sum n (fun i => if k =? i then c else 0) = if k <? n then c else 0.
Proof.
  destruct (Nat.ltb_spec k n).
  - rewrite (sum_single _ _ k), Nat.eqb_refl; auto.
    intros l _ Hl. destruct (Nat.eqb_spec k l); congruence.
  - apply sum_0. intros l Hl. destruct (Nat.eqb_spec k l); [lia|auto].
Qed.

Lemma empty_or_not m (P : nat -> bool) :
  (forall j, (j < m)%nat -> P j = false) \/ exists j, (j < m)%nat /\ P j = true.
Proof.
  induction m as [|m [H|(j & Hj & H)]]; [left; lia| |right; exists j; auto].
  destruct (P m) eqn:Hm; [right; exists m; auto|left].
  intros j Hj. destruct (Nat.eq_dec j m) as [->|]; [auto|apply H; lia].
Qed.

(** * Expectations *)

Section Expectation.
  Context {A : Type} (d : lottery A).

  Lemma E_ext f g : (forall a, possible d a -> f a = g a) -> E d f = E d g.
  Proof.
    intros H. apply sum_over_ext. intros [q a] Ha. simpl. rewrite H; [auto|now exists q].
  Qed.

  Lemma E_plus f g : E d (fun a => f a + g a) = E d f + E d g.
  Proof. unfold E. rewrite <- sum_over_plus. apply sum_over_ext. intros. ring. Qed.

  Lemma E_scale c f : E d (fun a => c * f a) = c * E d f.
  Proof. unfold E. rewrite <- sum_over_scale. apply sum_over_ext. intros. ring. Qed.

  Lemma E_sum n f : E d (fun a => sum n (f a)) = sum n (fun k => E d (fun a => f a k)).
  Proof.
    unfold E, sum. rewrite <- sum_over_swap. apply sum_over_ext. intros.
    now rewrite sum_over_scale.
  Qed.

  Hypothesis Hd : distribution d.

  Lemma E_const c : E d (fun _ => c) = c.
  Proof.
    transitivity (c * sum_over d fst); [|rewrite (proj2 Hd); ring].
    rewrite <- sum_over_scale. apply sum_over_ext. intros. ring.
  Qed.

  Lemma E_le f g : (forall a, possible d a -> f a <= g a) -> E d f <= E d g.
  Proof.
    intros H. apply sum_over_le. intros [q a] Ha. simpl.
    apply Rmult_le_compat_l; [left; apply (proj1 Hd q a Ha)|apply H; now exists q].
  Qed.

  Lemma E_lt f g a :
    (forall a, possible d a -> f a <= g a) -> possible d a -> f a < g a -> E d f < E d g.
  Proof.
    intros H [q Ha] Hlt. apply sum_over_lt with (q, a); auto.
    - intros [r b] Hb. simpl.
      apply Rmult_le_compat_l; [left; apply (proj1 Hd r b Hb)|apply H; now exists r].
    - apply Rmult_lt_compat_l; [apply (proj1 Hd q a Ha)|auto].
  Qed.

  Lemma Pr_positive event a : possible d a -> event a = true -> 0 < Pr d event.
  Proof.
    intros Ha He. rewrite <- (E_const 0) at 1. apply E_lt with a; auto.
    - intros b _. destruct (event b); lra.
    - rewrite He. lra.
  Qed.

  Lemma least_outcome f : exists a, possible d a /\ forall b, possible d b -> f a <= f b.
  Proof.
    assert (Hne : d <> nil) by (intros H; destruct Hd as [_ H1]; rewrite H in H1; cbn in H1; lra).
    clear Hd. induction d as [|[q a] l IH]; [tauto|].
    assert (Hcons : forall b, possible ((q, a) :: l) b <-> b = a \/ possible l b).
    { split; [intros [r [[=]|]]; [auto|right; now exists r]|].
      intros [->|[r Hr]]; [exists q|exists r]; simpl; auto. }
    setoid_rewrite Hcons. destruct l as [|first rest].
    - exists a. split; [auto|]. intros b [->|[r []]]. lra.
    - destruct IH as (c & Hc & Hleast); [easy|].
      destruct (Rle_dec (f a) (f c)); [exists a|exists c]; (split; [auto|]);
        intros b [->|Hb%Hleast]; lra.
  Qed.
End Expectation.

(** * ln and exp *)

Lemma exp_monotone a b : a <= b -> exp a <= exp b.
Proof. intros [H| ->]; [left; now apply exp_increasing|lra]. Qed.

Lemma ln_monotone a b : 0 < a -> a <= b -> ln a <= ln b.
Proof. intros Ha [H| ->]; [left; now apply ln_increasing|lra]. Qed.

Lemma ln_quotient a b : 0 < a -> 0 < b -> ln (a / b) = ln a - ln b.
Proof. intros. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto with real. Qed.

Lemma ln_below_line a : 0 < a -> ln a <= a - 1.
Proof. intros Ha. pose proof (exp_ineq1_le (ln a)) as H. rewrite exp_ln in H; lra. Qed.

Lemma ln_below_tangent a b : 0 < a -> 0 < b -> ln a <= ln b + a / b - 1.
Proof.
  intros Ha Hb. pose proof (ln_below_line (a / b) (Rdiv_lt_0_compat a b Ha Hb)) as H.
  rewrite ln_quotient in H; lra.
Qed.

Lemma e_at_least_2 : 2 <= e.
Proof. apply (exp_ineq1_le 1). Qed.

Lemma ln_e : ln e = 1.
Proof. apply ln_exp. Qed.

Lemma inverse_e_positive : 0 < / e.
Proof. apply Rinv_0_lt_compat, exp_pos. Qed.

Lemma e_times_inverse : e * / e = 1.
Proof. pose proof e_at_least_2. field. lra. Qed.

(* exp lies above its tangent at E f. *)
Lemma jensen : convexity_step.
Proof.
  intros A d f Hd. apply Rle_ge. set (mean := E d f).
  apply Rle_trans with (E d (fun a => exp mean * (f a + (1 - mean)))).
  - rewrite E_scale, E_plus, E_const by auto. fold mean. lra.
  - apply E_le; auto. intros a _.
    replace (exp (f a)) with (exp mean * exp (f a - mean)) by (rewrite <- exp_plus; f_equal; ring).
    apply Rmult_le_compat_l; [left; apply exp_pos|].
    pose proof (exp_ineq1_le (f a - mean)). lra.
Qed.
