(* The bounds of Logs.v on the logarithm of an integer are true. *)

From Coq Require Import ZArith Reals List Lia Lra.
From NSW Require Import checker.Primitives checker.PrimitiveFacts checker.Logs.
Local Open Scope R_scope.

(** * Fixed point *)

Definition one (bits : Z) : R := IZR (2 ^ bits).

Definition around (bits : Z) (ends : Z * Z) (r : R) : Prop := IZR (fst ends) <= one bits * r <= IZR (snd ends).

Lemma one_positive bits : (0 <= bits)%Z -> 0 < one bits.
Proof. intros. apply IZR_lt. lia. Qed.

Lemma IZR_shiftl z bits : (0 <= bits)%Z -> IZR (Z.shiftl z bits) = IZR z * one bits.
Proof. intros. now rewrite Z.shiftl_mul_pow2, mult_IZR. Qed.

Lemma ln_one bits : (0 <= bits)%Z -> ln (one bits) = IZR bits * ln 2.
Proof.
  intros H. unfold one. rewrite <- (Z2Nat.id bits H), <- pow_IZR, ln_pow, <- INR_IZR_INZ; lra.
Qed.

Lemma floor_div a b : (0 < b)%Z -> IZR (a / b) <= IZR a / IZR b < IZR (a / b) + 1.
Proof.
  intros H. assert (Hb : 0 < IZR b) by now apply IZR_lt.
  assert (E : IZR a = IZR a / IZR b * IZR b) by (field; lra).
  pose proof (IZR_le _ _ (Z.mul_div_le a b H)) as L. pose proof (IZR_lt _ _ (Z.mul_succ_div_gt a b H)) as U.
  rewrite mult_IZR in L, U. rewrite succ_IZR in U. nra.
Qed.

Lemma ln_quotient a b : 0 < a -> 0 < b -> ln (a / b) = ln a - ln b.
Proof. intros. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.

Lemma ln_monotone a b : 0 < a -> a <= b -> ln a <= ln b.
Proof. intros Ha [H | ->]; [left; now apply ln_increasing | lra]. Qed.

(** * The series z + z^3/3 + ..., and its remainder *)

Fixpoint series (k : nat) (z : R) : R :=
  match k with O => 0 | S k => series k z + z ^ S (2 * k) / INR (S (2 * k)) end.

Definition remainder (k : nat) (z : R) : R := (ln (1 + z) - ln (1 - z)) / 2 - series k z.

Lemma derivative_ext f g z a b :
  (forall t, f t = g t) -> a = b -> derivable_pt_lim f z a -> derivable_pt_lim g z b.
Proof.
  intros E <- H eps He. destruct (H eps He) as [d Hd]. exists d. intros. rewrite <- !E. auto.
Qed.

Lemma remainder_derivative k z : -1 < z < 1 -> derivable_pt_lim (remainder k) z (z ^ (2 * k) / (1 - z * z)).
Proof.
  intros Hz. induction k.
  - eapply derivative_ext; cycle 2.
    + eapply derivable_pt_lim_scal with (a := / 2), derivable_pt_lim_minus.
      * apply (derivable_pt_lim_comp (fct_cte 1 + id)%F ln).
        -- apply derivable_pt_lim_plus; [apply derivable_pt_lim_const | apply derivable_pt_lim_id].
        -- apply derivable_pt_lim_ln. unfold plus_fct, fct_cte, id. lra.
      * apply (derivable_pt_lim_comp (fct_cte 1 - id)%F ln).
        -- apply derivable_pt_lim_minus; [apply derivable_pt_lim_const | apply derivable_pt_lim_id].
        -- apply derivable_pt_lim_ln. unfold minus_fct, fct_cte, id. lra.
    + intros t. unfold remainder, mult_real_fct, comp, plus_fct, minus_fct, fct_cte, id. simpl. lra.
    + unfold plus_fct, minus_fct, fct_cte, id. simpl. field. repeat split; nra.
  - assert (N : INR (S (2 * k)) <> 0) by now apply not_0_INR.
    eapply derivative_ext; cycle 2.
    + apply derivable_pt_lim_minus; [exact IHk|].
      eapply derivable_pt_lim_scal with (a := / INR (S (2 * k))), (derivable_pt_lim_pow z (S (2 * k))).
    + intros t. unfold remainder, mult_real_fct, minus_fct. cbn [series]. now field.
    + replace (2 * S k)%nat with (S (S (2 * k))) by lia. cbn [pow pred]. field. split; [nra | auto].
Qed.

