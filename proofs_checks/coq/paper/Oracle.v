(* The separation oracle of Appendix A.

   Guess the best item of S. The table's entry for the rounded total of S costs no more than S, and
   rounding down has hidden less than m steps, which is eps / 2 times the best item. *)

From Coq Require Import Reals List Bool Lra Lia.
From NSW Require Import Statements Basics Envy Sums.
Import ListNotations.
Local Open Scope R_scope.

Section Table.
  Variables (m : nat) (alpha : nat -> R) (size : nat -> nat).

  Definition drawn_from (items : list nat) (S : bundle) : Prop :=
    forall j, (j < m)%nat -> S j = true -> In j items.
  Definition total_size (S : bundle) : R := value m (fun j => INR (size j)) S.

  Lemma value_plus_item u j S : (j < m)%nat -> S j = false -> value m u (plus_item j S) = u j + value m u S.
  Proof.
    intros Hj HS. rewrite (value_without m u _ j); [|auto|unfold plus_item; now rewrite Nat.eqb_refl].
    f_equal. apply sum_ext. intros k _. unfold without, plus_item.
    destruct (Nat.eqb_spec k j) as [->|]; [now rewrite HS|auto].
  Qed.

  Lemma not_drawn items S j : drawn_from items S -> (j < m)%nat -> ~ In j items -> S j = false.
  Proof. intros H Hj Hnot. destruct (S j) eqn:HS; [exfalso|]; auto. Qed.

  Lemma cheaper_either a b : cheaper m alpha a b = a \/ cheaper m alpha a b = b.
  Proof. destruct a, b; simpl; try destruct Rle_dec; auto. Qed.

  Lemma cheaper_least a b A : a = Some A \/ b = Some A ->
    exists B, cheaper m alpha a b = Some B /\ value m alpha B <= value m alpha A.
  Proof.
    intros [->| ->]; [destruct b|destruct a]; simpl; try destruct Rle_dec; eexists; (split; [reflexivity|lra]).
  Qed.

  Lemma cheapest_sound items : NoDup items -> Forall (fun j => (j < m)%nat) items ->
    forall total T, cheapest m alpha size items total = Some T -> drawn_from items T /\ total_size T = INR total.
  Proof.
    induction 1 as [|j items Hnew _ IH]; cbn [cheapest]; intros Hitems total T.
    { destruct total; [intros [= <-]|easy]. split; [easy|now apply value_empty]. }
    apply Forall_cons_iff in Hitems as [Hj Hitems]. specialize (IH Hitems).
    match goal with |- cheaper _ _ ?a ?b = _ -> _ => destruct (cheaper_either a b) as [-> | ->] end.
    { intros [Hdrawn ?]%IH. split; [right|]; auto. }
    destruct (Nat.ltb_spec total (size j)); [easy|].
    destruct cheapest as [rest|] eqn:Hrest; [intros [= <-]|easy]. apply IH in Hrest as [Hdrawn Htotal]. split.
    - intros k Hk [->%Nat.eqb_eq|]%orb_true_iff; simpl; auto.
    - unfold total_size in *. rewrite value_plus_item, Htotal, minus_INR; eauto using not_drawn. ring.
  Qed.

  Lemma cheapest_complete items : NoDup items -> Forall (fun j => (j < m)%nat) items ->
    forall S, drawn_from items S -> exists total T, total_size S = INR total /\
      cheapest m alpha size items total = Some T /\ value m alpha T <= value m alpha S.
  Proof.
    induction 1 as [|j items Hnew Hdistinct IH]; cbn [cheapest]; intros Hitems S HS.
    { exists 0%nat, nothing. unfold total_size. rewrite !value_empty; eauto using not_drawn.
      repeat split. lra. }
    apply Forall_cons_iff in Hitems as [Hj Hitems]. destruct (S j) eqn:HSj.
    - destruct (IH Hitems (without S j)) as (total & T & Htotal & HT & Hcost).
      { intros k Hk. unfold without. destruct (Nat.eqb_spec k j); [easy|]. intros [|]%HS; auto. congruence. }
      exists (total + size j)%nat. destruct (Nat.ltb_spec (total + size j) (size j)); [lia|].
      rewrite Nat.add_sub, HT. edestruct cheaper_least as (B & -> & HB); [right; reflexivity|].
      apply cheapest_sound in HT as [HT _]; auto. rewrite value_plus_item in HB by eauto using not_drawn.
      exists B. unfold total_size in *. rewrite !(value_without m _ S j), plus_INR by auto. repeat split; lra.
    - destruct (IH Hitems S) as (total & T & Htotal & HT & Hcost).
      { intros k Hk HSk. destruct (HS k Hk HSk); [congruence|auto]. }
      exists total. rewrite HT. edestruct cheaper_least as (B & -> & HB); [left; reflexivity|].
      exists B. repeat split; lra.
  Qed.
