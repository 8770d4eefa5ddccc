(* 1/e cannot be lowered, in Lemma 4 or in Theorem 3.

   A share a/k of the agents, a little under 1/e, hold k items of value 1, and the others one item of
   value k^2. An EF1 allocation spreads the small items over everybody. That takes a factor e from the
   first kind of agent, and gives next to nothing to the second. *)

From Coq Require Import Reals List Bool Lra Lia.
From NSW Require Import Statements Basics Envy Rounding Welfare Sums Lineup.
Local Open Scope R_scope.

Lemma tight_parameters loss : loss < 1 / e -> exists a b, (0 < a)%nat /\ (0 < b)%nat /\
  let k := INR (a + b) in let q := INR a / k in
  loss < q * (ln k - ln (INR a + 2)) + (1 - q) * (ln (k * k) - ln (k * k + k)).
Proof.
  intros Hloss. pose proof e_at_least_2. pose proof inverse_e_positive. pose proof e_times_inverse.
  assert (Hbound : 0 < 4 / (1 / e - loss)) by (apply Rdiv_lt_0_compat; lra).
  destruct (natural_above (4 / (1 / e - loss) + 3 * e)) as [k Hk].
  assert (Hlarge : 4 < INR k * (1 / e - loss)).
  { assert (4 / (1 / e - loss) * (1 / e - loss) = 4) by (set (z := _ - _); field; unfold z; lra). nra. }
  destruct (ceiling (INR k / e - 3)) as [a Ha]; [nra|].
  assert (0 < a < k)%nat by (split; apply INR_lt; simpl; nra).
  exists a, (k - a)%nat. do 2 (split; [lia|]). replace (a + (k - a))%nat with k by lia.
  intros K q. fold K in Hk, Hlarge, Ha. assert (Hq : q * K = INR a) by (unfold q; field; lra).
  assert (0 < INR a < K) by (split; [apply lt_0_INR|apply lt_INR]; lia). assert (0 < q < 1) by nra.
  assert (Hsmall : ln ((INR a + 2) * e) <= ln K) by (apply ln_monotone; nra).
  rewrite ln_mult, ln_e in Hsmall by lra.
  pose proof (ln_below_tangent (K * K + K) (K * K) ltac:(nra) ltac:(nra)) as Hhuge.
  replace ((K * K + K) / (K * K)) with (1 + / K) in Hhuge by (field; lra).
  assert (K * / K = 1) by (field; lra). assert (0 < / K) by (apply Rinv_0_lt_compat; lra).
  assert (loss < q - / K) by (apply Rmult_lt_reg_l with K; lra).
  generalize dependent (ln (K * K + K)). generalize dependent (ln K). intros. nra.
Qed.

(** * Lemma 4 *)

(* The sorted allocation of Lineup.v, as matchings of agent 0. *)
Lemma one_agent_rounding m v x_i : nonnegative m v -> (forall j, (j < m)%nat -> 0 <= x_i j <= 1) ->
  exists p g D, groups m v x_i p g /\ star m 0 p g D.
Proof.
  intros Hv Hx. destruct (sorted_without_repeats m v x_i Hv) as (p & D & [(Hd & g & Hg & Hstar) _] & Hdistinct).
  { intros j Hj. now apply Hx. }
  set (source := fun (s : pick) j => find (fun t => s t =? j) (seq 0 p)).
  set (as_matching := fun s => {| owner := fun j => if source s j then 0%nat else 1%nat;
                                  slot := fun j => match source s j with Some t => t | None => p end |}).
  assert (Hsound : forall s t j, matched (as_matching s) 0 t j = true -> (t < p)%nat /\ s t = j).
  { intros s t j [Howner <-]%matched_iff. simpl in *. destruct (source s j) eqn:H; [|easy].
    now apply find_some in H as [?%in_range ?%Nat.eqb_eq]. }
  exists p, g, (image as_matching D). split; [auto|]. split; [now apply image_distribution|split].
  - intros M. rewrite possible_in, image_outcomes. intros (s & <- & _)%in_map_iff. split.
    + intros j _ H. now apply (Hsound s _ j), matched_iff.
    + now intros t j j' _ _ [_ <-]%Hsound [_ <-]%Hsound.
  - intros t j Ht Hj. rewrite <- Hstar by auto. unfold Pr. rewrite E_image. apply E_ext. intros s Hs.
    replace (matched _ _ _ _) with (s t =? j); [auto|]. apply eq_true_iff_eq. rewrite Nat.eqb_eq.
    split; [|apply Hsound]. intros Hst. apply matched_iff. simpl. destruct (source s j) eqn:H.
    + apply find_some in H as [_ H%Nat.eqb_eq]. split; [auto|]. apply (Hdistinct s Hs j); auto. now apply Hx.
    + apply (find_none _ _) with (x := t) in H; [now apply Nat.eqb_neq in H|now apply in_range].
