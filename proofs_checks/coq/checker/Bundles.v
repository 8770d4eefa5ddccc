(* (5) of Appendix A for all 2^m bundles: w ln v(S) - alpha(S) <= beta.

   Items are decided one by one. A set of decisions is dropped if a bound of Tangents.v shows that no completion
   passes beta, or if another set is worth as much and costs no more. What survives is compared exactly.
   BundleFacts.v has the proof. *)

From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives checker.Logs checker.Keys checker.Tangents.
Import ListNotations.
Local Open Scope Z_scope.

(** * The front *)

(* A set of decisions. In fixed point, the offers that it has chosen cost between [least] and [most]. *)
Record state := State { total : Z; least : Z; most : Z; fingerprint : Z; chosen : list offer }.

Definition take (x : offer) (key : Z) (a : state) : state :=
  State (total a + worth x) (least a + cheapest x) (most a + dearest x) (fingerprint a + key) (x :: chosen a).

Definition dominates (a b : state) : bool :=
  (total b <=? total a) && ((most a <=? least b) || (fingerprint a =? fingerprint b)).

(* Drops each state that the last one kept dominates. *)
Definition sweep (front : list state) : list state :=
  match front with
  | [] => []
  | first :: rest =>
      map fst (filter snd (scan (fun last b => if dominates (fst last) b then (fst last, false) else (b, true))
                                rest (first, true)))
  end.

(* Sums such as ln 4 and 2 ln 2 are equal with different keys, and can hide equal keys from the first sweep. *)
Definition undominated (width : Z) (logarithms : bool) (front : list state) : list state :=
  let front := sweep (sort_by (fun a => least a - total a * width) front) in
  if logarithms then sweep (sort_by fingerprint front) else front.

(* So many states make the bound by size, and a guess at a bundle that fails, worth their time. *)
Definition crowded (front : list state) : bool := 256 <? Z.of_nat (length front).

(* Limits on memory, for states of so many bits each, and for their lists of offers. *)
Definition too_large (front : list state) (bits : Z) : bool :=
  (1073741824 <? Z.of_nat (length front) * bits) ||
  (crowded front && (16777216 <? zsum (map (fun a => Z.of_nat (length (chosen a))) front))).

(** * The search *)

(* [weight] is w in fixed point, [peak] is as in Tangents.v, and [holds] is the exact test of one bundle. *)
Record question := Question { precision : Z; weight : Z; peak : Z -> Z; holds : Z -> list offer -> bool }.

(* Each state that may pass the bound with some of these offers, and by how much. *)
Definition promising (g : question) (rest : list offer) (front : list state) : list (Z * state) :=
  let l := ladder_of (weight g) (spend (Z.of_nat (length rest) / 16 * effort (precision g)) rest) in
  filter (fun scored => 0 <? fst scored)
    (map (fun a => (match snd (relaxed (weight g) (peak g) l (total a)) with Some z => z - least a | None => 1 end, a))
         (spend (ln_effort (precision g) (length front)) front)).

Definition of_sizes (g : question) (possible : list (nat * Z)) (rest : list offer) (front : list state) : list state :=
  let tables := map (fun k => (k, by_size (peak g) (snd k) rest)) possible in
  filter (fun a =>
            let count := length (chosen a) in
            existsb (fun '((size, s), table) =>
                       Nat.leb count size && Nat.leb (size - count) (length rest) &&
                       (0 <? s * total a - least a + nth (size - count) table 0))
                    tables)
         front.

(* Completes the most promising state with offers that are surely worth their price, and tests that bundle.
   Where (5) is false by far nothing is dropped, and only this ends the search early. *)
Definition guess_holds (g : question) (rest : list offer) (scored : list (Z * state)) : bool :=
  match sort_by (fun scored => - fst scored) scored with
  | [] => true
  | (_, a) :: _ =>
      let b := fold_left (fun a x => if (total a + worth x) * slope x <=? weight g then take x 0 a else a)
                         (sort_by slope rest) a in
      holds g (total b) (chosen b)
  end.

