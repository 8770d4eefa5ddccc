(* More on finite sums and lotteries: signs of terms, counting, and the concavity of ln. *)

From Coq Require Import Reals List Bool Lra Lia Classical.
From NSW Require Import Statements Basics.
Local Open Scope R_scope.

Definition less (a b : R) : bool := if Rlt_dec a b then true else false.

Lemma less_spec a b : BoolSpec (a < b) (b <= a) (less a b).
Proof. unfold less. destruct Rlt_dec; constructor; lra. Qed.

Definition clamp (z : R) : R := Rmax 0 (Rmin 1 z).

Lemma clamp_cases z : z <= 0 /\ clamp z = 0 \/ 0 <= z <= 1 /\ clamp z = z \/ 1 <= z /\ clamp z = 1.
Proof. unfold clamp, Rmax, Rmin. repeat destruct Rle_dec; lra. Qed.

Lemma indicator_range b : 0 <= indicator b <= 1.
Proof. destruct b; simpl; lra. Qed.

(** * Sums *)

Lemma sum_minus n f g : sum n (fun k => f k - g k) = sum n f - sum n g.
Proof. induction n; [cbn|rewrite !sum_last]; lra. Qed.

Lemma sum_scale_right n c f : sum n (fun k => f k * c) = sum n f * c.
Proof. induction n; [cbn|rewrite !sum_last, IHn]; ring. Qed.

Lemma sum_split a b f : sum (a + b) f = sum a f + sum b (fun k => f (a + k)%nat).
Proof.
  induction b; [rewrite Nat.add_0_r; cbn|rewrite Nat.add_succ_r, !sum_last]; lra.
Qed.

Lemma sum_select n k f : (k < n)%nat -> sum n (fun l => indicator (k =? l) * f l) = f k.
Proof.
  intros Hk. rewrite (sum_single _ _ k), Nat.eqb_refl; [simpl; ring|auto|].
  intros l _ Hl. destruct (Nat.eqb_spec k l); [congruence|simpl; ring].
Qed.

Lemma count_equal n k : count n (fun l => k =? l) = indicator (k <? n).
Proof. apply sum_at. Qed.

Lemma term_le_sum n f k : nonnegative n f -> (k < n)%nat -> f k <= sum n f.
Proof.
  intros Hf Hk. rewrite <- (sum_select n k f Hk). apply sum_le. intros l Hl%Hf.
  destruct (k =? l); simpl; lra.
Qed.

Lemma two_terms_le_sum n f k l :
  nonnegative n f -> (k < n)%nat -> (l < n)%nat -> k <> l -> f k + f l <= sum n f.
Proof.
  intros Hf Hk Hl Hne. rewrite <- (sum_select n k f Hk), <- (sum_select n l f Hl), <- sum_plus.
  apply sum_le. intros a Ha%Hf. destruct (Nat.eqb_spec k a), (Nat.eqb_spec l a); simpl; (lra || lia).
Qed.

Lemma positive_term n f : 0 < sum n f -> exists k, (k < n)%nat /\ 0 < f k.
Proof.
  induction n; [cbn; lra|]. rewrite sum_last. intros H.
  destruct (Rlt_dec 0 (f n)); [exists n; auto|]. destruct IHn as (k & ? & ?); [lra|exists k; auto].
Qed.

Lemma sum_truncate p P f : (p <= P)%nat -> sum P (fun t => if t <? p then f t else 0) = sum p f.
Proof.
  intros H. replace P with (p + (P - p))%nat by lia. rewrite sum_split, (sum_0 (P - p)), Rplus_0_r.
  - apply sum_ext. now intros t ->%Nat.ltb_lt.
  - intros t _. destruct (Nat.ltb_spec (p + t) p); [lia|auto].
Qed.

Lemma count_natural n P : exists k, count n P = INR k.
Proof.
  unfold count. induction n as [|n [k IH]]; [now exists 0%nat|]. rewrite sum_last, IH.
  destruct (P n); [exists (S k); rewrite S_INR|exists k]; simpl; lra.
Qed.

Lemma count_witness n P : 0 < count n P -> exists k, (k < n)%nat /\ P k = true.
Proof. intros (k & Hk & H)%positive_term. exists k. destruct (P k); [auto|simpl in H; lra]. Qed.

