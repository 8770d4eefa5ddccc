(* The bounds of Tangents.v hold for every selection T of the offers. *)

From Coq Require Import ZArith List Bool Permutation Sorted Lia.
From NSW Require Import checker.Primitives checker.PrimitiveFacts checker.Tangents checker.PartFacts.
Import ListNotations.
Local Open Scope Z_scope.

Definition floored (x : offer) : Z := slope x * worth x.

Lemma gain_sum s T : zs (gain s) T = s * zs worth T - zs floored T.
Proof. induction T; [cbv [zs]; simpl; lia|]. rewrite !zs_cons, IHT. unfold gain, floored. ring. Qed.

Lemma climb_spec l : forall p, let q := fold_left climb l p in
  fst p <= fst q /\ (forall x, In x l -> slope x <= fst q) /\
  fst (snd q) = fst (snd p) + zs worth l /\ snd (snd q) = snd (snd p) + zs floored l.
Proof.
  induction l as [|x l IH]; intros p; cbn [fold_left]; [cbv [zs]; simpl; intuition lia|].
  destruct (IH (climb p x)) as (A & B & C & D). cbv zeta. rewrite C, D, !zs_cons. unfold floored at 2.
  cbn [climb fst snd] in A |- *. repeat split; try lia. intros y [<-|I]; [lia | auto].
Qed.

Lemma sorted_from s l : StronglySorted (fun a b => slope a <= slope b) l ->
  forall k, s <= nth k (map slope l) s -> forall x, In x (skipn k l) -> s <= slope x.
Proof.
  induction 1 as [|y l S IH F]; intros [|k] H x I; simpl in *; try tauto; eauto.
  rewrite Forall_forall in F. destruct I as [<-|I]; [|apply F in I]; lia.
Qed.

Theorem relaxed_sound weight peak offers held z T :
  (forall x, In x offers -> 0 < worth x) -> part T offers ->
  snd (relaxed weight peak (ladder_of weight offers) held) = Some z ->
  exists s, 1 <= s /\ peak s + s * held + zs (gain s) T <= z.
