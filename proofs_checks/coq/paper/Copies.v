(* The paper's proof of Lemma 4: y and the rounding are two allocations of one instance with Delta
   identical agents, the second is EF1, and Theorem 3 compares them. *)

From Coq Require Import Reals List Bool Lra Lia Classical.
From NSW Require Import Statements Basics Envy Rounding Welfare Sums.
Local Open Scope R_scope.

(** * A common denominator *)

Definition multiples {A} (Delta : nat) (d : lottery A) : Prop :=
  forall q a, In (q, a) d -> multiple Delta q.

Lemma Pr_multiple {A} Delta (d : lottery A) event : multiples Delta d -> multiple Delta (Pr d event).
Proof.
  induction d as [|[q a] d IH]; intros H; [exists 0%nat; cbn; lra|].
  destruct IH as [k Hk]; [intros r b Hb; apply (H r b); now right|]. destruct (H q a) as [l Hl]; [now left|].
  unfold Pr, E in *. simpl. destruct (event a); [exists (l + k)%nat; rewrite plus_INR|exists k]; lra.
Qed.

Lemma multiple_finer Delta c q : (0 < Delta)%nat -> (0 < c)%nat -> multiple Delta q -> multiple (c * Delta) q.
Proof.
  intros HDelta%lt_0_INR Hc%lt_0_INR [k ->]. exists (c * k)%nat. rewrite !mult_INR. field. lra.
Qed.

Lemma common_denominator {A} (d : lottery A) : rational d -> exists Delta, (0 < Delta)%nat /\ multiples Delta d.
Proof.
  induction d as [|[q a] d IH]; intros H; [now exists 1%nat; split; [lia|]|].
  destruct IH as (Delta & HDelta & Hd); [intros r b Hb; apply (H r b); now right|].
  destruct (H q a) as (c & Hc & Hq); [now left|]. exists (c * Delta)%nat. split; [lia|].
  intros r b [[= <- _]|Hb%Hd]; [rewrite Nat.mul_comm|]; now apply multiple_finer.
Qed.

(** * Copies of the agent *)

Section AgentCopies.
  Context {A : Type}.
  Variables (m Delta : nat) (items : A -> bundle).
  Hypothesis HDelta : (0 < Delta)%nat.

  Lemma same_items_iff S T : same_items m S T = true <-> forall j, (j < m)%nat -> S j = T j.
  Proof. unfold same_items. rewrite forallb_forall. now setoid_rewrite in_range; setoid_rewrite eqb_true_iff. Qed.

  (* f looks at the m items alone. *)
  Definition on_items (f : bundle -> R) : Prop := forall S T, same_items m S T = true -> f S = f T.

  Lemma same_on_items U : on_items (fun S => indicator (same_items m S U)).
  Proof.
    intros S T H. f_equal. apply eq_true_iff_eq. rewrite !same_items_iff in *.
    split; intros HU j Hj; rewrite <- (HU j Hj), (H j Hj); auto.
  Qed.

  (* [B 0], ..., [B (size - 1)] are outcomes of d, in which each bundle has Delta times its chance. *)
  Definition spells_out (d : lottery A) size (B : nat -> A) : Prop :=
    (forall a, (a < size)%nat -> possible d (B a)) /\
    forall f, on_items f -> sum size (fun a => f (items (B a))) = INR Delta * E d (fun a => f (items a)).

  Definition other_than (S : bundle) : lottery A -> lottery A :=
    filter (fun qa => negb (same_items m (items (snd qa)) S)).

  Lemma take_out S d f : on_items f ->
    E d (fun a => f (items a)) = chance m d items S * f S + E (other_than S d) (fun a => f (items a)).
  Proof.
    intros Hf. unfold chance, Pr, E. induction d as [|[q a] d IH]; simpl; [ring|].
    destruct (same_items m (items a) S) eqn:H; simpl; [rewrite (Hf _ _ H)|]; lra.
  Qed.

  Lemma chance_of_others S T d :
    chance m (other_than S d) items T = 0 \/ chance m (other_than S d) items T = chance m d items T.
  Proof.
    pose proof (take_out S d _ (same_on_items T)) as H. cbv beta in H. rewrite <- !Pr_as_E in H.
    unfold chance in *. destruct (same_items m S T) eqn:HST; simpl in H; [left|right; lra].
    enough (Pr d (fun a => same_items m (items a) T) = Pr d (fun a => same_items m (items a) S)) by lra.
    apply E_ext. intros a _. replace (same_items m (items a) T) with (same_items m (items a) S); [auto|].
    apply eq_true_iff_eq. rewrite !same_items_iff in *. split; intros Ha j Hj; rewrite (Ha j Hj), (HST j Hj); auto.
  Qed.

  Lemma spell_out (default : A) (all : list A) : forall d, incl (map snd d) all ->
    (forall S, multiple Delta (chance m d items S)) -> exists size B, spells_out d size B.
  Proof.
    induction all as [|b all IH]; intros d Hall Hmultiple.
    { apply incl_l_nil, map_eq_nil in Hall as ->. exists 0%nat, (fun _ => default).
      split; [lia|]. intros. cbn. ring. }
    destruct (classic (possible d b)) as [Hb|Hb].
    2: { apply IH; [|auto]. intros a Ha. destruct (Hall a Ha) as [<-|]; [now rewrite possible_in in Hb|auto]. }
    destruct (IH (other_than (items b) d)) as (size & B & Hpossible & Hsum).
    { intros a [q [Ha Hother]%filter_In]%possible_in. destruct (Hall a) as [<-|]; [now apply (in_map snd) in Ha| |auto].
      simpl in Hother. now rewrite (proj2 (same_items_iff _ _)) in Hother. }
    { intros S. destruct (chance_of_others (items b) S d) as [-> | ->]; [exists 0%nat; simpl; lra|auto]. }
    destruct (Hmultiple (items b)) as [k Hk]. exists (size + k)%nat, (fun a => if a <? size then B a else b). split.
    - intros a _. destruct (Nat.ltb_spec a size) as [[q [Ha _]%filter_In]%Hpossible|]; [now exists q|auto].
    - intros f Hf. rewrite sum_split, (sum_ext size _ (fun a => f (items (B a)))), (sum_ext k _ (fun _ => f (items b))).
      + rewrite Hsum, sum_const, (take_out (items b) d), Hk by auto. apply lt_0_INR in HDelta. field. lra.
      + intros a _. destruct (Nat.ltb_spec (size + a) size); [lia|auto].
      + now intros a ->%Nat.ltb_lt.
  Qed.

  Lemma agent_copies d : distribution d -> (forall S, multiple Delta (chance m d items S)) ->
    exists B, spells_out d Delta B.
  Proof.
    intros Hd Hmultiple. destruct (least_outcome d Hd (fun _ => 0)) as [default _].
    destruct (spell_out default (map snd d) d) as (size & B & HB); auto using incl_refl.
    enough (size = Delta) as -> by eauto. apply INR_eq. pose proof (proj2 HB (fun _ => 1) ltac:(easy)) as H.
    cbv beta in H. rewrite sum_const, E_const in H by auto. lra.
  Qed.

  Lemma holders d B j : spells_out d Delta B -> (j < m)%nat ->
    count Delta (fun a => items (B a) j) = INR Delta * Pr d (fun a => items a j).
  Proof.
    intros [_ H] Hj. apply (H (fun S => indicator (S j))). intros S T HST. f_equal. now apply same_items_iff.
  Qed.
