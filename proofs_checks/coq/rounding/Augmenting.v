(* Matchings of rows to columns, grown by augmenting paths. Edges are known by their numbers. *)

From Coq Require Import List.
From NSW Require Import Chunks.
Import ListNotations.

(* The two ends of each edge, and the edges that each row may use. *)
Record graph := Graph { row_of : nat -> nat; column_of : nat -> nat; edges_at : nat -> list nat }.

(* For each column, the edge that holds it. *)
Definition holders := array (option nat).

Definition is_free (h : holders) (c : nat) : bool := match get None h c with None => true | Some _ => false end.

(* What is left to try: an edge, with a matching in which its row is free. *)
Inductive moves := NoMove | Move (edge : nat) (h : holders) (later : moves).

(* Edges to free columns are tried first, which keeps paths short. *)
Definition add_moves (G : graph) (r : nat) (h : holders) (later : moves) : moves :=
  let edges := edges_at G r in
  fold_right (fun e later => Move e h later) later (filter (fun e => is_free h (column_of G e)) edges ++ edges).

Fixpoint skip_seen (G : graph) (seen : array bool) (todo : moves) : moves :=
  match todo with
  | NoMove => NoMove
  | Move e _ later => if get false seen (column_of G e) then skip_seen G seen later else todo
  end.

(* An edge that takes a held column frees the holder's row, which moves next. No column is taken twice. *)
Fixpoint augment (G : graph) (fuel : nat) (seen : array bool) (todo : moves) : option holders :=
  match fuel, skip_seen G seen todo with
  | S fuel', Move e h later =>
      let c := column_of G e in
      let h' := put None h c (Some e) in
      match get None h c with
      | None => Some h'
      | Some old => augment G fuel' (put false seen c true) (add_moves G (row_of G old) h' later)
      end
  | _, _ => None
  end.

(* Matches all the [free] rows, in a graph with [size] columns. *)
Definition match_rows (G : graph) (size : nat) (free : list nat) (h : holders) : option holders :=
  fold_left (fun so_far r =>
    match so_far with
    | Some h => augment G (S size) [] (add_moves G r h NoMove)
    | None => None
    end) free (Some h).
