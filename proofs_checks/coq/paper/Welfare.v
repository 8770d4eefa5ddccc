(* Welfare is 0, or the exponential of [log_welfare]. *)

From Coq Require Import Reals List Lra Lia.
From NSW Require Import Statements Basics Envy.
Local Open Scope R_scope.

Lemma power_cases z a : 0 <= z -> 0 <= a ->
  (0 < a -> 0 < z) /\ power z a = exp (a * ln z) \/ ~ (0 < a -> 0 < z) /\ power z a = 0.
Proof.
  intros Hz Ha. unfold power. destruct (Req_EM_T a 0) as [->|].
  - left. rewrite Rmult_0_l, exp_0. lra.
  - destruct Req_EM_T; [right|left]; (split; [lra|reflexivity]).
Qed.

Lemma product_cases (l : list nat) (z a : nat -> R) :
  (forall i, In i l -> 0 <= z i /\ 0 <= a i) ->
  let all_finite := forall i, In i l -> 0 < a i -> 0 < z i in
  let total := fold_right (fun i s => power (z i) (a i) * s) 1 l in
  all_finite /\ total = exp (sum_over l (fun i => a i * ln (z i))) \/ ~ all_finite /\ total = 0.
Proof.
  induction l as [|k l IH]; simpl in *; intros H; [left; now rewrite exp_0|].
  destruct (H k) as [Hz Ha]; [auto|].
  destruct (power_cases _ _ Hz Ha) as [[Hk ->]|[Hk ->]]; [|right; split; [auto|ring]].
  destruct IH as [[Hl ->]|[Hl ->]]; [auto| |right; split; [auto|ring]].
  left. rewrite exp_plus. split; [|auto]. intros i [<-|]; auto.
Qed.

Section Welfare.
  Variables (n m : nat) (w : nat -> R) (v : nat -> nat -> R) (sigma : allocation).
  Hypothesis Hinstance : instance n m w v.

  Let all_finite := forall i, (i < n)%nat -> finite_term m (w i) (v i) (bundle_of sigma i).

  Lemma welfare_cases :
    all_finite /\ welfare n m w v sigma = exp (log_welfare n m w v sigma) \/
    ~ all_finite /\ welfare n m w v sigma = 0.
  Proof.
    destruct Hinstance as (Hw & _ & Hv). unfold all_finite. setoid_rewrite <- in_range.
    apply (product_cases (seq 0 n) (fun i => value m (v i) (bundle_of sigma i)) w).
    intros i Hi%in_range. auto using value_nonneg.
  Qed.

  Lemma welfare_nonneg : 0 <= welfare n m w v sigma.
  Proof. destruct welfare_cases as [[_ ->]|[_ ->]]; [left; apply exp_pos|lra]. Qed.

  Lemma welfare_positive : 0 < welfare n m w v sigma <-> all_finite.
  Proof.
    destruct welfare_cases as [[H ->]|[H ->]]; split; auto using exp_pos; [lra|tauto].
  Qed.

  Lemma welfare_exp :
    0 < welfare n m w v sigma -> welfare n m w v sigma = exp (log_welfare n m w v sigma).
  Proof. destruct welfare_cases as [[_ ->]|[_ ->]]; lra. Qed.
End Welfare.

Lemma ln_welfare : welfare_logarithm.
Proof.
  intros n m w v sigma H. split; [now apply welfare_positive|].
  intros Hpositive. now rewrite welfare_exp, ln_exp.
Qed.

Lemma identical_instance n m v : (0 < n)%nat -> nonnegative m v ->
  instance n m (fun _ => 1 / INR n) (fun _ => v).
Proof.
  intros Hn%lt_0_INR Hv. repeat split; auto.
  - intros i _. left. apply Rdiv_lt_0_compat; lra.
  - rewrite sum_const. field. lra.
Qed.
