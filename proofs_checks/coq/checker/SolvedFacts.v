(* A certificate of `nsw solve` that passes is a run. *)

From Coq Require Import QArith Qreals Reals List Bool Permutation Lia Lra FunctionalExtensionality.
From NSW Require Import Statements Basics Envy Rounding Guarantee checker.Primitives checker.PrimitiveFacts
  checker.Logs checker.LogFacts checker.Certificate checker.Tallies checker.TallyFacts checker.Served
  checker.ServedFacts checker.Marginals checker.MarginalFacts checker.Duals checker.DualFacts checker.Solved.
Import ListNotations.
Local Open Scope R_scope.

Section Solved.
  Variables (c : certificate) (s : solution).
  Hypothesis Hserved : served_ok c = true.
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Notation w' := (renormalised c).
  Notation v := (value_in c).
  Notation y := (y_in s).
  Notation the_result := (allocation_of (result c)).

  (** * The renormalised weights *)

  Lemma served_total i : In i (served c) -> 0 < sum_over (served c) w.
  Proof.
    intros Hi. destruct (served_parts c Hserved) as (_ & _ & _ & H). rewrite <- (sum_over_0 (served c)).
    apply sum_over_lt with i; auto; [intros k Hk; left|]; now apply H.
  Qed.

  Lemma renormalised_positive i : In i (served c) <-> 0 < w' i.
  Proof.
    unfold renormalised. rewrite <- listed_iff. destruct (listed _ i) eqn:Hi; split; try easy; [intros _|lra].
    apply listed_iff in Hi. apply Rdiv_lt_0_compat; [now apply (served_parts c Hserved)|now apply served_total with i].
  Qed.

  Lemma served_weights_meaning : real_row (served_weights c) = w'.
  Proof.
    extensionality i. unfold real_row, served_weights, renormalised. rewrite nth_map_below.
    destruct (Nat.ltb_spec i n); [rewrite marks_nth by auto|]; destruct (listed _ i) eqn:Hi; auto using Q2R_zero;
      apply listed_iff in Hi; [|apply (served_parts c Hserved) in Hi; lia].
    pose proof (served_total i Hi) as Htotal.
    assert (Hworth : Q2R (worth (weights c) (served c)) = sum_over (served c) w) by apply Q2R_total.
    rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_div, Hworth; auto. intros Hzero%Qeq_eqR. rewrite Q2R_zero in Hzero. lra.
  Qed.

  Lemma sum_served f : sum n (fun i => if listed (served c) i then f i else 0) = sum_over (served c) f.
  Proof. destruct (served_parts c Hserved) as (_ & _ & Hdistinct & H). apply value_listed; auto. apply H. Qed.

  Lemma renormalised_instance : served c <> [] -> instance n m w' v.
  Proof.
    intros Hsome. destruct (served_parts c Hserved) as ((_ & _ & Hv) & _). split; [|split; auto].
    - intros i _. destruct (listed (served c) i) eqn:Hi; [left; now apply renormalised_positive, listed_iff|].
      unfold renormalised. rewrite Hi. lra.
    - assert (0 < sum_over (served c) w)
        by (apply served_total with (hd O (served c)); destruct (served c); simpl; tauto).
      unfold renormalised. rewrite sum_served, (sum_over_ext _ _ (fun i => / sum_over (served c) w * w i)).
      + rewrite sum_over_scale. apply Rinv_l. lra.
      + intros. apply Rmult_comm.
  Qed.

  Lemma nothing_to_renormalise : all_are_served c -> w' = w.
  Proof.
    intros Hall. destruct (served_parts c Hserved) as ((Hw & Hsum & _) & _).
    assert (H : forall i, (if listed (served c) i then w i else 0) = w i).
    { intros i. destruct (listed _ i) eqn:Hi; auto. destruct (Nat.lt_ge_cases i n) as [Hn|Hn].
      - destruct (Hw i Hn) as [Hwi|]; auto. apply Hall, listed_iff in Hwi; congruence.
      - unfold weight_in. rewrite nth_overflow by auto. symmetry. apply Q2R_zero. }
    extensionality i. unfold renormalised. rewrite <- sum_served, (sum_ext _ _ w), Hsum by auto.
    rewrite <- (H i) at 2. destruct (listed _ i); lra.
  Qed.

  (** * y and the matchings *)

  Notation y_list i := (nth i (y_by_agent c s) []).
  Notation own i := (nth i (groups_of s) []).

  Lemma y_meaning i : (i < n)%nat -> y i = real_lottery listed (y_list i).
  Proof.
    intros Hi. unfold y_by_agent, buckets, y_in. rewrite map_map, nth_map_below, (proj2 (Nat.ltb_lt _ _) Hi).
    destruct (filter _ _); unfold offer_of, real_lottery; simpl; [now rewrite Q2R_one|now rewrite map_map].
  Qed.

  Definition ordered (i : nat) (A : handout) : list nat := in_order (ranks m (own i)) (nth i A []).

  Definition matching_of (A : handout) : matching :=
    {| owner := allocation_of A; slot := fun j => position (ordered (allocation_of A j) A) j |}.

  Lemma matching_lines_up A i : hands_out_all c A -> (i < n)%nat -> lines_up m i (matching_of A) (ordered i A).
  Proof.
    intros HA Hi. destruct (handout_bundle c A i HA Hi) as (Hdistinct & Hm & Howner).
    assert (Hsorted : Permutation (ordered i A) (nth i A [])) by apply sort_by_permutation. split.
    - intros j Hj. apply Hm. now rewrite <- Hsorted.
    - intros t j. rewrite matched_iff, <- position_iff by now rewrite Hsorted.
      assert (H : In j (ordered i A) <-> allocation_of A j = i) by now rewrite Howner, Hsorted.
      rewrite H. simpl. now split; intros [-> ?].
  Qed.

  Notation D := (real_lottery matching_of (outcomes s)).

  Hypothesis Hok : solution_ok c s = true.

  Lemma solution_parts :
    items_ok n m (y_by_agent c s) = true /\ chances_ok (outcomes s) = true /\
    (forall o, In o (outcomes s) -> hands_out_all c (snd o)) /\
    (forall i, (i < n)%nat -> agent_ok c s (nth i (served_weights c) 0%Q) (y_list i) i = true) /\ draw_ok s = true.
  Proof.
    pose proof Hok as [[[[[[_ ?]%andb_prop ?]%andb_prop Houtcomes]%andb_prop Hagents]%andb_prop
      ?]%andb_prop _]%andb_prop.
    do 2 (split; [auto|]). split; [|split; [exact (all_below_sound _ _ Hagents)|auto]].
    intros o Ho. apply handout_sound, (forallb_sound _ _ Houtcomes o Ho).
  Qed.

  Lemma agent_y i : (i < n)%nat -> y_ok m (nth i (served_weights c) 0%Q) (row_of c i) (y_list i) = true.
  Proof. intros H%solution_parts. unfold agent_ok in H. now conjuncts. Qed.

  Lemma distribution_sound : distribution_claims c s D.
  Proof.
    destruct solution_parts as (_ & _ & Houtcomes & _ & Hdraw). split; [apply map_map|split].
    - intros q A. apply Houtcomes.
    - intros A HA. unfold draw_ok in Hdraw. rewrite HA in Hdraw. apply existsb_exists in Hdraw as ([q B] & Hin & H).
      apply same_list_equal in H as <-; [eauto|]. intros a b. apply same_list_equal, Nat.eqb_eq.
  Qed.

  Lemma rounding_sound : rounding_claims c s D.
  Proof.
    destruct solution_parts as (Hitems & Hchances & Houtcomes & Hagents & _).
    assert (H1 : forall j, (j < m)%nat -> sum n (fun i => x (y i) j) = 1).
    { intros j Hj. pose proof (same_totals_sound _ _ Hitems j) as H.
      rewrite tally_flat_map, tally_of_each, Q2R_one in H by apply seq_NoDup.
      rewrite (proj2 (listed_iff _ _)) in H by now apply in_range. rewrite <- H. apply sum_ext. intros i Hi.
      rewrite y_meaning by auto. eapply x_tally, agent_y, Hi. }
    split; [split; [|split]|split; [auto|split; [|split]]].
    - intros j Hj. rewrite H1; auto. lra.
    - intros i Hi. rewrite y_meaning by auto. eapply y_distribution, agent_y, Hi.
    - intros i S Hi. rewrite y_meaning, <- served_weights_meaning by auto. intros (p & Hp & ->)%real_possible.
      now apply (y_column _ _ _ _ (agent_y i Hi)).
    - intros i Hi. pose proof (Hagents i Hi) as [[Hy Hgroups]%andb_prop [[_ Hstar]%andb_prop _]%andb_prop]%andb_prop.
      split.
      + rewrite y_meaning by auto. exact (groups_sound _ _ _ _ _ Hy Hgroups).
      + apply (star_sound m i (own i) (outcomes s) matching_of (ordered i)); auto using matching_lines_up.
        unfold groups_ok in Hgroups. now conjuncts.
    - intros i Hi. pose proof (Hagents i Hi) as [_ [[Hties _]%andb_prop _]%andb_prop]%andb_prop.
      eexists. split; [apply tie_breakers_differ|exact (p3_sound m _ _ Hties)].
    - exists (matching_of (result c)). split; [auto|]. intros i Hi.
      pose proof (Hagents i Hi) as [[_ [[Hp1 _]%andb_prop _]%andb_prop]%andb_prop [_ Htakes]%andb_prop]%andb_prop.
      apply (takes_one_sound m i (own i) _ (ordered i (result c))); auto.
      apply matching_lines_up; auto. apply (served_parts c Hserved).
  Qed.

  (** * The analysis *)

  Lemma denote_log_y : denote (log_y c (served_weights c) (y_by_agent c s)) = lp_value n m w' v y.
  Proof.
    unfold log_y. rewrite denote_total. apply sum_ext. intros i Hi.
    rewrite y_meaning, real_E, <- sum_over_scale, denote_sum by auto. etransitivity; [apply (sum_over_map _ _ denote)|].
    apply sum_over_ext. intros p Hp. destruct (y_column _ _ _ _ (agent_y i Hi) p Hp) as (_ & Hworth & _).
    rewrite denote_ln, Q2R_mult, Hworth, <- served_weights_meaning. apply Rmult_assoc.
  Qed.

  Lemma denote_result : denote (log_result c (served_weights c)) = log_welfare n m w' v the_result.
  Proof. rewrite denote_log_result, served_weights_meaning; auto. apply (served_parts c Hserved). Qed.

  Hypothesis Hsome : served c <> [].

  Lemma analysis_sound : analysis_claims c s D.
  Proof.
    pose proof (renormalised_instance Hsome) as Hinstance. destruct rounding_sound as (Hfeasible & _ & Hround & _).
    destruct (served_parts c Hserved) as ((_ & _ & Hv) & _ & _ & Hvalues). split; [auto|split; [|split; [|split]]].
    - intros i Hin. destruct (Hvalues i Hin) as [Hi _]. destruct (Hround i Hi) as [Hgroups Hstar]. split.
      + intros M M' HM HM'. eapply sorted_groups_ef1; [auto|apply Hgroups| |]; eapply star_picks; eauto.
      + eapply rounding_loss; eauto; [now apply Hfeasible|].
        intros S HS. apply Hfeasible; auto. now apply renormalised_positive.
    - now apply (expected_log n m w' v y (group_count s) (mass_in s)).
    - apply welfare_positive; auto. intros i _ Hi%renormalised_positive. now apply Hvalues.
    - pose proof Hok as [_ [H%ls_le_inverse_e_sound _]%andb_prop]%andb_prop.
      rewrite denote_sub, denote_log_y, denote_result in H. unfold e. lra.
  Qed.

  Lemma ratio_sound claim : claimed_gap s = Some claim ->
    ratio_claims c s D (Q2R (gap_epsilon claim)) (Q2R (gap_ratio claim)).
  Proof.
    intros Hclaim. pose proof Hok as [_ [_ H]%andb_prop]%andb_prop. rewrite Hclaim in H.
    apply andb_prop in H as [[[[[_ Heps%at_most_sound]%andb_prop Hratio%above_zero_iff]%andb_prop
      Hgap%ls_le_sound]%andb_prop Hsharp%ls_le_sound]%andb_prop Hduals].
    rewrite Q2R_zero in Heps. rewrite denote_dual_value, denote_add in Hgap, Hsharp.
    rewrite denote_log_y, denote_ln_one_plus in Hgap. rewrite denote_result, denote_ln, Q2R_one in Hsharp.
    destruct rounding_sound as (Hfeasible & _ & Hround & _).
    destruct analysis_sound as (Hinstance & _ & _ & Hpositive & Hderandomised).
    apply duals_sound in Hduals as [_ Hprices]; [|auto|rewrite served_weights_meaning; apply Hinstance].
    rewrite served_weights_meaning in Hprices.
    set (alpha := real_at (item_prices _)) in *. set (beta := real_at (spread _ _ _)) in *.
    set (eps := Q2R (gap_epsilon claim)) in *. set (ratio := Q2R (gap_ratio claim)) in *.
    assert (Hrun : run n m w' v eps y alpha beta (group_count s) (mass_in s) D)
      by (do 5 (split; [assumption|]); assumption).
    split; [eauto|]. intros sigma. pose proof (exp_pos (1 / e)) as Hexp. split.
    - pose proof (guarantee _ _ _ _ _ _ _ _ _ _ _ Hrun sigma) as H%Rge_le. rewrite exp_Ropp in H.
      eapply Rle_trans; [|apply Rmult_le_compat_l, H; nra]. right. field. lra.
    - destruct (welfare_nonneg n m w' v sigma Hinstance) as [Hsigma| <-]; [|split; apply Rmult_le_pos; nra].
      pose proof (proj2 (prices_bound n m w' v alpha beta Hinstance Hprices) sigma Hsigma).
      rewrite !welfare_exp, <- (exp_ln (1 + eps)), <- (exp_ln ratio), <- !exp_plus by (auto; lra).
      split; apply exp_monotone; lra.
  Qed.
End Solved.

Theorem solution_sound c s : served_ok c = true -> solution_ok c s = true -> solve_claims c s.
Proof.
  intros Hserved Hok. split; [now apply nothing_to_renormalise|]. exists (real_lottery (matching_of c s) (outcomes s)).
  split; [now apply distribution_sound|]. split; [now apply rounding_sound|].
  intros Hsome. split; [now apply analysis_sound|now apply ratio_sound].
Qed.
