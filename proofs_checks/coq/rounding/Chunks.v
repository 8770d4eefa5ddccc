(* Arrays in chunks of 64. A change copies one chunk and the list of chunks, and keeps the old array. *)

From Coq Require Import Arith List.
Import ListNotations.

Definition update {A} (default : A) (l : list A) (k : nat) (new : A) : list A :=
  firstn k l ++ repeat default (k - length l) ++ new :: skipn (S k) l.

(* The empty list is the array that holds [default] everywhere. *)
Definition array (A : Type) := list (list A).

Definition get {A} (default : A) (a : array A) (k : nat) : A := nth (k mod 64) (nth (k / 64) a []) default.

Definition put {A} (default : A) (a : array A) (k : nat) (new : A) : array A :=
  update [] a (k / 64) (update default (nth (k / 64) a []) (k mod 64) new).
