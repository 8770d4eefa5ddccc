(* The Conf-LP lies above every allocation, and below the bound that prices give. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Welfare.
Local Open Scope R_scope.

Lemma weak_duality n m w v alpha beta y : prices n m w v alpha beta -> feasible n m w v y ->
  lp_value n m w v y <= sum m alpha + sum n beta.
Proof.
  intros [Halpha Hbeta] (Hitems & Hy & Hfinite).
  apply Rle_trans with (sum n (fun i => sum m (fun j => alpha j * x (y i) j) + beta i)).
  - apply sum_le. intros i Hi. unfold x.
    rewrite <- (E_value m (y i) (fun S => S)), <- (E_const (y i) (Hy i Hi) (beta i)).
    rewrite <- E_plus, <- E_scale. apply E_le; auto. intros S HS.
    specialize (Hbeta i S Hi (Hfinite i S Hi HS)). lra.
  - rewrite sum_plus, sum_swap. apply Rplus_le_compat_r, sum_le. intros j Hj.
    rewrite sum_scale. specialize (Halpha j Hj). specialize (Hitems j Hj). nra.
Qed.

Definition integral_y (sigma : allocation) (i : nat) : lottery bundle :=
  (1, bundle_of sigma i) :: nil.

Lemma integral_y_value n m w v sigma :
  lp_value n m w v (integral_y sigma) = log_welfare n m w v sigma.
Proof. apply sum_ext. intros. unfold E. simpl. ring. Qed.

Lemma integral_y_feasible n m w v sigma :
  instance n m w v -> 0 < welfare n m w v sigma -> feasible n m w v (integral_y sigma).
Proof.
  intros Hinstance Hpositive. rewrite welfare_positive in Hpositive by auto. repeat split.
  - intros j _. rewrite (sum_ext _ _ (fun i => if sigma j =? i then 1 else 0)).
    + rewrite sum_at. destruct (sigma j <? n); lra.
    + intros i _. unfold x, Pr, E, integral_y, bundle_of. simpl. ring.
  - intros q S [[= <- _]|[]]. lra.
  - simpl. ring.
  - intros i S Hi [q [[= _ <-]|[]]]. auto.
Qed.

Lemma relaxes : relaxation.
Proof.
  intros n m w v sigma Hinstance Hpositive. exists (integral_y sigma).
  split; [now apply integral_y_feasible|]. now rewrite integral_y_value, welfare_exp, ln_exp.
Qed.

Lemma prices_bound : price_bound.
Proof.
  intros n m w v alpha beta Hinstance Hprices. split; [eauto using weak_duality|].
  intros sigma Hpositive. rewrite <- integral_y_value.
  auto using weak_duality, integral_y_feasible.
Qed.

Lemma tangent_bounds : tangent_bound.
Proof.
  intros m v c held s T Hs Hpositive.
  pose proof (ln_below_line _ (Rmult_lt_0_compat _ _ Hs Hpositive)) as H.
  rewrite ln_mult in H by auto.
  enough (s * value m v T <= value m c T + sum m (fun j => Rmax 0 (s * v j - c j))) by lra.
  unfold value. rewrite <- sum_scale, <- sum_plus. apply sum_le. intros j _.
  pose proof (Rmax_l 0 (s * v j - c j)). pose proof (Rmax_r 0 (s * v j - c j)).
  destruct (T j); lra.
Qed.
