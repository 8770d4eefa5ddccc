(* One item for each agent comes within ln m of every feasible y, and so of the optimum.

   Replace each bundle by one of its items, drawn in proportion to value. That loses at most ln m, and
   leaves a fractional matching of agents and items. Rotations make it integral at no loss. *)

From Coq Require Import Reals List Lra Lia Classical.
From NSW Require Import Statements Basics Envy Welfare Relaxation Sums Potential Rotations.
Local Open Scope R_scope.

(** * A linear function is greatest at an integral matching *)

Lemma best_is_integral n m p (f : shares -> R) :
  (forall q h1 h2 h, (forall i t j, q * h1 i t j + (1 - q) * h2 i t j = h i t j) ->
     f h = q * f h1 + (1 - q) * f h2) ->
  forall h, placed n m p h -> exists h', placed n m p h' /\ within n m p h h' /\ integral n m p h' /\ f h <= f h'.
Proof.
  intros Hlinear h. induction h as [h IH] using (rotation_induction n m p). intros Hh.
  destruct (classic (integral n m p h)) as [|Hfractional].
  { exists h. split; [auto|]. split; [now intros i t j|]. split; [auto|lra]. }
  destruct (both_ways n m p h Hh Hfractional) as (q & h1 & h2 & Hq & H1 & H2 & Hmean%Hlinear).
  assert (exists next, rotation n m p h next /\ f h <= f next) as (next & Hnext & Hle).
  { destruct (Rle_dec (f h1) (f h2)); [exists h2|exists h1]; (split; [auto|nra]). }
  destruct (rotation_placed n m p h next) as [Hplaced Hwithin]; auto.
  destruct (IH next) as (h' & ? & Hwithin' & ? & ?); auto.
  exists h'. split; [auto|]. split; [intros i t j; auto|]. split; [auto|lra].
Qed.

(* Agent n takes what is left of item t into its group t. The others have one group each. *)
Lemma round_matching n m (z c : nat -> nat -> R) :
  (forall i, (i < n)%nat -> nonnegative m (z i) /\ sum m (z i) <= 1) ->
  (forall j, (j < m)%nat -> sum n (fun i => z i j) <= 1) ->
  exists tau, one_each n m tau /\
    (forall i, (i < n)%nat -> sum m (z i) = 1 -> exists j, (j < m)%nat /\ 0 < z i j /\
       forall u, value m u (bundle_of tau i) = u j) /\
    sum n (fun i => sum m (fun j => z i j * c i j)) <= sum n (fun i => value m (c i) (bundle_of tau i)).
