(* The sorted allocation exists.

   Lay the items on a line from the most valuable on, item j over a length x_j. Group t is the part
   from t to t + 1, and the copy at the point u of [0, 1) takes the item at t + u from it. *)

From Coq Require Import Reals List Permutation Lra Lia.
From NSW Require Import Statements Basics Sums.
Import ListNotations.
Local Open Scope R_scope.

(** * Ordered lists *)

Lemma pairs_map {A B} (f : A -> B) (P : A -> A -> Prop) (Q : B -> B -> Prop) l :
  (forall a b, In a l -> In b l -> P a b -> Q (f a) (f b)) ->
  ForallOrdPairs P l -> ForallOrdPairs Q (map f l).
Proof.
  intros H. induction 1 as [|a l Ha _ IH]; simpl in *; constructor; [|auto].
  rewrite Forall_map, Forall_forall in *. auto.
Qed.

Lemma pairs_app {A} (P : A -> A -> Prop) l l' : (forall a b, In a l -> In b l' -> P a b) ->
  ForallOrdPairs P l -> ForallOrdPairs P l' -> ForallOrdPairs P (l ++ l').
Proof.
  intros H Hl Hl'. induction Hl as [|a l Ha _ IH]; simpl in *; [auto|]. constructor; [|auto].
  apply Forall_app. split; [auto|]. apply Forall_forall. auto.
Qed.