Lemma count_at_least_1 n P k : (k < n)%nat -> P k = true -> 1 <= count n P.
Proof.
  intros Hk HP. replace 1 with (indicator (P k)) by now rewrite HP.
  apply (term_le_sum n (fun k => indicator (P k))); auto. intros l _. apply indicator_range.
Qed.

Lemma value_as_sum m v S : value m v S = sum m (fun j => indicator (S j) * v j).
Proof. apply sum_ext. intros j _. destruct (S j); simpl; ring. Qed.

(** * Least elements and choices *)

Lemma natural_above z : exists k, z < INR k.
Proof.
  exists (Z.to_nat (up z)). rewrite INR_IZR_INZ. apply Rlt_le_trans with (IZR (up z)); [apply archimed|].
  apply IZR_le. lia.
Qed.

Lemma least_element {A} (l : list A) (P : A -> Prop) (f : A -> R) :
  (exists a, In a l /\ P a) -> exists a, In a l /\ P a /\ forall b, In b l -> P b -> f a <= f b.
Proof.
  induction l as [|c l IH]; intros (a & Ha & HP); [easy|].
  destruct (classic (exists a, In a l /\ P a)) as [(b & Hb & HPb & Hleast)%IH|Hnone].
  - destruct (classic (P c /\ f c <= f b)) as [[Hc Hle]|Hno].
    + exists c. simpl. repeat split; auto. intros d [<-|Hd] HPd; [|apply Hleast in Hd]; auto; lra.
    + exists b. simpl. repeat split; auto. intros d [<-|Hd] HPd; [|auto].
      apply Rnot_lt_le. intros H. apply Hno. split; [auto|lra].
  - exists a. repeat split; auto. destruct Ha as [<-|Ha]; [|exfalso; eauto].
    intros d [<-|Hd] HPd; [lra|exfalso; eauto].
Qed.

Lemma finite_choice {A} (default : A) n (P : nat -> A -> Prop) :
  (forall k, (k < n)%nat -> exists a, P k a) -> exists f, forall k, (k < n)%nat -> P k (f k).
Proof.
  induction n; intros H; [exists (fun _ => default); lia|].
  destruct IHn as [f Hf]; [auto|]. destruct (H n) as [a Ha]; [auto|].
  exists (fun k => if k =? n then a else f k). intros k Hk.
  destruct (Nat.eqb_spec k n) as [->|]; [auto|apply Hf; lia].
Qed.

(* A real that a property determines is a supremum, so naming it takes no axiom of choice. *)
Lemma the_real (P : R -> Prop) : (forall a b, P a -> P b -> a = b) -> {z | forall a, P a -> z = a}.
Proof.
  intros Hunique.
  destruct (completeness (fun z => P z \/ z = 0 /\ ~ exists a, P a)) as [z [Hupper Hleast]].
  - destruct (classic (exists a, P a)) as [[a Ha]|Hnone]; [exists a|exists 0];
      intros b [Hb|[-> Hno]]; try (exfalso; now eauto); right; auto.
  - destruct (classic (exists a, P a)) as [[a Ha]|Hnone]; eauto.
  - exists z. intros a Ha. apply Rle_antisym; [apply Hleast|auto].
    intros b [Hb|[_ []]]; [right|]; eauto.
Qed.

(** * Lotteries *)

