(* What the tests of Tallies.v mean. *)

From Coq Require Import QArith Qreals Reals List Bool Permutation Lia Lra FunctionalExtensionality.
From NSW Require Import Statements Basics checker.Primitives checker.PrimitiveFacts checker.Logs checker.LogFacts
  checker.Tallies.
Import ListNotations.
Local Open Scope R_scope.

(* Splits each hypothesis [a && b = true]. *)
Ltac conjuncts :=
  repeat match goal with H : (_ && _)%bool = true |- _ => apply andb_prop in H; destruct H end.

(** * Fractions *)

Lemma Q2R_zero : Q2R 0 = 0.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma equal_sound a b : Qeq_bool a b = true -> Q2R a = Q2R b.
Proof. intros H. now apply Qeq_eqR, Qeq_bool_eq. Qed.

Lemma at_most_sound a b : Qle_bool a b = true -> Q2R a <= Q2R b.
Proof. intros H. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma above_zero_iff q : above_zero q = true <-> 0 < Q2R q.
Proof.
  assert (H : (0 < q)%Q <-> above_zero q = true) by (unfold Qlt, above_zero; simpl; lia).
  rewrite <- H, <- Q2R_zero. split; auto using Qlt_Rlt, Rlt_Qlt.
Qed.

Lemma not_negative_sound q : (0 <=? Qnum q)%Z = true -> 0 <= Q2R q.
Proof. intros H. rewrite <- Q2R_zero. apply Qle_Rle. unfold Qle. simpl. lia. Qed.

Lemma is_zero_sound q : is_zero q = true -> Q2R q = 0.
Proof. intros H%Z.eqb_eq. unfold Q2R. rewrite H. lra. Qed.

Lemma Q2R_total {A} (f : A -> Q) l : Q2R (qsum (map f l)) = sum_over l (fun a => Q2R (f a)).
Proof. rewrite Q2R_qsum. apply (sum_over_map f l Q2R). Qed.

(** * Lists *)

Lemma all_below_sound k test : all_below k test = true -> forall i, (i < k)%nat -> test i = true.
Proof. unfold all_below. rewrite forallb_forall. intros H i Hi. now apply H, in_range. Qed.

Lemma forallb_sound {A} (test : A -> bool) l : forallb test l = true -> forall a, In a l -> test a = true.
Proof. apply forallb_forall. Qed.

Lemma in_those_below k test i : In i (those_below k test) <-> (i < k)%nat /\ test i = true.
Proof. unfold those_below. now rewrite filter_In, in_range. Qed.

Lemma is_empty_iff {A} (l : list A) : is_empty l = true <-> l = [].
Proof. now destruct l. Qed.

Lemma listed_iff l j : listed l j = true <-> In j l.
Proof.
  unfold listed. rewrite existsb_exists. split; [now intros (k & H & ->%Nat.eqb_eq)|eauto using Nat.eqb_refl].
Qed.