(* The offers that are not decided yet, the front, and whether to go on. *)
Record stage := Stage { ahead : list offer; front_of : list state; hopeful : bool }.

(* Bounds take time in proportion to the offers ahead, so a small front does without. *)
Definition pruned (g : question) (possible : unit -> option (list (nat * Z))) (rest : list offer)
    (front : list state) : stage :=
  if Nat.ltb (8 * length front) (length rest) then Stage rest front true else
  let scored := promising g rest front in
  let front := map snd scored in
  if negb (crowded front) then Stage rest front true
  else if negb (guess_holds g rest scored) then Stage rest front false
  else Stage rest (match possible tt with Some sizes => of_sizes g sizes rest front | None => front end) true.

Definition search (g : question) (held : Z) (order : list offer) : bool :=
  match keys (map price order) with
  | None => false
  | Some (key, key_bits) =>
      let possible := memo (fun _ => sizes (weight g) (peak g) held order) in
      let width := 1 + zsum (map (fun x => Z.abs (cheapest x)) order) in
      let logarithms := existsb (fun x => Nat.ltb 0 (length (terms (price x)))) order in
      let step := fun now =>
        match ahead now with
        | [] => now
        | x :: rest =>
            let front := front_of now in
            let bits := 1024 + precision g + key_bits + Z.of_nat (length order) in
            if too_large front bits then Stage (ahead now) front (undecided 1) else
            let front := spend (Z.of_nat (length front + length (terms (price x))) * (8192 + bits) / 16384) front in
            pruned g possible rest (undominated width logarithms (front ++ map (take x (key (price x))) front))
        end in
      let last := loop (length order) (fun now => hopeful now && Nat.ltb 0 (length (front_of now))) step
                       (Stage order [State held 0 0 0 []] true) in
      forallb (fun a => Nat.eqb (length (ahead last)) 0 && holds g (total a) (chosen a)) (front_of last)
  end.

(** * One agent *)

