(* What the sums of Logs.v denote, and that its tests are sound. *)

From Coq Require Import ZArith QArith Qreals Reals List Bool Permutation Lia Lra.
From NSW Require Import checker.Primitives checker.PrimitiveFacts checker.Logs checker.SeriesFacts.
Import ListNotations.
Local Open Scope R_scope.

(** * Sums over a list *)

(* This is [sum_over] of Statements.v, which is not imported so that a change there compiles less. *)
Definition rsum {A} (l : list A) (f : A -> R) : R := fold_right (fun a s => f a + s) 0 l.

Lemma rsum_cons {A} (a : A) l f : rsum (a :: l) f = f a + rsum l f.
Proof. reflexivity. Qed.

Lemma rsum_app {A} (l r : list A) f : rsum (l ++ r) f = rsum l f + rsum r f.
Proof. induction l; simpl; lra. Qed.

Lemma rsum_map {A B} (g : A -> B) l f : rsum (map g l) f = rsum l (fun a => f (g a)).
Proof. induction l; simpl; lra. Qed.

Lemma rsum_flat_map {A B} (g : A -> list B) l f : rsum (flat_map g l) f = rsum l (fun a => rsum (g a) f).
Proof. induction l; simpl; rewrite ?rsum_app; lra. Qed.

Lemma rsum_filter {A} (p : A -> bool) l f : rsum (filter p l) f = rsum l (fun a => if p a then f a else 0).
Proof. induction l; simpl; [|destruct (p a); simpl]; lra. Qed.

Lemma rsum_permutation {A} (l r : list A) f : Permutation l r -> rsum l f = rsum r f.
Proof. induction 1; simpl; lra. Qed.

Lemma rsum_le {A} (l : list A) f g : (forall a, In a l -> f a <= g a) -> rsum l f <= rsum l g.
Proof. induction l; simpl; intros H; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma rsum_ext {A} (l : list A) f g : (forall a, In a l -> f a = g a) -> rsum l f = rsum l g.
Proof. induction l; simpl; intros H; [lra | f_equal; auto]. Qed.

Lemma rsum_plus {A} (l : list A) f g : rsum l (fun a => f a + g a) = rsum l f + rsum l g.
Proof. induction l; simpl; lra. Qed.

Lemma rsum_scale {A} (l : list A) c f : rsum l (fun a => c * f a) = c * rsum l f.
Proof. induction l; simpl; lra. Qed.

Lemma IZR_zsum {A} (f : A -> Z) l : IZR (zsum (map f l)) = rsum l (fun a => IZR (f a)).
Proof. induction l; simpl; rewrite ?plus_IZR; lra. Qed.

(** * The denotation *)

Definition denote_term (t : Q * positive) : R := Q2R (fst t) * ln (IZR (Zpos (snd t))).

Definition denote (s : logsum) : R := Q2R (rational s) + rsum (terms s) denote_term.

Lemma Q2R_integer z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma denominator_positive q : 0 < / IZR (Zpos (Qden q)).
Proof. now apply Rinv_0_lt_compat, IZR_lt. Qed.

Lemma denote_const r : denote (ls_const r) = Q2R r.
Proof. unfold denote. simpl. lra. Qed.

Lemma denote_ln q x : denote (ls_ln q x) = Q2R q * ln (Q2R x).
Proof.
  unfold denote, ls_ln. cbn [rational terms]. rewrite Q2R_integer. destruct (Z.ltb_spec 0 (Qnum x)) as [H|H].
  - change (Q2R x) with (IZR (Qnum x) / IZR (Zpos (Qden x))). rewrite ln_quotient by now apply IZR_lt.
    destruct (Pos.eqb_spec (Qden x) 1) as [->|]; unfold denote_term; simpl;
      rewrite Z2Pos.id, ?Q2R_opp, ?ln_1 by auto; lra.
  - apply IZR_le in H. pose proof (denominator_positive x). unfold ln.
    destruct (Rlt_dec 0 (Q2R x)) as [P|]; [exfalso; unfold Q2R in P; nra | simpl; lra].
Qed.

Lemma denote_add a b : denote (ls_add a b) = denote a + denote b.
Proof. unfold denote. simpl. rewrite Q2R_qadd, rsum_app. lra. Qed.

Lemma denote_scale q a : denote (ls_scale q a) = Q2R q * denote a.
Proof.
  unfold denote. simpl. rewrite Q2R_mult, rsum_map, Rmult_plus_distr_l, <- rsum_scale. f_equal.
  apply rsum_ext. intros. unfold denote_term. simpl. rewrite Q2R_mult. ring.
Qed.

Lemma denote_sub a b : denote (ls_sub a b) = denote a - denote b.
Proof. unfold ls_sub. rewrite denote_add, denote_scale, Q2R_integer. lra. Qed.

Lemma denote_sum l : denote (ls_sum l) = rsum l denote.
Proof.
  unfold denote. simpl. rewrite Q2R_qsum, rsum_flat_map, rsum_plus. f_equal. apply (rsum_map rational l Q2R).
