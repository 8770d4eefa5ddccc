(* Theorem 3: draw an agent uniformly, and compare the two lotteries of bundles. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Welfare.
Local Open Scope R_scope.

Definition uniform (n : nat) : lottery nat := map (fun i => (1 / INR n, i)) (seq 0 n).

Lemma uniform_E n f : E (uniform n) f = sum n (fun i => 1 / INR n * f i).
Proof. unfold E, uniform. now rewrite sum_over_map. Qed.

Lemma uniform_possible n i : possible (uniform n) i <-> (i < n)%nat.
Proof.
  unfold possible, uniform. setoid_rewrite in_map_iff. setoid_rewrite in_range.
  split; [now intros (q & k & [= _ <-] & H)|eauto].
Qed.

Lemma uniform_Pr n k : Pr (uniform n) (fun i => k =? i) = 1 / INR n * if k <? n then 1 else 0.
Proof. unfold Pr. now rewrite uniform_E, sum_scale, sum_at. Qed.

Lemma ef1_approximates : theorem_3.
Proof.
  intros n m v sigma Hn Hv [Hcomplete Hef1] tau. unfold nsw.
  pose proof (identical_instance n m v Hn Hv) as Hinstance. pose proof Hinstance as (_ & Htotal & _).
  assert (Hshare : 0 < 1 / INR n) by (apply Rdiv_lt_0_compat; [lra|now apply lt_0_INR]).
  assert (Hd : distribution (uniform n)).
  { unfold uniform. split; [now intros q i (k & [= <- _] & _)%in_map_iff|].
    now rewrite sum_over_map. }
  destruct (welfare_cases _ _ _ _ tau Hinstance) as [[Htau ->]|[_ ->]].
  2: { apply Rmult_le_pos; [left; apply exp_pos|now apply welfare_nonneg]. }
  assert (Hpairs : forall i i', possible (uniform n) i -> possible (uniform n) i' ->
    ef1 m v (bundle_of sigma i) (bundle_of sigma i')).
  { intros i i' Hi%uniform_possible Hi'%uniform_possible.
    destruct (Nat.eq_dec i i') as [->|]; auto using ef1_self. }
  assert (Hpositive : forall i, possible (uniform n) i -> 0 < value m v (bundle_of tau i)).
  { intros i Hi%uniform_possible. now apply Htau. }
  assert (Hmarginals : forall j, (j < m)%nat ->
    Pr (uniform n) (fun i => bundle_of tau i j) <= Pr (uniform n) (fun i => bundle_of sigma i j)).
  { intros j Hj%Hcomplete%Nat.ltb_lt. unfold bundle_of. rewrite !uniform_Pr, Hj.
    destruct (tau j <? n); lra. }
  rewrite welfare_exp, <- exp_plus; auto.
  - apply exp_monotone. rewrite Rplus_comm. unfold log_welfare. rewrite <- !uniform_E.
    now apply ef1_loss.
  - apply welfare_positive; auto. intros i Hi%uniform_possible _.
    exact (ef1_positive m v _ _ _ _ Hv Hd Hd Hpairs Hpositive Hmarginals i Hi).
Qed.
