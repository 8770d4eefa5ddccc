(* The heart of Theorem 3 and Lemma 4: a lottery of bundles that are EF1 among themselves loses
   at most 1/e, in expected logarithm, against any lottery that uses no more of any item.

   Scale so that the poorest bundle is worth 1, and let phi z be z/e up to e and ln z above.
   Every bundle has ln v(S) <= sum of phi (v j). An EF1 bundle has that sum <= ln v(S) + 1/e.
   The sum is additive, so its expectation depends on the marginals alone. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics.
Local Open Scope R_scope.

(** * Values of bundles *)

Section Value.
  Variable m : nat.

  Lemma value_le v u S :
    (forall j, (j < m)%nat -> S j = true -> v j <= u j) -> value m v S <= value m u S.
  Proof. intros H. apply sum_le. intros j Hj. destruct (S j) eqn:HS; [auto|lra]. Qed.

  Lemma value_scale c v S : value m (fun j => c * v j) S = c * value m v S.
  Proof. unfold value. rewrite <- sum_scale. apply sum_ext. intros j _. destruct (S j); ring. Qed.

  Lemma value_0 v S : (forall j, (j < m)%nat -> S j = true -> v j = 0) -> value m v S = 0.
  Proof. intros H. apply sum_0. intros j Hj. destruct (S j) eqn:HS; auto. Qed.

  Lemma value_empty v S : (forall j, (j < m)%nat -> S j = false) -> value m v S = 0.
  Proof. intros H. apply value_0. intros j Hj. now rewrite H. Qed.

  Lemma value_nonneg v S : nonnegative m v -> 0 <= value m v S.
  Proof. intros H. apply sum_nonneg. intros j Hj. destruct (S j); [auto|lra]. Qed.

  Lemma value_without v S j :
    (j < m)%nat -> S j = true -> value m v S = v j + value m v (without S j).
  Proof.
    intros Hj HS. pose proof (sum_at m j (v j)) as H. rewrite (proj2 (Nat.ltb_lt j m) Hj) in H.
    rewrite <- H. unfold value, without. rewrite <- sum_plus. apply sum_ext. intros k _.
    rewrite (Nat.eqb_sym k j). destruct (Nat.eqb_spec j k) as [<-|]; [rewrite HS|]; ring.
  Qed.

  Lemma item_le_value v S j : nonnegative m v -> (j < m)%nat -> S j = true -> v j <= value m v S.
  Proof.
    intros Hv Hj HS. rewrite (value_without v S j) by auto.
    pose proof (value_nonneg v (without S j) Hv). lra.
  Qed.

  Lemma E_value {A} (d : lottery A) (B : A -> bundle) u :
    E d (fun a => value m u (B a)) = sum m (fun j => u j * Pr d (fun a => B a j)).
  Proof.
    unfold value, Pr. rewrite E_sum. apply sum_ext. intros j _.
    rewrite <- E_scale. apply E_ext. intros a _. destruct (B a j); ring.
  Qed.

  Lemma ef1_self v S : nonnegative m v -> ef1 m v S S.
  Proof.
    intros Hv (j & Hj & HS). exists j. repeat split; auto.
    rewrite (value_without v S j) by auto. specialize (Hv j Hj). lra.
  Qed.
End Value.

(** * The function phi *)

Definition phi (z : R) : R := if Rle_dec z e then z / e else ln z.

Lemma ln_below_ray z : 0 < z -> ln z <= z / e.
Proof. intros Hz. pose proof (ln_below_tangent z e Hz (exp_pos 1)) as H. rewrite ln_e in H. lra. Qed.

Lemma ln_at_least_1 z : e <= z -> 1 <= ln z.
Proof. intros H. rewrite <- ln_e. apply ln_monotone; [apply exp_pos|auto]. Qed.

Lemma phi_below_ray z : phi z <= z / e.
Proof. unfold phi. pose proof e_at_least_2. destruct Rle_dec; [|apply ln_below_ray]; lra. Qed.

Lemma phi_nonneg z : 0 <= z -> 0 <= phi z.
Proof.
  intros Hz. unfold phi. pose proof inverse_e_positive. pose proof (ln_at_least_1 z).
  destruct Rle_dec; nra.
Qed.

(* An item worth z, in a bundle worth [total], pays for its share of ln total. *)
Lemma phi_covers_share z total : 0 <= z <= total -> 0 < total -> ln total / total * z <= phi z.
Proof.
  intros Hz Ht. pose proof e_at_least_2. apply Rmult_le_reg_l with total; auto.
  replace (total * (ln total / total * z)) with (z * ln total) by (field; lra).
  unfold phi. destruct Rle_dec.
  - pose proof (ln_below_ray total Ht). nra.
  - assert (Hln : 1 <= ln z) by (apply ln_at_least_1; lra).
    apply Rle_trans with (z * (ln z + total / z - 1)).
    + apply Rmult_le_compat_l, ln_below_tangent; lra.
    + replace (z * (ln z + total / z - 1)) with (z * ln z + total - z) by (field; lra). nra.
Qed.

Lemma ln_above_chord z : 1 <= z <= e + 1 -> (z - 1) / e <= ln z.
Proof.
  intros Hz. pose proof inverse_e_positive. pose proof e_times_inverse.
  destruct (Rle_dec e z) as [Hbig%ln_at_least_1|]; [nra|].
  pose proof (ln_below_tangent 1 z) as Htangent. rewrite ln_1 in Htangent.
  assert (/ e <= / z) by (apply Rinv_le_contravar; lra).
  assert (z * / z = 1) by (field; lra).
  assert ((z - 1) * / e <= (z - 1) * / z) by (apply Rmult_le_compat_l; lra). lra.
Qed.

Lemma phi_item_and_rest h r : 0 <= r <= 1 -> 1 <= h + r -> phi h + r / e <= ln (h + r) + 1 / e.
Proof.
  intros Hr Hsum. pose proof inverse_e_positive. pose proof e_at_least_2.
  unfold phi. destruct Rle_dec.
  - pose proof (ln_above_chord (h + r)). lra.
  - assert (ln h <= ln (h + r)) by (apply ln_monotone; lra). nra.
Qed.

(** * One bundle *)

Section Bundle.
  Variables (m : nat) (v : nat -> R).
  Hypothesis Hv : nonnegative m v.

  Definition scaled_phi (unit : R) (j : nat) : R := phi (/ unit * v j).

  Lemma scaled_nonneg unit : 0 < unit -> nonnegative m (fun j => / unit * v j).
  Proof. intros Hu%Rinv_0_lt_compat j Hj%Hv. nra. Qed.

  Lemma any_bundle unit S : 0 < unit -> 0 < value m v S ->
    ln (value m v S) <= value m (scaled_phi unit) S + ln unit.
  Proof.
    intros Hu HS. set (u := fun j => / unit * v j). set (total := value m u S).
    assert (Htotal : total = value m v S / unit) by (unfold total, u; rewrite value_scale; lra).
    assert (Hpos : 0 < total) by (rewrite Htotal; now apply Rdiv_lt_0_compat).
    enough (H : ln total <= value m (scaled_phi unit) S) by (rewrite Htotal, ln_quotient in H; lra).
    replace (ln total) with (value m (fun j => ln total / total * u j) S)
      by (rewrite value_scale; fold total; field; lra).
    apply value_le. intros j Hj HSj. apply phi_covers_share; auto.
    split; [now apply scaled_nonneg|]. apply (item_le_value m u); auto. now apply scaled_nonneg.
  Qed.

  Lemma ef1_bundle poorest S :
    0 < value m v poorest <= value m v S -> ef1 m v poorest S ->
    value m (scaled_phi (value m v poorest)) S + ln (value m v poorest) <=
    ln (value m v S) + 1 / e.
  Proof.
    intros Hpoor Hef1. destruct Hef1 as (j & Hj & HSj & Hrest).
    { destruct (empty_or_not m S) as [H%(value_empty m v)|]; [lra|auto]. }
    set (unit := value m v poorest) in *. rewrite (value_without m _ S j) by auto.
    pose proof (value_without m v S j Hj HSj) as Hsplit.
    pose proof (value_nonneg m v (without S j) Hv) as Hrest0.
    assert (Hinv : 0 < / unit) by (apply Rinv_0_lt_compat; lra).
    assert (Hone : / unit * unit = 1) by (field; lra).
    assert (value m (scaled_phi unit) (without S j) <= / e * (/ unit * value m v (without S j))).
    { rewrite <- !value_scale. apply value_le. intros k _ _.
      pose proof (phi_below_ray (/ unit * v k)). unfold scaled_phi. lra. }
    set (rest := value m v (without S j)) in *.
    assert (Hphi := phi_item_and_rest (/ unit * v j) (/ unit * rest) ltac:(nra) ltac:(nra)).
    replace (/ unit * v j + / unit * rest) with (value m v S / unit) in Hphi
      by (rewrite Hsplit; lra).
    rewrite ln_quotient in Hphi by lra. unfold scaled_phi at 1. lra.
  Qed.

  (* [value m valued S] counts the items of positive value in S. *)
  Definition valued (j : nat) : R := if Rlt_dec 0 (v j) then 1 else 0.

  Lemma valued_nonneg : nonnegative m valued.
  Proof. intros j _. unfold valued. destruct Rlt_dec; lra. Qed.

  Lemma count_worthless S : value m v S <= 0 -> value m valued S = 0.
  Proof.
    intros H. apply value_0. intros j Hj HS. pose proof (item_le_value m v S j Hv Hj HS).
    unfold valued. destruct Rlt_dec; lra.
  Qed.

  Lemma count_positive S : 0 < value m v S -> 1 <= value m valued S.
  Proof.
    intros H.
    destruct (empty_or_not m (fun j => if Rlt_dec 0 (v j) then S j else false))
      as [Hnone|(j & Hj & HS)].
    - rewrite value_0 in H; [lra|]. intros j Hj HS. specialize (Hnone j Hj). specialize (Hv j Hj).
      cbv beta in Hnone. destruct Rlt_dec; [congruence|lra].
    - pose proof (item_le_value m valued S j valued_nonneg Hj) as Hle. unfold valued at 1 in Hle.
      destruct Rlt_dec; [auto|easy].
  Qed.

  Lemma count_ef1 worthless S :
    value m v worthless <= 0 -> ef1 m v worthless S -> value m valued S <= 1.
  Proof.
    intros H0 Hef1. destruct (empty_or_not m S) as [H|(j & Hj & HS & Hrest)%Hef1].
    - rewrite value_empty by auto. lra.
    - rewrite (value_without m valued S j), count_worthless by (auto; lra).
      unfold valued. destruct Rlt_dec; lra.
  Qed.
End Bundle.

(** * Two lotteries *)

Section Lotteries.
  Context {A B : Type}.
  Variables (m : nat) (v : nat -> R).
  Variables (fair : lottery A) (ours : A -> bundle) (rival : lottery B) (theirs : B -> bundle).
  Hypothesis Hv : nonnegative m v.
  Hypothesis Hfair : distribution fair.
  Hypothesis Hrival : distribution rival.
  Hypothesis Hef1 : forall a a', possible fair a -> possible fair a' -> ef1 m v (ours a) (ours a').
  Hypothesis Hpositive : forall b, possible rival b -> 0 < value m v (theirs b).
  Hypothesis Hmarginals :
    forall j, (j < m)%nat -> Pr rival (fun b => theirs b j) <= Pr fair (fun a => ours a j).

  Lemma additive_dominated u : nonnegative m u ->
    E rival (fun b => value m u (theirs b)) <= E fair (fun a => value m u (ours a)).
  Proof. intros Hu. rewrite !E_value. apply sum_le. intros j Hj. apply Rmult_le_compat_l; auto. Qed.

  (* Beside a worthless bundle, EF1 leaves fewer than one valued item to a bundle on average. *)
  Lemma ef1_positive a : possible fair a -> 0 < value m v (ours a).
  Proof.
    intros Ha. apply Rnot_le_lt. intros Hzero.
    pose proof (additive_dominated (valued v) (valued_nonneg m v)).
    assert (E rival (fun _ => 1) <= E rival (fun b => value m (valued v) (theirs b))).
    { apply E_le; auto using count_positive. }
    assert (E fair (fun a => value m (valued v) (ours a)) < E fair (fun _ => 1)).
    { apply E_lt with a; eauto using count_ef1. rewrite count_worthless by auto. lra. }
    rewrite !E_const in * by auto. lra.
  Qed.

  Lemma ef1_loss :
    E rival (fun b => ln (value m v (theirs b))) <=
    E fair (fun a => ln (value m v (ours a))) + 1 / e.
  Proof.
    destruct (least_outcome fair Hfair (fun a => value m v (ours a))) as (poorest & Hp & Hleast).
    pose proof (ef1_positive poorest Hp) as Hunit. set (unit := value m v (ours poorest)) in *.
    assert (Hrival_bound : E rival (fun b => ln (value m v (theirs b))) <=
      E rival (fun b => value m (scaled_phi v unit) (theirs b) + ln unit)).
    { apply E_le; auto using any_bundle. }
    assert (Hfair_bound : E fair (fun a => value m (scaled_phi v unit) (ours a) + ln unit) <=
      E fair (fun a => ln (value m v (ours a)) + 1 / e)).
    { apply E_le; auto. intros a Ha. apply ef1_bundle; auto. }
    assert (Hphi : nonnegative m (scaled_phi v unit)).
    { intros j Hj. now apply phi_nonneg, (scaled_nonneg m). }
    apply additive_dominated in Hphi.
    rewrite E_plus, E_const in Hrival_bound by auto.
    rewrite !E_plus, !E_const in Hfair_bound by auto. lra.
  Qed.
End Lotteries.
