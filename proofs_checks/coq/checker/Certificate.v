(* A certificate as data, key for key as in docs/certificate.md. Statements.v says what it claims.
   [Q] is the type of fractions. A [logsum] is a sum r + q1 ln n1 + q2 ln n2 + ... *)

From Coq Require Import QArith List.
From NSW Require Import checker.Logs.

(* An allocation as it is written: for each agent, a list of items. *)
Definition handout := list (list nat).

Record column := Column { column_agent : nat; column_bundle : list nat; column_mass : Q }.

(* Pairs of an item and its mass. *)
Definition group := list (nat * Q).

Record price_list := PriceList { item_prices : list logsum; agent_bounds : list logsum }.

(* The ratio is no key of the file. It is the figure that is printed for the run. *)
Record gap := Gap { gap_epsilon : Q; gap_ratio : Q; gap_prices : price_list }.

Record solution := Solution {
  columns : list column;             (* y *)
  groups_of : list (list group);     (* for each agent *)
  outcomes : list (Q * handout);     (* the distribution *)
  draw : option handout;
  claimed_gap : option gap           (* [None] where epsilon is null *)
}.

Inductive node :=
  | Branch (item : nat) (agents : list nat)
  | Starved (agents : list nat)
  | Priced (leaf : price_list).

Inductive command := Solve (s : solution) | Optimum (epsilon : Q) (tree : list node).

Record certificate := Certificate {
  item_count : nat;
  values : list (list Q);            (* a row for each agent *)
  weights : list Q;
  served : list nat;
  hall_violator : list nat;
  result : handout;
  made_by : command
}.

Definition agent_count (c : certificate) : nat := length (weights c).
