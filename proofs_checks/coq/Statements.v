(* Definitions and statements, to hold against Feng and Li, "A Note on Approximating Weighted
   Nash Social Welfare with Additive Valuations", doi:10.4230/LIPIcs.ICALP.2024.63.

   This is the only file that a reader must check, together with the fields of a certificate in
   checker/Certificate.v for its last section: Coq checks the others against it.
   Each [Definition name : Prop] without arguments is a theorem, which Proofs.v proves.
   Agents are i < n, items are j < m and an agent's groups are t < p, all counted from 0.
   Coq's [ln 0] is 0, so every logarithm below has an argument that is known to be positive,
   or is multiplied by a weight of 0. *)

From Coq Require Import Reals List.
From NSW Require Algorithm.
Import ListNotations.
Local Open Scope R_scope.

(** * Sums and finite distributions *)

Definition e : R := exp 1.

Definition sum_over {A} (l : list A) (f : A -> R) : R := fold_right (fun a s => f a + s) 0 l.
Definition sum (n : nat) (f : nat -> R) : R := sum_over (seq 0 n) f.
Definition product (n : nat) (f : nat -> R) : R := fold_right (fun i s => f i * s) 1 (seq 0 n).

Definition indicator (b : bool) : R := if b then 1 else 0.
Definition count (n : nat) (P : nat -> bool) : R := sum n (fun k => indicator (P k)).
Definition one_to_one {A} (n : nat) (f : nat -> A) : Prop :=
  forall k l, (k < n)%nat -> (l < n)%nat -> f k = f l -> k = l.

(* A list of (probability, outcome). As in Section 2.2, only non-zero entries are listed. *)
Definition lottery (A : Type) := list (R * A).
Definition possible {A} (d : lottery A) (a : A) : Prop := exists q, In (q, a) d.
Definition E {A} (d : lottery A) (f : A -> R) : R := sum_over d (fun qa => fst qa * f (snd qa)).
Definition Pr {A} (d : lottery A) (event : A -> bool) : R :=
  E d (fun a => if event a then 1 else 0).
Definition distribution {A} (d : lottery A) : Prop :=
  (forall q a, In (q, a) d -> 0 < q) /\ sum_over d fst = 1.

(* q is a multiple of 1 / Delta. *)
Definition multiple (Delta : nat) (q : R) : Prop := exists k : nat, q = INR k / INR Delta.
Definition rational {A} (d : lottery A) : Prop :=
  forall q a, In (q, a) d -> exists Delta, (0 < Delta)%nat /\ multiple Delta q.

(** * Instances, allocations and welfare *)

Definition nonnegative (m : nat) (v : nat -> R) : Prop := forall j, (j < m)%nat -> 0 <= v j.
Definition instance (n m : nat) (w : nat -> R) (v : nat -> nat -> R) : Prop :=
  nonnegative n w /\ sum n w = 1 /\ forall i, (i < n)%nat -> nonnegative m (v i).

Definition bundle := nat -> bool.
Definition value (m : nat) (v : nat -> R) (S : bundle) : R :=
  sum m (fun j => if S j then v j else 0).

(* Item j goes to agent [sigma j], or to nobody if that is n or more. *)
Definition allocation := nat -> nat.
Definition bundle_of (sigma : allocation) (i : nat) : bundle := fun j => sigma j =? i.
Definition complete (n m : nat) (sigma : allocation) : Prop :=
  forall j, (j < m)%nat -> (sigma j < n)%nat.

