(* x determines the groups, up to the order of items of equal value.

   The items above any threshold, of total mass X, fill the groups from the first on. So group t
   holds clamp (X - t) of them, whichever groups were chosen. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Sums.
Local Open Scope R_scope.

(* Groups of x, of which the last may be empty. *)
Definition stacked m v (x_i : nat -> R) p (g : nat -> nat -> R) : Prop :=
  filled m v p g /\ forall j, (j < m)%nat -> sum p (fun t => g t j) = x_i j.

Definition padded p (g : nat -> nat -> R) (t j : nat) : R := if t <? p then g t j else 0.

Lemma groups_stacked m v x_i p g : groups m v x_i p g -> stacked m v x_i p g.
Proof.
  intros (Hg & Hfull & Hlast & Hx & Hsorted). repeat split; auto.
  destruct (Nat.eq_dec (t + 1) p); [now apply Hlast|right; apply Hfull; lia].
Qed.

Lemma fill_from_the_first p : forall a, (forall t, (t < p)%nat -> 0 <= a t <= 1) ->
  (forall t t', (t < t' < p)%nat -> 0 < a t' -> a t = 1) ->
  forall t, (if t <? p then a t else 0) = clamp (sum p a - INR t).
Proof.
  induction p; intros a Hrange Hfull t.
  { pose proof (pos_INR t). pose proof (clamp_cases (0 - INR t)). cbn - [clamp INR]. lra. }
  rewrite sum_first. set (rest := sum p _).
  assert (Hrest : 0 <= rest) by (apply sum_nonneg; intros; apply Hrange; lia).
  assert (Hfirst : a 0%nat = 1 \/ rest = 0).
  { destruct Hrest as [(k & Hk & H)%positive_term|]; [left|auto]. apply (Hfull _ (S k)); [lia|auto]. }
  pose proof (Hrange 0%nat ltac:(lia)). pose proof (clamp_cases (a 0%nat + rest - INR t)) as Hclamp.
  destruct t; [simpl in *; lra|]. change (S t <? S p) with (t <? p).
  rewrite (IHp (fun k => a (S k))).
  - fold rest. rewrite S_INR in *. pose proof (pos_INR t). pose proof (clamp_cases (rest - INR t)). lra.
  - intros. apply Hrange. lia.
  - intros k k' Hk. apply Hfull. lia.
Qed.

Section Stacked.
  Variables (m : nat) (v x_i : nat -> R).

  Definition upward (U : bundle) : Prop :=
    forall j j', (j < m)%nat -> (j' < m)%nat -> v j' <= v j -> U j' = true -> U j = true.

  Lemma above_upward threshold : upward (fun j => less threshold (v j)).
  Proof. intros j j' _ _ H. do 2 case less_spec; (easy || lra). Qed.

  Lemma upper_mass p g U t : stacked m v x_i p g -> upward U ->
    value m (padded p g t) U = clamp (value m x_i U - INR t).
  Proof.
    intros [[Hsorted Hg] Hx] HU.
    replace (value m x_i U) with (sum p (fun t => value m (g t) U)).
    2: { unfold value. rewrite sum_swap. apply sum_ext. intros j Hj. destruct (U j); auto using sum_0. }
    rewrite <- fill_from_the_first.
    - unfold padded. destruct (t <? p); [auto|now apply value_0].
    - intros k (Hk & Hle & _)%Hg. split; [now apply value_nonneg|].
      eapply Rle_trans; [|exact Hle]. apply sum_le. intros j Hj%Hk. destruct (U j); lra.
    - intros k k' Hk (j' & Hj' & Hpositive)%positive_term. destruct (U j') eqn:HUj'; [|lra].
      destruct (Hg k) as (Hnonneg & _ & <-); try lia. apply sum_ext. intros j Hj.
      destruct (Hnonneg j Hj) as [H|<-]; [|now destruct (U j)].
      rewrite (HU j j'); auto. now apply (Hsorted k k').
  Qed.

  (* Spread each term evenly over the items of its value. *)
  Lemma sum_by_levels d (psi : R -> R) :
    (forall z, sum m (fun j => if Req_EM_T (v j) z then d j else 0) = 0) ->
    sum m (fun j => d j * psi (v j)) = 0.
  Proof.
    intros H. set (same := fun z k => if Req_EM_T z (v k) then 1 else 0).
    set (size := fun z => sum m (same z)).
    rewrite (sum_ext _ _ (fun j => sum m (fun k =>
      psi (v k) / size (v k) * if Req_EM_T (v j) (v k) then d j else 0))).
    { rewrite sum_swap. apply sum_0. intros k _. rewrite sum_scale, H. ring. }
    intros j Hj. assert (Hsize : same (v j) j <= size (v j)).
    { apply term_le_sum; auto. intros k _. unfold same. destruct Req_EM_T; lra. }
    unfold same in Hsize. destruct Req_EM_T in Hsize; [|easy].
    transitivity (d j * psi (v j) / size (v j) * size (v j)); [field; lra|].
    unfold size at 2. rewrite <- sum_scale. apply sum_ext. intros k _. unfold same.
    destruct Req_EM_T as [->|]; lra.
  Qed.

  Lemma same_values p g p' g' t (psi : R -> R) : stacked m v x_i p g -> stacked m v x_i p' g' ->
    sum m (fun j => padded p g t j * psi (v j)) = sum m (fun j => padded p' g' t j * psi (v j)).
  Proof.
    intros Hg Hg'. apply Rminus_diag_uniq. rewrite <- sum_minus.
    rewrite <- (sum_by_levels (fun j => padded p g t j - padded p' g' t j) psi).
    { apply sum_ext. intros. ring. }
    intros z. set (difference := fun U => value m (padded p g t) U - value m (padded p' g' t) U).
    assert (H : forall U, upward U -> difference U = 0).
    { intros U HU. unfold difference. rewrite !upper_mass by auto. ring. }
    transitivity (difference (fun j => negb (less (v j) z)) - difference (fun j => less z (v j))).
    - unfold difference, value. rewrite <- !sum_minus. apply sum_ext. intros j _.
      destruct Req_EM_T; do 2 case less_spec; simpl; lra.
    - rewrite !H; [ring|apply above_upward|]. intros j j' _ _ Hle. do 2 case less_spec; (easy || lra).
  Qed.

  Lemma fewest_groups p g p' g' : groups m v x_i p g -> stacked m v x_i p' g' -> (p <= p')%nat.
  Proof.
    intros Hg Hg'. destruct p; [lia|]. apply Nat.nlt_ge. intros Hlt.
    pose proof (same_values _ _ _ _ p (fun _ => 1) (groups_stacked _ _ _ _ _ Hg) Hg') as H.
    unfold padded in H. destruct (Nat.ltb_spec p (S p)), (Nat.ltb_spec p p'); try lia.
    rewrite !sum_scale_right, sum_const in H. destruct Hg as (_ & _ & Hlast & _).
    specialize (Hlast p ltac:(lia)). change (fun k => g p k) with (g p) in H. lra.
  Qed.
End Stacked.

Lemma groups_are_unique : groups_unique.
Proof.
  intros m key x_i p g p' g' Hkey Hg Hg'.
  assert (p' = p) as -> by (apply Nat.le_antisymm; eauto using fewest_groups, groups_stacked).
  split; [auto|]. intros t j Ht%Nat.ltb_lt Hj.
  apply groups_stacked in Hg, Hg'.
  pose proof (same_values m key x_i p g p g' t (fun z => if Req_EM_T z (key j) then 1 else 0) Hg Hg') as H.
  assert (Hpick : forall f, sum m (fun k => f k * if Req_EM_T (key k) (key j) then 1 else 0) = f j).
  { intros f. rewrite (sum_single m _ j); [destruct Req_EM_T; [ring|easy]|auto|].
    intros k Hk Hne. destruct (Req_EM_T (key k)); [destruct Hne; auto|ring]. }
  rewrite !Hpick in H. unfold padded in H. now rewrite Ht in H.
Qed.
