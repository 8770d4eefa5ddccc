(* [make_distribution] satisfies (star). *)

From Coq Require Import Reals List Permutation Bool Lra Lia.
From NSW Require Import Statements Basics Masses checker.Primitives.
From NSW Require Import Grouping GroupingProofs Birkhoff BirkhoffProofs Algorithm.
Import ListNotations.
Local Open Scope R_scope.

Definition mass_of (Delta : Z) (g : group) : nat -> R := share_of (over Delta (fun k => k) g).

Lemma sum_over_group Delta m g f : proper m g ->
  sum_over g (fun s => real Delta (fst s) * f (snd s)) = sum m (fun j => mass_of Delta g j * f j).
Proof.
  intros H. rewrite <- (E_over Delta (fun k => k)). apply E_by_shares, Forall_map, Forall_forall, H.
Qed.

Lemma group_total Delta m g : proper m g -> real Delta (zsum (map fst g)) = sum m (mass_of Delta g).
Proof.
  intros H. rewrite real_zsum, (sum_over_ext _ _ (fun s => real Delta (fst s) * 1)) by (intros; ring).
  rewrite (sum_over_group Delta m g (fun _ => 1)) by auto. apply sum_ext. intros. ring.
Qed.

(** * Placeholders make the matrix doubly stochastic *)

