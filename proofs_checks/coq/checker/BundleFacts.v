(* If [bundles_bounded] says true, (5) holds for every bundle.

   The invariant of the search: if some bundle fails, then some state of the front has a completion that fails. *)

From Coq Require Import ZArith QArith Qreals Reals List Bool Permutation Lia Lra.
From NSW Require Import checker.Primitives checker.PrimitiveFacts checker.Logs checker.SeriesFacts checker.LogFacts.
From NSW Require Import checker.Keys checker.KeyFacts checker.Tangents checker.TangentFacts checker.PartFacts
  checker.Bundles.
Import ListNotations.
Local Open Scope R_scope.

(** * Dominance *)

Definition keeps (before after : list state) : Prop :=
  incl after before /\ forall b, In b before -> exists a, In a after /\ dominates a b = true.

Lemma sweep_keeps front : keeps front (sweep front).
Proof.
  assert (refl : forall a, dominates a a = true).
  { intros. unfold dominates. now rewrite Z.leb_refl, Z.eqb_refl, orb_true_r. }
  destruct front as [|first rest]; [now split|]. unfold sweep. set (f := fun last b => _).
  assert (H : forall l a flag, exists kept,
            map fst (filter snd (scan f l (a, flag))) = (if flag then [a] else []) ++ kept /\
            incl kept l /\ forall b, In b l -> exists c, In c (a :: kept) /\ dominates c b = true).
  { induction l as [|b l IH]; intros a flag; [exists []; now destruct flag|].
    cbn [scan]. unfold f at 2. cbn [fst]. destruct (dominates a b) eqn:D.
    - destruct (IH a false) as (kept & E & I & K). exists kept.
      split; [destruct flag; simpl; now rewrite E | split; auto with datatypes].
      intros c [<-|C]; eauto with datatypes.
    - destruct (IH b true) as (kept & E & I & K). exists (b :: kept).
      split; [destruct flag; simpl; now rewrite E | split; auto with datatypes].
      intros c [<-|C]; [eauto with datatypes|]. destruct (K c C) as (d & ? & ?). eauto with datatypes. }
  destruct (H rest first true) as (kept & -> & I & K). split; simpl; auto with datatypes. intros b [<-|B]; eauto.
Qed.

(** * The search *)

