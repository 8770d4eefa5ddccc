(* One agent's y, groups and marginals, from the lists to the definitions of Section 2.2. *)

From Coq Require Import QArith Qreals Reals List Bool Permutation Lia Lra.
From NSW Require Import Statements Basics Rounding checker.Primitives checker.PrimitiveFacts checker.Certificate
  checker.Tallies checker.TallyFacts checker.Marginals.
Import ListNotations.
Local Open Scope R_scope.

(** * y *)

Definition real_lottery {A B} (meaning : A -> B) (l : list (Q * A)) : lottery B :=
  map (fun p => (Q2R (fst p), meaning (snd p))) l.

Lemma real_possible {A B} (meaning : A -> B) l b :
  possible (real_lottery meaning l) b -> exists p, In p l /\ b = meaning (snd p).
Proof. intros (q & (p & [= _ <-] & H)%in_map_iff). eauto. Qed.

Lemma real_E {A B} (meaning : A -> B) l f :
  E (real_lottery meaning l) f = sum_over l (fun p => Q2R (fst p) * f (meaning (snd p))).
Proof. unfold E, real_lottery. now rewrite sum_over_map. Qed.

Lemma chances_sound {A B} (meaning : A -> B) l : chances_ok l = true -> distribution (real_lottery meaning l).
Proof.
  intros [Hpositive Hsum%equal_sound]%andb_prop. split.
  - intros q b (p & [= <- _] & H)%in_map_iff. apply above_zero_iff, (forallb_sound _ _ Hpositive p H).
  - unfold real_lottery. now rewrite sum_over_map, <- Q2R_one, <- Hsum, Q2R_total.
Qed.

Section Y.
  Variables (m : nat) (weight : Q) (row : list Q) (y_i : list (Q * list nat)).
  Hypothesis Hok : y_ok m weight row y_i = true.

  Lemma y_distribution : distribution (real_lottery listed y_i).
  Proof. apply chances_sound. now apply andb_prop in Hok. Qed.

  Lemma y_column p : In p y_i -> NoDup (snd p) /\
    Q2R (worth row (snd p)) = value m (real_row row) (listed (snd p)) /\
    finite_term m (Q2R weight) (real_row row) (listed (snd p)).
  Proof.
    intros Hp. pose proof Hok as [_ Hall]%andb_prop.
    destruct (andb_prop _ _ (forallb_sound _ _ Hall p Hp)) as [[Hdistinct Hm]%distinct_below_sound H].
    unfold finite_term. rewrite <- (worth_value m) by auto. repeat split; auto.
    apply orb_prop in H as [H%is_zero_sound|H%above_zero_iff]; lra.
  Qed.

  Lemma x_tally j : x (real_lottery listed y_i) j = tally (x_entries y_i) j.
  Proof.
    unfold x, Pr, x_entries. rewrite real_E, tally_flat_map. apply sum_over_ext. intros p Hp.
    rewrite tally_of_each by now apply y_column. destruct (listed _ j); lra.
  Qed.
End Y.

(** * Groups *)

Definition masses (own : list group) (t j : nat) : R := tally (nth t own []) j.
Definition within (m : nat) (g : group) : Prop := forall share, In share g -> (fst share < m)%nat.

Lemma size_sum m g : within m g -> sum m (tally g) = Q2R (size g).
Proof.
  intros H. unfold size, tally, sum. rewrite Q2R_total, sum_over_swap. apply sum_over_ext.
  intros share Hshare. now apply (sum_pick m (fst share) (fun _ => Q2R (snd share))), H.
Qed.

Lemma tally_listed g j : 0 < tally g j -> exists share, In share g /\ fst share = j.
Proof.
  induction g as [|share g IH]; simpl; [lra|]. destruct (Nat.eqb_spec (fst share) j); [eauto|].
  intros H. destruct IH as (other & ? & ?); [lra|eauto].
Qed.

Section Groups.
  Variables (m : nat) (own : list group).
  Hypothesis Hp1 : p1_ok m own = true.
  Notation p := (length own).

  Lemma p1_group t : (t < p)%nat ->
    within m (nth t own []) /\ (forall share, In share (nth t own []) -> 0 < Q2R (snd share)) /\
    (sum m (masses own t) = 1 \/ (t + 1 = p)%nat /\ 0 < sum m (masses own t) <= 1).
  Proof.
    intros Ht.
    pose proof (all_below_sound _ _ Hp1 t Ht) as [[[_ Hm]%distinct_below_sound Hmass]%andb_prop Hsize]%andb_prop.
    assert (Hwithin : within m (nth t own [])) by (intros share H; apply Hm, (in_map fst), H).
    split; [auto|split]; [intros share H; apply above_zero_iff, (forallb_sound _ _ Hmass share H)|].
    unfold masses. rewrite size_sum, <- Q2R_one by auto.
    apply orb_prop in Hsize
      as [H%equal_sound|[[H%Nat.eqb_eq H0%above_zero_iff]%andb_prop H1%at_most_sound]%andb_prop]; auto.
  Qed.

  Lemma masses_nonneg t j : (t < p)%nat -> 0 <= masses own t j.
  Proof.
    intros (_ & H & _)%p1_group. rewrite <- (sum_over_0 (nth t own [])). apply sum_over_le.
    intros share Hshare%H. destruct (_ =? _); lra.
  Qed.

  Lemma masses_positive t share : (t < p)%nat -> In share (nth t own []) -> 0 < masses own t (fst share).
  Proof.
    intros (_ & H & _)%p1_group Hshare. rewrite <- (sum_over_0 (nth t own [])). apply sum_over_lt with share; auto.
    - intros other Hother%H. destruct (_ =? _); lra.
    - rewrite Nat.eqb_refl. auto.
  Qed.

  Lemma p3_sound row : p3_ok row own = true -> sorted m (real_row row) p (masses own).
  Proof.
    unfold p3_ok. set (floors := map _ own). intros Hok.
    pose proof (fun t Ht => andb_prop _ _ (all_below_sound _ _ Hok t Ht)) as H. cbv beta zeta in H.
    assert (Hfalling : forall k t, (t + k < p)%nat -> real_row floors (t + k) <= real_row floors t).
    { induction k; intros t Ht; [rewrite Nat.add_0_r; lra|]. eapply Rle_trans; [|apply IHk; lia].
      destruct (H (t + k)%nat) as [_ [Hlast%Nat.eqb_eq|Hle%at_most_sound]%orb_prop]; try lia.
      now replace (t + S k)%nat with (t + k + 1)%nat by lia. }
    intros t t' j j' Ht _ _ (share & Hshare & <-)%tally_listed (later & Hlater & <-)%tally_listed.
    replace t' with (t + (t' - t - 1) + 1)%nat in Hlater by lia.
    destruct (H t) as [[Habove _]%andb_prop _]; [lia|].
    destruct (H (t + (t' - t - 1))%nat) as [[_ Hbelow]%andb_prop _]; [lia|].
    eapply Rle_trans; [apply at_most_sound, (forallb_sound _ _ Hbelow _ Hlater)|].
    eapply Rle_trans; [apply Hfalling; lia|apply at_most_sound, (forallb_sound _ _ Habove _ Hshare)].
  Qed.
End Groups.

Lemma groups_sound m weight row y_i own : y_ok m weight row y_i = true -> groups_ok m row y_i own = true ->
  groups m (real_row row) (x (real_lottery listed y_i)) (length own) (masses own).
Proof.
  intros Hy [[Hp1 Hp2]%andb_prop Hp3]%andb_prop. split; [|split; [|split; [|split]]].
  - intros t Ht j _. now apply (masses_nonneg m).
  - intros t Ht. destruct (p1_group m own Hp1 t) as (_ & _ & [|[]]); auto; lia.
  - intros t Ht. destruct (p1_group m own Hp1 t) as (_ & _ & [|[]]); [lia|lra|lra].
  - intros j _. rewrite (x_tally m weight row), <- (same_totals_sound _ _ Hp2) by auto.
    rewrite <- (map_id own) at 2. rewrite <- flat_map_concat_map, tally_flat_map.
    symmetry. apply (sum_over_nth own []).
  - now apply p3_sound.
Qed.

Lemma tie_breakers_differ m rank : one_to_one m (real_row (tie_breakers m rank)).
Proof.
  intros j j' Hj Hj'. unfold real_row, tie_breakers.
  rewrite !nth_map_below, (proj2 (Nat.ltb_lt _ _) Hj), (proj2 (Nat.ltb_lt _ _) Hj'). intros H%eqR_Qeq.
  unfold Qeq in H. cbn [Qnum Qden] in H.
  destruct (Z.div_mod_unique (Z.of_nat m) (nth j rank 0%Z) (nth j' rank 0%Z) (Z.of_nat j) (Z.of_nat j')); lia.
Qed.

(** * Matchings *)

Lemma by_place_tally m own t j : (forall t, (t < length own)%nat -> within m (nth t own [])) -> (j < m)%nat ->
  tally (by_place m own) (t * m + j) = masses own t j.
Proof.
  intros Hm Hj. unfold by_place. rewrite tally_flat_map.
  transitivity (sum (length own) (fun u => if t =? u then masses own t j else 0)).
  - apply sum_ext. intros u Hu. unfold tally at 1. rewrite sum_over_map. simpl.
    destruct (Nat.eqb_spec t u) as [->|Hne]; [|rewrite <- (sum_over_0 (nth u own [])) at 1];
      apply sum_over_ext; intros share Hshare%(Hm u Hu).
    + destruct (Nat.eqb_spec (fst share) j), (Nat.eqb_spec (u * m + fst share) (u * m + j)); auto; lia.
    + destruct (Nat.eqb_spec (u * m + fst share) (t * m + j)); auto.
      destruct Hne. apply (Nat.div_mod_unique m t u j (fst share)); lia.
  - rewrite sum_at. destruct (Nat.ltb_spec t (length own)); auto. unfold masses. now rewrite nth_overflow.
Qed.

(* Under M, agent i has exactly these items, and the t-th of them is in slot t. *)
Definition lines_up (m i : nat) (M : matching) (items : list nat) : Prop :=
  (forall j, In j items -> (j < m)%nat) /\ forall t j, matched M i t j = true <-> nth_error items t = Some j.

Lemma lines_up_matching m i p M items : lines_up m i M items -> (length items <= p)%nat -> is_matching m i p M.
Proof.
  intros [_ H] Hp. split.
  - intros j _ Hj. enough (slot M j < length items)%nat by lia. apply nth_error_Some.
    rewrite (proj1 (H (slot M j) j)); [easy|]. now apply matched_iff.
  - intros t j j' _ _ Hj%H Hj'%H. congruence.
Qed.

Lemma lines_up_masses m i M items q t j : lines_up m i M items -> (j < m)%nat ->
  tally (by_place m (map (fun j => [(j, q)]) items)) (t * m + j) = Q2R q * if matched M i t j then 1 else 0.
Proof.
  intros [Hm H] Hj. rewrite by_place_tally; auto.
  - unfold masses. rewrite <- nth_default_eq. unfold nth_default. rewrite nth_error_map. specialize (H t j).
    destruct (matched M i t j); [rewrite (proj1 H) by auto; simpl; rewrite Nat.eqb_refl; lra|].
    destruct (nth_error items t) as [k|]; simpl; [|lra]. destruct (Nat.eqb_spec k j) as [->|]; [|lra].
    discriminate (proj2 H eq_refl).
  - intros u (k & <- & Hk%Hm)%(nth_In _ [])%in_map_iff share [<-|[]]. auto.
Qed.

Lemma star_sound {A} m i own (l : list (Q * A)) (meaning : A -> matching) (items : A -> list nat) :
  p1_ok m own = true -> chances_ok l = true ->
  (forall o, In o l -> lines_up m i (meaning (snd o)) (items (snd o))) ->
  star_ok m own (map (fun o => (fst o, items (snd o))) l) = true ->
  star m i (length own) (masses own) (real_lottery meaning l).
Proof.
  intros Hp1 Hchances Hlines [Hlength Htotals]%andb_prop. split; [now apply chances_sound|split].
  - intros M (o & Ho & ->)%real_possible. apply lines_up_matching with (items (snd o)); auto.
    apply Nat.leb_le, (forallb_sound _ _ Hlength (fst o, items (snd o))), in_map_iff. eauto.
  - intros t j _ Hj. rewrite <- (by_place_tally m), <- (same_totals_sound _ _ Htotals); auto.
    + unfold Pr. rewrite real_E, tally_flat_map, sum_over_map. apply sum_over_ext. intros o Ho.
      symmetry. apply lines_up_masses; auto. now apply Hlines.
    + intros u Hu. now apply p1_group.
Qed.

Lemma takes_one_sound m i own M items : p1_ok m own = true -> lines_up m i M items -> takes_one_each own items = true ->
  one_from_each m i (length own) (masses own) M /\
  forall t, (t < length own)%nat -> sum m (masses own t) = 1 -> exists j, (j < m)%nat /\ matched M i t j = true.
Proof.
  intros Hp1 Hlines [Hlength%Nat.leb_le Hall]%andb_prop. pose proof Hlines as [Hm Hmatched].
  pose proof (all_below_sound _ _ Hall) as H. cbv beta in H.
  assert (Hfull : forall t, (t < length own)%nat -> sum m (masses own t) = 1 ->
    exists j, (j < m)%nat /\ matched M i t j = true).
  { intros t Ht Hsize. specialize (H t Ht). destruct (Nat.ltb_spec t (length items)).
    - exists (nth t items O). split; [now apply Hm, nth_In|now apply Hmatched, nth_error_nth'].
    - unfold masses in Hsize. rewrite size_sum, <- Q2R_one in Hsize by now apply p1_group.
      apply eqR_Qeq, Qeq_eq_bool in Hsize. unfold full in H. now rewrite Hsize in H. }
  split; auto. split; [eauto using lines_up_matching|split].
  - intros t j _ Hj%Hmatched. assert (Ht : (t < length items)%nat) by (apply nth_error_Some; congruence).
    specialize (H t ltac:(lia)). rewrite (proj2 (Nat.ltb_lt _ _) Ht), (nth_error_nth _ _ _ Hj) in H.
    apply existsb_exists in H as (share & Hshare & <-%Nat.eqb_eq). apply (masses_positive m); auto. lia.
  - intros t Ht. apply Hfull; [lia|]. destruct (p1_group m own Hp1 t) as (_ & _ & [|[]]); auto; lia.
Qed.

(* The place of j in a list. *)
Fixpoint position (l : list nat) (j : nat) : nat :=
  match l with [] => 0 | k :: rest => if k =? j then 0 else S (position rest j) end.

Lemma position_nth l j : In j l -> nth_error l (position l j) = Some j.
Proof.
  induction l as [|k l IH]; simpl; [easy|]. destruct (Nat.eqb_spec k j) as [->|]; auto. now intros [|H%IH].
Qed.

Lemma position_iff l t j : NoDup l -> In j l /\ position l j = t <-> nth_error l t = Some j.
Proof.
  intros Hl. split; [intros [H <-]; now apply position_nth|]. intros H.
  pose proof (nth_error_In _ _ H) as Hj. split; auto. apply position_nth in Hj.
  apply (proj1 (NoDup_nth_error l) Hl); [apply nth_error_Some|]; congruence.
Qed.
