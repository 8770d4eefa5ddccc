(* The sorted allocation is the worst.

   Whatever the allocation, the value that a copy gains from group t has the same law. The gains of
   a sorted allocation lie on a chain, so Chains.v applies. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Sums UniqueGroups Chains Lineup.
Local Open Scope R_scope.

Section Agent.
  Variables (m : nat) (v : nat -> R).
  Hypothesis Hv : nonnegative m v.

  (* The mean of psi over the items of a group, where its room counts as an item of value 0. *)
  Definition law (group : nat -> R) (psi : R -> R) : R :=
    psi 0 + sum m (fun j => group j * (psi (v j) - psi 0)).

  (* As [gain], and 0 from the groups that do not exist. *)
  Definition gains p (s : pick) (t : nat) : R := if t <? p then gain m v s t else 0.

  Lemma gains_nonneg p s t : 0 <= gains p s t.
  Proof. unfold gains, gain. destruct (t <? p), (Nat.ltb_spec (s t) m); auto; lra. Qed.

  Lemma law_of_full_group group psi c : nonnegative m group -> sum m group = 1 ->
    (forall j, (j < m)%nat -> 0 < group j -> psi (v j) = c) -> law group psi = c.
  Proof.
    intros Hg Hfull H. unfold law. rewrite (sum_ext _ _ (fun j => (c - psi 0) * group j)).
    - rewrite sum_scale, Hfull. ring.
    - intros j Hj. destruct (Hg j Hj) as [| <-]; [rewrite H by auto|]; ring.
  Qed.

  Section Allowed.
    Variables (x_i : nat -> R) (P : nat) (h : nat -> nat -> R) (p : nat) (D : lottery pick).
    Hypothesis Hh : stacked m v x_i P h.
    Hypothesis HD : allowed m v x_i p D.

    Lemma worth_of_gains s : worth m v p s = sum P (gains p s).
    Proof.
      destruct HD as (_ & g & Hg & _). symmetry. apply sum_truncate. eapply fewest_groups; eauto.
    Qed.

    Lemma law_of_gains t psi : (t < P)%nat -> E D (fun s => psi (gains p s t)) = law (h t) psi.
    Proof.
      intros Ht%Nat.ltb_lt. destruct HD as (Hd & g & Hg%groups_stacked & Hstar).
      pose proof (same_values m v x_i _ _ _ _ t (fun z => psi z - psi 0) Hh Hg) as H.
      unfold padded in H. rewrite Ht in H. unfold law, gains. rewrite H.
      destruct (Nat.ltb_spec t p); [|rewrite E_const, sum_0; auto; intros; ring].
      rewrite (E_ext _ _ (fun s => psi 0 + sum m (fun j => indicator (s t =? j) * (psi (v j) - psi 0)))).
      - rewrite E_plus, E_const, E_sum by auto. f_equal. apply sum_ext. intros j Hj.
        now rewrite E_scale_right, <- Hstar.
      - intros s _. unfold gain. destruct (Nat.ltb_spec (s t) m); [rewrite sum_select by auto; ring|].
        rewrite sum_0; [ring|]. intros j Hj. destruct (Nat.eqb_spec (s t) j); [lia|simpl; ring].
    Qed.

    Lemma mean_separable psi :
      E D (fun s => separable P psi (gains p s)) = sum P (fun t => law (h t) (psi t)).
    Proof. unfold separable. rewrite E_sum. apply sum_ext. intros. now apply law_of_gains. Qed.

    Lemma surely t (event : R -> bool) s : (t < P)%nat ->
      law (h t) (fun z => indicator (event z)) = 0 -> possible D s -> event (gains p s t) = false.
    Proof.
      intros Ht H. rewrite <- law_of_gains in H by auto.
      now apply (never D (proj1 HD) (fun s => event (gains p s t))).
    Qed.
  End Allowed.

  Lemma gains_descend x_i p D s s' t t' : allowed m v x_i p D -> possible D s -> possible D s' ->
    (t < t')%nat -> gains p s' t' <= gains p s t.
  Proof.
    intros HD Hs Hs' Ht. pose proof HD as (Hd & g & Hg & Hstar). unfold gains at 1, gain.
    destruct (Nat.ltb_spec t' p), (Nat.ltb_spec (s' t') m); try apply gains_nonneg.
    assert (Htaken : 0 < g t' (s' t')).
    { rewrite <- Hstar by auto. apply Pr_positive with s'; auto using Nat.eqb_refl. }
    enough (Hless : less (gains p s t) (v (s' t')) = false) by (revert Hless; now case less_spec).
    apply (surely x_i p g p D (groups_stacked _ _ _ _ _ Hg) HD t (fun z => less z _)); [lia| |auto].
    destruct Hg as (Hg & Hfull & _ & _ & Hsorted).
    apply law_of_full_group; [apply Hg; lia|apply Hfull; lia|]. intros j Hj Hgj.
    case less_spec; [|auto]. intros Hlt. exfalso. revert Hlt. now apply Rle_not_lt, (Hsorted t t').
  Qed.

  (** * When Phi_i is finite *)

  Definition worthless (z : R) : R := indicator (negb (less 0 z)).

  (* The first group is full, and of valued items. *)
  Definition valued_first P (h : nat -> nat -> R) : Prop := (0 < P)%nat /\ law (h 0%nat) worthless = 0.

  Lemma first_gain x_i P h p D s : stacked m v x_i P h -> allowed m v x_i p D -> valued_first P h ->
    possible D s -> 0 < gains p s 0.
  Proof.
    intros Hh HD [HP Hlaw] Hs. generalize (surely x_i P h p D Hh HD 0 _ s HP Hlaw Hs).
    now case less_spec.
  Qed.

  Lemma positive_worth x_i P h p D : stacked m v x_i P h -> allowed m v x_i p D ->
    valued_first P h <-> forall s, possible D s -> 0 < worth m v p s.
  Proof.
    intros Hh HD. setoid_rewrite (worth_of_gains x_i P h p D Hh HD). split.
    - intros Hvalued s Hs. apply Rlt_le_trans with (gains p s 0); [eauto using first_gain|].
      apply term_le_sum; [intros t _; apply gains_nonneg|apply Hvalued].
    - intros H. assert (HP : (0 < P)%nat).
      { destruct (least_outcome D (proj1 HD) (fun _ => 0)) as (s & (t & Ht & _)%H%positive_term & _). lia. }
      split; [auto|]. rewrite <- (law_of_gains x_i P h p D) by auto. apply E_constant; [apply HD|].
      intros s Hs. unfold worthless. case less_spec; [auto|].
      destruct (positive_term _ _ (H s Hs)) as ([|t] & _ & Ht); [lra|].
      pose proof (gains_descend x_i p D s s 0 (S t) HD Hs Hs ltac:(lia)). lra.
  Qed.

  (** * A bound that is linear in the groups, and exact for the sorted allocation *)

  Lemma least_value : exists delta, 0 < delta /\ forall j, (j < m)%nat -> 0 < v j -> delta <= v j.
  Proof.
    clear Hv. induction m as [|k (delta & Hdelta & IH)]; [exists 1; split; [lra|lia]|].
    exists (if Rlt_dec 0 (v k) then Rmin delta (v k) else delta).
    split; [|intros j Hj; destruct (Nat.eq_dec j k) as [->|]; [|specialize (IH j ltac:(lia))]];
      unfold Rmin; destruct Rlt_dec; try destruct Rle_dec; lra.
  Qed.

  Lemma linear_bound x_i P h p D : stacked m v x_i P h -> valued_first P h ->
    allowed m v x_i p D -> in_order m v p D ->
    exists psi, mean_log m v p D = sum P (fun t => law (h t) (psi t)) /\
      forall x' h' p' D', stacked m v x' P h' -> valued_first P h' -> allowed m v x' p' D' ->
        sum P (fun t => law (h' t) (psi t)) <= mean_log m v p' D'.
  Proof.
    intros Hh Hvalued HD Horder. destruct least_value as (delta & Hdelta & Hleast).
    set (low := fun t => if 0 =? t then delta else 0). set (high := fun _ : nat => sum m v + delta).
    pose proof (sum_nonneg m v Hv) as Htotal.
    assert (Hbox : forall q s, 0 < gains q s 0 -> below P low (gains q s) /\ below P (gains q s) high).
    { intros q s Hs. split; intros t _.
      - destruct t; [|apply gains_nonneg]. revert Hs. unfold gains, gain, low. simpl (0 =? 0).
        destruct (0 <? q), (Nat.ltb_spec (s 0%nat) m); auto; lra.
      - unfold gains, gain, high. pose proof (term_le_sum m v (s t) Hv) as Hle.
        destruct (t <? q), (Nat.ltb_spec (s t) m) as [?%Hle|]; lra. }
    destruct (chain_minorant P low) with (vector := gains p) (chain := map snd D) (high := high)
      as (psi & Hminorant & _ & Htouches).
    - unfold low. now rewrite sum_at, (proj2 (Nat.ltb_lt _ _) (proj1 Hvalued)).
    - rewrite <- map_id. revert Horder. apply pairs_map. intros s s' _ _ H t _. unfold gains.
      destruct (Nat.ltb_spec t p); [auto|lra].
    - intros t _. unfold low, high. destruct (0 =? t); lra.
    - intros s Hs%possible_in. eauto using first_gain.
    - exists psi. split.
      + rewrite <- (mean_separable x_i P h p D) by auto. apply E_ext. intros s Hs%possible_in.
        now rewrite (worth_of_gains x_i P h p D), Htouches.
      + intros x' h' p' D' Hh' Hvalued' HD'. rewrite <- (mean_separable x' P h' p' D') by auto.
        apply E_le; [apply HD'|]. intros s Hs. rewrite (worth_of_gains x' P h' p' D') by auto.
        apply Hminorant; apply Hbox; eauto using first_gain.
  Qed.

  Lemma in_order_is_worst x_i P h p D : stacked m v x_i P h -> valued_first P h ->
    allowed m v x_i p D -> in_order m v p D -> worst m v x_i (mean_log m v p D).
  Proof.
    intros Hh Hvalued HD Horder. split; [eauto|]. intros p' D' HD'.
    split; [now apply (positive_worth x_i P h)|].
    destruct (linear_bound x_i P h p D) as (psi & -> & Hbound); eauto.
  Qed.

  (** * Phi_i as a function *)

  Lemma worst_unique x_i a b : worst m v x_i a -> worst m v x_i b -> a = b.
  Proof.
    intros [(p & D & HD & <-) Ha] [(p' & D' & HD' & <-) Hb].
    apply Rle_antisym; [now apply Ha|now apply Hb].
  Qed.

  Definition least_log (x_i : nat -> R) : R := proj1_sig (the_real _ (worst_unique x_i)).

  Lemma least_log_is x_i phi : worst m v x_i phi -> least_log x_i = phi.
  Proof. apply (proj2_sig (the_real _ (worst_unique x_i))). Qed.

  Lemma stacked_nonneg x_i P h : stacked m v x_i P h -> nonnegative m x_i.
  Proof. intros [[_ Hh] Hx] j Hj. rewrite <- Hx by auto. apply sum_nonneg. intros t Ht. now apply Hh. Qed.

  Lemma worst_valued x_i P h phi : stacked m v x_i P h -> worst m v x_i phi -> valued_first P h.
  Proof. intros Hh [(p & D & HD & _) H]. now apply (positive_worth x_i P h p D), H. Qed.

  Lemma valued_worst x_i P h : stacked m v x_i P h -> valued_first P h -> worst m v x_i (least_log x_i).
  Proof.
    intros Hh Hvalued.
    destruct (sorted_allocation m v x_i Hv (stacked_nonneg _ _ _ Hh)) as (p & D & HD & Horder).
    pose proof (in_order_is_worst x_i P h p D Hh Hvalued HD Horder) as H. now rewrite (least_log_is _ _ H).
  Qed.
End Agent.

Lemma sorted_allocation_is_worst : sorted_is_worst.
Proof.
  intros m v x_i Hv. split.
  - intros Delta HDelta Hx. apply sorted_copies; auto. intros j [k ->]%Hx.
    apply Rmult_le_pos; [apply pos_INR|left; now apply Rinv_0_lt_compat, lt_0_INR].
  - intros p D HD Horder Hpositive. pose proof HD as (_ & g & Hg%groups_stacked & _).
    apply (in_order_is_worst m v Hv x_i p g); auto. now apply (positive_worth m v Hv x_i p g p D).
Qed.