Lemma sum_over_permutation {A} (l l' : list A) f : Permutation l l' -> sum_over l f = sum_over l' f.
Proof. induction 1; simpl; lra. Qed.

Lemma sort_by_value (v : nat -> R) items :
  exists l, Permutation items l /\ ForallOrdPairs (fun j k => v k <= v j) l.
Proof.
  induction items as [|j items (l & Hperm & Hl)]; [exists []; split; constructor|].
  setoid_rewrite Hperm. clear Hperm. induction Hl as [|k l Hk Hl (l' & Hperm & Hl')].
  { exists [j]. repeat constructor. }
  destruct (Rle_dec (v k) (v j)).
  - exists (j :: k :: l). split; [auto|]. do 2 (constructor; auto).
    revert Hk. apply Forall_impl. intros. lra.
  - exists (k :: l'). split; [rewrite <- Hperm; constructor|]. constructor; [|auto].
    rewrite <- Hperm. constructor; [lra|auto].
Qed.

(** * Points of [0, 1) *)

Definition points (d : lottery R) : Prop :=
  distribution d /\ (forall u, possible d u -> 0 <= u < 1) /\ ForallOrdPairs Rle (map snd d).

(* At z, the points cannot be told from a uniform one. *)
Definition even_at (d : lottery R) (z : R) : Prop := Pr d (fun u => less u z) = clamp z.

Lemma cut_interval Z : forall a b, a < b -> exists d : lottery R,
  (forall q u, In (q, u) d -> 0 < q /\ a <= u < b) /\ ForallOrdPairs Rle (map snd d) /\
  sum_over d fst = b - a /\ forall z, In z Z -> a < z < b -> Pr d (fun u => less u z) = z - a.
Proof.
  assert (Hends : forall (d : lottery R) a b z, (forall q u, In (q, u) d -> 0 < q /\ a <= u < b) ->
    (z <= a -> Pr d (fun u => less u z) = 0) /\ (b <= z -> Pr d (fun u => less u z) = sum_over d fst)).
  { intros d a b z H. split; intros Hz; [rewrite <- (sum_over_0 d)|]; apply sum_over_ext;
      intros [q u] Hu%H; simpl; case less_spec; lra. }
  induction Z as [|c Z IH]; intros a b Hab.
  { exists [(b - a, a)]. split; [intros q u [[= <- <-]|[]]; lra|].
    split; [repeat constructor|]. split; [simpl; lra|easy]. }
  assert (Hc : a < c < b \/ ~ a < c < b) by lra. destruct Hc as [Hc|Hc].
  2: { destruct (IH a b Hab) as (d & ? & ? & ? & ?). exists d. do 3 (split; [auto|]).
       intros z [<-|]; [tauto|auto]. }
  destruct (IH a c) as (d & Hd & Hsorted & Htotal & Heven); [lra|].
  destruct (IH c b) as (d' & Hd' & Hsorted' & Htotal' & Heven'); [lra|].
  exists (d ++ d'). split; [|split; [|split]].
  - intros q u [H%Hd|H%Hd']%in_app_iff; lra.
  - rewrite map_app. apply pairs_app; auto.
    intros u u' [q H%Hd]%possible_in [q' H'%Hd']%possible_in. lra.
  - rewrite sum_over_app. lra.
  - intros z Hz Hrange. pose proof (Hends d a c z Hd). pose proof (Hends d' c b z Hd').
    unfold Pr, E in *. rewrite sum_over_app. destruct Hz as [<-|Hz]; [lra|].
    specialize (Heven z Hz). specialize (Heven' z Hz). lra.
Qed.

Lemma even_outside d z : points d -> ~ 0 < z < 1 -> even_at d z.
Proof.
  intros (Hd & Hrange & _) Hz. apply E_constant; auto. intros u Hu%Hrange.
  pose proof (clamp_cases z). case less_spec; lra.
Qed.

Lemma points_exist Z : exists d, points d /\ forall z, In z Z -> even_at d z.
Proof.
  destruct (cut_interval Z 0 1) as (d & Hd & Hsorted & Htotal & Heven); [lra|].
  assert (Hpoints : points d).
  { split; [split; [now intros q u ?%Hd|lra]|]. split; [now intros u [q ?%Hd]|auto]. }
  exists d. split; [auto|]. intros z Hz. assert (H : 0 < z < 1 \/ ~ 0 < z < 1) by lra.
  destruct H; [|now apply even_outside]. unfold even_at. pose proof (clamp_cases z).
  rewrite Heven; auto; lra.
Qed.

Definition grid (Delta : nat) : lottery R :=
  map (fun k => (1 / INR Delta, INR k / INR Delta)) (seq 0 Delta).

Section Grid.
  Variable Delta : nat.
  Hypothesis HDelta : 0 < INR Delta.

  Lemma grid_less a b : INR a / INR Delta < INR b / INR Delta <-> (a < b)%nat.
  Proof.
    pose proof (Rinv_0_lt_compat _ HDelta). split; [intros; apply INR_lt|intros ?%lt_INR]; nra.
  Qed.

  Lemma grid_probabilities : map fst (grid Delta) = repeat (1 / INR Delta) Delta.
  Proof.
    unfold grid. rewrite map_map. simpl. generalize (1 / INR Delta), 0%nat. clear.
    induction Delta; simpl; intros; f_equal; auto.
  Qed.

  Lemma grid_points : points (grid Delta).
  Proof.
    pose proof (Rinv_0_lt_compat _ HDelta). unfold grid. split; [split|split].
    - intros q u (k & [= <- _] & _)%in_map_iff. lra.
    - rewrite sum_over_map. change (sum Delta (fun _ => 1 / INR Delta) = 1).
      rewrite sum_const. field. lra.
    - intros u [q (k & [= _ <-] & Hk%in_range%grid_less)%in_map_iff]. pose proof (pos_INR k).
      replace (INR Delta / INR Delta) with 1 in Hk by (field; lra). nra.
    - rewrite map_map. apply (pairs_map _ lt); [intros a b _ _ Hab; left; now apply grid_less|].
      generalize 0%nat. clear. induction Delta; simpl; constructor; auto.
      apply Forall_forall. now intros k ?%in_seq.
  Qed.

  Lemma grid_even c t : multiple Delta c -> even_at (grid Delta) (c - INR t).
  Proof.
    intros [k ->]. set (z := _ - _). assert (H : 0 < z < 1 \/ ~ 0 < z < 1) by lra.
    destruct H as [H|]; [|apply even_outside; auto using grid_points].
    assert (Hk : (t * Delta < k)%nat).
    { apply grid_less. rewrite mult_INR. unfold z in H. field_simplify (INR t * INR Delta / INR Delta); lra. }
    assert (Hz : z = INR (k - t * Delta) / INR Delta).
    { rewrite minus_INR, mult_INR by lia. unfold z. field. lra. }
    set (a := (k - t * Delta)%nat) in *.
    assert (Ha : (a < Delta)%nat) by (apply grid_less; field_simplify (INR Delta / INR Delta); lra).
    unfold even_at, Pr, E, grid. rewrite sum_over_map. simpl. fold (sum Delta
      (fun l => 1 / INR Delta * if less (INR l / INR Delta) z then 1 else 0)).
    rewrite sum_scale, (sum_ext _ _ (fun l => if l <? a then 1 else 0)), sum_truncate, sum_const.
    - pose proof (clamp_cases z). lra.
    - lia.
    - intros l _. rewrite Hz. pose proof (grid_less l a) as Hless.
      case less_spec; destruct (Nat.ltb_spec l a) as [?%Hless|]; try lra. intros ?%Hless. lia.
  Qed.
End Grid.

Lemma sum_clamp p z : 0 <= z <= INR p -> sum p (fun t => clamp (z - INR t)) = z.
Proof.
  intros [H0 Hp]. rewrite <- (Rmin_left _ _ Hp) at 1. clear Hp. unfold Rmin.
  induction p; [cbn; destruct Rle_dec; lra|]. rewrite sum_last, S_INR.
  pose proof (clamp_cases (z - INR p)). do 2 destruct Rle_dec; lra.
Qed.

Lemma ceiling z : 0 <= z -> exists p, INR p - 1 < z <= INR p.
Proof.
  intros Hz. destruct (natural_above z) as [p Hp%Rlt_le].
  induction p; [exists 0%nat; simpl in *; lra|].
  destruct (Rle_dec z (INR p)); [auto|]. exists (S p). rewrite S_INR in *. lra.
Qed.

(** * The line *)

Section Line.
  Variables (m : nat) (v x_i : nat -> R).
  Hypothesis Hv : nonnegative m v.
  Hypothesis Hx : nonnegative m x_i.

  (* The items of l lie one after the other from [start] on. Past them is m, for nothing. *)
  Fixpoint item_at (l : list nat) (start z : R) : nat :=
    match l with
    | [] => m
    | j :: rest => if less z (start + x_i j) then j else item_at rest (start + x_i j) z
    end.
  Fixpoint cuts (l : list nat) (start : R) : list R :=
    start :: match l with [] => [] | j :: rest => cuts rest (start + x_i j) end.

  Let items := Forall (fun j => (j < m)%nat).
  Let value_at l start z := gain m v (fun _ => item_at l start z) 0.

  Lemma item_at_in l z : forall start, In (item_at l start z) (m :: l).
  Proof.
    induction l as [|j l IH]; simpl in *; intros start; [auto|].
    destruct less; [|destruct (IH (start + x_i j))]; auto.
  Qed.

  Lemma last_cut l : forall start, In (start + sum_over l x_i) (cuts l start).
  Proof. induction l; simpl; intros; [left; ring|right]. now rewrite <- Rplus_assoc. Qed.

  Lemma cuts_range l : items l -> forall start c, In c (cuts l start) ->
    start <= c <= start + sum_over l x_i.
  Proof.
    induction 1 as [|j l Hj%Hx _ IH]; simpl; intros start c; [lra|].
    pose proof (IH (start + x_i j) _ (last_cut _ _)). intros [|?%IH]; lra.
  Qed.

  Lemma cuts_multiples Delta l : items l -> (forall j, (j < m)%nat -> multiple Delta (x_i j)) ->
    forall start c, multiple Delta start -> In c (cuts l start) -> multiple Delta c.
  Proof.
    intros Hl Hmultiple. induction Hl as [|j l [b Hb]%Hmultiple _ IH]; intros start c Hstart [<-|Hc]; try easy.
    revert Hc. apply IH. destruct Hstart as [a ->]. exists (a + b)%nat. rewrite plus_INR. lra.
  Qed.

  Lemma some_item l z : items l -> forall start, start <= z ->
    (item_at l start z <? m) = less z (start + sum_over l x_i).
  Proof.
    induction 1 as [|j l Hj Hl IH]; simpl; intros start Hz.
    - rewrite Nat.ltb_irrefl. case less_spec; (easy || lra).
    - rewrite <- Rplus_assoc. case (less_spec z (start + x_i j)); [intros H|auto].
      pose proof (cuts_range l Hl (start + x_i j) _ (last_cut _ _)).
      apply Nat.ltb_lt in Hj as ->. case less_spec; (easy || lra).
  Qed.

  Lemma item_interval l j : items l -> NoDup l -> (j < m)%nat -> In j l -> forall start,
    exists s, In s (cuts l start) /\ In (s + x_i j) (cuts l start) /\ forall z, start <= z ->
      indicator (item_at l start z =? j) = indicator (less z (s + x_i j)) - indicator (less z s).
  Proof.
    intros Hl Hdistinct Hj. pose proof (Hx j Hj).
    induction Hl as [|k l Hk Hl IH]; [easy|]. apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct].
    intros [->|Hin] start; simpl.
    - exists start. split; [auto|]. split; [destruct l; simpl; auto|]. intros z Hz.
      case (less_spec z start); [lra|intros _]. destruct less; [rewrite Nat.eqb_refl; simpl; lra|].
      destruct (Nat.eqb_spec (item_at l (start + x_i j) z) j) as [Heq|]; [|simpl; lra].
      destruct (item_at_in l z (start + x_i j)) as [|Hin]; [lia|]. now rewrite Heq in Hin.
    - destruct (IH Hdistinct Hin (start + x_i k)) as (s & Hs & Hend & Hitem). exists s.
      do 2 (split; [auto|]). intros z Hz. case (less_spec z (start + x_i k)); [intros Hless|auto].
      apply cuts_range in Hs; [|auto]. destruct (Nat.eqb_spec k j) as [->|]; [easy|].
      do 2 case less_spec; simpl; lra.
  Qed.

  Lemma values_fall l z z' : items l -> ForallOrdPairs (fun j k => v k <= v j) l -> z <= z' ->
    forall start, value_at l start z' <= value_at l start z.
  Proof.
    intros Hl Hsorted Hz. unfold value_at, gain.
    induction Hsorted as [|j l Hfirst _ IH]; simpl; intros start; [lra|].
    apply Forall_cons_iff in Hl as [Hj Hl].
    destruct (less_spec z (start + x_i j)), (less_spec z' (start + x_i j)); try lra; [|auto].
    rewrite (proj2 (Nat.ltb_lt j m) Hj). destruct (Nat.ltb_spec (item_at l (start + x_i j) z') m); [|auto].
    destruct (item_at_in l z' (start + x_i j)); [lia|]. rewrite Forall_forall in Hfirst. auto.
  Qed.

  Definition distinct_items (s : pick) : Prop :=
    forall j t t', (j < m)%nat -> x_i j <= 1 -> s t = j -> s t' = j -> t = t'.

  Section Copies.
    Variables (l : list nat) (p : nat) (d : lottery R).
    Hypothesis Hperm : Permutation (seq 0 m) l.
    Hypothesis Hsorted : ForallOrdPairs (fun j k => v k <= v j) l.
    Hypothesis Hp : INR p - 1 < sum m x_i <= INR p.
    Hypothesis Hpoints : points d.
    Hypothesis Heven : forall c t, In c (cuts l 0) -> (t < p)%nat -> even_at d (c - INR t).

    Definition copy_at (u : R) : pick := fun t => item_at l 0 (INR t + u).
    Let g t j := Pr d (fun u => copy_at u t =? j).

    Lemma line_items : items l.
    Proof. unfold items. rewrite <- Hperm. apply Forall_forall. apply in_range. Qed.

    Lemma position_nonneg t u : possible d u -> 0 <= INR t + u.
    Proof. intros Hu%Hpoints. pose proof (pos_INR t). lra. Qed.

    Lemma before_cut c t : In c (cuts l 0) -> (t < p)%nat ->
      E d (fun u => indicator (less (INR t + u) c)) = clamp (c - INR t).
    Proof.
      intros Hc Ht. rewrite <- Heven by auto. apply E_ext. intros u _. do 2 case less_spec; simpl; lra.
    Qed.

    Lemma group_size t : (t < p)%nat -> sum m (g t) = clamp (sum m x_i - INR t).
    Proof.
      intros Ht. unfold sum at 2. rewrite (sum_over_permutation _ _ _ Hperm), <- (Rplus_0_l (sum_over l x_i)).
      rewrite <- before_cut by auto using last_cut. unfold g, Pr. rewrite <- E_sum. apply E_ext.
      intros u Hu. rewrite sum_at, <- some_item; auto using line_items, position_nonneg.
    Qed.

    Let line_interval j (Hj : (j < m)%nat) :=
      item_interval l j line_items (Permutation_NoDup Hperm (seq_NoDup m 0)) Hj
        (Permutation_in j Hperm (proj2 (in_range m j) Hj)) 0.

    Lemma item_total j : (j < m)%nat -> sum p (fun t => g t j) = x_i j.
    Proof.
      intros Hj. destruct (line_interval j Hj) as (s & Hs & Hend & Hitem).
      rewrite (sum_ext _ _ (fun t => clamp (s + x_i j - INR t) - clamp (s - INR t))).
      - apply (cuts_range l line_items) in Hs, Hend.
        rewrite <- (sum_over_permutation _ _ _ Hperm) in Hs, Hend. fold (sum m x_i) in Hs, Hend.
        rewrite sum_minus, !sum_clamp; lra.
      - intros t Ht. rewrite <- !before_cut, <- E_minus by auto. apply E_ext. intros u Hu.
        now apply Hitem, position_nonneg.
    Qed.

    Lemma line_groups : groups m v x_i p g.
    Proof.
      destruct Hpoints as (Hd & Hrange & _). split; [|split; [|split; [|split]]].
      - intros t _ j _. now apply Pr_range.
      - intros t Ht. rewrite group_size by lia. pose proof (clamp_cases (sum m x_i - INR t)).
        apply le_INR in Ht. rewrite S_INR, plus_INR in Ht. simpl in Ht. lra.
      - intros t Ht. rewrite group_size by lia. pose proof (clamp_cases (sum m x_i - INR t)).
        apply (f_equal INR) in Ht. rewrite plus_INR in Ht. simpl in Ht. lra.
      - exact item_total.
      - intros t t' j j' [Ht%le_INR _] Hj%Nat.ltb_lt Hj'%Nat.ltb_lt H H'. rewrite S_INR in Ht.
        apply (Pr_witness d Hd) in H as (u & Hu%Hrange & <-%Nat.eqb_eq).
        apply (Pr_witness d Hd) in H' as (u' & Hu'%Hrange & <-%Nat.eqb_eq).
        pose proof (values_fall l (INR t + u) (INR t' + u') line_items Hsorted ltac:(lra) 0) as H.
        unfold value_at, gain, copy_at in *. now rewrite Hj, Hj' in H.
    Qed.

    Lemma line_allocation : allowed m v x_i p (image copy_at d) /\ in_order m v p (image copy_at d).
    Proof.
      destruct Hpoints as (Hd & _ & Hrising). split; [split|].
      - now apply image_distribution.
      - exists g. split; [exact line_groups|]. intros t j _ _. apply E_image.
      - unfold in_order. rewrite image_outcomes. revert Hrising. apply pairs_map.
        intros u u' _ _ Hu t _. apply (values_fall l (INR t + u) (INR t + u') line_items Hsorted). lra.
    Qed.

    (* An item that is no longer than a group cannot lie at two points of one copy. *)
    Lemma line_distinct s : possible (image copy_at d) s -> distinct_items s.
    Proof.
      rewrite possible_in, image_outcomes. intros (u & <- & Hu%possible_in)%in_map_iff j t t' Hj Hshort Ht Ht'.
      destruct (line_interval j Hj) as (s & _ & _ & Hitem).
      assert (H : forall t, copy_at u t = j -> s <= INR t + u < s + x_i j).
      { intros k Hk%Nat.eqb_eq. generalize (Hitem _ (position_nonneg k u Hu)). fold (copy_at u k).
        rewrite Hk. do 2 case less_spec; simpl; lra. }
      apply H in Ht, Ht'. enough (t < S t' /\ t' < S t)%nat by lia. split; apply INR_lt; rewrite S_INR; lra.
    Qed.
  End Copies.

  Lemma sorted_without_repeats :
    exists p D, (allowed m v x_i p D /\ in_order m v p D) /\ forall s, possible D s -> distinct_items s.
  Proof.
    destruct (sort_by_value v (seq 0 m)) as (l & Hperm & Hsorted).
    destruct (ceiling (sum m x_i)) as [p Hp]; [now apply sum_nonneg|].
    destruct (points_exist (flat_map (fun c => map (fun t => c - INR t) (seq 0 p)) (cuts l 0)))
      as (d & Hd & Heven).
    exists p, (image (copy_at l) d). split; [|now apply line_distinct].
    apply line_allocation; auto. intros c t Hc Ht%in_range.
    apply Heven, in_flat_map. exists c. split; [auto|]. now apply (in_map (fun t => c - INR t)).
  Qed.

  Lemma sorted_allocation : exists p D, allowed m v x_i p D /\ in_order m v p D.
  Proof. destruct sorted_without_repeats as (p & D & H & _). eauto. Qed.

  Lemma sorted_copies Delta : (0 < Delta)%nat -> (forall j, (j < m)%nat -> multiple Delta (x_i j)) ->
    exists p D, allowed m v x_i p D /\ in_order m v p D /\ map fst D = repeat (1 / INR Delta) Delta.
  Proof.
    intros HDelta%lt_0_INR Hmultiple. destruct (sort_by_value v (seq 0 m)) as (l & Hperm & Hsorted).
    destruct (ceiling (sum m x_i)) as [p Hp]; [now apply sum_nonneg|].
    exists p, (image (copy_at l) (grid Delta)). rewrite <- and_assoc, image_probabilities.
    split; [|apply grid_probabilities]. apply line_allocation; auto using grid_points.
    intros c t Hc _. apply grid_even; [auto|]. revert Hc. apply cuts_multiples; auto using line_items.
    exists 0%nat. simpl. lra.
  Qed.
End Line.