Qed.

Lemma groups_count m v x_i p g : groups m v x_i p g -> INR p <= sum m x_i + 1.
Proof.
  intros (Hg & Hfull & _ & Hx & _). rewrite <- (sum_ext _ _ _ Hx), <- sum_swap.
  destruct p; [cbn; lra|]. rewrite sum_last, S_INR, (sum_ext p _ (fun _ => 1)), sum_const.
  - pose proof (sum_nonneg m (g p) (Hg p (le_n _))). lra.
  - intros t Ht. apply Hfull. lia.
Qed.

Lemma small_items m v i p M : is_matching m i p M ->
  (forall j, (j < m)%nat -> received M i j = true -> v j <= 1) -> value m v (received M i) <= INR p.
Proof.
  intros HM Hsmall. rewrite (value_by_groups m i p M HM), <- (Rmult_1_r (INR p)), <- sum_const.
  apply sum_le. intros t _. destruct (empty_or_not m (matched M i t)) as [|(j & Hj & Hm)].
  - rewrite value_empty by auto. lra.
  - rewrite (value_of_group m i p M HM v t j) by auto. apply andb_true_iff in Hm. now apply Hsmall.
Qed.

Lemma rounding_can_lose : lemma_4_is_tight.
Proof.
  intros loss (a & b & Ha & Hb & Hloss)%tight_parameters. cbv zeta in Hloss.
  pose proof (plus_INR a b) as Hsum. assert (Hk : (0 < a + b)%nat) by lia. apply lt_0_INR in Ha, Hb.
  set (k := (a + b)%nat) in *. set (K := INR k) in *. set (q := INR a / K) in *.
  assert (Hq : q * K = INR a) by (unfold q; field; lra). assert (Hrange : 0 < q < 1) by nra.
  set (v := fun j => if j =? 0 then K * K else 1).
  set (y := either q (fun j => negb (j =? 0)) (fun j => j =? 0)).
  assert (Hv : nonnegative (S k) v) by (intros [|j] _; unfold v; simpl; nra).
  assert (Hy : distribution y) by now apply either_distribution.
  assert (Hsmall : value (S k) v (fun j => negb (j =? 0)) = K).
  { unfold value, v. rewrite sum_first. simpl. rewrite sum_const. fold K. ring. }
  assert (Hhuge : value (S k) v (fun j => j =? 0) = K * K).
  { unfold value, v. rewrite sum_first. simpl. rewrite sum_const. ring. }
  assert (Hx : forall j, x y j = if j =? 0 then 1 - q else q).
  { intros j. unfold x, Pr, y. rewrite E_either. destruct (j =? 0); simpl; ring. }
  exists (S k), v, y. split; [|split].
  - intros r B [[= <- _]|[[= <- _]|[]]]; exists k; (split; [auto|]); [now exists a|exists b].
    fold K. unfold q. rewrite Hsum. field. lra.
  - destruct (one_agent_rounding (S k) v (x y) Hv) as (p & g & D & H); [intros; now apply Pr_range|].
    exists p, g, D. do 2 (split; [auto|]). split; [|auto].
    intros B [->| ->]%either_possible; [rewrite Hsmall|rewrite Hhuge]; nra.
  - intros i p g D (_ & _ & Hpositive & Hgroups & Hstar). pose proof Hstar as (HD & Hmatching & _).
    assert (Hp : INR p <= INR a + 2).
    { apply groups_count in Hgroups. rewrite (sum_ext _ _ _ (fun j _ => Hx j)), sum_first in Hgroups.
      simpl in Hgroups. rewrite sum_const in Hgroups. fold K in Hgroups. lra. }
    assert (H : E D (fun M => ln (value (S k) v (received M i))) <=
      E D (fun M => ln (INR a + 2) + indicator (received M i 0%nat) * (ln (K * K + K) - ln (INR a + 2)))).
    { apply E_le; [auto|]. intros M HM.
      assert (0 < value (S k) v (received M i)) by now apply (rounding_loss (S k) v y i p g D).
      destruct (received M i 0%nat) eqn:Hfirst; simpl indicator; [rewrite Rmult_1_l, Rplus_minus|
        rewrite Rmult_0_l, Rplus_0_r]; apply ln_monotone; auto.
      - rewrite <- Hhuge. rewrite <- Hsmall. unfold value. rewrite <- sum_plus. apply sum_le. intros j Hj%Hv.
        destruct (received M i j), (j =? 0); simpl; lra.
      - eapply Rle_trans; [apply (small_items _ _ _ p); [auto|]|auto].
        intros [|j] _ Hj; [congruence|unfold v; simpl; lra]. }
    rewrite E_plus, E_const, E_scale_right, <- Pr_as_E, (star_marginals (S k) v (x y) i p g), Hx in H
      by auto with arith.
    unfold rounding_gap, y. rewrite E_either, Hsmall, Hhuge. simpl (if _ =? _ then _ else _) in H. lra.