End AgentCopies.

(** * Copies of the items *)

Lemma item_copies m (c : nat -> R) : (forall j, exists k, c j = INR k) ->
  exists size kind, complete m size kind /\
    forall j, (j < m)%nat -> count size (fun k => kind k =? j) = c j.
Proof.
  intros Hc. induction m as [|m (size & kind & Hkind & Hcount)].
  { exists 0%nat, (fun k => k). unfold complete. split; lia. }
  destruct (Hc m) as [more Hmore]. exists (size + more)%nat, (fun k => if k <? size then kind k else m). split.
  - intros k _. destruct (Nat.ltb_spec k size) as [?%Hkind|]; lia.
  - intros j Hj. unfold count. rewrite sum_split, (sum_ext more _ (fun _ => indicator (m =? j))).
    2: { intros k _. destruct (Nat.ltb_spec (size + k) size); [lia|auto]. }
    rewrite (sum_ext size _ (fun k => indicator (kind k =? j))), sum_const by now intros k ->%Nat.ltb_lt.
    destruct (Nat.eqb_spec m j) as [<-|]; simpl; [|rewrite <- Hcount by lia; unfold count; ring].
    rewrite sum_0; [lra|]. intros k Hk%Hkind. destruct (Nat.eqb_spec (kind k) m); [lia|auto].
Qed.

Definition hands_out m Delta size (kind : nat -> nat) (B : nat -> bundle) (sigma : allocation) : Prop :=
  forall a j, (a < Delta)%nat -> (j < m)%nat ->
    count size (fun k => (sigma k =? a) && (kind k =? j)) = indicator (B a j).

(* Give the last copy to any agent who still wants one of its kind. *)
Lemma hand_out m Delta kind size : forall B : nat -> bundle, complete m size kind ->
  (forall j, (j < m)%nat -> count Delta (fun a => B a j) = count size (fun k => kind k =? j)) ->
  exists sigma, complete Delta size sigma /\ hands_out m Delta size kind B sigma.
