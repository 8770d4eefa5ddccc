(* While a matching is fractional it can be rotated both ways, and each rotation empties an edge.

   With the room in the groups as a further item, every group and every item has a whole total. So a
   fractional edge has another at each end, and they form a cycle. Values play no part here. *)

From Coq Require Import Reals List Bool Lra Lia Classical.
From NSW Require Import Statements Basics Sums Cycles.
Local Open Scope R_scope.

Definition whole (z : R) : Prop := exists k, z = IZR k.

Lemma whole_sum n f : (forall k, (k < n)%nat -> whole (f k)) -> whole (sum n f).
Proof.
  induction n; intros H; [now exists 0%Z|]. destruct IHn as [a Ha]; [auto|]. destruct (H n) as [b Hb]; [auto|].
  exists (a + b)%Z. rewrite sum_last, plus_IZR. lra.
Qed.

Lemma whole_minus a b : whole a -> whole b -> whole (a - b).
Proof. intros [k ->] [l ->]. exists (k - l)%Z. now rewrite minus_IZR. Qed.

Lemma whole_in_unit z : 0 <= z <= 1 -> whole z <-> z = 0 \/ z = 1.
Proof.
  intros [H0 H1]. split; [intros [k ->]|intros [->| ->]; now eexists].
  apply le_IZR in H0, H1. assert (k = 0 \/ k = 1)%Z as [->| ->] by lia; auto.
Qed.

Lemma another_fraction n f k : whole (sum n f) -> (k < n)%nat -> ~ whole (f k) ->
  exists l, (l < n)%nat /\ l <> k /\ ~ whole (f l).
Proof.
  intros Hsum Hk Hfraction. apply NNPP. intros Hnone. apply Hfraction.
  replace (f k) with (sum n f - sum n (fun l => f l - indicator (k =? l) * f l))
    by (rewrite sum_minus, sum_select; auto; ring).
  apply whole_minus, whole_sum; auto. intros l Hl. destruct (Nat.eqb_spec k l); simpl.
  - exists 0%Z. ring.
  - rewrite Rmult_0_l, Rminus_0_r. apply NNPP. eauto 6.
Qed.

Lemma fraction_in_sum n f : ~ whole (sum n f) -> exists l, (l < n)%nat /\ ~ whole (f l).
Proof. intros H. apply NNPP. intros Hnone. apply H, whole_sum. intros k Hk. apply NNPP. eauto. Qed.