Section Lottery.
  Context {A : Type} (d : lottery A).

  Lemma Pr_as_E event : Pr d event = E d (fun a => indicator (event a)).
  Proof. reflexivity. Qed.

  Lemma E_minus f g : E d (fun a => f a - g a) = E d f - E d g.
  Proof. unfold E. induction d; simpl; lra. Qed.

  Lemma E_scale_right c f : E d (fun a => f a * c) = E d f * c.
  Proof. unfold E. induction d as [|? ? IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma possible_in a : possible d a <-> In a (map snd d).
  Proof.
    rewrite in_map_iff. split; [intros [q H]; now exists (q, a)|]. intros ([q b] & <- & H). now exists q.
  Qed.

  Hypothesis Hd : distribution d.

  Lemma E_constant f c : (forall a, possible d a -> f a = c) -> E d f = c.
  Proof. intros H. rewrite (E_ext _ _ _ H). now apply E_const. Qed.

  Lemma E_nonneg f : (forall a, possible d a -> 0 <= f a) -> 0 <= E d f.
  Proof. intros H. rewrite <- (E_const d Hd 0) at 1. now apply E_le. Qed.

  Lemma E_zero f a : (forall a, possible d a -> 0 <= f a) -> E d f = 0 -> possible d a -> f a = 0.
  Proof.
    intros Hf H0 Ha. destruct (Hf a Ha) as [Hlt|]; [|auto].
    pose proof (E_lt d Hd (fun _ => 0) f a Hf Ha Hlt) as H. rewrite E_const in H by auto. lra.
  Qed.

  Lemma never event a : Pr d event = 0 -> possible d a -> event a = false.
  Proof.
    intros H Ha. destruct (event a) eqn:He; [|auto]. apply (Pr_positive d Hd) in He; [lra|auto].
  Qed.

  Lemma Pr_range event : 0 <= Pr d event <= 1.
  Proof.
    split; [apply E_nonneg|rewrite <- (E_const d Hd 1) at 1; apply E_le; auto];
      intros; apply indicator_range.
  Qed.

  Lemma Pr_witness event : 0 < Pr d event -> exists a, possible d a /\ event a = true.
  Proof.
    intros H. apply NNPP. intros Hnone. rewrite Pr_as_E, (E_constant _ 0) in H; [lra|].
    intros a Ha. destruct (event a) eqn:He; [exfalso; eauto|auto].
  Qed.

  Lemma outcome_above_mean f : exists a, possible d a /\ E d f <= f a.
  Proof.
    destruct (least_outcome d Hd (fun a => - f a)) as (a & Ha & H). exists a. split; [auto|].
    rewrite <- (E_const d Hd (f a)). apply E_le; auto. intros b Hb%H. lra.
  Qed.
End Lottery.

Definition image {A B} (f : A -> B) (d : lottery A) : lottery B :=
  map (fun qa => (fst qa, f (snd qa))) d.

Section Image.
  Context {A B : Type} (f : A -> B) (d : lottery A).

  Lemma E_image u : E (image f d) u = E d (fun a => u (f a)).
  Proof. unfold E, image. now rewrite sum_over_map. Qed.

  Lemma image_outcomes : map snd (image f d) = map f (map snd d).
  Proof. unfold image. now rewrite !map_map. Qed.

  Lemma image_probabilities : map fst (image f d) = map fst d.
  Proof. unfold image. now rewrite map_map. Qed.

  Lemma image_distribution : distribution d -> distribution (image f d).
  Proof.
    intros [Hpositive Htotal]. unfold image. split; [|now rewrite sum_over_map].
    intros q b ([r a] & [= <- _] & H)%in_map_iff. eauto.
  Qed.
End Image.

(* The first outcome has probability q. *)
Definition either {A} (q : R) (a b : A) : lottery A := (q, a) :: (1 - q, b) :: nil.

Section Either.
  Context {A : Type} (q : R) (a b : A).

  Lemma either_distribution : 0 < q < 1 -> distribution (either q a b).
  Proof. split; [intros r c [[= <- _]|[[= <- _]|[]]]|simpl]; lra. Qed.

  Lemma either_possible c : possible (either q a b) c -> c = a \/ c = b.
  Proof. intros [r [[= _ <-]|[[= _ <-]|[]]]]; auto. Qed.

  Lemma E_either f : E (either q a b) f = q * f a + (1 - q) * f b.
  Proof. unfold E. simpl. ring. Qed.
End Either.

(** * ln *)

Lemma ln_concave q a b : 0 <= q <= 1 -> 0 < a -> 0 < b ->
  q * ln a + (1 - q) * ln b <= ln (q * a + (1 - q) * b).
Proof.
  intros Hq Ha Hb. set (c := q * a + (1 - q) * b).
  assert (Hc : 0 < c) by (unfold c; destruct (Rle_dec a b); nra).
  replace (ln c) with (q * (ln c + a / c - 1) + (1 - q) * (ln c + b / c - 1))
    by (unfold c in *; field; lra).
  apply Rplus_le_compat; apply Rmult_le_compat_l; auto using ln_below_tangent; lra.
Qed.