Proof.
  induction size as [|size IH]; intros B Hkind Hcount.
  { exists (fun k => k). split; [unfold complete; lia|]. intros a j Ha Hj%Hcount.
    destruct (B a j) eqn:HB; [|auto]. apply (count_at_least_1 Delta (fun a => B a j)) in HB; [|auto].
    rewrite Hj in HB. cbn in HB. lra. }
  destruct (count_witness Delta (fun a => B a (kind size))) as (b & Hb & Hwants).
  { rewrite Hcount by auto. pose proof (count_at_least_1 (S size) (fun k => kind k =? kind size) size
      (le_n _) (Nat.eqb_refl _)). lra. }
  set (given := fun a j => (b =? a) && (kind size =? j)).
  assert (Hrest : forall a j, indicator (B a j && negb (given a j)) = indicator (B a j) - indicator (given a j)).
  { intros a j. unfold given. destruct (Nat.eqb_spec b a) as [<-|], (Nat.eqb_spec (kind size) j) as [<-|];
      rewrite ?Hwants; simpl; rewrite ?andb_true_r; lra. }
  destruct (IH (fun a j => B a j && negb (given a j))) as (sigma & Hcomplete & Hsigma).
  - intros k Hk. auto.
  - intros j Hj%Hcount. unfold count in *. rewrite (sum_ext _ _ _ (fun a _ => Hrest a j)), sum_minus, Hj, sum_last.
    rewrite (sum_single Delta _ b); unfold given; [rewrite Nat.eqb_refl; simpl; ring|auto|].
    intros a _ Ha. destruct (Nat.eqb_spec b a); [congruence|auto].
  - exists (fun k => if k <? size then sigma k else b). split.
    + intros k _. destruct (Nat.ltb_spec k size); auto.
    + intros a j Ha Hj. specialize (Hsigma a j Ha Hj). cbv beta in Hsigma. rewrite Hrest in Hsigma.
      unfold count in *. rewrite sum_last, Nat.ltb_irrefl.
      erewrite sum_ext by (intros k ->%Nat.ltb_lt; reflexivity). unfold given in Hsigma. lra.
Qed.