Qed.

(** * Bounds *)

Lemma times_sound bits q ends r : around bits ends r -> around bits (times q ends) (Q2R q * r).
Proof.
  unfold around, times, Q2R. intros H. pose proof (denominator_positive q) as D.
  assert (F : forall a, IZR (Qnum q * a / Zpos (Qden q)) <= IZR (Qnum q) * / IZR (Zpos (Qden q)) * IZR a
                        <= IZR (- (- Qnum q * a / Zpos (Qden q)))).
  { intros a. pose proof (floor_div (Qnum q * a) (Zpos (Qden q)) eq_refl) as L.
    pose proof (floor_div (- Qnum q * a) (Zpos (Qden q)) eq_refl) as U.
    rewrite mult_IZR, ?opp_IZR in *. lra. }
  pose proof (F (fst ends)) as F1. pose proof (F (snd ends)) as F2. clear F.
  set (c := IZR (Qnum q) * / IZR (Zpos (Qden q))) in *.
  destruct (Z.leb_spec 0 (Qnum q)) as [S|S]; cbn [fst snd].
  - apply IZR_le in S. assert (0 <= c) by (unfold c; nra). nra.
  - apply IZR_lt in S. assert (c <= 0) by (unfold c; nra). nra.
Qed.

Lemma enclose_sound bits s : (0 <= bits)%Z -> around bits (enclose bits s) (denote s).
Proof.
  intros Hb. unfold enclose, denote, spend.
  assert (H : around bits (times (rational s) (Z.shiftl 1 bits, Z.shiftl 1 bits)) (Q2R (rational s) * 1)).
  { apply times_sound. unfold around. cbn [fst snd]. rewrite IZR_shiftl by auto. lra. }
  rewrite Rmult_1_r in H. revert H.
  generalize (times (rational s) (Z.shiftl 1 bits, Z.shiftl 1 bits)), (Q2R (rational s)).
  induction (terms s) as [|t l IH]; intros ends r H; cbn [fold_left].
  - simpl. now rewrite Rplus_0_r.
  - rewrite rsum_cons, <- Rplus_assoc. apply IH.
    pose proof (times_sound _ (fst t) _ _ (ln_long_sound bits (Zpos (snd t)) Hb eq_refl)) as T.
    unfold around, denote_term in *. cbn [fst snd]. rewrite !plus_IZR. lra.
Qed.

Lemma enclose_nonneg bits s : (0 <= bits)%Z -> (0 <=? fst (enclose bits s))%Z = true -> 0 <= denote s.
Proof.
  intros Hb H. apply Z.leb_le, IZR_le in H. destruct (enclose_sound bits s Hb). pose proof (one_positive _ Hb). nra.
Qed.

(** * Rewriting keeps the sum *)

Lemma collect_sum l : rsum (collect l) denote_term = rsum l denote_term.
Proof.
  unfold collect, spend. rewrite <- (rsum_permutation _ _ _ (sort_by_permutation (fun t => Zpos (snd t)) l)).
  rewrite <- (Rplus_0_r (rsum (sort_by _ _) _)). change 0 with (rsum [] denote_term).
  generalize (@nil (Q * positive)) at 2 3. induction (sort_by _ l) as [|t r IH]; intros done; simpl; [lra|].
  rewrite IH. destruct done as [|u rest]; simpl; [lra|].
  destruct (Pos.eqb_spec (snd t) (snd u)) as [E|]; simpl; [|lra].
  unfold denote_term. simpl. rewrite Q2R_qadd, E. lra.
Qed.

Lemma nontrivial_sum l : rsum (filter nontrivial l) denote_term = rsum l denote_term.
Proof.
  rewrite rsum_filter. apply rsum_ext. intros [q n] _. unfold nontrivial, denote_term, Q2R. simpl.
  destruct (Z.eqb_spec (Qnum q) 0) as [E|]; simpl; [rewrite E; lra|].
  destruct n; simpl; rewrite ?ln_1; lra.
Qed.

Lemma ln_cofactor a g : (0 < g)%Z -> (g | Zpos a)%Z ->
  ln (IZR (Zpos (Z.to_pos (Zpos a / g)))) = ln (IZR (Zpos a)) - ln (IZR g).
Proof.
  intros G [c E]. assert (0 < c)%Z by nia. rewrite E, Z.div_mul, Z2Pos.id, mult_IZR, ln_mult; try lia; try lra.
  all: now apply IZR_lt.
Qed.

Definition both_sum (both : list (Q * positive) * list (Q * positive)) : R :=
  rsum (fst both) denote_term + rsum (snd both) denote_term.