Lemma nth_map_below {A} (f : nat -> A) k i d : nth i (map f (seq 0 k)) d = if i <? k then f i else d.
Proof.
  destruct (Nat.ltb_spec i k); [|apply nth_overflow; now rewrite map_length, seq_length].
  rewrite (nth_indep _ d (f O)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
Qed.

Lemma marks_nth k l i : (i < k)%nat -> nth i (marks k l) false = listed l i.
Proof.
  intros Hi. unfold marks, buckets. rewrite map_map, nth_map_below, (proj2 (Nat.ltb_lt i k) Hi).
  induction l as [|a l IH]; simpl; [auto|]. rewrite (Nat.eqb_sym i a). now destruct (a =? i).
Qed.

Lemma increasing_distinct l : increasing l = true -> NoDup l.
Proof.
  enough (H : forall l a, increasing (a :: l) = true -> NoDup l /\ forall b, In b l -> (a < b)%nat).
  { destruct l as [|a l]; constructor; destruct (H l a) as [Hl Hb]; auto. intros Ha%Hb. lia. }
  clear l. induction l as [|b l IH]; intros a H; [split; [constructor|easy]|].
  apply andb_prop in H as [Hab%Nat.ltb_lt [Hl Hb]%IH]. simpl in Hab. split.
  - constructor; auto. intros H%Hb. lia.
  - intros k [<-|Hk%Hb]; lia.
Qed.

Lemma distinct_below_sound k l : distinct_below k l = true -> NoDup l /\ forall i, In i l -> (i < k)%nat.
Proof.
  intros [Hk H%increasing_distinct]%andb_prop. split.
  - eapply Permutation_NoDup; eauto using sort_by_permutation.
  - intros i Hi. now apply Nat.ltb_lt, (forallb_sound _ _ Hk).
Qed.

Lemma same_list_sound {A} (same : A -> A -> bool) a b :
  same_list same a b = true -> Forall2 (fun p q => same p q = true) a b.
Proof.
  intros [Hlength%Nat.eqb_eq H]%andb_prop. revert b Hlength H.
  induction a; intros [|q b] Hlength H; try discriminate; constructor; apply andb_prop in H as []; auto.
Qed.

Lemma same_list_equal {A} (same : A -> A -> bool) a b :
  (forall p q, same p q = true -> p = q) -> same_list same a b = true -> a = b.
Proof. intros Hsame H%same_list_sound. induction H; f_equal; auto. Qed.

(** * Sums *)

Lemma sum_over_permutation {A} (a b : list A) f : Permutation a b -> sum_over a f = sum_over b f.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_over_flat_map {A B} (h : A -> list B) l f :
  sum_over (flat_map h l) f = sum_over l (fun a => sum_over (h a) f).
Proof. induction l; simpl; [auto|]. now rewrite sum_over_app, IHl. Qed.

Lemma sum_over_filter {A} (test : A -> bool) l f :
  sum_over (filter test l) f = sum_over l (fun a => if test a then f a else 0).
Proof. induction l; simpl; [auto|]. destruct (test a); simpl; lra. Qed.

Lemma sum_over_nth {A} (l : list A) d f : sum_over l f = sum (length l) (fun k => f (nth k l d)).
Proof. induction l; [auto|]. simpl length. rewrite sum_first. simpl. now rewrite IHl. Qed.

Lemma sum_over_pick l j a : NoDup l -> sum_over l (fun k => if k =? j then a else 0) = if listed l j then a else 0.
Proof.
  induction 1 as [|k l Hk _ IH]; simpl; [auto|]. rewrite IH, (Nat.eqb_sym j k).
  destruct (Nat.eqb_spec k j) as [->|]; simpl; [|lra]. rewrite <- listed_iff in Hk.
  destruct (listed l j); [easy|lra].
Qed.

Lemma sum_pick m j f : (j < m)%nat -> sum m (fun k => if j =? k then f k else 0) = f j.
Proof.
  intros Hj. rewrite (sum_single _ _ j), Nat.eqb_refl; auto.
  intros k _ Hk. destruct (Nat.eqb_spec j k); congruence.
Qed.

Lemma value_listed m f l : NoDup l -> (forall j, In j l -> (j < m)%nat) -> value m f (listed l) = sum_over l f.
Proof.
  intros Hl Hm. unfold value. rewrite <- (sum_ext _ _ _ (fun j _ => sum_over_pick l j (f j) Hl)).
  unfold sum. rewrite sum_over_swap. apply sum_over_ext. intros j Hj. now apply sum_pick, Hm.
Qed.

Lemma denote_total k term : denote (total_below k term) = sum k (fun i => denote (term i)).
Proof. unfold total_below. rewrite denote_sum. apply (sum_over_map term _ denote). Qed.

Definition real_row (row : list Q) (j : nat) : R := Q2R (nth j row 0%Q).

Lemma worth_value m row l :
  NoDup l -> (forall j, In j l -> (j < m)%nat) -> Q2R (worth row l) = value m (real_row row) (listed l).
Proof. intros. rewrite value_listed by auto. apply Q2R_total. Qed.

(** * Totals by key *)

Definition tally (l : list (nat * Q)) (k : nat) : R := sum_over l (fun e => if fst e =? k then Q2R (snd e) else 0).

Lemma tally_flat_map {A} (h : A -> list (nat * Q)) l k : tally (flat_map h l) k = sum_over l (fun a => tally (h a) k).
Proof. apply sum_over_flat_map. Qed.

Lemma tally_of_each l q k : NoDup l -> tally (map (fun j => (j, q)) l) k = if listed l k then Q2R q else 0.
Proof. intros H. unfold tally. rewrite sum_over_map. simpl. now apply sum_over_pick. Qed.

Lemma add_entries_sound k l : forall cancelled key total,
  (let '(cancelled', _, total') := fold_left add_entry l (cancelled, key, total) in
   cancelled' && is_zero total') = true ->
  cancelled = true /\ (if key =? k then Q2R total else 0) + tally l k = 0.
Proof.
  induction l as [|[j q] l IH]; simpl; intros cancelled key total H.
  - apply andb_prop in H as [-> ->%is_zero_sound]. destruct (key =? k); split; auto; lra.
  - destruct (Nat.eqb_spec j key) as [->|]; apply IH in H as [Hcancelled H].
    + rewrite Q2R_qadd in H. destruct (key =? k); split; auto; lra.
    + apply andb_prop in Hcancelled as [-> ->%is_zero_sound]. destruct (key =? k); split; auto; lra.
Qed.

Lemma same_totals_sound a b : same_totals a b = true -> forall k, tally a k = tally b k.
Proof.
  intros Hsame k. destruct (add_entries_sound k _ _ _ _ Hsame) as [_ H]. unfold tally in *.
  rewrite (sum_over_permutation _ _ _ (sort_by_permutation _ _)), sum_over_app, sum_over_map, Q2R_zero in H.
  rewrite (sum_over_ext b _ (fun e => -1 * if fst e =? k then Q2R (snd e) else 0)), sum_over_scale in H.
  - destruct (0 =? k); lra.
  - intros entry _. simpl. rewrite Q2R_opp. destruct (fst entry =? k); lra.
Qed.
