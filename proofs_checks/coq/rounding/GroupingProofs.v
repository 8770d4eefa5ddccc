(* Cutting sorted shares at the whole numbers gives (P1), (P2) and (P3).
   The argument is made in the reals, for every x. The function on integers does the same. *)

From Coq Require Import Reals List Permutation Sorted Lra Lia.
From NSW Require Import Statements Basics Masses checker.Primitives checker.PrimitiveFacts Grouping.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint cut_real (room : R) (shares : lottery nat) : list (lottery nat) :=
  match shares with
  | [] => []
  | (z, j) :: rest =>
      if Rlt_dec z room then push (z, j) (cut_real (room - z) rest)
      else let later := cut_real (1 - (z - room)) rest in
           [(room, j)] :: if Rlt_dec room z then push (z - room, j) later else later
  end.

Lemma concat_push {A} (a : A) G : concat (push a G) = a :: concat G.
Proof. now destruct G. Qed.

(** * What the cuts keep *)

Lemma cut_keeps_mass f l : forall room, E (concat (cut_real room l)) f = E l f.
Proof.
  unfold E. induction l as [|[z j] l IH]; intros room; simpl; [easy|].
  repeat destruct Rlt_dec; simpl; rewrite ?concat_push; simpl; rewrite IH; try ring.
  replace z with room by lra. ring.
Qed.

Lemma cut_keeps_items (P : nat -> Prop) l : forall room,
  Forall (fun s => P (snd s)) l -> Forall (fun s => P (snd s)) (concat (cut_real room l)).
Proof.
  induction l as [|[z j] l IH]; intros room H; simpl; [easy|]. inversion_clear H.
  repeat destruct Rlt_dec; simpl; rewrite ?concat_push; auto.
Qed.

Lemma cut_keeps_order (before : nat -> nat -> Prop) l : (forall j, before j j) -> forall room,
  StronglySorted before (map snd l) ->
  StronglySorted (fun a b => before (snd a) (snd b)) (concat (cut_real room l)).
Proof.
  intros Hrefl. induction l as [|[z j] l IH]; intros room H; simpl; [constructor|].
  apply StronglySorted_inv in H as [Hl Hj]. apply (proj1 (Forall_map snd _ _)) in Hj.
  pose proof (fun room => cut_keeps_items (before j) l room Hj).
  repeat destruct Rlt_dec; simpl; rewrite ?concat_push; repeat constructor; simpl; auto.
Qed.

