(* The instance, allocations as lists, and Hall's argument. *)

From Coq Require Import QArith Qreals Reals List Bool Permutation Lia Lra FunctionalExtensionality.
From NSW Require Import Statements Basics Envy Welfare checker.Primitives checker.PrimitiveFacts checker.Logs
  checker.LogFacts checker.Certificate checker.Tallies checker.TallyFacts checker.Served.
Import ListNotations.
Local Open Scope R_scope.

(** * Allocations as lists *)

Lemma NoDup_app_parts {A} (a b : list A) : NoDup (a ++ b) -> NoDup a /\ NoDup b /\ forall j, In j a -> ~ In j b.
Proof.
  induction a as [|k a IH]; simpl; intros H; [repeat split; auto; constructor|].
  apply NoDup_cons_iff in H as [Hk (Ha & Hb & Hab)%IH]. rewrite in_app_iff in Hk.
  repeat split; auto; [constructor; auto|]. intros j [<-|]; auto.
Qed.

Lemma in_some_bundle (A : handout) i j : In j (nth i A []) -> In j (concat A).
Proof.
  intros H. apply in_concat. exists (nth i A []). split; auto.
  destruct (nth_in_or_default i A []) as [|Hnil]; auto. now rewrite Hnil in H.
Qed.

Lemma allocation_of_bundles A : NoDup (concat A) -> forall i, (i < length A)%nat ->
  NoDup (nth i A []) /\ forall j, allocation_of A j = i <-> In j (nth i A []).
Proof.
  induction A as [|items A IH]; simpl; [lia|]. intros (Hitems & HA & Hapart)%NoDup_app_parts [|i] Hi.
  - split; auto. intros j. rewrite <- listed_iff. now destruct (listed items j).
  - destruct (IH HA i) as [Hown H]; [lia|]. split; auto. intros j.
    destruct (listed items j) eqn:Hj; [|rewrite <- H; lia]. split; [easy|].
    intros Hin%in_some_bundle. apply listed_iff in Hj. now apply Hapart in Hj.
Qed.

Lemma handout_sound c A : handout_ok c A = true -> hands_out_all c A.
Proof.
  intros [[Hn%Nat.eqb_eq Hm%Nat.eqb_eq]%andb_prop [Hdistinct Hbelow]%distinct_below_sound]%andb_prop.
  split; auto. apply NoDup_Permutation_bis; [auto|rewrite seq_length; lia|].
  intros j Hj. now apply in_range, Hbelow.
Qed.

Lemma handout_bundle c A i : hands_out_all c A -> (i < agent_count c)%nat ->
  NoDup (nth i A []) /\ (forall j, In j (nth i A []) -> (j < item_count c)%nat) /\
  forall j, allocation_of A j = i <-> In j (nth i A []).
Proof.
  intros [Hn HA] Hi. destruct (allocation_of_bundles A) with (i := i) as [Hown H]; [|lia|].
  - rewrite HA. apply seq_NoDup.
  - split; [|split]; auto. intros j Hj%in_some_bundle. rewrite HA in Hj. now apply in_range.
Qed.

Lemma handout_worth c A i : hands_out_all c A -> (i < agent_count c)%nat ->
  Q2R (worth (row_of c i) (nth i A [])) = value (item_count c) (value_in c i) (bundle_of (allocation_of A) i).
Proof.
  intros HA Hi. destruct (handout_bundle c A i HA Hi) as (Hown & Hm & H).
  rewrite (worth_value (item_count c)) by auto. f_equal. extensionality j.
  apply eq_true_iff_eq. unfold bundle_of. now rewrite listed_iff, Nat.eqb_eq, H.
Qed.

(** * The instance *)

Lemma real_row_nonneg row j : forallb (fun q => (0 <=? Qnum q)%Z) row = true -> 0 <= real_row row j.
Proof.
  intros H. apply not_negative_sound. destruct (nth_in_or_default j row 0%Q) as [Hin| ->]; auto.
  exact (forallb_sound _ _ H _ Hin).
Qed.

Lemma instance_sound c : instance_ok c = true ->
  instance (agent_count c) (item_count c) (weight_in c) (value_in c) /\ length (values c) = agent_count c /\
  forall row, In row (values c) -> length row = item_count c.
Proof.
  intros [[[Hw Hsum%equal_sound]%andb_prop Hn%Nat.eqb_eq]%andb_prop Hrows]%andb_prop.
  pose proof (fun row Hrow => andb_prop _ _ (forallb_sound _ _ Hrows row Hrow)) as H. repeat split; auto.
  - intros i _. now apply real_row_nonneg.
  - rewrite <- Q2R_one, <- Hsum, Q2R_qsum. symmetry. apply (sum_over_nth (weights c) 0%Q Q2R).
  - intros i Hi j _. apply real_row_nonneg, H, nth_In. lia.
  - intros row Hrow. now apply Nat.eqb_eq, H.
Qed.

Lemma has_weight_iff c i : has_weight c i = true <-> 0 < weight_in c i.
Proof. apply above_zero_iff. Qed.

Lemma agents_sound c agents : agents_ok c agents = true ->
  NoDup agents /\ forall i, In i agents -> (i < agent_count c)%nat /\ 0 < weight_in c i.
Proof.
  intros [[Hdistinct Hn]%distinct_below_sound H]%andb_prop. split; auto.
  intros i Hi. split; auto. apply has_weight_iff, (forallb_sound _ _ H i Hi).
Qed.

Lemma denote_log_result c w : hands_out_all c (result c) ->
  denote (log_result c w) =
  log_welfare (agent_count c) (item_count c) (real_row w) (value_in c) (allocation_of (result c)).
Proof.
  intros H. unfold log_result. rewrite denote_total. apply sum_ext. intros i Hi. now rewrite denote_ln, handout_worth.
Qed.

Lemma denote_ln_one_plus epsilon : denote (ln_one_plus epsilon) = ln (1 + Q2R epsilon).
Proof. unfold ln_one_plus. rewrite denote_ln, Q2R_plus, Q2R_one. lra. Qed.

(** * Hall's argument *)

(* Agents who each hold one of some items are at most as many as the items. *)
Lemma holders_count (sigma : allocation) agents items : NoDup agents ->
  (forall i, In i agents -> exists j, In j items /\ sigma j = i) -> (length agents <= length items)%nat.
Proof.
  intros Hagents H. rewrite <- (map_length sigma items). apply NoDup_incl_length; auto.
  intros i (j & Hj & <-)%H. now apply in_map.
Qed.

Lemma holds_valued m rows row sigma i : In row rows -> 0 < value m (real_row row) (bundle_of sigma i) ->
  exists j, In j (valued m rows) /\ sigma j = i.
Proof.
  intros Hrow Hvalue.
  destruct (empty_or_not m (fun j => (sigma j =? i) && above_zero (nth j row 0%Q))) as [H|(j & Hj & H)].
  - enough (value m (real_row row) (bundle_of sigma i) <= value m (fun _ => 0) (bundle_of sigma i))
      by (rewrite (value_0 m (fun _ => 0)) in *; auto; lra).
    apply value_le. intros j Hj%H Hheld. unfold bundle_of in Hheld. rewrite Hheld in Hj.
    apply Rnot_lt_le. intros Hpositive%above_zero_iff. simpl in Hj. congruence.
  - apply andb_prop in H as [Hheld%Nat.eqb_eq H]. exists j. split; auto.
    apply in_those_below. split; auto. apply existsb_exists. eauto.
Qed.

Lemma filter_parts {A} (test : A -> bool) l :
  (length (filter test l) + length (filter (fun a => negb (test a)) l) = length l)%nat.
Proof. induction l; simpl; [auto|]. destruct (test a); simpl; lia. Qed.

Section Served.
  Variable c : certificate.
  Hypothesis Hok : served_ok c = true.
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Notation v := (value_in c).

  Lemma served_parts : instance n m w v /\ hands_out_all c (result c) /\ NoDup (served c) /\
    forall i, In i (served c) -> (i < n)%nat /\ 0 < w i /\ 0 < value m (v i) (bundle_of (allocation_of (result c)) i).
  Proof.
    pose proof Hok as [[[[Hinstance%instance_sound HA%handout_sound]%andb_prop [Hdistinct Hagents]%agents_sound]
      %andb_prop _]%andb_prop Hvalues]%andb_prop.
    split; [apply Hinstance|]. do 2 (split; [auto|]). intros i Hi. destruct (Hagents i Hi). do 2 (split; [auto|]).
    rewrite <- handout_worth by auto. apply above_zero_iff, (forallb_sound _ _ Hvalues i Hi).
  Qed.

  Lemma serves_iff sigma i : (i < n)%nat ->
    serves c sigma i = true <-> 0 < w i /\ 0 < value m (v i) (bundle_of sigma i).
  Proof.
    intros Hi. destruct served_parts as ((Hw & _ & Hv) & _).
    pose proof (value_nonneg m (v i) (bundle_of sigma i) (Hv i Hi)). specialize (Hw i Hi).
    unfold serves. destruct Rlt_dec; split; try easy; intros; nra.
  Qed.

  Definition unserved (sigma : allocation) : list nat := filter (fun i => negb (serves c sigma i)) (weighted c).

  Lemma in_unserved sigma i : In i (unserved sigma) <-> (i < n)%nat /\ 0 < w i /\ serves c sigma i = false.
  Proof. unfold unserved, weighted. rewrite filter_In, in_those_below, has_weight_iff, negb_true_iff. tauto. Qed.

  Lemma served_or_not sigma : (length (served_by c sigma) + length (unserved sigma) = length (weighted c))%nat.
  Proof.
    rewrite <- (filter_parts (serves c sigma) (weighted c)). f_equal. apply Permutation_length, NoDup_Permutation.
    1, 2: repeat apply NoDup_filter; apply seq_NoDup.
    intros i. unfold served_by, weighted. rewrite !filter_In, in_those_below, in_range, has_weight_iff.
    pose proof (serves_iff sigma i). tauto.
  Qed.

  Lemma served_by_result : incl (served c) (served_by c (allocation_of (result c))).
  Proof.
    intros i (Hi & H)%served_parts. apply filter_In. split; [now apply in_range|now apply serves_iff].
  Qed.

  (* At least d agents of the Hall violator go without. *)
  Lemma violator_goes_without sigma : exists L,
    NoDup L /\ incl L (hall_violator c) /\ incl L (unserved sigma) /\ (left_out c <= length L)%nat.
  Proof.
    pose proof Hok as [[_ [[[Hdistinct Hagents]%agents_sound Hdeficit%Nat.eqb_eq]%andb_prop _]%andb_prop]
      %andb_prop _]%andb_prop.
    exists (filter (fun i => negb (serves c sigma i)) (hall_violator c)).
    split; [now apply NoDup_filter|]. split; [apply incl_filter|]. split.
    - intros i [[]%Hagents Hnot%negb_true_iff]%filter_In. now apply in_unserved.
    - pose proof (filter_parts (serves c sigma) (hall_violator c)). set (items := valued _ _) in Hdeficit.
      enough (length (filter (serves c sigma) (hall_violator c)) <= length items)%nat by lia.
      apply (holders_count sigma); [now apply NoDup_filter|]. intros i [Hi Hserves]%filter_In.
      apply holds_valued with (row_of c i); [now apply (in_map (row_of c))|].
      apply serves_iff in Hserves; [apply Hserves|now apply Hagents].
  Qed.

  Lemma none_serves_more sigma : (length (served_by c sigma) <= length (served c))%nat.
  Proof.
    destruct (violator_goes_without sigma) as (L & HL & _ & Hunserved & Hd).
    pose proof (NoDup_incl_length HL Hunserved). pose proof (served_or_not sigma). unfold left_out in Hd. lia.
  Qed.

  Lemma those_without sigma : length (served_by c sigma) = length (served c) ->
    length (unserved sigma) = left_out c /\ incl (unserved sigma) (hall_violator c).
  Proof.
    intros Hcount. destruct (violator_goes_without sigma) as (L & HL & Hviolator & Hunserved & Hd).
    pose proof (served_or_not sigma). unfold left_out in *. split; [lia|].
    apply incl_tran with L; auto. apply NoDup_length_incl; auto. lia.
  Qed.

  (* An allocation of positive welfare serves all, and so does the result then. *)
  Lemma positive_serves_all sigma : 0 < welfare n m w v sigma ->
    length (served_by c sigma) = length (served c) /\ all_are_served c.
  Proof.
    destruct served_parts as (Hinstance & _ & Hdistinct & Hserved). rewrite welfare_positive by auto. intros Hfinite.
    assert (Hall : forall i, (i < n)%nat -> 0 < w i -> In i (served_by c sigma)).
    { intros i Hi Hw. apply filter_In. split; [now apply in_range|]. apply serves_iff; auto. split; auto.
      now apply Hfinite. }
    assert (Hincl : incl (served c) (served_by c sigma)) by (intros i Hi%Hserved; now apply Hall).
    pose proof (NoDup_incl_length Hdistinct Hincl). pose proof (none_serves_more sigma). split; [lia|].
    intros i Hi Hw. apply (NoDup_length_incl Hdistinct (none_serves_more sigma) Hincl). auto.
  Qed.

  Theorem served_sound : served_claims c.
  Proof.
    destruct served_parts as (Hinstance & HA & Hdistinct & Hserved).
    pose proof Hok as [[[[(_ & Hn & Hm)%instance_sound _]%andb_prop _]%andb_prop _]%andb_prop _]%andb_prop.
    do 4 (split; [auto|]). split; [|split; [apply none_serves_more|split]].
    - symmetry. apply NoDup_Permutation_bis; auto using none_serves_more, served_by_result.
    - intros Hall. apply welfare_positive; auto. intros i Hi Hw. now apply Hserved, Hall.
    - intros Hnot sigma. destruct (welfare_nonneg n m w v sigma Hinstance) as [H|]; auto.
      now apply positive_serves_all in H.
  Qed.
End Served.
