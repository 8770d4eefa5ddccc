(* The certificate of `nsw solve`. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs checker.Certificate checker.Tallies checker.Served
  checker.Marginals checker.Duals.
Import ListNotations.
Local Open Scope nat_scope.

(* The weights renormalised over the served agents, and 0 for the others. *)
Definition served_weights (c : certificate) : list Q :=
  let total := worth (weights c) (served c) in
  let is_served := marks (agent_count c) (served c) in
  map (fun i => if nth i is_served false then Qred (Qdiv (nth i (weights c) 0%Q) total) else 0%Q)
      (seq 0 (agent_count c)).

Definition y_by_agent (c : certificate) (s : solution) : list (list (Q * list nat)) :=
  map (fun own => offer_of own) (buckets (agent_count c) (fun k => column_agent k) (columns s)).

(* (1), with equality. *)
Definition items_ok (n m : nat) (y : list (list (Q * list nat))) : bool :=
  same_totals (flat_map (fun i => x_entries (nth i y [])) (seq 0 n)) (map (fun j => (j, 1%Q)) (seq 0 m)).

Definition agent_ok (c : certificate) (s : solution) (weight : Q) (y_i : list (Q * list nat)) (i : nat) : bool :=
  let m := item_count c in
  let own := nth i (groups_of s) [] in
  y_ok m weight (row_of c i) y_i && groups_ok m (row_of c i) y_i own &&
  let rank := ranks m own in
  p3_ok (tie_breakers m rank) own &&
  star_ok m own (map (fun o => (fst o, in_order rank (nth i (snd o) []))) (outcomes s)) &&
  takes_one_each own (in_order rank (nth i (result c) [])).

Definition draw_ok (s : solution) : bool :=
  match draw s with
  | None => true
  | Some A => existsb (fun o => same_list (fun a b => same_list (fun j k => j =? k) a b) (snd o) A) (outcomes s)
  end.

Definition log_y (c : certificate) (w : list Q) (y : list (list (Q * list nat))) : logsum :=
  total_below (agent_count c) (fun i =>
    ls_sum (map (fun p => ls_ln (Qmult (nth i w 0%Q) (fst p)) (worth (row_of c i) (snd p))) (nth i y []))).

Definition gap_ok (c : certificate) (w : list Q) (of_y of_result : logsum) (claim : gap) : bool :=
  let n := agent_count c in
  let m := item_count c in
  let alpha := item_prices (gap_prices claim) in
  let beta := spread n (served c) (agent_bounds (gap_prices claim)) in
  let bound := dual_value n m alpha beta in
  lengths_ok m (served c) (gap_prices claim) && Qle_bool 0 (gap_epsilon claim) && above_zero (gap_ratio claim) &&
  ls_le bound (ls_add of_y (ln_one_plus (gap_epsilon claim))) &&
  ls_le bound (ls_add of_result (ls_ln 1 (gap_ratio claim))) &&
  duals_ok n m m w (fun i => row_of c i) alpha beta.

Definition solution_ok (c : certificate) (s : solution) : bool :=
  let n := agent_count c in
  let w := served_weights c in
  let y := y_by_agent c s in
  forallb (fun k => column_agent k <? n) (columns s) && (length (groups_of s) =? n) &&
  items_ok n (item_count c) y &&
  chances_ok (outcomes s) && forallb (fun o => handout_ok c (snd o)) (outcomes s) &&
  all_below n (fun i => agent_ok c s (nth i w 0%Q) (nth i y []) (pay (1 + length (outcomes s)) i)) &&
  draw_ok s &&
  let of_y := log_y c w y in
  let of_result := log_result c w in
  ls_le_inverse_e (ls_sub of_y of_result) &&                                         (* derandomised *)
  match claimed_gap s with None => true | Some claim => gap_ok c w of_y of_result claim end.