Section Padding.
  Variables (Delta : Z) (m size : nat) (row : nat -> group).
  Let a r := mass_of Delta (row r).
  Hypothesis HDelta : (0 < Delta)%Z.
  Hypothesis Hrows : forall r, (r < size)%nat -> proper m (row r) /\ sum m (a r) <= 1.
  Hypothesis Hitems : forall j, (j < m)%nat -> sum size (fun r => a r j) = 1.

  Let placeholders := make_groups Delta size (fun _ => 0%Z) (fun r => (Delta - zsum (map fst (row r)))%Z).
  Let extra := length placeholders.
  Let b := g_of Delta placeholders.

  Lemma placeholders_right :
    groups size (fun _ => 0) (fun r => 1 - sum m (a r)) extra b /\ forall k, proper size (nth k placeholders []).
  Proof.
    edestruct (make_groups_right Delta HDelta) as (Hgroups & _ & Hproper); [| |exact (conj Hgroups Hproper)].
    - intros. split; [lra|easy].
    - intros r [Hproper Htotal]%Hrows. cbv beta. rewrite real_minus, real_whole, (group_total Delta m) by auto.
      enough (0 <= sum m (a r)) by (unfold a in *; lra). unfold a. rewrite <- group_total, real_zsum by auto.
      apply sum_over_at_least_0. intros s [? _]%Hproper. rewrite <- (real_0 Delta). now apply real_le.
  Qed.

  Lemma padded_sum f : over_cells Delta (padded Delta m size row) f =
    sum size (fun r => sum m (fun j => a r j * f r j)) + sum extra (fun k => sum size (fun r => b k r * f r
      (m + k)%nat)).
  Proof.
    unfold over_cells, padded. rewrite sum_over_app, !sum_over_flat. f_equal; apply sum_ext; intros k Hk.
    - unfold a. rewrite <- sum_over_group, sum_over_map by now apply Hrows. apply sum_over_ext. now intros [].
    - etransitivity; [|apply (sum_over_group Delta size _ (fun r => f r (m + k)%nat)), placeholders_right].
      rewrite sum_over_map. apply sum_over_ext. now intros [].
  Qed.

  (* The room in all the groups is size - m, and every placeholder but the last is whole. *)
  Lemma columns_fit : (m + extra <= size)%nat.
  Proof.
    destruct placeholders_right as [(_ & Hwhole & Hlast & Hroom & _) _].
    assert (Htotal : INR m + sum extra (fun k => sum size (b k)) = INR size).
    { rewrite <- (Rmult_1_r (INR m)), <- (Rmult_1_r (INR size)), <- !sum_const, <- (sum_ext _ _ _ Hitems).
      rewrite (sum_swap m), (sum_swap extra), <- sum_plus. apply sum_ext. intros r Hr. rewrite Hroom by auto.
      change (fun i => a r i) with (a r). ring. }
    destruct extra as [|last]; [apply INR_le; rewrite Nat.add_0_r; cbn in Htotal; lra|].
    rewrite sum_last, (sum_ext _ _ (fun _ => 1)), sum_const in Htotal by (intros; apply Hwhole; lia).
    assert (0 < sum size (b last)) by (apply Hlast; lia).
    enough (m + last < size)%nat by lia. apply INR_lt. rewrite plus_INR. lra.
  Qed.

  Lemma padded_decomposes : let D := over Delta (fun rows => rows) (decompose Delta size (padded Delta m size row)) in
    distribution D /\ (forall rows, possible D rows -> Permutation rows (seq 0 size)) /\
    forall r j, (r < size)%nat -> (j < m)%nat -> Pr D (fun rows => nth j rows O =? r) = a r j.
  Proof.
    pose proof columns_fit as Hfit. destruct placeholders_right as [(_ & Hwhole & Hlast & Hroom & _) Hproper].
    destruct (decompose_right Delta size (padded Delta m size row) HDelta) as (HD & Hpermutation & Hcells).
    - intros z r c [H|H]%in_app_or; apply in_flat_map in H as (k & Hk%in_range &
        ([z' j] & [= <- <- <-] & H)%in_map_iff);
        [apply Hrows in H|apply Hproper in H]; fold placeholders extra in Hk; simpl in *; lia.
    - intros f. rewrite padded_sum, (sum_swap extra), <- sum_plus. apply sum_ext. intros r Hr.
      rewrite (sum_ext m _ (fun j => f r * a r j)), (sum_ext extra _ (fun k => f r * b k r)) by (intros; ring).
      rewrite !sum_scale, Hroom by auto. ring.
    - intros c _. rewrite padded_sum, sum_swap.
      rewrite (sum_ext m _ (fun j => one_if (j =? c))), sum_count.
      2: { intros j Hj. rewrite (sum_ext _ _ (fun r => one_if (j =? c) * a r j)), sum_scale, Hitems; auto; intros;
        ring. }
      apply Rle_trans with (one_if (c <? m) + sum extra (fun k => one_if (m + k =? c))).
      + apply Rplus_le_compat_l, sum_le. intros k Hk.
        rewrite (sum_ext _ _ (fun r => one_if (m + k =? c) * b k r)), sum_scale by (intros; ring).
        assert (sum size (b k) <= 1) by (destruct (Nat.eq_dec (k + 1) extra); [apply Hlast|rewrite Hwhole];
          (lia || lra)).
        destruct (_ =? _); simpl; lra.
      + destruct (Nat.ltb_spec c m); simpl.
        * rewrite sum_0; [lra|]. intros k _. destruct (Nat.eqb_spec (m + k) c); [lia|easy].
        * rewrite (sum_ext _ _ (fun k => one_if (k =? c - m))), sum_count, Rplus_0_l; [apply one_if_range|].
          intros k _. destruct (Nat.eqb_spec (m + k) c), (Nat.eqb_spec k (c - m)); (lia || easy).
    - do 2 (split; [auto|]). intros r j Hr Hj. specialize (Hcells (fun r' c => one_if (j =? c) * one_if (r =? r'))).
      etransitivity; [|etransitivity; [exact Hcells|]].
      + apply E_ext. intros rows _. now rewrite sum_pick_below, Nat.eqb_sym by lia.
      + rewrite padded_sum, (sum_0 extra), Rplus_0_r.
        * rewrite <- (sum_pick_below size r (fun r => a r j)) by auto. apply sum_ext. intros r' _.
          rewrite <- (sum_pick_below m j (fun j => one_if (r =? r') * a r' j)) by auto. apply sum_ext. intros. ring.
        * intros k _. apply sum_0. intros. destruct (Nat.eqb_spec j (m + k)); [lia|simpl; ring].
  Qed.
End Padding.

(** * From rows to the groups of agents *)

Lemma in_places n G i t : In (i, t) (places n G) <-> (i < n)%nat /\ (t < length (nth i G []))%nat.
Proof.
  unfold places. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_range.
  split; [now intros (? & ? & ? & [= <- <-] & ?)|intros []; eauto].
Qed.

Lemma places_differ n G : NoDup (places n G).
Proof.
  induction n; [constructor|]. unfold places. rewrite seq_S, flat_map_app. fold (places n G). simpl.
  rewrite app_nil_r. induction (length (nth n G [])) as [|p IHp]; [now rewrite app_nil_r|].
  rewrite seq_S, map_app, app_assoc. simpl. rewrite <- Permutation_cons_append. constructor; auto.
  intros [?%in_places|(t & [= ->] & ?%in_range)%in_map_iff]%in_app_or; lia.
Qed.

Lemma nth_of_first {A} (d : A) l : forall m j, (j < m)%nat -> nth j (firstn m l) d = nth j l d.
Proof. induction l; intros [|m] [|j] H; try easy. apply IHl. lia. Qed.

Lemma make_distribution_right Delta n m G : (0 < Delta)%Z ->
  let p i := length (nth i G []) in let g i := g_of Delta (nth i G []) in
  (forall i t, (i < n)%nat -> (t < p i)%nat -> proper m (nth t (nth i G []) []) /\ sum m (g i t) <= 1) ->
  (forall j, (j < m)%nat -> sum n (fun i => sum (p i) (fun t => g i t j)) = 1) ->
  let D := D_of Delta (make_distribution Delta n m G) in
  (forall M j, possible D M -> (j < m)%nat -> (owner M j < n)%nat) /\
  forall i, (i < n)%nat -> star m i (p i) (g i) D.
Proof.
  intros HDelta p g Hgroups Hitems. set (all := places n G). set (size := length all).
  set (place r := nth r all (O, O)). set (row r := nth (snd (place r)) (nth (fst (place r)) G []) []).
  assert (Hplace : forall r, (r < size)%nat -> (fst (place r) < n)%nat /\ (snd (place r) < p (fst (place r)))%nat).
  { intros r Hr. apply in_places. rewrite <- surjective_pairing. now apply nth_In. }
  assert (Hrows : forall r, (r < size)%nat -> proper m (row r) /\ sum m (mass_of Delta (row r)) <= 1).
  { intros r [Hi Ht]%Hplace. exact (Hgroups _ _ Hi Ht). }
  assert (Hcolumns : forall j, (j < m)%nat -> sum size (fun r => mass_of Delta (row r) j) = 1).
  { intros j <-%Hitems. etransitivity; [symmetry;
      apply (sum_over_by_index (O, O) all (fun it => g (fst it) (snd it) j))|].
    unfold all, places. rewrite sum_over_flat. apply sum_ext. intros. now rewrite sum_over_map. }
  pose proof (columns_fit Delta m size row HDelta Hrows Hcolumns) as Hfit.
  destruct (padded_decomposes Delta m size row HDelta Hrows Hcolumns) as (HD & Hpermutation & Hmarginals).
  set (parts := decompose _ _ _) in *. set (drawn := over _ _ parts) in *.
  set (read rows := let M := map place (firstn m rows) in
         {| owner j := fst (nth j M (O, O)); slot j := snd (nth j M (O, O)) |}).
  replace (D_of Delta _) with (over Delta read parts).
  2: { unfold D_of, over, make_distribution. rewrite map_map. apply map_ext. now intros []. }
  assert (Hpossible : forall M, possible (over Delta read parts) M -> exists rows, possible drawn rows /\ M =
    read rows).
  { intros M (z & rows & H & ->)%possible_over. exists rows. split; [apply possible_over; eauto|easy]. }
  assert (Hread : forall rows j, possible drawn rows -> (j < m)%nat -> let r := nth j rows O in
    (j < length rows)%nat /\ (r < size)%nat /\ owner (read rows) j = fst (place r) /\ slot (read rows) j =
      snd (place r)).
  { intros rows j H%Hpermutation Hj. pose proof (Permutation_length H) as Hlength. rewrite seq_length in Hlength.
    simpl. rewrite (nth_mapped _ O), nth_of_first by (rewrite ?firstn_length; lia). repeat split; [lia|].
    apply in_range. rewrite <- H. apply nth_In. lia. }
  assert (Hmatched : forall rows j r, possible drawn rows -> (j < m)%nat -> (r < size)%nat ->
    matched (read rows) (fst (place r)) (snd (place r)) j = (nth j rows O =? r)).
  { intros rows j r H Hj Hr. unfold matched. destruct (Hread rows j H Hj) as (_ & Hr' & -> & ->).
    apply eq_true_iff_eq. rewrite andb_true_iff, !Nat.eqb_eq. split; [intros []|now intros ->].
    apply (NoDup_nth all (O, O)); auto; [apply places_differ|]. now apply injective_projections. }
  cbv zeta. split.
  { intros M j (rows & H & ->)%Hpossible Hj. destruct (Hread rows j H Hj) as (_ & ?%Hplace & -> & _). tauto. }
  intros i Hi. split; [|split].
  - unfold drawn in HD. now rewrite distribution_over in *.
  - intros M (rows & H & ->)%Hpossible. split.
    + intros j Hj <-. destruct (Hread rows j H Hj) as (_ & ?%Hplace & -> & ->). tauto.
    + intros t j j' Hj Hj' [<-%Nat.eqb_eq <-%Nat.eqb_eq]%andb_true_iff.
      destruct (Hread rows j H Hj) as (? & ? & -> & ->). rewrite Hmatched, Nat.eqb_eq by auto.
      intros Hsame. apply (NoDup_nth rows O); auto; [|now apply Hread].
      rewrite (Hpermutation rows H). apply seq_NoDup.
  - intros t j Ht Hj. destruct (In_nth all (i, t) (O, O)) as (r & Hr & Hit); [now apply in_places|].
    fold (place r) in Hit. replace i with (fst (place r)) by now rewrite Hit.
    replace t with (snd (place r)) by now rewrite Hit.
    etransitivity; [|now apply (Hmarginals r j)]. unfold Pr, drawn. rewrite !E_over. apply sum_over_ext.
    intros [z rows] H. rewrite Hmatched; auto. apply possible_over. eauto.
Qed.

Lemma star_for_every_matching : star_exists.
Proof.
  intros n m p Delta z HDelta g Hgroups Hitems.
  set (G := map (fun i => map (fun t => map (fun j => (z i t j, j)) (seq 0 m)) (seq 0 (p i))) (seq 0 n)).
  assert (Hp : forall i, (i < n)%nat -> length (nth i G []) = p i).
  { intros. unfold G. now rewrite nth_tabulated, map_length, seq_length. }
  assert (Hg : forall i t j, (i < n)%nat -> (t < p i)%nat -> (j < m)%nat -> g_of Delta (nth i G []) t j = g i t j).
  { intros. unfold g_of, Pr, G. rewrite !nth_tabulated, E_over, sum_over_map by auto.
    rewrite <- (sum_pick_below m j (g i t)) by auto. apply sum_ext. intros k _. simpl. rewrite Nat.eqb_sym.
    apply Rmult_comm. }
  destruct (make_distribution_right Delta n m G HDelta) as [_ Hstar].
  - intros i t Hi Ht. unfold group in *. rewrite Hp in Ht by auto. destruct (Hgroups i t Hi Ht) as [Hnonnegative ?].
    split; [|rewrite (sum_ext _ _ (g i t)); auto]. unfold G. rewrite !nth_tabulated by auto.
    intros s (j & <- & Hj%in_range)%in_map_iff. split; [|auto]. apply (real_le Delta); auto. rewrite real_0.
    now apply Hnonnegative.
  - intros j Hj. rewrite <- (Hitems j Hj). apply sum_ext. intros i Hi. unfold group. rewrite Hp by auto. apply sum_ext.
    auto.
  - exists (map (fun zM => (fst zM, {| owner j := fst (nth j (snd zM) (O, O));
      slot j := snd (nth j (snd zM) (O, O)) |}))
              (make_distribution Delta n m G)).
    intros i Hi. unfold over. rewrite map_map. destruct (Hstar i Hi) as (HD & Hmatching & Hmarginals).
    unfold group in *. rewrite Hp in * by auto. do 2 (split; [auto|]). intros t j Ht Hj. rewrite <- Hg by auto.
    now apply Hmarginals.
Qed.
