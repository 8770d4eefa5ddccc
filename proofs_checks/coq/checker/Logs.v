(* Sums r + q1 ln n1 + q2 ln n2 + ..., and their signs. LogFacts.v proves what each function means. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives.
Import ListNotations.
Local Open Scope Z_scope.

(** * Sums *)

(* A term (q, n) stands for q ln n. *)
Record logsum := Logsum { rational : Q; terms : list (Q * positive) }.

Definition ls_const (r : Q) : logsum := Logsum r [].

(* q ln x. Like Coq's [ln], it is 0 unless x is positive. *)
Definition ls_ln (q x : Q) : logsum :=
  Logsum 0 (if 0 <? Qnum x
            then (q, Z.to_pos (Qnum x)) :: if Pos.eqb (Qden x) 1 then [] else [(Qopp q, Qden x)]
            else []).

Definition ls_add (a b : logsum) : logsum := Logsum (qadd (rational a) (rational b)) (terms a ++ terms b).

Definition ls_scale (q : Q) (a : logsum) : logsum :=
  Logsum (Qmult q (rational a)) (map (fun t => (Qmult q (fst t), snd t)) (terms a)).

Definition ls_sub (a b : logsum) : logsum := ls_add a (ls_scale (-1) b).

Definition ls_sum (l : list logsum) : logsum := Logsum (qsum (map rational l)) (flat_map terms l).

(** * Bounds in fixed point: a pair of integers around 2^bits times a number *)

(* The units of work in one product of two numbers of this length. *)
Definition effort (bits : Z) : Z := let words := bits / 768 in 1 + words * words.

(* ln (n / base) = 2 (z + z^3/3 + ...) with z = (n - base) / (n + base), for base <= n <= 2 base.
   Each step rounds down. A power is short by at most 2, so a term is by at most 3. *)
Definition ln_ratio (bits base n : Z) : Z * Z :=
  let top := n - base in
  let bottom := n + base in
  let square := Z.shiftl (top * top) bits / (bottom * bottom) in
  let '(power, odd, total) :=
    loop (Z.to_nat bits) (fun '(power, _, _) => 0 <? power)
      (fun '(power, odd, total) => (Z.shiftr (power * square) bits, odd + 2, total + power / odd))
      (Z.shiftl top bits / bottom, 1, 0) in
  (2 * total, 2 * total + 3 * (odd + power + 2)).

Definition ln_two : Z -> Z * Z := memo (fun bits => ln_ratio bits 1 2).

(* ln n, from the power of 2 below n. *)
Definition ln_short : Z * Z -> Z * Z :=
  memo (fun '(bits, n) =>
    let k := Z.log2 n in
    let two := ln_two bits in
    let rest := ln_ratio bits (Z.shiftl 1 k) n in
    (k * fst two + fst rest, k * snd two + snd rest)).

(* ln n, from n's first 7 binary digits, after which the series falls fast. *)
Definition ln_long : Z * Z -> Z * Z :=
  memo (fun '(bits, n) =>
    let k := Z.log2 n - 6 in
    if k <=? 0 then ln_short (bits, n) else
    let head := Z.shiftr n k in
    let two := ln_two bits in
    let first := ln_short (bits, head) in
    let rest := ln_ratio bits (Z.shiftl head k) n in
    (k * fst two + fst first + fst rest, k * snd two + snd first + snd rest)).

(* Bounds on q times a number, from bounds on the number. *)
Definition times (q : Q) (ends : Z * Z) : Z * Z :=
  let top := Qnum q in
  let bottom := Zpos (Qden q) in
  if 0 <=? top then (top * fst ends / bottom, - (- top * snd ends / bottom))
  else (top * snd ends / bottom, - (- top * fst ends / bottom)).

(* What so many logarithms cost. *)
Definition ln_effort (bits : Z) (count : nat) : Z := Z.of_nat count * (1 + bits / 192) * effort bits.

Definition enclose (bits : Z) (s : logsum) : Z * Z :=
  let one := Z.shiftl 1 bits in
  fold_left
    (fun total t => let ends := times (fst t) (ln_long (bits, Zpos (snd t))) in
                    (fst total + fst ends, snd total + snd ends))
    (spend (effort bits + ln_effort bits (length (terms s))) (terms s))
    (times (rational s) (one, one)).

(** * Sums that are exactly zero *)

(* The same sum, with one term for each argument. *)
Definition collect (l : list (Q * positive)) : list (Q * positive) :=
  fold_left
    (fun done t =>
       match spend (Z.of_nat (length done) / 512) done with
       | [] => [t]
       | u :: rest => if Pos.eqb (snd t) (snd u) then (qadd (fst t) (fst u), snd t) :: rest else t :: done
       end)
    (sort_by (fun t => Zpos (snd t)) l) [].

Definition nontrivial (t : Q * positive) : bool := negb (Qnum (fst t) =? 0) && negb (Pos.eqb (snd t) 1).

(* Takes one waiting term q ln a. If a settled term r ln b has g = gcd a b > 1, the two become
   q ln (a/g) + r ln (b/g) + (q + r) ln g. So the settled arguments stay pairwise coprime. *)
Definition settle (both : list (Q * positive) * list (Q * positive)) :=
  let '(waiting, settled) := both in
  match waiting with
  | [] => both
  | (q, n) :: waiting =>
      let count := 1 + Z.of_nat (length settled) / 16 + Z.of_nat (length waiting) / 512 in
      let a := spend (count * effort (2 * Z.log2 (Zpos n))) (Zpos n) in
      let coprime := fun t : Q * positive => Z.gcd a (Zpos (snd t)) =? 1 in
      match filter (fun t => negb (coprime t)) settled with
      | [] => (waiting, (q, n) :: settled)
      | (r, b) :: others =>
          let g := Z.gcd a (Zpos b) in
          (filter nontrivial [(q, Z.to_pos (a / g)); (r, Z.to_pos (Zpos b / g)); (qadd q r, Z.to_pos g)] ++ waiting,
           others ++ filter coprime settled)
      end
  end.

(* The same sum over pairwise coprime arguments, so with no term at all if it is zero.
   Each split at least halves the product of the arguments, which bounds the number of steps. *)
Definition over_coprimes (l : list (Q * positive)) : list (Q * positive) :=
  let l := filter nontrivial (collect l) in
  let fuel := 4 * zsum (map (fun t => 1 + Z.log2 (Zpos (snd t))) l) in
  let '(waiting, settled) := loop (Z.to_nat fuel) (fun both => Nat.ltb 0 (length (fst both))) settle (l, []) in
  waiting ++ settled.

(** * Signs *)

(* The answer of [test] at the first of these precisions at which it has one. *)
Definition narrow (test : Z -> option bool) (precisions : list Z) : bool :=
  match fold_left (fun answer bits => match answer with None => test bits | _ => answer end) precisions None with
  | Some answer => answer
  | None => undecided 0
  end.

Definition precisions : list Z := [128; 256; 512; 1024; 2048; 4096; 8192; 16384; 32768].

Definition sign_at (s : logsum) (bits : Z) : option bool :=
  let ends := enclose bits s in
  if 0 <=? fst ends then Some true else if snd ends <? 0 then Some false else None.

Definition exact_sign (s : logsum) : bool :=
  match over_coprimes (terms s) with
  | [] => 0 <=? Qnum (rational s)
  | rest => narrow (sign_at (Logsum (rational s) rest)) precisions
  end.

(* Whether s >= 0. *)
Definition ls_nonneg (s : logsum) : bool :=
  match terms s with
  | [] => 0 <=? Qnum (rational s)
  | _ => match sign_at s 64 with Some answer => answer | None => exact_sign s end
  end.

(* Whether a <= b. *)
Definition ls_le (a b : logsum) : bool := ls_nonneg (ls_sub b a).

(* A positive z / 2^bits is at most 1/e if 0 <= -1 - ln (z / 2^bits). *)
Definition inverse_e_at (s : logsum) (bits : Z) : option bool :=
  let ends := enclose bits s in
  let room := fun z => enclose bits (Logsum (-1) [((-1)%Q, Z.to_pos z); (inject_Z bits, 2%positive)]) in
  if 0 <=? fst (room (snd ends)) then Some true else if snd (room (fst ends)) <? 0 then Some false else None.

(* Whether s <= 1/e. No test for equality is known. *)
Definition ls_le_inverse_e (s : logsum) : bool := narrow (inverse_e_at s) (64 :: precisions).