Qed.

(** * Theorem 3 *)

Lemma sum_blocks size f n : (0 < size)%nat ->
  sum (n * size) (fun j => f (j / size)%nat) = INR size * sum n f.
Proof.
  intros Hsize. induction n; [cbn; ring|]. rewrite Nat.mul_succ_l, sum_split, IHn, sum_last.
  rewrite (sum_ext size _ (fun _ => f n)), sum_const; [ring|]. intros j Hj.
  now rewrite Nat.div_add_l, Nat.div_small, Nat.add_0_r by lia.
Qed.

Section Identical.
  Variables (a b : nat) (huge : R).
  Hypothesis Ha : (0 < a)%nat.
  Hypothesis Hhuge : 0 < huge.

  Let k := (a + b)%nat.
  Let m := (k * a + b)%nat.
  Definition tight_values (j : nat) : R := if j <? k * a then 1 else huge.

  (* The first [holders] agents get [size] small items each, and the last b agents a huge one. *)
  Definition blocks (size : nat) : allocation :=
    fun j => if j <? k * a then (j / size)%nat else (a + (j - k * a))%nat.

  Lemma blocks_complete holders size : (holders * size = k * a)%nat -> (holders <= k)%nat -> complete k m (blocks size).
  Proof.
    intros H Hle j Hj. unfold blocks, m in *. destruct (Nat.ltb_spec j (k * a)); [|unfold k in *; lia].
    apply Nat.lt_le_trans with holders; [apply Nat.div_lt_upper_bound|]; nia.
  Qed.

  Lemma blocks_value holders size i : (holders * size = k * a)%nat -> (i < k)%nat ->
    value m tight_values (bundle_of (blocks size) i) =
    (if i <? holders then INR size else 0) + (if i <? a then 0 else huge).
  Proof.
    intros H Hi. unfold value, m, bundle_of, blocks, tight_values. rewrite sum_split. f_equal.
    - rewrite (sum_ext _ _ (fun j => if i =? j / size then 1 else 0))
        by (intros j ->%Nat.ltb_lt; now rewrite Nat.eqb_sym).
      rewrite <- H, (sum_blocks size (fun l => if i =? l then 1 else 0)), sum_at by nia. destruct (i <? holders); ring.
    - rewrite (sum_ext _ _ (fun l => if i <? a then 0 else if i - a =? l then huge else 0)).
      + destruct (Nat.ltb_spec i a); [now apply sum_0|]. rewrite sum_at. destruct (Nat.ltb_spec (i - a) b); [auto|lia].
      + intros l _. destruct (Nat.ltb_spec (k * a + l) (k * a)); [lia|].
        destruct (Nat.ltb_spec i a), (Nat.eqb_spec (i - a) l), (Nat.eqb_spec (a + (k * a + l - k * a)) i); auto; lia.
  Qed.

  Lemma tight_nonneg : nonnegative m tight_values.
  Proof. intros j _. unfold tight_values. destruct (j <? k * a); lra. Qed.

  Lemma spread_ef1 : ef1_allocation k m tight_values (blocks a).
  Proof.
    split; [now apply (blocks_complete k)|]. intros i i' Hi Hi' _ Hsome.
    assert (exists j, (j < m)%nat /\ bundle_of (blocks a) i' j = true /\ (if i' <? a then 0 else huge) <= tight_values j)
      as (j & Hj & Hholds & Hvalue).
    { destruct (Nat.ltb_spec i' a); [destruct Hsome as (j & ? & ?); eauto using tight_nonneg|].
      exists (k * a + (i' - a))%nat. unfold bundle_of, blocks, tight_values. rewrite Nat.eqb_eq.
      destruct (Nat.ltb_spec (k * a + (i' - a)) (k * a)); repeat split; (lia || lra). }
    exists j. repeat split; auto. pose proof (value_without m tight_values _ j Hj Hholds) as H.
    rewrite (blocks_value k) in * by auto. apply Nat.ltb_lt in Hi, Hi'. rewrite Hi, Hi' in *. destruct (i <? a); lra.
  Qed.

  Lemma two_kinds sigma first second : 0 < first -> 0 < second ->
    (forall i, (i < k)%nat -> value m tight_values (bundle_of sigma i) = if i <? a then first else second) ->
    nsw k m tight_values sigma = exp (INR a / INR k * ln first + (1 - INR a / INR k) * ln second).
  Proof.
    intros Hfirst Hsecond H. assert (Hinstance := identical_instance k m _ ltac:(lia) tight_nonneg).
    unfold nsw. rewrite welfare_exp; auto.
    2: { apply welfare_positive; auto. intros i Hi _. rewrite H by auto. now destruct (i <? a). }
    f_equal. unfold log_welfare. rewrite sum_scale. unfold k at 2. rewrite sum_split.
    rewrite (sum_ext a _ (fun _ => ln first)), (sum_ext b _ (fun _ => ln second)), !sum_const.
    - assert (0 < INR k) by (apply lt_0_INR; lia). unfold k in *. rewrite plus_INR in *. field. lra.
    - intros i Hi. rewrite H by lia. destruct (Nat.ltb_spec (a + i) a); [lia|auto].
    - intros i Hi. rewrite H by lia. now apply Nat.ltb_lt in Hi as ->.
  Qed.
End Identical.

Lemma ef1_can_lose : theorem_3_is_tight.
Proof.
  intros loss (a & b & Ha & Hb & Hloss)%tight_parameters. cbv zeta in Hloss.
  pose proof (plus_INR a b) as Hsum. pose proof (lt_0_INR a Ha). pose proof (lt_0_INR b Hb).
  set (K := INR (a + b)) in *. assert (Hhuge : 0 < K * K) by nra.
  exists (a + b)%nat, ((a + b) * a + b)%nat, (tight_values a b (K * K)), (blocks a b a), (blocks a b (a + b)).
  split; [lia|]. split; [now apply tight_nonneg|]. split; [now apply spread_ef1|].
  split; [apply (blocks_complete a b Ha a); lia|].
  rewrite (two_kinds a b _ Ha Hhuge (blocks a b a) (INR a) (INR a + K * K)),
    (two_kinds a b _ Ha Hhuge (blocks a b (a + b)) K (K * K)); try lra.
  - rewrite <- exp_plus. apply exp_increasing. fold K. set (q := INR a / K) in *.
    assert (q * K = INR a) by (unfold q; field; lra). assert (Hq : 0 < q < 1) by nra.
    assert (Hsmall : ln (INR a) <= ln (INR a + 2)) by (apply ln_monotone; lra).
    assert (Hlarge : ln (INR a + K * K) <= ln (K * K + K)) by (apply ln_monotone; lra).
    clear - Hloss Hq Hsmall Hlarge. nra.
  - intros i Hi. rewrite (blocks_value a b _ Ha a) by lia. fold K. destruct (i <? a); ring.
  - intros i Hi. rewrite (blocks_value a b _ Ha (a + b)%nat) by lia.
    apply Nat.ltb_lt in Hi as ->. destruct (i <? a); ring.
Qed.