Lemma sorted_between {A} (before : A -> A -> Prop) G a b : StronglySorted before (concat G) ->
  forall t t', (t < t')%nat -> In a (nth t G []) -> In b (nth t' G []) -> before a b.
Proof.
  induction G as [|g G IH]; intros H t [|t'] Ht Ha Hb; try easy. simpl in H, Hb.
  induction g as [|c g IHg]; [destruct t; [easy|apply (IH H t t'); auto; lia]|].
  apply StronglySorted_inv in H as [H Hc]. destruct t; [destruct Ha as [->|]|]; auto.
  rewrite Forall_forall in Hc. apply Hc, in_or_app. right. apply in_concat.
  exists (nth t' G []). split; [|auto]. destruct (nth_in_or_default t' G []) as [|Hn]; [auto|now rewrite Hn in Hb].
Qed.

(** * The sizes of the groups *)

Fixpoint sized (room : R) (G : list (lottery nat)) : Prop :=
  match G with
  | [] => True
  | g :: later => Forall (fun s => 0 < fst s) g /\ 0 < sum_over g fst <= room /\
                  (later <> [] -> sum_over g fst = room) /\ sized 1 later
  end.

Lemma sized_push z j room G : 0 < z < room -> sized (room - z) G -> sized room (push (z, j) G).
Proof.
  intros Hz. destruct G as [|g G]; simpl; [intros _|intros (? & ? & Hfull & ?)];
    repeat split; auto; try lra; try easy; try (constructor; auto; simpl; lra). intros ?%Hfull. lra.
Qed.

Lemma cut_sized l : Forall (fun s => 0 < fst s <= 1) l ->
  forall room, 0 < room <= 1 -> sized room (cut_real room l).
Proof.
  induction 1 as [|[z j] l Hz _ IH]; intros room Hroom; simpl in *; [easy|]. destruct Rlt_dec.
  - apply sized_push, IH; lra.
  - simpl. repeat split; try lra; [repeat constructor; simpl; lra|]. destruct Rlt_dec.
    + apply sized_push, IH; lra.
    + replace (1 - (z - room)) with 1 by lra. apply IH. lra.
Qed.

Lemma sized_nth G : sized 1 G -> forall t, (t < length G)%nat -> let g := nth t G [] in
  Forall (fun s => 0 < fst s) g /\ 0 < sum_over g fst <= 1 /\ ((t + 1 < length G)%nat -> sum_over g fst = 1).
Proof.
  induction G as [|g G IH]; simpl; [lia|]. intros (? & ? & Hfull & HG) [|t] Ht.
  - repeat split; try tauto. intros Hlong. apply Hfull. intros ->. simpl in Hlong. lia.
  - destruct (IH HG t) as (? & ? & Hrest); [lia|]. repeat split; try tauto. intros. apply Hrest. lia.
Qed.

(** * (P1), (P2) and (P3) *)

Definition share_of (g : lottery nat) (j : nat) : R := Pr g (fun k => k =? j).

Lemma E_by_shares m g f : Forall (fun s => (snd s < m)%nat) g -> E g f = sum m (fun j => share_of g j * f j).
Proof.
  intros H. rewrite Forall_forall in H. unfold share_of, Pr.
  rewrite (E_ext g f (fun k => sum m (fun j => one_if (k =? j) * f j))), E_sum.
  - apply sum_ext. intros j _. rewrite Rmult_comm, <- E_scale. apply E_ext. intros. apply Rmult_comm.
  - intros k [q Hk%H]. now rewrite sum_pick_below.
Qed.

Lemma total_by_shares m g : Forall (fun s => (snd s < m)%nat) g -> sum m (share_of g) = sum_over g fst.
Proof. intros H. rewrite total_as_E, (E_by_shares m) by auto. apply sum_ext. intros. ring. Qed.

Lemma share_is_listed g j : 0 < share_of g j -> exists z, In (z, j) g.
Proof.
  unfold share_of, Pr, E. induction g as [|[z k] g IH]; simpl; [lra|].
  destruct (Nat.eqb_spec k j) as [->|]; [eauto|]. intros. destruct IH; [lra|eauto].
Qed.

Lemma listed_shares (x_i : nat -> R) keep m items j : (j < m)%nat ->
  Permutation items (filter keep (seq 0 m)) ->
  share_of (map (fun j => (x_i j, j)) items) j = one_if (keep j) * x_i j.
Proof.
  intros Hj H. unfold share_of, Pr, E. rewrite sum_over_map, (sum_over_permuted _ _ _ H), sum_over_kept.
  rewrite <- (sum_pick_below m j (fun j => one_if (keep j) * x_i j)) by auto.
  apply sum_ext. intros k _. simpl. rewrite (Nat.eqb_sym j k). unfold one_if. ring.
Qed.

Lemma Forall_group {A} (P : A -> Prop) G t : Forall P (concat G) -> Forall P (nth t G []).
Proof.
  rewrite Forall_concat, Forall_forall. intros H. destruct (nth_in_or_default t G []) as [| ->]; auto.
Qed.

Lemma sort_by_stable (key : nat -> Z) l : StronglySorted le l ->
  StronglySorted (fun a b => (key a <= key b)%Z /\ (key a = key b -> (a <= b)%nat)) (sort_by key l).
Proof.
  induction 1 as [|a l _ IH Ha]; simpl; [constructor|]. rewrite <- (sort_by_permutation key l) in Ha.
  induction IH as [|b r Hr IH Hb]; simpl; [repeat constructor|]. destruct (Z.leb_spec (key a) (key b)).
  - constructor; [now constructor|]. rewrite Forall_forall in *. intros c Hc. split; [|auto].
    destruct Hc as [<-|?%Hb]; lia.
  - inversion_clear Ha. constructor; auto. rewrite insert_by_permutation. constructor; auto. lia.
Qed.

Lemma rising_indices keep m : forall first, StronglySorted le (filter keep (seq first m)).
Proof.
  induction m; intros first; simpl; [constructor|]. destruct (keep first); [constructor|]; auto.
  apply Forall_forall. intros j [?%in_seq _]%filter_In. lia.
Qed.

Section RealGroups.
  Variables (m : nat) (v x_i : nat -> R) (score : nat -> Z) (held : nat -> bool).
  Hypothesis Hscore : forall j j', (j < m)%nat -> (j' < m)%nat -> (score j <= score j')%Z <-> v j <= v j'.
  Hypothesis Hx : forall j, (j < m)%nat -> 0 <= x_i j <= 1.
  Hypothesis Hheld : forall j, BoolSpec (0 < x_i j) (x_i j <= 0) (held j).

  Let items := sort_by (fun j => (- score j)%Z) (filter held (seq 0 m)).
  Let G := cut_real 1 (map (fun j => (x_i j, j)) items).
  Let g t := share_of (nth t G []).

  Lemma items_held j : In j items -> (j < m)%nat /\ 0 < x_i j <= 1.
  Proof.
    unfold items. rewrite sort_by_permutation, filter_In, in_range. intros [Hj H].
    specialize (Hx j Hj). destruct (Hheld j); [tauto|easy].
  Qed.

  Lemma groups_sized : sized 1 G.
  Proof. apply cut_sized; [|lra]. apply Forall_map, Forall_forall, items_held. Qed.

  Lemma groups_in_range t : Forall (fun s => (snd s < m)%nat) (nth t G []).
  Proof. apply Forall_group, (cut_keeps_items (fun j => (j < m)%nat)), Forall_map, Forall_forall, items_held. Qed.

  Lemma groups_in_order t t' j j' : (t < t')%nat -> 0 < g t j -> 0 < g t' j' ->
    (- score j <= - score j')%Z /\ ((- score j = - score j')%Z -> (j <= j')%nat).
  Proof.
    intros Ht [z Hj]%share_is_listed [z' Hj']%share_is_listed.
    set (before a b := (- score a <= - score b)%Z /\ ((- score a = - score b)%Z -> (a <= b)%nat)).
    apply (sorted_between (fun a b => before (snd a) (snd b)) G (z, j) (z', j')) with t t'; auto.
    apply cut_keeps_order; [unfold before; lia|]. rewrite map_map, map_id.
    apply (sort_by_stable (fun j => (- score j)%Z)), rising_indices.
  Qed.

  Lemma real_groups : groups m v x_i (length G) g /\ ties_by_index m v (length G) g.
  Proof.
    pose proof (sized_nth G groups_sized) as Hsized. split; [split; [|split; [|split; [|split]]]|].
    - intros t [Hpositive _]%Hsized j _. apply sum_over_at_least_0. rewrite Forall_forall in Hpositive.
      intros s ?%Hpositive. destruct (_ =? _); lra.
    - intros t Ht. unfold g. rewrite total_by_shares by apply groups_in_range. apply Hsized; lia.
    - intros t Ht. unfold g. rewrite total_by_shares by apply groups_in_range. apply Hsized; lia.
    - intros j Hj. etransitivity; [symmetry; apply (sum_over_by_index [] G (fun g => share_of g j))|].
      transitivity (share_of (concat G) j).
      + rewrite <- (map_id G) at 2. rewrite <- flat_map_concat_map. symmetry. apply sum_over_flat.
      + unfold share_of, Pr, G. rewrite cut_keeps_mass.
        etransitivity; [apply (listed_shares x_i held m); [auto|apply sort_by_permutation]|].
        specialize (Hx j Hj). destruct (Hheld j); simpl; lra.
    - intros t t' j j' [Ht _] Hj Hj' H H'. apply Hscore; auto.
      pose proof (groups_in_order t t' j j' Ht H H'). lia.
    - intros t t' j j' [Ht _] Hj Hj' H H' Hv. apply (groups_in_order t t' j j' Ht H H').
      assert (score j <= score j' /\ score j' <= score j)%Z by (split; apply Hscore; auto; lra). lia.
  Qed.
End RealGroups.

(** * Every real x has groups *)

(* An item's score is the number of items of lower value. *)
Lemma ranks_exist : same_order_exists.
Proof.
  intros n m v. set (below i j k := if Rlt_dec (v i k) (v i j) then 1%Z else 0%Z).
  exists (fun i j => zsum (map (below i j) (seq 0 m))). intros i j j' _ Hj Hj'.
  rewrite (real_le 1), !real_zsum by easy. unfold real, below. split; intros H.
  - apply Rnot_lt_le. intros Hlt. revert H. apply Rlt_not_le, sum_over_lt with j'.
    + intros k _. repeat destruct Rlt_dec; lra.
    + now apply in_range.
    + repeat destruct Rlt_dec; lra.
  - apply sum_over_le. intros k _. repeat destruct Rlt_dec; lra.
Qed.

Lemma groups_for_every_x : groups_exist.
Proof.
  intros m v x_i Hx. destruct (ranks_exist 1%nat m (fun _ => v)) as [score Hscore].
  eexists _, _. apply (real_groups m v x_i (score O) (fun j => if Rlt_dec 0 (x_i j) then true else false)); auto.
  intros j. destruct Rlt_dec; constructor; lra.
Qed.

(** * The function on integers *)

Section IntegerGroups.
  Variable Delta : Z.
  Hypothesis HDelta : (0 < Delta)%Z.
  Let read := over Delta (fun k : nat => k).

  Lemma cut_as_real l : forall room, map read (cut Delta room l) = cut_real (real Delta room) (read l).
  Proof.
    assert (Hpush : forall z j G, map read (push (z, j) G) = push (real Delta z, j) (map read G)) by now destruct G.
    induction l as [|[z j] l IH]; intros room; [easy|].
    change (cut Delta room ((z, j) :: l)) with (place room (z, j) (cut Delta (room_after Delta room (z, j)) l)).
    unfold room_after. simpl. fold (real Delta z).
    destruct (real_ltb Delta HDelta z room), (real_ltb Delta HDelta room z); repeat destruct Rlt_dec; try lra;
      simpl; now rewrite ?Hpush, IH, !real_minus, ?real_whole.
  Qed.

  Definition proper (m : nat) (g : group) : Prop := forall s, In s g -> (0 <= fst s)%Z /\ (snd s < m)%nat.

  Lemma make_groups_right m v score x x_i :
    (forall j j', (j < m)%nat -> (j' < m)%nat -> (score j <= score j')%Z <-> v j <= v j') ->
    (forall j, (j < m)%nat -> x_i j = real Delta (x j) /\ 0 <= x_i j <= 1) ->
    let G := make_groups Delta m score x in
    groups m v x_i (length G) (g_of Delta G) /\ ties_by_index m v (length G) (g_of Delta G) /\
    forall t, proper m (nth t G []).
  Proof.
    intros Hscore Hx G. set (held j := (0 <? x j)%Z). set (x' j := real Delta (x j)).
    assert (Hx' : forall j, (j < m)%nat -> 0 <= x' j <= 1) by (intros j ?%Hx; unfold x'; lra).
    assert (Hheld : forall j, BoolSpec (0 < x' j) (x' j <= 0) (held j)).
    { intros j. rewrite <- (real_0 Delta). now apply real_ltb. }
    pose proof (real_groups m v x' score held Hscore Hx' Hheld) as Hgroups.
    pose proof (groups_in_range m x' score held Hx' Hheld) as Hrange.
    pose proof (sized_nth _ (groups_sized m x' score held Hx' Hheld)) as Hsized.
    replace (cut_real _ _) with (map read G) in Hgroups, Hrange, Hsized.
    2: { unfold G, make_groups. rewrite cut_as_real, real_whole by auto. unfold read, over. now rewrite map_map. }
    assert (Hnth : forall t, @nth (lottery nat) t (map read G) [] = read (nth t G [])) by apply (map_nth read G []).
    rewrite map_length in Hgroups, Hsized. apply (proj1 (and_assoc (groups _ _ _ _ _) _ _)). split.
    - revert Hgroups. unfold groups, sorted, ties_by_index, nonnegative.
      change (g_of Delta G) with (fun t => share_of (read (nth t G []))). cbv beta.
      intros ((H0 & H1 & H2 & H3 & H4) & H5). split; [split; [|split; [|split; [|split]]]|].
      + intros t. rewrite <- Hnth. auto.
      + intros t. rewrite <- Hnth. auto.
      + intros t. rewrite <- Hnth. auto.
      + intros j Hj. rewrite (proj1 (Hx j Hj)). fold (x' j). rewrite <- H3 by auto.
        apply sum_ext. intros. now rewrite <- Hnth.
      + intros t t'. rewrite <- !Hnth. apply H4.
      + intros t t'. rewrite <- !Hnth. apply H5.
    - intros t s Hs. destruct (le_lt_dec (length G) t) as [Ht|Ht]; [now rewrite nth_overflow in Hs|].
      specialize (Hrange t). destruct (Hsized t Ht) as [Hpositive _]. rewrite Hnth in *.
      unfold read, over in *. rewrite Forall_map, Forall_forall in Hrange, Hpositive.
      split; [apply Z.lt_le_incl, (real_positive Delta), Hpositive|apply Hrange]; auto.
  Qed.
End IntegerGroups.
