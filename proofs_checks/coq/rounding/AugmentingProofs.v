(* In the support of a regular matrix, the search for an augmenting path cannot fail.
   If it did, the columns that it saw would hold all the mass of one more row than their number. *)

From Coq Require Import Reals List Bool Lra Lia.
From NSW Require Import Statements Basics Masses Chunks Augmenting.
Import ListNotations.
Local Open Scope R_scope.

Lemma update_nth {A} (d a : A) k : forall l c, nth c (update d l k a) d = if c =? k then a else nth c l d.
Proof.
  induction k as [|k IH]; intros [|b l] [|c]; try easy; [now destruct c| |apply (IH l c)].
  specialize (IH [] c). unfold update in *. simpl in *. rewrite firstn_nil, Nat.sub_0_r in IH.
  simpl in IH. rewrite IH. now destruct c.
Qed.

Lemma get_put {A} (d new : A) a k c : get d (put d a k new) c = if c =? k then new else get d a c.
Proof.
  unfold get, put. rewrite update_nth. pose proof (Nat.div_mod_eq c 64). pose proof (Nat.div_mod_eq k 64).
  destruct (Nat.eqb_spec (c / 64) (k / 64)) as [Hchunk|]; [rewrite update_nth, Hchunk|];
    [destruct (Nat.eqb_spec (c mod 64) (k mod 64))|]; destruct (Nat.eqb_spec c k); try congruence; lia.
Qed.

Lemma get_empty {A} (d : A) c : get d [] c = d.
Proof. unfold get. now destruct (c / 64)%nat, (c mod 64)%nat. Qed.

Fixpoint pending (todo : moves) (e : nat) (h : holders) : Prop :=
  match todo with NoMove => False | Move e' h' later => e' = e /\ h' = h \/ pending later e h end.

Lemma pending_added G r h later e h' :
  pending (add_moves G r h later) e h' <-> In e (edges_at G r) /\ h = h' \/ pending later e h'.
Proof.
  assert (H : forall l, pending (fold_right (fun e => Move e h) later l) e h' <-> In e l /\ h =
    h' \/ pending later e h').
  { induction l; simpl; tauto. }
  unfold add_moves. rewrite H, in_app_iff, filter_In. tauto.
Qed.

(* There are [size] rows and columns, and [count] edges. Each row has mass T, and no column has more.
   An equation for all f says that two sums count each row equally often. *)
Definition regular (row column : nat -> nat) (size count : nat) (weight : nat -> R) (T : R) : Prop :=
  (forall e, (e < count)%nat -> 0 <= weight e /\ (column e < size)%nat) /\
  (forall f, sum count (fun e => weight e * f (row e)) = T * sum size f) /\
  (forall c, (c < size)%nat -> sum count (fun e => weight e * one_if (column e =? c)) <= T).

Definition at_holder (row : nat -> nat) (f : nat -> R) (held : option nat) : R :=
  match held with Some e => f (row e) | None => 0 end.

(* h is a matching in the support, and each row is either in it or [free]. *)
Definition matches (row column : nat -> nat) size count (weight : nat -> R) (h : holders) (free : list nat) : Prop :=
  (forall c e, get None h c = Some e -> (e < count)%nat /\ column e = c /\ 0 < weight e) /\
  forall f, sum size (fun c => at_holder row f (get None h c)) + sum_over free f = sum size f.