Lemma remainder_bounds k z : 0 <= z <= 1 / 3 -> 0 <= remainder k z <= 9 / 8 * z ^ S (2 * k).
Proof.
  intros Hz.
  assert (Z0 : remainder k 0 = 0).
  { unfold remainder. rewrite Rplus_0_r, Rminus_0_r.
    enough (series k 0 = 0) by lra. induction k; cbn [series pow]; lra. }
  destruct Hz as [[Hz | <-] Hthird]; [|rewrite Z0; cbn [pow]; lra].
  destruct (MVT_cor2 (remainder k) (fun c => c ^ (2 * k) / (1 - c * c)) 0 z Hz) as (c & E & Hc).
  { intros. apply remainder_derivative. lra. }
  assert (P : 0 <= c ^ (2 * k) <= z ^ (2 * k)) by (split; [apply pow_le | apply pow_incr]; lra).
  assert (D : 8 / 9 <= 1 - c * c) by nra.
  set (d := c ^ (2 * k) / (1 - c * c)) in *. assert (d * (1 - c * c) = c ^ (2 * k)) by (unfold d; field; lra).
  assert (0 <= d) by nra. assert (d <= 9 / 8 * z ^ (2 * k)) by nra. cbn [pow]. nra.
Qed.

(** * The loop *)

Definition summed (bits : Z) (z : R) (state : Z * Z * Z) : Prop :=
  let '(power, odd, total) := state in
  exists k, odd = Z.of_nat (S (2 * k)) /\
    IZR power <= one bits * z ^ S (2 * k) <= IZR power + 2 /\
    IZR total <= one bits * series k z <= IZR total + 3 * INR k.

Lemma summed_step bits z square power odd total :
  (0 <= bits)%Z -> 0 <= z <= 1 / 3 -> (0 <= square)%Z -> IZR square <= one bits * (z * z) < IZR square + 1 ->
  (0 < power)%Z -> summed bits z (power, odd, total) ->
  summed bits z (Z.shiftr (power * square) bits, odd + 2, total + power / odd)%Z.
Proof.
  intros Hb Hz Hs0 Hs Hp (k & -> & P & T). exists (S k). pose proof (one_positive _ Hb) as U.
  apply IZR_lt in Hp. apply IZR_le in Hs0. split; [lia | split].
  - rewrite Z.shiftr_div_pow2 by auto. pose proof (floor_div (power * square) (2 ^ bits) ltac:(lia)) as F.
    rewrite mult_IZR in F. fold (one bits) in F.
    replace (one bits * z ^ S (2 * S k)) with (one bits * z ^ S (2 * k) * (z * z))
      by (replace (2 * S k)%nat with (S (S (2 * k))) by lia; cbn [pow]; ring).
    assert (z ^ S (2 * k) <= 1 / 3).
    { cbn [pow]. assert (z ^ (2 * k) <= 1) by (rewrite <- (pow1 (2 * k)); apply pow_incr; lra). nra. }
    set (u := IZR power / one bits). assert (E : IZR power = u * one bits) by (unfold u; field; lra).
    replace (IZR power * IZR square / one bits) with (u * IZR square) in F by (unfold u; field; lra).
    assert (0 <= u <= 1 / 3) by (split; nra). assert (Q : 0 <= z * z <= 1 / 9) by nra.
    assert (u * IZR square <= IZR power * (z * z) <= u * IZR square + u) by (rewrite E; clear - Hs H0; nra).
    generalize dependent (one bits * z ^ S (2 * k)). generalize dependent (z * z). intros. split; nra.
  - pose proof (floor_div power (Z.of_nat (S (2 * k))) ltac:(lia)) as F. rewrite <- INR_IZR_INZ in F.
    rewrite plus_IZR, (S_INR k). cbn [series]. assert (N : 1 <= INR (S (2 * k))) by (apply (le_INR 1); lia).
    unfold Rdiv in *. assert (I : 0 < / INR (S (2 * k)) <= 1).
    { split; [apply Rinv_0_lt_compat; lra | rewrite <- Rinv_1; apply Rinv_le_contravar; lra]. }
    rewrite Rmult_plus_distr_l, <- Rmult_assoc.
    generalize dependent (one bits * z ^ S (2 * k)). intros. clear - F I T P. nra.
Qed.

Lemma ln_ratio_sound bits base n : (0 <= bits)%Z -> (0 < base <= n)%Z -> (n <= 2 * base)%Z ->
  around bits (ln_ratio bits base n) (ln (IZR n) - ln (IZR base)).