Lemma settle_sum both : both_sum (settle both) = both_sum both.
Proof.
  destruct both as [[|[q n] waiting] settled]; auto. unfold settle, spend, both_sum.
  set (coprime := fun t : Q * positive => (Z.gcd (Zpos n) (Zpos (snd t)) =? 1)%Z).
  assert (P : rsum settled denote_term =
              rsum (filter (fun t => negb (coprime t)) settled) denote_term +
              rsum (filter coprime settled) denote_term).
  { rewrite !rsum_filter, <- rsum_plus. apply rsum_ext. intros t _. destruct (coprime t); simpl; lra. }
  unfold coprime in *. destruct (filter (fun t => negb _) settled) as [|[r b] others]; [simpl; lra|].
  cbn [fst snd]. rewrite P, !rsum_app, nontrivial_sum, !rsum_cons.
  assert (G : (0 < Z.gcd (Zpos n) (Zpos b))%Z) by reflexivity.
  change (rsum [] denote_term) with 0. cbv [denote_term]. cbn [fst snd].
  rewrite !ln_cofactor, Z2Pos.id, Q2R_qadd by auto using Z.gcd_divide_l, Z.gcd_divide_r. lra.
Qed.

Lemma over_coprimes_sum l : rsum (over_coprimes l) denote_term = rsum l denote_term.
Proof.
  unfold over_coprimes.
  match goal with |- context [loop ?f ?m ?s ?a] => assert (I : both_sum (loop f m s a) = rsum l denote_term) end.
  { apply loop_invariant; [intros; now rewrite settle_sum|].
    unfold both_sum. simpl. rewrite nontrivial_sum, collect_sum. lra. }
  destruct (loop _ _ _ _). now rewrite rsum_app.
Qed.

(** * The tests *)

Lemma narrow_sound test l : narrow test l = true -> exists bits, In bits l /\ test bits = Some true.
Proof.
  unfold narrow, undecided. induction l as [|bits l IH] using rev_ind; [discriminate|].
  rewrite fold_left_app. simpl. destruct (fold_left _ l None).
  - intros H. destruct (IH H) as (found & ? & ?). exists found. auto with datatypes.
  - destruct (test bits) eqn:E; [intros -> | discriminate]. exists bits. auto with datatypes.
Qed.

Lemma precisions_nonneg bits : In bits (64%Z :: precisions) -> (0 <= bits)%Z.
Proof. simpl. lia. Qed.

Lemma sign_at_sound s bits : (0 <= bits)%Z -> sign_at s bits = Some true -> 0 <= denote s.
Proof.
  intros Hb. unfold sign_at. destruct (_ <=? _)%Z eqn:E; [eauto using enclose_nonneg | now destruct (_ <? _)%Z].
Qed.

Lemma numerator_nonneg q : (0 <=? Qnum q)%Z = true -> 0 <= Q2R q.
Proof. intros H. apply Z.leb_le, IZR_le in H. pose proof (denominator_positive q). unfold Q2R. nra. Qed.

Lemma exact_sign_sound s : exact_sign s = true -> 0 <= denote s.
Proof.
  unfold exact_sign, denote. rewrite <- (over_coprimes_sum (terms s)). destruct (over_coprimes _); intros H.
  - apply numerator_nonneg in H. simpl. lra.
  - apply narrow_sound in H as (bits & I & H). apply sign_at_sound in H; auto using precisions_nonneg, in_cons.
Qed.

Theorem ls_nonneg_sound s : ls_nonneg s = true -> 0 <= denote s.
Proof.
  unfold ls_nonneg. destruct (terms s) eqn:E.
  - intros H. apply numerator_nonneg in H. unfold denote. rewrite E. simpl. lra.
  - destruct (sign_at s 64) eqn:H; [intros -> | apply exact_sign_sound]. now apply (sign_at_sound s 64).
Qed.

Theorem ls_le_sound a b : ls_le a b = true -> denote a <= denote b.
Proof. intros H. apply ls_nonneg_sound in H. rewrite denote_sub in H. lra. Qed.

Theorem ls_le_inverse_e_sound s : ls_le_inverse_e s = true -> denote s <= 1 / exp 1.
Proof.
  intros H. apply narrow_sound in H as (bits & Hb & H). apply precisions_nonneg in Hb.
  unfold inverse_e_at in H. destruct (0 <=? _)%Z eqn:E in H; [clear H | now destruct (_ <? _)%Z in H].
  apply enclose_nonneg in E; auto. destruct (enclose_sound bits s Hb) as [_ U]. pose proof (one_positive _ Hb) as P.
  set (z := snd (enclose bits s)) in *.
  assert (L : IZR z <= IZR (Zpos (Z.to_pos z))) by (apply IZR_le; destruct z; simpl; lia).
  unfold denote, denote_term, inject_Z in E. simpl in E. rewrite !Q2R_integer, <- ln_one in E by auto.
  destruct (Rle_lt_dec (denote s) (1 / exp 1)) as [|G]; auto. exfalso. pose proof (exp_pos 1).
  assert (Q : 0 < 1 / exp 1) by (apply Rdiv_lt_0_compat; lra).
  assert (K : ln (one bits * (1 / exp 1)) < ln (IZR (Zpos (Z.to_pos z)))) by (apply ln_increasing; nra).
  rewrite ln_mult, ln_quotient, ln_1, ln_exp in K; lra.
Qed.
