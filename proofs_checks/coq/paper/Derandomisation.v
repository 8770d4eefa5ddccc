(* One of the two directions of a rotation does not lower Phi, so rotations lead to a good allocation. *)

From Coq Require Import Reals List Lra Lia Classical.
From NSW Require Import Statements Basics Sums UniqueGroups Potential Rotations.
Local Open Scope R_scope.

Lemma matching_placed n m v p h : fractional_matching n m v p h -> placed n m p h.
Proof. intros [Hitems H]. apply groups_placed; [auto|]. intros i t Hi Ht. split; now apply H. Qed.

Lemma rotation_matching n m v p h h' :
  fractional_matching n m v p h -> rotation n m p h h' -> fractional_matching n m v p h'.
Proof.
  intros Hh Hrotation. pose proof (matching_placed _ _ _ _ _ Hh) as Hplaced.
  destruct (rotation_placed n m p h h') as [Hplaced' Hwithin]; auto.
  split; [apply Hplaced'|]. intros i Hi. destruct (proj2 Hh i Hi) as [Hsorted Hgroups].
  pose proof (fun t => within_group n m p h h' i t Hplaced Hwithin Hi) as H. split.
  - intros t t' j j' Ht Hj Hj' Hg Hg'. apply (Hsorted t t'); auto; apply H; auto; lia.
  - intros t Ht. destruct (placed_group n m p h' i t); auto. repeat split; auto.
    intros Hlater. now apply H, Hgroups.
Qed.

Lemma rotation_exists : rotation_at_hand.
Proof.
  intros n m v p h Hh Hfractional.
  destruct (both_ways n m p h) as (q & h1 & h2 & Hq & H1 & H2 & Hmean); eauto using matching_placed.
  assert (H : forall h', possible (either q h1 h2) h' -> rotation n m p h h')
    by now intros h' [->| ->]%either_possible.
  exists (either q h1 h2). split; [|auto]. split; [now apply either_distribution|].
  split; [eauto using rotation_matching|]. intros. now rewrite E_either.
Qed.

Lemma climb_to_the_end n m w v p : instance n m w v ->
  forall h start, fractional_matching n m v p h -> potential n m w v (assigned p h) start ->
  exists k H Phi sigma, H 0%nat = h /\ Phi 0%nat = start /\ climb n m w v p k H Phi /\
    ends_in n m w v p (H k) (Phi k) sigma /\ start <= Phi k.
Proof.
  intros Hinstance h. induction h as [h IH] using (rotation_induction n m p). intros start Hh Hstart.
  destruct (classic (integral n m p h)) as [Hintegral|Hfractional].
  { destruct (end_potential n m w v p h start) as [sigma Hsigma]; auto.
    exists 0%nat, (fun _ => h), (fun _ => start), sigma. do 2 (split; [auto|]).
    split; [split; [auto|lia]|split; [auto|lra]]. }
  destruct (rotation_exists n m v p h Hh Hfractional) as (r & Hr & Hrotation).
  destruct (rotation_keeps_potential n m w v p h start r) as (after & Hmean & Hafter); auto.
  destruct (outcome_above_mean r (proj1 Hr) after) as (h' & Hh' & Habove).
  destruct (IH h' (Hrotation h' Hh') (after h'))
    as (k & H & Phi & sigma & HH & HPhi & [Hpotentials Hsteps] & Hend & Hgain); [now apply Hr|auto|].
  exists (S k), (fun l => match l with O => h | S l => H l end),
    (fun l => match l with O => start | S l => Phi l end), sigma.
  do 2 (split; [auto|]). split; [split|split; [auto|lra]]; intros [|l] Hl; auto with arith.
  rewrite HH. split; [auto|lra].
Qed.

Lemma worst_ext m v x_i x' phi : (forall j, (j < m)%nat -> x_i j = x' j) ->
  worst m v x_i phi -> worst m v x' phi.
Proof.
  assert (H : forall a b p D, (forall j, (j < m)%nat -> a j = b j) -> allowed m v a p D -> allowed m v b p D).
  { intros a b p D Hab (Hd & g & (? & ? & ? & ? & ?) & ?). split; [auto|]. exists g. split; [|auto].
    do 3 (split; [auto|]). split; [|auto]. intros j Hj. rewrite <- Hab; auto. }
  intros Hx [(p & D & HD & Hphi) Hleast]. split; [eauto|]. intros p' D' HD'. apply Hleast.
  apply (H x'); [symmetry|]; auto.
Qed.

Lemma groups_at_start n m w v x_bar p g :
  (forall j, (j < m)%nat -> sum n (fun i => x_bar i j) = 1) ->
  (forall i, (i < n)%nat -> groups m (v i) (x_bar i) (p i) (g i)) ->
  fractional_matching n m v p g /\
  forall Phi, potential n m w v x_bar Phi -> potential n m w v (assigned p g) Phi.
Proof.
  intros Hitems Hgroups. pose proof (fun i Hi => groups_stacked _ _ _ _ _ (Hgroups i Hi)) as H.
  split; [split|].
  - intros j Hj. rewrite <- (Hitems j Hj). apply sum_ext. intros i Hi. now apply H.
  - intros i Hi. now apply H.
  - intros Phi (phi & HPhi & Hphi). exists phi. split; [auto|]. intros i Hi Hwi.
    apply (worst_ext m _ (x_bar i)); [|auto]. intros j Hj. symmetry. now apply H.
Qed.

Lemma derandomise : derandomisation.
Proof.
  intros n m w v y p g Hinstance Hfeasible Hitems Hgroups.
  destruct (start_potential n m w v y Hinstance Hfeasible) as (start & Hstart & Hloss).
  destruct (groups_at_start n m w v (fun i => x (y i)) p g Hitems Hgroups) as [Hg Hsame].
  destruct (climb_to_the_end n m w v p Hinstance g start) as (k & H & Phi & sigma & ? & _ & ? & ? & ?); auto.
  exists k, H, Phi, sigma. do 3 (split; [auto|]). lra.
Qed.
