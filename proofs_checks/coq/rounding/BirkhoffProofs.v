(* [decompose] writes a doubly stochastic matrix as a distribution of permutations. *)

From Coq Require Import Reals List Permutation Lra Lia.
From NSW Require Import Statements Basics Masses checker.Primitives checker.PrimitiveFacts.
From NSW Require Import Chunks Augmenting AugmentingProofs Birkhoff.
Import ListNotations.
Local Open Scope R_scope.

Lemma permutation_by_sums (l l' : list nat) : (forall f, sum_over l f = sum_over l' f) -> Permutation l l'.
Proof.
  intros H. apply (Permutation_count_occ Nat.eq_dec). intros k. apply INR_eq.
  set (f a := if Nat.eq_dec a k then 1 else 0).
  enough (Hcount : forall l, INR (count_occ Nat.eq_dec l k) = sum_over l f) by now rewrite !Hcount.
  intros any. induction any; [easy|]. rewrite sum_over_cons, <- IHany. unfold f. cbn [count_occ].
  destruct Nat.eq_dec; rewrite ?S_INR; lra.
Qed.

Lemma least_mass (mass : nat -> Z) cap l : let least := fold_right (fun e => Z.min (mass e)) cap l in
  (least <= cap)%Z /\ (forall e, In e l -> least <= mass e)%Z /\ (least = cap \/ exists e, In e l /\ least = mass e).
Proof.
  induction l as [|a l (Hcap & Hall & Hsome)]; simpl; [intuition lia|].
  split; [lia|split; [intros e [->|?%Hall]; lia|]].
  apply Z.min_case; [eauto|]. destruct Hsome as [|(e & ? & ?)]; eauto.
Qed.

