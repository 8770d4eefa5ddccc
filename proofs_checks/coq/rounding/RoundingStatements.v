(* The statements about the rounding as a function. *)

From Coq Require Import Reals List.
From NSW Require Export Statements.
From NSW Require Algorithm.
Import ListNotations.
Local Open Scope R_scope.

(** * Section 2.2: y can be filled, and groups and a distribution exist *)

(* y' has (1) with equality, (2) and (3), and is worth no less than y in any instance. *)
Definition fills n m (y y' : nat -> lottery bundle) : Prop :=
  (forall j, (j < m)%nat -> sum n (fun i => x (y' i) j) = 1) /\
  (forall i, (i < n)%nat -> distribution (y' i)) /\
  forall w v, instance n m w v -> feasible n m w v y ->
    feasible n m w v y' /\ lp_value n m w v y' >= lp_value n m w v y.

Definition equality : Prop :=
  forall n m w v y, instance n m w v -> feasible n m w v y -> exists y', fills n m y y'.

(* With [sorted], this is the paper's (P3) for the ordering that breaks ties by the lower index. *)
Definition ties_by_index m (v : nat -> R) p (g : nat -> nat -> R) : Prop :=
  forall t t' j j', (t < t' < p)%nat -> (j < m)%nat -> (j' < m)%nat ->
    0 < g t j -> 0 < g t' j' -> v j = v j' -> (j <= j')%nat.

Definition groups_exist : Prop :=
  forall m v x_i, (forall j, (j < m)%nat -> 0 <= x_i j <= 1) ->
    exists p g, groups m v x_i p g /\ ties_by_index m v p g.

(* Rational numbers are written as multiples of 1/Delta, as in the proof of Lemma 4. *)
Definition over {A B} (Delta : Z) (read : A -> B) (l : list (Z * A)) : lottery B :=
  map (fun za => (IZR (fst za) / IZR Delta, read (snd za))) l.

(* Any rational fractional matching between groups and items that uses up every item. *)
Definition star_exists : Prop :=
  forall n m p Delta (z : nat -> nat -> nat -> Z), (0 < Delta)%Z ->
    let g i t j := IZR (z i t j) / IZR Delta in
    (forall i t, (i < n)%nat -> (t < p i)%nat -> nonnegative m (g i t) /\ sum m (g i t) <= 1) ->
    (forall j, (j < m)%nat -> sum n (fun i => sum (p i) (fun t => g i t j)) = 1) ->
    exists D, forall i, (i < n)%nat -> star m i (p i) (g i) (over Delta (fun M => M) D).

(** * The rounding as a function: [Algorithm.rounding], which is also what runs in Python *)

(* How to read its lists. An outcome gives each item an agent and one of that agent's groups. *)
Definition y_of Delta (y : list (list (Z * list nat))) (i : nat) : lottery bundle :=
  over Delta (fun S j => existsb (fun k => k =? j) S) (nth i y []).
Definition g_of Delta (G_i : list (list (Z * nat))) (t j : nat) : R :=
  Pr (over Delta (fun k => k) (nth t G_i [])) (fun k => k =? j).
Definition D_of Delta : list (Z * list (nat * nat)) -> lottery matching :=
  over Delta (fun M => {| owner j := fst (nth j M (O, O)); slot j := snd (nth j M (O, O)) |}).

(* The function sees the values only through integers in the same order. Rational values on a
   common denominator will do, and real values have such integers too. *)
Definition same_order n m (v : nat -> nat -> R) (score : nat -> nat -> Z) : Prop :=
  forall i j j', (i < n)%nat -> (j < m)%nat -> (j' < m)%nat ->
    (score i j <= score i j')%Z <-> v i j <= v i j'.

Definition same_order_exists : Prop := forall n m v, exists score, same_order n m v score.

(* From any rational y with (1), (2) and (3), it ends with (P1), (P2), (P3) and (star). *)
Definition rounding_is_right : Prop :=
  forall n m v score liking Delta y, (0 < n)%nat -> same_order n m v score -> (0 < Delta)%Z ->
    (forall j, (j < m)%nat -> sum n (fun i => x (y_of Delta y i) j) <= 1) ->
    (forall i, (i < n)%nat -> distribution (y_of Delta y i)) ->
    let (y', G, D) := Algorithm.rounding Delta n m score liking y in
    fills n m (y_of Delta y) (y_of Delta y') /\
    (forall M j, possible (D_of Delta D) M -> (j < m)%nat -> (owner M j < n)%nat) /\
    forall i, (i < n)%nat ->
      let p := length (nth i G []) in let g := g_of Delta (nth i G []) in
      groups m (v i) (x (y_of Delta y' i)) p g /\ ties_by_index m (v i) p g /\
      star m i p g (D_of Delta D).

(* y is feasible, and within ln (1 + eps) of the LP's optimum. *)
Definition near_optimal n m w v eps y : Prop :=
  0 <= eps /\ feasible n m w v y /\
  forall y', feasible n m w v y' -> lp_value n m w v y' <= lp_value n m w v y + ln (1 + eps).

(* Theorem 1, with no hypothesis that prices, groups or a distribution exist. *)
Definition theorem_1_for_the_rounding : Prop :=
  forall n m w v eps score liking Delta y,
    instance n m w v -> same_order n m v score -> (0 < Delta)%Z ->
    near_optimal n m w v eps (y_of Delta y) ->
    let D := D_of Delta (Algorithm.outcomes (Algorithm.rounding Delta n m score liking y)) in
    let enough nsw := forall sigma, nsw >= welfare n m w v sigma / (exp (1 / e) * (1 + eps)) in
    distribution D /\ enough (E D (fun M => welfare n m w v (owner M))) /\
    exists M, possible D M /\ enough (welfare n m w v (owner M)).

(** * Examples *)

Definition example_score (i j : nat) : Z := nth j (nth i [[4; 1; 1]; [8; 1; 1]] [])%Z 0%Z.

(* With Delta = 2, each agent gets {0} or {1, 2}, which is optimal. In [loose], agent 0 lacks item 2. *)
Definition rounding_example : Prop :=
  let y := [[(1%Z, [0]); (1%Z, [1; 2])]; [(1%Z, [0]); (1%Z, [1; 2])]]%nat in
  let loose := [[(1%Z, [0]); (1%Z, [1])]; [(1%Z, [0]); (1%Z, [1; 2])]]%nat in
  let G_i := [[(1%Z, 0); (1%Z, 1)]; [(1%Z, 2)]]%nat in
  instance 2 3 example_weights example_values /\ same_order 2 3 example_values example_score /\
  near_optimal 2 3 example_weights example_values 0 (y_of 2 y) /\
  feasible 2 3 example_weights example_values (y_of 2 loose) /\
  sum 2 (fun i => x (y_of 2 loose i) 2) = 1 / 2 /\
  (forall i, (i < 2)%nat -> groups 3 (example_values i) (x (y_of 2 y i)) 2 (g_of 2 G_i)) /\
  (forall j, (j < 3)%nat -> sum 2 (fun _ => sum 2 (fun t => g_of 2 G_i t j)) = 1) /\
  Algorithm.rounding 2 2 3 example_score example_score y = Algorithm.Rounded y [G_i; G_i]
    [(1%Z, [(0, 0); (1, 0); (0, 1)]); (1%Z, [(1, 0); (0, 0); (1, 1)])]%nat.
