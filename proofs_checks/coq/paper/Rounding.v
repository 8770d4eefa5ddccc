(* From (P1)-(P3) and (star) to EF1, and so to Lemma 4. *)

From Coq Require Import Reals List Bool Lra Lia.
From NSW Require Import Statements Basics Envy.
Local Open Scope R_scope.

Lemma matched_iff M i t j : matched M i t j = true <-> owner M j = i /\ slot M j = t.
Proof. unfold matched. now rewrite andb_true_iff, !Nat.eqb_eq. Qed.

(** * One matching *)

Section Matching.
  Variables (m i p : nat) (M : matching).
  Hypothesis HM : is_matching m i p M.

  Lemma matched_in_range t j : (j < m)%nat -> matched M i t j = true -> (t < p)%nat.
  Proof. intros Hj [Hi <-]%matched_iff. now apply HM. Qed.

  Lemma item_by_groups j c : (j < m)%nat ->
    (if received M i j then c else 0) = sum p (fun t => if matched M i t j then c else 0).
  Proof.
    intros Hj. unfold received, bundle_of, matched. destruct (Nat.eqb_spec (owner M j) i); simpl.
    - rewrite sum_at, (proj2 (Nat.ltb_lt _ _)); auto. now apply HM.
    - now rewrite sum_0.
  Qed.

  Lemma value_by_groups v : value m v (received M i) = sum p (fun t => value m v (matched M i t)).
  Proof. unfold value. rewrite sum_swap. apply sum_ext. intros j Hj. now apply item_by_groups. Qed.

  Lemma value_of_group v t j :
    (j < m)%nat -> matched M i t j = true -> value m v (matched M i t) = v j.
  Proof.
    intros Hj Hm. unfold value. rewrite (sum_single _ _ j), Hm; auto. intros k Hk Hne.
    destruct (matched M i t k) eqn:Hk'; [|auto]. destruct Hne. now apply (proj2 HM t).
  Qed.
End Matching.

(** * Without its first item, a bundle is beaten item by item *)

Lemma sorted_groups_ef1 : groups_give_ef1.
Proof.
  intros m v i p g M M' Hv Hsorted (HM & Hin & Hfull) (HM' & Hin' & Hfull') (k & Hk & Hown).
  apply Nat.eqb_eq in Hown. pose proof (proj1 HM' k Hk Hown) as Hslot.
  assert (exists j, (j < m)%nat /\ matched M' i 0 j = true) as (first & Hfirst & Hmatched).
  { destruct (slot M' k) eqn:Ht; [exists k; now rewrite matched_iff|apply Hfull'; lia]. }
  assert (Hreceived : received M' i first = true) by now apply andb_true_iff in Hmatched.
  exists first. repeat split; auto.
  pose proof (value_without m v _ first Hfirst Hreceived) as Hsplit.
  destruct p as [|p]; [lia|].
  rewrite (value_by_groups m i _ M' HM'), sum_first in Hsplit.
  rewrite (value_of_group m i _ M' HM' v 0 first) in Hsplit by auto.
  rewrite (value_by_groups m i _ M HM), sum_last.
  pose proof (value_nonneg m v (matched M i p) Hv).
  enough (sum p (fun t => value m v (matched M' i (S t))) <=
          sum p (fun t => value m v (matched M i t))) by lra.
  apply sum_le. intros t Ht.
  destruct (empty_or_not m (matched M' i (S t))) as [Hnone|(j' & Hj' & Hm')].
  - rewrite value_empty by auto. now apply value_nonneg.
  - destruct (Hfull t) as (j & Hj & Hm); [lia|].
    rewrite (value_of_group m i _ M' HM' v _ j'), (value_of_group m i _ M HM v _ j) by auto.
    apply (Hsorted t (S t)); auto. lia.
Qed.

(** * What (star) implies *)

(* A full group gets at most one item always, and one on average. *)
Lemma star_picks : star_gives_one_from_each.
Proof.
  intros m v x_i i p g D (_ & Hfull & _) (HD & Hmatching & Hstar) M HM.
  split; [auto|split].
  - intros t j Hj Hm. rewrite <- Hstar; eauto using matched_in_range.
    now apply Pr_positive with M.
  - intros t Ht. destruct (empty_or_not m (matched M i t)) as [Hnone|]; [exfalso|auto].
    assert (Hlt : E D (fun N => value m (fun _ => 1) (matched N i t)) < E D (fun _ => 1)).
    { apply E_lt with M; auto; [|rewrite value_empty by auto; lra].
      intros N HN. destruct (empty_or_not m (matched N i t)) as [|(j & Hj & Hm)].
      - rewrite value_empty by auto. lra.
      - rewrite (value_of_group m i p N (Hmatching N HN) _ t j) by auto. lra. }
    rewrite E_const, E_value, (sum_ext _ _ (g t)), Hfull in Hlt; auto; [lra|].
    intros j Hj. rewrite Hstar by lia. ring.
Qed.

Lemma star_marginals m v x_i i p g D j : groups m v x_i p g -> star m i p g D -> (j < m)%nat ->
  Pr D (fun M => received M i j) = x_i j.
Proof.
  intros (_ & _ & _ & HP2 & _) (_ & Hmatching & Hstar) Hj. rewrite <- HP2 by auto.
  rewrite (sum_ext _ _ (fun t => Pr D (fun M => matched M i t j))) by (symmetry; auto).
  unfold Pr. rewrite <- E_sum. apply E_ext. intros M HM. apply (item_by_groups m); auto.
Qed.

Lemma rounding_loss : lemma_4.
Proof.
  intros m v y_i i p g D Hv Hy Hpositive Hgroups Hstar. pose proof (proj1 Hstar) as HD.
  assert (Hef1 : forall M M', possible D M -> possible D M' ->
    ef1 m v (received M i) (received M' i)).
  { intros M M' HM HM'. apply (sorted_groups_ef1 m v i p g); [auto|apply Hgroups| |];
      eapply star_picks; eauto. }
  assert (Hmarginals : forall j, (j < m)%nat -> x y_i j <= Pr D (fun M => received M i j)).
  { intros j Hj. rewrite (star_marginals m v (x y_i) i p g) by auto. lra. }
  split.
  - exact (ef1_positive m v D _ y_i (fun S => S) Hv HD Hy Hef1 Hpositive Hmarginals).
  - pose proof (ef1_loss m v D _ y_i (fun S => S) Hv HD Hy Hef1 Hpositive Hmarginals) as H.
    cbv beta in H. lra.
Qed.
