(* What translated code may use beyond the standard library's own integers and lists.

   The translator replaces each definition of the first three parts by a Python expression, which is
   listed in verified/translation/primitives.py. It takes no other recursion: all loops are here, or
   are [map], [filter], [fold_left] and their like. A list becomes a tuple. *)

From Coq Require Import ZArith QArith List.
Import ListNotations.
Local Open Scope Z_scope.

(** * Loops and lists *)

(* While [more s], and at most [fuel] times, replace s by [step s]. *)
Fixpoint loop {S} (fuel : nat) (more : S -> bool) (step : S -> S) (s : S) : S :=
  match fuel with
  | O => s
  | Datatypes.S fuel => if more s then loop fuel more step (step s) else s
  end.

(* All the values that [fold_left f l a] passes through, from a to its result. *)
Fixpoint scan {A B} (f : A -> B -> A) (l : list B) (a : A) : list A :=
  a :: match l with [] => [] | b :: l => scan f l (f a b) end.

Definition zsum (l : list Z) : Z := fold_right Z.add 0 l.

Fixpoint insert_by {A} (key : A -> Z) (a : A) (l : list A) : list A :=
  match l with
  | [] => [a]
  | b :: rest => if key a <=? key b then a :: l else b :: insert_by key a rest
  end.

(* By rising key. Elements with the same key keep their order. *)
Definition sort_by {A} (key : A -> Z) (l : list A) : list A := fold_right (insert_by key) [] l.

(* For each i < n, the elements whose key is i. In Python this is one pass. *)
Definition buckets {A} (n : nat) (key : A -> nat) (l : list A) : list (list A) :=
  map (fun i => filter (fun a => Nat.eqb (key a) i) l) (seq 0 n).

(* Binary search. In a sorted list, the number of elements that are at most z. *)
Definition bisect (l : list Z) (z : Z) : nat :=
  fst (loop (length l) (fun '(low, high) => Nat.ltb low high)
         (fun '(low, high) =>
            let middle := Nat.div (low + high) 2 in
            if z <? nth middle l 0 then (low, middle) else (S middle, high))
         (O, length l)).

(** * A cache *)

(* In Python, [memo f] remembers its latest results. *)
Definition memo {A B} (f : A -> B) : A -> B := f.

(** * The budget

    Python either computes what Coq does, or stops with an exception that means "undecided". Only these
    two definitions raise it, so no theorem has to mention a budget. *)

(* In Python, first takes [units] from the budget, and stops if it is used up. *)
Definition spend {A} (units : Z) (a : A) : A := a.

(* In Python, stops. Reason 0 is a limit of precision, and reason 1 a limit of memory. *)
Definition undecided (reason : Z) : bool := false.

(** * Rationals

    These are translated like any other code. [Qplus] multiplies the denominators, so long sums need [qadd]. *)

Definition qadd (a b : Q) : Q :=
  if Pos.eqb (Qden a) (Qden b) then Qmake (Qnum a + Qnum b) (Qden a) else Qred (Qplus a b).

Definition qsum (l : list Q) : Q := fold_left qadd l 0%Q.