Section Search.
  Variables (G : graph) (size count : nat) (weight : nat -> R) (T : R).
  Let row := row_of G.
  Let column := column_of G.
  Let matches := matches row column size count weight.
  Hypothesis HT : 0 < T.
  Hypothesis Hregular : regular row column size count weight T.
  Hypothesis Hedges : forall r e, In e (edges_at G r) <-> (e < count)%nat /\ row e = r /\ 0 < weight e.

  Lemma take_column h free e : matches h (row e :: free) -> (e < count)%nat -> 0 < weight e ->
    matches (put None h (column e) (Some e))
      match get None h (column e) with Some old => row old :: free | None => free end.
  Proof.
    intros (Hheld & Hrows) He Hweight. assert (Hc : (column e < size)%nat) by now apply Hregular.
    split.
    - intros c e'. rewrite get_put. destruct (Nat.eqb_spec c (column e)); [now intros [= <-]|auto].
    - intros f. rewrite <- (Hrows f), (sum_changed_at size (column e) (fun c => at_holder row f (get None h c))); auto.
      + rewrite get_put, Nat.eqb_refl. destruct (get None h (column e)); simpl; lra.
      + intros c _ Hne%Nat.eqb_neq. now rewrite get_put, Hne.
  Qed.

  (* Hall's condition: no more rows than columns have all their edges in the columns S. *)
  Lemma hall (S : nat -> bool) :
    sum size (fun r => one_if (forallb (fun e => S (column e)) (edges_at G r))) <= sum size (fun c => one_if (S c)).
  Proof.
    destruct Hregular as (Hrange & Hrows & Hcolumns). apply Rmult_le_reg_l with T; auto. rewrite <- Hrows.
    apply Rle_trans with (sum size (fun c => one_if (S c) * sum count (fun e => weight e * one_if (column e =? c)))).
    - rewrite (sum_ext size _ (fun c => sum count (fun e => one_if (column e =? c) * (weight e * one_if (S c))))).
      2: { intros c _. rewrite <- sum_scale. apply sum_ext. intros. ring. }
      rewrite sum_swap. apply sum_le. intros e He. destruct (Hrange e He) as [Hweight Hc].
      rewrite sum_pick_below by auto. destruct Hweight as [Hweight|<-]; [|lra].
      destruct forallb eqn:Hall; [|pose proof (one_if_range (S (column e))); simpl; nra].
      rewrite forallb_forall in Hall. rewrite Hall by now apply Hedges. lra.
    - rewrite <- sum_scale. apply sum_le. intros c ?%Hcolumns. destruct (S c); simpl; lra.
  Qed.

  Section OneRow.
    Variables (start : holders) (first : nat) (free : list nat).
    Hypothesis Hstart : matches start (first :: free).

    Definition covered (seen : array bool) (todo : moves) (r : nat) : Prop :=
      forall e, In e (edges_at G r) -> get false seen (column e) = true \/ exists h, pending todo e h.

    (* The holders of the columns seen, and the first row, have no edge that is neither seen nor pending. *)
    Definition closed (seen : array bool) (todo : moves) : Prop :=
      covered seen todo first /\
      forall c, get false seen c = true -> exists old, get None start c = Some old /\ covered seen todo (row old).

    Definition sound (seen : array bool) (todo : moves) : Prop :=
      forall e h, pending todo e h -> (e < count)%nat /\ 0 < weight e /\ matches h (row e :: free) /\
        forall c, get false seen c = false -> get None h c = get None start c.

    Lemma never_stuck seen : ~ closed seen NoMove.
    Proof.
      intros [Hfirst Hseen]. pose proof (hall (fun c => get false seen c)) as Hhall.
      set (inside r := one_if (forallb _ _)) in Hhall.
      assert (Hinside : forall r, covered seen NoMove r -> inside r = 1).
      { intros r H. unfold inside. rewrite (proj2 (forallb_forall _ _)); [easy|]. now intros e [|[? []]]%H. }
      destruct Hstart as (_ & Hrows). specialize (Hrows inside). simpl in Hrows. rewrite Hinside in Hrows by auto.
      assert (0 <= sum_over free inside) by (apply sum_over_at_least_0; intros; apply one_if_range).
      enough (sum size (fun c => one_if (get false seen c)) <=
              sum size (fun c => at_holder row inside (get None start c))) by lra.
      apply sum_le. intros c _. destruct (get false seen c) eqn:Hc.
      - destruct (Hseen c Hc) as (old & -> & Hold%Hinside). simpl. lra.
      - destruct (get None start c); simpl; [apply one_if_range|lra].
    Qed.

    Lemma augment_succeeds fuel : forall seen todo,
      sum size (fun c => one_if (negb (get false seen c))) < INR fuel -> closed seen todo -> sound seen todo ->
      exists h, augment G fuel seen todo = Some h /\ matches h free.
    Proof.
      induction fuel as [|fuel IH]; intros seen todo Hfuel.
      { exfalso. revert Hfuel. apply Rle_not_lt, sum_nonneg. intros. apply one_if_range. }
      induction todo as [|e h later IHlater]; intros Hclosed Hsound; [now apply never_stuck in Hclosed|].
      simpl. fold column. destruct Hclosed as [Hfirst Hseen]. destruct (get false seen (column e)) eqn:Hc.
      { assert (Hskip : forall r, covered seen (Move e h later) r -> covered seen later r).
        { intros r H e' [|[h' [[<- _]|]]]%H; eauto. }
        apply IHlater; [split; [auto|]|intros e' h' ?; apply Hsound; now right].
        intros c (old & ? & ?)%Hseen. eauto. }
      clear IHlater. destruct (Hsound e h) as (He & Hweight & Hmatches & Hsame); [now left|].
      assert (Hrange : (column e < size)%nat) by now apply Hregular.
      pose proof (take_column h free e Hmatches He Hweight) as Htaken. fold column row.
      destruct (get None h (column e)) as [old|] eqn:Hold; [|eauto].
      set (h' := put None h (column e) (Some e)) in *. set (seen' := put false seen (column e) true).
      assert (Hseen' : forall c, get false seen' c = if c =? column e then true else get false seen c).
      { intros. apply get_put. }
      assert (Hstill : forall r, covered seen (Move e h later) r -> covered seen' (add_moves G (row old) h' later) r).
      { intros r H e'. rewrite Hseen'. setoid_rewrite pending_added.
        intros [->|[h'' [[<- _]|]]]%H; [destruct (_ =? _)|rewrite Nat.eqb_refl|]; eauto. }
      apply IH; [|split; [auto|]|].
      - rewrite S_INR in Hfuel.
        rewrite (sum_changed_at size (column e) (fun c => one_if (negb (get false seen c)))); auto.
        + rewrite Hseen', Nat.eqb_refl, Hc. simpl. lra.
        + intros c _ Hne%Nat.eqb_neq. now rewrite Hseen', Hne.
      - intros c. rewrite Hseen'. destruct (Nat.eqb_spec c (column e)) as [->|]; [|intros (? & ? & ?)%Hseen; eauto].
        exists old. split; [now rewrite <- Hsame|]. intros e' He'. right. exists h'. apply pending_added. auto.
      - intros e' h'' [[(? & -> & ?)%Hedges <-]|Hlater]%pending_added.
        + do 3 (split; [auto|]). intros c. unfold h'. rewrite Hseen', get_put.
          destruct (c =? column e); [easy|auto].
        + destruct (Hsound e' h'') as (? & ? & ? & ?); [now right|]. do 3 (split; [auto|]).
          intros c. rewrite Hseen'. destruct (c =? column e); [easy|auto].
    Qed.
  End OneRow.

  Lemma match_rows_succeeds free : forall h, matches h free ->
    exists h', match_rows G size free h = Some h' /\ matches h' [].
  Proof.
    induction free as [|r free IH]; intros h H; [now exists h|]. unfold match_rows. cbn [fold_left].
    destruct (augment_succeeds h r free H (S size) [] (add_moves G r h NoMove)) as (h' & -> & H').
    - rewrite (sum_ext _ _ (fun _ => 1)), sum_const, S_INR; [lra|]. intros. now rewrite get_empty.
    - split; [|intros c; now rewrite get_empty]. intros e He. right. exists h. apply pending_added. auto.
    - intros e h' [[(? & -> & ?)%Hedges <-]|[]]%pending_added. auto.
    - now apply IH.
  Qed.
End Search.