Section Copies.
  Variables (m Delta size : nat) (kind : nat -> nat) (v : nat -> R).
  Hypothesis HDelta : (0 < Delta)%nat.
  Hypothesis Hkind : complete m size kind.
  Hypothesis Hv : nonnegative m v.

  Let u := fun k => v (kind k).

  Lemma copy_instance_valid : instance Delta size (fun _ => 1 / INR Delta) (fun _ => u).
  Proof. apply identical_instance; [auto|]. intros k Hk. now apply Hv, Hkind. Qed.

  Lemma copy_value B sigma a : hands_out m Delta size kind B sigma -> (a < Delta)%nat ->
    value size u (bundle_of sigma a) = value m v (B a).
  Proof.
    intros H Ha. rewrite !value_as_sum.
    rewrite (sum_ext m _ (fun j => sum size (fun k => indicator ((sigma k =? a) && (kind k =? j)) * v j)))
      by (intros; now rewrite sum_scale_right, <- H).
    rewrite sum_swap. apply sum_ext. intros k Hk. unfold bundle_of. destruct (sigma k =? a); cbn [andb].
    - rewrite sum_select by auto. unfold u. simpl. ring.
    - rewrite sum_0; intros; simpl; ring.
  Qed.

  Lemma copy_ef1 B sigma a a' : hands_out m Delta size kind B sigma -> (a < Delta)%nat -> (a' < Delta)%nat ->
    ef1 m v (B a) (B a') -> ef1 size u (bundle_of sigma a) (bundle_of sigma a').
  Proof.
    intros H Ha Ha' Hef1 (k & Hk & Hholds). destruct Hef1 as (j & Hj & HB & Hle).
    { exists (kind k). split; [auto|]. specialize (H a' (kind k) Ha' (Hkind k Hk)).
      destruct (B a' (kind k)); [auto|]. enough (1 <= indicator false) by (simpl in *; lra).
      rewrite <- H. apply count_at_least_1 with k; auto. now rewrite Nat.eqb_refl, andb_true_r. }
    destruct (count_witness size (fun k => (sigma k =? a') && (kind k =? j)))
      as (l & Hl & [Hholds' Hj'%Nat.eqb_eq]%andb_true_iff); [rewrite H, HB by auto; simpl; lra|].
    exists l. repeat split; auto. pose proof (value_without size u (bundle_of sigma a') l Hl Hholds') as Hsplit.
    rewrite (copy_value B sigma a'), (value_without m v _ j) in Hsplit by auto.
    rewrite (copy_value B sigma a) by auto. unfold u at 1 in Hsplit. rewrite Hj' in Hsplit. lra.
  Qed.

  Section Lottery.
    Context {A : Type}.
    Variables (d : lottery A) (items : A -> bundle) (B : nat -> A).
    Hypothesis HB : spells_out m Delta items d Delta B.

    Lemma copy_allocation_exists x_i : copy_instance m Delta x_i size kind ->
      (forall j, (j < m)%nat -> Pr d (fun a => items a j) = x_i j) ->
      exists sigma, copy_allocation m Delta size kind (chance m d items) sigma /\
        hands_out m Delta size kind (fun a => items (B a)) sigma.
    Proof.
      intros [_ Hcount] Hx.
      destruct (hand_out m Delta kind size (fun a => items (B a))) as (sigma & ? & ?); auto.
      - intros j Hj. rewrite Hcount, <- Hx by auto. now apply (holders m).
      - exists sigma. repeat split; auto. exists (fun a => items (B a)). split; [|auto].
        intros S. apply (proj2 HB _ (same_on_items m S)).
    Qed.

    Lemma copy_welfare sigma : hands_out m Delta size kind (fun a => items (B a)) sigma ->
      (forall a, possible d a -> 0 < value m v (items a)) ->
      nsw Delta size u sigma = exp (E d (fun a => ln (value m v (items a)))).
    Proof.
      intros Hsigma Hpositive. destruct HB as [Hpossible Hsum]. pose proof copy_instance_valid as Hinstance.
      pose proof (fun a => copy_value (fun a => items (B a)) sigma a Hsigma) as Hvalue.
      unfold nsw. rewrite welfare_exp; auto.
      - f_equal. unfold log_welfare. rewrite sum_scale.
        erewrite sum_ext by (intros a Ha; rewrite Hvalue by auto; reflexivity).
        rewrite (Hsum (fun S => ln (value m v S))); [apply lt_0_INR in HDelta; field; lra|].
        intros S T H. rewrite same_items_iff in H. f_equal. apply sum_ext. now intros j ->%H.
      - apply welfare_positive; auto. intros a Ha _. rewrite Hvalue; auto.
    Qed.
  End Lottery.
End Copies.

Lemma two_copy_allocations : copy_allocations.
Proof.
  intros m v y_i i p g D Delta (Hv & Hy & Hpositive & Hgroups & Hstar) HDelta q q' Hmultiple.
  destruct (agent_copies m Delta (fun S => S) HDelta y_i Hy) as [B HB]; [apply Hmultiple|].
  destruct (agent_copies m Delta (fun M => received M i) HDelta D (proj1 Hstar)) as [B' HB']; [apply Hmultiple|].
  destruct (item_copies m (fun j => count Delta (fun a => B a j))) as (size & kind & Hkind & Hcount).
  { intros j. apply count_natural. }
  assert (Hinstance : copy_instance m Delta (x y_i) size kind).
  { split; [auto|]. intros j Hj. rewrite Hcount by auto. now apply (holders m Delta (fun S => S)). }
  destruct (copy_allocation_exists m Delta size kind Hkind _ _ _ HB (x y_i)) as (sigma & Hvalid & Hsigma); auto.
  destruct (copy_allocation_exists m Delta size kind Hkind _ _ _ HB' (x y_i)) as (sigma' & Hvalid' & Hsigma');
    eauto using star_marginals.
  exists size, kind, sigma, sigma'. do 3 (split; [auto|]). split; [|split].
  - split; [apply Hvalid'|]. intros a a' Ha Ha' _. destruct HB' as [Hpossible _].
    apply (copy_ef1 m Delta size kind v Hkind (fun a => received (B' a) i)); auto.
    apply (sorted_groups_ef1 m v i p g); [auto|apply Hgroups| |]; eapply star_picks; eauto.
  - now apply (copy_welfare m Delta size kind v HDelta Hkind Hv _ _ _ HB).
  - apply (copy_welfare m Delta size kind v HDelta Hkind Hv _ _ _ HB'); auto.
    now apply (rounding_loss m v y_i i p g D).
Qed.

Lemma loss_by_copies : lemma_4_by_copies.
Proof.
  intros loss Htheorem3 m v y_i i p g D Hrounded
    (a & Ha & Hy)%common_denominator (b & Hb & HD)%common_denominator.
  destruct (two_copy_allocations m v y_i i p g D (a * b)%nat)
    as (size & kind & sigma & sigma' & [Hkind _] & _ & _ & Hef1 & Hsigma & Hsigma'); [auto|lia|..].
  - intros S. split; [rewrite Nat.mul_comm|]; now apply multiple_finer, Pr_multiple.
  - apply Htheorem3 in Hef1; [|lia|intros k Hk; now apply Hrounded, Hkind]. specialize (Hef1 sigma).
    rewrite Hsigma, Hsigma', <- exp_plus in Hef1. apply ln_monotone in Hef1; [|apply exp_pos].
    rewrite !ln_exp in Hef1. unfold rounding_gap. lra.
Qed.