Section Rotations.
  Variables (n m : nat) (p : nat -> nat).

  Definition column (d : shares) (j : nat) : R := sum n (fun i => assigned p d i j).

  (* A fractional matching, whatever the order of the items and whichever groups are full. *)
  Definition placed (h : shares) : Prop :=
    (forall j, (j < m)%nat -> column h j = 1) /\ forall i t j, edge n m p i t j -> 0 <= mass m h i t j.

  Definition within (h h' : shares) : Prop :=
    forall i t j, edge n m p i t j -> mass m h i t j = 0 -> mass m h' i t j = 0.

  Lemma mass_item h i t j : (j < m)%nat -> mass m h i t j = h i t j.
  Proof. unfold mass. now intros ->%Nat.ltb_lt. Qed.

  Lemma mass_room h i t : mass m h i t m = 1 - sum m (h i t).
  Proof. unfold mass. now rewrite Nat.ltb_irrefl. Qed.

  Lemma mass_row h i t : sum (S m) (mass m h i t) = 1.
  Proof. rewrite sum_last, mass_room, (sum_ext m _ (h i t)) by apply mass_item. ring. Qed.

  Lemma placed_group h i t : placed h -> (i < n)%nat -> (t < p i)%nat ->
    nonnegative m (h i t) /\ sum m (h i t) <= 1.
  Proof.
    intros [_ H] Hi Ht. split; [intros j Hj; rewrite <- mass_item by auto; apply H; unfold edge; lia|].
    specialize (H i t m ltac:(unfold edge; lia)). rewrite mass_room in H. lra.
  Qed.

  Lemma groups_placed h : (forall j, (j < m)%nat -> column h j = 1) ->
    (forall i t, (i < n)%nat -> (t < p i)%nat -> nonnegative m (h i t) /\ sum m (h i t) <= 1) -> placed h.
  Proof.
    intros Hitems H. split; [auto|]. intros i t j (Hi & Ht & _). destruct (H i t Hi Ht).
    unfold mass. destruct (Nat.ltb_spec j m); [auto|lra].
  Qed.

  Lemma within_group h h' i t : placed h -> within h h' -> (i < n)%nat -> (t < p i)%nat ->
    (forall j, (j < m)%nat -> 0 < h' i t j -> 0 < h i t j) /\ (sum m (h i t) = 1 -> sum m (h' i t) = 1).
  Proof.
    intros Hh H Hi Ht. split.
    - intros j Hj. specialize (H i t j ltac:(unfold edge; lia)). rewrite !mass_item in H by auto.
      pose proof (proj1 (placed_group h i t Hh Hi Ht) j Hj). lra.
    - specialize (H i t m ltac:(unfold edge; lia)). rewrite !mass_room in H. lra.
  Qed.

  (** * The fractional edges form a cycle *)

  Definition loose (h : shares) (g : nat * nat) (j : nat) : Prop :=
    edge n m p (fst g) (snd g) j /\ ~ whole (mass m h (fst g) (snd g) j).

  Lemma whole_column h j : placed h -> (j <= m)%nat -> whole (column (mass m h) j).
  Proof.
    intros [Hitems _]. assert (H1 : whole 1) by now exists 1%Z.
    assert (H : forall j, (j < m)%nat -> whole (column (mass m h) j)).
    { intros k Hk. unfold column, assigned, mass. rewrite (proj2 (Nat.ltb_lt k m) Hk).
      exists 1%Z. now apply Hitems. }
    intros [Hj| ->]%Nat.le_lteq; [auto|].
    replace (column _ m) with (sum (S m) (column (mass m h)) - sum m (column (mass m h)))
      by (rewrite sum_last; ring).
    apply whole_minus; [|now apply whole_sum]. unfold column, assigned. rewrite sum_swap.
    apply whole_sum. intros i _. rewrite sum_swap. apply whole_sum. intros t _. now rewrite mass_row.
  Qed.

  Lemma loose_cycle h : placed h -> ~ integral n m p h -> has_cycle (loose h).
  Proof.
    intros Hh Hfractional. apply NNPP. intros Hnone. apply Hfractional. intros i t j Hi Ht Hj.
    destruct (placed_group h i t Hh Hi Ht) as [Hnonneg Hsum]. apply whole_in_unit.
    { pose proof (term_le_sum m _ j Hnonneg Hj). split; [auto|lra]. }
    apply NNPP. intros Hloose. apply Hnone, (cycle_exists (loose h) (S m)) with (i, t) j.
    4: { split; simpl; [unfold edge; lia|now rewrite mass_item]. }
    all: clear - Hh; intros [i t] j [(Hi & Ht & Hj) Hloose]; unfold loose, edge; simpl in *.
    - lia.
    - destruct (another_fraction (S m) (mass m h i t) j) as (j' & ? & ? & ?);
        [exists 1%Z; apply mass_row|lia|auto|]. exists j'. repeat split; auto. lia.
    - destruct (classic (whole (assigned p (mass m h) i j))) as [Hagent|Hagent].
      + destruct (another_fraction _ _ t Hagent) as (t' & ? & ? & ?); auto.
        exists (i, t'). repeat split; auto. congruence.
      + destruct (another_fraction _ _ i (whole_column h j Hh Hj)) as (i' & ? & ? & (t' & ? & ?)%fraction_in_sum);
          auto. exists (i', t'). repeat split; auto. congruence.
  Qed.

  (** * The direction of a cycle *)

  Section Direction.
    Variables (k : nat) (G : nat -> nat * nat) (J : nat -> nat).
    Hypothesis Hcycle : cycle n m p k G J.

    Definition previous (l : nat) : nat := if l =? 0 then k else l - 1.

    Lemma previous_in_range l : (l < S k)%nat -> (previous l <= k)%nat.
    Proof. unfold previous. destruct (l =? 0); lia. Qed.

    Lemma direction_row i t : sum (S m) (direction k G J i t) = 0.
    Proof.
      assert (H : forall l, (l <= k)%nat -> sum (S m) (fun j => indicator (J l =? j)) = 1).
      { intros l (_ & _ & Hl%le_n_S%Nat.ltb_lt)%Hcycle. etransitivity; [apply count_equal|now rewrite Hl]. }
      unfold direction. rewrite sum_swap. apply sum_0. intros l Hl.
      rewrite sum_scale, sum_minus, !H; [ring|now apply previous_in_range|lia].
    Qed.

    Lemma direction_column j : column (direction k G J) j = 0.
    Proof.
      unfold column, assigned, direction. rewrite (sum_ext _ _ _ (fun i _ => sum_swap _ _ _)), sum_swap.
      rewrite (sum_ext _ _ (fun l => indicator (J l =? j) - indicator (J (previous l) =? j))).
      - rewrite sum_minus, sum_last, sum_first. unfold previous. simpl.
        rewrite (sum_ext k (fun l => indicator (J (l - 0)%nat =? j)) (fun l => indicator (J l =? j)));
          [ring|]. intros. now rewrite Nat.sub_0_r.
      - intros l (Hi & Ht & _)%le_S_n%Hcycle. rewrite (sum_single _ _ (fst (G l))), Nat.eqb_refl; auto.
        + cbn [andb]. now rewrite (sum_select _ _ (fun _ => _)).
        + intros i _ Hne. apply sum_0. intros. destruct (Nat.eqb_spec (fst (G l)) i); [congruence|simpl; ring].
    Qed.

    Lemma direction_first j :
      direction k G J (fst (G 0%nat)) (snd (G 0%nat)) j = indicator (J 0%nat =? j) - indicator (J k =? j).
    Proof.
      unfold direction. rewrite (sum_single _ _ 0%nat), !Nat.eqb_refl; [simpl; ring|lia|].
      intros l Hl Hne. destruct (Nat.eqb_spec (fst (G l)) (fst (G 0%nat))),
        (Nat.eqb_spec (snd (G l)) (snd (G 0%nat))); simpl; try ring.
      destruct Hne. apply (proj1 Hcycle); auto using injective_projections. lia.
    Qed.

    Lemma direction_support (P : nat * nat -> nat -> Prop) i t j :
      (forall l, (l <= k)%nat -> P (G l) (J l) /\ P (G l) (J (previous l))) ->
      ~ P (i, t) j -> direction k G J i t j = 0.
    Proof.
      intros H Hnot. apply sum_0. intros l Hl%le_S_n%H. fold (previous l). destruct (G l) as [a b]. simpl.
      destruct (Nat.eqb_spec a i) as [->|], (Nat.eqb_spec b t) as [->|]; simpl; try ring.
      destruct (Nat.eqb_spec (J l) j) as [<-|]; [tauto|].
      destruct (Nat.eqb_spec (J (previous l)) j) as [<-|]; [tauto|simpl; ring].
    Qed.

    Definition moved (h : shares) (delta : R) : shares :=
      fun i t j => h i t j + delta * direction k G J i t j.

    Lemma moved_mass h delta i t j : (j <= m)%nat ->
      mass m (moved h delta) i t j = mass m h i t j + delta * direction k G J i t j.
    Proof.
      intros [Hj| ->]%Nat.le_lteq; [now rewrite !mass_item|]. rewrite !mass_room. unfold moved.
      pose proof (direction_row i t) as H. rewrite sum_last in H. rewrite sum_plus, sum_scale.
      replace (direction k G J i t m) with (- sum m (direction k G J i t)) by lra. ring.
    Qed.
  End Direction.

  (** * Rotations *)

  Definition edges : list (nat * nat * nat) :=
    flat_map (fun i => list_prod (map (pair i) (seq 0 (p i))) (seq 0 (S m))) (seq 0 n).
  Let at_edge (d : shares) '(i, t, j) : R := d i t j.

  Lemma in_edges i t j : In (i, t, j) edges <-> edge n m p i t j.
  Proof.
    unfold edges, edge. rewrite in_flat_map. setoid_rewrite in_prod_iff. setoid_rewrite in_map_iff.
    setoid_rewrite in_range. split; [intros (a & ? & (b & [= <- <-] & ?) & ?); lia|].
    intros (? & ? & ?). exists i. repeat split; eauto. lia.
  Qed.

  (* Go on until the first edge is empty. [sign] says which way. *)
  Lemma rotate h k G J sign : placed h -> cycle n m p k G J ->
    (forall i t j, mass m h i t j = 0 -> direction k G J i t j = 0) ->
    (exists i t j, edge n m p i t j /\ sign * direction k G J i t j < 0) ->
    exists step, 0 < step /\ rotation n m p h (moved k G J h (step * sign)).
  Proof.
    intros [_ Hmass] Hcycle Hsupport (i & t & j & Hedge & Hfalls).
    set (d := fun a => sign * at_edge (direction k G J) a).
    destruct (least_element edges (fun a => d a < 0) (fun a => at_edge (mass m h) a / - d a))
      as ([[i0 t0] j0] & Hedge0%in_edges & Hfalls0 & Hleast); [exists (i, t, j); now rewrite in_edges|].
    unfold d in *. simpl in *. set (step := mass m h i0 t0 j0 / _) in *.
    assert (Hpositive : 0 < mass m h i0 t0 j0).
    { destruct (Hmass _ _ _ Hedge0) as [|H%eq_sym%Hsupport]; [auto|]. rewrite H in Hfalls0. lra. }
    assert (Hstep : 0 < step) by (apply Rdiv_lt_0_compat; lra).
    exists step. split; [auto|]. exists k, G, J, (step * sign). split; [auto|split].
    - clear dependent i. intros i t' j' Hedge. rewrite moved_mass by (auto; apply Hedge).
      split; [auto|split; [|intros H; rewrite H, Hsupport by auto; ring]].
      specialize (Hmass _ _ _ Hedge). specialize (Hleast (i, t', j') (proj2 (in_edges _ _ _) Hedge)).
      simpl in Hleast. rewrite Rmult_assoc. set (z := sign * direction k G J i t' j') in *.
      destruct (Rlt_dec z 0) as [Hz|]; [|nra]. specialize (Hleast Hz).
      assert (mass m h i t' j' / - z * - z = mass m h i t' j') by (field; lra). nra.
    - exists i0, t0, j0. do 2 (split; [auto|]). rewrite moved_mass by (auto; apply Hedge0).
      rewrite Rmult_assoc. unfold step. field. split; intros H; rewrite H in Hfalls0; lra.
  Qed.

  Lemma both_ways h : placed h -> ~ integral n m p h -> exists q h1 h2, 0 < q < 1 /\
    rotation n m p h h1 /\ rotation n m p h h2 /\
    forall i t j, q * h1 i t j + (1 - q) * h2 i t j = h i t j.
  Proof.
    intros Hh (k & G & J & Hk & (HG & HJ & Hout & Hin) & Hclose)%loose_cycle; [|auto].
    assert (Hcycle : cycle n m p k G J) by (do 2 (split; [auto|]); now intros l []%Hout).
    assert (Hsupport : forall i t j, mass m h i t j = 0 -> direction k G J i t j = 0).
    { intros i t j H. apply (direction_support k G J (loose h)); [|intros [_ []]; now exists 0%Z].
      intros [|l] Hl; (split; [auto|]); unfold previous; simpl; [|rewrite Nat.sub_0_r]; auto. }
    assert (Hne : (J 0%nat =? J k) = false) by (apply Nat.eqb_neq; intros ?%HJ; lia).
    destruct (rotate h k G J 1) as (a & Ha & Hforth); auto.
    { exists (fst (G 0%nat)), (snd (G 0%nat)), (J k). split; [apply Hclose|].
      rewrite direction_first, Hne, Nat.eqb_refl by auto. simpl. lra. }
    destruct (rotate h k G J (-1)) as (b & Hb & Hback); auto.
    { exists (fst (G 0%nat)), (snd (G 0%nat)), (J 0%nat). split; [apply Hout; lia|].
      rewrite direction_first, (Nat.eqb_sym (J k)), Hne, Nat.eqb_refl by auto. simpl. lra. }
    exists (b / (a + b)), (moved k G J h (a * 1)), (moved k G J h (b * -1)).
    assert (b / (a + b) * (a + b) = b) by (field; lra). repeat split; auto; [nra..|].
    intros. unfold moved. field. lra.
  Qed.

  Lemma rotation_placed h h' : placed h -> rotation n m p h h' -> placed h' /\ within h h'.
  Proof.
    intros [Hitems _] (k & G & J & delta & Hcycle & H & _).
    split; [split|]; [|intros i t j Hedge; now apply H..].
    intros j Hj. transitivity (column h j + delta * column (direction k G J) j).
    - unfold column, assigned. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros i Hi.
      rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros t Ht.
      rewrite <- (mass_item h), <- (mass_item h') by auto. apply H. unfold edge. lia.
    - rewrite direction_column, Hitems by auto. ring.
  Qed.

  (** * Rotations end *)

  Definition in_use (h : shares) : R :=
    sum_over edges (fun a => if Req_EM_T (at_edge (mass m h) a) 0 then 0 else 1).

  Lemma in_use_range h : 0 <= in_use h <= sum n (fun i => INR (p i * (m + 1))).
  Proof.
    assert (Hlength : forall {A} (l : list A), sum_over l (fun _ => 1) = INR (length l)).
    { induction l; [auto|]. cbn [length]. rewrite S_INR, sum_over_cons. lra. }
    replace (sum n _) with (sum_over edges (fun _ => 1)).
    - rewrite <- (sum_over_0 edges) at 1. split; apply sum_over_le; intros; destruct Req_EM_T; lra.
    - unfold edges, sum. induction (seq 0 n) as [|i l IH]; [auto|]. cbn [flat_map].
      now rewrite sum_over_app, IH, Hlength, prod_length, map_length, !seq_length, Nat.add_1_r.
  Qed.

  Lemma rotation_empties h h' : rotation n m p h h' -> in_use h' + 1 <= in_use h.
  Proof.
    intros (k & G & J & delta & _ & H & i & t & j & Hedge%in_edges & Hbefore & Hafter).
    assert (Hle : forall l, incl l edges ->
      sum_over l (fun a => if Req_EM_T (at_edge (mass m h') a) 0 then 0 else 1) <=
      sum_over l (fun a => if Req_EM_T (at_edge (mass m h) a) 0 then 0 else 1)).
    { intros l Hl. apply sum_over_le. intros [[a b] c] (_ & _ & Hzero)%Hl%in_edges%H. simpl.
      do 2 destruct Req_EM_T; lra. }
    unfold in_use. apply in_split in Hedge as (l & l' & Hsplit). rewrite Hsplit in *.
    rewrite !sum_over_app, !sum_over_cons. simpl.
    pose proof (Hle l ltac:(auto with datatypes)). pose proof (Hle l' ltac:(auto with datatypes)).
    destruct (Req_EM_T (mass m h' i t j) 0), (Req_EM_T (mass m h i t j) 0); lra.
  Qed.

  Lemma rotation_induction (P : shares -> Prop) :
    (forall h, (forall h', rotation n m p h h' -> P h') -> P h) -> forall h, P h.
  Proof.
    intros Hstep h. destruct (natural_above (in_use h)) as [k Hk]. revert h Hk.
    induction k; intros h Hk; [pose proof (in_use_range h); simpl in Hk; lra|].
    apply Hstep. intros h' H%rotation_empties. apply IHk. rewrite S_INR in Hk. lra.
  Qed.
End Rotations.

Lemma few_rotations : rotations_end.
Proof.
  intros n m p H k Hrotations.
  pose proof (in_use_range n m p (H 0%nat)) as [_ Hfirst]. pose proof (in_use_range n m p (H k)) as [Hlast _].
  enough (in_use n m p (H k) + INR k <= in_use n m p (H 0%nat)) by lra. clear Hlast.
  induction k; [simpl; lra|]. rewrite S_INR. specialize (IHk ltac:(auto)).
  pose proof (rotation_empties n m p _ _ (Hrotations k ltac:(auto))). lra.
Qed.