Proof.
  intros Hb H1 H2. unfold ln_ratio. pose proof (one_positive _ Hb) as U.
  assert (R1 : 0 < IZR base <= IZR n) by (split; [apply IZR_lt | apply IZR_le]; lia).
  assert (R2 : IZR n <= 2 * IZR base) by (rewrite <- mult_IZR; now apply IZR_le).
  set (z := IZR (n - base) / IZR (n + base)).
  assert (Ez : z * (IZR n + IZR base) = IZR n - IZR base) by (unfold z; rewrite minus_IZR, plus_IZR; field; lra).
  assert (Hz : 0 <= z <= 1 / 3) by nra. assert (IZR (n + base) <> 0) by (rewrite plus_IZR; lra).
  match goal with |- context [loop ?f ?m ?s ?a] => assert (I : summed bits z (loop f m s a)) end.
  { apply loop_invariant.
    - intros [[power odd] total] Hs Hp. apply summed_step; auto; [| |now apply Z.ltb_lt].
      + apply Z.div_pos; [apply Z.shiftl_nonneg|]; nia.
      + replace (one bits * (z * z))
          with (IZR (Z.shiftl ((n - base) * (n - base)) bits) / IZR ((n + base) * (n + base))).
        * apply floor_div. nia.
        * rewrite IZR_shiftl, !mult_IZR by auto. unfold z. now field.
    - exists O. pose proof (floor_div (Z.shiftl (n - base) bits) (n + base) ltac:(lia)) as F.
      rewrite IZR_shiftl in F by auto. unfold z. simpl. split; [reflexivity | lra]. }
  destruct (loop _ _ _ _) as [[power odd] total]. destruct I as (k & -> & P & T).
  pose proof (remainder_bounds k z Hz) as B.
  replace (ln (IZR n) - ln (IZR base)) with (2 * (series k z + remainder k z)).
  - unfold around, fst, snd. rewrite !plus_IZR, !mult_IZR, !plus_IZR, <- INR_IZR_INZ, S_INR, mult_INR. simpl (INR 2).
    assert (0 <= one bits * remainder k z <= 9 / 8 * (one bits * z ^ S (2 * k))) by (clear - B U; nra).
    assert (-2 <= IZR power) by lra. lra.
  - unfold remainder. rewrite <- !ln_quotient by lra.
    replace ((1 + z) / (1 - z)) with (IZR n / IZR base); [lra|]. unfold z. rewrite minus_IZR, plus_IZR. field. lra.
Qed.

Lemma ln_two_sound bits : (0 <= bits)%Z -> around bits (ln_two bits) (ln 2).
Proof.
  intros. replace (ln 2) with (ln 2 - ln 1) by (rewrite ln_1; lra). apply ln_ratio_sound; lia.
Qed.

Lemma ln_short_sound bits n : (0 <= bits)%Z -> (0 < n)%Z -> around bits (ln_short (bits, n)) (ln (IZR n)).
Proof.
  intros Hb Hn. unfold ln_short, memo. pose proof (Z.log2_nonneg n) as K. pose proof (Z.log2_spec n Hn) as L.
  rewrite Z.pow_succ_r in L by auto. rewrite Z.shiftl_1_l.
  pose proof (ln_ratio_sound bits (2 ^ Z.log2 n) n Hb ltac:(lia) ltac:(lia)) as A.
  fold (one (Z.log2 n)) in A. rewrite ln_one in A by auto. pose proof (ln_two_sound bits Hb) as T.
  apply IZR_le in K. unfold around in *. cbn [fst snd]. rewrite !plus_IZR, !mult_IZR. nra.
Qed.

Lemma ln_long_sound bits n : (0 <= bits)%Z -> (0 < n)%Z -> around bits (ln_long (bits, n)) (ln (IZR n)).
Proof.
  intros Hb Hn. unfold ln_long, memo. set (k := (Z.log2 n - 6)%Z).
  destruct (Z.leb_spec k 0) as [|K]; [now apply ln_short_sound|].
  rewrite Z.shiftr_div_pow2, Z.shiftl_mul_pow2 by lia. assert (P : (0 < 2 ^ k)%Z) by lia.
  assert (H : (0 < n / 2 ^ k)%Z) by (apply Z.div_str_pos; split; auto; apply Z.log2_le_pow2; lia).
  pose proof (Z.mul_div_le n _ P). pose proof (Z.mul_succ_div_gt n _ P).
  pose proof (ln_ratio_sound bits (n / 2 ^ k * 2 ^ k) n Hb ltac:(nia) ltac:(nia)) as A.
  rewrite mult_IZR, ln_mult in A by now apply IZR_lt. fold (one k) in A. rewrite ln_one in A by lia.
  pose proof (ln_two_sound bits Hb) as T. pose proof (ln_short_sound bits _ Hb H) as F.
  apply IZR_lt in K. unfold around in *. cbn [fst snd]. rewrite !plus_IZR, !mult_IZR. clear - A T F K. nra.
Qed.
