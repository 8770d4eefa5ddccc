(* Every real y can be filled: the first agent's bundles take each item's slack, all in the same proportion. *)

From Coq Require Import Reals List Bool Lra Lia.
From NSW Require Import Statements Basics Masses.
Import ListNotations.
Local Open Scope R_scope.

(* For any values that keep the logarithms of d finite, those of d' are finite and no lower. *)
Definition improves (d d' : lottery bundle) : Prop :=
  forall m v, nonnegative m v -> (forall S, possible d S -> 0 < value m v S) ->
    (forall S, possible d' S -> 0 < value m v S) /\
    E d (fun S => ln (value m v S)) <= E d' (fun S => ln (value m v S)).

Lemma improves_same d : improves d d.
Proof. intros m v _ H. split; [auto|lra]. Qed.

Lemma fills_by_agents n m y y' : (forall j, (j < m)%nat -> sum n (fun i => x (y' i) j) = 1) ->
  (forall i, (i < n)%nat -> distribution (y' i) /\ improves (y i) (y' i)) -> fills n m y y'.
Proof.
  intros Hfull Hagents. split; [auto|split; [apply Hagents|]]. intros w v (Hw & _ & Hv) (_ & _ & Hfinite).
  assert (H := fun i Hi (Hwi : 0 < w i) => proj2 (Hagents i Hi) m (v i) (Hv i Hi) (fun S HS => Hfinite i S Hi HS Hwi)).
  split; [split; [|split]|].
  - intros j ->%Hfull. lra.
  - apply Hagents.
  - intros i S Hi HS Hwi. now apply (H i Hi Hwi).
  - apply Rle_ge, sum_le. intros i Hi. destruct (Hw i Hi) as [Hwi|<-]; [|lra]. destruct (H i Hi Hwi). nra.
Qed.

Definition with_item (k : nat) (S : bundle) : bundle := fun j => (k =? j) || S j.

Lemma with_item_no_worse m v k S : nonnegative m v -> 0 < value m v S ->
  0 < value m v (with_item k S) /\ ln (value m v S) <= ln (value m v (with_item k S)).
Proof.
  intros Hv HS. enough (value m v S <= value m v (with_item k S)) by (split; [lra|now apply ln_monotone]).
  apply sum_le. intros j ?%Hv. unfold with_item. destruct (k =? j), (S j); simpl; lra.
Qed.

Lemma fraction_range d j : distribution d -> 0 <= x d j <= 1.
Proof.
  intros Hd. rewrite <- (E_const d Hd 0) at 1. rewrite <- (E_const d Hd 1) at 1.
  split; apply E_le; auto; intros S _; destruct (S j); lra.
Qed.

(* The part c of a lottery, with each bundle changed. *)
Definition portion (c : R) (change : bundle -> bundle) (d : lottery bundle) : lottery bundle :=
  if Rlt_dec 0 c then map (fun qS => (c * fst qS, change (snd qS))) d else [].

Lemma E_portion c change d f : 0 <= c -> E (portion c change d) f = c * E d (fun S => f (change S)).
Proof.
  intros Hc. unfold portion, E. destruct Rlt_dec; [|replace c with 0 by lra; simpl; ring].
  rewrite sum_over_map, <- sum_over_scale. apply sum_over_ext. intros. simpl. ring.
Qed.

Lemma in_portion c change d q S : distribution d -> In (q, S) (portion c change d) ->
  0 < q /\ exists S0, possible d S0 /\ S = change S0.
Proof.
  intros [Hd _]. unfold portion. destruct Rlt_dec; [|easy]. intros ([q0 S0] & [= <- <-] & H)%in_map_iff.
  split; [apply Hd in H; nra|]. exists S0. split; [now exists q0|easy].
Qed.

Lemma take_slack d k slack : distribution d -> 0 <= slack <= 1 - x d k ->
  exists d', distribution d' /\ improves d d' /\ forall j, x d' j = x d j + one_if (k =? j) * slack.
Proof.
  intros Hd Hslack. assert (exists c, 0 <= c <= 1 /\ slack = c * (1 - x d k)) as (c & Hc & ->).
  { destruct (Req_dec slack 0); [exists 0; lra|]. exists (slack / (1 - x d k)).
    assert (slack = slack / (1 - x d k) * (1 - x d k)) by (field; lra). nra. }
  set (d' := portion c (with_item k) d ++ portion (1 - c) (fun S => S) d).
  assert (HE : forall f, E d' f = c * E d (fun S => f (with_item k S)) + (1 - c) * E d f).
  { intros f. etransitivity; [apply sum_over_app|]. f_equal; apply E_portion; lra. }
  exists d'. split; [split|split].
  - now intros q S [[? _]%in_portion|[? _]%in_portion]%in_app_or.
  - rewrite total_as_E, HE, !E_const by auto. ring.
  - intros m v Hv Hpositive. split.
    + intros S [q [(_ & S0 & H & ->)%in_portion|(_ & S0 & H & ->)%in_portion]%in_app_or]; auto.
      apply with_item_no_worse; auto.
    + rewrite HE. enough (E d (fun S => ln (value m v S)) <= E d (fun S => ln (value m v (with_item k S)))) by nra.
      apply E_le; auto. intros. apply with_item_no_worse; auto.
  - intros j. unfold x, Pr. rewrite HE. unfold with_item.
    destruct (Nat.eqb_spec k j) as [->|]; simpl; rewrite ?(E_const d Hd); ring.
Qed.

Lemma every_y_can_be_filled : equality.
Proof.
  intros [|n] m w v y (_ & Hw & _) (Hitems & Hy & _); [cbn in Hw; lra|].
  set (slack j := 1 - sum (S n) (fun i => x (y i) j)).
  assert (H : forall k, (k <= m)%nat -> exists d, distribution d /\ improves (y O) d /\
    forall j, x d j = x (y O) j + one_if (j <? k) * slack j).
  { induction k as [|k IH]; intros Hk.
    - exists (y O). split; [apply Hy; lia|split; [apply improves_same|intros; simpl; ring]].
    - destruct IH as (d & Hd & Himproves & Hx); [lia|].
      destruct (take_slack d k (slack k) Hd) as (d' & Hd' & Himproves' & Hx').
      { rewrite Hx, Nat.ltb_irrefl. specialize (Hitems k Hk). unfold slack. simpl one_if.
        enough (x (y O) k <= sum (S n) (fun i => x (y i) k)) by lra.
        apply (term_below_sum _ O (fun i => x (y i) k)); [lia|]. intros. now apply fraction_range, Hy. }
      exists d'. split; [auto|split].
      + intros m' v' Hv [Hpositive ?]%Himproves; auto. destruct (Himproves' m' v' Hv Hpositive). split; [auto|lra].
      + intros j. rewrite Hx', Hx.
        destruct (Nat.eqb_spec k j), (Nat.ltb_spec j k), (Nat.ltb_spec j (S k)); subst; try lia; simpl; ring. }
  destruct (H m) as (d & Hd & Himproves & Hx); [easy|].
  exists (fun i => match i with O => d | _ => y i end). apply fills_by_agents.
  - intros j Hj%Nat.ltb_lt. rewrite sum_first, Hx, Hj. unfold slack. rewrite sum_first. simpl. ring.
  - intros [|i] Hi; auto using improves_same.
Qed.
