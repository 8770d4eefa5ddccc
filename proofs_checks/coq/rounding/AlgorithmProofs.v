(* The three stages in a row, and Theorem 1 for them. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Guarantee Masses Filling.
From NSW Require Import Slack SlackProofs Grouping GroupingProofs Algorithm StarProofs.
Import ListNotations.
Local Open Scope R_scope.

Lemma round_right : rounding_is_right.
Proof.
  intros n m v score liking Delta y Hn Hscore HDelta Hitems Hy. unfold rounding.
  pose proof (fill_slack_right Delta HDelta n m liking y Hn Hitems Hy) as Hfills. split; [exact Hfills|].
  destruct Hfills as (Hfull & Hy' & _). set (y' := fill_slack _ _ _ _ _) in *. set (G := map _ (seq 0 n)).
  assert (HG : forall i, (i < n)%nat -> let G_i := nth i G [] in
    groups m (v i) (x (y_of Delta y' i)) (length G_i) (g_of Delta G_i) /\
    ties_by_index m (v i) (length G_i) (g_of Delta G_i) /\ forall t, proper m (nth t G_i [])).
  { intros i Hi. unfold G. rewrite nth_tabulated by auto. apply make_groups_right; auto.
    intros j _. split; [symmetry; apply marginal_real|auto using fraction_range]. }
  destruct (make_distribution_right Delta n m G HDelta) as [Howners Hstar].
  - intros i t ((_ & Hwhole & Hlast & _) & _ & Hproper)%HG Ht. split; [auto|].
    destruct (Nat.eq_dec (t + 1) (length (nth i G []))); [now apply Hlast|rewrite Hwhole; [lra|unfold group in *; lia]].
  - intros j Hj. rewrite <- (Hfull j Hj). apply sum_ext. intros i Hi. now apply (HG i Hi).
  - split; [auto|]. intros i Hi. destruct (HG i Hi) as (? & ? & _). auto.
Qed.

Lemma some_outcome_is_above_average {A} (d : lottery A) f : distribution d -> exists a, possible d a /\ E d f <= f a.
Proof.
  intros Hd. destruct (least_outcome d Hd (fun a => - f a)) as (a & Ha & Hbest). exists a. split; [auto|].
  rewrite <- (E_const d Hd (f a)). apply E_le; auto. intros b ?%Hbest. lra.
Qed.

Lemma round_guarantee : theorem_1_for_the_rounding.
Proof.
  intros n m w v eps score liking Delta y Hinstance Hscore HDelta (Heps & Hfeasible & Hnear).
  assert (Hn : (0 < n)%nat) by (destruct n, Hinstance as (_ & H & _); [cbn in H; lra|lia]).
  pose proof (round_right n m v score liking Delta y Hn Hscore HDelta (proj1 Hfeasible) (proj1 (proj2 Hfeasible))) as H.
  destruct rounding as [y' G outcomes]. destruct H as ((_ & _ & Hfills) & _ & Hagents). intros D enough.
  destruct (Hfills w v Hinstance Hfeasible) as [Hfeasible' Hvalue].
  assert (HD : distribution D) by apply (Hagents O Hn).
  assert (Hexpected : enough (E D (fun M => welfare n m w v (owner M)))).
  { intros sigma. eapply Rge_trans.
    - apply (expected_welfare n m w v (y_of Delta y') (fun i => length (nth i G [])) (fun i => g_of Delta (nth i G [])))
        with (eps := eps) (sigma := sigma); auto.
      + now intros i (? & _ & ?)%Hagents.
      + intros Hsigma%(integral_y_feasible n m w v sigma Hinstance)%Hnear. rewrite integral_y_value in Hsigma. lra.
    - rewrite exp_Ropp. pose proof (exp_pos (1 / e)). right. field. lra. }
  do 2 (split; [auto|]).
  destruct (some_outcome_is_above_average D (fun M => welfare n m w v (owner M)) HD) as (M & HM & Habove).
  exists M. split; [auto|]. intros sigma. specialize (Hexpected sigma). lra.
Qed.
