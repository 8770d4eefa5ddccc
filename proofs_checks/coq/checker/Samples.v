(* The checker on the worked example. *)

From Coq Require Import QArith Reals List Lia Lra.
From NSW Require Import Statements Basics Welfare checker.Logs checker.Certificate checker.Checker.
Import ListNotations.
Local Open Scope Q_scope.

Definition ln_2 (q : Q) : logsum := Logsum 0 [(q, 2%positive)].
Definition duals : price_list := PriceList [ln_2 (4 # 3); ln_2 (1 # 3); ln_2 (1 # 3)] [ls_const 0; ln_2 (-1 # 3)].
Definition halves : list group := [[(0%nat, 1 # 2); (1%nat, 1 # 2)]; [(2%nat, 1 # 2)]].

Definition sample_run : solution :=
  Solution [Column 0 [0]%nat (1 # 2); Column 0 [1; 2]%nat (1 # 2);
            Column 1 [0]%nat (1 # 2); Column 1 [1; 2]%nat (1 # 2)]
    [halves; halves] [(1 # 2, [[0; 2]; [1]]%nat); (1 # 2, [[1]; [0; 2]]%nat)] None (Some (Gap 0 (11 # 10) duals)).

Definition sample (A : handout) : command -> certificate :=
  Certificate 3 [[4; 1; 1]; [8; 1; 1]] [2 # 3; 1 # 3] [0; 1]%nat [] A.

Local Open Scope R_scope.

Lemma sample_is_example A how : about_the_example (sample A how).
Proof.
  do 3 (split; [reflexivity|]). unfold weight_in, value_in, example_weights, example_values, Q2R.
  intros [|[|i]] [|[|[|j]]] Hi Hj; try lia; simpl; lra.
Qed.

(* 5^(2/3) is more than 9^(1/3). *)
Lemma worse_is_not_optimal c tree :
  about_the_example c -> made_by c = Optimum 0 tree -> result c = [[1]; [0; 2]]%nat -> ~ claims c.
Proof.
  intros (Hn & Hm & _ & H) Hcommand Hresult [(Hinstance & _) Hclaims]. rewrite Hcommand in Hclaims.
  destruct Hclaims as (_ & Hbest & _). specialize (Hbest (allocation_of [[0; 2]; [1]]%nat)).
  rewrite Hresult, Hn, Hm in *.
  assert (Hw : forall i, (i < 2)%nat -> weight_in c i = example_weights i) by (intros i Hi; apply (H i O); lia).
  assert (Hv : forall i j, (i < 2)%nat -> (j < 3)%nat -> value_in c i j = example_values i j) by apply H.
  unfold welfare, product, value, sum, bundle_of in Hbest. simpl in Hbest. rewrite !Hw, !Hv in Hbest by lia.
  unfold example_weights, example_values, power, Q2R in Hbest. simpl in Hbest.
  repeat (destruct Req_EM_T in Hbest; [lra|]). unfold Rpower in Hbest.
  revert Hbest. rewrite ?Rmult_0_l, ?Rplus_0_l, ?Rplus_0_r, ?Rmult_1_l, ?Rmult_1_r, <- ?exp_plus, ln_1.
  apply Rlt_not_le, exp_increasing.
  assert (Hless : ln (8 + 1) < ln ((4 + 1) * (4 + 1))) by (apply ln_increasing; lra). rewrite ln_mult in Hless; lra.
Qed.

Theorem on_the_example : checker_on_the_example.
Proof.
  split; [|split; [|exact worse_is_not_optimal]].
  - exists (sample [[0; 2]; [1]]%nat (Solve sample_run)), sample_run, duals. split; [apply sample_is_example|].
    do 2 (split; [reflexivity|]). split; [|vm_cast_no_check (eq_refl true)].
    unfold x, Pr, E, y_in, Q2R. simpl. lra.
  - exists (sample [[0]; [1; 2]]%nat (Optimum 0 [Priced duals])), [Priced duals]. split; [apply sample_is_example|].
    split; [reflexivity|vm_cast_no_check (eq_refl true)].
Qed.