Section Search.
  (* [benefit] is w ln v - beta, and [cost] an offer's price, both in fixed point and exact. *)
  Variables (g : question) (benefit : Z -> R) (scale : R) (held : Z) (order : list offer) (key : logsum -> Z).

  Definition cost (T : list offer) : R := scale * rsum (map price T) denote.

  Definition priced (x : offer) : Prop :=
    (0 < worth x)%Z /\ (floored x <= cheapest x)%Z /\
    IZR (cheapest x) <= scale * denote (price x) <= IZR (dearest x).

  Definition fails (value : Z) (paid : R) : Prop := (0 < value)%Z /\ paid < benefit value.

  Hypothesis offers_priced : forall x, In x order -> priced x.
  Hypothesis benefit_rises : forall u v, (0 < u <= v)%Z -> benefit u <= benefit v.
  Hypothesis peak_above : forall s v, (1 <= s)%Z -> (0 < v)%Z -> benefit v <= IZR (peak g s + s * v).
  Hypothesis holds_sound : forall v T, holds g v T = true -> ~ fails v (cost T).

  Lemma cost_app a b : cost (a ++ b) = cost a + cost b.
  Proof. unfold cost. rewrite map_app, rsum_app. ring. Qed.

  Lemma cost_permutation a b : Permutation a b -> cost a = cost b.
  Proof. intros H. unfold cost. f_equal. now apply rsum_permutation, Permutation_map. Qed.

  Lemma cost_bounds T : (forall x, In x T -> priced x) -> IZR (zs cheapest T) <= cost T <= IZR (zs dearest T).
  Proof.
    intros H. unfold zs, cost. rewrite !IZR_zsum, rsum_map, <- rsum_scale. split; apply rsum_le; intros; now apply H.
  Qed.

  Lemma floored_below T : (forall x, In x T -> priced x) -> (zs floored T <= zs cheapest T)%Z.
  Proof. intros H. apply zs_le. intros. now apply H. Qed.

  Definition valid (rest : list offer) (a : state) : Prop :=
    part (chosen a ++ rest) order /\ total a = (held + zs worth (chosen a))%Z /\ least a = zs cheapest (chosen a) /\
    most a = zs dearest (chosen a) /\ fingerprint a = zs key (map price (chosen a)).

  Definition spoils (T : list offer) (a : state) : Prop := fails (total a + zs worth T) (cost (chosen a) + cost T).

  Definition witnessed (rest : list offer) (front : list state) : Prop :=
    (forall a, In a front -> valid rest a) /\ exists a T, In a front /\ part T rest /\ spoils T a.

  Lemma valid_chosen rest a : valid rest a -> part (chosen a) order.
  Proof. intros [P _]. eapply part_trans; [apply part_left | exact P]. Qed.

  Lemma spoils_tangents rest a T : valid rest a -> part T rest -> spoils T a ->
    forall s, (1 <= s -> 0 < peak g s + s * total a - least a + zs (gain s) T)%Z.
  Proof.
    intros (P & _ & -> & _) PT [V F] s Hs. apply (peak_above s) in V; auto. rewrite <- cost_app in F.
    assert (K : forall x, In x (chosen a ++ T) -> priced x).
    { intros x I. eapply offers_priced, part_in, I. eapply part_trans; [apply part_app, PT | exact P]. }
    destruct (cost_bounds _ K) as [L _]. pose proof (floored_below T ltac:(auto with datatypes)).
    assert (G : IZR (zs cheapest (chosen a ++ T)) < IZR (peak g s + s * (total a + zs worth T))) by lra.
    apply lt_IZR in G. rewrite zs_app in G. rewrite gain_sum. lia.
  Qed.

  Lemma witnessed_take x rest front :
    witnessed (x :: rest) front -> witnessed rest (front ++ map (take x (key (price x))) front).
  Proof.
    intros [V (a & T & I & P & F)]. split.
    - intros b B. apply in_app_or in B as [B|B]; [|apply in_map_iff in B as (c & <- & B)]; destruct (V _ B) as (Q & E).
      + split; auto. eapply part_trans; [apply part_app | exact Q]. exists [x]. apply Permutation_app_comm.
      + split; cbn [take chosen total least most fingerprint map].
        * eapply part_trans; [apply part_permutation, Permutation_middle | exact Q].
        * rewrite !zs_cons. lia.
    - apply part_cons in P as [P | (T' & E & P)]; [exists a, T; auto with datatypes|].
      exists (take x (key (price x)) a), T'. split; [auto using in_map with datatypes | split; auto].
      unfold spoils in *. rewrite (zs_permutation _ _ _ E), (cost_permutation _ _ E), zs_cons, Z.add_assoc in F.
      cbn [take chosen total]. replace (cost (x :: chosen a) + cost T') with (cost (chosen a) + cost (x :: T')); auto.
      unfold cost. simpl. ring.
  Qed.

  Lemma witnessed_filter rest front after : incl after front ->
    (forall a T, In a front -> valid rest a -> part T rest -> spoils T a -> In a after) ->
    witnessed rest front -> witnessed rest after.
  Proof. intros I K [V (a & T & A & P & F)]. split; auto. exists a, T. eauto 6. Qed.

  Lemma witnessed_promising rest front : witnessed rest front -> witnessed rest (map snd (promising g rest front)).
  Proof.
    unfold promising, spend. apply witnessed_filter.
    - intros a I. apply in_map_iff in I as (p & <- & I). apply filter_In, proj1, in_map_iff in I as (b & <- & I).
      exact I.
    - intros a T I V P F. apply in_map_iff. eexists (_, a). split; [reflexivity|]. apply filter_In.
      split; [apply in_map_iff; exists a; split; [reflexivity | exact I]|]. cbn [fst]. apply Z.ltb_lt.
      destruct (snd (relaxed _ _ _ _)) eqn:E; [|lia]. eapply relaxed_sound in E as (s & Hs & E); [| |exact P].
      + pose proof (spoils_tangents _ _ _ V P F s Hs). lia.
      + intros x X. eapply offers_priced, part_in; [apply V | auto with datatypes].
  Qed.

  Lemma witnessed_of_sizes possible rest front : sizes (weight g) (peak g) held order = Some possible ->
    witnessed rest front -> witnessed rest (of_sizes g possible rest front).
  Proof.
    intros E. apply witnessed_filter; [apply incl_filter|]. intros a T I V P F.
    pose proof (spoils_tangents _ _ _ V P F) as H. destruct V as (Q & Et & El & _).
    destruct (sizes_sound _ _ _ _ _ (chosen a ++ T) E) as (s & Hs & K); cycle 2.
    - apply filter_In. split; auto. apply existsb_exists. eexists. split; [apply in_map, K|]. cbn [snd].
      rewrite app_length, Nat.add_comm, Nat.add_sub. pose proof (by_size_sound (peak g) s _ _ P).
      apply part_length in P.
      specialize (H s Hs). rewrite !andb_true_iff, !Nat.leb_le, Z.ltb_lt. lia.
    - eapply part_trans; [apply part_app, P | exact Q].
    - intros s Hs. specialize (H s Hs). rewrite zs_app, (gain_sum s (chosen a)). rewrite Et in H.
      pose proof (floored_below (chosen a) ltac:(eauto using part_in with datatypes)). lia.
  Qed.

  Lemma witnessed_pruned rest front : witnessed rest front ->
    let next := pruned g (fun _ => sizes (weight g) (peak g) held order) rest front in
    witnessed (ahead next) (front_of next).
  Proof.
    intros W. unfold pruned. destruct (Nat.ltb _ _); auto. apply witnessed_promising in W.
    destruct (crowded _), (guess_holds _ _ _); auto. destruct (sizes _ _ _ _) eqn:E; auto. now apply witnessed_of_sizes.
  Qed.

  Lemma witnessed_sweep bits rank rest front : keys (map price order) = Some (key, bits) ->
    witnessed rest front -> witnessed rest (sweep (sort_by rank front)).
  Proof.
    intros Hkey [V (b & T & B & P & Fv & F)]. destruct (sweep_keeps (sort_by rank front)) as [I K].
    assert (V' : forall a, In a (sweep (sort_by rank front)) -> valid rest a).
    { intros a A. apply V. rewrite <- (sort_by_permutation rank front). auto. }
    split; auto. destruct (K b) as (a & A & D); [now rewrite sort_by_permutation|]. exists a, T.
    apply andb_prop in D as [Dv D]. apply Z.leb_le in Dv. repeat split; auto; [lia|].
    pose proof (benefit_rises (total b + zs worth T) (total a + zs worth T) ltac:(lia)).
    enough (cost (chosen a) <= cost (chosen b)) by lra.
    apply V in B. apply V' in A. pose proof (valid_chosen _ _ A) as Pa. pose proof (valid_chosen _ _ B) as Pb.
    destruct A as (_ & _ & _ & Ma & Ka), B as (_ & _ & Lb & _ & Kb). apply orb_prop in D as [D|D].
    - apply Z.leb_le, IZR_le in D. rewrite Ma, Lb in D.
      destruct (cost_bounds (chosen a)), (cost_bounds (chosen b)); eauto using part_in. lra.
    - apply Z.eqb_eq in D. right. unfold cost. f_equal. apply (keys_sound _ _ _ Hkey); auto using part_map. congruence.
  Qed.

  Lemma search_with_key bits T : keys (map price order) = Some (key, bits) ->
    part T order -> fails (held + zs worth T) (cost T) -> search g held order = false.
  Proof.
    intros Hkey P F. unfold search, memo, spend. rewrite Hkey. cbv zeta. set (last := loop _ _ _ _).
    assert (W : witnessed (ahead last) (front_of last)).
    { apply loop_invariant with (P := fun now => witnessed (ahead now) (front_of now)).
      - intros now W _. destruct (ahead now) as [|x rest] eqn:E; [now rewrite E|]. destruct (too_large _ _); auto.
        apply witnessed_pruned. apply witnessed_take in W. unfold undominated.
        destruct (existsb _ _); eauto using witnessed_sweep.
      - split.
        + intros a [<-|[]]. split; [now apply part_permutation | cbv [zs]; simpl; lia].
        + eexists _, T. split; [now left | split; auto]. unfold spoils. cbn [chosen total].
          replace (cost [] + cost T) with (cost T); auto. unfold cost. simpl. ring. }
    clearbody last. destruct W as [_ (a & U & A & PU & FU)]. apply not_true_is_false. rewrite forallb_forall.
    intros H. apply H, andb_prop in A as [N A]. apply Nat.eqb_eq in N. apply part_length in PU.
    destruct U; [|simpl in PU; lia]. apply (holds_sound _ _ A). unfold spoils in FU.
    now rewrite <- cost_app, app_nil_r, Z.add_0_r in FU.
  Qed.
End Search.

(** * One agent *)

Lemma below_tangent w a v : 0 < w -> 0 < a -> 0 < v -> w * ln v <= a * v + w * (ln w - ln a - 1).
Proof.
  intros Hw Ha Hv. assert (P : 0 < a * v / w) by (apply Rdiv_lt_0_compat; nra).
  pose proof (exp_ineq1_le (ln (a * v / w))) as H. rewrite exp_ln, ln_quotient, ln_mult in H by (auto; nra).
  replace (a * v) with (w * (a * v / w)) by (field; lra). nra.
Qed.

Lemma real_peak_sound bits w s v : (0 <= bits)%Z -> 0 < Q2R w -> (1 <= s)%Z -> (0 < v)%Z ->
  one bits * (Q2R w * ln (IZR v)) <= IZR (real_peak bits w s + s * v).
Proof.
  intros Hb Hw Hs Hv. unfold real_peak. set (sum := ls_sum _). pose proof (one_positive _ Hb) as U.
  destruct (enclose_sound bits sum Hb) as [B _]. unfold sum at 2 in B.
  rewrite denote_sum, !rsum_cons, denote_const, !denote_ln, Q2R_opp, Q2R_mult in B.
  unfold inject_Z in B. rewrite !Q2R_integer, opp_IZR in B. cbn [rsum fold_right] in B.
  destruct (ln_long_sound bits s Hb ltac:(lia)) as [L _].
  destruct (floor_div (Qnum w * fst (ln_long (bits, s))) (Zpos (Qden w)) eq_refl) as [D _].
  replace (IZR (Qnum w * fst (ln_long (bits, s))) / _) with (Q2R w * IZR (fst (ln_long (bits, s)))) in D
    by (unfold Q2R; rewrite mult_IZR; lra).
  assert (Ps : 0 < IZR s) by (apply IZR_lt; lia). apply IZR_lt in Hv.
  pose proof (below_tangent (Q2R w) (IZR s / one bits) (IZR v) Hw (Rdiv_lt_0_compat _ _ Ps U) Hv) as T.
  rewrite ln_quotient, ln_one in T by auto. apply (Rmult_le_compat_l (one bits)) in T; [|lra].
  apply (Rmult_le_compat_l (Q2R w)) in L; [|lra]. rewrite plus_IZR, minus_IZR, opp_IZR, mult_IZR.
  replace (IZR s * IZR v) with (one bits * (IZR s / one bits * IZR v)) by (field; lra). lra.
Qed.

(* c ln v - s v falls away from k, on the side where the tangent at k does. *)
Lemma height_sound bits w s k v : (0 <= bits)%Z -> 0 < Q2R w -> (0 < k)%Z -> (0 < v)%Z ->
  (one bits * Q2R w - IZR s * IZR k) * (IZR v - IZR k) <= 0 ->
  one bits * (Q2R w * ln (IZR v)) <= IZR (height bits w s k + s * v).
Proof.
  intros Hb Hw Hk Hv H. destruct (times_sound _ w _ _ (ln_long_sound bits k Hb Hk)) as [_ U]. apply IZR_lt in Hk, Hv.
  pose proof (one_positive _ Hb). unfold height. rewrite plus_IZR, minus_IZR, !mult_IZR.
  set (c := one bits * Q2R w) in *. assert (C : 0 < c) by (unfold c; nra).
  pose proof (below_tangent c (c / IZR k) (IZR v) C (Rdiv_lt_0_compat _ _ C Hk) Hv) as T.
  rewrite ln_quotient in T by auto. assert (E : c / IZR k * IZR k = c) by (field; lra).
  assert ((c / IZR k - IZR s) * (IZR v - IZR k) <= 0).
  { apply (Rmult_le_reg_r (IZR k)); auto. rewrite <- E in H at 1. lra. }
  generalize dependent (c / IZR k). unfold c. intros. lra.
Qed.

Lemma peak_of_sound bits w bound s v : (0 <= bits)%Z -> 0 < Q2R w -> (1 <= s)%Z -> (0 < v)%Z ->
  one bits * (Q2R w * ln (IZR v) - denote bound) <= IZR (peak_of bits w bound s + s * v).
Proof.
  intros Hb Hw Hs Hv. unfold peak_of. destruct (enclose_sound bits bound Hb) as [B _].
  pose proof (floor_div (Z.shiftl (Qnum w) bits) (Zpos (Qden w)) eq_refl) as W.
  replace (IZR (Z.shiftl (Qnum w) bits) / _) with (one bits * Q2R w) in W
    by (unfold Q2R; rewrite IZR_shiftl; auto; lra).
  set (unit := (Z.shiftl _ _ / _)%Z) in *. set (k := Z.max 1 _). set (top := if (k <=? _)%Z then _ else _).
  enough (H : one bits * (Q2R w * ln (IZR v)) <= IZR (top + s * v)) by (rewrite plus_IZR, ?minus_IZR in *; lra).
  unfold top. destruct (k <=? _)%Z; [|now apply real_peak_sound].
  pose proof (Z.mul_div_le unit s ltac:(lia)). pose proof (Z.mul_succ_div_gt unit s ltac:(lia)).
  destruct (Z_le_gt_dec v k) as [L|G].
  - eapply Rle_trans; [apply (height_sound bits w s k) | apply IZR_le]; auto; try lia.
    destruct (Z.eq_dec v k) as [->|N]; [lra|]. assert (K : (s * k <= unit)%Z) by (replace k with (unit / s)%Z; lia).
    apply IZR_le in K, L. rewrite mult_IZR in K. clear - K L W. nra.
  - eapply Rle_trans; [apply (height_sound bits w s (k + 1)) | apply IZR_le]; auto; try lia.
    assert (K : (unit + 1 <= s * (k + 1))%Z) by (unfold k; nia). assert (L : (k + 1 <= v)%Z) by lia.
    apply IZR_le in K, L. rewrite mult_IZR, plus_IZR in K. clear - K L W. nra.
Qed.

Lemma bundle_holds_sound w bound v T : bundle_holds w bound v T = true -> (0 < v)%Z ->
  Q2R w * ln (IZR v) - rsum (map price T) denote <= denote bound.
Proof.
  intros H V. apply orb_prop in H as [H|H]; [lia|]. apply ls_nonneg_sound in H. unfold inject_Z in H.
  rewrite denote_sum, !rsum_cons, denote_ln, Q2R_opp, Q2R_integer in H. lra.
Qed.

Definition within (w : Q) (bound : logsum) (offers : list offer) : Prop :=
  forall T, part T offers -> (0 < zs worth T)%Z ->
    Q2R w * ln (IZR (zs worth T)) - rsum (map price T) denote <= denote bound.

Lemma searched_sound bits unit w bound offers :
  (0 <= bits)%Z -> 0 < Q2R w -> (forall x, In x offers -> priced (one bits) x) ->
  searched bits unit (peak_of bits w bound) w bound offers = true -> within w bound offers.
Proof.
  intros Hb Hw Hp H T P V. apply Rnot_lt_le. intros F. pose proof (one_positive _ Hb) as U. revert H.
  unfold searched. set (s := Z.max 1 _). assert (Hs : (1 <= s)%Z) by lia.
  clearbody s. fold (zs (gain s) (filter (fun x => slope x <? s)%Z offers)).
  rewrite zs_filter, (zs_ext _ (fun x => Z.max 0 (gain s x)))
    by (intros x I; apply Hp, proj1 in I; unfold gain; destruct (Z.ltb_spec (slope x) s); nia).
  set (excess := (_ + zs _ offers)%Z).
  assert (G : (0 < peak_of bits w bound s + zs (gain s) T)%Z).
  { pose proof (peak_of_sound bits w bound s _ Hb Hw Hs V) as K.
    destruct (cost_bounds (one bits) T) as [L _]; eauto using part_in. unfold cost in L.
    assert (H : IZR (zs cheapest T) < IZR (peak_of bits w bound s + s * zs worth T)) by nra.
    apply lt_IZR in H. rewrite gain_sum. pose proof (floored_below (one bits) T ltac:(eauto using part_in)). lia. }
  pose proof (part_positive_terms (gain s) _ _ P). destruct (Z.leb_spec excess 0) as [|E]; [lia|].
  destruct (forced s excess offers T E P ltac:(lia)) as (T' & Split & P'). cbv zeta. cbn [orb].
  set (taken := filter (fun x => excess <=? _)%Z _) in *. set (order := sort_by _ _).
  set (g := Question _ _ _ _).
  destruct (keys (map price order)) as [[key size]|] eqn:K; [|unfold search; now rewrite K].
  set (rest := ls_sum (bound :: map price taken)).
  assert (R : denote rest = denote bound + rsum (map price taken) denote) by apply denote_sum.
  rewrite (search_with_key g (fun v => one bits * (Q2R w * ln (IZR v) - denote rest)) (one bits) _ order key)
    with (bits := size) (T := T'); [discriminate|..]; auto.
  - intros x I. apply Hp. unfold order in I. rewrite sort_by_permutation in I. now do 2 apply filter_In, proj1 in I.
  - intros u v [A B]. apply IZR_lt in A. apply IZR_le, (ln_monotone _ _ A) in B. apply Rmult_le_compat_l; nra.
  - intros t v Ht Hv. pose proof (peak_of_sound bits w bound t v Hb Hw Ht Hv) as B.
    destruct (cost_bounds (one bits) taken) as [L _]; [intros x I; apply Hp; now do 2 apply filter_In, proj1 in I|].
    unfold cost, zs in L. cbn [g peak]. rewrite R, plus_IZR, minus_IZR. rewrite plus_IZR in B. lra.
  - intros v B Hh [Hv Hf]. apply bundle_holds_sound in Hh; auto. fold rest in Hh. unfold cost in Hf. nra.
  - now apply part_sorted.
  - rewrite (rsum_permutation _ _ _ (Permutation_map price Split)), map_app, rsum_app in F.
    fold (zs worth taken). rewrite <- zs_app, <- (zs_permutation _ _ _ Split). split; auto. unfold cost.
    apply Rmult_lt_compat_l; lra.
Qed.

Lemma offers_bounded_sound bits w bound offers :
  (0 <= bits)%Z -> 0 < Q2R w -> (forall x, In x offers -> priced (one bits) x) ->
  offers_bounded bits w bound offers = true -> within w bound offers.
Proof.
  intros Hb Hw Hp. unfold offers_bounded, memo, spend. generalize (Z.shiftl (Qnum w) bits / Zpos (Qden w))%Z.
  intros unit.
  destruct (no_pair_pays _ _ _) eqn:N; [|now apply searched_sound]. unfold no_pair_pays in N.
  rewrite forallb_forall in *. intros H T P V. pose proof (one_positive _ Hb) as U.
  assert (C : forall v, (zs worth T <= v)%Z -> (ceiling unit (peak_of bits w bound) v <= zs cheapest T)%Z ->
              Q2R w * ln (IZR (zs worth T)) - rsum (map price T) denote <= denote bound).
  { intros v Hv K. unfold ceiling in K. set (s := Z.max 1 _) in K. assert (Hs : (1 <= s)%Z) by lia.
    pose proof (peak_of_sound bits w bound s _ Hb Hw Hs V) as B.
    destruct (cost_bounds (one bits) T) as [L _]; eauto using part_in. unfold cost in L.
    assert (IZR (peak_of bits w bound s + s * zs worth T) <= IZR (zs cheapest T)) by (apply IZR_le; clearbody s; nia).
    nra. }
  destruct T as [|x [|y T]]; [discriminate V | |].
  - specialize (H x (part_in _ _ x P (or_introl eq_refl))). apply orb_prop in H as [H|H].
    + apply (C (worth x)); cbv [zs]; simpl; lia.
    + apply bundle_holds_sound; auto. cbv [zs]. simpl. now rewrite Z.add_0_r.
  - apply (C (zs worth offers)).
    + rewrite (zs_ext worth (fun x => Z.max 0 (worth x)) offers) by (intros z I; apply Hp, proj1 in I; lia).
      now apply part_positive_terms.
    + pose proof (fun z I => N z (part_in _ _ z P I)) as D. fold (zs worth offers) in D.
      assert (0 <= zs cheapest T)%Z
        by (apply zs_nonneg; intros z I; specialize (D z (in_cons _ _ _ (in_cons _ _ _ I))); lia).
      pose proof (D x (or_introl eq_refl)) as Dx. pose proof (D y (or_intror (or_introl eq_refl))) as Dy.
      apply Z.leb_le in Dx, Dy. rewrite !zs_cons. clear - Dx Dy H0. Z.div_mod_to_equations. lia.
Qed.

(** * All agents *)

Lemma offer_in_market bits alpha o : (0 <= bits)%Z -> (0 < snd o)%Z ->
  let x := offer_in (map (fun p => (p, enclose bits p)) alpha) o in
  price x = nth (fst o) alpha (ls_const 0) /\ priced (one bits) x.
Proof.
  intros Hb Ho. unfold offer_in, priced, floored. cbn [price worth slope cheapest dearest].
  set (entry := nth _ (map _ _) _).
  assert (H : fst entry = nth (fst o) alpha (ls_const 0) /\ around bits (snd entry) (denote (fst entry))).
  { unfold entry. clear entry. generalize (fst o).
    induction alpha; intros [|j]; cbn [map nth fst snd]; auto using enclose_sound.
    all: split; auto; unfold around, denote; simpl; rewrite Q2R_integer; lra. }
  destruct H as [E [L U]]. repeat split; auto. rewrite Z.mul_comm. now apply Z.mul_div_le.
Qed.

Definition bounded (alpha : list logsum) (b : bidder) : Prop := forall S : nat -> bool,
  let worth := rsum (bidder_offers b) (fun o => if S (fst o) then IZR (snd o) else 0) / IZR (Zpos (bidder_scale b)) in
  0 < worth ->
  Q2R (bidder_weight b) * ln worth -
    rsum (bidder_offers b) (fun o => if S (fst o) then denote (nth (fst o) alpha (ls_const 0)) else 0)
  <= denote (bidder_bound b).

Lemma bidder_bounded_sound bits alpha b : (0 <= bits)%Z ->
  bidder_bounded bits (map (fun p => (p, enclose bits p)) alpha) b = true -> bounded alpha b.
Proof.
  intros Hb I S. unfold bidder_bounded, spend in I. rewrite !andb_true_iff, forallb_forall in I.
  destruct I as [[W O] H]. apply Z.ltb_lt, IZR_lt in W. pose proof (denominator_positive (bidder_weight b)) as D.
  pose proof (fun o I => offer_in_market bits alpha o Hb (proj1 (Z.ltb_lt _ _) (O o I))) as M. cbv zeta in M.
  apply offers_bounded_sound in H; auto;
    [|unfold Q2R; nra | intros x I; apply in_map_iff in I as (o & <- & I); now apply M].
  specialize (H _ (part_map _ _ _ (part_filter (fun o => S (fst o)) _))). unfold inject_Z in H.
  rewrite denote_add, denote_ln, Q2R_integer, zs_map, !rsum_map in H. cbn [offer_in worth] in H.
  rewrite <- !(rsum_filter (fun o => S (fst o))), <- IZR_zsum. unfold zs in H. set (V := zsum _) in *.
  rewrite (rsum_ext _ _ (fun o => denote (nth (fst o) alpha (ls_const 0)))) in H
    by (intros o I; apply filter_In, proj1, M, proj1 in I; now rewrite I).
  assert (Ps : 0 < IZR (Zpos (bidder_scale b))) by now apply IZR_lt. cbv zeta. intros P.
  assert (PV : 0 < IZR V) by (apply Rinv_0_lt_compat in Ps; unfold Rdiv in P; nra).
  rewrite ln_quotient by auto. specialize (H (lt_IZR _ _ PV)). lra.
Qed.

Lemma in_lowest_terms_sound alpha b : bounded alpha (in_lowest_terms b) -> bounded alpha b.
Proof.
  unfold in_lowest_terms. set (factor := fold_right _ _ _). destruct (Z.leb_spec factor 1) as [|F]; auto.
  assert (D : forall o, In o (bidder_offers b) -> (factor | snd o)%Z).
  { unfold factor. clear. induction (bidder_offers b); simpl; intros o []; subst;
      eauto using Z.gcd_divide_l, Z.gcd_divide_r, Z.divide_trans. }
  clearbody factor. assert (P : 0 < IZR factor) by (apply IZR_lt; lia).
  intros H S. specialize (H S). cbn [bidder_weight bidder_scale bidder_offers bidder_bound] in H. unfold inject_Z in H.
  rewrite !rsum_map, denote_sub, denote_ln, Q2R_integer in H. cbn [fst snd] in H.
  rewrite (rsum_ext _ _ (fun o => / IZR factor * if S (fst o) then IZR (snd o) else 0)), rsum_scale in H.
  - intros worth V. replace (_ * _ / _) with (worth / IZR factor) in H by (unfold worth; lra).
    specialize (H (Rdiv_lt_0_compat _ _ V P)). rewrite ln_quotient in H by auto. lra.
  - intros o I. destruct (D o I) as [c ->]. rewrite Z.div_mul, mult_IZR by lia. destruct (S (fst o)); field; lra.
Qed.

Theorem bundles_bounded_sound : forall alpha bidders, bundles_bounded alpha bidders = true ->
  forall b, In b bidders -> forall S : nat -> bool,
    let worth := rsum (bidder_offers b) (fun o => if S (fst o) then IZR (snd o) else 0) / IZR (Zpos (bidder_scale b)) in
    0 < worth ->
    Q2R (bidder_weight b) * ln worth -
      rsum (bidder_offers b) (fun o => if S (fst o) then denote (nth (fst o) alpha (ls_const 0)) else 0)
    <= denote (bidder_bound b).
Proof.
  intros alpha bidders H b I. unfold bundles_bounded, memo in H. rewrite forallb_forall in H.
  apply in_lowest_terms_sound, (bidder_bounded_sound (precision_for alpha bidders)); auto. unfold precision_for. lia.
Qed.