(* The offers are pairs (item, value), and the agent's value for the item is value / scale. *)
Record bidder :=
  Bidder { bidder_weight : Q; bidder_scale : positive; bidder_offers : list (nat * Z); bidder_bound : logsum }.

(* Whether w ln value - the price of the bundle <= bound, or the value is 0. *)
Definition bundle_holds (w : Q) (bound : logsum) (value : Z) (bundle : list offer) : bool :=
  (value <=? 0) || ls_nonneg (ls_sum (ls_ln (Qopp w) (inject_Z value) :: bound :: map price bundle)).

(* At least w (ln (w / s) - 1), which is the greatest w ln v - s v. The slope s is in fixed point too. *)
Definition real_peak (bits : Z) (w : Q) : Z -> Z :=
  let fixed := ls_sum [ls_const w; ls_ln (Qopp w) w; ls_ln (Qmult w (inject_Z (- bits))) 2] in
  let base := fst (enclose bits fixed) in
  fun s => - base - Qnum w * fst (ln_long (bits, s)) / Zpos (Qden w).

(* At least w ln v - s v. *)
Definition height (bits : Z) (w : Q) (s v : Z) : Z := snd (times w (ln_long (bits, v))) - s * v.

(* At least w ln v - s v - bound, for each whole v > 0. The greatest is next to w / s, and where that is small,
   it is well below the greatest over the reals. *)
Definition peak_of (bits : Z) (w : Q) (bound : logsum) : Z -> Z :=
  let base := fst (enclose bits bound) in
  let weight := Z.shiftl (Qnum w) bits / Zpos (Qden w) in
  let real := real_peak bits w in
  fun s => let k := Z.max 1 (weight / s) in
           (if k <=? 8192 then Z.max (height bits w s k) (height bits w s (k + 1)) else real s) - base.

(* To decide an offer against the tangent at the fractional optimum lowers that bound by the size of its gain.
   Where this is enough, only the other decision is left. *)
Definition searched (bits weight : Z) (peak : Z -> Z) (w : Q) (bound : logsum) (offers : list offer) : bool :=
  let s := Z.max 1 (fst (relaxed weight (fun _ => 0) (ladder_of weight offers) 0)) in
  let excess := peak s + zsum (map (gain s) (filter (fun x => slope x <? s) offers)) in
  (excess <=? 0) ||
  let live := filter (fun x => - excess <? gain s x) offers in
  let taken := filter (fun x => excess <=? gain s x) live in
  let free := filter (fun x => gain s x <? excess) live in
  let paid := zsum (map cheapest taken) in
  search (Question bits weight (fun s => peak s - paid) (bundle_holds w (ls_sum (bound :: map price taken))))
         (zsum (map worth taken)) (sort_by (fun x => - worth x) free).

(* At least w ln value - bound. *)
Definition ceiling (weight : Z) (peak : Z -> Z) (value : Z) : Z :=
  let s := Z.max 1 (weight / value) in peak s + s * value.

(* Where any two offers cost more than all together bring, the fractional optimum says little. *)
Definition no_pair_pays (weight : Z) (peak : Z -> Z) (offers : list offer) : bool :=
  let half := Z.max 0 ((ceiling weight peak (zsum (map worth offers)) + 1) / 2) in
  forallb (fun x => half <=? cheapest x) offers.

Definition offers_bounded (bits : Z) (w : Q) (bound : logsum) (offers : list offer) : bool :=
  let weight := Z.shiftl (Qnum w) bits / Zpos (Qden w) in
  let peak := peak_of bits w bound in
  if no_pair_pays weight peak offers
  then forallb (memo (fun x => (ceiling weight peak (worth x) <=? cheapest x) || bundle_holds w bound (worth x) [x]))
               (spend (ln_effort bits (length offers)) offers)
  else searched bits weight peak w bound offers.

(* The market has each item's price, with its bounds in fixed point. *)
Definition offer_in (market : list (logsum * (Z * Z))) (o : nat * Z) : offer :=
  let entry := nth (fst o) market (Logsum 0 [], (0, 0)) in
  Offer (snd o) (fst (snd entry) / snd o) (fst (snd entry)) (snd (snd entry)) (fst entry).

Definition bidder_bounded (bits : Z) (market : list (logsum * (Z * Z))) (b : bidder) : bool :=
  let w := bidder_weight b in
  let offers := spend ((1 + Z.of_nat (length (bidder_offers b)) / 4) * effort bits) (bidder_offers b) in
  (0 <? Qnum w) && forallb (fun o => 0 <? snd o) offers &&
  offers_bounded bits w (ls_add (bidder_bound b) (ls_ln w (inject_Z (Zpos (bidder_scale b)))))
                 (map (offer_in market) offers).

(* The same question with values that have no common factor. *)
Definition in_lowest_terms (b : bidder) : bidder :=
  let factor := fold_right Z.gcd 0 (map snd (bidder_offers b)) in
  if factor <=? 1 then b else
  Bidder (bidder_weight b) (bidder_scale b) (map (fun o => (fst o, snd o / factor)) (bidder_offers b))
         (ls_sub (bidder_bound b) (ls_ln (bidder_weight b) (inject_Z factor))).

(** * All agents *)

(* Enough bits to tell most bundles apart. Any number of them is sound. *)
Definition precision_for (alpha : list logsum) (bidders : list bidder) : Z :=
  let greatest := fun l => fold_left Z.max l 0 in
  let sizes := map (fun b => 2 * Z.log2 (zsum (map snd (bidder_offers b))) +
                             Z.log2 (Zpos (Qden (bidder_weight b)) / Qnum (bidder_weight b))) bidders in
  let digits := map (fun q => Z.abs (Qnum q) + Zpos (Qden q))
                    (flat_map (fun s => rational s :: map fst (terms s)) (alpha ++ map bidder_bound bidders)) in
  Z.max 96 (Z.min (32 * (3 + (greatest sizes + Z.log2 (greatest digits)) / 32)) 32768).

Definition bundles_bounded (alpha : list logsum) (bidders : list bidder) : bool :=
  let bits := precision_for alpha bidders in
  let market := map (memo (fun p => (p, enclose bits p))) alpha in
  forallb (memo (fun b => bidder_bounded bits market (in_lowest_terms b))) bidders.
