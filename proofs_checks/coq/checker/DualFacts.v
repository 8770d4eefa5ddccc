(* Prices that pass the tests of Duals.v are a solution of the dual LP. *)

From Coq Require Import QArith Qreals Reals List Bool Lia Lra.
From NSW Require Import Statements Basics Envy checker.Primitives checker.Logs checker.LogFacts checker.Bundles
  checker.BundleFacts checker.Tallies checker.TallyFacts checker.Duals.
Import ListNotations.
Local Open Scope R_scope.

Definition real_at (l : list logsum) (k : nat) : R := denote (at_index l k).

Lemma denote_dual_value n priced alpha beta :
  denote (dual_value n priced alpha beta) = sum priced (real_at alpha) + sum n (real_at beta).
Proof. unfold dual_value. now rewrite denote_add, !denote_total. Qed.

Lemma common_denominator_divides l q : In q l -> (Zpos (Qden q) | Zpos (common_denominator l))%Z.
Proof.
  unfold common_denominator. set (step := fun common q => Z.lcm common (Zpos (Qden q))).
  assert (H : forall start, (0 < start)%Z -> (0 < fold_left step l start)%Z /\ (start | fold_left step l start)%Z /\
    (In q l -> (Zpos (Qden q) | fold_left step l start)%Z)).
  { induction l as [|a l IH]; simpl; intros start Hstart; [now auto using Z.divide_refl|].
    destruct (IH (step start a)) as (Hpositive & Hdivides & Hrest).
    { pose proof (Z.lcm_nonneg start (Zpos (Qden a))). pose proof (Z.lcm_eq_0 start (Zpos (Qden a))).
      unfold step. lia. }
    repeat split; [auto| |intros [->|]; auto]; (eapply Z.divide_trans; [|exact Hdivides]);
      [apply Z.divide_lcm_l|apply Z.divide_lcm_r]. }
  destruct (H 1%Z) as (Hpositive & _ & Hdivides); [lia|]. now rewrite Z2Pos.id.
Qed.

Lemma bidder_worth m weight row bound (S : bundle) :
  sum_over (bidder_offers (bidder_of m weight row bound)) (fun o => if S (fst o) then IZR (snd o) else 0) /
  IZR (Zpos (bidder_scale (bidder_of m weight row bound))) = value m (real_row row) S.
Proof.
  unfold bidder_of. cbn [bidder_offers bidder_scale]. set (scale := common_denominator _).
  unfold Rdiv. rewrite Rmult_comm, <- sum_over_scale, sum_over_map. unfold those_below at 1. rewrite sum_over_filter.
  apply sum_ext. intros j Hj. cbn [fst snd]. unfold real_row. destruct (is_zero (nth j row 0%Q)) eqn:Hzero; cbn [negb].
  - rewrite is_zero_sound by auto. now destruct (S j).
  - destruct (S j); [|lra]. assert (Zpos (Qden (nth j row 0%Q)) | Zpos scale)%Z as [k Hk].
    { apply common_denominator_divides, (in_map (fun j => nth j row 0%Q)), in_those_below. now rewrite Hzero. }
    rewrite Hk, Z.div_mul, !mult_IZR by easy. unfold Q2R. field. split; apply not_0_IZR; lia.
Qed.

Lemma nth_firstn {A} (d : A) k : forall l j, (j < k)%nat -> nth j (firstn k l) d = nth j l d.
Proof. induction k; intros [|a l] [|j] H; simpl; auto; try lia. apply IHk. lia. Qed.

Lemma duals_sound n m priced w row alpha beta : (m <= priced)%nat -> duals_ok n m priced w row alpha beta = true ->
  nonnegative n (real_row w) ->
  nonnegative priced (real_at alpha) /\
  prices n m (real_row w) (fun i => real_row (row i)) (real_at alpha) (real_at beta).
Proof.
  intros Hm [[Halpha Hbeta]%andb_prop Hbundles]%andb_prop Hw.
  assert (H6 : nonnegative priced (real_at alpha))
    by (intros j Hj; apply ls_nonneg_sound, (all_below_sound _ _ Halpha j Hj)).
  assert (H6' : nonnegative m (real_at alpha)) by (intros j Hj; apply H6; lia).
  do 2 (split; [auto|]). intros i S Hi Hfinite. destruct (Hw i Hi) as [Hwi|Hwi].
  - pose proof (bundles_bounded_sound _ _ Hbundles (bidder_of m (nth i w 0%Q) (row i) (at_index beta i))) as H.
    lapply H; [clear H; intros H|apply in_map_iff; exists i; now rewrite in_those_below, above_zero_iff].
    specialize (H S). cbv zeta in H. change @rsum with @sum_over in H. rewrite bidder_worth in H.
    eapply Rle_trans; [|apply H, Hfinite, Hwi]. apply Rplus_le_compat_l, Ropp_le_contravar.
    unfold bidder_of. cbn [bidder_offers]. rewrite sum_over_map. unfold those_below. rewrite sum_over_filter.
    apply sum_le. intros j Hj. cbn [fst]. specialize (H6' j Hj). unfold real_at, at_index in *.
    rewrite nth_firstn by auto. destruct (negb _), (S j); lra.
  - pose proof (value_nonneg m _ S H6'). rewrite <- Hwi.
    destruct (orb_prop _ _ (all_below_sound _ _ Hbeta i Hi)) as [Hpositive%above_zero_iff|Hbound%ls_nonneg_sound];
      unfold real_row, real_at in *; lra.
Qed.
