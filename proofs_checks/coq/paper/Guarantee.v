(* Theorem 1, from Lemma 4. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Rounding.
From NSW Require Export Welfare Relaxation.
Local Open Scope R_scope.

Section Rounded.
  Variables (n m : nat) (w : nat -> R) (v : nat -> nat -> R) (y : nat -> lottery bundle).
  Variables (p : nat -> nat) (g : nat -> nat -> nat -> R) (D : lottery matching).
  Hypothesis Hinstance : instance n m w v.
  Hypothesis Hfeasible : feasible n m w v y.
  Hypothesis Hround :
    forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i) /\ star m i (p i) (g i) D.

  Lemma expected_log :
    (forall M, possible D M -> 0 < welfare n m w v (owner M)) /\
    E D (fun M => log_welfare n m w v (owner M)) >= lp_value n m w v y - 1 / e.
  Proof.
    pose proof Hinstance as (Hw & Hw1 & Hv). destruct Hfeasible as (_ & Hy & Hfinite).
    assert (Hlemma4 := fun i Hi (Hwi : 0 < w i) =>
      rounding_loss m (v i) (y i) i (p i) (g i) D (Hv i Hi) (Hy i Hi)
        (fun S HS => Hfinite i S Hi HS Hwi) (proj1 (Hround i Hi)) (proj2 (Hround i Hi))).
    split.
    - intros M HM. apply welfare_positive; auto. intros i Hi Hwi. now apply (Hlemma4 i Hi Hwi).
    - enough (H : lp_value n m w v y <=
        E D (fun M => log_welfare n m w v (owner M)) + 1 / e * sum n w) by (rewrite Hw1 in H; lra).
      unfold log_welfare. rewrite E_sum, <- sum_scale, <- sum_plus.
      apply sum_le. intros i Hi. rewrite E_scale. destruct (Hw i Hi) as [Hwi|<-]; [|lra].
      destruct (Hlemma4 i Hi Hwi) as [_ H]. unfold received in H. nra.
  Qed.

  Lemma expected_welfare eps sigma : 0 <= eps ->
    (0 < welfare n m w v sigma -> log_welfare n m w v sigma <= lp_value n m w v y + ln (1 + eps)) ->
    E D (fun M => welfare n m w v (owner M)) >= exp (- (1 / e)) * welfare n m w v sigma / (1 + eps).
  Proof.
    intros Heps Hgap. destruct expected_log as (Hpositive & Hlog).
    assert (HD : distribution D).
    { destruct n; [|apply (Hround 0%nat); lia]. destruct Hinstance as (_ & H & _). cbn in H. lra. }
    rewrite (E_ext D _ (fun M => exp (log_welfare n m w v (owner M)))) by auto using welfare_exp.
    eapply Rge_trans; [now apply jensen|]. apply Rle_ge.
    destruct (welfare_nonneg n m w v sigma Hinstance) as [Hsigma|<-].
    - rewrite welfare_exp, <- (exp_ln (1 + eps)) by (auto; lra). unfold Rdiv at 1.
      rewrite <- exp_Ropp, <- !exp_plus. apply exp_monotone. specialize (Hgap Hsigma). lra.
    - unfold Rdiv. rewrite Rmult_0_r, Rmult_0_l. left. apply exp_pos.
  Qed.
End Rounded.

Lemma guarantee_in_logarithms : theorem_1_in_logarithms.
Proof.
  intros n m w v eps y alpha beta p g D (Hinstance & _ & Hfeasible & Hprices & Hgap & Hround).
  destruct (expected_log n m w v y p g D) as [Hpositive Hloss]; auto. repeat split; auto.
  intros sigma Hsigma%(prices_bound n m w v alpha beta Hinstance Hprices). lra.
Qed.

Lemma guarantee : theorem_1.
Proof.
  intros n m w v eps y alpha beta p g D (Hinstance & Heps & Hfeasible & Hprices & Hgap & Hround).
  intros sigma. apply (expected_welfare n m w v y p g); auto.
  intros Hsigma%(prices_bound n m w v alpha beta Hinstance Hprices). lra.
Qed.