Proof.
  intros Hrows Hcolumns. set (p := fun i => if i <? n then 1%nat else m).
  set (h := fun i t j => if i <? n then z i j else indicator (t =? j) * (1 - sum n (fun i => z i j))).
  assert (Hp : forall i, (i < n)%nat -> p i = 1%nat) by (unfold p; now intros i ->%Nat.ltb_lt).
  assert (Hz : forall i, (i < n)%nat -> h i 0%nat = z i) by (unfold h; now intros i ->%Nat.ltb_lt).
  assert (Hassigned : forall g i j, (i < n)%nat -> assigned p g i j = g i 0%nat j).
  { intros g i j Hi. unfold assigned. rewrite Hp by auto. cbn. ring. }
  assert (Hh : placed (S n) m p h).
  { apply groups_placed.
    - intros j Hj. unfold column. rewrite sum_last, (sum_ext n _ (fun i => z i j))
        by (intros; now rewrite Hassigned, Hz).
      unfold assigned, p, h. rewrite Nat.ltb_irrefl, (sum_single m _ j), Nat.eqb_refl; [simpl; ring|auto|].
      intros t _ ->%Nat.eqb_neq. simpl. ring.
    - intros i t _. unfold p, h. destruct (Nat.ltb_spec i n); [auto|]. intros Ht. split.
      + intros j Hj%Hcolumns. destruct (t =? j); simpl; lra.
      + rewrite sum_select by auto. enough (0 <= sum n (fun i => z i t)) by lra.
        apply sum_nonneg. intros k Hk. now apply Hrows. }
  destruct (best_is_integral (S n) m p (fun g => sum n (fun i => sum m (fun j => g i 0%nat j * c i j))))
    with (h := h) as (h' & Hh' & Hwithin & Hintegral & Hle); [|auto|].
  { intros q h1 h2 g H. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros i _.
    rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros j _. rewrite <- H. ring. }
  destruct (integral_allocation (S n) m p h' Hintegral (proj1 Hh')) as (tau & _ & Htau).
  assert (Hvalue : forall i u, (i < n)%nat -> value m u (bundle_of tau i) = sum m (fun j => h' i 0%nat j * u j)).
  { intros i u Hi. rewrite value_as_sum. apply sum_ext. intros j Hj. now rewrite <- Hassigned, Htau by auto. }
  assert (Hgroup : forall i, (i < n)%nat -> (i < S n)%nat /\ (0 < p i)%nat) by (intros i Hi; rewrite Hp; auto).
  exists tau. split; [|split].
  - intros i Hi. change (value m (fun _ => 1) (bundle_of tau i) <= 1).
    rewrite Hvalue, sum_scale_right, Rmult_1_r by auto. apply (placed_group (S n) m p); auto; now apply Hgroup.
  - intros i Hi Hfull. destruct (Hgroup i Hi) as [Hi' H0].
    destruct (within_group (S n) m p h h' i 0) as [Hsupport Hstays]; auto. rewrite Hz in * by auto.
    specialize (Hstays Hfull). destruct (single_one m (h' i 0%nat)) as [Hnone|(j & Hj & Hone)];
      [intros j Hj; destruct (Hintegral i 0%nat j); auto; lra|lra|rewrite sum_0 in Hstays; auto; lra|].
    exists j. split; [auto|split].
    + apply Hsupport; auto. rewrite Hone, Nat.eqb_refl by auto. simpl. lra.
    + intros u. rewrite Hvalue, <- (sum_select m j u) by auto. apply sum_ext. intros. now rewrite Hone.
  - eapply Rle_trans; [|eapply Rle_trans; [exact Hle|]]; apply sum_le; intros i Hi;
      [rewrite Hz|rewrite Hvalue]; auto; lra.
Qed.

(** * One item of a bundle *)

Section Share.
  Variables (m : nat) (v : nat -> R).
  Hypothesis Hv : nonnegative m v.

  (* A worthless bundle gives no item. *)
  Definition share (S : bundle) (j : nat) : R :=
    if Rlt_dec 0 (value m v S) then indicator (S j) * v j / value m v S else 0.

  Lemma share_range S j : (j < m)%nat -> 0 <= share S j <= indicator (S j).
  Proof.
    intros Hj. unfold share. destruct Rlt_dec as [H|]; [|pose proof (indicator_range (S j)); lra].
    destruct (S j) eqn:HS; simpl; [|lra]. pose proof (item_le_value m v S j Hv Hj HS). pose proof (Hv j Hj).
    assert (1 * v j / value m v S * value m v S = v j) by (field; lra). nra.
  Qed.

  Lemma share_total S : sum m (share S) = if Rlt_dec 0 (value m v S) then 1 else 0.
  Proof.
    unfold share, Rdiv. destruct Rlt_dec; [|now apply sum_0].
    rewrite sum_scale_right, <- value_as_sum. field. lra.
  Qed.

  (* The entropy of the draw is at most ln m. *)
  Lemma share_loss S : 0 < value m v S -> ln (value m v S) <= sum m (fun j => share S j * ln (v j)) + ln (INR m).
  Proof.
    intros HS. assert (Hm : 0 < INR m) by (destruct (positive_term _ _ HS) as (j & Hj & _); apply lt_0_INR; lia).
    pose proof (share_total S) as Htotal. destruct Rlt_dec in Htotal; [|easy].
    assert (H : sum m (fun j => share S j * (ln (value m v S) - ln (INR m) + 1)) <=
                sum m (fun j => share S j * ln (v j) + / INR m)).
    { apply sum_le. intros j Hj. pose proof (Rinv_0_lt_compat _ Hm). unfold share. destruct Rlt_dec; [|easy].
      destruct (S j); simpl; [|lra]. destruct (Hv j Hj) as [Hvj|<-]; [|lra].
      pose proof (ln_below_tangent _ (v j) (Rdiv_lt_0_compat _ _ HS Hm) Hvj) as Htangent.
      rewrite ln_quotient in Htangent by auto. pose proof (Rdiv_lt_0_compat _ _ Hvj HS).
      assert (v j / value m v S * (value m v S / INR m / v j) = / INR m) by (field; lra). nra. }
    rewrite sum_scale_right, sum_plus, sum_const, Rinv_r, Htotal in H; lra.
  Qed.
End Share.

Lemma lp_near_matching : matching_bounds_lp.
Proof.
  intros n m w v y Hinstance (Hitems & Hy & Hfinite). pose proof Hinstance as (Hw & Hw1 & Hv).
  set (z := fun i j => E (y i) (fun S => share m (v i) S j)).
  assert (Hrow : forall i, sum m (z i) = E (y i) (fun S => if Rlt_dec 0 (value m (v i) S) then 1 else 0)).
  { intros i. unfold z. rewrite <- E_sum. apply E_ext. intros. apply share_total. }
  destruct (round_matching n m z (fun i j => w i * ln (v i j))) as (tau & Hone & Hfull & Hle).
  { intros i Hi. split; [intros j Hj; apply E_nonneg; auto; intros; apply share_range; auto|].
    rewrite Hrow, <- (E_const (y i) (Hy i Hi) 1) at 1. apply E_le; auto. intros. destruct Rlt_dec; lra. }
  { intros j Hj. eapply Rle_trans; [|apply (Hitems j Hj)]. apply sum_le. intros i Hi. apply E_le; auto.
    intros. apply share_range; auto. }
  assert (Hitem : forall i, (i < n)%nat -> 0 < w i ->
    exists j, 0 < v i j /\ forall u, value m u (bundle_of tau i) = u j).
  { intros i Hi Hwi. destruct (Hfull i Hi) as (j & Hj & Hz & Hvalue).
    - rewrite Hrow. apply E_constant; auto. intros S HS. now destruct Rlt_dec as [|[]]; [|apply Hfinite].
    - exists j. split; [|auto]. destruct (Hv i Hi j Hj) as [|H0]; [auto|]. unfold z in Hz.
      rewrite (E_constant _ (Hy i Hi) _ 0) in Hz; [lra|]. intros. unfold share. rewrite <- H0.
      destruct Rlt_dec; lra. }
  exists tau. split; [auto|split].
  { apply welfare_positive; auto. intros i Hi Hwi. now destruct (Hitem i Hi Hwi) as (j & ? & ->). }
  replace (log_welfare n m w v tau) with (sum n (fun i => value m (fun j => w i * ln (v i j)) (bundle_of tau i))).
  2: { apply sum_ext. intros i Hi. rewrite value_scale. destruct (Hw i Hi) as [Hwi|<-]; [|ring].
       destruct (Hitem i Hi Hwi) as (j & _ & H). now rewrite !H. }
  eapply Rle_trans; [|apply Rplus_le_compat_r, Hle].
  rewrite <- (Rmult_1_l (ln (INR m))), <- Hw1, <- sum_scale_right, <- sum_plus.
  eapply Rle_trans; [apply weighted_le; [auto|]; intros i Hi Hwi; apply E_le; [auto|]; intros S HS;
    apply share_loss; [auto|now apply Hfinite]|].
  apply sum_le. intros i Hi. rewrite E_plus, E_const, E_sum, Rmult_plus_distr_l, <- sum_scale by auto.
  apply Rplus_le_compat_r, sum_le. intros j _. rewrite E_scale_right. unfold z. lra.
Qed.

Lemma optimum_near_matching : matching_bounds_optimum.
Proof.
  intros n m w v sigma Hinstance. destruct (welfare_nonneg n m w v sigma Hinstance) as [Hsigma|<-].
  - destruct (lp_near_matching n m w v (integral_y sigma)) as (tau & Hone & Htau & Hle);
      auto using integral_y_feasible.
    assert (Hm : 0 < INR m).
    { destruct (positive_term n w) as (i & Hi & Hwi); [destruct Hinstance as (_ & -> & _); lra|].
      rewrite welfare_positive in Htau by auto. destruct (positive_term _ _ (Htau i Hi Hwi)) as (j & Hj & _).
      apply lt_0_INR. lia. }
    exists tau. split; [auto|]. rewrite integral_y_value in Hle.
    rewrite !welfare_exp, <- (exp_ln (INR m)), <- exp_plus by auto. apply exp_monotone. lra.
  - exists (fun _ => n). split; [|apply Rmult_le_pos; auto using pos_INR, welfare_nonneg].
    intros i Hi. unfold count, bundle_of. destruct (Nat.eqb_spec n i); [lia|]. rewrite sum_const. simpl. lra.
Qed.