Section Peeling.
  Variables (Delta : Z) (G : graph) (size count : nat).
  Let row := row_of G.
  Let column := column_of G.
  Hypothesis HDelta : (0 < Delta)%Z.
  Hypothesis Hedges : forall r e, In e (edges_at G r) <-> (e < count)%nat /\ row e = r.

  Definition weight (masses : list Z) (e : nat) : R := real Delta (nth e masses 0%Z).
  Let regular masses remaining := regular row column size count (weight masses) (real Delta remaining).
  Let matches masses := matches row column size count (weight masses).

  (** * One round *)

  Section Round.
    Variables (masses : list Z) (remaining mass : Z) (h : holders).
    Let chosen := map (fun c => edge_or_0 (get None h c)) (seq 0 size).
    Let lowered := lower G chosen mass masses.
    Hypothesis Hlength : length masses = count.
    Hypothesis Hregular : regular masses remaining.
    Hypothesis Hmatches : matches masses h [].

    Lemma chosen_length : length chosen = size.
    Proof. unfold chosen. now rewrite map_length, seq_length. Qed.

    Lemma all_held c : (c < size)%nat -> get None h c = Some (nth c chosen O).
    Proof.
      intros Hc. unfold chosen. rewrite nth_tabulated by auto. destruct (get None h c) eqn:Hfree; [easy|exfalso].
      destruct Hmatches as (_ & Hrows). specialize (Hrows (fun _ => 1)). simpl in Hrows. rewrite Rplus_0_r in Hrows.
      revert Hrows. apply Rlt_not_eq, sum_over_lt with c; [|now apply in_range|rewrite Hfree; simpl; lra].
      intros k _. destruct (get None h k); simpl; lra.
    Qed.

    Lemma chosen_at c : (c < size)%nat -> let e := nth c chosen O in (e < count)%nat /\ column e = c /\
      0 < weight masses e.
    Proof. intros Hc. now apply Hmatches, all_held. Qed.

    Lemma chosen_in e : In e chosen -> (e < count)%nat /\ nth (column e) chosen O = e /\ 0 < weight masses e.
    Proof.
      intros (c & Hc & <-)%(In_nth _ _ O). rewrite chosen_length in Hc. now destruct (chosen_at c Hc) as (? & -> & ?).
    Qed.

    Lemma chosen_cells f : sum_over chosen (fun e => f (row e) (column e)) =
      sum size (fun c => f (row (nth c chosen O)) c).
    Proof. rewrite (sum_over_by_index O), chosen_length. apply sum_ext. now intros c (_ & -> & _)%chosen_at. Qed.

    Lemma chosen_rows f : sum_over chosen (fun e => f (row e)) = sum size f.
    Proof.
      destruct Hmatches as (_ & <-). rewrite (chosen_cells (fun r _ => f r)). simpl. rewrite Rplus_0_r.
      apply sum_ext. now intros c ->%all_held.
    Qed.

    Lemma lowered_at e : (e < count)%nat ->
      nth e lowered 0%Z = if nth (column e) chosen O =? e then (nth e masses 0 - mass)%Z else nth e masses 0%Z.
    Proof. intros. unfold lowered, lower. now rewrite nth_tabulated by lia. Qed.

    Lemma lowered_sum f : sum count (fun e => weight lowered e * f e) =
      sum count (fun e => weight masses e * f e) - real Delta mass * sum_over chosen f.
    Proof.
      rewrite (sum_over_by_index O chosen), chosen_length.
      rewrite (sum_ext size _ (fun c => sum count (fun e => one_if (nth c chosen O =? e) * f e))).
      2: { intros c Hc. now rewrite sum_pick_below by now apply chosen_at. }
      unfold Rminus. rewrite sum_swap, Ropp_mult_distr_l, <- sum_scale, <- sum_plus. apply sum_ext. intros e He.
      unfold weight. rewrite lowered_at, (sum_single _ _ (column e)); [|now apply Hregular| |auto].
      - destruct (_ =? _); rewrite ?real_minus; simpl; ring.
      - intros c (_ & ? & _)%chosen_at Hne. destruct (Nat.eqb_spec (nth c chosen O) e); [congruence|simpl; ring].
    Qed.

    Lemma taken_is_chosen e : (e < count)%nat -> nth (column e) chosen O = e -> In e chosen.
    Proof. intros He <-. apply nth_In. rewrite chosen_length. now apply Hregular. Qed.

    Lemma lowered_regular : (forall e, In e chosen -> mass <= nth e masses 0)%Z -> regular lowered (remaining - mass).
    Proof.
      intros Hleast. pose proof Hregular as (Hrange & Hrows & Hcolumns). split; [|split].
      - intros e He. split; [|now apply Hrange]. unfold weight. rewrite lowered_at by auto.
        destruct (Nat.eqb_spec (nth (column e) chosen O) e) as [Hchosen|]; [|now apply Hrange].
        apply taken_is_chosen, Hleast, (real_le Delta) in Hchosen; auto. rewrite real_minus. lra.
      - intros f. rewrite lowered_sum, Hrows, chosen_rows, real_minus. ring.
      - intros c Hc. rewrite lowered_sum, (chosen_cells (fun _ k => one_if (k =? c))), sum_count, real_minus.
        specialize (Hcolumns c Hc). apply Nat.ltb_lt in Hc as ->. simpl. lra.
    Qed.

    Lemma get_released edges c :
      get None (release G edges h) c = if existsb (fun e => c =? column e) edges then None else get None h c.
    Proof. induction edges as [|e edges IH]; simpl; [|rewrite get_put, IH; fold column; destruct (c =? _)]; easy. Qed.

    Lemma kept_matches : let spent := filter (fun e => (nth e masses 0 <=? mass)%Z) chosen in
      matches lowered (release G spent h) (map row spent).
    Proof.
      intros spent. assert (Hspent : forall c, (c < size)%nat ->
        existsb (fun e => c =? column e) spent = (nth (nth c chosen O) masses 0 <=? mass)%Z).
      { intros c Hc. apply Bool.eq_true_iff_eq. rewrite existsb_exists. unfold spent. setoid_rewrite filter_In. split.
        - now intros (e & [(_ & He & _)%chosen_in ?] & ->%Nat.eqb_eq); rewrite He.
        - intros. exists (nth c chosen O). destruct (chosen_at c Hc) as (_ & -> & _).
          rewrite Nat.eqb_refl. repeat split; auto. apply nth_In. now rewrite chosen_length. }
      split.
      - intros c e. rewrite get_released. destruct existsb eqn:Hkept; [easy|]. intros Hheld.
        destruct (proj1 Hmatches c e Hheld) as (He & Hcolumn & _). do 2 (split; [auto|]).
        assert (Hc : (c < size)%nat) by (subst c; now apply Hregular).
        rewrite all_held in Hheld by auto. injection Hheld as Hchosen. rewrite Hspent, Hchosen in Hkept by auto.
        apply real_positive; auto. rewrite lowered_at, Hcolumn, Hchosen, Nat.eqb_refl by auto. lia.
      - intros f. rewrite <- (chosen_rows f), sum_over_map. unfold spent at 2.
        rewrite sum_over_kept, !(sum_over_by_index O chosen), chosen_length, <- sum_plus. apply sum_ext. intros c Hc.
        rewrite get_released, Hspent, all_held by auto. destruct (_ <=? _)%Z; simpl; ring.
    Qed.

    Definition live (masses : list Z) : R := sum count (fun e => one_if (0 <? nth e masses 0)%Z).

    Lemma one_edge_less e : (0 < mass)%Z -> In e chosen -> mass = nth e masses 0%Z -> live lowered + 1 <= live masses.
    Proof.
      intros Hmass (He & Hchosen & _)%chosen_in Hall. rewrite <- (sum_pick_below count e (fun _ => 1)) by auto.
      unfold live. rewrite <- sum_plus. apply sum_le. intros k Hk. rewrite lowered_at by auto.
      destruct (Nat.eqb_spec e k) as [<-|]; [rewrite Hchosen, Nat.eqb_refl|destruct (_ =? _)];
        repeat match goal with |- context [(?a <? ?b)%Z] => destruct (Z.ltb_spec a b) end; simpl; (lra || lia).
    Qed.
  End Round.

  (** * All the rounds *)

  Definition parts_of (masses : list Z) (remaining : Z) (parts : list (Z * list nat)) : Prop :=
    (forall part, In part parts -> (0 < fst part)%Z /\ Permutation (snd part) (seq 0 size)) /\
    sum_over parts (fun part => real Delta (fst part)) = real Delta remaining /\
    forall f, sum_over parts (fun part => real Delta (fst part) * sum size (fun c => f (nth c (snd part) O) c)) =
              sum count (fun e => weight masses e * f (row e) (column e)).

  Lemma nothing_remains masses : regular masses 0 -> parts_of masses 0 [].
  Proof.
    intros (Hrange & Hrows & _). split; [easy|split; [now rewrite real_0|]]. intros f. symmetry. apply sum_0.
    intros e He. specialize (Hrows (fun _ => 1)). rewrite real_0 in Hrows.
    assert (weight masses e * 1 <= sum count (fun e => weight masses e * 1)).
    { apply (term_below_sum count e (fun e => weight masses e * 1)); auto. intros k ?%Hrange. lra. }
    apply Hrange in He. replace (weight masses e) with 0 by lra. ring.
  Qed.

  Lemma peel_right fuel : forall masses remaining free kept, length masses = count -> (0 <= remaining)%Z ->
    regular masses remaining -> matches masses kept free -> remaining = 0%Z \/ live masses < INR fuel ->
    parts_of masses remaining (peel G size fuel masses remaining free kept).
  Proof.
    induction fuel as [|fuel IH]; intros masses remaining free kept Hlength Hremaining Hregular Hkept Hfuel.
    { destruct Hfuel as [->|Hfuel]; [now apply nothing_remains|exfalso].
      revert Hfuel. apply Rle_not_lt, sum_nonneg. intros. apply one_if_range. }
    cbn [peel]. destruct (Z.leb_spec remaining 0) as [|Hpositive].
    { replace remaining with 0%Z in * by lia. now apply nothing_remains. }
    destruct (match_rows_succeeds (support G masses) size count (weight masses) (real Delta remaining))
      with (free := free) (h := kept) as (h & -> & Hh); auto; [now apply real_positive| |].
    { intros r e. simpl. unfold weight. rewrite filter_In, Hedges, Z.ltb_lt, (real_positive Delta) by auto. tauto. }
    cbv zeta. set (chosen := map _ (seq 0 size)).
    destruct (least_mass (fun e => nth e masses 0%Z) remaining chosen) as (Hcap & Hleast & Hattained).
    set (mass := fold_right _ remaining chosen) in *.
    assert (Hmass : (0 < mass)%Z).
    { destruct Hattained as [->|(e & He & ->)]; auto. now apply (real_positive Delta), (chosen_in masses h). }
    edestruct (IH (lower G chosen mass masses) (remaining - mass)%Z) as (Hparts & Htotal & Hcells).
    - unfold lower. now rewrite map_length, seq_length.
    - lia.
    - now apply lowered_regular.
    - now apply (kept_matches masses remaining).
    - destruct Hfuel as [|Hfuel], Hattained as [|(e & He & Hall)]; try lia. right. rewrite S_INR in Hfuel.
      assert (live (lower G chosen mass masses) + 1 <= live masses) by now apply one_edge_less with e. lra.
    - split; [|split].
      + intros part [<-|]; [|now apply Hparts]. split; [auto|]. apply permutation_by_sums. intros f. simpl.
        rewrite sum_over_map. now apply (chosen_rows masses).
      + rewrite sum_over_cons. cbv zeta in Htotal. fold chosen row in Htotal |- *. rewrite Htotal, real_minus. simpl.
        ring.
      + intros f. rewrite sum_over_cons. cbv zeta in Hcells. fold chosen row in Hcells |- *. rewrite Hcells.
        unfold chosen.
        rewrite (lowered_sum masses remaining), (chosen_cells masses) by auto. cbn [fst snd].
        rewrite (sum_ext size _ (fun c => f (row (nth c chosen O)) c)); [unfold chosen; ring|].
        intros c Hc. now rewrite (nth_mapped _ O) by now rewrite chosen_length.
  Qed.
