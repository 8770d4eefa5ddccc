(* Along a rising chain of vectors, ln (a_0 + ... + a_(p-1)) equals a sum psi_0 a_0 + ... of
   functions of one coordinate each, and off the chain it is at least that sum.

   The expectation of such a sum depends on the marginals alone. So among all lotteries of vectors
   with given marginals, one that lies on a chain has the least expected logarithm. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Sums.
Local Open Scope R_scope.

(* The chord of ln from B to H is no steeper than any chord that starts and ends earlier. *)
Lemma chord_slope B H : 0 < B <= H -> exists s, s * (H - B) = ln H - ln B /\
  forall A d, 0 < A <= B -> 0 <= d <= H - B -> ln A + s * d <= ln (A + d).
Proof.
  intros [HB [HH| <-]].
  2: { exists 0. split; [ring|]. intros A d _ Hd. replace (A + d) with A; lra. }
  exists ((ln H - ln B) / (H - B)). split; [field; lra|]. intros A d HA Hd.
  set (q := d / (H - B)). assert (Hq : q * (H - B) = d) by (unfold q; field; lra).
  replace (_ / _ * d) with (q * (ln H - ln B)) by (unfold q; lra).
  pose proof (ln_concave q H B ltac:(nra) ltac:(lra) HB) as Hconcave.
  replace (q * H + (1 - q) * B) with (B + d) in Hconcave by lra.
  assert (Hshift : ln (A * (B + d)) <= ln ((A + d) * B)) by (apply ln_monotone; nra).
  rewrite !ln_mult in Hshift; lra.
Qed.

Section Chain.
  Variables (p : nat) (low : nat -> R).
  Hypothesis Hlow : 0 < sum p low.

  Definition below (a b : nat -> R) : Prop := forall t, (t < p)%nat -> a t <= b t.
  Definition separable (psi : nat -> R -> R) (a : nat -> R) : R := sum p (fun t => psi t (a t)).
  Definition minorant psi (high : nat -> R) : Prop :=
    forall a, below low a -> below a high -> separable psi a <= ln (sum p a).
  Definition touches psi (a : nat -> R) : Prop := separable psi a = ln (sum p a).

  (* Beyond b, each psi_t goes on with the slope of the chord from b to [high]. *)
  Lemma extend psi b high : below low b -> below b high -> minorant psi b -> touches psi b ->
    exists psi', minorant psi' high /\ touches psi' high /\
      forall a, below a b -> touches psi a -> touches psi' a.
  Proof.
    intros Hb Hhigh Hminorant Htouches. pose proof (sum_le _ _ _ Hb). pose proof (sum_le _ _ _ Hhigh).
    destruct (chord_slope (sum p b) (sum p high)) as (s & Hchord & Hslope); [lra|].
    set (cut := fun a t => Rmin (a t) (b t)).
    set (psi' := fun t z => psi t (Rmin z (b t)) + s * (z - Rmin z (b t))). exists psi'.
    assert (Hsplit : forall a c, (forall t, (t < p)%nat -> cut a t = c t) ->
      separable psi' a = separable psi c + s * (sum p a - sum p c)).
    { intros a c Hc. unfold separable. rewrite <- sum_minus, <- sum_scale, <- sum_plus.
      apply sum_ext. intros t Ht. now rewrite <- Hc. }
    split; [|split].
    - intros a Ha Ha'. rewrite (Hsplit a (cut a)) by auto.
      assert (Hcut : below low (cut a)) by (intros t Ht; apply Rmin_glb; auto).
      assert (Hcut' : below (cut a) b) by (intros t Ht; apply Rmin_r).
      pose proof (Hminorant _ Hcut Hcut'). apply sum_le in Hcut, Hcut'.
      assert (sum p (cut a) <= sum p a) by (apply sum_le; intros; apply Rmin_l).
      assert (sum p a - sum p (cut a) <= sum p high - sum p b).
      { rewrite <- !sum_minus. apply sum_le. intros t Ht. specialize (Ha' t Ht).
        specialize (Hhigh t Ht). unfold cut, Rmin. destruct Rle_dec; lra. }
      specialize (Hslope (sum p (cut a)) (sum p a - sum p (cut a))). rewrite Rplus_minus in Hslope. lra.
    - unfold touches in *. rewrite (Hsplit high b); [lra|]. intros. apply Rmin_right. auto.
    - unfold touches. intros a Ha Heq. rewrite (Hsplit a a); [lra|]. intros. apply Rmin_left. auto.
  Qed.

  Lemma chain_minorant {A} (vector : A -> nat -> R) (chain : list A) :
    ForallOrdPairs (fun a b => below (vector b) (vector a)) chain ->
    forall high, below low high ->
      (forall a, In a chain -> below low (vector a) /\ below (vector a) high) ->
      exists psi, minorant psi high /\ touches psi high /\
        forall a, In a chain -> touches psi (vector a).
  Proof.
    assert (Hrefl : forall a, below a a) by (intros a t _; lra).
    induction 1 as [|top rest Htop _ IH]; intros high Hhigh Hbox.
    - assert (Hp : INR p <> 0) by (apply not_0_INR; intros Hp; rewrite Hp in Hlow; cbn in Hlow; lra).
      set (psi := fun (_ : nat) (_ : R) => ln (sum p low) / INR p).
      assert (Hpsi : forall a, separable psi a = ln (sum p low)).
      { intros a. unfold separable, psi. rewrite sum_const. now field. }
      destruct (extend psi low high) as (psi' & ? & ? & _); auto; [|apply Hpsi|now exists psi'].
      intros a Ha _. rewrite Hpsi. now apply ln_monotone, sum_le.
    - rewrite Forall_forall in Htop. destruct (Hbox top) as [Hlo Hhi]; [now left|].
      destruct (IH (vector top)) as (psi & Hminorant & Htouches & Hrest); auto.
      { intros a Ha. split; [apply Hbox; now right|auto]. }
      destruct (extend psi (vector top) high) as (psi' & ? & ? & Hkept); auto.
      exists psi'. repeat split; auto. intros a [<-|Ha]; auto.
  Qed.
End Chain.
