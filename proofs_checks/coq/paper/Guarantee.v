(* Welfare and its logarithm, Theorem 3, the bounds from prices, and Theorem 1. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy Rounding.
Local Open Scope R_scope.

(** * Welfare is 0, or the exponential of [log_welfare] *)

Lemma power_cases z a : 0 <= z -> 0 <= a ->
  (0 < a -> 0 < z) /\ power z a = exp (a * ln z) \/ ~ (0 < a -> 0 < z) /\ power z a = 0.
Proof.
  intros Hz Ha. unfold power. destruct (Req_EM_T a 0) as [->|].
  - left. rewrite Rmult_0_l, exp_0. lra.
  - destruct Req_EM_T; [right|left]; (split; [lra|reflexivity]).
Qed.

Lemma product_cases (l : list nat) (z a : nat -> R) :
  (forall i, In i l -> 0 <= z i /\ 0 <= a i) ->
  let all_finite := forall i, In i l -> 0 < a i -> 0 < z i in
  let total := fold_right (fun i s => power (z i) (a i) * s) 1 l in
  all_finite /\ total = exp (sum_over l (fun i => a i * ln (z i))) \/ ~ all_finite /\ total = 0.
Proof.
  induction l as [|k l IH]; simpl in *; intros H; [left; now rewrite exp_0|].
  destruct (H k) as [Hz Ha]; [auto|].
  destruct (power_cases _ _ Hz Ha) as [[Hk ->]|[Hk ->]]; [|right; split; [auto|ring]].
  destruct IH as [[Hl ->]|[Hl ->]]; [auto| |right; split; [auto|ring]].
  left. rewrite exp_plus. split; [|auto]. intros i [<-|]; auto.
Qed.

Section Welfare.
  Variables (n m : nat) (w : nat -> R) (v : nat -> nat -> R) (sigma : allocation).
  Hypothesis Hinstance : instance n m w v.

  Let all_finite := forall i, (i < n)%nat -> finite_term m (w i) (v i) (bundle_of sigma i).

  Lemma welfare_cases :
    all_finite /\ welfare n m w v sigma = exp (log_welfare n m w v sigma) \/
    ~ all_finite /\ welfare n m w v sigma = 0.
  Proof.
    destruct Hinstance as (Hw & _ & Hv). unfold all_finite. setoid_rewrite <- in_range.
    apply (product_cases (seq 0 n) (fun i => value m (v i) (bundle_of sigma i)) w).
    intros i Hi%in_range. auto using value_nonneg.
  Qed.

  Lemma welfare_nonneg : 0 <= welfare n m w v sigma.
  Proof. destruct welfare_cases as [[_ ->]|[_ ->]]; [left; apply exp_pos|lra]. Qed.

  Lemma welfare_positive : 0 < welfare n m w v sigma <-> all_finite.
  Proof.
    destruct welfare_cases as [[H ->]|[H ->]]; split; auto using exp_pos; [lra|tauto].
  Qed.

  Lemma welfare_exp :
    0 < welfare n m w v sigma -> welfare n m w v sigma = exp (log_welfare n m w v sigma).
  Proof. destruct welfare_cases as [[_ ->]|[_ ->]]; lra. Qed.
End Welfare.

Lemma ln_welfare : welfare_logarithm.
Proof.
  intros n m w v sigma H. split; [now apply welfare_positive|].
  intros Hpositive. now rewrite welfare_exp, ln_exp.
Qed.

(** * Theorem 3: draw an agent uniformly *)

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
  intros n m v sigma Hn%lt_0_INR Hv Hcomplete Hef1 nsw tau. subst nsw.
  assert (Hshare : 0 < 1 / INR n) by (apply Rdiv_lt_0_compat; lra).
  assert (Htotal : sum n (fun _ => 1 / INR n) = 1) by (rewrite sum_const; field; lra).
  assert (Hinstance : instance n m (fun _ => 1 / INR n) (fun _ => v)).
  { repeat split; auto. intros i _. lra. }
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

(** * The bounds that the kernel uses *)

Lemma weak_duality n m w v alpha beta y : prices n m w v alpha beta -> feasible n m w v y ->
  lp_value n m w v y <= sum m alpha + sum n beta.
Proof.
  intros [Halpha Hbeta] (Hitems & Hy & Hfinite).
  apply Rle_trans with (sum n (fun i => sum m (fun j => alpha j * x (y i) j) + beta i)).
  - apply sum_le. intros i Hi. unfold x.
    rewrite <- (E_value m (y i) (fun S => S)), <- (E_const (y i) (Hy i Hi) (beta i)).
    rewrite <- E_plus, <- E_scale. apply E_le; auto. intros S HS.
    specialize (Hbeta i S Hi (Hfinite i S Hi HS)). lra.
  - rewrite sum_plus, sum_swap. apply Rplus_le_compat_r, sum_le. intros j Hj.
    rewrite sum_scale. specialize (Halpha j Hj). specialize (Hitems j Hj). nra.
Qed.

(* An allocation of positive welfare is a feasible y, of the same value. *)
Lemma prices_bound : price_bound.
Proof.
  intros n m w v alpha beta Hinstance Hprices. split; [eauto using weak_duality|].
  intros sigma Hpositive. rewrite welfare_positive in Hpositive by auto.
  set (y := fun i => (1, bundle_of sigma i) :: nil).
  replace (log_welfare n m w v sigma) with (lp_value n m w v y)
    by (apply sum_ext; intros; unfold E; simpl; ring).
  apply weak_duality; auto. repeat split.
  - intros j _. rewrite (sum_ext _ _ (fun i => if sigma j =? i then 1 else 0)).
    + rewrite sum_at. destruct (sigma j <? n); lra.
    + intros i _. unfold x, Pr, E, y, bundle_of. simpl. ring.
  - intros q S [[= <- _]|[]]. lra.
  - simpl. ring.
  - intros i S Hi [q [[= _ <-]|[]]]. auto.
Qed.

Lemma tangent_bounds : tangent_bound.
Proof.
  intros m v c held s T Hs Hpositive.
  pose proof (ln_below_line _ (Rmult_lt_0_compat _ _ Hs Hpositive)) as H.
  rewrite ln_mult in H by auto.
  enough (s * value m v T <= value m c T + sum m (fun j => Rmax 0 (s * v j - c j))) by lra.
  unfold value. rewrite <- sum_scale, <- sum_plus. apply sum_le. intros j _.
  pose proof (Rmax_l 0 (s * v j - c j)). pose proof (Rmax_r 0 (s * v j - c j)).
  destruct (T j); lra.
Qed.

(** * Theorem 1 *)

Lemma guarantee_in_logarithms : theorem_1_in_logarithms.
Proof.
  intros n m w v eps y alpha beta p g D (Hinstance & _ & Hfeasible & Hprices & Hgap & Hround).
  pose proof Hinstance as (Hw & Hw1 & Hv). destruct Hfeasible as (_ & Hy & Hfinite).
  assert (Hlemma4 := fun i Hi (Hwi : 0 < w i) =>
    rounding_loss m (v i) (y i) i (p i) (g i) D (Hv i Hi) (Hy i Hi)
      (fun S HS => Hfinite i S Hi HS Hwi) (proj1 (Hround i Hi)) (proj2 (Hround i Hi))).
  intros expected. assert (Hloss : lp_value n m w v y <= expected + 1 / e * sum n w).
  { unfold expected, log_welfare. rewrite E_sum, <- sum_scale, <- sum_plus.
    apply sum_le. intros i Hi. rewrite E_scale. destruct (Hw i Hi) as [Hwi|<-]; [|lra].
    destruct (Hlemma4 i Hi Hwi) as [_ H]. unfold received in H. nra. }
  rewrite Hw1 in Hloss. repeat split; [|lra|].
  - intros M HM. apply welfare_positive; auto. intros i Hi Hwi. now apply (Hlemma4 i Hi Hwi).
  - intros sigma Hsigma%(prices_bound n m w v alpha beta Hinstance Hprices). lra.
Qed.

Lemma guarantee : theorem_1.
Proof.
  intros n m w v eps y alpha beta p g D Hrun sigma.
  destruct (guarantee_in_logarithms _ _ _ _ _ _ _ _ _ _ _ Hrun) as (Hpositive & _ & Hlog).
  destruct Hrun as (Hinstance & Heps & _ & _ & _ & Hround).
  assert (HD : distribution D).
  { destruct n; [|apply (Hround 0%nat); lia]. destruct Hinstance as (_ & H & _). cbn in H. lra. }
  rewrite (E_ext D _ (fun M => exp (log_welfare n m w v (owner M)))) by auto using welfare_exp.
  eapply Rge_trans; [now apply jensen|]. apply Rle_ge.
  destruct (welfare_nonneg n m w v sigma Hinstance) as [Hsigma|<-].
  - rewrite welfare_exp, <- (exp_ln (1 + eps)) by (auto; lra). unfold Rdiv at 1.
    rewrite <- exp_Ropp, <- !exp_plus. apply exp_monotone. specialize (Hlog sigma Hsigma). lra.
  - unfold Rdiv. rewrite Rmult_0_r, Rmult_0_l. left. apply exp_pos.
Qed.

Lemma rescaling : epsilon_rescaling.
Proof.
  intros eps opt Heps Hopt. pose proof (exp_pos (1 / e)) as Hpositive.
  assert (Hratio : exp (1 / e) <= 2).
  { rewrite <- (exp_ln 2) by lra. apply exp_monotone.
    pose proof (ln_above_chord 2). pose proof e_at_least_2. lra. }
  rewrite exp_Ropp. set (ratio := exp (1 / e)) in *.
  replace (/ ratio * opt / (1 + eps / 2)) with (opt / (ratio * (1 + eps / 2))) by (field; lra).
  apply Rle_ge, Rmult_le_compat_l, Rinv_le_contravar; nra.
Qed.