End Peeling.

(* The sum of f over the matrix, each cell with its mass. *)
Definition over_cells (Delta : Z) (cells : list cell) (f : nat -> nat -> R) : R :=
  sum_over cells (fun cell => real Delta (fst cell) * f (fst (snd cell)) (snd (snd cell))).

Lemma decompose_right Delta size cells : (0 < Delta)%Z ->
  (forall z r c, In (z, (r, c)) cells -> (0 <= z)%Z /\ (r < size)%nat /\ (c < size)%nat) ->
  (forall f, over_cells Delta cells (fun r _ => f r) = sum size f) ->
  (forall c, (c < size)%nat -> over_cells Delta cells (fun _ k => one_if (k =? c)) <= 1) ->
  let D := over Delta (fun rows => rows) (decompose Delta size cells) in
  distribution D /\ (forall rows, possible D rows -> Permutation rows (seq 0 size)) /\
  forall f, E D (fun rows => sum size (fun c => f (nth c rows O) c)) = over_cells Delta cells f.
Proof.
  intros HDelta Hrange Hrows Hcolumns. unfold decompose. set (G := Graph _ _ _).
  set (none := (0%Z, (O, O)) : cell).
  assert (Hweight : forall e, weight Delta (map fst cells) e = real Delta (fst (nth e cells none))).
  { intros e. unfold weight. now rewrite (map_nth fst cells none). }
  assert (Hsum : forall f, sum (length cells) (fun e => weight Delta (map fst cells) e * f (row_of G e)
    (column_of G e)) =
                           over_cells Delta cells f).
  { intros f. unfold over_cells. rewrite (sum_over_by_index none cells). apply sum_ext. intros. now rewrite Hweight. }
  assert (Hcell : forall e, (e < length cells)%nat ->
    (0 <= fst (nth e cells none))%Z /\ (row_of G e < size)%nat /\ (column_of G e < size)%nat).
  { intros e He%(nth_In cells none). apply Hrange. simpl. fold none. now rewrite <- !surjective_pairing. }
  edestruct (peel_right Delta G size (length cells) HDelta)
    with (fuel := S (length cells)) (masses := map fst cells) (remaining := Delta) (free := seq 0 size)
         (kept := [] : holders) as (Hparts & Htotal & Hcells).
  - intros r e. cbn [G edges_at]. destruct (le_lt_dec size r).
    + rewrite nth_overflow by (unfold buckets; now rewrite map_length, seq_length).
      split; [easy|]. intros [?%Hcell ?]. lia.
    + now rewrite buckets_nth, filter_In, in_range, Nat.eqb_eq.
  - apply map_length.
  - lia.
  - rewrite real_whole by auto. split; [|split].
    + intros e (?%(real_le Delta) & _ & ?)%Hcell; auto. now rewrite Hweight, <- (real_0 Delta).
    + intros f. rewrite (Hsum (fun r _ => f r)), Hrows. ring.
    + intros c Hc. rewrite (Hsum (fun _ k => one_if (k =? c))). auto.
  - split; [intros c e; now rewrite get_empty|].
    intros f. rewrite sum_0 by (intros; now rewrite get_empty). apply Rplus_0_l.
  - right. apply Rle_lt_trans with (sum (length cells) (fun _ => 1)); [|rewrite sum_const, S_INR; lra].
    apply sum_le. intros. apply one_if_range.
  - rewrite real_whole in Htotal by auto. split; [|split].
    + apply distribution_over; auto. split; [apply Hparts|auto].
    + intros rows (z & ? & ?%Hparts & ->)%possible_over. tauto.
    + intros f. now rewrite E_over, <- Hsum, <- Hcells.
Qed.