Proof.
  intros W P. apply (part_sorted slope) in P. pose proof (sort_by_sorted slope offers) as S.
  assert (W' : forall x, In x (sort_by slope offers) -> 0 < worth x) by (intros x; rewrite sort_by_permutation; auto).
  unfold relaxed, ladder_of. cbn [slopes parts turns snd]. set (l := sort_by slope offers) in *.
  set (k := Nat.min _ _). rewrite scan_nth by (unfold k; rewrite map_length; lia).
  destruct (climb_spec (firstn k l) (1, (0, 0))) as (A & B & -> & ->). cbn [fst snd] in *.
  set (s := Z.max _ (Z.min _ _)). destruct (Z.leb_spec s (nth k (map slope l) s)) as [H|]; [|discriminate].
  intros [= <-]. exists s. split; [lia|].
  apply (part_positive_terms (gain s)) in P. rewrite <- (firstn_skipn k l) in P, W'. rewrite zs_app in P.
  rewrite (zs_ext _ (gain s) (firstn k l)), (zs_ext _ (fun _ => 0) (skipn k l)), (gain_sum s (firstn k l)) in P.
  - enough (zs (fun _ => 0) (skipn k l) = 0) by lia. clear. induction (skipn k l); auto.
  - intros x I. pose proof (sorted_from s l S k H x I). assert (0 < worth x) by auto with datatypes.
    unfold gain. clearbody s. nia.
  - intros x I. assert (slope x <= s) by (apply B in I; lia). assert (0 < worth x) by auto with datatypes.
    unfold gain. clearbody s. nia.
Qed.

Theorem by_size_sound peak s offers T : part T offers ->
  peak s + zs (gain s) T <= nth (length T) (by_size peak s offers) 0.
Proof.
  intros P. apply (part_sorted (fun x => - gain s x)) in P. unfold by_size, spend, ranked.
  rewrite scan_nth, firstn_map by (rewrite map_length; now apply part_length).
  apply (part_greatest_terms (gain s) _ (sort_by_sorted _ _)) in P. unfold zs at 2 in P.
  enough (E : forall l a, fold_left Z.add l a = a + zsum l) by (rewrite E; lia).
  induction l; intros; simpl; rewrite ?IHl; lia.
Qed.

Theorem sizes_sound weight peak held offers possible T :
  sizes weight peak held offers = Some possible -> part T offers ->
  (forall s, 1 <= s -> 0 < peak s + s * held + zs (gain s) T) ->
  exists s, 1 <= s /\ In (length T, s) possible.
Proof.
  unfold sizes. intros E P H.
  match type of E with context [loop ?f ?m ?s ?a] => set (v := loop f m s a) in E end.
  assert (I : In (length T) (open v)).
  { apply loop_invariant with (P := fun v => In (length T) (open v)).
    - clear v E. intros v I _. unfold survey_step. set (s := Z.max 1 _). set (left := filter _ (open v)).
      enough (In (length T) left) by (destruct (negb _); [|destruct (48 <=? _); [|destruct (_ <? _)]]; assumption).
      apply filter_In. split; auto. apply Z.ltb_lt.
      pose proof (by_size_sound peak s offers T P). specialize (H s ltac:(lia)). lia.
    - apply in_seq. apply part_length in P. lia. }
  clearbody v. destruct (next_size v); [discriminate|]. injection E as <-.
  eexists. split; [|apply in_map_iff; exists (length T); split; [reflexivity | exact I]]. destruct (slope_for _ _); lia.
Qed.

(* A selection within [excess] of the bound by the positive terms has each offer of a gain of at least
   [excess], and none of a loss as great. *)
Theorem forced s excess offers T :
  0 < excess -> part T offers -> zs (fun x => Z.max 0 (gain s x)) offers - excess < zs (gain s) T ->
  let live := filter (fun x => - excess <? gain s x) offers in
  exists T', Permutation T (filter (fun x => excess <=? gain s x) live ++ T') /\
             part T' (filter (fun x => gain s x <? excess) live).
Proof.
  intros E [U P] H. rewrite <- (zs_permutation _ _ _ P), zs_app in H.
  assert (A : forall l, zs (gain s) l <= zs (fun x => Z.max 0 (gain s x)) l) by (intros; apply zs_le; lia).
  assert (B : forall l, 0 <= zs (fun x => Z.max 0 (gain s x)) l) by (intros; apply zs_nonneg; lia).
  assert (HT : forall x, In x T -> - excess <? gain s x = true).
  { intros x I. apply in_split in I as (a & b & ->). rewrite !zs_app, !zs_cons in H.
    pose proof (A a). pose proof (A b). pose proof (B U). lia. }
  assert (HU : forall x, In x U -> excess <=? gain s x = false).
  { intros x I. apply in_split in I as (a & b & ->). rewrite !zs_app, !zs_cons in H.
    pose proof (B a). pose proof (B b). pose proof (A T). lia. }
  assert (F : forall p (l r : list offer), Permutation l r -> Permutation (filter p l) (filter p r)).
  { intros p l r.
    induction 1; simpl; [auto | | | eapply perm_trans; eauto]; repeat destruct (p _); auto using perm_swap. }
  apply (F (fun x => - excess <? gain s x)) in P. rewrite filter_app in P.
  replace (filter _ T) with T in P by (clear - HT; induction T; simpl; [|rewrite HT, <- IHT]; auto with datatypes).
  exists (filter (fun x => gain s x <? excess) T). split.
  - rewrite <- (F _ _ _ P), filter_app. replace (filter _ (filter _ U)) with (@nil offer).
    + rewrite app_nil_r, (filter_ext (fun x => gain s x <? excess) (fun x => negb (excess <=? gain s x))).
      * symmetry. apply filter_split.
      * intros. apply Z.ltb_antisym.
    + clear - HU. induction U; simpl; auto. destruct (_ <? _); simpl; rewrite ?HU; auto with datatypes.
  - eexists. rewrite <- filter_app. apply F, P.
Qed.
