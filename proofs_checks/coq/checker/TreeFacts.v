(* Every allocation that serves as many agents as the result lies under a leaf of the tree. *)

From Coq Require Import QArith Qreals Reals List Bool Permutation Lia Lra FunctionalExtensionality.
From NSW Require Import Statements Basics Envy Welfare checker.Primitives checker.Logs checker.LogFacts
  checker.Certificate checker.Tallies checker.TallyFacts checker.Served checker.ServedFacts checker.Duals
  checker.DualFacts checker.Tree.
Import ListNotations.
Local Open Scope R_scope.

(** * The rows of a node *)

Lemma zero_at_nth k row j : real_row (zero_at k row) j = if k =? j then 0 else real_row row j.
Proof.
  unfold zero_at, real_row. rewrite Nat.add_1_r. revert k j.
  induction row as [|a row IH]; intros k j; [destruct j, (k =? _); simpl; auto using Q2R_zero|].
  destruct k as [|k], j as [|j]; try (simpl; now auto using Q2R_zero);
    change (S k <? length (a :: row)) with (k <? length row); [|specialize (IH k j)]; now destruct (k <? length row).
Qed.

Lemma row_at_nth c bars i j : real_row (row_at c bars i) j = if barred bars i j then 0 else value_in c i j.
Proof.
  unfold row_at, pay, spend. induction bars as [|b bars IH]; simpl; [auto|].
  destruct (hits b i); [rewrite zero_at_nth|]; rewrite IH; now destruct (fst b =? j).
Qed.

(** * Swapping two agents *)

Definition swap (a b i : nat) : nat := if i =? a then b else if i =? b then a else i.

Lemma swap_cases a b i : i = a /\ swap a b i = b \/ i = b /\ swap a b i = a \/ i <> a /\ i <> b /\ swap a b i = i.
Proof. unfold swap. destruct (Nat.eqb_spec i a), (Nat.eqb_spec i b); auto. Qed.

Lemma swap_bundle a b sigma i : bundle_of (fun j => swap a b (sigma j)) i = bundle_of sigma (swap a b i).
Proof.
  extensionality j. apply eq_true_iff_eq. unfold bundle_of. rewrite !Nat.eqb_eq.
  pose proof (swap_cases a b i). pose proof (swap_cases a b (sigma j)). lia.
Qed.

Lemma swap_sum n a b f : (a < n)%nat -> (b < n)%nat -> sum n (fun i => f (swap a b i)) = sum n f.
Proof.
  intros Ha Hb.
  transitivity (sum n (fun i => f i + ((if a =? i then f b - f a else 0) + if b =? i then f a - f b else 0))).
  - apply sum_ext. intros i _. unfold swap. rewrite (Nat.eqb_sym a), (Nat.eqb_sym b).
    destruct (Nat.eqb_spec i a), (Nat.eqb_spec i b); subst; lra.
  - rewrite !sum_plus, (sum_pick n a (fun _ => _)), (sum_pick n b (fun _ => _)) by auto. lra.
Qed.

(* Bundles of one allocation cost at most what all items do. *)
Lemma bundles_cost n k alpha sigma : nonnegative k alpha ->
  sum n (fun i => value k alpha (bundle_of sigma i)) <= sum k alpha.
Proof.
  intros H. unfold value. rewrite sum_swap. apply sum_le. intros j Hj%H. unfold bundle_of.
  rewrite sum_at. destruct (_ <? _); lra.
Qed.

(* The items of S that are below m. *)
Definition first_items (m : nat) (S : bundle) : bundle := fun j => (j <? m) && S j.

Lemma value_first_items m k f g S : (m <= k)%nat -> (forall j, (j < m)%nat -> f j = g j) ->
  value k f (first_items m S) = value m g S.
Proof.
  intros Hk H. unfold value, first_items. induction Hk as [|k Hk IH].
  - apply sum_ext. intros j Hj. now rewrite (proj2 (Nat.ltb_lt _ _) Hj), H.
  - rewrite sum_last, IH, (proj2 (Nat.ltb_ge _ _) Hk). simpl. lra.
Qed.

