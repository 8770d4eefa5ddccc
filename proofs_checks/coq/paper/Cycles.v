(* A bipartite graph in which every edge has another at each of its ends has a cycle. *)

From Coq Require Import Arith List Lia Classical FinFun.
From NSW Require Import Statements.

Definition update {A} (f : nat -> A) (k : nat) (a : A) : nat -> A := fun l => if l =? k then a else f l.

Lemma update_same {A} (f : nat -> A) k a : update f k a k = a.
Proof. unfold update. now rewrite Nat.eqb_refl. Qed.

Lemma update_below {A} (f : nat -> A) k a l : l < k -> update f k a l = f l.
Proof. unfold update. destruct (Nat.eqb_spec l k); [lia|auto]. Qed.

Lemma update_one_to_one {A} (f : nat -> A) k a :
  one_to_one k f -> (forall l, l < k -> f l <> a) -> one_to_one (S k) (update f k a).
Proof.
  intros Hf Hnew l l' Hl Hl'. unfold update.
  destruct (Nat.eqb_spec l k), (Nat.eqb_spec l' k); intros H;
    [lia|destruct (Hnew l')|destruct (Hnew l)|apply Hf]; auto; lia.
Qed.

Lemma pigeonhole k m f : one_to_one k f -> (forall l, l < k -> f l < m) -> k <= m.
Proof.
  intros Hf Hrange. rewrite <- (seq_length k 0), <- (map_length f), <- (seq_length m 0).
  apply NoDup_incl_length.
  - apply (NoDup_nth _ (f 0)). rewrite map_length, seq_length. intros l l' Hl Hl'.
    rewrite !map_nth, !seq_nth; auto.
  - intros j (l & <- & Hl%in_seq)%in_map_iff. apply in_seq. split; [lia|now apply Hrange].
Qed.

Section Graph.
  Context {Group : Type}.
  Variables (linked : Group -> nat -> Prop) (m : nat).
  Hypothesis Hitems : forall g j, linked g j -> j < m.
  Hypothesis Hother_item : forall g j, linked g j -> exists j', j' <> j /\ linked g j'.
  Hypothesis Hother_group : forall g j, linked g j -> exists g', g' <> g /\ linked g' j.

  (* G 0, J 0, G 1, J 1, ..., G k, J k. *)
  Definition path k (G : nat -> Group) (J : nat -> nat) : Prop :=
    one_to_one (S k) G /\ one_to_one (S k) J /\
    (forall l, l <= k -> linked (G l) (J l)) /\ (forall l, l < k -> linked (G (S l)) (J l)).

  Definition has_cycle : Prop := exists k G J, 0 < k /\ path k G J /\ linked (G 0) (J k).

  (* J k itself may be an item that was met before a. *)
  Lemma close_path k G J a : a < k -> one_to_one (S k) G ->
    (forall l l', a <= l <= k -> a <= l' <= k -> J l = J l' -> l = l') ->
    (forall l, l <= k -> linked (G l) (J l)) -> (forall l, l < k -> linked (G (S l)) (J l)) ->
    linked (G a) (J k) -> has_cycle.
  Proof.
    intros Ha HG HJ Hout Hin Hclose. exists (k - a), (fun l => G (l + a)), (fun l => J (l + a)).
    repeat split; [lia|intros l l' Hl Hl' H%HG|intros l l' Hl Hl' H%HJ|intros; apply Hout|
      intros; apply Hin|rewrite Nat.sub_add]; auto; lia.
  Qed.

  Lemma extend_path k G J : path k G J -> has_cycle \/ exists G' J', path (S k) G' J'.
  Proof.
    intros (HG & HJ & Hout & Hin). destruct (Hother_group _ _ (Hout k (le_n k))) as (g & Hg & Hgj).
    destruct (classic (exists a, a < S k /\ G a = g)) as [(a & Ha & <-)|Hnew].
    { left. apply (close_path k G J a); auto; [assert (a <> k) by congruence|intros l l' ? ?; apply HJ]; lia. }
    destruct (Hother_item _ _ Hgj) as (j & Hj & Hgj').
    set (G' := update G (S k) g). set (J' := update J (S k) j).
    assert (HG' : one_to_one (S (S k)) G') by (apply update_one_to_one; eauto).
    assert (Hout' : forall l, l <= S k -> linked (G' l) (J' l)).
    { intros l Hl. unfold G', J', update. destruct (Nat.eqb_spec l (S k)); [auto|apply Hout; lia]. }
    assert (Hin' : forall l, l < S k -> linked (G' (S l)) (J' l)).
    { intros l Hl. unfold J'. rewrite update_below by auto. unfold G', update.
      destruct (Nat.eqb_spec (S l) (S k)) as [[= ->]|]; [auto|apply Hin; lia]. }
    destruct (classic (exists a, a < S k /\ J a = j)) as [(a & Ha & <-)|Hnew'].
    - left. assert (a <> k) by congruence. apply (close_path (S k) G' J' (S a)); auto; [lia| |].
      + intros l l' Hl Hl'. unfold J', update.
        destruct (Nat.eqb_spec l (S k)), (Nat.eqb_spec l' (S k)); [|intros ?%HJ..]; lia.
      + unfold G', J'. rewrite update_same, update_below by lia. apply Hin. lia.
    - right. exists G', J'. repeat split; auto. apply update_one_to_one; eauto.
  Qed.

  Lemma cycle_exists g j : linked g j -> has_cycle.
  Proof.
    intros Hgj. assert (H : forall k, has_cycle \/ exists G J, path k G J).
    { induction k as [|k [|(G & J & H)]]; [right|auto|now apply (extend_path k G J)].
      exists (fun _ => g), (fun _ => j). unfold path, one_to_one. repeat split; auto; lia. }
    destruct (H m) as [|(G & J & _ & HJ & Hout & _)]; [auto|].
    apply (pigeonhole _ m) in HJ; [lia|]. intros l Hl. apply (Hitems (G l)), Hout. lia.
  Qed.
End Graph.
