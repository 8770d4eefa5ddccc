(* The arithmetic of eps: in Theorem 1, and at the end of Appendix A. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Sums.
Local Open Scope R_scope.

Lemma rescaling : epsilon_rescaling.
Proof.
  intros eps opt Heps Hopt. pose proof (exp_pos (1 / e)) as Hpositive.
  assert (Hratio : exp (1 / e) <= 2).
  { rewrite <- (exp_ln 2) by lra. apply exp_monotone.
    pose proof (ln_above_chord 2). pose proof e_at_least_2. lra. }
  rewrite exp_Ropp. set (ratio := exp (1 / e)) in *.
  replace (/ ratio * opt / (1 + eps / 2)) with (opt / (ratio * (1 + eps / 2))) by (field; lra).
  apply Rle_ge, Rmult_le_compat_l, Rinv_le_contravar; nra.
Qed.

Lemma scaled_values : scaling.
Proof.
  intros n m w v y eps (Hw & Hw1 & _) Heps scaled.
  assert (Hvalue : forall i S, value m (scaled i) S = (1 + eps / 2) * value m (v i) S)
    by (intros; apply value_scale).
  split.
  - split; intros (Hitems & Hy & Hfinite); do 2 (split; [auto|]); intros i S Hi HS Hwi;
      specialize (Hfinite i S Hi HS Hwi); rewrite Hvalue in *; nra.
  - intros (_ & Hy & Hfinite). rewrite <- (Rmult_1_l (ln _)), <- Hw1 at 1.
    unfold lp_value. rewrite <- sum_scale_right, <- sum_plus. apply sum_ext. intros i Hi.
    destruct (Hw i Hi) as [Hwi|<-]; [|ring]. rewrite <- Rmult_plus_distr_l. f_equal.
    rewrite <- (E_const (y i) (Hy i Hi) (ln (1 + eps / 2))), <- E_plus. apply E_ext. intros S HS.
    rewrite Hvalue, ln_mult; [ring|lra|now apply Hfinite].
Qed.

(* 5/4 is at least (144/143)^32, and ln (144/143) at least 1/144. *)
Lemma ln_five_quarters : 2 / 9 <= ln (5 / 4).
Proof.
  pose proof (ln_below_tangent 1 (144 / 143) ltac:(lra) ltac:(lra)) as Hstep. rewrite ln_1 in Hstep.
  assert (H : ln ((144 / 143) ^ 32) <= ln (5 / 4)) by (apply ln_monotone; lra).
  rewrite ln_pow, INR_IZR_INZ in H by lra. simpl Z.of_nat in H. lra.
Qed.

(* (1 + eps) / (1 + eps / 2) is at least 1 + 3 eps / 8, and ln lies above its chord from 1 to 5/4. *)
Lemma errors_add_up : error_sum.
Proof.
  intros eps Heps. pose proof ln_five_quarters.
  pose proof (ln_concave (3 * eps / 2) (5 / 4) 1 ltac:(lra) ltac:(lra) ltac:(lra)) as Hchord.
  rewrite ln_1 in Hchord. set (z := _ * (5 / 4) + _) in Hchord.
  assert (Hproduct : ln (z * (1 + eps / 2)) <= ln (1 + eps)) by (apply ln_monotone; unfold z; nra).
  rewrite ln_mult in Hproduct by (unfold z; lra). nra.
Qed.
