(* The Birkhoff-von Neumann decomposition of a square matrix whose rows and columns have equal sums. *)

From Coq Require Import ZArith List.
From NSW Require Import checker.Primitives Chunks Augmenting.
Import ListNotations.

(* The graph, without the edges that have no mass left. *)
Definition support (G : graph) (masses : list Z) : graph :=
  Graph (row_of G) (column_of G) (fun r => filter (fun e => (0 <? nth e masses 0)%Z) (edges_at G r)).

Definition edge_or_0 (held : option nat) : nat := match held with Some e => e | None => 0 end.

(* Takes [mass] from each edge that is the [chosen] one of its column. *)
Definition lower (G : graph) (chosen : list nat) (mass : Z) (masses : list Z) : list Z :=
  map (fun e => if nth (column_of G e) chosen 0 =? e then (nth e masses 0 - mass)%Z else nth e masses 0%Z)
    (seq 0 (length masses)).

Definition release (G : graph) (edges : list nat) (h : holders) : holders :=
  fold_right (fun e h => put None h (column_of G e) None) h edges.

(* Takes out a perfect matching of the support, with the mass of its lightest edge, until no mass
   remains. The next matching keeps the edges of this one that still have mass. *)
Fixpoint peel (G : graph) (size fuel : nat) (masses : list Z) (remaining : Z) (free : list nat) (kept : holders)
    : list (Z * list nat) :=
  match fuel with
  | O => []
  | S fuel' =>
      if (remaining <=? 0)%Z then [] else
      match match_rows (support G masses) size free kept with
      | None => []
      | Some h =>
          let chosen := map (fun c => edge_or_0 (get None h c)) (seq 0 size) in
          let mass := fold_right (fun e least => Z.min (nth e masses 0%Z) least) remaining chosen in
          let spent := filter (fun e => (nth e masses 0 <=? mass)%Z) chosen in
          (mass, map (row_of G) chosen) ::
          peel G size fuel' (lower G chosen mass masses) (remaining - mass)
            (map (row_of G) spent) (release G spent h)
      end
  end.

(* A mass, with its row and its column. *)
Definition cell := (Z * (nat * nat))%type.

(* Each part is a mass, and a row for each column. Each part but the last empties a cell. *)
Definition decompose (Delta : Z) (size : nat) (cells : list cell) : list (Z * list nat) :=
  let row e := fst (snd (nth e cells (0%Z, (0, 0)))) in
  let column e := snd (snd (nth e cells (0%Z, (0, 0)))) in
  let by_row := buckets size row (seq 0 (length cells)) in
  peel (Graph row column (fun r => nth r by_row [])) size (S (length cells))
    (map fst cells) Delta (seq 0 size) [].