Lemma value_of_fewer m k alpha S : (m <= k)%nat -> nonnegative k alpha -> value m alpha S <= value k alpha S.
Proof.
  induction 1 as [|k Hk IH]; intros H; [lra|]. unfold value at 2. rewrite sum_last. fold (value k alpha S).
  pose proof (H k ltac:(lia)). assert (value m alpha S <= value k alpha S) by (apply IH; intros j Hj; apply H; lia).
  destruct (S k); lra.
Qed.

Section Nodes.
  Variables (c : certificate) (r : root).
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Hypothesis Hw : nonnegative n w.
  Hypothesis Hstand_ins : stand_ins r = seq m (length (stand_ins r)).

  (* At this node, agent i's term of the objective is t if it holds S. *)
  Inductive earns (bars : list bar) (i : nat) (S : bundle) (t : R) : Prop :=
    | by_items : finite_term m (w i) (real_row (row_at c bars i)) S ->
        t = w i * ln (value m (real_row (row_at c bars i)) S) -> earns bars i S t
    | by_stand_in s : In s (stand_ins r) -> may_take r bars i s = true -> S s = true -> t = 0 -> earns bars i S t.

  Definition all_earn bars (sigma : allocation) (t : nat -> R) : Prop :=
    forall i, (i < n)%nat -> earns bars i (bundle_of sigma i) (t i).

  Definition bounded (bars : list bar) : Prop := forall sigma t, all_earn bars sigma t -> sum n t <= denote (ceiling r).

  (** ** Branches *)

  (* A bar takes nothing from an agent who does not hold its item. *)
  Lemma earns_under b bars i S t : (hits b i = true -> S (fst b) = false) ->
    earns bars i S t -> earns (b :: bars) i S t.
  Proof.
    intros Hb. assert (Hsame : forall j, S j = true -> barred (b :: bars) i j = barred bars i j).
    { intros j Hj. simpl. destruct (Nat.eqb_spec (fst b) j) as [<-|], (hits b i); auto. now rewrite Hb in Hj. }
    assert (Hvalue : value m (real_row (row_at c (b :: bars) i)) S = value m (real_row (row_at c bars i)) S).
    { apply sum_ext. intros j _. destruct (S j) eqn:Hj; auto. now rewrite !row_at_nth, Hsame. }
    intros [Hfinite Ht|s Hs Htake HS Ht].
    - apply by_items; unfold finite_term; now rewrite Hvalue.
    - apply by_stand_in with s; auto. unfold may_take. now rewrite Hsame.
  Qed.

  Definition alike bars (a b : nat) : Prop :=
    w a = w b /\ real_row (row_at c bars a) = real_row (row_at c bars b) /\
    forall s, In s (stand_ins r) -> may_take r bars a s = may_take r bars b s.

  Lemma earns_alike bars a b S t : alike bars a b -> earns bars a S t <-> earns bars b S t.
  Proof.
    intros (Hweight & Hrow & Htake). split; intros [Hfinite Ht|s Hs H HS Ht].
    - apply by_items; now rewrite <- Hweight, <- Hrow.
    - apply by_stand_in with s; auto. now rewrite <- Htake.
    - apply by_items; now rewrite Hweight, Hrow.
    - apply by_stand_in with s; auto. now rewrite Htake.
  Qed.

  Lemma same_stand_ins_sound bars a b : same_stand_ins c r bars a b = true ->
    forall s, In s (stand_ins r) -> may_take r bars a s = may_take r bars b s.
  Proof.
    intros [[Hspare%eqb_prop Hbars]%andb_prop|H]%orb_prop s Hs; [|apply eqb_prop, (forallb_sound _ _ H s Hs)].
    unfold may_take. rewrite Hspare. do 2 f_equal. rewrite Hstand_ins, in_seq in Hs.
    induction bars as [|first bars IH]; simpl; [auto|]. apply andb_prop in Hbars as [H ->%IH]. f_equal.
    apply orb_prop in H as [H%Nat.ltb_lt| ->%eqb_prop]; auto. destruct (Nat.eqb_spec (fst first) s); auto. lia.
  Qed.

  Lemma branch_alike bars item agents a : branch_ok c r bars item agents = true -> In a agents ->
    (a < n)%nat /\ alike bars a (nth 0 agents O).
  Proof.
    intros [[_ [_ Hagents]%agents_sound]%andb_prop H]%andb_prop Ha. split; [now apply Hagents|].
    pose proof (forallb_sound _ _ H a Ha) as [[Hweight%equal_sound Hrow%same_list_sound]%andb_prop Htake]%andb_prop.
    split; [auto|split; [|now apply same_stand_ins_sound]]. clear - Hrow. extensionality j. revert j.
    induction Hrow; intros [|j]; unfold real_row in *; simpl; auto using equal_sound.
  Qed.

  Lemma branch_sound bars item agents : branch_ok c r bars item agents = true ->
    Forall bounded (children n bars item agents) -> bounded bars.
  Proof.
    intros Hok [Hfirst [Hsecond _]%Forall_cons_iff]%Forall_cons_iff sigma t Hearn.
    destruct (listed agents (sigma item)) eqn:Hholder.
    - apply listed_iff in Hholder. set (a := sigma item) in *. set (b := nth 0 agents O) in *.
      destruct (branch_alike _ _ _ a Hok Hholder) as [Ha Halike].
      assert (Hb : (b < n)%nat) by (apply (branch_alike _ _ _ b Hok); destruct agents; [easy|now left]).
      rewrite <- (swap_sum n a b) by auto. apply (Hfirst (fun j => swap a b (sigma j))). intros i Hi. apply earns_under.
      + unfold hits, bundle_of, pay, spend. cbn [fst snd]. fold a.
        rewrite nth_map_below, (proj2 (Nat.ltb_lt _ _) Hi), negb_true_iff, !Nat.eqb_neq.
        pose proof (swap_cases a b a). lia.
      + rewrite swap_bundle. destruct (swap_cases a b i) as [[-> ->]|[[-> ->]|(_ & _ & ->)]]; auto;
          apply (earns_alike _ _ _ _ _ Halike); auto.
    - apply (Hsecond sigma). intros i Hi. apply earns_under; auto. unfold hits, bundle_of. cbn [fst snd].
      rewrite marks_nth, Nat.eqb_neq by auto. congruence.
  Qed.

  (** ** Leaves *)

  Lemma starved_sound bars agents : starved_ok c r bars agents = true -> bounded bars.
  Proof.
    intros [[Hdistinct Hagents]%agents_sound Hcount%Nat.ltb_lt]%andb_prop sigma t Hearn. exfalso.
    rewrite <- app_length in Hcount. apply Nat.lt_nge in Hcount. apply Hcount, (holders_count sigma); auto.
    intros i Hi. destruct (Hagents i Hi) as [Hn Hwi]. setoid_rewrite in_app_iff.
    destruct (Hearn i Hn) as [Hfinite _|s Hs [Hspare Hfree]%andb_prop Hheld%Nat.eqb_eq _].
    - destruct (holds_valued m _ _ sigma i (in_map (row_at c bars) _ _ Hi) (Hfinite Hwi)) as (j & ? & ?). eauto.
    - exists s. split; auto. right. apply filter_In. split; auto. apply existsb_exists. exists i. now rewrite filter_In.
  Qed.

  Lemma stand_ins_sound bars alpha beta i s : stand_ins_ok c r bars alpha beta = true -> (i < n)%nat ->
    In s (stand_ins r) -> may_take r bars i s = true -> 0 <= real_at alpha s + real_at beta i.
  Proof.
    unfold stand_ins_ok. set (low := fold_left _ _ _).
    intros [Hlow Hall]%andb_prop Hi Hs [Hspare Hfree%negb_true_iff]%andb_prop.
    pose proof (all_below_sound _ _ Hall i Hi) as H. cbv beta in H. rewrite Hspare in H. unfold real_at.
    apply orb_prop in H as [H%ls_nonneg_sound|H].
    - rewrite denote_add in H.
      pose proof (ls_le_sound _ _ (forallb_sound _ _ Hlow _ (in_map (at_index alpha) _ _ Hs))). lra.
    - destruct (orb_prop _ _ (forallb_sound _ _ H s Hs)) as [|Hsingle]; [congruence|].
      rewrite <- denote_add. now apply ls_nonneg_sound.
  Qed.

  Lemma extended_row_nth bars searched i j : (m <= searched)%nat -> (j < m)%nat ->
    real_row (extended_row c r bars searched i) j = real_row (row_at c bars i) j.
  Proof.
    intros Hm Hj. unfold extended_row, real_row, pay, spend. destruct (spare r i); auto.
    now rewrite nth_map_below, !(proj2 (Nat.ltb_lt _ _)) by lia.
  Qed.

  Lemma priced_sound bars leaf : priced_ok c r bars leaf = true -> bounded bars.
  Proof.
    unfold priced_ok, pay, spend. set (beta := spread _ _ _). set (alpha := item_prices leaf).
    set (searched := (m + Nat.min _ _)%nat). set (k := (m + length _)%nat).
    intros [[[_ Hceiling%ls_le_sound]%andb_prop Hsingles]%andb_prop Hduals]%andb_prop sigma t Hearn.
    assert (Hm : (m <= searched)%nat) by (unfold searched; lia).
    assert (Hk : (searched <= k)%nat) by (unfold searched, k; lia).
    destruct (duals_sound _ _ _ _ _ _ _ Hk Hduals Hw) as (H6 & _ & H5).
    rewrite denote_dual_value in Hceiling. pose proof (bundles_cost n k _ sigma H6).
    enough (sum n t <= sum n (fun i => value k (real_at alpha) (bundle_of sigma i)) + sum n (real_at beta)) by lra.
    rewrite <- sum_plus. apply sum_le. intros i Hi. destruct (Hearn i Hi) as [Hfinite ->|s Hs Htake Hheld ->].
    - pose proof (value_of_fewer m k _ (bundle_of sigma i) ltac:(lia) H6).
      pose proof (H5 i (first_items m (bundle_of sigma i)) Hi) as Hbundle. unfold finite_term in Hbundle.
      rewrite (value_first_items m _ (real_at alpha) (real_at alpha)),
        (value_first_items m _ _ (real_row (row_at c bars i))) in Hbundle by auto using extended_row_nth.
      specialize (Hbundle Hfinite). change (real_row (weights c) i) with (w i) in Hbundle. lra.
    - pose proof (stand_ins_sound _ _ _ i s Hsingles Hi Hs Htake). rewrite Hstand_ins, in_seq in Hs.
      pose proof (item_le_value k _ (bundle_of sigma i) s H6 (proj2 Hs) Hheld). lra.
  Qed.

  (** ** The walk *)

  Lemma walk_sound tree : forall state, fold_left (visit c r) tree state = Some [] ->
    exists waiting, state = Some waiting /\ Forall bounded waiting.
  Proof.
    induction tree as [|given tree IH]; simpl; [eauto|]. intros state (later & H & Hlater)%IH.
    destruct state as [[|bars waiting]|]; try discriminate. eexists. split; [reflexivity|].
    unfold visit in H. destruct given as [item agents|agents|leaf];
      [destruct (branch_ok _ _ _ _ _) eqn:Hok|destruct (starved_ok _ _ _ _) eqn:Hok
      |destruct (priced_ok _ _ _ _) eqn:Hok];
      try discriminate; apply (f_equal (fun o => match o with Some l => l | None => [] end)) in H; subst later.
    - apply Forall_app in Hlater as []. eauto using branch_sound.
    - eauto using starved_sound.
    - eauto using priced_sound.
  Qed.
End Nodes.

(** * The root *)

Section Root.
  Variable c : certificate.
  Hypothesis Hserved : served_ok c = true.
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Notation v := (value_in c).

  (* Coq's [ln 0] is 0, so an agent who goes without adds nothing to [log_welfare]. *)
  Lemma unserved_term sigma i : (i < n)%nat -> serves c sigma i = false ->
    w i * ln (value m (v i) (bundle_of sigma i)) = 0.
  Proof.
    intros Hi Hserves. destruct (served_parts c Hserved) as ((Hw & _ & Hv) & _).
    destruct (Hw i Hi) as [Hwi| <-]; [|lra]. unfold ln. destruct Rlt_dec; [|lra].
    now rewrite (proj2 (serves_iff c Hserved sigma i Hi)) in Hserves.
  Qed.

  Lemma served_welfare_exp sigma : served_welfare c sigma = exp (log_welfare n m w v sigma).
  Proof.
    unfold served_welfare, log_welfare, product, sum. generalize (fun i => proj1 (in_range n i)).
    induction (seq 0 n) as [|i l IH]; simpl; intros H; [now rewrite exp_0|]. rewrite exp_plus, IH by auto. f_equal.
    destruct (serves c sigma i) eqn:Hserves; [|rewrite unserved_term, exp_0; auto].
    apply serves_iff in Hserves as []; auto. unfold power. repeat destruct Req_EM_T; (lra || reflexivity).
  Qed.

  (* Give the k-th agent who goes without the k-th stand-in. *)
  Lemma lies_under_root epsilon sigma : length (served_by c sigma) = length (served c) ->
    exists tau, all_earn c (root_of c epsilon) [] tau (fun i => w i * ln (value m (v i) (bundle_of sigma i))).
  Proof.
    intros [Hcount Hviolator]%those_without; auto.
    set (tau := fun j => if j <? m then sigma j else nth (j - m) (unserved c sigma) n). exists tau. intros i Hi.
    destruct (in_dec Nat.eq_dec i (unserved c sigma)) as [Hin|Hout].
    - destruct (In_nth _ _ n Hin) as (k & Hk & Hnth). apply by_stand_in with (m + k)%nat.
      + apply in_seq. lia.
      + unfold may_take, spare. simpl. rewrite marks_nth, andb_true_r by auto. now apply listed_iff, Hviolator.
      + unfold bundle_of, tau. destruct (Nat.ltb_spec (m + k) m); [lia|].
        replace (m + k - m)%nat with k by lia. now apply Nat.eqb_eq.
      + apply unserved_term; auto. now apply in_unserved in Hin.
    - assert (H : value m (real_row (row_at c [] i)) (bundle_of tau i) = value m (v i) (bundle_of sigma i)).
      { apply sum_ext. intros j Hj%Nat.ltb_lt. unfold bundle_of, tau. now rewrite Hj. }
      apply by_items; unfold finite_term; rewrite H; auto. intros Hwi. apply (serves_iff c Hserved); auto.
      rewrite in_unserved in Hout. destruct (serves c sigma i); tauto.
  Qed.

  Theorem tree_sound epsilon tree : tree_ok c epsilon tree = true -> optimum_claims c (Q2R epsilon).
  Proof.
    intros [Heps%at_most_sound Hwalk]%andb_prop. rewrite Q2R_zero in Heps.
    destruct (served_parts c Hserved) as (Hinstance & Hresult & _).
    destruct (fold_left _ _ _) as [[|]|] eqn:H in Hwalk; try discriminate.
    apply walk_sound in H as (waiting & [= <-] & Hroot%Forall_inv); [|apply Hinstance|simpl; now rewrite seq_length].
    assert (Hbest : forall sigma, length (served_by c sigma) = length (served c) ->
      exp (log_welfare n m w v sigma) <= (1 + Q2R epsilon) * exp (log_welfare n m w v (allocation_of (result c)))).
    { intros sigma (tau & H%Hroot)%(lies_under_root epsilon). cbn [ceiling root_of] in H.
      rewrite denote_add, denote_log_result, denote_ln_one_plus in H by auto.
      rewrite <- (exp_ln (1 + _)), <- exp_plus, Rplus_comm by lra. apply exp_monotone, H. }
    split; [auto|split; intros sigma]; [|rewrite !served_welfare_exp; auto].
    destruct (welfare_nonneg n m w v sigma Hinstance) as [Hpositive| <-].
    - destruct (positive_serves_all c Hserved sigma Hpositive) as [Hcount Hall].
      rewrite !welfare_exp; auto. now apply (served_sound c Hserved).
    - apply Rmult_le_pos; [lra|now apply welfare_nonneg].
  Qed.
End Root.