(* x^a, where x^0 = 1 and otherwise 0^a = 0. Coq's own [Rpower 0 a] is 1. *)
Definition power (x a : R) : R :=
  if Req_EM_T a 0 then 1 else if Req_EM_T x 0 then 0 else Rpower x a.

Definition welfare n m w (v : nat -> nat -> R) (sigma : allocation) : R :=
  product n (fun i => power (value m (v i) (bundle_of sigma i)) (w i)).
Definition log_welfare n m w (v : nat -> nat -> R) (sigma : allocation) : R :=
  sum n (fun i => w i * ln (value m (v i) (bundle_of sigma i))).

(* The term w_i ln v_i(S) is not minus infinity. *)
Definition finite_term m (w_i : R) (v_i : nat -> R) (S : bundle) : Prop :=
  0 < w_i -> 0 < value m v_i S.

Definition welfare_logarithm : Prop :=
  forall n m w v sigma, instance n m w v ->
    (0 < welfare n m w v sigma <->
     forall i, (i < n)%nat -> finite_term m (w i) (v i) (bundle_of sigma i)) /\
    (0 < welfare n m w v sigma -> ln (welfare n m w v sigma) = log_welfare n m w v sigma).

(** * Section 2.1: the Conf-LP, and the bounds that the kernel uses *)

(* [y i] lists the pairs (y_{i,S}, S), and [x (y i) j] is x_ij. *)
Definition x (y_i : lottery bundle) (j : nat) : R := Pr y_i (fun S => S j).

Definition feasible n m w (v : nat -> nat -> R) (y : nat -> lottery bundle) : Prop :=
  (forall j, (j < m)%nat -> sum n (fun i => x (y i) j) <= 1) /\                    (* (1) *)
  (forall i, (i < n)%nat -> distribution (y i)) /\                                 (* (2), (3) *)
  (forall i S, (i < n)%nat -> possible (y i) S -> finite_term m (w i) (v i) S).

Definition lp_value n m w (v : nat -> nat -> R) (y : nat -> lottery bundle) : R :=
  sum n (fun i => w i * E (y i) (fun S => ln (value m (v i) S))).

Definition relaxation : Prop :=
  forall n m w v sigma, instance n m w v -> 0 < welfare n m w v sigma ->
    exists y, feasible n m w v y /\ lp_value n m w v y = ln (welfare n m w v sigma).

(* A solution of the dual LP of Appendix A. *)
Definition prices n m w (v : nat -> nat -> R) (alpha beta : nat -> R) : Prop :=
  nonnegative m alpha /\
  forall i S, (i < n)%nat -> finite_term m (w i) (v i) S ->
    w i * ln (value m (v i) S) - value m alpha S <= beta i.

Definition price_bound : Prop :=
  forall n m w v alpha beta, instance n m w v -> prices n m w v alpha beta ->
    (forall y, feasible n m w v y -> lp_value n m w v y <= sum m alpha + sum n beta) /\
    (forall sigma, 0 < welfare n m w v sigma ->
       log_welfare n m w v sigma <= sum m alpha + sum n beta).

(* A search holds items of value [held], and may add any set T of m others, at costs c. *)
Definition tangent_bound : Prop :=
  forall m v c held s T, 0 < s -> 0 < held + value m v T ->
    ln (held + value m v T) - value m c T <=
    - ln s - 1 + s * held + sum m (fun j => Rmax 0 (s * v j - c j)).

(** * Section 2.2: the groups and the rounding *)

(* y' has (1) with equality, (2) and (3), and is worth no less than y in any instance. *)
Definition fills n m (y y' : nat -> lottery bundle) : Prop :=
  (forall j, (j < m)%nat -> sum n (fun i => x (y' i) j) = 1) /\
  (forall i, (i < n)%nat -> distribution (y' i)) /\
  forall w v, instance n m w v -> feasible n m w v y ->
    feasible n m w v y' /\ lp_value n m w v y' >= lp_value n m w v y.

Definition equality : Prop :=
  forall n m w v y, instance n m w v -> feasible n m w v y -> exists y', fills n m y y'.

(* (P3), by value. The paper's (P3) implies it, however the ordering breaks ties. *)
Definition sorted m (v : nat -> R) p (g : nat -> nat -> R) : Prop :=
  forall t t' j j', (t < t' < p)%nat -> (j < m)%nat -> (j' < m)%nat ->
    0 < g t j -> 0 < g t' j' -> v j' <= v j.

(* [g t j] is g^t_j. The number p and the size of the last group follow from (P1) and (P2). *)
Definition groups m v (x_i : nat -> R) p (g : nat -> nat -> R) : Prop :=
  (forall t, (t < p)%nat -> nonnegative m (g t)) /\
  (forall t, (t + 1 < p)%nat -> sum m (g t) = 1) /\                                (* (P1) *)
  (forall t, (t + 1 = p)%nat -> 0 < sum m (g t) <= 1) /\                           (* (P1) *)
  (forall j, (j < m)%nat -> sum p (fun t => g t j) = x_i j) /\                     (* (P2) *)
  sorted m v p g.                                                                  (* (P3) *)

(* With [sorted], this is the paper's (P3) for the ordering that breaks ties by the lower index. *)
Definition ties_by_index m (v : nat -> R) p (g : nat -> nat -> R) : Prop :=
  forall t t' j j', (t < t' < p)%nat -> (j < m)%nat -> (j' < m)%nat ->
    0 < g t j -> 0 < g t' j' -> v j = v j' -> (j <= j')%nat.

Definition groups_exist : Prop :=
  forall m v x_i, (forall j, (j < m)%nat -> 0 <= x_i j <= 1) ->
    exists p g, groups m v x_i p g /\ ties_by_index m v p g.

(* An ordering without ties is given by distinct keys, the greatest first. *)
Definition groups_unique : Prop :=
  forall m key x_i p g p' g', one_to_one m key -> groups m key x_i p g -> groups m key x_i p' g' ->
    p = p' /\ forall t j, (t < p)%nat -> (j < m)%nat -> g t j = g' t j.

(* Item j is matched to group number [slot M j] of agent [owner M j]. *)
Record matching := { owner : allocation; slot : nat -> nat }.
Definition matched (M : matching) (i t j : nat) : bool := andb (owner M j =? i) (slot M j =? t).
Definition received (M : matching) (i : nat) : bundle := bundle_of (owner M) i.

(* Each item of agent i is matched to one of i's p groups, and no two to the same. *)
Definition is_matching m i p (M : matching) : Prop :=
  (forall j, (j < m)%nat -> owner M j = i -> (slot M j < p)%nat) /\
  (forall t j j', (j < m)%nat -> (j' < m)%nat ->
     matched M i t j = true -> matched M i t j' = true -> j = j').

(* D is a distribution of matchings with the marginals (star) for agent i. *)
Definition star m i p (g : nat -> nat -> R) (D : lottery matching) : Prop :=
  distribution D /\ (forall M, possible D M -> is_matching m i p M) /\
  forall t j, (t < p)%nat -> (j < m)%nat -> Pr D (fun M => matched M i t j) = g t j.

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

(** ** The rounding as a function: [Algorithm.rounding], which is also what runs in Python *)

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

(** * Section 2.3: the analysis *)

(** ** Definition 2 and Theorem 3 *)

Definition without (S : bundle) (j : nat) : bundle := fun k => if k =? j then false else S k.

(* The holder of S does not envy the holder of S', up to one item. *)
Definition ef1 m v (S S' : bundle) : Prop :=
  (exists j, (j < m)%nat /\ S' j = true) ->
  exists j, (j < m)%nat /\ S' j = true /\ value m v (without S' j) <= value m v S.

Definition ef1_allocation n m v (sigma : allocation) : Prop :=
  complete n m sigma /\
  forall i i', (i < n)%nat -> (i' < n)%nat -> i <> i' ->
    ef1 m v (bundle_of sigma i) (bundle_of sigma i').

(* The welfare of n agents with equal weights and the same values v. *)
Definition nsw n m (v : nat -> R) : allocation -> R := welfare n m (fun _ => 1 / INR n) (fun _ => v).

Definition ef1_within (loss : R) : Prop :=
  forall n m v sigma, (0 < n)%nat -> nonnegative m v -> ef1_allocation n m v sigma ->
    forall tau, nsw n m v tau <= exp loss * nsw n m v sigma.

Definition theorem_3 : Prop := ef1_within (1 / e).

Definition theorem_3_is_tight : Prop :=
  forall loss, loss < 1 / e ->
    exists n m v sigma tau, (0 < n)%nat /\ nonnegative m v /\ ef1_allocation n m v sigma /\
      complete n m tau /\ nsw n m v tau > exp loss * nsw n m v sigma.

(** ** Lemma 4 *)

(* Agent i gets exactly one item from each group, and at most one from the last. *)
Definition one_from_each m i p (g : nat -> nat -> R) (M : matching) : Prop :=
  is_matching m i p M /\
  (forall t j, (j < m)%nat -> matched M i t j = true -> 0 < g t j) /\
  (forall t, (t + 1 < p)%nat -> exists j, (j < m)%nat /\ matched M i t j = true).

Definition star_gives_one_from_each : Prop :=
  forall m v x_i i p g D, groups m v x_i p g -> star m i p g D ->
    forall M, possible D M -> one_from_each m i p g M.

Definition groups_give_ef1 : Prop :=
  forall m v i p g M M', nonnegative m v -> sorted m v p g ->
    one_from_each m i p g M -> one_from_each m i p g M' ->
    ef1 m v (received M i) (received M' i).

Definition lemma_4 : Prop :=
  forall m v y_i i p g D, nonnegative m v ->
    distribution y_i -> (forall S, possible y_i S -> 0 < value m v S) ->
    groups m v (x y_i) p g -> star m i p g D ->
    (forall M, possible D M -> 0 < value m v (received M i)) /\
    E D (fun M => ln (value m v (received M i))) >= E y_i (fun S => ln (value m v S)) - 1 / e.

(* The hypotheses of [lemma_4], and what the rounding loses there. *)
Definition rounded m v (y_i : lottery bundle) i p g D : Prop :=
  nonnegative m v /\ distribution y_i /\ (forall S, possible y_i S -> 0 < value m v S) /\
  groups m v (x y_i) p g /\ star m i p g D.
Definition rounding_gap m v (y_i : lottery bundle) i (D : lottery matching) : R :=
  E y_i (fun S => ln (value m v S)) - E D (fun M => ln (value m v (received M i))).

(* For every smaller constant there is a y of which every rounding loses more. *)
Definition lemma_4_is_tight : Prop :=
  forall loss, loss < 1 / e ->
    exists m v y_i, rational y_i /\ (exists p g D, rounded m v y_i 0 p g D) /\
      forall i p g D, rounded m v y_i i p g D -> rounding_gap m v y_i i D > loss.

(** ** The paper's own route to Lemma 4, through Delta copies of the agent *)

(* There are [size] items. Item k is a copy of item [kind k], and j has Delta x_ij copies. *)
Definition copy_instance m Delta (x_i : nat -> R) size (kind : nat -> nat) : Prop :=
  complete m size kind /\
  forall j, (j < m)%nat -> count size (fun k => kind k =? j) = INR Delta * x_i j.

(* [chance m y_i (fun S => S) S] is y_{i,S}, and [chance m D (fun M => received M i) S] is Pr[S_i = S]. *)
Definition same_items m (S T : bundle) : bool := forallb (fun j => Bool.eqb (S j) (T j)) (seq 0 m).
Definition chance {A} m (d : lottery A) (items : A -> bundle) (S : bundle) : R :=
  Pr d (fun a => same_items m (items a) S).

(* sigma gives agent a one copy of each item of [B a], and nothing else.
   Exactly Delta q_S agents get a copy of S. *)
Definition copy_allocation m Delta size kind (q : bundle -> R) (sigma : allocation) : Prop :=
  complete Delta size sigma /\
  exists B : nat -> bundle,
    (forall S, count Delta (fun a => same_items m (B a) S) = INR Delta * q S) /\
    forall a j, (a < Delta)%nat -> (j < m)%nat ->
      count size (fun k => andb (sigma k =? a) (kind k =? j)) = indicator (B a j).

Definition copy_allocations : Prop :=
  forall m v y_i i p g D Delta, rounded m v y_i i p g D -> (0 < Delta)%nat ->
    let q := chance m y_i (fun S => S) in let q' := chance m D (fun M => received M i) in
    (forall S, multiple Delta (q S) /\ multiple Delta (q' S)) ->
    exists size kind sigma sigma', let u := fun k => v (kind k) in
      copy_instance m Delta (x y_i) size kind /\
      copy_allocation m Delta size kind q sigma /\ copy_allocation m Delta size kind q' sigma' /\
      ef1_allocation Delta size u sigma' /\
      nsw Delta size u sigma = exp (E y_i (fun S => ln (value m v S))) /\
      nsw Delta size u sigma' = exp (E D (fun M => ln (value m v (received M i)))).

(* Whatever constant Theorem 3 has, Lemma 4 has it too. *)
Definition lemma_4_by_copies : Prop :=
  forall loss, ef1_within loss ->
    forall m v y_i i p g D, rounded m v y_i i p g D -> rational y_i -> rational D ->
      rounding_gap m v y_i i D <= loss.

(** ** Theorem 1 *)

Definition convexity_step : Prop :=
  forall A (d : lottery A) f, distribution d -> E d (fun a => exp (f a)) >= exp (E d f).

(* A run of the algorithm: prices put y within ln (1 + eps) of the LP's optimum, and D rounds y. *)
Definition run n m w v eps y alpha beta p g (D : lottery matching) : Prop :=
  instance n m w v /\ 0 <= eps /\ feasible n m w v y /\ prices n m w v alpha beta /\
  sum m alpha + sum n beta <= lp_value n m w v y + ln (1 + eps) /\
  forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i) /\ star m i (p i) (g i) D.

Definition theorem_1_in_logarithms : Prop :=
  forall n m w v eps y alpha beta p g D, run n m w v eps y alpha beta p g D ->
    let expected := E D (fun M => log_welfare n m w v (owner M)) in
    (forall M, possible D M -> 0 < welfare n m w v (owner M)) /\
    expected >= lp_value n m w v y - 1 / e /\
    forall sigma, 0 < welfare n m w v sigma ->
      expected >= log_welfare n m w v sigma - ln (1 + eps) - 1 / e.

Definition theorem_1 : Prop :=
  forall n m w v eps y alpha beta p g D, run n m w v eps y alpha beta p g D ->
    forall sigma,
      E D (fun M => welfare n m w v (owner M)) >=
      exp (- (1 / e)) * welfare n m w v sigma / (1 + eps).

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

(* "Scaling eps down by an absolute constant": 2 will do. *)
Definition epsilon_rescaling : Prop :=
  forall eps opt, 0 <= eps -> 0 <= opt ->
    exp (- (1 / e)) * opt / (1 + eps / 2) >= opt / (exp (1 / e) + eps).

(** * The end of Section 2.3: the derandomisation *)

(** ** The potential Phi *)

(* A copy of the agent takes item [s t] from group t, or nothing if that is m or more. *)
Definition pick := nat -> nat.
Definition gain m (v : nat -> R) (s : pick) (t : nat) : R := if s t <? m then v (s t) else 0.
Definition worth m v p (s : pick) : R := sum p (gain m v s).
Definition mean_log m v p (D : lottery pick) : R := E D (fun s => ln (worth m v p s)).

(* D allocates the groups of x_i to the copies, at most one item from each group to each.
   With Delta copies every probability is 1 / Delta; here they may be any reals. *)
Definition allowed m v x_i p (D : lottery pick) : Prop :=
  distribution D /\ exists g, groups m v x_i p g /\
    forall t j, (t < p)%nat -> (j < m)%nat -> Pr D (fun s => s t =? j) = g t j.

(* phi is Phi_i, the least log welfare of such an allocation, and that is not minus infinity. *)
Definition worst m v x_i (phi : R) : Prop :=
  (exists p D, allowed m v x_i p D /\ mean_log m v p D = phi) /\
  forall p D, allowed m v x_i p D ->
    (forall s, possible D s -> 0 < worth m v p s) /\ phi <= mean_log m v p D.

Definition potential n m w v (xbar : nat -> nat -> R) (Phi : R) : Prop :=
  exists phi, Phi = sum n (fun i => w i * phi i) /\
    forall i, (i < n)%nat -> 0 < w i -> worst m (v i) (xbar i) (phi i).

(* Of any two copies, the earlier in the list has the better item from every group. *)
Definition in_order m v p (D : lottery pick) : Prop :=
  ForallOrdPairs (fun s s' => forall t, (t < p)%nat -> gain m v s' t <= gain m v s t) (map snd D).

(* Delta copies can be served in order, and any allocation in order is the worst. *)
Definition sorted_is_worst : Prop :=
  forall m v x_i, nonnegative m v ->
    (forall Delta, (0 < Delta)%nat -> (forall j, (j < m)%nat -> multiple Delta (x_i j)) ->
       exists p D, allowed m v x_i p D /\ in_order m v p D /\
         map fst D = repeat (1 / INR Delta) Delta) /\
    (forall p D, allowed m v x_i p D -> in_order m v p D ->
       (forall s, possible D s -> 0 < worth m v p s) -> worst m v x_i (mean_log m v p D)).

Definition potential_at_start : Prop :=
  forall n m w v y, instance n m w v -> feasible n m w v y ->
    exists Phi, potential n m w v (fun i => x (y i)) Phi /\ Phi >= lp_value n m w v y - 1 / e.

(** ** Rotations *)

(* [h i t j] is the share of item j in group t of agent i, and [assigned p h] is the paper's x-bar. *)
Definition shares := nat -> nat -> nat -> R.
Definition assigned (p : nat -> nat) (h : shares) (i j : nat) : R := sum (p i) (fun t => h i t j).

(* (P1) and (P3), except that rotations may have emptied the last group. *)
Definition filled m v p (g : nat -> nat -> R) : Prop :=
  sorted m v p g /\
  forall t, (t < p)%nat ->
    nonnegative m (g t) /\ sum m (g t) <= 1 /\ ((t + 1 < p)%nat -> sum m (g t) = 1).

Definition fractional_matching n m v p (h : shares) : Prop :=
  (forall j, (j < m)%nat -> sum n (fun i => assigned p h i j) = 1) /\
  (forall i, (i < n)%nat -> filled m (v i) (p i) (h i)).

Definition integral n m p (h : shares) : Prop :=
  forall i t j, (i < n)%nat -> (t < p i)%nat -> (j < m)%nat -> h i t j = 0 \/ h i t j = 1.

(* r is a random fractional matching whose mean is h. *)
Definition keeps_marginals n m v p (h : shares) (r : lottery shares) : Prop :=
  distribution r /\ (forall h', possible r h' -> fractional_matching n m v p h') /\
  forall i t j, (i < n)%nat -> (t < p i)%nat -> (j < m)%nat -> E r (fun h' => h' i t j) = h i t j.

Definition potential_under_rotation : Prop :=
  forall n m w v p h Phi r, instance n m w v -> fractional_matching n m v p h ->
    potential n m w v (assigned p h) Phi -> keeps_marginals n m v p h r ->
    exists after, E r after >= Phi /\
      forall h', possible r h' -> potential n m w v (assigned p h') (after h').

(* The paper leaves "rotation" undefined. Let a further item, m, hold the room in each group:
   a cycle through it is a path between two groups that are not full. *)
Definition edge (n m : nat) (p : nat -> nat) (i t j : nat) : Prop := (i < n /\ t < p i /\ j <= m)%nat.
Definition mass m (h : shares) : shares :=
  fun i t j => if j <? m then h i t j else 1 - sum m (h i t).

(* For l = 0, ..., k, the group [G l] = (i, t) gains item [J l], and loses the item before that. *)
Definition cycle n m p k (G : nat -> nat * nat) (J : nat -> nat) : Prop :=
  one_to_one (S k) G /\ one_to_one (S k) J /\
  forall l, (l <= k)%nat -> edge n m p (fst (G l)) (snd (G l)) (J l).
Definition direction k (G : nat -> nat * nat) (J : nat -> nat) : shares :=
  fun i t j => sum (S k) (fun l =>
    indicator (andb (fst (G l) =? i) (snd (G l) =? t)) *
    (indicator (J l =? j) - indicator (J (if l =? 0 then k else l - 1)%nat =? j))).

(* Move along a cycle of edges in use, in either direction, until one of them is empty. *)
Definition rotation n m p (h h' : shares) : Prop :=
  exists k G J delta, cycle n m p k G J /\
    (forall i t j, edge n m p i t j ->
       mass m h' i t j = mass m h i t j + delta * direction k G J i t j /\
       0 <= mass m h' i t j /\ (mass m h i t j = 0 -> mass m h' i t j = 0)) /\
    (exists i t j, edge n m p i t j /\ 0 < mass m h i t j /\ mass m h' i t j = 0).

Definition rotation_at_hand : Prop :=
  forall n m v p h, fractional_matching n m v p h -> ~ integral n m p h ->
    exists r, keeps_marginals n m v p h r /\ forall h', possible r h' -> rotation n m p h h'.

(* However they are chosen, there are no more rotations than edges. *)
Definition rotations_end : Prop :=
  forall n m p (H : nat -> shares) k, (forall l, (l < k)%nat -> rotation n m p (H l) (H (S l))) ->
    INR k <= sum n (fun i => INR (p i * (m + 1))).

(* h is the allocation sigma, whose log welfare is Phi. *)
Definition ends_in n m w v p (h : shares) (Phi : R) (sigma : allocation) : Prop :=
  complete n m sigma /\
  (forall i j, (i < n)%nat -> (j < m)%nat -> assigned p h i j = indicator (sigma j =? i)) /\
  0 < welfare n m w v sigma /\ log_welfare n m w v sigma = Phi.

Definition potential_at_end : Prop :=
  forall n m w v p h Phi, instance n m w v -> fractional_matching n m v p h -> integral n m p h ->
    potential n m w v (assigned p h) Phi -> exists sigma, ends_in n m w v p h Phi sigma.

(* k rotations lead from [H 0] to [H k], and none lowers the potential. *)
Definition climb n m w v p k (H : nat -> shares) (Phi : nat -> R) : Prop :=
  (forall l, (l <= k)%nat -> potential n m w v (assigned p (H l)) (Phi l)) /\
  (forall l, (l < k)%nat -> rotation n m p (H l) (H (S l)) /\ Phi l <= Phi (S l)).

Definition derandomisation : Prop :=
  forall n m w v y p g, instance n m w v -> feasible n m w v y ->
    (forall j, (j < m)%nat -> sum n (fun i => x (y i) j) = 1) ->
    (forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i)) ->
    exists k H Phi sigma, H 0%nat = g /\ climb n m w v p k H Phi /\
      ends_in n m w v p (H k) (Phi k) sigma /\ Phi k >= lp_value n m w v y - 1 / e.

(** * Appendix A: solving the Conf-LP *)

(* Nobody gets two items. *)
Definition one_each n m (tau : allocation) : Prop :=
  forall i, (i < n)%nat -> count m (bundle_of tau i) <= 1.

Definition matching_bounds_optimum : Prop :=
  forall n m w v sigma, instance n m w v ->
    exists tau, one_each n m tau /\ welfare n m w v sigma <= INR m * welfare n m w v tau.

Definition matching_bounds_lp : Prop :=
  forall n m w v y, instance n m w v -> feasible n m w v y ->
    exists tau, one_each n m tau /\ 0 < welfare n m w v tau /\
      lp_value n m w v y <= log_welfare n m w v tau + ln (INR m).

(* The dynamic program: the cheapest subset of [items] whose sizes add up to [total], if any. *)
Definition nothing : bundle := fun _ => false.
Definition plus_item (j : nat) (S : bundle) : bundle := fun k => orb (k =? j) (S k).
Definition cheaper m alpha (a b : option bundle) : option bundle :=
  match a, b with
  | Some A, Some B => if Rle_dec (value m alpha A) (value m alpha B) then a else b
  | None, _ => b
  | _, None => a
  end.
Fixpoint cheapest m alpha (size : nat -> nat) (items : list nat) (total : nat) : option bundle :=
  match items with
  | [] => if total =? 0 then Some nothing else None
  | j :: rest =>
      cheaper m alpha (cheapest m alpha size rest total)
        (if total <? size j then None
         else option_map (plus_item j) (cheapest m alpha size rest (total - size j)))
  end.

(* What the oracle tries for one agent. It guesses the best item, [top], rounds the lesser items
   down to multiples of v_top eps / 2m, and takes the cheapest bundle for each of few totals. *)
Definition candidate m v alpha eps (S : bundle) : Prop :=
  exists top total rest, (top < m)%nat /\ 0 < v top /\ INR total <= 2 * INR m ^ 2 / eps /\
    let size j := Z.to_nat (Int_part (v j / (v top * eps / (2 * INR m)))) in
    let lesser j := if Rle_dec (v j) (v top) then negb (j =? top) else false in
    cheapest m alpha size (filter lesser (seq 0 m)) total = Some rest /\ S = plus_item top rest.

(* If S violates (5) for agent i, a candidate nearly does. For a weight of 0 the empty bundle does. *)
Definition oracle_guarantee : Prop :=
  forall m w_i v_i alpha beta_i eps S, 0 <= w_i -> nonnegative m v_i -> nonnegative m alpha ->
    0 < eps -> finite_term m w_i v_i S -> value m alpha S + beta_i < w_i * ln (value m v_i S) ->
    exists T, (candidate m v_i alpha eps T \/ w_i = 0 /\ T = nothing) /\ finite_term m w_i v_i T /\
      value m alpha T + beta_i < w_i * ln ((1 + eps / 2) * value m v_i T).

Definition scaling : Prop :=
  forall n m w v y eps, instance n m w v -> 0 <= eps ->
    let scaled := fun i j => (1 + eps / 2) * v i j in
    (feasible n m w scaled y <-> feasible n m w v y) /\
    (feasible n m w v y -> lp_value n m w scaled y = lp_value n m w v y + ln (1 + eps / 2)).

Definition error_sum : Prop :=
  forall eps, 0 <= eps <= 2 / 3 -> eps / 3 + ln (1 + eps / 2) <= ln (1 + eps).

(** * The hypotheses can be met, with a fractional y and eps = 0 *)

Definition example_weights (i : nat) : R := nth i [2 / 3; 1 / 3] 0.
Definition example_values (i j : nat) : R := nth j (nth i [[4; 1; 1]; [8; 1; 1]] []) 0.

Definition worked_example : Prop :=
  exists y alpha beta p g D,
    run 2 3 example_weights example_values 0 y alpha beta p g D /\
    (forall i j, (i < 2)%nat -> (j < 3)%nat -> x (y i) j = 1 / 2) /\
    lp_value 2 3 example_weights example_values y = ln 32 / 3 /\
    E D (fun M => log_welfare 2 3 example_weights example_values (owner M)) = ln 15 / 3.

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

(* Each agent's y and groups in the worked example. *)
Definition example_y : lottery bundle := [(1 / 2, fun j => j =? 0); (1 / 2, fun j => negb (j =? 0))].
Definition example_g (t j : nat) : R := nth j (nth t [[1 / 2; 1 / 2; 0]; [0; 0; 1 / 2]] []) 0.

Definition analysis_example : Prop :=
  let v := example_values 0 in let key j := - INR j in
  (* [groups_unique] *)
  (one_to_one 3 key /\ groups 3 key (x example_y) 2 example_g) /\
  (* [copy_allocations] and [lemma_4_by_copies] *)
  (exists D, rounded 3 v example_y 0 2 example_g D /\ rational example_y /\ rational D /\
     (forall S, multiple 2 (chance 3 example_y (fun S => S) S) /\
                multiple 2 (chance 3 D (fun M => received M 0) S)) /\
     rounding_gap 3 v example_y 0 D = ln (8 / 5) / 2) /\
  (* [sorted_is_worst] *)
  (forall j, (j < 3)%nat -> multiple 2 (x example_y j)) /\
  (exists D, allowed 3 v (x example_y) 2 D /\ in_order 3 v 2 D /\
     (forall s, possible D s -> 0 < worth 3 v 2 s) /\ mean_log 3 v 2 D = ln 5 / 2).

Definition derandomisation_example : Prop :=
  let w := example_weights in let v := example_values in
  let p _ := 2%nat in let g _ := example_g in
  (* [potential_at_start] and [derandomisation] *)
  (instance 2 3 w v /\ feasible 2 3 w v (fun _ => example_y) /\
   (forall j, (j < 3)%nat -> sum 2 (fun _ => x example_y j) = 1) /\
   forall i, (i < 2)%nat -> groups 3 (v i) (x example_y) 2 example_g) /\
  (* [rotation_at_hand] and [rotations_end] *)
  (fractional_matching 2 3 v p g /\ ~ integral 2 3 p g /\ exists h, rotation 2 3 p g h) /\
  (* [potential_under_rotation] and [potential_at_end] *)
  potential 2 3 w v (assigned p g) (ln 15 / 3) /\
  exists r, keeps_marginals 2 3 v p g r /\
    forall h, possible r h -> integral 2 3 p h /\ exists Phi, potential 2 3 w v (assigned p h) Phi.

Definition appendix_example : Prop :=
  let w := example_weights in let v := example_values in
  (* [relaxation], the two matching bounds and [scaling] *)
  (instance 2 3 w v /\ feasible 2 3 w v (fun _ => example_y) /\ exists sigma, 0 < welfare 2 3 w v sigma) /\
  (* [oracle_guarantee], with beta = 0 and two items that y gives to agent 0 *)
  exists alpha S, nonnegative 3 alpha /\ possible example_y S /\ value 3 (v 0%nat) S = 2 /\
    0 < value 3 alpha S < w 0%nat * ln (value 3 (v 0%nat) S).

(** * The verified checker

    checker/Certificate.v lists the fields of a certificate c, such as [weights c] and [result c].
    They hold fractions, which [Q2R] turns into reals, and lists, of which [nth k l d] is entry k
    (or d, past the end). [Permutation a b] says that two lists differ at most in their order. *)

From Coq Require Import QArith Permutation.
From NSW Require Import checker.Certificate.
From NSW Require checker.Checker.
Local Open Scope R_scope.

Definition listed (items : list nat) : bundle := fun j => existsb (Nat.eqb j) items.

(* Item j goes to the first agent in whose list it is. *)
Fixpoint allocation_of (A : handout) (j : nat) : nat :=
  match A with
  | [] => 0
  | items :: others => if listed items j then 0 else 1 + allocation_of others j
  end.

Definition weight_in (c : certificate) (i : nat) : R := Q2R (nth i (weights c) 0%Q).
Definition value_in (c : certificate) (i j : nat) : R := Q2R (nth j (nth i (values c) []) 0%Q).

Section Claims.
  Variable c : certificate.
  Notation n := (agent_count c).
  Notation m := (item_count c).
  Notation w := (weight_in c).
  Notation v := (value_in c).
  Notation the_result := (allocation_of (result c)).

  (** ** Every certificate *)

  (* A has a list for each agent, and each item is in exactly one of them. *)
  Definition hands_out_all (A : handout) : Prop := length A = n /\ Permutation (concat A) (seq 0 m).

  (* Agent i has positive weight, and gets something of value. *)
  Definition serves (sigma : allocation) (i : nat) : bool :=
    if Rlt_dec 0 (w i * value m (v i) (bundle_of sigma i)) then true else false.
  Definition served_by (sigma : allocation) : list nat := filter (serves sigma) (seq 0 n).

  Definition all_are_served : Prop := forall i, (i < n)%nat -> 0 < w i -> In i (served c).

  Definition served_claims : Prop :=
    instance n m w v /\ length (values c) = n /\ (forall row, In row (values c) -> length row = m) /\
    hands_out_all (result c) /\
    Permutation (served_by the_result) (served c) /\
    (forall sigma, (length (served_by sigma) <= length (served c))%nat) /\
    (all_are_served -> 0 < welfare n m w v the_result) /\
    (~ all_are_served -> forall sigma, welfare n m w v sigma = 0).

  (** ** nsw optimum *)

  (* The welfare's product, over the agents that sigma serves. *)
  Definition served_welfare (sigma : allocation) : R :=
    product n (fun i => if serves sigma i then power (value m (v i) (bundle_of sigma i)) (w i) else 1).

  Definition optimum_claims (eps : R) : Prop :=
    0 <= eps /\
    (forall sigma, welfare n m w v sigma <= (1 + eps) * welfare n m w v the_result) /\
    (forall sigma, length (served_by sigma) = length (served c) ->
       served_welfare sigma <= (1 + eps) * served_welfare the_result).

  (** ** nsw solve *)

  Definition renormalised (i : nat) : R := if listed (served c) i then w i / sum_over (served c) w else 0.
  Notation w' := renormalised.

  (* An agent with no column surely gets the empty bundle. *)
  Definition y_in (s : solution) (i : nat) : lottery bundle :=
    match filter (fun k => column_agent k =? i) (columns s) with
    | [] => [(1, listed [])]
    | own => map (fun k => (Q2R (column_mass k), listed (column_bundle k))) own
    end.

  Definition group_count (s : solution) (i : nat) : nat := length (nth i (groups_of s) []).
  Definition mass_in (s : solution) (i t j : nat) : R :=
    sum_over (nth t (nth i (groups_of s) []) [])
      (fun share => if fst share =? j then Q2R (snd share) else 0).

  Section Solution.
    Variables (s : solution) (D : lottery matching).
    Notation y := (y_in s).
    Notation p := (group_count s).
    Notation g := (mass_in s).

    (* D is the certificate's distribution, with a group for each item of each outcome. *)
    Definition distribution_claims : Prop :=
      map (fun qM => (fst qM, owner (snd qM))) D =
        map (fun o => (Q2R (fst o), allocation_of (snd o))) (outcomes s) /\
      (forall q A, In (q, A) (outcomes s) -> hands_out_all A) /\
      (forall A, draw s = Some A -> exists q, In (q, A) (outcomes s)).

    Definition rounding_claims : Prop :=
      feasible n m w' v y /\
      (forall j, (j < m)%nat -> sum n (fun i => x (y i) j) = 1) /\            (* (1), with equality *)
      (forall i, (i < n)%nat -> groups m (v i) (x (y i)) (p i) (g i) /\ star m i (p i) (g i) D) /\
      (* Items of equal value also keep to one order in (P3). *)
      (forall i, (i < n)%nat -> exists order, one_to_one m order /\ sorted m order (p i) (g i)) /\
      (* The result takes one item from each group, and at most one from a last group that is not full. *)
      exists M, owner M = the_result /\
        forall i, (i < n)%nat -> one_from_each m i (p i) (g i) M /\
          forall t, (t < p i)%nat -> sum m (g i t) = 1 -> exists j, (j < m)%nat /\ matched M i t j = true.

    Definition analysis_claims : Prop :=
      instance n m w' v /\
      (forall i, In i (served c) ->
         (* EF1 *)
         (forall M M', possible D M -> possible D M' -> ef1 m (v i) (received M i) (received M' i)) /\
         (* Lemma 4 *)
         (forall M, possible D M -> 0 < value m (v i) (received M i)) /\
         E D (fun M => ln (value m (v i) (received M i))) >=
           E (y i) (fun S => ln (value m (v i) S)) - 1 / e) /\
      (* Theorem 1 *)
      E D (fun M => log_welfare n m w' v (owner M)) >= lp_value n m w' v y - 1 / e /\
      (* The derandomised result *)
      0 < welfare n m w' v the_result /\
      log_welfare n m w' v the_result >= lp_value n m w' v y - 1 / e.

    Definition ratio_claims (eps ratio : R) : Prop :=
      (exists alpha beta, run n m w' v eps y alpha beta p g D) /\
      forall sigma,
        welfare n m w' v sigma <= exp (1 / e) * (1 + eps) * E D (fun M => welfare n m w' v (owner M)) /\
        welfare n m w' v sigma <= exp (1 / e) * (1 + eps) * welfare n m w' v the_result /\
        welfare n m w' v sigma <= ratio * welfare n m w' v the_result.
  End Solution.

  (* Where nobody can be served there are no weights to renormalise, and no welfare to speak of. *)
  Definition solve_claims (s : solution) : Prop :=
    (all_are_served -> w' = w) /\
    exists D, distribution_claims s D /\ rounding_claims s D /\
      (served c <> [] ->
         analysis_claims s D /\
         forall claim, claimed_gap s = Some claim ->
           ratio_claims s D (Q2R (gap_epsilon claim)) (Q2R (gap_ratio claim))).

  Definition claims : Prop :=
    served_claims /\
    match made_by c with
    | Solve s => solve_claims s
    | Optimum eps _ => optimum_claims (Q2R eps)
    end.
End Claims.

Definition checker_sound : Prop := forall c, Checker.accepts c = true -> claims c.

(** ** The checker can say true, and the claims can be false *)

Definition about_the_example (c : certificate) : Prop :=
  agent_count c = 2%nat /\ item_count c = 3%nat /\ served c = [0; 1]%nat /\
  forall i j, (i < 2)%nat -> (j < 3)%nat ->
    weight_in c i = example_weights i /\ value_in c i j = example_values i j.

Definition checker_on_the_example : Prop :=
  (* A run with a fractional y, eps = 0 and the ratio 11/10. *)
  (exists c s proof, about_the_example c /\ made_by c = Solve s /\
     claimed_gap s = Some (Gap 0 (11 # 10) proof) /\
     x (y_in s 0) 0 = 1 / 2 /\ Checker.accepts c = true) /\
  (* An optimum. *)
  (exists c tree, about_the_example c /\ made_by c = Optimum 0 tree /\ Checker.accepts c = true) /\
  (* An allocation that is not optimal. *)
  (forall c tree, about_the_example c -> made_by c = Optimum 0 tree ->
     result c = [[1]; [0; 2]]%nat -> ~ claims c).
