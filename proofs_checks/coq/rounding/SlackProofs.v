(* [fill_slack] makes (1) an equality, and only ever adds items to bundles. *)

From Coq Require Import Reals List Permutation Lra Lia.
From NSW Require Import Statements Basics Masses Filling checker.Primitives checker.PrimitiveFacts Slack.
Import ListNotations.
Local Open Scope R_scope.

Section Columns.
  Variable Delta : Z.
  Hypothesis HDelta : (0 < Delta)%Z.
  Implicit Types (f : nat -> list nat -> R) (P : nat -> list nat -> Prop) (columns : list column).

  Definition total f columns : R :=
    sum_over columns (fun c => real Delta (fst (entry c)) * f (agent c) (snd (entry c))).
  Definition load (j : nat) := total (fun _ S => one_if (has S j)).
  Definition every P : list column -> Prop := Forall (fun c => (0 < fst (entry c))%Z /\ P (agent c) (snd (entry c))).

  (* What survives, or rises, when one of the items J joins a bundle, does so on the way to [after]. *)
  Definition grown (J : nat -> Prop) (before after : list column) : Prop :=
    forall P f, (forall i S j, J j -> P i S -> P i (j :: S) /\ f i S <= f i (j :: S)) ->
      every P before -> every P after /\ total f before <= total f after.

  Lemma grown_permuted J before after : Permutation after before -> grown J before after.
  Proof.
    intros H P f _ Hevery. unfold every, total. rewrite (sum_over_permuted _ _ _ H). split; [now rewrite H|lra].
  Qed.

  Lemma grown_twice J a b c : grown J a b -> grown J b c -> grown J a c.
  Proof. intros Hab Hbc P f H [Hb ?]%(Hab P f H). destruct (Hbc P f H Hb). split; [auto|lra]. Qed.

  Let positive := every (fun _ _ => True).

  Lemma grown_positive J before after : grown J before after -> positive before -> positive after.
  Proof. intros H. apply (H _ (fun _ _ => 0)). intros. split; [easy|lra]. Qed.

  Lemma grown_unchanged J before after f : grown J before after -> positive before ->
    (forall i S j, J j -> f i (j :: S) = f i S) -> total f after = total f before.
  Proof.
    intros H Hpositive Hf.
    assert (Hscaled : forall c, c * total f before <= c * total f after).
    { intros c. unfold total. rewrite <- !sum_over_scale.
      eapply Rle_trans; [|eapply Rle_trans; [apply (H (fun _ _ => True) (fun i S => c * f i S)); auto|]].
      - apply sum_over_le. intros. lra.
      - intros i S j ->%(Hf i S). split; [easy|lra].
      - apply sum_over_le. intros. lra. }
    pose proof (Hscaled 1). pose proof (Hscaled (-1)). lra.
  Qed.

  (** * One item *)

  Lemma give_first j fresh slack c rest : give j fresh slack (c :: rest) =
    join j fresh (taken j slack c) c ++ give j fresh (slack - taken j slack c) rest.
  Proof. reflexivity. Qed.

  Lemma total_join j fresh f part c : (0 <= part <= fst (entry c))%Z ->
    total f (join j fresh part c) =
    total f [c] + real Delta part * (f (agent c) (j :: snd (entry c)) - f (agent c) (snd (entry c))).
  Proof.
    destruct c as [k i [mass items]]. unfold join, total. simpl. intros H.
    destruct (Z.leb_spec part 0); [replace part with 0%Z by lia; rewrite real_0|destruct (Z.ltb_spec part mass)];
      simpl; rewrite ?real_minus; try ring. replace part with mass by lia. ring.
  Qed.

  Lemma taken_range j slack c : (0 <= slack)%Z -> (0 < fst (entry c))%Z ->
    (0 <= taken j slack c <= fst (entry c))%Z /\ (0 <= slack - taken j slack c)%Z.
  Proof. unfold taken. destruct (entry c). simpl. destruct has; lia. Qed.

  Lemma total_app f a b : total f (a ++ b) = total f a + total f b.
  Proof. apply sum_over_app. Qed.

  Lemma give_grows j fresh columns : forall slack, (0 <= slack)%Z -> grown (eq j) columns (give j fresh slack columns).
  Proof.
    induction columns as [|c rest IH]; intros slack Hslack; [now apply grown_permuted|].
    intros P f H [[Hmass HP] Hrest]%Forall_cons_iff. destruct (taken_range j slack c) as [Hpart Hleft]; auto.
    destruct (IH _ Hleft P f H Hrest) as [Hevery Htotal], (H _ _ j eq_refl HP) as [HP' Hf].
    rewrite give_first. split.
    - apply Forall_app. split; [|auto]. unfold join. destruct c as [k i [mass items]]. set (part := taken _ _ _).
      simpl in *.
      destruct (Z.leb_spec part 0); [|destruct (Z.ltb_spec part mass)]; repeat constructor; simpl; auto; lia.
    - rewrite (total_app f [c] rest : total f (c :: rest) = _), total_app, total_join by auto.
      assert (0 <= real Delta (taken j slack c)) by (rewrite <- (real_0 Delta); now apply real_le). nra.
  Qed.

  Lemma give_load j fresh columns : positive columns -> forall slack, (0 <= slack)%Z ->
    let lacking := total (fun _ _ => 1) columns - load j columns in
    0 <= lacking /\ load j (give j fresh slack columns) = load j columns + Rmin (real Delta slack) lacking.
  Proof.
    unfold load. induction 1 as [|c rest [Hmass _] _ IH]; intros slack Hslack;
      pose proof (proj1 (real_le Delta HDelta _ _) Hslack) as Hreal; rewrite real_0 in Hreal.
    { unfold total. simpl. rewrite Rmin_right; lra. }
    destruct (taken_range j slack c) as [Hpart Hleft]; auto. destruct (IH _ Hleft) as [Hlacking Hload].
    cbv zeta. rewrite give_first. change (c :: rest) with ([c] ++ rest). rewrite !total_app, total_join, Hload by auto.
    revert Hlacking. generalize (total (fun _ _ => 1) rest), (total (fun _ S => one_if (has S j)) rest).
    intros all held ?.
    apply (real_positive Delta) in Hmass; auto. unfold taken, total. destruct c as [k i [mass items]]. simpl in *.
    rewrite Nat.eqb_refl, real_minus. destruct has; simpl.
    - rewrite real_0. unfold Rmin. repeat destruct Rle_dec; lra.
    - destruct (Z.min_spec mass slack) as [[Hless%(real_lt Delta) ->]|[Hless%(real_le Delta) ->]]; auto;
        unfold Rmin; repeat destruct Rle_dec; lra.
  Qed.

  Lemma marginal_real y_i j : real Delta (marginal y_i j) = x (over Delta has y_i) j.
  Proof.
    unfold marginal, x, Pr. rewrite real_zsum, E_over. apply sum_over_ext. intros [mass items] _. simpl.
    destruct has; rewrite ?real_0; ring.
  Qed.

  Lemma fill_item_right liking columns j : let after := fill_item Delta liking columns j in
    grown (eq j) columns after /\
    (positive columns -> load j columns <= 1 <= total (fun _ _ => 1) columns -> load j after = 1).
  Proof.
    unfold fill_item. set (slack := (Delta - _)%Z). set (sorted := sort_by _ (sort_by _ _)).
    assert (Hsorted : Permutation sorted columns) by (unfold sorted; now rewrite !sort_by_permutation).
    assert (Hslack : real Delta slack = 1 - load j columns).
    { unfold slack. rewrite real_minus, real_whole, marginal_real by auto. unfold x, Pr.
      now rewrite E_over, sum_over_map. }
    destruct (Z.leb_spec slack 0) as [H%(real_le Delta)|H]; auto; split.
    - now apply grown_permuted.
    - rewrite real_0 in H. lra.
    - apply grown_twice with sorted; [now apply grown_permuted|apply give_grows; lia].
    - intros Hpositive Hload. destruct (give_load j (length columns) sorted) with slack as [_ ->]; [|lia|].
      + unfold positive, every. now rewrite Hsorted.
      + unfold load, total in *. rewrite !(sum_over_permuted _ _ _ Hsorted), Rmin_left; lra.
  Qed.

  (** * All the items *)

  Lemma fill_items_right liking columns m : positive columns -> 1 <= total (fun _ _ => 1) columns ->
    (forall j, (j < m)%nat -> load j columns <= 1) ->
    let after := fold_left (fill_item Delta liking) (seq 0 m) columns in
    grown (fun j => (j < m)%nat) columns after /\ forall j, (j < m)%nat -> load j after = 1.
  Proof.
    intros Hpositive Hmass. induction m as [|m IH]; intros Hloads; [split; [now apply grown_permuted|easy]|].
    rewrite seq_S, fold_left_app. cbn [fold_left Nat.add]. destruct IH as [Hgrown Hfull]; [auto|].
    set (so_far := fold_left _ _ _) in *. destruct (fill_item_right liking so_far m) as [Hstep Hfilled].
    pose proof (grown_positive _ _ _ Hgrown Hpositive) as Hstill.
    assert (Hother : forall J a b k, grown J a b -> positive a -> ~ J k -> load k b = load k a).
    { intros J a b k Hab Ha Hk. apply (grown_unchanged J); auto. intros _ S j Hj. simpl.
      destruct (Nat.eqb_spec j k); now subst. }
    split.
    - apply grown_twice with so_far; intros P f H; [apply Hgrown|apply Hstep]; intros; apply H; auto; lia.
    - intros j Hj. destruct (Nat.eq_dec m j) as [<-|]; [|rewrite (Hother _ _ _ j Hstep); auto; apply Hfull; lia].
      apply Hfilled; auto. rewrite (Hother _ _ _ m Hgrown), (grown_unchanged _ _ _ _ Hgrown); auto. lia.
  Qed.

  (** * Columns, and each agent's lottery *)

  Definition own (i : nat) (f : bundle -> R) (k : nat) (S : list nat) : R := one_if (k =? i) * f (has S).

  Lemma columns_listed n y :
    map (fun c => (agent c, entry c)) (columns_of n y) = flat_map (fun i => map (pair i) (nth i y [])) (seq 0 n).
  Proof.
    unfold columns_of. rewrite map_map. generalize O at 1.
    change (fun i => map (fun e : Z * list nat => (i,
      e)) (nth i y [])) with (fun i => map (@pair _ (Z * list nat) i) (nth i y [])).
    induction (flat_map _ _) as [|[i e] l IH]; intros k; simpl; now rewrite ?IH.
  Qed.

  Lemma total_at_start n y f :
    total f (columns_of n y) = sum n (fun i => sum_over (nth i y []) (fun e => real Delta (fst e) * f i (snd e))).
  Proof.
    etransitivity; [symmetry; apply (sum_over_map (fun c => (agent c, entry c)) _
                                       (fun ie => real Delta (fst (snd ie)) * f (fst ie) (snd (snd ie))))|].
    rewrite columns_listed, sum_over_flat. apply sum_ext. intros. now rewrite sum_over_map.
  Qed.

  Lemma every_at_start n y P : (forall i, (i < n)%nat -> distribution (y_of Delta y i)) ->
    (forall i S, (i < n)%nat -> possible (y_of Delta y i) (has S) -> P i S) -> every P (columns_of n y).
  Proof.
    intros Hy HP. apply Forall_forall. intros c H%(in_map (fun c => (agent c, entry c))). rewrite columns_listed in H.
    apply in_flat_map in H as (i & Hi%in_range & ([z S] & [= <- <-] & H)%in_map_iff). split.
    - apply Hy, distribution_over in Hi; auto. now apply Hi.
    - apply HP, possible_over; eauto.
  Qed.

  Lemma fill_slack_right n m liking y : (0 < n)%nat ->
    (forall j, (j < m)%nat -> sum n (fun i => x (y_of Delta y i) j) <= 1) ->
    (forall i, (i < n)%nat -> distribution (y_of Delta y i)) ->
    fills n m (y_of Delta y) (y_of Delta (fill_slack Delta n m liking y)).
  Proof.
    intros Hn Hitems Hy. pose proof (fun P => every_at_start n y P Hy) as Hstart.
    assert (Hpositive : positive (columns_of n y)) by now apply Hstart.
    assert (Hall : forall f : nat -> bundle -> R,
      total (fun i S => f i (has S)) (columns_of n y) = sum n (fun i => E (y_of Delta y i) (f i))).
    { intros f. rewrite total_at_start. apply sum_ext. intros. symmetry. apply E_over. }
    destruct (fill_items_right liking (columns_of n y) m Hpositive) as [Hgrown Hfull].
    { rewrite (Hall (fun _ _ => 1)), (sum_ext _ _ (fun _ => 1)), sum_const by auto using E_const.
      apply le_INR in Hn. simpl in Hn. lra. }
    { intros j Hj. unfold load. rewrite (Hall (fun _ S => one_if (S j))). now apply Hitems. }
    unfold fill_slack. set (after := fold_left _ _ _) in *. set (y' := y_of Delta (map _ _)).
    assert (Hy' : forall i, (i < n)%nat -> y' i = over Delta has (map entry (filter (fun c => agent c =? i) after))).
    { intros i Hi. unfold y', y_of. now rewrite (map_nth (map entry) _ []), buckets_nth. }
    assert (Hafter : forall i (f : bundle -> R), (i < n)%nat -> E (y' i) f = total (own i f) after).
    { intros i f Hi. rewrite Hy', E_over, sum_over_map, sum_over_kept by auto. apply sum_over_ext. intros. unfold own.
      ring. }
    assert (Hbefore : forall i (f : bundle -> R), (i < n)%nat -> E (y_of Delta y i) f =
      total (own i f) (columns_of n y)).
    { intros i f Hi. unfold own. rewrite (Hall (fun k S => one_if (k =? i) * f S)).
      rewrite <- (sum_pick_below n i (fun i => E (y_of Delta y i) f)) by auto.
      apply sum_ext. intros k _. now rewrite E_scale, Nat.eqb_sym. }
    assert (Hin : forall P i e, every P after -> In e (map entry (filter (fun c => agent c =? i) after)) ->
      (0 < fst e)%Z /\ P i (snd e)).
    { intros P i e H (c & <- & [Hc <-%Nat.eqb_eq]%filter_In)%in_map_iff. revert c Hc. now apply Forall_forall. }
    apply fills_by_agents; [|intros i Hi; split].
    - intros j Hj. rewrite <- (Hfull j Hj).
      rewrite (sum_ext _ _ (fun i => total (own i (fun S => one_if (S j))) after)) by (intros; now apply Hafter).
      unfold sum, total. rewrite sum_over_swap. apply sum_over_ext. intros c Hc. rewrite sum_over_scale. f_equal.
      apply (sum_pick_below n (agent c) (fun _ => one_if (has (snd (entry c)) j))).
      destruct (Hgrown (fun i _ => (i < n)%nat) (fun _ _ => 0)) as [H _]; [split; [auto|lra]|auto|].
      now apply (proj1 (Forall_forall _ _) H).
    - split.
      + intros q S. rewrite Hy' by auto. intros (e & [= <- _] & He)%in_map_iff. apply real_positive; auto.
        now apply (Hin _ i e (grown_positive _ _ _ Hgrown Hpositive)).
      + rewrite total_as_E, Hafter, (grown_unchanged _ _ _ _ Hgrown), <- Hbefore; auto using E_const.
    - intros m' v Hv Hfinite. rewrite Hafter, Hbefore by auto.
      destruct (Hgrown (fun k S => k = i -> 0 < value m' v (has S)) (own i (fun S => ln (value m' v S)))) as [H ?].
      + intros k S j _ HS. unfold own. change (has (j :: S)) with (with_item j (has S)).
        destruct (Nat.eqb_spec k i) as [->|]; simpl; [|split; [easy|lra]].
        destruct (with_item_no_worse m' v j (has S)); auto. split; [auto|lra].
      + apply Hstart. intros k S _ HS ->. auto.
      + split; [|auto]. rewrite Hy' by auto. intros S (z & items & He & ->)%possible_over. now apply (Hin _ i _ H He).
  Qed.
End Columns.
