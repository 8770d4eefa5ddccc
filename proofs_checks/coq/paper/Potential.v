(* The potential Phi at the start, under a random rotation, and at the end. *)

From Coq Require Import Reals List Lra Lia Classical.
From NSW Require Import Statements Basics Envy Welfare Sums UniqueGroups Chains Lineup Worst.
Local Open Scope R_scope.

Lemma assigned_stacked n m v p h i : fractional_matching n m v p h -> (i < n)%nat ->
  stacked m (v i) (assigned p h i) (p i) (h i).
Proof. intros [_ H] Hi. now split; [apply H|]. Qed.

Lemma weighted_le n w f g : nonnegative n w -> (forall i, (i < n)%nat -> 0 < w i -> f i <= g i) ->
  sum n (fun i => w i * f i) <= sum n (fun i => w i * g i).
Proof.
  intros Hw H. apply sum_le. intros i Hi. destruct (Hw i Hi) as [Hwi|<-]; [|lra].
  apply Rmult_le_compat_l; auto.
Qed.

(** * At the start: the argument of Envy.v, for copies that pick from the groups *)

Section Start.
  Variables (m : nat) (v : nat -> R) (y_i : lottery bundle).
  Hypothesis Hv : nonnegative m v.
  Hypothesis Hy : distribution y_i.
  Hypothesis Hpositive : forall S, possible y_i S -> 0 < value m v S.

  (* Every bundle of y has a valued item, so those fill the first group. *)
  Lemma start_valued P h : stacked m v (x y_i) P h -> valued_first m v P h.
  Proof.
    intros Hh. set (U := fun j => less 0 (v j)).
    assert (Hmass : 1 <= value m (x y_i) U).
    { rewrite <- (E_const y_i Hy 1). apply Rle_trans with (E y_i (value m (valued v))).
      - apply E_le; auto using count_positive.
      - rewrite (E_value m y_i (fun S => S)). apply sum_le. intros j _. unfold valued, U, less, x.
        destruct Rlt_dec; lra. }
    pose proof (upper_mass m v _ P h U 0 Hh (above_upward m v 0)) as H. simpl INR in H.
    pose proof (clamp_cases (value m (x y_i) U - 0)). unfold padded in H.
    destruct (Nat.ltb_spec 0 P); [split; [auto|]|rewrite value_0 in H by auto; lra].
    transitivity (1 - value m (fun j => h 0%nat j) U); [|lra]. unfold law, worthless.
    case less_spec; [lra|intros _]. simpl. rewrite (sum_ext _ _ (fun j => -1 * if U j then h 0%nat j else 0)).
    - rewrite sum_scale. unfold value. ring.
    - intros j _. unfold U. destruct less; simpl; ring.
  Qed.

  Lemma pick_pays p D s poorest : allowed m v (x y_i) p D -> possible D s -> possible D poorest ->
    let unit := worth m v p poorest in 0 < unit <= worth m v p s ->
    sum p (fun t => phi (/ unit * gains m v p s t)) + ln unit <= ln (worth m v p s) + 1 / e.
  Proof.
    intros HD Hs Hpoorest unit Hunit. assert (Hworth : forall s, worth m v p s = sum p (gains m v p s)).
    { intros. symmetry. now apply sum_truncate. }
    pose proof (Hworth poorest) as Hpoor. fold unit in Hpoor. clearbody unit. rewrite Hworth in *.
    destruct p as [|p]; [cbn in Hpoor; lra|]. rewrite sum_last in Hpoor. rewrite !sum_first in *.
    set (top := gains m v (S p) s 0) in *. set (rest := sum p (fun t => gains m v (S p) s (S t))) in *.
    assert (0 <= rest) by (apply sum_nonneg; intros; now apply gains_nonneg).
    assert (rest <= sum p (gains m v (S p) poorest)) by (apply sum_le; eauto using gains_descend).
    pose proof (gains_nonneg m v Hv (S p) poorest p).
    assert (Hinv : 0 < / unit) by (apply Rinv_0_lt_compat; lra).
    assert (Hone : / unit * unit = 1) by (field; lra).
    assert (sum p (fun t => phi (/ unit * gains m v (S p) s (S t))) <= / e * (/ unit * rest)).
    { unfold rest. rewrite <- !sum_scale. apply sum_le. intros t _.
      eapply Rle_trans; [apply phi_below_ray|lra]. }
    assert (Hphi := phi_item_and_rest (/ unit * top) (/ unit * rest) ltac:(nra) ltac:(nra)).
    replace (/ unit * top + / unit * rest) with ((top + rest) / unit) in Hphi by lra.
    rewrite ln_quotient in Hphi; lra.
  Qed.

  Lemma start_loss p D : allowed m v (x y_i) p D ->
    E y_i (fun S => ln (value m v S)) <= mean_log m v p D + 1 / e.
  Proof.
    intros HD. pose proof HD as (Hd & g & Hg%groups_stacked & _).
    destruct (least_outcome D Hd (worth m v p)) as (poorest & Hpoorest & Hleast).
    assert (Hunit : 0 < worth m v p poorest).
    { apply (positive_worth m v Hv _ p g p D Hg HD); auto using start_valued. }
    set (unit := worth m v p poorest) in *.
    apply Rle_trans with (E y_i (fun S => value m (scaled_phi v unit) S + ln unit)).
    { apply E_le; auto using any_bundle. }
    unfold mean_log. rewrite <- (E_const D Hd (1 / e)), <- E_plus.
    eapply Rle_trans; [|apply E_le; [auto|]; intros s Hs; apply (pick_pays p D s poorest); auto].
    rewrite !E_plus, !E_const by auto. apply Rplus_le_compat_r. right. fold unit.
    pose proof (mean_separable m v _ p g p D Hg HD (fun _ z => phi (/ unit * z))) as H.
    unfold separable, law in H. rewrite H, (E_value m y_i (fun S => S)).
    replace (phi (/ unit * 0)) with 0 by (unfold phi; pose proof e_at_least_2; destruct Rle_dec; lra).
    rewrite sum_plus, (sum_const p 0), sum_swap, Rmult_0_r, Rplus_0_l. apply sum_ext. intros j Hj.
    rewrite sum_scale_right, (proj2 Hg) by auto. unfold scaled_phi, x. ring.
  Qed.

  Lemma start_worst : worst m v (x y_i) (least_log m v (x y_i)).
  Proof.
    destruct (sorted_allocation m v (x y_i) Hv) as (p & D & (_ & g & Hg%groups_stacked & _) & _).
    - intros j _. now apply Pr_range.
    - eauto using valued_worst, start_valued.
  Qed.