End Table.

Lemma round_down z step : 0 <= z -> 0 < step ->
  let size := INR (Z.to_nat (Int_part (z / step))) in step * size <= z <= step * size + step.
Proof.
  intros Hz Hstep. cbv zeta. pose proof (base_Int_part (z / step)) as H.
  assert (Hq : z / step * step = z) by (field; lra).
  assert (-1 < Int_part (z / step))%Z by (apply lt_IZR; nra).
  rewrite INR_IZR_INZ, Z2Nat.id by lia. nra.
Qed.

Lemma value_at_most m u S c : 0 <= c -> (forall j, (j < m)%nat -> S j = true -> u j <= c) ->
  value m u S <= INR m * c.
Proof. intros Hc H. rewrite <- sum_const. apply sum_le. intros j Hj. destruct (S j) eqn:HS; auto. Qed.

Lemma candidate_matches m v alpha eps S : nonnegative m v -> 0 < eps -> 0 < value m v S ->
  exists T, candidate m v alpha eps T /\ value m alpha T <= value m alpha S /\
    value m v S <= (1 + eps / 2) * value m v T.
Proof.
  intros Hv Heps (first & Hfirst & Hpositive)%positive_term. destruct (S first) eqn:HSfirst; [|lra].
  destruct (least_element (seq 0 m) (fun j => S j = true) (fun j => - v j))
    as (top & Htop%in_range & HStop & Hbest); [exists first; now rewrite in_range|].
  setoid_rewrite in_range in Hbest. pose proof (Hbest first Hfirst HSfirst).
  assert (Hm : 0 < INR m) by (apply lt_0_INR; lia).
  set (step := v top * eps / (2 * INR m)). assert (Hstep : 0 < step) by (apply Rdiv_lt_0_compat; nra).
  assert (Hsteps : INR m * step = eps / 2 * v top) by (unfold step; field; lra).
  set (size := fun j => Z.to_nat (Int_part (v j / step))).
  set (items := filter (fun j => if Rle_dec (v j) (v top) then negb (j =? top) else false) (seq 0 m)).
  assert (Hdistinct : NoDup items) by apply NoDup_filter, seq_NoDup.
  assert (Hitems : Forall (fun j => (j < m)%nat) items) by now apply Forall_forall; intros j [?%in_range _]%filter_In.
  assert (Hbelow : forall B, step * total_size m size B <= value m v B).
  { intros B. unfold total_size. rewrite <- value_scale. apply value_le. intros. apply round_down; auto. }
  destruct (cheapest_complete m alpha size items Hdistinct Hitems (without S top)) as (total & T & Htotal & HT & Hcost).
  { intros j Hj HSj. apply filter_In. rewrite in_range. unfold without in HSj. destruct (j =? top); [easy|].
    specialize (Hbest j Hj HSj). destruct Rle_dec; [auto|lra]. }
  destruct (cheapest_sound m alpha size items Hdistinct Hitems _ _ HT) as [Hdrawn HTsize].
  assert (HTtop : T top = false).
  { apply (not_drawn m items); auto. intros [_ Hin]%filter_In. rewrite Nat.eqb_refl in Hin. now destruct Rle_dec. }
  exists (plus_item top T). rewrite !value_plus_item, !(value_without m _ S top) by auto. split; [|split; [lra|]].
  - exists top, total, T. repeat split; auto; [lra|]. apply Rmult_le_reg_l with step; [auto|].
    replace (step * (_ / eps)) with (INR m * v top) by (unfold step; field; lra).
    rewrite <- Htotal. eapply Rle_trans; [apply Hbelow|]. apply value_at_most; [lra|].
    intros j Hj. unfold without. destruct (j =? top); [easy|]. intros HSj%Hbest; [lra|auto].
  - assert (Habove : value m v (without S top) <= step * total_size m size (without S top) + INR m * step).
    { unfold total_size. rewrite <- value_scale, <- sum_const. unfold value. rewrite <- sum_plus.
      apply sum_le. intros j Hj. destruct without; [apply round_down; auto|lra]. }
    specialize (Hbelow T). rewrite HTsize in Hbelow. rewrite Htotal in Habove.
    pose proof (value_nonneg m v T Hv). nra.
Qed.

Lemma oracle_finds : oracle_guarantee.
Proof.
  intros m w_i v alpha beta eps S [Hw|<-] Hv Halpha Heps Hfinite Hviolated.
  - specialize (Hfinite Hw). destruct (candidate_matches m v alpha eps S) as (T & HT & Hcost & Hvalue); auto.
    exists T. split; [auto|]. split; [intros _; nra|]. apply ln_monotone in Hvalue; [nra|auto].
  - exists nothing. split; [auto|]. split; [intros H; lra|]. rewrite (value_empty m alpha) by auto.
    pose proof (value_nonneg m alpha S Halpha). lra.
Qed.
