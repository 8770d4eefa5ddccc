(* The checker. Statements.v says what its [true] means. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Logs checker.Certificate checker.Served checker.Solved checker.Tree.

Definition accepts (c : certificate) : bool :=
  served_ok c &&
  match made_by c with
  | Solve s => solution_ok c s
  | Optimum epsilon tree => tree_ok c epsilon tree
  end.

(** * What Python needs to choose the ratio that it will claim. No theorem rests on these. *)

(* The logarithm of the least ratio that these prices prove. *)
Definition log_ratio (c : certificate) (given : price_list) : logsum :=
  ls_sub (ls_sum (item_prices given ++ agent_bounds given)) (log_result c (served_weights c)).

Definition ends_of (bits : Z) (s : logsum) : Z * Z := enclose bits s.

Definition ratio_suffices (ratio : Q) (s : logsum) : bool := ls_le s (ls_ln 1 ratio).
