(* Selections from a list, and integer sums over them. *)

From Coq Require Import ZArith List Permutation Sorted Lia.
From NSW Require Import checker.Primitives checker.PrimitiveFacts.
Import ListNotations.
Local Open Scope Z_scope.

Definition zs {A} (f : A -> Z) (l : list A) : Z := zsum (map f l).

Lemma zs_cons {A} f (a : A) l : zs f (a :: l) = f a + zs f l.
Proof. reflexivity. Qed.

Lemma zs_app {A} f (l r : list A) : zs f (l ++ r) = zs f l + zs f r.
Proof. unfold zs. induction l; simpl; lia. Qed.

Lemma zs_permutation {A} f (l r : list A) : Permutation l r -> zs f l = zs f r.
Proof. unfold zs. induction 1; simpl; lia. Qed.

Lemma zs_le {A} f g (l : list A) : (forall a, In a l -> f a <= g a) -> zs f l <= zs g l.
Proof. unfold zs. induction l; simpl; intros H; [lia | apply Z.add_le_mono; auto]. Qed.

Lemma zs_ext {A} f g (l : list A) : (forall a, In a l -> f a = g a) -> zs f l = zs g l.
Proof. intros H. unfold zs. f_equal. now apply map_ext_in. Qed.

Lemma zs_nonneg {A} f (l : list A) : (forall a, In a l -> 0 <= f a) -> 0 <= zs f l.
Proof. unfold zs. induction l; simpl; intros H; [lia | apply Z.add_nonneg_nonneg; auto]. Qed.

Lemma zs_filter {A} f p (l : list A) : zs f (filter p l) = zs (fun a => if p a then f a else 0) l.
Proof. unfold zs. induction l; simpl; [|destruct (p a); simpl]; lia. Qed.

Lemma zs_flat_map {A B} f (g : A -> list B) l : zs f (flat_map g l) = zs (fun a => zs f (g a)) l.
Proof. induction l; auto. cbn [flat_map]. now rewrite zs_app, zs_cons, IHl. Qed.

Lemma zs_map {A B} f (g : A -> B) l : zs f (map g l) = zs (fun a => f (g a)) l.
Proof. unfold zs. now rewrite map_map. Qed.

(* T is some of the elements of l, in any order. *)
Definition part {A} (T l : list A) : Prop := exists U, Permutation (T ++ U) l.

Lemma part_permutation {A} (T l : list A) : Permutation T l -> part T l.
Proof. exists []. now rewrite app_nil_r. Qed.

Lemma part_trans {A} (a b c : list A) : part a b -> part b c -> part a c.
Proof. intros [U H] [V K]. exists (U ++ V). now rewrite app_assoc, H. Qed.

Lemma part_sorted {A} key (T l : list A) : part T l -> part T (sort_by key l).
Proof. intros [U H]. exists U. now rewrite sort_by_permutation. Qed.

Lemma part_in {A} (T l : list A) a : part T l -> In a T -> In a l.
Proof. intros [U H] I. rewrite <- H. auto with datatypes. Qed.

Lemma part_length {A} (T l : list A) : part T l -> (length T <= length l)%nat.
Proof. intros [U H]. rewrite <- H, app_length. lia. Qed.

Lemma part_app {A} (c T l : list A) : part T l -> part (c ++ T) (c ++ l).
Proof. intros [U H]. exists U. now rewrite <- app_assoc, H. Qed.

Lemma part_left {A} (T U : list A) : part T (T ++ U).
Proof. now exists U. Qed.

Lemma filter_split {A} p (l : list A) : Permutation (filter p l ++ filter (fun a => negb (p a)) l) l.
Proof.
  induction l; simpl; auto. destruct (p a); simpl; auto. rewrite <- Permutation_middle. auto.
Qed.

Lemma part_filter {A} p (l : list A) : part (filter p l) l.
Proof. eexists. apply filter_split. Qed.

Lemma part_flat_map {A B} (g : A -> list B) T l : part T l -> part (flat_map g T) (flat_map g l).
Proof. intros [U H]. exists (flat_map g U). now rewrite <- flat_map_app, H. Qed.

Lemma part_map {A B} (g : A -> B) T l : part T l -> part (map g T) (map g l).
Proof. intros [U H]. exists (map g U). now rewrite <- map_app, H. Qed.

Lemma part_cons {A} (T l : list A) x :
  part T (x :: l) -> part T l \/ exists T', Permutation T (x :: T') /\ part T' l.
Proof.
  intros [U H]. assert (I : In x (T ++ U)) by (rewrite H; now left).
  apply in_app_or in I as [I|I]; apply in_split in I as (a & b & ->); rewrite <- !Permutation_middle in H.
  - right. exists (a ++ b). split; [now rewrite Permutation_middle|]. exists U. now apply Permutation_cons_inv in H.
  - left. exists (a ++ b). now apply Permutation_cons_inv in H.
Qed.

Lemma part_positive_terms {A} f (T l : list A) : part T l -> zs f T <= zs (fun a => Z.max 0 (f a)) l.
Proof.
  intros [U H]. rewrite <- (zs_permutation _ _ _ H), zs_app.
  assert (zs f T <= zs (fun a => Z.max 0 (f a)) T) by (apply zs_le; lia).
  assert (0 <= zs (fun a => Z.max 0 (f a)) U) by (apply zs_nonneg; lia). lia.
Qed.

Lemma part_greatest_terms {A} f (l : list A) : StronglySorted (fun a b => - f a <= - f b) l ->
  forall T, part T l -> zs f T <= zs f (firstn (length T) l).
Proof.
  induction 1 as [|x l S IH top]; intros T P.
  - apply part_length in P. destruct T; simpl in *; lia.
  - apply part_cons in P as [P | (T' & E & P)].
    + destruct T as [|t T]; [simpl; lia|]. cbn [length firstn]. rewrite !zs_cons.
      rewrite Forall_forall in top. specialize (top t (part_in _ _ t P (or_introl eq_refl))).
      enough (K : part T l) by (apply IH in K; lia). eapply part_trans; [|exact P]. exists [t].
      apply Permutation_app_comm.
    + rewrite (zs_permutation _ _ _ E), (Permutation_length E). cbn [length firstn]. rewrite !zs_cons.
      apply IH in P. lia.
Qed.