End Start.

Lemma start_potential : potential_at_start.
Proof.
  intros n m w v y (Hw & Hw1 & Hv) (_ & Hy & Hfinite).
  set (phi := fun i => least_log m (v i) (x (y i))). exists (sum n (fun i => w i * phi i)).
  assert (Hworst : forall i, (i < n)%nat -> 0 < w i -> worst m (v i) (x (y i)) (phi i)).
  { intros i Hi Hwi. apply start_worst; auto. intros S HS. now apply Hfinite. }
  split; [now exists phi|].
  enough (H : lp_value n m w v y <= sum n (fun i => w i * (phi i + 1 / e))).
  { rewrite (sum_ext n _ _ (fun i _ => Rmult_plus_distr_l (w i) _ _)) in H.
    rewrite sum_plus, sum_scale_right, Hw1 in H. lra. }
  apply weighted_le; auto. intros i Hi Hwi. destruct (Hworst i Hi Hwi) as [(p & D & HD & <-) _].
  apply start_loss; auto. intros S HS. now apply Hfinite.
Qed.

(** * Under a rotation: Phi_i lies above a linear function, and touches it at the mean *)

Section Mixture.
  Context {A : Type}.
  Variables (m : nat) (v x_i : nat -> R) (P : nat) (h : nat -> nat -> R).
  Variables (r : lottery A) (x' : A -> nat -> R) (h' : A -> nat -> nat -> R).
  Hypothesis Hv : nonnegative m v.
  Hypothesis Hr : distribution r.
  Hypothesis Hh : stacked m v x_i P h.
  Hypothesis Hh' : forall a, possible r a -> stacked m v (x' a) P (h' a).
  Hypothesis Hmean : forall t j, (t < P)%nat -> (j < m)%nat -> E r (fun a => h' a t j) = h t j.
  Hypothesis Hvalued : valued_first m v P h.

  Lemma law_of_mixture t psi : (t < P)%nat -> E r (fun a => law m v (h' a t) psi) = law m v (h t) psi.
  Proof.
    intros Ht. unfold law. rewrite E_plus, E_const, E_sum by auto. f_equal. apply sum_ext.
    intros j Hj. now rewrite E_scale_right, Hmean.
  Qed.

  Lemma mixture_valued a : possible r a -> valued_first m v P (h' a).
  Proof.
    destruct Hvalued as [HP Hlaw]. split; [auto|].
    apply (E_zero r Hr (fun a => law m v (h' a 0%nat) worthless)); [|now rewrite law_of_mixture|auto].
    intros b Hb%Hh'. destruct (sorted_allocation m v _ Hv (stacked_nonneg _ _ _ _ _ Hb)) as (p & D & HD & _).
    rewrite <- (law_of_gains m v _ P _ p D Hb HD) by auto. apply E_nonneg; [apply HD|].
    intros. apply indicator_range.
  Qed.

  Lemma least_log_convex : least_log m v x_i <= E r (fun a => least_log m v (x' a)).
  Proof.
    destruct (sorted_allocation m v _ Hv (stacked_nonneg _ _ _ _ _ Hh)) as (p & D & HD & Horder).
    rewrite (least_log_is m v x_i _ (in_order_is_worst m v Hv x_i P h p D Hh Hvalued HD Horder)).
    destruct (linear_bound m v Hv x_i P h p D) as (psi & -> & Hbound); auto.
    rewrite (sum_ext _ _ (fun t => E r (fun a => law m v (h' a t) (psi t))))
      by (symmetry; now apply law_of_mixture).
    rewrite <- E_sum. apply E_le; auto. intros a Ha.
    destruct (valued_worst m v Hv _ _ _ (Hh' a Ha) (mixture_valued a Ha)) as [(p' & D' & HD' & <-) _].
    eauto using mixture_valued.
  Qed.
End Mixture.

Lemma rotation_keeps_potential : potential_under_rotation.
Proof.
  intros n m w v p h Phi r (Hw & _ & Hv) Hh (phi & -> & Hphi) (Hr & Hmatchings & Hmean).
  assert (Hvalued : forall i, (i < n)%nat -> 0 < w i -> valued_first m (v i) (p i) (h i))
    by eauto using worst_valued, assigned_stacked.
  exists (fun h' => sum n (fun i => w i * least_log m (v i) (assigned p h' i))). split.
  - rewrite E_sum, (sum_ext _ _ _ (fun i _ => E_scale r (w i) _)). apply Rle_ge, weighted_le; auto.
    intros i Hi Hwi. rewrite <- (least_log_is _ _ _ _ (Hphi i Hi Hwi)).
    apply (least_log_convex m (v i) _ (p i) (h i) r _ (fun h' => h' i)); eauto using assigned_stacked.
  - intros h' Hh'. eexists. split; [reflexivity|]. intros i Hi Hwi.
    apply valued_worst with (p i) (h' i); eauto using assigned_stacked.
    apply (mixture_valued m (v i) (p i) (h i) r (fun h' => assigned p h' i) (fun h' => h' i));
      eauto using assigned_stacked.
Qed.

(** * At the end: every copy gains the same from each group *)

Lemma single_one n f : (forall k, (k < n)%nat -> f k = 0 \/ 1 <= f k) -> sum n f <= 1 ->
  (forall k, (k < n)%nat -> f k = 0) \/
  exists k, (k < n)%nat /\ forall l, (l < n)%nat -> f l = indicator (k =? l).
Proof.
  intros H Hsum. assert (Hf : nonnegative n f) by (intros k Hk%H; lra).
  destruct (sum_nonneg n f Hf) as [(k & Hk & Hpositive)%positive_term|Hzero].
  - right. exists k. split; [auto|]. intros l Hl. pose proof (H k Hk). pose proof (H l Hl).
    destruct (Nat.eqb_spec k l) as [<-|Hne]; simpl.
    + pose proof (term_le_sum n f k Hf Hk). lra.
    + pose proof (two_terms_le_sum n f k l Hf Hk Hl Hne). lra.
  - left. intros k Hk. pose proof (term_le_sum n f k Hf Hk). specialize (Hf k Hk). lra.
Qed.

Lemma integral_allocation n m p h : integral n m p h ->
  (forall j, (j < m)%nat -> sum n (fun i => assigned p h i j) = 1) ->
  exists sigma, complete n m sigma /\
    forall i j, (i < n)%nat -> (j < m)%nat -> assigned p h i j = indicator (sigma j =? i).
Proof.
  intros Hintegral Hitems.
  destruct (finite_choice 0%nat m (fun j k =>
    (k < n)%nat /\ forall i, (i < n)%nat -> assigned p h i j = indicator (k =? i))) as [sigma H].
  2: { exists sigma. split; [intros j|intros i j Hi]; intros Hj; now apply H. }
  intros j Hj. specialize (Hitems j Hj).
  destruct (single_one n (fun i => assigned p h i j)) as [Hnone|]; [|lra|rewrite sum_0 in Hitems; auto; lra|auto].
  intros i Hi. assert (Hh : nonnegative (p i) (fun t => h i t j)).
  { intros t Ht. destruct (Hintegral i t j); auto; lra. }
  destruct (sum_nonneg _ _ Hh) as [(t & Ht & Hpositive)%positive_term|]; [right|now left].
  pose proof (term_le_sum _ _ t Hh Ht). unfold assigned. destruct (Hintegral i t j); auto; lra.
Qed.

Lemma integral_worst m v x_i P h phi : nonnegative m v -> stacked m v x_i P h ->
  (forall t j, (t < P)%nat -> (j < m)%nat -> h t j = 0 \/ h t j = 1) -> worst m v x_i phi ->
  let total := sum m (fun j => x_i j * v j) in 0 < total /\ ln total = phi.
Proof.
  intros Hv Hh Hintegral [(p & D & HD & <-) Hworst] total.
  assert (Hworth : forall s, possible D s -> worth m v p s = total).
  { intros s Hs. rewrite (worth_of_gains m v x_i P h p D) by auto. unfold total.
    rewrite (sum_ext m _ (fun j => sum P (fun t => h t j * v j))), sum_swap
      by (intros; now rewrite sum_scale_right, (proj2 Hh)).
    apply sum_ext. intros t Ht. set (c := sum m _).
    assert (Hlaw : forall psi, law m v (h t) psi = psi c).
    { intros psi. unfold law, c. destruct (single_one m (h t)) as [H|(k & Hk & H)].
      - intros j Hj. destruct (Hintegral t j); auto; lra.
      - now apply Hh.
      - rewrite !sum_0; [ring|..]; intros j Hj; rewrite H by auto; ring.
      - assert (Hselect : forall f, sum m (fun j => h t j * f j) = f k).
        { intros f. rewrite <- (sum_select m k) by auto. apply sum_ext. intros j Hj. now rewrite H. }
        rewrite !Hselect. ring. }
    generalize (surely m v x_i P h p D Hh HD t (fun z => if Req_EM_T z c then false else true) s Ht).
    rewrite Hlaw. do 2 destruct Req_EM_T; try easy. intros H. now specialize (H eq_refl Hs). }
  destruct (least_outcome D (proj1 HD) (fun _ => 0)) as (s & Hs & _). split.
  - rewrite <- (Hworth s Hs). now apply (Hworst p D).
  - symmetry. apply E_constant; [apply HD|]. now intros s' ->%Hworth.
Qed.

Lemma end_potential : potential_at_end.
Proof.
  intros n m w v p h Phi Hinstance Hh Hintegral (phi & -> & Hphi). pose proof Hinstance as (Hw & _ & Hv).
  destruct (integral_allocation n m p h Hintegral (proj1 Hh)) as (sigma & Hcomplete & Hsigma).
  assert (H : forall i, (i < n)%nat -> 0 < w i ->
    0 < value m (v i) (bundle_of sigma i) /\ ln (value m (v i) (bundle_of sigma i)) = phi i).
  { intros i Hi Hwi. rewrite value_as_sum, (sum_ext _ _ (fun j => assigned p h i j * v i j))
      by (intros; now rewrite Hsigma).
    apply (integral_worst m (v i) _ (p i) (h i)); eauto using assigned_stacked. }
  exists sigma. repeat split; auto.
  - apply welfare_positive; auto. intros i Hi Hwi. now apply H.
  - apply sum_ext. intros i Hi. destruct (Hw i Hi) as [Hwi|<-]; [f_equal; now apply H|ring].
Qed.
