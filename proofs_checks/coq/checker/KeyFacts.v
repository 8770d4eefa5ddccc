(* Two selections with the same total of keys have the same total. *)

From Coq Require Import ZArith QArith Reals List Bool Lia Lra.
From NSW Require Import checker.Primitives checker.Logs checker.LogFacts checker.Keys checker.PartFacts.
Import ListNotations.
Local Open Scope Z_scope.

(* A list of (place, digit) whose digits are too small to carry is zero only if it is so at each place. *)
Section Digits.
  Variables (width : Z) (atom : nat -> R).

  Definition at_place (k : nat) (e : nat * Z) : Z := if (fst e =? k)%nat then snd e else 0.
  Definition number_from (k : nat) (e : nat * Z) : Z :=
    if (k <=? fst e)%nat then snd e * (2 ^ width) ^ Z.of_nat (fst e - k) else 0.
  Definition real_from (k : nat) (e : nat * Z) : R := if (k <=? fst e)%nat then (IZR (snd e) * atom (fst e))%R else 0%R.

  Lemma peel k l :
    zs (number_from k) l = zs (at_place k) l + 2 ^ width * zs (number_from (S k)) l /\
    Z.abs (zs (at_place k) l) <= zs (fun e => Z.abs (snd e)) l /\
    rsum l (real_from k) = (IZR (zs (at_place k) l) * atom k + rsum l (real_from (S k)))%R.
  Proof.
    induction l as [|[p d] l (E1 & IH & E2)].
    - unfold zs. simpl. repeat split; try lia. lra.
    - rewrite !zs_cons, !rsum_cons, plus_IZR, E1, E2. generalize dependent (zs (at_place k) l). intros z _ IH _.
      generalize (zs (number_from (S k)) l), (rsum l (real_from (S k))). intros u r.
      unfold number_from, at_place, real_from. cbn [fst snd].
      destruct (Nat.leb_spec k p), (Nat.eqb_spec p k), (Nat.leb_spec (S k) p); try lia; subst;
        rewrite ?Nat.sub_diag; repeat split; try lra; try (simpl; lia).
      replace (p - k)%nat with (S (p - S k)) by lia. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. ring.
  Qed.

  Lemma digits_vanish l : zs (fun e => Z.abs (snd e)) l < 2 ^ width ->
    zs (number_from 0) l = 0 -> rsum l (real_from 0) = 0%R.
  Proof.
    intros small. assert (H : Forall (fun p => p <= list_max (map fst l))%nat (map fst l)) by now apply list_max_le.
    enough (K : forall n k, (list_max (map fst l) < k + n)%nat -> zs (number_from k) l = 0 ->
      rsum l (real_from k) = 0%R)
      by (apply (K (S (list_max (map fst l)))); lia).
    induction n; intros k Hk E.
    - rewrite (rsum_ext _ _ (fun _ => 0 * 0)%R), rsum_scale; [lra|]. intros e I. rewrite Forall_forall in H.
      specialize (H _ (in_map fst _ _ I)). unfold real_from. destruct (Nat.leb_spec k (fst e)); [lia | lra].
    - destruct (peel k l) as (E1 & B & ->). assert (Z : zs (number_from (S k)) l = 0) by nia.
      rewrite (IHn (S k)) by lia. replace (zs (at_place k) l) with 0 by lia. lra.
  Qed.
End Digits.

Definition atom_of (n : Z) : R := if n =? 0 then 1%R else ln (IZR n).

Lemma denote_coefficients s : denote s = rsum (coefficients s) (fun t => Q2R (fst t) * atom_of (snd t))%R.
Proof. unfold coefficients, denote. rewrite rsum_cons, rsum_map. f_equal. unfold atom_of. simpl. lra. Qed.

Theorem keys_sound sums key bits : keys sums = Some (key, bits) ->
  forall a b, part a sums -> part b sums -> zs key a = zs key b -> rsum a denote = rsum b denote.
Proof.
  unfold keys, spend. set (all := flat_map coefficients sums). set (arguments := distinct_sorted (map snd all)).
  generalize (fold_left (fun common bottom => Z.lcm common bottom)
                        (distinct_sorted (map (fun t => Zpos (Qden (fst t))) all)) 1).
  intros common. fold (zs (fun t => Z.abs (digit common t)) all). set (size := zs _ all).
  set (width := Z.log2 size + 2).
  destruct (_ && _) eqn:C; [|discriminate]. intros [= <- _]. apply andb_prop in C as [C F].
  apply Z.ltb_lt in C. rewrite forallb_forall in F. pose proof (Z.log2_nonneg size) as W.
  set (atom := fun p => atom_of (nth p arguments 0)).
  set (entries := fun sign l => map (fun t => (place arguments t, sign * digit common t)) (flat_map coefficients l)).
  assert (K : forall sign l, Z.abs sign = 1 -> part l sums ->
    zs (fun e => Z.abs (snd e)) (entries sign l) <= size /\
    zs (number_from width 0) (entries sign l) = sign * zs (key_in arguments common width) l /\
    rsum (entries sign l) (real_from atom 0) = (IZR sign * IZR common * rsum l denote)%R).
  { intros sign l Hs P. apply (part_flat_map coefficients) in P. unfold entries. rewrite !zs_map, rsum_map.
    repeat split.
    - eapply Z.le_trans; [apply part_positive_terms, P | apply zs_le]. intros. cbn [snd]. rewrite Z.abs_mul. lia.
    - change (key_in arguments common width) with
        (fun s => zs (fun t => Z.shiftl (digit common t) (width * Z.of_nat (place arguments t))) (coefficients s)).
      rewrite <- zs_flat_map. clear P. induction (flat_map coefficients l) as [|t r IH]; [cbv [zs]; simpl; lia|].
      rewrite !zs_cons, IH. unfold number_from. cbn [fst snd Nat.leb].
      rewrite Nat.sub_0_r, Z.shiftl_mul_pow2, Z.pow_mul_r by lia. ring.
    - rewrite (rsum_ext l _ _ (fun s _ => denote_coefficients s)), <- rsum_flat_map, <- rsum_scale. apply rsum_ext.
      intros t I. apply (part_in _ _ _ P), F, andb_prop in I as [D N]. apply Z.eqb_eq in D, N.
      unfold real_from, atom, digit, Q2R. cbn [fst snd Nat.leb]. rewrite N. apply Z.div_exact in D; [|lia].
      rewrite D at 2. rewrite !mult_IZR. field. now apply not_0_IZR. }
  intros a b Pa Pb E. destruct (K 1 a eq_refl Pa) as (Sa & Ka & Ra), (K (-1) b eq_refl Pb) as (Sb & Kb & Rb).
  pose proof (digits_vanish width atom (entries 1 a ++ entries (-1) b)) as V.
  rewrite !zs_app, rsum_app, Ka, Kb, Ra, Rb in V. apply IZR_lt in C.
  assert (2 * size < 2 ^ width).
  { unfold width. rewrite Z.pow_add_r by lia. destruct (Z_lt_le_dec 0 size) as [P|]; [|lia].
    apply Z.log2_spec in P. rewrite Z.pow_succ_r in P; lia. }
  specialize (V ltac:(lia) ltac:(lia)). nra.
Qed.
