(* The tree of `nsw optimum`. A node is the instance with some values set to 0.

   An agent who goes without holds one stand-in and nothing else. So the proofs need (5) only for
   bundles of real items and for single stand-ins. The format asks it of all bundles, and so does the checker. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs checker.Certificate checker.Tallies checker.Served
  checker.Duals.
Import ListNotations.
Local Open Scope nat_scope.

(* An item, and for each agent whether the item has lost its value. A node is a list of these. *)
Definition bar := (nat * list bool)%type.
Definition hits (b : bar) (i : nat) : bool := nth i (snd b) false.
Definition barred (bars : list bar) (i j : nat) : bool := existsb (fun b => (fst b =? j) && hits b i) bars.

(* What all nodes share. *)
Record root := Root {
  stand_ins : list nat;
  may_go_without : list bool;
  objective : list nat;              (* the agents of positive weight *)
  ceiling : logsum                   (* the result's objective, plus ln (1 + epsilon) *)
}.

Definition spare (r : root) (i : nat) : bool := nth i (may_go_without r) false.
Definition may_take (r : root) (bars : list bar) (i s : nat) : bool := spare r i && negb (barred bars i s).

Definition zero_at (j : nat) (row : list Q) : list Q :=
  if j <? length row then firstn j row ++ 0%Q :: skipn (j + 1) row else row.

Definition row_at (c : certificate) (bars : list bar) (i : nat) : list Q :=
  fold_right (fun b row => if hits b i then zero_at (fst b) row else row) (row_of c i)
    (pay (1 + (item_count c + length bars * (1 + item_count c / 64)) / 16) bars).

(* The test on every stand-in, which is the slow way. *)
Definition all_stand_ins (r : root) (bars : list bar) (test : nat -> bool) : bool :=
  forallb test (pay (length (stand_ins r) * (1 + length bars) / 16) (stand_ins r)).

(** * Branches *)

Definition same_stand_ins (c : certificate) (r : root) (bars : list bar) (i k : nat) : bool :=
  (eqb (spare r i) (spare r k) && forallb (fun b => (fst b <? item_count c) || eqb (hits b i) (hits b k)) bars) ||
  all_stand_ins r bars (fun s => eqb (may_take r bars i s) (may_take r bars k s)).

Definition branch_ok (c : certificate) (r : root) (bars : list bar) (item : nat) (agents : list nat) : bool :=
  let first := nth 0 agents 0 in
  let row := row_at c bars first in
  (item <? item_count c + length (stand_ins r)) && negb (is_empty agents) && agents_ok c agents &&
  forallb (fun i => Qeq_bool (nth i (weights c) 0%Q) (nth first (weights c) 0%Q) &&
                    same_list (fun a b => Qeq_bool a b) (row_at c bars i) row && same_stand_ins c r bars i first)
          agents.

(* The item counts for the first agent alone, or for none of the agents. *)
Definition children (n : nat) (bars : list bar) (item : nat) (agents : list nat) : list (list bar) :=
  [(item, map (fun i => negb (i =? nth 0 agents 0)) (seq 0 (pay (n / 4 + length bars) n))) :: bars;
   (item, marks n agents) :: bars].

(** * Leaves *)

Definition starved_ok (c : certificate) (r : root) (bars : list bar) (agents : list nat) : bool :=
  let spared := filter (fun i => spare r i) agents in
  let wanted := fun s => existsb (fun i => negb (barred (pay (1 + length bars / 16) bars) i s)) spared in
  agents_ok c agents &&
  (length (valued (item_count c) (map (fun i => row_at c bars i) agents)) +
   length (filter wanted (pay (item_count c / 8 + length (stand_ins r) / 8) (stand_ins r))) <? length agents).

(* (5) for each single stand-in. Mostly it is enough to try the cheapest one. *)
Definition stand_ins_ok (c : certificate) (r : root) (bars : list bar) (alpha beta : list logsum) : bool :=
  let prices := map (fun s => at_index alpha s) (stand_ins r) in
  let low := fold_left (fun low price => if ls_le low price then low else price) prices (at_index prices 0) in
  forallb (fun price => ls_le low price) prices &&
  all_below (agent_count c) (fun i =>
    negb (spare r i) || ls_nonneg (ls_add low (at_index beta i)) ||
    all_stand_ins r bars (fun s => barred bars i s || ls_nonneg (ls_add (at_index alpha (pay 1 s)) (at_index beta i)))).

(* How many stand-ins the search over bundles sees. If the first is the cheapest, and costs 1 or more,
   a second one never pays. The proofs use no property of this number. *)
Definition stand_ins_searched (c : certificate) (r : root) (bars : list bar) (alpha : list logsum) : nat :=
  let first := at_index alpha (item_count c) in
  if ls_le (ls_const 1) first && forallb (fun b => fst b <? item_count c) bars &&
     forallb (fun s => ls_le first (at_index alpha s)) (stand_ins r)
  then 1 else length (stand_ins r).

(* Agent i's row at a node, with the stand-ins that are below [searched]. *)
Definition extended_row (c : certificate) (r : root) (bars : list bar) (searched i : nat) : list Q :=
  let row := row_at c bars i in
  if spare r i
  then map (fun j => if j <? item_count c then nth j row 0%Q else if barred bars i j then 0%Q else 1%Q)
           (seq 0 (pay (searched / 4 + (searched - item_count c) * length bars / 16) searched))
  else row.

Definition priced_ok (c : certificate) (r : root) (bars : list bar) (leaf : price_list) : bool :=
  let n := pay (agent_count c) (agent_count c) in
  let priced := item_count c + length (stand_ins r) in
  let alpha := item_prices leaf in
  let beta := spread n (objective r) (agent_bounds leaf) in
  let searched := item_count c + Nat.min (stand_ins_searched c r bars alpha) (length (stand_ins r)) in
  lengths_ok priced (objective r) leaf && ls_le (dual_value n priced alpha beta) (ceiling r) &&
  stand_ins_ok c r bars alpha beta &&
  duals_ok n searched priced (weights c) (fun i => extended_row c r bars searched i) alpha beta.

(** * The walk in preorder *)

(* The state is the nodes that wait for their proof, or [None] after a failure. *)
Definition visit (c : certificate) (r : root) (state : option (list (list bar))) (given : node) :=
  match state with
  | Some (bars :: waiting) =>
      match given with
      | Branch item agents =>
          if branch_ok c r bars item agents then Some (children (agent_count c) bars item agents ++ waiting) else None
      | Starved agents => if starved_ok c r bars agents then Some waiting else None
      | Priced leaf => if priced_ok c r bars leaf then Some waiting else None
      end
  | _ => None
  end.

Definition root_of (c : certificate) (epsilon : Q) : root :=
  Root (seq (item_count c) (left_out c)) (marks (agent_count c) (hall_violator c)) (weighted c)
       (ls_add (log_result c (weights c)) (ln_one_plus epsilon)).

Definition tree_ok (c : certificate) (epsilon : Q) (tree : list node) : bool :=
  let r := root_of c epsilon in
  Qle_bool 0 epsilon &&
  match fold_left (fun state given => visit c r state given) tree (Some [[]]) with
  | Some waiting => is_empty waiting
  | None => false
  end.
